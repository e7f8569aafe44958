#include "output/ordered.h"

#include "system/memory.h"
#include "system/pool.h"
#include "system/stdout.h"

#include <pthread.h>

enum { MOST_WAITING_BYTES = 4 << 20 };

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
    struct result *results; /* one more than there are jobs, which is never done */
    size_t head;            /* the first result that is not written yet */
    size_t waiting_bytes;
};

/* Called with the lock held, by the worker that finished the head. Others wait for no write. */
static void write_finished(struct queue *queue)
{
    while (queue->results[queue->head].done) {
        struct sd_buffer *text = &queue->results[queue->head].text;
        size_t size = text->size;
        pthread_mutex_unlock(&queue->lock);
        emit(queue->out, contents(text));
        sd_buffer_free(text);
        pthread_mutex_lock(&queue->lock);
        queue->waiting_bytes -= size;
        queue->head++;
        pthread_cond_broadcast(&queue->advanced);
    }
}

static void run_in_turn(size_t index, void *context)
{
    struct queue *queue = context;
    pthread_mutex_lock(&queue->lock);
    while (index != queue->head && queue->waiting_bytes > MOST_WAITING_BYTES)
        pthread_cond_wait(&queue->advanced, &queue->lock);
    pthread_mutex_unlock(&queue->lock);

    struct sd_buffer text = {0};
    queue->job(&text, index, queue->context);

    pthread_mutex_lock(&queue->lock);
    queue->results[index] = (struct result){text, true};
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
                          .results = ALLOCATE(&arena, struct result, count + 1)};
    run_parallel(count, run_in_turn, &queue);
    sd_arena_free(&arena);
}
