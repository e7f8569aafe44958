#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>

bool sd_buffer_grow(struct sd_buffer *buffer, size_t extra)
{
    if (buffer->failed || extra > SIZE_MAX / 4 || buffer->size > SIZE_MAX / 4) {
        buffer->failed = true;
        return false;
    }
    size_t capacity = SD_MAX(buffer->size + extra + 1, 2 * buffer->size + 128);
    char *data = realloc(buffer->data, capacity);
    if (!data) {
        buffer->failed = true;
        return false;
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void sd_buffer_free(struct sd_buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct sd_buffer){0};
}

void sd_put_repeated(struct sd_buffer *buffer, char c, size_t count)
{
    if (sd_buffer_reserve(buffer, count)) {
        memset(buffer->data + buffer->size, c, count);
        buffer->size += count;
    }
}

void sd_put_number(struct sd_buffer *buffer, uint64_t number)
{
    char digits[20];
    size_t start = sizeof(digits);
    do {
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    sd_put(buffer, sd_bytes(digits + start, sizeof(digits) - start));
}

void sd_put_format_list(struct sd_buffer *buffer, const char *format, va_list arguments)
{
    size_t room = 64;
    while (sd_buffer_reserve(buffer, room)) {
        room = buffer->capacity - buffer->size;
        va_list copy;
        va_copy(copy, arguments);
        int size = vsnprintf(buffer->data + buffer->size, room, format, copy);
        va_end(copy);
        if (size < 0) {
            buffer->failed = true;
            return;
        }
        if ((size_t)size < room) {
            buffer->size += (size_t)size;
            return;
        }
        room = (size_t)size;
    }
}

void sd_put_format(struct sd_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    sd_put_format_list(buffer, format, arguments);
    va_end(arguments);
}

const char *sd_buffer_string(struct sd_buffer *buffer)
{
    if (!sd_buffer_reserve(buffer, 0))
        return "";
    buffer->data[buffer->size] = '\0';
    return buffer->data;
}
