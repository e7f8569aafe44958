/* Drops the links between lines that have little to do with each other. The chain search takes any
 * run that pays for its edges, so it finds something in almost any two lines:
 *
 *     -«free»(«old_entry»);            -free(old_entry);
 *     +«log_error»(«"no room"»);       +log_error("no room");
 *
 * The left says that a call was edited; the plain lines on the right are both truer and easier to
 * read. So the links are cut at line ends and gathered into bonds, one for each pair of rows, and a
 * bond stays or goes as a whole. Here it holds 3 of 16 and of 20 bytes, and no word, so it goes. */
#include "refine/alignment.h"

/* These were tuned on the highlight score and the token score: see docs/scores.md. */
enum {
    /* Two lines with a whole name in common are related if links cover this share of each, or of
     * either if neither has a link to another line, */
    RELATED_PERCENT = 30,
    /* or if what they have in common is this share of either. */
    HELD_PERCENT = 45,
    /* A run of this many bytes is no accident, however long the lines. */
    TELLING_BYTES = 14,
    /* A hash says no more than a long word, so it counts as this many bytes of its line. */
    HEAVIEST_TOKEN = 16,
    /* With this many words of its own, a line says something apart from its boilerplate, */
    FEWEST_OWN_WORDS = 3,
    /* which is text that it shares with a line this near. */
    BOILERPLATE_REACH = 2,
    MOST_BYTES_SEARCHED = 1024, /* of such a line, so that the work stays linear */
};

static const struct sd_token *first_token(const struct sd_alignment *alignment,
                                          const struct sd_link *link, int side)
{
    return &alignment->tokens[side][link->tokens[side].start];
}

/* In bytes, but an emoji counts no more than a comma. */
static uint32_t token_size(const struct sd_token *token)
{
    return token->is_word * (token->end - token->start - 1) + 1;
}

/* Takes the tokens up to the next line break on either side off the front of `rest`. */
static struct sd_link cut_off_first_row(struct sd_link *rest, const struct sd_alignment *alignment)
{
    const struct sd_token *older = first_token(alignment, rest, SD_OLD);
    const struct sd_token *newer = first_token(alignment, rest, SD_NEW);
    struct sd_link piece = *rest;
    if (rest->kind != SD_LINK_EQUAL) {
        piece.size = rest->kind == SD_LINK_RESPELLED ? piece.head + piece.tail : token_size(older);
        piece.has_word = true;
    } else {
        uint32_t count = 0;
        piece.size = 0;
        do {
            piece.size += token_size(&older[count]);
            piece.has_word |= older[count].is_word;
            count++;
        } while (count < sd_range_size(rest->tokens[SD_OLD]) && older[count].seam != SD_SEAM_LINE &&
                 newer[count].seam != SD_SEAM_LINE);
        for (int side = SD_OLD; side <= SD_NEW; side++)
            piece.tokens[side].end = piece.tokens[side].start + count;
    }
    for (int side = SD_OLD; side <= SD_NEW; side++)
        rest->tokens[side].start = piece.tokens[side].end;
    return piece;
}

seqdiff_status sd_cut_links_at_rows(struct sd_alignment *alignment)
{
    struct sd_links pieces = sd_links_for(alignment);
    if (!pieces.items)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < alignment->links.count; at++)
        for (struct sd_link rest = alignment->links.items[at]; sd_range_size(rest.tokens[SD_OLD]);)
            pieces.items[pieces.count++] = cut_off_first_row(&rest, alignment);
    alignment->links = pieces;
    return SEQDIFF_OK;
}

/* Whether a link takes up where the one before left off, within a line of at least one side. */
static bool runs_on(const struct sd_alignment *alignment, const struct sd_link *link)
{
    return link[-1].tokens[SD_OLD].end == link->tokens[SD_OLD].start &&
           link[-1].tokens[SD_NEW].end == link->tokens[SD_NEW].start &&
           !(sd_link_starts_row(alignment, link, SD_OLD) &&
             sd_link_starts_row(alignment, link, SD_NEW));
}

static void find_telling_runs(struct sd_alignment *alignment)
{
    struct sd_link *end = alignment->links.items + alignment->links.count;
    for (struct sd_link *first = alignment->links.items, *next; first < end;) {
        uint32_t size = first->size;
        for (next = first + 1; next < end && runs_on(alignment, next); next++)
            size += next->size;
        for (; first < next; first++)
            first->telling = size >= TELLING_BYTES;
    }
}

