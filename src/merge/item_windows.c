/* The item merge and the line merge each align the three files, and not always alike. A window
 * runs between two points on which they agree, so within it one can replace the other, and
 * outside the windows git's bytes stay. */
#include "merge/item_windows.h"

#include "merge/word_split.h"
#include "text/intern.h"

struct cursor {
    const struct sd_merge *merge;
    uint32_t lines[SD_VERSIONS];
    uint32_t region;     /* the first that does not lie wholly above */
    uint32_t changes[2]; /* likewise */
};

static bool agrees_with_changes(struct cursor *cursor, int side)
{
    const struct sd_changes *changes = &cursor->merge->changes[side];
    uint32_t base_line = cursor->lines[SD_BASE];
    uint32_t line = cursor->lines[side];
    uint32_t *next = &cursor->changes[side];
    while (*next < changes->count && changes->items[*next].lines[SD_OLD].end <= base_line &&
           changes->items[*next].lines[SD_NEW].end <= line)
        ++*next;
    if (*next < changes->count && changes->items[*next].lines[SD_OLD].start < base_line)
        return false;
    if (*next == 0)
        return base_line == line;
    const struct sd_range *above = changes->items[*next - 1].lines;
    return base_line - above[SD_OLD].end == line - above[SD_NEW].end;
}

/* Moves on to these offsets, and returns whether the line merge can be cut there. */
static bool advance(struct cursor *cursor, const uint32_t offsets[SD_VERSIONS])
{
    const struct sd_regions *regions = &cursor->merge->line_regions;
    for (int version = 0; version < SD_VERSIONS; version++)
        while (cursor->merge->lines[version].starts[cursor->lines[version]] < offsets[version])
            cursor->lines[version]++;
    for (; cursor->region < regions->count; cursor->region++) {
        bool is_above = true;
        bool is_below = true;
        for (int version = 0; version < SD_VERSIONS; version++) {
            struct sd_range lines = regions->items[cursor->region].lines[version];
            is_above &= lines.end <= cursor->lines[version];
            is_below &= lines.start >= cursor->lines[version];
        }
        if (is_below)
            break;
        if (!is_above)
            return false;
    }
    return agrees_with_changes(cursor, SD_OURS) && agrees_with_changes(cursor, SD_THEIRS);
}

/* Leaves out the lines around the regions, as far as all versions and the merge have them. */
static void narrow(struct sd_region *window, const struct sd_merge *merge)
{
    const struct sd_region *first = &merge->line_regions.items[window->replaces.start];
    const struct sd_region *last = &merge->line_regions.items[window->replaces.end - 1];
    for (int at_end = 0; at_end < 2; at_end++) {
        for (;;) {
            size_t size = 0;
            for (int version = 0; version < SD_VERSIONS; version++) {
                struct sd_range lines = window->lines[version];
                if (at_end ? lines.end == last->lines[version].end
                           : lines.start == first->lines[version].start)
                    break;
                seqdiff_bytes line =
                    sd_line(&merge->lines[version], at_end ? lines.end - 1 : lines.start);
                size_t common = at_end ? sd_common_suffix(line, window->text)
                                       : sd_common_prefix(line, window->text);
                size_t left = window->text.size - common;
                if (common < line.size ||
                    (at_end && left > 0 && window->text.data[left - 1] != '\n'))
                    break;
                size = version == SD_VERSIONS - 1 ? line.size : 0;
            }
            if (size == 0)
                break;
            window->text = at_end ? sd_slice(window->text, 0, window->text.size - size)
                                  : sd_rest(window->text, size);
            for (int version = 0; version < SD_VERSIONS; version++) {
                window->lines[version].start += !at_end;
                window->lines[version].end -= (uint32_t)at_end;
            }
        }
    }
}

static bool holds_conflict(const struct sd_merge *merge, struct sd_range regions)
{
    for (uint32_t at = regions.start; at < regions.end; at++)
        if (merge->line_regions.items[at].kind == SD_CONFLICT)
            return true;
    return false;
}

