#include "system/pool.h"

#include "system/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

enum { STACK_SIZE = 8 << 20 };

static unsigned worker_count;
static struct sd_arena scratches[MOST_WORKERS];
static _Thread_local unsigned own_number;
static _Thread_local bool is_in_pool;

void set_worker_count(unsigned count)
{
    worker_count = count;
}

unsigned worker_number(void)
{
    return own_number;
}

struct sd_arena *worker_scratch(void)
{
    return &scratches[own_number];
}

static unsigned core_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

struct pool {
    size_t count;
    void (*job)(size_t index, void *context);
    void *context;
    atomic_size_t next;
    atomic_uint workers;
};

static void *work(void *argument)
{
    struct pool *pool = argument;
    own_number = atomic_fetch_add(&pool->workers, 1);
    is_in_pool = true;
    for (size_t index; (index = atomic_fetch_add(&pool->next, 1)) < pool->count;)
        pool->job(index, pool->context);
    is_in_pool = false;
    own_number = 0;
    return NULL;
}

size_t workers_for(size_t count)
{
    if (is_in_pool || count < 2)
        return 1;
    size_t wanted = worker_count ? worker_count : core_count();
    return SD_MIN(count, SD_MIN(wanted, MOST_WORKERS));
}

void run_parallel(size_t count, void (*job)(size_t index, void *context), void *context)
{
    size_t workers = workers_for(count);
    if (workers == 1) {
        for (size_t index = 0; index < count; index++)
            job(index, context);
        return;
    }
    struct pool pool = {.count = count, .job = job, .context = context};
    pthread_t threads[MOST_WORKERS];
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        die("out of memory");
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    /* If the system grants fewer threads, those do the work. */
    size_t started = 0;
    while (started + 1 < workers &&
           pthread_create(&threads[started], &attributes, work, &pool) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    work(&pool);
    while (started > 0)
        pthread_join(threads[--started], NULL);
}
