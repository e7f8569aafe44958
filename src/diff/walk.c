#include "diff/diff.h"

bool sd_walk_next(struct sd_walk *walk)
{
    const struct sd_hunk *hunk = walk->hunk;
    uint32_t *line = walk->line;
    if (walk->started) {
        line[SD_OLD] += walk->kind != SEQDIFF_INSERT;
        line[SD_NEW] += walk->kind != SEQDIFF_DELETE;
    } else {
        line[SD_OLD] = hunk->lines[SD_OLD].start;
        line[SD_NEW] = hunk->lines[SD_NEW].start;
        walk->next_change = hunk->changes.start;
        walk->started = true;
    }
    for (; walk->next_change < hunk->changes.end; walk->next_change++) {
        const struct sd_change *change = &walk->diff->changes.items[walk->next_change];
        if (line[SD_OLD] < change->lines[SD_OLD].start &&
            line[SD_NEW] < change->lines[SD_NEW].start)
            break;
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            line[side] = SD_MAX(line[side], change->lines[side].start);
            if (line[side] < change->lines[side].end) {
                walk->kind = side == SD_OLD ? SEQDIFF_DELETE : SEQDIFF_INSERT;
                walk->change = change;
                walk->row = &change->rows[side][line[side] - change->lines[side].start];
                walk->text = walk->row->text;
                return true;
            }
        }
    }
    if (line[SD_NEW] >= hunk->lines[SD_NEW].end)
        return false;
    walk->kind = SEQDIFF_COMMON;
    walk->change = NULL;
    walk->row = NULL;
    walk->text = sd_line(&walk->diff->lines[SD_NEW], line[SD_NEW]);
    return true;
}

uint32_t sd_find_hunk(const struct sd_diff *diff, int side, uint32_t line)
{
    uint32_t first = 0;
    for (uint32_t last = diff->hunks.count - 1; first < last;) {
        uint32_t middle = first + (last - first) / 2;
        if (diff->hunks.items[middle].lines[side].end <= line)
            first = middle + 1;
        else
            last = middle;
    }
    return first;
}

uint32_t sd_find_file_line(const struct sd_diff *diff, int side, uint32_t line)
{
    if (!diff->is_excerpt || diff->hunks.count == 0)
        return line;
    return sd_file_line(&diff->hunks.items[sd_find_hunk(diff, side, line)], side, line);
}
