/* Drops links: those between lines that have little to do with each other, and those that would
 * chop a line into more marks than the eye takes in. */
#include "refine/alignment.h"

enum {
    /* Two lines with a word in common are related if links cover this share of each, or of
     * either if neither has a link to another line, */
    RELATED_PERCENT = 30,
    /* or if what they have in common is this share of either. */
    HELD_PERCENT = 45,
    /* A run of this many bytes is no accident, however long the lines. */
    TELLING_BYTES = 14,
    MOST_MARKS = 4,
    /* On a line with more marks, unmarked stretches up to this size may be marked too. */
    SMALLEST_ISLAND = 3,
    LARGEST_ISLAND = 24,
};

static const struct sd_token *first_token(const struct sd_alignment *alignment,
                                          const struct sd_link *link, int side)
{
    return &alignment->tokens[side][link->tokens[side].start];
}

/* In bytes, but an emoji counts no more than a comma. */
static uint32_t token_size(const struct sd_token *token)
{
    return token->is_word ? token->end - token->start : 1;
}

static uint32_t row_of(const struct sd_alignment *alignment, const struct sd_link *link, int side)
{
    return first_token(alignment, link, side)->row;
}

static bool starts_row(const struct sd_alignment *alignment, const struct sd_link *link, int side)
{
    return first_token(alignment, link, side)->seam == SD_SEAM_LINE;
}

static bool ends_row(const struct sd_alignment *alignment, const struct sd_link *link, int side)
{
    return alignment->tokens[side][link->tokens[side].end].seam == SD_SEAM_LINE;
}

