#include "filter/filter.h"

static bool skip(seqdiff_bytes *text, const char *prefix)
{
    if (!sd_starts_with(*text, prefix))
        return false;
    *text = sd_slice(*text, strlen(prefix), text->size);
    return true;
}

static bool parse_number(uint32_t *out, seqdiff_bytes *text)
{
    size_t size = 0;
    for (*out = 0; size < SD_MIN(text->size, 9) && sd_is_digit(text->data[size]); size++)
        *out = *out * 10 + (uint32_t)(text->data[size] - '0');
    *text = sd_slice(*text, size, text->size);
    return size > 0;
}

bool sd_parse_hunk_header(struct sd_hunk_header *out, seqdiff_bytes line)
{
    seqdiff_bytes rest = line;
    uint32_t signs = 0;
    while (skip(&rest, "@"))
        signs++;
    if (signs < 2 || signs - 1 > SD_MOST_PARENTS)
        return false;
    struct sd_hunk_header header = {.parents = signs - 1};
    for (uint32_t at = 0; at <= header.parents; at++) {
        uint32_t start;
        header.lines_left[at] = 1;
        if (!skip(&rest, at < header.parents ? " -" : " +") || !parse_number(&start, &rest) ||
            (skip(&rest, ",") && !parse_number(&header.lines_left[at], &rest)))
            return false;
        header.line[at > 0] = SD_MAX(start, 1) - 1;
    }
    if (!skip(&rest, " @@"))
        return false;
    while (skip(&rest, "@"))
        continue;
    header.size = line.size - rest.size;
    *out = header;
    return true;
}

bool sd_count_hunk_line(struct sd_hunk_header *header, seqdiff_bytes signs)
{
    bool lost = memchr(signs.data, '-', signs.size) != NULL;
    char present = lost ? '-' : ' ';
    for (uint32_t at = 0; at < header->parents; at++)
        if (signs.data[at] == present ? header->lines_left[at] == 0
                                      : signs.data[at] != (lost ? ' ' : '+'))
            return false;
    if (!lost && header->lines_left[header->parents] == 0)
        return false;
    for (uint32_t at = 0; at < header->parents; at++)
        header->lines_left[at] -= signs.data[at] == present;
    header->lines_left[header->parents] -= !lost;
    header->line[SD_OLD] += signs.data[0] == present;
    header->line[SD_NEW] += !lost;
    return true;
}

size_t sd_color_sequence_size(seqdiff_bytes text)
{
    if (!sd_starts_with(text, "\033["))
        return 0;
    size_t size = 2;
    while (size < text.size &&
           (sd_is_digit(text.data[size]) || text.data[size] == ';' || text.data[size] == ':'))
        size++;
    return size < text.size && (text.data[size] == 'm' || text.data[size] == 'K') ? size + 1 : 0;
}
