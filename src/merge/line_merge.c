/* The line merge. Changes of the two sides that overlap or touch in the base form one region. */
#include "merge/merge.h"

struct cursor {
    const struct sd_changes *changes;
    uint32_t next;
    uint32_t offset; /* side's line less base's line, modulo 2^32, after the changes passed */
};

static uint32_t next_start(const struct cursor *cursor)
{
    return cursor->next < cursor->changes->count
               ? cursor->changes->items[cursor->next].lines[SD_OLD].start
               : SD_NONE;
}

static struct sd_region next_region(struct cursor cursors[2])
{
    uint32_t start = SD_MIN(next_start(&cursors[SD_OURS]), next_start(&cursors[SD_THEIRS]));
    uint32_t end = start;
    struct sd_region region = {0};
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        region.lines[side].start = start + cursors[side].offset;
        region.changes[side].start = cursors[side].next;
    }
    for (;;) {
        struct cursor *cursor =
            &cursors[next_start(&cursors[SD_THEIRS]) < next_start(&cursors[SD_OURS])];
        if (next_start(cursor) > end)
            break;
        const struct sd_range *lines = cursor->changes->items[cursor->next++].lines;
        cursor->offset = lines[SD_NEW].end - lines[SD_OLD].end;
        end = SD_MAX(end, lines[SD_OLD].end);
    }
    region.lines[SD_BASE] = (struct sd_range){start, end};
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        region.lines[side].end = end + cursors[side].offset;
        region.changes[side].end = cursors[side].next;
    }
    return region;
}

static bool is_one_change(const struct sd_merge *merge, const struct sd_region *region, int side)
{
    struct sd_range first = merge->changes[side].items[region->changes[side].start].lines[SD_OLD];
    return first.start == region->lines[SD_BASE].start && first.end == region->lines[SD_BASE].end;
}

static bool sides_agree(const struct sd_merge *merge, const struct sd_region *region)
{
    return sd_range_size(region->lines[SD_OURS]) == sd_range_size(region->lines[SD_THEIRS]) &&
           sd_equal(sd_lines_text(&merge->compared[SD_OURS], region->lines[SD_OURS]),
                    sd_lines_text(&merge->compared[SD_THEIRS], region->lines[SD_THEIRS]));
}

static seqdiff_status add_region(struct sd_merge *merge, struct sd_arena *keep,
                                 struct sd_region region)
{
    region.replaces = (struct sd_range){merge->regions.count, merge->regions.count + 1};
    if (!SD_PUSH(keep, merge->regions, region))
        return SEQDIFF_NO_MEMORY;
    merge->line_regions = merge->regions;
    return SEQDIFF_OK;
}

seqdiff_status sd_merge_lines(struct sd_merge *out, struct sd_memory memory,
                              const seqdiff_bytes texts[SD_VERSIONS], seqdiff_algorithm algorithm)
{
    return sd_merge_lines_ignoring(out, memory, texts, algorithm, 0);
}

seqdiff_status sd_merge_lines_ignoring(struct sd_merge *out, struct sd_memory memory,
                                       const seqdiff_bytes texts[SD_VERSIONS],
                                       seqdiff_algorithm algorithm, unsigned ignore)
{
    *out = (struct sd_merge){.algorithm = algorithm, .ignore = ignore};
    for (int version = 0; version < SD_VERSIONS; version++) {
        if (sd_is_binary(texts[version]))
            return SEQDIFF_BINARY;
        SD_TRY(sd_lines_split(&out->lines[version], memory.keep, texts[version]));
    }
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        out->compared[side] = out->lines[side];
        if (ignore)
            SD_TRY(sd_lines_without_space(&out->compared[side], memory.keep, &out->lines[side],
                                          ignore));
    }
    struct cursor cursors[2];
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        struct sd_lines pair[2] = {out->lines[SD_BASE], out->lines[side]};
        struct sd_line_options options = {
            .algorithm = algorithm, .ignore = ignore, .weigh_whole_text = true};
        SD_TRY(sd_find_changes(&out->changes[side], memory, pair, &options));
        cursors[side] = (struct cursor){.changes = &out->changes[side]};
    }
    /* If ours changed only what is ignored, git gives theirs, white space and all. */
    if (ignore && out->changes[SD_OURS].count == 0) {
        struct sd_region all = {.kind = SD_FROM_THEIRS};
        for (int version = 0; version < SD_VERSIONS; version++)
            all.lines[version].end = out->lines[version].count;
        return add_region(out, memory.keep, all);
    }
    while (next_start(&cursors[SD_OURS]) != SD_NONE || next_start(&cursors[SD_THEIRS]) != SD_NONE) {
        struct sd_region region = next_region(cursors);
        region.kind = sd_range_size(region.changes[SD_THEIRS]) == 0 ? SD_FROM_OURS
                      : sd_range_size(region.changes[SD_OURS]) == 0 ? SD_FROM_THEIRS
                                                                    : SD_CONFLICT;
        if (region.kind == SD_CONFLICT && sides_agree(out, &region)) {
            /* git joins conflicts across one same change, but not across unlike changes that
             * only come to the same text. */
            if (is_one_change(out, &region, SD_OURS) && is_one_change(out, &region, SD_THEIRS))
                continue;
            region.kind = SD_FROM_OURS;
        }
        SD_TRY(add_region(out, memory.keep, region));
    }
    return SEQDIFF_OK;
}
