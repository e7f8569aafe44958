/* Memory that is handed out in pieces and taken back all at once. A zeroed arena is empty. */
#ifndef SD_ARENA_H
#define SD_ARENA_H

#include "base/common.h"

struct sd_arena {
    struct sd_chunk *chunk; /* the one being filled */
    struct sd_chunk *spare; /* released, and kept for the next file */
    size_t used;
};

struct sd_arena_mark {
    struct sd_chunk *chunk;
    size_t used;
};

/* NULL when memory or size_t runs out, never for a count of 0. */
void *sd_arena_alloc(struct sd_arena *arena, size_t count, size_t size);
void *sd_arena_alloc_zeroed(struct sd_arena *arena, size_t count, size_t size);

#define SD_ALLOC(arena, type, count) ((type *)sd_arena_alloc(arena, count, sizeof(type)))
#define SD_ALLOC_ZEROED(arena, type, count)                                                        \
    ((type *)sd_arena_alloc_zeroed(arena, count, sizeof(type)))

/* Returns `items`, or a larger copy if all `*capacity` are in use, or NULL. */
void *sd_arena_grow(struct sd_arena *arena, void *items, uint32_t *capacity, size_t size);

/* Appends to a struct with the fields items, count and capacity. False when memory runs out,
 * after which the list is unusable. */
#define SD_PUSH(arena, list, ...)                                                                  \
    (((list).count < (list).capacity ||                                                            \
      ((list).items = sd_arena_grow(arena, (list).items, &(list).capacity,                         \
                                    sizeof(*(list).items))) != NULL) &&                            \
     ((list).items[(list).count] = (__VA_ARGS__), ++(list).count))

static inline struct sd_arena_mark sd_arena_mark(const struct sd_arena *arena)
{
    return (struct sd_arena_mark){arena->chunk, arena->used};
}

/* Takes back everything handed out since `mark`. */
void sd_arena_release(struct sd_arena *arena, struct sd_arena_mark mark);
void sd_arena_reset(struct sd_arena *arena);
void sd_arena_free(struct sd_arena *arena);

#endif