/* Takes the tokens up to the next line break on either side off the front of `rest`. */
static struct sd_link take_piece(struct sd_link *rest, const struct sd_alignment *alignment)
{
    const struct sd_token *older = first_token(alignment, rest, SD_OLD);
    const struct sd_token *newer = first_token(alignment, rest, SD_NEW);
    struct sd_link piece = *rest;
    if (rest->respelled) {
        piece.size = piece.head + piece.tail;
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

static seqdiff_status split_at_rows(struct sd_alignment *alignment)
{
    struct sd_links pieces = sd_links_for(alignment);
    if (!pieces.items)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < alignment->links.count; at++)
        for (struct sd_link rest = alignment->links.items[at]; sd_range_size(rest.tokens[SD_OLD]);)
            pieces.items[pieces.count++] = take_piece(&rest, alignment);
    alignment->links = pieces;
    return SEQDIFF_OK;
}

static void remove_dropped(struct sd_links *links)
{
    uint32_t kept = 0;
    for (uint32_t at = 0; at < links->count; at++)
        if (!links->items[at].dropped)
            links->items[kept++] = links->items[at];
    links->count = kept;
}

/* Whether a link takes up where the one before left off, within a line of at least one side. */
static bool runs_on(const struct sd_alignment *alignment, const struct sd_link *link)
{
    return link[-1].tokens[SD_OLD].end == link->tokens[SD_OLD].start &&
           link[-1].tokens[SD_NEW].end == link->tokens[SD_NEW].start &&
           !(starts_row(alignment, link, SD_OLD) && starts_row(alignment, link, SD_NEW));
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

/* Bytes of a row's tokens. */
struct row_size {
    uint32_t whole, linked;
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
    uint32_t older = row_of(alignment, first, SD_OLD);
    uint32_t newer = row_of(alignment, first, SD_NEW);
    struct bond bond = {first, first, {&rows[SD_OLD][older], &rows[SD_NEW][newer]},
                        0,     false, false};
    for (; bond.end < end && row_of(alignment, bond.end, SD_OLD) == older &&
           row_of(alignment, bond.end, SD_NEW) == newer;
         bond.end++) {
        bond.size += bond.end->size;
        bond.has_word |= bond.end->has_word;
        bond.telling |= bond.end->telling;
    }
    return bond;
}

static bool covers(uint32_t bytes, uint32_t percent, const struct row_size *row)
{
    return 100 * (uint64_t)bytes >= (uint64_t)percent * row->whole;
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
        if (row_of(alignment, left, side) == row_of(alignment, left + 1, side) &&
            row_of(alignment, left, !side) + 1 == row_of(alignment, left + 1, !side))
            return covers(bond->rows[side]->linked, HELD_PERCENT, bond->rows[side]);
    return false;
}

/* Whether the line above the link's, on either side, ends as the link does. */
static bool ends_like_row_above(const struct sd_alignment *alignment, const struct sd_link *link)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (row_of(alignment, link - 1, side) == row_of(alignment, link, side))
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
    return (first > links->items && ends_row(alignment, last, SD_OLD) &&
            ends_row(alignment, last, SD_NEW) && straddle_break(alignment, bond, first - 1) &&
            !ends_like_row_above(alignment, first)) ||
           (bond->end < links->items + links->count && starts_row(alignment, first, SD_OLD) &&
            starts_row(alignment, first, SD_NEW) && straddle_break(alignment, bond, last));
}

static bool are_related(const struct sd_alignment *alignment, const struct bond *bond)
{
    if (bond->telling || is_end_of_broken_row(alignment, bond))
        return true;
    if (!bond->has_word)
        return are_both_linked(bond, HELD_PERCENT);
    const struct row_size *older = bond->rows[SD_OLD];
    const struct row_size *newer = bond->rows[SD_NEW];
    bool exclusive = older->linked == bond->size && newer->linked == bond->size;
    uint32_t percent = exclusive ? RELATED_PERCENT : HELD_PERCENT;
    return are_both_linked(bond, RELATED_PERCENT) || covers(bond->size, percent, older) ||
           covers(bond->size, percent, newer);
}

static struct row_size *measure_rows(const struct sd_alignment *alignment, int side)
{
    struct row_size *rows =
        SD_ALLOC_ZEROED(alignment->work.scratch, struct row_size, alignment->block.count[side]);
    for (uint32_t at = 0; rows && at < alignment->count[side]; at++) {
        const struct sd_token *token = &alignment->tokens[side][at];
        rows[token->row].whole += token_size(token);
    }
    for (uint32_t at = 0; rows && at < alignment->links.count; at++) {
        const struct sd_link *link = &alignment->links.items[at];
        rows[row_of(alignment, link, side)].linked += link->size;
    }
    return rows;
}

static seqdiff_status drop_links_between_strangers(struct sd_alignment *alignment)
{
    struct row_size *rows[2] = {measure_rows(alignment, SD_OLD), measure_rows(alignment, SD_NEW)};
    if (!rows[SD_OLD] || !rows[SD_NEW])
        return SEQDIFF_NO_MEMORY;
    struct sd_links *links = &alignment->links;
    for (struct sd_link *link = links->items; link < links->items + links->count;) {
        struct bond bond = bond_from(link, alignment, rows);
        for (bool related = are_related(alignment, &bond); link < bond.end; link++)
            link->dropped = !related;
    }
    remove_dropped(links);
    return SEQDIFF_OK;
}

/* Links what the rows of `link` have in common in a gap before it, or after it. */
static seqdiff_status chain_beside(struct sd_alignment *alignment, const struct sd_link *link,
                                   const struct sd_link *neighbour, bool after)
{
    struct sd_range gap[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        const struct sd_token *tokens = alignment->tokens[side];
        if (neighbour && row_of(alignment, neighbour, side) == row_of(alignment, link, side))
            return SEQDIFF_OK;
        gap[side].start = gap[side].end = after ? link->tokens[side].end : link->tokens[side].start;
        while (after && tokens[gap[side].end].seam != SD_SEAM_LINE)
            gap[side].end++;
        while (!after && tokens[gap[side].start].seam != SD_SEAM_LINE)
            gap[side].start--;
    }
    seqdiff_status status = sd_chain(alignment, gap);
    return status == SEQDIFF_TOO_DIFFERENT ? SEQDIFF_OK : status;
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
    return split_at_rows(alignment);
}

/* Goes along one row from mark to mark. An island is the unmarked text between two of them. */
struct survey {
    uint32_t largest, to_drop; /* which islands are to go, and how many of them at most */
    uint32_t marks;
    struct sd_link *island;
    uint32_t island_size;
};

static void meet_mark(struct survey *survey, struct sd_link *island_end, struct sd_link *next)
{
    if (survey->marks > 0 && survey->island_size > 0 && survey->island_size <= survey->largest &&
        survey->to_drop > 0) {
        survey->to_drop--;
        for (struct sd_link *link = survey->island; link < island_end; link++)
            link->dropped = true;
    }
    survey->marks += survey->marks == 0 || survey->island_size > 0;
    survey->island = next;
    survey->island_size = 0;
}

static uint32_t survey_row(struct survey survey, const struct sd_alignment *alignment,
                           struct sd_link *first, struct sd_link *end, int side)
{
    for (struct sd_link *link = first; link < end; link++) {
        if (link->dropped || (link == first ? !starts_row(alignment, link, side)
                                            : link[-1].tokens[side].end < link->tokens[side].start))
            meet_mark(&survey, link, link);
        if (link->dropped)
            continue;
        if (link->respelled &&
            link->size < sd_tokens_text(alignment, side, link->tokens[side]).size) {
            survey.island_size += link->head;
            meet_mark(&survey, link + (link->head > 0), link + (link->tail == 0));
            survey.island_size = link->tail;
        } else {
            survey.island_size += link->size;
        }
    }
    if (!ends_row(alignment, end - 1, side))
        meet_mark(&survey, end, end);
    return survey.marks;
}

static void join_marks_of_choppy_rows(struct sd_alignment *alignment, int side)
{
    struct sd_link *all_end = alignment->links.items + alignment->links.count;
    for (struct sd_link *first = alignment->links.items, *end; first < all_end; first = end) {
        for (end = first + 1;
             end < all_end && row_of(alignment, end, side) == row_of(alignment, first, side);)
            end++;
        /* A link can have a mark before it and one inside. */
        for (uint32_t largest = SMALLEST_ISLAND;
             2 * (end - first) >= MOST_MARKS && largest <= LARGEST_ISLAND; largest *= 2) {
            uint32_t marks = survey_row((struct survey){0}, alignment, first, end, side);
            if (marks <= MOST_MARKS)
                break;
            survey_row((struct survey){.largest = largest, .to_drop = marks - MOST_MARKS},
                       alignment, first, end, side);
        }
    }
}

seqdiff_status sd_prune(struct sd_alignment *alignment)
{
    SD_TRY(split_at_rows(alignment));
    find_telling_runs(alignment);
    uint32_t count = alignment->links.count;
    SD_TRY(drop_links_between_strangers(alignment));
    /* A line may have seemed related only through links that are now gone. */
    if (alignment->links.count < count) {
        SD_TRY(drop_links_between_strangers(alignment));
        SD_TRY(relink_row_ends(alignment));
    }
    /* A link dropped for one side's sake can add a mark to the other. */
    for (int turn = 0; turn < 3; turn++)
        join_marks_of_choppy_rows(alignment, turn % 2);
    remove_dropped(&alignment->links);
    return SEQDIFF_OK;
}
