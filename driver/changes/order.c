#include "changes/order.h"

#include "git/wildmatch.h"
#include "system/files.h"

#include <pthread.h>

/* `show` orders each commit's files, and the file may be a pipe, so it is read once. */
static struct strings patterns_in(const char *file)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static struct strings patterns;
    static bool is_read;
    struct sd_buffer text = {0};
    pthread_mutex_lock(&lock);
    if (!is_read)
        must_read_file(&text, file);
    is_read = true;
    for (seqdiff_bytes rest = contents(&text), line; sd_next_field(&line, &rest, '\n');)
        if (line.size > 0 && line.data[0] != '#')
            PUSH(FOREVER, patterns, copy_text(FOREVER, line));
    pthread_mutex_unlock(&lock);
    sd_buffer_free(&text);
    return patterns;
}

static uint32_t rank_of(struct sd_arena *arena, struct strings patterns, const char *path)
{
    uint32_t rank = patterns.count;
    for (char *start = copy_text(arena, sd_string(path)), *end = strchr(start, '\0'); end;
         end = strrchr(start, '/')) {
        *end = '\0';
        for (uint32_t at = 0; at < rank; at++)
            rank = matches_wildcards(patterns.items[at], start, 0) ? at : rank;
    }
    return rank;
}

void order_pairs(struct pairs *pairs)
{
    struct strings patterns = patterns_in(pairs->pairing->order_file);
    uint32_t *ranks = ALLOCATE(pairs->arena, uint32_t, pairs->count);
    for (uint32_t at = 0; at < pairs->count; at++)
        ranks[at] = rank_of(pairs->arena, patterns, pairs->items[at].versions[SD_NEW].path);
    struct pairs sorted = {.pairing = pairs->pairing, .arena = pairs->arena};
    for (uint32_t rank = 0; rank <= patterns.count; rank++)
        for (uint32_t at = 0; at < pairs->count; at++)
            if (ranks[at] == rank)
                PUSH(sorted.arena, sorted, pairs->items[at]);
    *pairs = sorted;
}
