#include "base/arena.h"

#include <stdalign.h>
#include <stdlib.h>
#include <sys/mman.h>

/* Checked builds give each piece an allocation of its own, so that sanitizers see overruns and
 * every request can be made to fail. */
#ifdef SD_CHECKED_ARENA
enum { FIRST_CHUNK = 0, LARGEST_SHARED_CHUNK = 0, LARGEST_SPARE = 0, ALIGNMENT = 1 };
#else
enum {
    FIRST_CHUNK = 4 << 10,
    LARGEST_SHARED_CHUNK = 1 << 20,
    LARGEST_SPARE = 1 << 20,
    ALIGNMENT = alignof(max_align_t)
};
#endif

struct sd_chunk {
    struct sd_chunk *previous;
    size_t size;
    alignas(max_align_t) char bytes[];
};

/* Touching a large table for the first time costs more than filling it, unless its pages are
 * large too. Only advice: a refusal changes nothing. */
static void prefer_huge_pages(struct sd_chunk *chunk)
{
#ifdef MADV_HUGEPAGE
    const size_t page = 2 << 20;
    size_t to_page = -(uintptr_t)chunk->bytes % page;
    if (chunk->size >= to_page + page)
        (void)madvise(chunk->bytes + to_page, (chunk->size - to_page) / page * page, MADV_HUGEPAGE);
#else
    (void)chunk;
#endif
}

static struct sd_chunk *obtain_chunk(struct sd_arena *arena, size_t needed)
{
    for (struct sd_chunk **link = &arena->spare; *link; link = &(*link)->previous) {
        struct sd_chunk *spare = *link;
        if (spare->size >= needed) {
            *link = spare->previous;
            return spare;
        }
    }
    size_t size = FIRST_CHUNK;
    if (arena->chunk)
        size = arena->chunk->size > LARGEST_SHARED_CHUNK / 4 ? LARGEST_SHARED_CHUNK
                                                             : 4 * arena->chunk->size;
    size = SD_MAX(size, needed);
    struct sd_chunk *chunk = malloc(sizeof(*chunk) + size);
    if (chunk) {
        chunk->size = size;
        prefer_huge_pages(chunk);
    }
    return chunk;
}

void *sd_arena_alloc(struct sd_arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        return NULL;
    bytes = (SD_MAX(bytes, 1) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!arena->chunk || bytes > arena->chunk->size - arena->used) {
        struct sd_chunk *chunk = obtain_chunk(arena, bytes);
        if (!chunk)
            return NULL;
        chunk->previous = arena->chunk;
        arena->chunk = chunk;
        arena->used = 0;
    }
    arena->used += bytes;
    return arena->chunk->bytes + arena->used - bytes;
}

void *sd_arena_alloc_zeroed(struct sd_arena *arena, size_t count, size_t size)
{
    void *memory = sd_arena_alloc(arena, count, size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

void *sd_arena_grow(struct sd_arena *arena, void *items, uint32_t *capacity, size_t size)
{
    if (*capacity > UINT32_MAX / 2)
        return NULL;
    uint32_t larger = SD_MAX(*capacity * 2, 16);
    void *copy = sd_arena_alloc(arena, larger, size);
    if (!copy)
        return NULL;
    if (items)
        memcpy(copy, items, *capacity * size);
    *capacity = larger;
    return copy;
}

void sd_arena_release(struct sd_arena *arena, struct sd_arena_mark mark)
{
    while (arena->chunk != mark.chunk) {
        struct sd_chunk *chunk = arena->chunk;
        arena->chunk = chunk->previous;
        if (chunk->size > LARGEST_SPARE) {
            free(chunk);
        } else {
            chunk->previous = arena->spare;
            arena->spare = chunk;
        }
    }
    arena->used = mark.used;
}

void sd_arena_reset(struct sd_arena *arena)
{
    sd_arena_release(arena, (struct sd_arena_mark){0});
}

void sd_arena_free(struct sd_arena *arena)
{
    sd_arena_reset(arena);
    while (arena->spare) {
        struct sd_chunk *chunk = arena->spare;
        arena->spare = chunk->previous;
        free(chunk);
    }
}
