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

/* How many threads run_parallel() would use. */
size_t workers_for(size_t count);

void run_parallel(size_t count, void (*job)(size_t index, void *context), void *context);

#endif
