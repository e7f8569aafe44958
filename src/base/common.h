/* What every file of the engine uses. */
#ifndef SD_COMMON_H
#define SD_COMMON_H

#include "seqdiff.h"

#include <stdbool.h>
#include <string.h>

#define SD_NONE UINT32_MAX
#define SD_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define SD_MIN(a, b) ((a) < (b) ? (a) : (b))
#define SD_MAX(a, b) ((a) > (b) ? (a) : (b))
#define SD_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* Returns a failure to the caller. Only for functions whose memory is all in arenas. */
#define SD_TRY(call)                                                                               \
    do {                                                                                           \
        seqdiff_status tried = (call);                                                             \
        if (tried != SEQDIFF_OK)                                                                   \
            return tried;                                                                          \
    } while (0)

/* Indexes of anything that exists once for each side of a diff. */
enum { SD_OLD, SD_NEW };

struct sd_range {
    uint32_t start, end;
};

static inline uint32_t sd_range_size(struct sd_range range)
{
    return range.end - range.start;
}

static inline seqdiff_bytes sd_bytes(const char *data, size_t size)
{
    return (seqdiff_bytes){data, size};
}

static inline seqdiff_bytes sd_string(const char *string)
{
    return sd_bytes(string, strlen(string));
}

static inline seqdiff_bytes sd_slice(seqdiff_bytes bytes, size_t start, size_t end)
{
    return sd_bytes(bytes.data + start, end - start);
}

static inline seqdiff_bytes sd_rest(seqdiff_bytes bytes, size_t start)
{
    return sd_slice(bytes, start, bytes.size);
}

static inline bool sd_equal(seqdiff_bytes a, seqdiff_bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

static inline bool sd_starts_with(seqdiff_bytes bytes, const char *prefix)
{
    size_t size = strlen(prefix);
    return bytes.size >= size && memcmp(bytes.data, prefix, size) == 0;
}

static inline bool sd_ends_with(seqdiff_bytes bytes, const char *suffix)
{
    size_t size = strlen(suffix);
    return bytes.size >= size && memcmp(bytes.data + bytes.size - size, suffix, size) == 0;
}

/* Takes `prefix` off the text, if it starts with that. */
static inline bool sd_skip(seqdiff_bytes *text, seqdiff_bytes prefix)
{
    if (text->size < prefix.size || !sd_equal(sd_slice(*text, 0, prefix.size), prefix))
        return false;
    *text = sd_rest(*text, prefix.size);
    return true;
}

/* ASCII classes that no locale changes. White space is git's: form feed is not. */
static inline bool sd_is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline bool sd_is_space(char c)
{
    return sd_is_blank(c) || c == '\n' || c == '\r';
}

static inline bool sd_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool sd_is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static inline bool sd_is_lower(char c)
{
    return c >= 'a' && c <= 'z';
}

static inline bool sd_is_letter(char c)
{
    return sd_is_upper(c) || sd_is_lower(c);
}

static inline bool sd_is_alnum(char c)
{
    return sd_is_letter(c) || sd_is_digit(c);
}

static inline bool sd_is_ascii(char c)
{
    return (unsigned char)c < 0x80;
}

static inline bool sd_is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

#endif
