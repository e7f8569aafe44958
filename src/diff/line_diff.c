/* lines -> flags -> slide -> changes */
#include "diff/diff.h"
#include "diff/line_search.h"

static bool only_blank_lines(const struct sd_change *change, const struct sd_lines lines[2],
                             unsigned ignore)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        for (uint32_t at = change->lines[side].start; at < change->lines[side].end; at++) {
            seqdiff_bytes line = sd_line(&lines[side], at);
            if (ignore ? sd_trim_end(line).size > 0 : line.data[0] != '\n')
                return false;
        }
    }
    return true;
}

static seqdiff_status collect_changes(struct sd_changes *out, struct sd_arena *keep,
                                      const struct sd_flagged sides[2])
{
    struct sd_range groups[2] = {{0}};
    while (sd_next_changed_groups(groups, sides)) {
        struct sd_change change = {.lines = {groups[SD_OLD], groups[SD_NEW]}};
        if (!SD_PUSH(keep, *out, change))
            return SEQDIFF_NO_MEMORY;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_find_changes(struct sd_changes *out, struct sd_memory memory,
                               const struct sd_lines lines[2],
                               const struct sd_line_options *options)
{
    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    struct sd_lines keys[2] = {lines[SD_OLD], lines[SD_NEW]};
    struct sd_flagged sides[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (options->ignore)
            SD_TRY(
                sd_lines_without_space(&keys[side], memory.scratch, &lines[side], options->ignore));
        uint8_t *changed = SD_ALLOC_ZEROED(memory.scratch, uint8_t, (size_t)lines[side].count + 1);
        if (!changed)
            return SEQDIFF_NO_MEMORY;
        sides[side] = (struct sd_flagged){&lines[side], &keys[side], changed};
    }
    SD_TRY(sd_flag_lines(sides, memory.scratch, options));
    sd_slide(sides, options->place_for_reading);

    *out = (struct sd_changes){0};
    SD_TRY(collect_changes(out, memory.keep, sides));
    for (uint32_t at = 0; options->ignore_blank_lines && at < out->count; at++)
        out->items[at].ignorable = only_blank_lines(&out->items[at], lines, options->ignore);
    sd_arena_release(memory.scratch, mark);
    return SEQDIFF_OK;
}

static seqdiff_status add_rows(struct sd_change *change, struct sd_arena *keep,
                               const struct sd_lines lines[2])
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_range range = change->lines[side];
        change->rows[side] = SD_ALLOC(keep, struct sd_row, sd_range_size(range));
        if (!change->rows[side])
            return SEQDIFF_NO_MEMORY;
        for (uint32_t at = range.start; at < range.end; at++)
            change->rows[side][at - range.start] = sd_row_of(sd_line(&lines[side], at));
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_diff_lines(struct sd_diff *out, struct sd_memory memory,
                             const seqdiff_bytes texts[2], const struct sd_line_options *options)
{
    *out = (struct sd_diff){.language = options->language};
    SD_TRY(sd_lines_split(&out->lines[SD_OLD], memory.keep, texts[SD_OLD]));
    SD_TRY(sd_lines_split(&out->lines[SD_NEW], memory.keep, texts[SD_NEW]));
    SD_TRY(sd_find_changes(&out->changes, memory, out->lines, options));
    for (uint32_t at = 0; at < out->changes.count; at++)
        SD_TRY(add_rows(&out->changes.items[at], memory.keep, out->lines));
    return sd_group_hunks(out, memory.keep, options);
}