struct row_size {
    struct sd_range tokens;
    uint32_t whole, linked; /* bytes of those */
    uint32_t weight;        /* as `whole`, with no token above HEAVIEST_TOKEN */
};

/* The links between one old row and one new row. */
struct bond {
    struct sd_link *first, *end;
    const struct row_size *rows[2];
    uint32_t size;
    bool has_word, telling;
};

static struct bond bond_from(struct sd_link *first, const struct sd_alignment *alignment,
                             struct row_size *const rows[2])
{
    const struct sd_link *end = alignment->links.items + alignment->links.count;
    uint32_t older = sd_link_row(alignment, first, SD_OLD);
    uint32_t newer = sd_link_row(alignment, first, SD_NEW);
    struct bond bond = {first, first, {&rows[SD_OLD][older], &rows[SD_NEW][newer]},
                        0,     false, false};
    for (; bond.end < end && sd_link_row(alignment, bond.end, SD_OLD) == older &&
           sd_link_row(alignment, bond.end, SD_NEW) == newer;
         bond.end++) {
        bond.size += bond.end->size;
        bond.has_word |= bond.end->has_word;
        bond.telling |= bond.end->telling;
    }
    return bond;
}

static bool covers(uint32_t bytes, uint32_t percent, const struct row_size *row)
{
    return 100 * (uint64_t)bytes >= (uint64_t)percent * row->weight;
}

static bool are_both_linked(const struct bond *bond, uint32_t percent)
{
    return covers(bond->rows[SD_OLD]->linked, percent, bond->rows[SD_OLD]) &&
           covers(bond->rows[SD_NEW]->linked, percent, bond->rows[SD_NEW]);
}

/* Whether two links are in one line that is mostly linked, and in adjacent lines opposite it. */
static bool straddle_break(const struct sd_alignment *alignment, const struct bond *bond,
                           const struct sd_link *left)
{
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (sd_link_row(alignment, left, side) == sd_link_row(alignment, left + 1, side) &&
            sd_link_row(alignment, left, !side) + 1 == sd_link_row(alignment, left + 1, !side))
            return covers(bond->rows[side]->linked, HELD_PERCENT, bond->rows[side]);
    return false;
}

/* Whether the line above the link's, on either side, ends as the link does. */
static bool ends_like_row_above(const struct sd_alignment *alignment, const struct sd_link *link)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (sd_link_row(alignment, link - 1, side) == sd_link_row(alignment, link, side))
            continue;
        uint32_t end = link[-1].tokens[side].end;
        while (alignment->tokens[side][end].seam != SD_SEAM_LINE)
            end++;
        const uint32_t *symbols = alignment->symbols[side];
        return end > link[-1].tokens[side].end &&
               symbols[end - 1] == symbols[link->tokens[side].end - 1];
    }
    return false;
}

/* Whether the bond is one end of a line that the other side has broken in two, as the `);` after
 * an argument that was added on a line of its own. */
static bool is_end_of_broken_row(const struct sd_alignment *alignment, const struct bond *bond)
{
    const struct sd_links *links = &alignment->links;
    const struct sd_link *first = bond->first;
    const struct sd_link *last = bond->end - 1;
    if (bond->size < 2 && !bond->has_word)
        return false;
    return (first > links->items && sd_link_ends_row(alignment, last, SD_OLD) &&
            sd_link_ends_row(alignment, last, SD_NEW) &&
            straddle_break(alignment, bond, first - 1) && !ends_like_row_above(alignment, first)) ||
           (bond->end < links->items + links->count &&
            sd_link_starts_row(alignment, first, SD_OLD) &&
            sd_link_starts_row(alignment, first, SD_NEW) && straddle_break(alignment, bond, last));
}

/* The words of a bond's row that are in none of its links. Only those after a blank count, so that
 * the pieces of a name, a version or a hash do not. */
static uint32_t count_own_words(const struct sd_alignment *alignment, const struct bond *bond,
                                int side)
{
    const struct sd_token *tokens = alignment->tokens[side];
    uint32_t count = 0;
    uint32_t at = bond->rows[side]->tokens.start;
    for (const struct sd_link *link = bond->first; link <= bond->end; link++) {
        uint32_t end = link < bond->end ? link->tokens[side].start : bond->rows[side]->tokens.end;
        for (; at < end; at++)
            count += tokens[at].is_word && tokens[at].seam <= SD_SEAM_SPACE;
        at = link < bond->end ? link->tokens[side].end : at;
    }
    return count;
}

