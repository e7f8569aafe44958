/* What the filter promises for any input. */
#ifndef TEST_FILTER_PROPERTIES_H
#define TEST_FILTER_PROPERTIES_H

#include "support/support.h"
#include "view/filter.h"

/* Appends the output for input that arrives `piece_size` bytes at a time. Returns the most bytes
 * that were held back at once. */
size_t run_filter(struct sd_buffer *out, const struct sd_filter *filter, seqdiff_bytes input,
                  size_t piece_size);

/* Appends the output of the unified view. Requires a line for each line, with the same text; the
 * same output however the input arrives; no change on a second pass; and on a terminal, no control
 * sequence but colours. */
void filter_and_check(struct sd_buffer *out, seqdiff_bytes input, const struct sd_style *style);

/* For a view that lays lines out anew, on a terminal: requires no control sequence but colours, and
 * the same output however the input arrives. */
void check_filter_view(seqdiff_bytes input, const struct sd_style *style,
                       const struct sd_view *view);

#endif
