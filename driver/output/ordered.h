/* Jobs that run in parallel, and print as if they had run in turn. */
#ifndef ORDERED_H
#define ORDERED_H

#include "base/buffer.h"

/* What the jobs write is appended to `out` in the order of their indexes. If `out` is NULL it goes
 * to the output as soon as it can, and jobs wait rather than run far ahead. */
void run_ordered(struct sd_buffer *out, size_t count,
                 void (*job)(struct sd_buffer *out, size_t index, void *context), void *context);

/* The same for jobs that go to the output, and whose number is not known. Before each job, its
 * worker calls `fetch` to get the work, until that returns false. One worker fetches at a time. */
void run_ordered_as_fetched(bool (*fetch)(void *context),
                            void (*job)(struct sd_buffer *out, size_t index, void *context),
                            void *context);

#endif