static bool is_repeated_nearby(const struct sd_alignment *alignment, const struct sd_link *link,
                               int side, seqdiff_bytes text)
{
    const struct sd_lines *lines = &alignment->spacing->diffs[side]->lines[side];
    uint32_t own = alignment->block.rows[side][sd_link_row(alignment, link, side)].line;
    for (uint32_t line = own - SD_MIN(own, BOILERPLATE_REACH);
         line <= own + BOILERPLATE_REACH && line < lines->count; line++) {
        seqdiff_bytes near = sd_line(lines, line);
        near.size = SD_MIN(near.size, MOST_BYTES_SEARCHED);
        if (line != own && sd_find(near, text) < near.size)
            return true;
    }
    return false;
}

/* Only the middle is looked for, since chance may have added a word at either end. */
static bool is_boilerplate(const struct sd_alignment *alignment, const struct sd_link *link)
{
    seqdiff_bytes text = sd_tokens_text(alignment, SD_OLD, link->tokens[SD_OLD]);
    if (text.size < TELLING_BYTES || link->kind != SD_LINK_EQUAL)
        return false;
    seqdiff_bytes middle =
        sd_slice(text, (text.size - TELLING_BYTES) / 2, (text.size + TELLING_BYTES) / 2);
    /* A text of unknown language may be code, where a repeated form is no boilerplate. */
    return sd_contains(text, "://") || (sd_spacing_language(alignment->spacing) &&
                                        (is_repeated_nearby(alignment, link, SD_OLD, middle) ||
                                         is_repeated_nearby(alignment, link, SD_NEW, middle)));
}

/* Whether the rows are entries of one list, alike in their form but not in what they say:
 *
 *     - Fix a crash on exit (https://example.org/issues/12)
 *     - Add a dark theme (https://example.org/issues/97)
 *
 * In code, the form is the statement, and is worth keeping. */
static bool share_only_boilerplate(const struct sd_alignment *alignment, const struct bond *bond)
{
    if (sd_language_is(sd_spacing_language(alignment->spacing), SD_FILE_CODE))
        return false;
    uint32_t unlinked = UINT32_MAX;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        unlinked = SD_MIN(unlinked, bond->rows[side]->whole - bond->size);
        if (bond->rows[side]->linked > bond->size ||
            count_own_words(alignment, bond, side) < FEWEST_OWN_WORDS)
            return false;
    }
    uint64_t shared = 0;
    bool has_boilerplate = false;
    for (const struct sd_link *link = bond->first; link < bond->end; link++) {
        if (is_boilerplate(alignment, link))
            has_boilerplate = true;
        else if (link->has_word)
            shared += link->size;
    }
    return has_boilerplate && 100 * shared < RELATED_PERCENT * (shared + unlinked);
}

/* As `id=` and a long number: however little the rest is, it is all there is besides. */
static bool differ_in_one_token(const struct bond *bond)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        uint32_t unlinked = sd_range_size(bond->rows[side]->tokens);
        for (const struct sd_link *link = bond->first; link < bond->end; link++)
            unlinked -= sd_range_size(link->tokens[side]);
        if (unlinked != 1)
            return false;
    }
    return true;
}

/* Whether the bond holds a name that is whole on both sides. `Class` is not, in getClass. */
static bool has_whole_name(const struct sd_alignment *alignment, const struct bond *bond)
{
    for (const struct sd_link *link = bond->first; link < bond->end; link++) {
        if (link->kind != SD_LINK_EQUAL)
            continue;
        const struct sd_token *older = first_token(alignment, link, SD_OLD);
        const struct sd_token *newer = first_token(alignment, link, SD_NEW);
        bool is_whole = false;
        bool has_word = false;
        for (uint32_t at = 0; at <= sd_range_size(link->tokens[SD_OLD]); at++) {
            bool is_edge = older[at].seam != SD_SEAM_IN_WORD && newer[at].seam != SD_SEAM_IN_WORD;
            if (is_edge && is_whole && has_word)
                return true;
            is_whole |= is_edge;
            has_word = (has_word && !is_edge) || older[at].is_word;
        }
    }
    return false;
}

