/* Growing output. A failed allocation sets `failed` for good, so a writer checks once, at the
 * end. A zeroed buffer is empty. */
#ifndef SD_BUFFER_H
#define SD_BUFFER_H

#include "base/common.h"

#include <stdarg.h>

struct sd_buffer {
    char *data;
    size_t size, capacity;
    bool failed;
};

bool sd_buffer_grow(struct sd_buffer *buffer, size_t extra);
void sd_buffer_free(struct sd_buffer *buffer);

/* Makes room for `extra` more bytes and a terminator. */
static inline bool sd_buffer_reserve(struct sd_buffer *buffer, size_t extra)
{
    return extra < buffer->capacity - buffer->size || sd_buffer_grow(buffer, extra);
}

static inline seqdiff_bytes sd_buffer_bytes(const struct sd_buffer *buffer)
{
    return sd_bytes(buffer->data ? buffer->data : "", buffer->size);
}

static inline void sd_put(struct sd_buffer *buffer, seqdiff_bytes bytes)
{
    if (bytes.size > 0 && sd_buffer_reserve(buffer, bytes.size)) {
        memcpy(buffer->data + buffer->size, bytes.data, bytes.size);
        buffer->size += bytes.size;
    }
}

static inline void sd_put_char(struct sd_buffer *buffer, char c)
{
    if (sd_buffer_reserve(buffer, 1))
        buffer->data[buffer->size++] = c;
}

static inline void sd_put_string(struct sd_buffer *buffer, const char *string)
{
    sd_put(buffer, sd_string(string));
}

/* These two are for what is mostly a few bytes long, where a call would take longer than the copy.
 */
static inline void sd_put_short(struct sd_buffer *buffer, seqdiff_bytes bytes)
{
    if (bytes.size == 1)
        sd_put_char(buffer, bytes.data[0]);
    else
        sd_put(buffer, bytes);
}

static inline void sd_put_short_string(struct sd_buffer *buffer, const char *string)
{
    while (*string && sd_buffer_reserve(buffer, 1)) {
        char *next = buffer->data + buffer->size;
        for (const char *last = buffer->data + buffer->capacity - 1; *string && next < last;)
            *next++ = *string++;
        buffer->size = (size_t)(next - buffer->data);
    }
}

void sd_put_repeated(struct sd_buffer *buffer, char c, size_t count);
void sd_put_number(struct sd_buffer *buffer, uint64_t number);
void sd_put_format(struct sd_buffer *buffer, const char *format, ...) SD_PRINTF(2, 3);
void sd_put_format_list(struct sd_buffer *buffer, const char *format, va_list arguments)
    SD_PRINTF(2, 0);

/* The contents as a C string, valid until the next write. */
const char *sd_buffer_string(struct sd_buffer *buffer);

#endif
