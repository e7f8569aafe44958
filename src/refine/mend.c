/* Corrects the links where the most common text is not the truest account of an edit. */
#include "refine/alignment.h"

/* How far below an extracted expression its statement is looked for. It bounds the work; most
 * stand in the next row. */
enum { MOST_ROWS_BELOW = 4 };

/* ---- Extracted and inlined expressions ----
 *
 * The chain links the longer part, which is often the expression. But to a reader the statement
 * stayed and the expression moved, so the links on the left give way to those on the right:
 *
 *     -«x = f(»load(path)«)»         -x = f(«load(path)»)
 *     +«data =» load(path)           +data = load(path)
 *     +x = f(data)                   +x = f(«data»)
 */

/* Whether a row opposite starts with all the tokens in `head`, or with three of them. */
static bool starts_like(const struct sd_alignment *alignment, int side, struct sd_range head,
                        struct sd_range row)
{
    uint32_t count = SD_MIN(sd_range_size(head), 3);
    bool has_word = false;
    for (uint32_t at = 0; at < count; at++) {
        if (row.start + at >= row.end ||
            alignment->symbols[side][head.start + at] != alignment->symbols[!side][row.start + at])
            return false;
        has_word |= alignment->tokens[side][head.start + at].is_word;
    }
    return has_word;
}

/* `first` is the first link of its row on `side`. Finds the tokens of that row and of a lower row
 * opposite that starts as it does. Returns the first link that need not make way, or NULL. */
static const struct sd_link *find_statement(struct sd_range rows[2],
                                            const struct sd_alignment *alignment,
                                            const struct sd_link *first, const struct sd_link *end,
                                            int side)
{
    rows[side] = sd_row_around(alignment, side, first->tokens[side].start);
    rows[!side] = sd_row_around(alignment, !side, first->tokens[!side].start);
    struct sd_range head = {rows[side].start, first->tokens[side].start};
    if (starts_like(alignment, side, head, rows[!side]))
        return NULL;
    const struct sd_link *next = first;
    for (int below = 0; below < MOST_ROWS_BELOW && rows[!side].end < alignment->count[!side];
         below++) {
        rows[!side] = sd_row_around(alignment, !side, rows[!side].end);
        for (; next < end && next->tokens[!side].start < rows[!side].start; next++)
            if (next->tokens[side].start >= rows[side].end)
                return NULL;
        if (!starts_like(alignment, side, head, rows[!side]))
            continue;
        for (int each = SD_OLD; next < end && each <= SD_NEW; each++)
            rows[each].end = SD_MIN(rows[each].end, next->tokens[each].start);
        return sd_range_size(rows[!side]) > 0 ? next : NULL;
    }
    return NULL;
}

seqdiff_status sd_keep_statements_in_place(struct sd_alignment *alignment)
{
    struct sd_links found = alignment->links;
    const struct sd_link *end = found.items + found.count;
    bool has_relinked = false;
    alignment->links = sd_links_for(alignment);
    if (!alignment->links.items)
        return SEQDIFF_NO_MEMORY;
    for (const struct sd_link *link = found.items; link < end;) {
        const struct sd_links *done = &alignment->links;
        const struct sd_link *next = NULL;
        struct sd_range rows[2];
        for (int side = SD_OLD; side <= SD_NEW && !next; side++)
            if (!sd_link_starts_row(alignment, link, side) &&
                (done->count == 0 || sd_link_row(alignment, &done->items[done->count - 1], side) <
                                         sd_link_row(alignment, link, side)) &&
                (done->count == 0 || sd_link_row(alignment, &done->items[done->count - 1], !side) <
                                         sd_link_row(alignment, link, !side)))
                next = find_statement(rows, alignment, link, end, side);
        if (next) {
            SD_TRY(sd_try_chain(alignment, rows));
            has_relinked = true;
            link = next;
        } else {
            alignment->links.items[alignment->links.count++] = *link++;
        }
    }
    return has_relinked ? sd_cut_links_at_rows(alignment) : SEQDIFF_OK;
}

/* ---- Lines that passed a bracket ----
 *
 * A group leaves out its common lines, so these two rows seem to be in the same place. Were they
 * faint, nothing would show that the call has left its block:
 *
 *     -    unlock();
 *      }
 *     +unlock();
 */

/* Counts the bracket lines of one side of a group, from top to bottom. */
struct bracket_count {
    uint32_t line, row;
    uint32_t common; /* among the common lines so far */
};