static bool share_enough(const struct sd_alignment *alignment, const struct bond *bond)
{
    if (bond->telling || is_end_of_broken_row(alignment, bond))
        return true;
    if (!bond->has_word || !has_whole_name(alignment, bond))
        return are_both_linked(bond, HELD_PERCENT) || (bond->has_word && differ_in_one_token(bond));
    const struct row_size *older = bond->rows[SD_OLD];
    const struct row_size *newer = bond->rows[SD_NEW];
    bool exclusive = older->linked == bond->size && newer->linked == bond->size;
    uint32_t percent = exclusive ? RELATED_PERCENT : HELD_PERCENT;
    return are_both_linked(bond, RELATED_PERCENT) || covers(bond->size, percent, older) ||
           covers(bond->size, percent, newer) || differ_in_one_token(bond);
}

static bool are_related(const struct sd_alignment *alignment, const struct bond *bond)
{
    return share_enough(alignment, bond) && !share_only_boilerplate(alignment, bond);
}

/* Measures the rows that have links; no other is looked at. */
static void measure_rows(struct row_size *rows, const struct sd_alignment *alignment, int side)
{
    const struct sd_token *tokens = alignment->tokens[side];
    struct row_size *row = NULL;
    for (uint32_t at = 0; at < alignment->links.count; at++) {
        const struct sd_link *link = &alignment->links.items[at];
        if (!row || link->tokens[side].start >= row->tokens.end) {
            row = &rows[sd_link_row(alignment, link, side)];
            row->linked = 0;
        }
        if (row->whole == 0) {
            row->tokens = sd_row_around(alignment, side, link->tokens[side].start);
            uint32_t whole = 0;
            uint32_t weight = 0;
            for (uint32_t token = row->tokens.start; token < row->tokens.end; token++) {
                whole += token_size(&tokens[token]);
                weight += SD_MIN(token_size(&tokens[token]), (uint32_t)HEAVIEST_TOKEN);
            }
            row->weight = weight;
            row->whole = whole;
        }
        row->linked += link->size;
    }
}

static void drop_links_between_strangers(struct sd_alignment *alignment, struct row_size *rows[2])
{
    measure_rows(rows[SD_OLD], alignment, SD_OLD);
    measure_rows(rows[SD_NEW], alignment, SD_NEW);
    struct sd_links *links = &alignment->links;
    for (struct sd_link *link = links->items; link < links->items + links->count;) {
        struct bond bond = bond_from(link, alignment, rows);
        for (bool related = are_related(alignment, &bond); link < bond.end; link++)
            link->dropped = !related;
    }
    sd_links_remove_dropped(links);
}

/* Links what the rows of `link` have in common in a gap before it, or after it. */
static seqdiff_status chain_beside(struct sd_alignment *alignment, const struct sd_link *link,
                                   const struct sd_link *neighbour, bool after)
{
    struct sd_range gap[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        const struct sd_token *tokens = alignment->tokens[side];
        if (neighbour &&
            sd_link_row(alignment, neighbour, side) == sd_link_row(alignment, link, side))
            return SEQDIFF_OK;
        gap[side].start = gap[side].end = after ? link->tokens[side].end : link->tokens[side].start;
        while (after && tokens[gap[side].end].seam != SD_SEAM_LINE)
            gap[side].end++;
        while (!after && tokens[gap[side].start].seam != SD_SEAM_LINE)
            gap[side].start--;
    }
    return sd_try_chain(alignment, gap);
}

/* The dropped links may have held tokens that two related rows have in common. */
static seqdiff_status relink_row_ends(struct sd_alignment *alignment)
{
    struct sd_links kept = alignment->links;
    alignment->links = sd_links_for(alignment);
    if (!alignment->links.items)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < kept.count; at++) {
        const struct sd_link *link = &kept.items[at];
        SD_TRY(chain_beside(alignment, link, at > 0 ? link - 1 : NULL, false));
        alignment->links.items[alignment->links.count++] = *link;
        SD_TRY(chain_beside(alignment, link, at + 1 < kept.count ? link + 1 : NULL, true));
    }
    return sd_cut_links_at_rows(alignment);
}

seqdiff_status sd_drop_unrelated(struct sd_alignment *alignment)
{
    struct row_size *rows[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        rows[side] =
            SD_ALLOC_ZEROED(alignment->work.scratch, struct row_size, alignment->block.count[side]);
        if (!rows[side])
            return SEQDIFF_NO_MEMORY;
    }
    find_telling_runs(alignment);
    uint32_t count = alignment->links.count;
    drop_links_between_strangers(alignment, rows);
    if (alignment->links.count == count)
        return SEQDIFF_OK;
    /* A line may have seemed related only through links that are now gone. */
    drop_links_between_strangers(alignment, rows);
    return relink_row_ends(alignment);
}
