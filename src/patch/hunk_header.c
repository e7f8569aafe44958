#include "patch/hunk_header.h"

static bool parse_number(uint32_t *out, seqdiff_bytes *text)
{
    size_t size = 0;
    for (*out = 0; size < SD_MIN(text->size, 9) && sd_is_digit(text->data[size]); size++)
        *out = *out * 10 + (uint32_t)(text->data[size] - '0');
    *text = sd_rest(*text, size);
    return size > 0;
}

bool sd_parse_hunk_header(struct sd_hunk_header *out, seqdiff_bytes line)
{
    seqdiff_bytes rest = line;
    uint32_t signs = 0;
    while (sd_skip(&rest, sd_string("@")))
        signs++;
    if (signs < 2 || signs - 1 > SD_MOST_PARENTS)
        return false;
    struct sd_hunk_header header = {.parents = signs - 1};
    for (uint32_t at = 0; at <= header.parents; at++) {
        uint32_t start;
        header.lines_left[at] = 1;
        if (!sd_skip(&rest, sd_string(at < header.parents ? " -" : " +")) ||
            !parse_number(&start, &rest) ||
            (sd_skip(&rest, sd_string(",")) && !parse_number(&header.lines_left[at], &rest)))
            return false;
        if (at == 0 || at == header.parents)
            header.line[at > 0] = SD_MAX(start, 1) - 1;
    }
    if (!sd_skip(&rest, sd_string(" @@")))
        return false;
    while (sd_skip(&rest, sd_string("@")))
        continue;
    header.size = line.size - rest.size;
    *out = header;
    return true;
}

bool sd_count_hunk_line(struct sd_hunk_header *header, seqdiff_bytes signs)
{
    bool lost = false;
    for (uint32_t at = 0; at < header->parents; at++)
        lost |= signs.data[at] == '-';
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

bool sd_is_hunk_complete(const struct sd_hunk_header *header)
{
    for (uint32_t at = 0; at <= header->parents; at++)
        if (header->lines_left[at] > 0)
            return false;
    return true;
}
