/* Where several copies of some lines were folded into one, or one became several, only one copy has
 * a counterpart to itself. The others moved just as much, and are shown so, as in git:
 *
 *     -close_all_files(table);     moved
 *     ...
 *     -close_all_files(table);     a copy: moved too
 *     ...
 *     +close_all_files(table);     moved
 *
 * Only whole, unedited lines count, since the one line opposite cannot be marked for each copy. */
#include "refine/copies.h"

#include "refine/moves.h"
#include "refine/spacing.h"
#include "text/intern.h"
#include "text/tokens.h"

enum {
    /* One repeated line is more often an idiom than a copy: it costs the token score. */
    FEWEST_ROWS = 2,
    MOST_CANDIDATES = 4, /* for one row, so that the work stays linear */
};

/* A changed row, and the rest of its change. */
struct original {
    const struct sd_row *row, *end;
    uint32_t next; /* with the same text, or SD_NONE */
};

/* The changed rows of one side, by their text without its indent. */
struct originals {
    struct sd_interner texts;
    uint32_t *first; /* by symbol */
    struct original *items;
};

static seqdiff_bytes key_of(const struct sd_row *row)
{
    return sd_rest(sd_line_content(row->text), sd_indent_size(row->text));
}

static bool is_unexplained(const struct sd_row *row)
{
    return row->look == SEQDIFF_PLAIN && row->move == 0;
}

static seqdiff_status list_originals(struct originals *out, const struct sd_diff *diff, int side,
                                     struct sd_arena *scratch)
{
    uint32_t count = 0;
    for (uint32_t at = 0; at < diff->changes.count; at++)
        count += sd_range_size(diff->changes.items[at].lines[side]);
    SD_TRY(sd_interner_init(&out->texts, scratch, count));
    out->first = SD_ALLOC(scratch, uint32_t, (size_t)count + 1);
    out->items = SD_ALLOC(scratch, struct original, count);
    if (!out->first || !out->items)
        return SEQDIFF_NO_MEMORY;
    memset(out->first, 0xff, ((size_t)count + 1) * sizeof(*out->first));
    count = 0;
    for (uint32_t at = 0; at < diff->changes.count; at++) {
        struct sd_block block = sd_change_block(&diff->changes.items[at]);
        const struct sd_row *end = block.rows[side] + block.count[side];
        for (const struct sd_row *row = block.rows[side]; end - row >= FEWEST_ROWS; row++) {
            uint32_t *first = &out->first[sd_intern(&out->texts, key_of(row))];
            out->items[count] = (struct original){row, end, *first};
            *first = count++;
        }
    }
    return SEQDIFF_OK;
}

/* How many rows, from `row` on, repeat those from the original on. 0 if too few to tell. */
static uint32_t count_copied_rows(const struct sd_row *row, const struct sd_row *end,
                                  const struct original *original, int side,
                                  struct sd_spacing *spacing)
{
    spacing->first_lines[side] = row->line;
    spacing->first_lines[!side] = original->row->line;
    uint32_t count = 0;
    uint32_t solid_count = 0;
    uint32_t letters = 0;
    for (const struct sd_row *twin = original->row; row < end && twin < original->end;
         row++, twin++) {
        uint32_t lines[2];
        lines[side] = row->line;
        lines[!side] = twin->line;
        if (!is_unexplained(row) || !sd_equal(key_of(row), key_of(twin)) ||
            (count > 0 && key_of(row).size > 0 && sd_indent_matters(spacing, lines)))
            break;
        count++;
        solid_count += key_of(row).size > 0;
        letters += letters < SD_FEWEST_MOVED_LETTERS ? sd_count_letters(row->text) : 0;
    }
    return solid_count >= FEWEST_ROWS && letters >= SD_FEWEST_MOVED_LETTERS ? count : 0;
}

static seqdiff_status show_as_moved(struct sd_row *rows, uint32_t count, uint32_t first_line,
                                    struct sd_arena *keep)
{
    struct sd_moved_span *spans = SD_ALLOC(keep, struct sd_moved_span, count);
    if (!spans)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < count; at++) {
        if (key_of(&rows[at]).size == 0)
            continue;
        spans[at] = (struct sd_moved_span){{0, (uint32_t)sd_line_content(rows[at].text).size},
                                           first_line + at};
        rows[at].moved = &spans[at];
        rows[at].moved_count = 1;
        rows[at].look = SEQDIFF_FAINT;
    }
    return SEQDIFF_OK;
}

static seqdiff_status show_copies(struct sd_block block, int side,
                                  const struct originals *originals, struct sd_spacing *spacing)
{
    struct sd_row *end = block.rows[side] + block.count[side];
    for (struct sd_row *row = block.rows[side]; end - row >= FEWEST_ROWS;) {
        uint32_t longest = 0;
        uint32_t line = 0;
        uint32_t at = is_unexplained(row) && is_unexplained(row + 1) && key_of(row).size > 0
                          ? originals->first[sd_interner_find(&originals->texts, key_of(row))]
                          : SD_NONE;
        for (int tries = 0; at != SD_NONE && tries < MOST_CANDIDATES; tries++) {
            const struct original *original = &originals->items[at];
            uint32_t count = count_copied_rows(row, end, original, side, spacing);
            line = count > longest ? original->row->line : line;
            longest = SD_MAX(longest, count);
            at = original->next;
        }
        if (longest > 0)
            SD_TRY(show_as_moved(row, longest, line, spacing->memory.keep));
        row += SD_MAX(longest, 1);
    }
    return spacing->status;
}

static bool may_have_copies(const struct sd_diff *diff, int side)
{
    for (uint32_t at = 0; at < diff->changes.count; at++) {
        struct sd_block block = sd_change_block(&diff->changes.items[at]);
        for (uint32_t row = 1; row < block.count[side]; row++)
            if (is_unexplained(&block.rows[side][row - 1]) &&
                is_unexplained(&block.rows[side][row]))
                return true;
    }
    return false;
}

seqdiff_status sd_find_copies(struct sd_diff *diff, struct sd_memory memory)
{
    struct sd_spacing spacing = sd_spacing_of(diff, memory);
    spacing.is_move = true;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (!may_have_copies(diff, side))
            continue;
        struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
        struct originals originals;
        SD_TRY(list_originals(&originals, diff, !side, memory.scratch));
        for (uint32_t at = 0; originals.texts.count > 0 && at < diff->changes.count; at++)
            SD_TRY(
                show_copies(sd_change_block(&diff->changes.items[at]), side, &originals, &spacing));
        sd_arena_release(memory.scratch, mark);
    }
    return SEQDIFF_OK;
}
