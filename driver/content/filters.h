/* The clean and smudge programs of the `filter` attribute, such as Git LFS. */
#ifndef FILTERS_H
#define FILTERS_H

#include "base/buffer.h"

bool is_filter_configured(const char *name);

/* Replaces `text` with what the filter makes of it. `direction` is "clean" or "smudge". A filter
 * that fails leaves the text as it was, unless it is required. */
void run_filter(struct sd_buffer *text, const char *name, const char *direction, const char *path);

#endif
