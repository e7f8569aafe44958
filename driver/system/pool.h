/* Jobs spread over the processor's cores. A job that starts jobs runs them itself, in turn. */
#ifndef POOL_H
#define POOL_H

#include "base/buffer.h"
#include "diff/diff.h"

enum { MOST_WORKERS = 32 };

/* 0 asks for one for each core. */
void set_worker_count(unsigned count);

/* Below MOST_WORKERS, and different for threads that run at the same time. */
unsigned worker_number(void);

/* The calling worker's arena for passing needs. Leave it as it was found. */
struct sd_arena *worker_scratch(void);

void run_parallel(size_t count, void (*job)(size_t index, void *context), void *context);

/* What the jobs write is appended to `out` in the order of their indexes. If `out` is NULL it goes
 * to the output as soon as it can, and jobs wait rather than run far ahead. */
void run_ordered(struct sd_buffer *out, size_t count,
                 void (*job)(struct sd_buffer *out, size_t index, void *context), void *context);

#endif
