/* What the filter promises for any input. */
#ifndef TEST_FILTER_PROPERTIES_H
#define TEST_FILTER_PROPERTIES_H

#include "support/support.h"
#include "view/filter.h"

/* Appends the filter's output. Requires a line for each line, with the same text; no change on a
 * second pass; and on a terminal, no control sequence but colours. */
void filter_and_check(struct sd_buffer *out, seqdiff_bytes input, const struct sd_style *style);

#endif
