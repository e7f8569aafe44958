#include "refine/refine.h"

#include "refine/copies.h"
#include "refine/groups.h"
#include "refine/moved_spans.h"
#include "refine/moves.h"

/* Copies the rows of a group's changes into one block. */
static seqdiff_status gather_rows(struct sd_block *out, const struct sd_change *first,
                                  const struct sd_change *end, struct sd_arena *scratch)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        out->count[side] = 0;
        out->rows[side] =
            SD_ALLOC(scratch, struct sd_row, end[-1].lines[side].end - first->lines[side].start);
        if (!out->rows[side])
            return SEQDIFF_NO_MEMORY;
        for (const struct sd_change *change = first; change < end; change++)
            for (uint32_t at = 0; at < sd_range_size(change->lines[side]); at++)
                out->rows[side][out->count[side]++] = change->rows[side][at];
    }
    return SEQDIFF_OK;
}

/* Copies them back. A row keeps its partner only if that is in the same change. */
static void scatter_rows(const struct sd_block *block, const struct sd_change *first,
                         const struct sd_change *end)
{
    uint32_t done[2] = {0, 0};
    for (const struct sd_change *change = first; change < end; change++) {
        struct sd_block own = sd_change_block(change);
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            for (uint32_t at = 0; at < own.count[side]; at++) {
                struct sd_row row = block->rows[side][done[side] + at];
                bool is_near = row.partner >= done[!side] && row.partner != SD_NONE &&
                               row.partner - done[!side] < own.count[!side];
                row.partner = is_near ? row.partner - done[!side] : SD_NONE;
                own.rows[side][at] = row;
            }
        }
        done[SD_OLD] += own.count[SD_OLD];
        done[SD_NEW] += own.count[SD_NEW];
    }
}

static seqdiff_status refine_group(struct sd_comparison comparison, const struct sd_change *first,
                                   const struct sd_change *end)
{
    if (first + 1 == end) {
        comparison.block = sd_change_block(first);
        return sd_compare_block(comparison);
    }
    struct sd_arena *scratch = comparison.spacing->memory.scratch;
    struct sd_arena_mark mark = sd_arena_mark(scratch);
    struct sd_range lines[2] = {{first->lines[SD_OLD].start, end[-1].lines[SD_OLD].end},
                                {first->lines[SD_NEW].start, end[-1].lines[SD_NEW].end}};
    comparison.group_lines = lines;
    SD_TRY(gather_rows(&comparison.block, first, end, scratch));
    SD_TRY(sd_compare_block(comparison));
    scatter_rows(&comparison.block, first, end);
    sd_arena_release(scratch, mark);
    return SEQDIFF_OK;
}

seqdiff_status sd_diff_refine(struct sd_diff *diff, struct sd_memory memory, enum sd_grain grain)
{
    if (grain == SD_GRAIN_NONE)
        return SEQDIFF_OK;
    if (!diff->follows_moves)
        sd_find_groups(diff);
    struct sd_spacing spacing = sd_spacing_of(diff, memory);
    struct sd_comparison comparison = {
        .grain = grain, .spacing = &spacing, .expects_moves = diff->follows_moves};
    for (uint32_t at = 0, end; at < diff->changes.count; at = end) {
        end = sd_group_end(diff, at);
        SD_TRY(refine_group(comparison, diff->changes.items + at, diff->changes.items + end));
    }
    /* In a table, a value that went to another cell has changed: only whole rows can move. */
    if (!diff->follows_moves || sd_language_is(diff->language, SD_FILE_TABLE))
        return SEQDIFF_OK;
    SD_TRY(sd_find_moved_spans(diff, memory, grain));
    return sd_find_copies(diff, memory);
}

seqdiff_status sd_refine_file(struct sd_diff *diff, struct sd_moves *moves, struct sd_memory memory,
                              enum sd_grain grain)
{
    if (moves)
        SD_TRY(sd_find_moves(moves, &diff, 1, memory, grain));
    return sd_diff_refine(diff, memory, grain);
}

/* Makes the rows the lines of a text of their own. */
static seqdiff_status join_rows(struct sd_lines *out, struct sd_row *rows, uint32_t count,
                                struct sd_arena *scratch)
{
    size_t size = 0;
    for (uint32_t at = 0; at < count; at++)
        size += rows[at].text.size;
    if (size > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    char *text = SD_ALLOC(scratch, char, size);
    uint32_t *starts = SD_ALLOC(scratch, uint32_t, (size_t)count + 1);
    if (!text || !starts)
        return SEQDIFF_NO_MEMORY;
    starts[0] = 0;
    for (uint32_t at = 0; at < count; at++) {
        memcpy(text + starts[at], rows[at].text.data, rows[at].text.size);
        starts[at + 1] = starts[at] + (uint32_t)rows[at].text.size;
        rows[at].line = at;
    }
    *out = (struct sd_lines){text, starts, count};
    return SEQDIFF_OK;
}

seqdiff_status sd_refine(struct sd_block block, struct sd_memory memory, enum sd_grain grain)
{
    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    struct sd_diff diff = {0};
    for (int side = SD_OLD; side <= SD_NEW; side++)
        SD_TRY(join_rows(&diff.lines[side], block.rows[side], block.count[side], memory.scratch));
    struct sd_spacing spacing = sd_spacing_of(&diff, memory);
    SD_TRY(sd_compare_block(
        (struct sd_comparison){.block = block, .grain = grain, .spacing = &spacing}));
    sd_arena_release(memory.scratch, mark);
    return SEQDIFF_OK;
}
