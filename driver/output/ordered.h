/* Jobs that run in parallel, and print as if they had run in turn. */
#ifndef ORDERED_H
#define ORDERED_H

#include "base/buffer.h"

/* What the jobs write is appended to `out` in the order of their indexes. If `out` is NULL it goes
 * to the output as soon as it can, and jobs wait rather than run far ahead. */
void run_ordered(struct sd_buffer *out, size_t count,
                 void (*job)(struct sd_buffer *out, size_t index, void *context), void *context);

#endif
