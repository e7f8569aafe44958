/* A text as an array of lines, and the byte-level scans around that. */
#ifndef SD_LINES_H
#define SD_LINES_H

#include "base/arena.h"

struct sd_lines {
    const char *text;
    const uint32_t *starts; /* count + 1 offsets: the last is the size of the text */
    uint32_t count;
};

seqdiff_status sd_lines_split(struct sd_lines *out, struct sd_arena *arena, seqdiff_bytes text);

/* The twin that every machine can run, for the tests to hold the vector code against. */
seqdiff_status sd_lines_split_portably(struct sd_lines *out, struct sd_arena *arena,
                                       seqdiff_bytes text);

/* Includes the line ends. */
static inline seqdiff_bytes sd_lines_text(const struct sd_lines *lines, struct sd_range range)
{
    return sd_bytes(lines->text + lines->starts[range.start],
                    lines->starts[range.end] - lines->starts[range.start]);
}

static inline seqdiff_bytes sd_line(const struct sd_lines *lines, uint32_t index)
{
    return sd_lines_text(lines, (struct sd_range){index, index + 1});
}

static inline seqdiff_bytes sd_lines_whole(const struct sd_lines *lines)
{
    return sd_lines_text(lines, (struct sd_range){0, lines->count});
}

static inline bool sd_has_crlf(seqdiff_bytes line)
{
    return sd_ends_with(line, "\r\n");
}

/* The line without its LF or CRLF. */
static inline seqdiff_bytes sd_line_content(seqdiff_bytes line)
{
    line.size -= sd_has_crlf(line) ? 2 : sd_ends_with(line, "\n");
    return line;
}

/* The number of spaces and tabs at the start. */
static inline size_t sd_indent_size(seqdiff_bytes line)
{
    size_t size = 0;
    while (size < line.size && sd_is_blank(line.data[size]))
        size++;
    return size;
}

/* The same in columns, with a tab stop every eight. */
static inline uint32_t sd_indent_width(seqdiff_bytes line)
{
    uint32_t width = 0;
    for (size_t at = 0; at < line.size && sd_is_blank(line.data[at]); at++)
        width += line.data[at] == '\t' ? 8 - width % 8 : 1;
    return width;
}

static inline seqdiff_bytes sd_trim_end(seqdiff_bytes text)
{
    while (text.size > 0 && sd_is_space(text.data[text.size - 1]))
        text.size--;
    return text;
}

static inline seqdiff_bytes sd_trim(seqdiff_bytes text)
{
    text = sd_trim_end(text);
    while (text.size > 0 && sd_is_space(text.data[0]))
        text = sd_slice(text, 1, text.size);
    return text;
}

/* Takes the text up to the next `separator`, and the separator, off the front of `rest`. */
bool sd_next_field(seqdiff_bytes *out, seqdiff_bytes *rest, char separator);

size_t sd_common_prefix(seqdiff_bytes a, seqdiff_bytes b);
size_t sd_common_suffix(seqdiff_bytes a, seqdiff_bytes b);

/* The offset of the first `needle`, or text.size. */
size_t sd_find(seqdiff_bytes text, seqdiff_bytes needle);

static inline bool sd_contains(seqdiff_bytes text, const char *needle)
{
    return sd_find(text, sd_string(needle)) < text.size;
}

/* As git decides it: a NUL in the first 8000 bytes. */
bool sd_is_binary(seqdiff_bytes text);

#endif