/* The same for any order of the names. */
static uint64_t sum_of_names(seqdiff_bytes text)
{
    uint64_t sum = 0;
    for (seqdiff_bytes name; sd_next_name(&name, &text);)
        sum += XXH3_64bits(name.data, name.size);
    return sum;
}

/* Where git sees no conflict, the two merges should hold the same names. They do not if git takes
 * a move for a removal and an addition, and so brings back an item that the other side removed. */
static bool agrees_with_line_merge(const struct sd_region *window, const struct sd_merge *merge,
                                   seqdiff_bytes text)
{
    uint64_t sum = sum_of_names(sd_region_text(merge, window, SD_OURS));
    for (uint32_t at = window->replaces.start; at < window->replaces.end; at++) {
        const struct sd_region *region = &merge->line_regions.items[at];
        if (region->kind == SD_FROM_THEIRS)
            sum += sum_of_names(sd_region_text(merge, region, SD_THEIRS)) -
                   sum_of_names(sd_region_text(merge, region, SD_OURS));
    }
    return sum == sum_of_names(text);
}

static seqdiff_status add_window(struct sd_windows *out, struct sd_arena *keep,
                                 const struct cursor *start, const struct cursor *end,
                                 seqdiff_bytes text, struct sd_verdict verdict)
{
    struct sd_window window = {.region = {.replaces = {start->region, end->region}},
                               .verdict = verdict};

    for (int version = 0; version < SD_VERSIONS; version++)
        window.region.lines[version] =
            (struct sd_range){start->lines[version], end->lines[version]};
    if (!holds_conflict(start->merge, window.region.replaces)) {
        if (!verdict.has_failed && sd_range_size(window.region.replaces) > 0 &&
            !agrees_with_line_merge(&window.region, start->merge, text))
            verdict.reason =
                "elsewhere in the file, merging by line would repeat an item or bring one back";
        out->stray_reason = out->stray_reason ? out->stray_reason : verdict.reason;
        return SEQDIFF_OK;
    }
    char *copy = SD_ALLOC(keep, char, text.size);
    if (!copy)
        return SEQDIFF_NO_MEMORY;
    window.region.text = sd_bytes(memcpy(copy, text.data, text.size), text.size);
    narrow(&window.region, start->merge);
    return SD_PUSH(keep, *out, window) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

static seqdiff_status group_stretches(struct sd_windows *out, struct sd_arena *keep,
                                      const struct sd_merge *merge,
                                      const struct sd_stretches *stretches, seqdiff_bytes text)
{
    struct cursor start = {.merge = merge};
    struct cursor end = start;
    struct sd_verdict verdict = {0};
    size_t done = 0;
    for (uint32_t at = 0; at < stretches->count; at++) {
        const struct sd_stretch *stretch = &stretches->items[at];
        out->has_failure |= stretch->verdict.has_failed;
        sd_add_verdict(&verdict, stretch->verdict);
        if (!advance(&end, stretch->ends))
            continue;
        SD_TRY(add_window(out, keep, &start, &end, sd_slice(text, done, stretch->merged_end),
                          verdict));
        start = end;
        done = stretch->merged_end;
        verdict = (struct sd_verdict){0};
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_find_windows(struct sd_windows *out, struct sd_memory memory,
                               const struct sd_merge *merge,
                               const struct sd_outline outlines[SD_VERSIONS], bool is_generated)
{
    struct sd_buffer text = {0};
    struct sd_stretches stretches;
    *out = (struct sd_windows){0};
    seqdiff_status status = sd_merge_items(&text, &stretches, memory, outlines, is_generated);
    if (status == SEQDIFF_OK)
        status = group_stretches(out, memory.keep, merge, &stretches, sd_buffer_bytes(&text));
    sd_buffer_free(&text);
    return status;
}
