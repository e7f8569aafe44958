/* Allocations that die rather than fail. */
#ifndef MEMORY_H
#define MEMORY_H

#include "base/arena.h"
#include "base/buffer.h"
#include "system/fail.h"

/* Where an arena is asked for, FOREVER gives memory that lasts as long as the program. */
#define FOREVER NULL

/* Zeroed. */
void *allocate(struct sd_arena *arena, size_t count, size_t size);
#define ALLOCATE(arena, type, count) ((type *)allocate(arena, count, sizeof(type)))

void *make_room(struct sd_arena *arena, void *items, uint32_t count, uint32_t *capacity,
                size_t size);

/* Appends to a struct with the fields items, count and capacity. */
#define PUSH(arena, list, ...)                                                                     \
    do {                                                                                           \
        (list).items = make_room(arena, (list).items, (list).count, &(list).capacity,              \
                                 sizeof(__typeof__(*(list).items)));                               \
        (list).items[(list).count] = (__VA_ARGS__);                                                \
        (list).count++;                                                                            \
    } while (0)

struct strings {
    const char **items;
    uint32_t count, capacity;
};

void add_strings(struct strings *list, struct strings more);
void sort_strings(struct strings *list);

char *copy_text(struct sd_arena *arena, seqdiff_bytes text);
char *format_text(struct sd_arena *arena, const char *format, ...) SD_PRINTF(2, 3);

/* The contents of a buffer, which are also a C string. Dies if a write to it failed. */
seqdiff_bytes contents(struct sd_buffer *buffer);

/* Frees the buffer and returns a copy of what it held. */
char *keep_text(struct sd_arena *arena, struct sd_buffer *buffer);

static inline bool same_text(const char *one, const char *other)
{
    return strcmp(one, other) == 0;
}

/* The list ends with NULL. */
static inline bool is_listed(const char *const *list, const char *text)
{
    while (*list && !same_text(*list, text))
        list++;
    return *list != NULL;
}

/* What follows `prefix` in `text`, or NULL. */
static inline const char *after_prefix(const char *text, const char *prefix)
{
    size_t size = strlen(prefix);
    return strncmp(text, prefix, size) == 0 ? text + size : NULL;
}

/* Takes `prefix` off the front of `text`, if it is there. */
static inline bool skip_prefix(seqdiff_bytes *text, const char *prefix)
{
    if (!sd_starts_with(*text, prefix))
        return false;
    *text = sd_slice(*text, strlen(prefix), text->size);
    return true;
}

/* Of up to four bytes. */
static inline uint32_t big_endian(const char *bytes, size_t size)
{
    uint32_t number = 0;
    for (size_t at = 0; at < size; at++)
        number = number << 8 | (uint8_t)bytes[at];
    return number;
}

/* Takes digits off the front of `text`. False if there are none, or too many for 63 bits. */
bool skip_number(uint64_t *out, seqdiff_bytes *text, unsigned base);

#endif