/* Goes on to a row, and returns how many bracket lines of any kind it passed. */
static uint32_t pass_lines(struct bracket_count *count, const struct sd_alignment *alignment,
                           int side, uint32_t row)
{
    const struct sd_row *rows = alignment->block.rows[side];
    uint32_t passed = 0;
    for (; count->line < rows[row].line; count->line++) {
        bool is_row = rows[count->row].line == count->line;
        seqdiff_bytes text =
            sd_trim(sd_line(&alignment->spacing->diffs[side]->lines[side], count->line));
        bool is_bracket = text.size > 0 && (sd_bracket(text.data[0]) != 0 ||
                                            sd_bracket(text.data[text.size - 1]) > 0);
        passed += is_bracket;
        count->common += is_bracket && !is_row;
        count->row += is_row;
    }
    return passed;
}

static bool is_whole_row(const struct sd_alignment *alignment, const struct sd_link *link)
{
    return link->kind == SD_LINK_EQUAL && sd_link_starts_row(alignment, link, SD_OLD) &&
           sd_link_starts_row(alignment, link, SD_NEW) &&
           sd_link_ends_row(alignment, link, SD_OLD) && sd_link_ends_row(alignment, link, SD_NEW);
}

/* The line diff often pairs a bracket with the wrong one of its kind. Then the other side passes a
 * changed bracket line instead, and the rows have kept their place. */
void sd_drop_displaced(struct sd_alignment *alignment, const struct sd_range group_lines[2])
{
    struct bracket_count counts[2] = {{.line = group_lines[SD_OLD].start},
                                      {.line = group_lines[SD_NEW].start}};
    bool is_displaced = false;
    for (uint32_t at = 0; at < alignment->links.count; at++) {
        struct sd_link *link = &alignment->links.items[at];
        int64_t lead = (int64_t)counts[SD_OLD].common - counts[SD_NEW].common;
        uint32_t passed[2];
        for (int side = SD_OLD; side <= SD_NEW; side++)
            passed[side] =
                pass_lines(&counts[side], alignment, side, sd_link_row(alignment, link, side));
        int64_t new_lead = (int64_t)counts[SD_OLD].common - counts[SD_NEW].common;
        if (new_lead != lead) {
            int ahead = new_lead > lead ? SD_OLD : SD_NEW;
            is_displaced = new_lead != 0 && passed[ahead] > passed[!ahead];
        }
        link->dropped = is_displaced && is_whole_row(alignment, link);
    }
    sd_links_remove_dropped(&alignment->links);
}

/* ---- Line breaks with a meaning ----
 *
 *     -// check first                -rm -rf /tmp/
 *     -verify(user);                 -build
 *     +// check first «verify(user);»    +rm -rf /tmp/«build»
 *
 * Where a blank took the place of the break, marks.c marks that instead. */

/* Drops the links from `link` on, up to a token of one side. */
static void drop_until(struct sd_alignment *alignment, struct sd_link *link, int side, uint32_t end)
{
    for (; link < alignment->links.items + alignment->links.count && link->tokens[side].start < end;
         link++) {
        uint32_t count = end - link->tokens[side].start;
        link->dropped = link->kind != SD_LINK_EQUAL || link->tokens[side].end <= end;
        for (int each = SD_OLD; !link->dropped && each <= SD_NEW; each++)
            link->tokens[each].start += count;
    }
}

void sd_drop_after_breaks(struct sd_alignment *alignment)
{
    for (uint32_t at = 1; at < alignment->links.count; at++) {
        struct sd_link *link = &alignment->links.items[at];
        bool old_breaks =
            sd_link_row(alignment, link - 1, SD_OLD) < sd_link_row(alignment, link, SD_OLD);
        bool new_breaks =
            sd_link_row(alignment, link - 1, SD_NEW) < sd_link_row(alignment, link, SD_NEW);
        if (old_breaks == new_breaks || link->dropped)
            continue;
        int broken = old_breaks ? SD_OLD : SD_NEW;
        struct sd_space spaces[2];
        for (int side = SD_OLD; side <= SD_NEW; side++)
            spaces[side] = sd_space_between(alignment, side, link[-1].tokens[side].end - 1,
                                            link->tokens[side].start);
        uint32_t end = link->tokens[broken].start;
        if (sd_judge_break(alignment->spacing, spaces) == SD_BREAK_ENDS_COMMENT) {
            end = sd_row_around(alignment, broken, end).end;
        } else if (spaces[!broken].start.at == spaces[!broken].end.at &&
                   sd_spacing_matters(alignment->spacing, spaces)) {
            for (end++; alignment->tokens[broken][end].seam > SD_SEAM_SPACE;)
                end++;
        }
        drop_until(alignment, link, broken, end);
    }
    sd_links_remove_dropped(&alignment->links);
}
