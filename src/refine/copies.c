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

#include "text/intern.h"
#include "text/tokens.h"

enum { FEWEST_LETTERS = 20, FEWEST_ROWS = 2 };

/* The changed lines of one side, by their text without its indent. */
struct originals {
    struct sd_interner texts;
    uint32_t *lines; /* by symbol */
};

static seqdiff_bytes key_of(const struct sd_row *row)
{
    return sd_rest(sd_line_content(row->text), sd_indent_size(row->text));
}

static seqdiff_status list_originals(struct originals *out, const struct sd_diff *diff, int side,
                                     struct sd_arena *scratch)
{
    uint32_t count = 0;
    for (uint32_t at = 0; at < diff->changes.count; at++)
        count += sd_range_size(diff->changes.items[at].lines[side]);
    SD_TRY(sd_interner_init(&out->texts, scratch, count));
    out->lines = SD_ALLOC(scratch, uint32_t, count);
    if (!out->lines)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; count > 0 && at < diff->changes.count; at++) {
        struct sd_block block = sd_change_block(&diff->changes.items[at]);
        for (struct sd_row *row = block.rows[side]; row < block.rows[side] + block.count[side];
             row++)
            out->lines[sd_intern(&out->texts, key_of(row))] = row->line;
    }
    return SEQDIFF_OK;
}

/* The line opposite that a row is a copy of, or SD_NONE. */
static uint32_t original_of(const struct sd_row *row, const struct originals *originals)
{
    if (row->look != SEQDIFF_PLAIN || row->move > 0 || key_of(row).size == 0)
        return SD_NONE;
    uint32_t symbol = sd_interner_find(&originals->texts, key_of(row));
    return symbol < originals->texts.count ? originals->lines[symbol] : SD_NONE;
}

static seqdiff_status show_copies(struct sd_row *rows, uint32_t count,
                                  const struct originals *originals, struct sd_arena *keep)
{
    for (uint32_t first = 0, end; first < count; first = end + 1) {
        uint32_t letters = 0;
        for (end = first; end < count && original_of(&rows[end], originals) != SD_NONE; end++)
            letters += sd_count_letters(rows[end].text);
        for (struct sd_row *row = rows + first;
             letters >= FEWEST_LETTERS && end - first >= FEWEST_ROWS && row < rows + end; row++) {
            struct sd_moved_span *span = SD_ALLOC(keep, struct sd_moved_span, 1);
            if (!span)
                return SEQDIFF_NO_MEMORY;
            *span = (struct sd_moved_span){{0, (uint32_t)sd_line_content(row->text).size},
                                           original_of(row, originals)};
            row->moved = span;
            row->moved_count = 1;
            row->look = SEQDIFF_FAINT;
        }
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_find_copies(struct sd_diff *diff, struct sd_memory memory)
{
    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    struct originals originals[2];
    SD_TRY(list_originals(&originals[SD_OLD], diff, SD_OLD, memory.scratch));
    SD_TRY(list_originals(&originals[SD_NEW], diff, SD_NEW, memory.scratch));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        for (uint32_t at = 0; originals[!side].texts.count > 0 && at < diff->changes.count; at++) {
            struct sd_block block = sd_change_block(&diff->changes.items[at]);
            SD_TRY(
                show_copies(block.rows[side], block.count[side], &originals[!side], memory.keep));
        }
    }
    sd_arena_release(memory.scratch, mark);
    return SEQDIFF_OK;
}
