#include "output/ordered.h"

#include "system/memory.h"
#include "system/pool.h"
#include "system/stdout.h"

#include <pthread.h>

enum { MOST_WAITING_BYTES = 4 << 20, MOST_WAITING_FETCHED_JOBS = 1024 };

struct result {
    struct sd_buffer text;
    bool done;
};

struct queue {
    struct sd_buffer *out;
    void (*job)(struct sd_buffer *out, size_t index, void *context);
    void *context;
    pthread_mutex_t lock;
    pthread_cond_t advanced;
    struct result *results; /* a ring */
    size_t result_count;
    size_t head; /* the first job whose result is not written yet */
    size_t waiting_bytes;

    bool (*fetch)(void *context); /* NULL if the jobs were counted beforehand */
    pthread_mutex_t fetch_lock;
    size_t fetched;
    bool is_exhausted;
};

/* Called with the lock held, by the worker that finished the head. Others wait for no write. */
static void write_finished(struct queue *queue)
{
    for (struct result *next; (next = &queue->results[queue->head % queue->result_count])->done;) {
        struct sd_buffer *text = &next->text;
        size_t size = text->size;
        pthread_mutex_unlock(&queue->lock);
        emit(queue->out, contents(text));
        if (queue->fetch)
            flush_output();
        sd_buffer_free(text);
        pthread_mutex_lock(&queue->lock);
        next->done = false;
        queue->waiting_bytes -= size;
        queue->head++;
        pthread_cond_broadcast(&queue->advanced);
    }
}

static void run_in_turn(size_t index, void *context)
{
    struct queue *queue = context;
    pthread_mutex_lock(&queue->lock);
    while (index != queue->head && (queue->waiting_bytes > MOST_WAITING_BYTES ||
                                    index - queue->head >= queue->result_count))
        pthread_cond_wait(&queue->advanced, &queue->lock);
    pthread_mutex_unlock(&queue->lock);

    struct sd_buffer text = {0};
    queue->job(&text, index, queue->context);

    pthread_mutex_lock(&queue->lock);
    queue->results[index % queue->result_count] = (struct result){text, true};
    queue->waiting_bytes += text.size;
    if (index == queue->head)
        write_finished(queue);
    pthread_mutex_unlock(&queue->lock);
}

void run_ordered(struct sd_buffer *out, size_t count,
                 void (*job)(struct sd_buffer *out, size_t index, void *context), void *context)
{
    if (out && workers_for(count) == 1) {
        for (size_t index = 0; index < count; index++)
            job(out, index, context);
        return;
    }
    struct sd_arena arena = {0};
    struct queue queue = {.out = out,
                          .job = job,
                          .context = context,
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .advanced = PTHREAD_COND_INITIALIZER,
                          .results = ALLOCATE(&arena, struct result, count),
                          .result_count = count};
    run_parallel(count, run_in_turn, &queue);
    sd_arena_free(&arena);
}

static void run_while_fetched(size_t worker, void *context)
{
    (void)worker;
    struct queue *queue = context;
    for (bool has_work = true; has_work;) {
        pthread_mutex_lock(&queue->fetch_lock);
        has_work = !queue->is_exhausted && queue->fetch(queue->context);
        queue->is_exhausted = !has_work;
        size_t index = queue->fetched++;
        pthread_mutex_unlock(&queue->fetch_lock);
        if (has_work)
            run_in_turn(index, queue);
    }
}

void run_ordered_as_fetched(bool (*fetch)(void *context),
                            void (*job)(struct sd_buffer *out, size_t index, void *context),
                            void *context)
{
    struct sd_arena arena = {0};
    struct queue queue = {.job = job,
                          .context = context,
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .advanced = PTHREAD_COND_INITIALIZER,
                          .results = ALLOCATE(&arena, struct result, MOST_WAITING_FETCHED_JOBS),
                          .result_count = MOST_WAITING_FETCHED_JOBS,
                          .fetch = fetch,
                          .fetch_lock = PTHREAD_MUTEX_INITIALIZER};
    run_parallel(MOST_WORKERS, run_while_fetched, &queue);
    sd_arena_free(&arena);
}
