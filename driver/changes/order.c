#include "changes/order.h"

#include "git/wildmatch.h"
#include "output/options.h"
#include "system/files.h"

#include <pthread.h>

static struct strings patterns;

static void read_patterns(void)
{
    struct sd_buffer text = {0};
    must_read_file(&text, options.order_file);
    for (seqdiff_bytes rest = contents(&text), line; sd_next_field(&line, &rest, '\n');)
        if (line.size > 0 && line.data[0] != '#')
            PUSH(FOREVER, patterns, copy_text(FOREVER, line));
    sd_buffer_free(&text);
}

static uint32_t rank_of(struct sd_arena *arena, const char *path)
{
    uint32_t rank = patterns.count;
    for (char *start = copy_text(arena, sd_string(path)), *end = strchr(start, '\0'); end;
         end = strrchr(start, '/')) {
        *end = '\0';
        for (uint32_t at = 0; at < rank; at++)
            rank = wildmatch(patterns.items[at], start, 0) ? at : rank;
    }
    return rank;
}

void order_pairs(struct pairs *pairs)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_patterns);
    uint32_t *ranks = ALLOCATE(pairs->arena, uint32_t, pairs->count);
    for (uint32_t at = 0; at < pairs->count; at++)
        ranks[at] = rank_of(pairs->arena, pairs->items[at].versions[SD_NEW].path);
    struct pairs sorted = {.arena = pairs->arena};
    for (uint32_t rank = 0; rank <= patterns.count; rank++)
        for (uint32_t at = 0; at < pairs->count; at++)
            if (ranks[at] == rank)
                PUSH(sorted.arena, sorted, pairs->items[at]);
    *pairs = sorted;
}
