#include "merge/conflict_markers.h"

char sd_conflict_marker(seqdiff_bytes line, uint32_t size)
{
    if (line.size <= size || !sd_is_one_of(line.data[0], "<|=>") || !sd_is_space(line.data[size]))
        return 0;
    for (uint32_t at = 1; at < size; at++)
        if (line.data[at] != line.data[0])
            return 0;
    return line.data[0];
}

uint32_t sd_count_marked(seqdiff_bytes text, uint32_t marker_size)
{
    uint32_t opening = 0;
    uint32_t closing = 0;
    while (text.size > 0) {
        char marker = sd_conflict_marker(text, marker_size);
        opening += marker == '<';
        closing += marker == '>';
        seqdiff_bytes line;
        sd_next_field(&line, &text, '\n');
    }
    return SD_MAX(opening, closing);
}

bool sd_next_marked_conflict(struct sd_marked_conflict *out, const struct sd_lines *lines,
                             uint32_t from, uint32_t marker_size)
{
    uint32_t opening = SD_NONE;
    uint32_t base = SD_NONE;
    uint32_t divider = SD_NONE;
    for (uint32_t at = from; at < lines->count; at++) {
        char marker = sd_conflict_marker(sd_line(lines, at), marker_size);
        if (marker == '<') {
            opening = at;
            base = divider = SD_NONE;
        } else if (marker == '|' && opening != SD_NONE && base == SD_NONE && divider == SD_NONE) {
            base = at;
        } else if (marker == '=' && opening != SD_NONE && divider == SD_NONE) {
            divider = at;
        } else if (marker == '>' && divider != SD_NONE) {
            out->whole = (struct sd_range){opening, at + 1};
            out->lines[SD_OURS] = (struct sd_range){opening + 1, SD_MIN(base, divider)};
            out->lines[SD_BASE] = (struct sd_range){base == SD_NONE ? divider : base + 1, divider};
            out->lines[SD_THEIRS] = (struct sd_range){divider + 1, at};
            return true;
        }
    }
    return false;
}
