#include "system/memory.h"

#include <pthread.h>
#include <stdlib.h>

void *allocate(struct sd_arena *arena, size_t count, size_t size)
{
    static struct sd_arena forever;
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    if (!arena)
        pthread_mutex_lock(&lock);
    void *memory = sd_arena_alloc_zeroed(arena ? arena : &forever, count, size);
    if (!arena)
        pthread_mutex_unlock(&lock);
    if (!memory)
        die("out of memory");
    return memory;
}

void *make_room(struct sd_arena *arena, void *items, uint32_t count, uint32_t *capacity,
                size_t size)
{
    if (items && count < *capacity)
        return items;
    if (count > UINT32_MAX / 2)
        die("a list has more than %u items", count);
    *capacity = SD_MAX(2 * count, 8);
    void *larger = allocate(arena, *capacity, size);
    return items ? memcpy(larger, items, count * size) : larger;
}

void add_strings(struct strings *list, struct strings more)
{
    for (uint32_t at = 0; at < more.count; at++)
        PUSH(FOREVER, *list, more.items[at]);
}

char *copy_text(struct sd_arena *arena, seqdiff_bytes text)
{
    char *copy = ALLOCATE(arena, char, text.size + 1);
    return text.size > 0 ? memcpy(copy, text.data, text.size) : copy;
}

char *format_text(struct sd_arena *arena, const char *format, ...)
{
    struct sd_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    sd_put_format_list(&text, format, arguments);
    va_end(arguments);
    return keep_text(arena, &text);
}

seqdiff_bytes contents(struct sd_buffer *buffer)
{
    const char *string = sd_buffer_string(buffer);
    if (buffer->failed)
        die("out of memory");
    return sd_bytes(string, buffer->size);
}

char *keep_text(struct sd_arena *arena, struct sd_buffer *buffer)
{
    char *copy = copy_text(arena, contents(buffer));
    sd_buffer_free(buffer);
    return copy;
}

bool skip_number(uint64_t *out, seqdiff_bytes *text, unsigned base)
{
    size_t size = 0;
    for (*out = 0; size < text->size; size++) {
        char c = text->data[size];
        unsigned digit = sd_is_digit(c)    ? (unsigned)(c - '0')
                         : sd_is_letter(c) ? (unsigned)((c | ' ') - 'a' + 10)
                                           : base;
        if (digit >= base)
            break;
        if (*out > ((uint64_t)INT64_MAX - digit) / base)
            return false;
        *out = *out * base + digit;
    }
    *text = sd_slice(*text, size, text->size);
    return size > 0;
}

static int compare_names(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

void sort_strings(struct strings *list)
{
    if (list->count > 0)
        qsort(list->items, list->count, sizeof(*list->items), compare_names);
}
