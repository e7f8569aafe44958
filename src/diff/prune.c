/* Drops links: those between lines that have little to do with each other, and those that would
 * chop a line into more marks than the eye takes in. */
#include "diff/alignment.h"

enum {
    /* A line has a counterpart if this share of it is linked, a word included. */
    RELATED_PERCENT = 30,
    /* Lines of symbols, or with only symbols in common, need this share each. */
    SAME_SHAPE_PERCENT = 40,
    /* This much in common is no accident, however long the lines. */
    TELLING_BYTES = 14,
    MOST_MARKS = 4,
    /* A longer line, such as a paragraph, has room for any number of marks. */
    LONGEST_CHOPPY_LINE = 300,
};

struct row_tally {
    uint32_t solid, linked; /* bytes */
    bool has_linked_word;
};

static uint32_t row_of(const struct sd_alignment *alignment, const struct sd_link *link, int side)
{
    return alignment->tokens[side][link->tokens[side].start].row;
}

static seqdiff_status split_at_rows(struct sd_alignment *alignment)
{
    struct sd_links pieces = {0};
    for (uint32_t at = 0; at < alignment->links.count; at++) {
        struct sd_link link = alignment->links.items[at];
        for (uint32_t size = 1; !link.respelled && size < sd_range_size(link.tokens[SD_OLD]);
             size++) {
            uint32_t old = link.tokens[SD_OLD].start;
            uint32_t new = link.tokens[SD_NEW].start;
            if (alignment->tokens[SD_OLD][old + size].seam != SD_SEAM_LINE &&
                alignment->tokens[SD_NEW][new + size].seam != SD_SEAM_LINE)
                continue;
            if (!SD_PUSH(alignment->work.scratch, pieces, sd_link_of(old, new, size)))
                return SEQDIFF_NO_MEMORY;
            link.tokens[SD_OLD].start += size;
            link.tokens[SD_NEW].start += size;
            size = 0;
        }
        if (!SD_PUSH(alignment->work.scratch, pieces, link))
            return SEQDIFF_NO_MEMORY;
    }
    alignment->links = pieces;
    return SEQDIFF_OK;
}

static struct row_tally measure(const struct sd_alignment *alignment, const struct sd_link *link)
{
    struct row_tally tally = {.linked = link->head + link->tail,
                              .has_linked_word = link->respelled};
    for (uint32_t at = link->tokens[SD_OLD].start;
         !link->respelled && at < link->tokens[SD_OLD].end; at++) {
        const struct sd_token *token = &alignment->tokens[SD_OLD][at];
        tally.linked += token->end - token->start;
        tally.has_linked_word |= token->is_word;
    }
    return tally;
}

static void add_to(struct row_tally *sum, struct row_tally part)
{
    sum->linked += part.linked;
    sum->has_linked_word |= part.has_linked_word;
}

static bool is_linked_by(const struct row_tally *row, uint32_t percent)
{
    return 100 * (uint64_t)row->linked >= (uint64_t)percent * row->solid;
}

static bool are_related(const struct row_tally *old, const struct row_tally *new,
                        struct row_tally shared)
{
    bool old_has_counterpart = old->has_linked_word && is_linked_by(old, RELATED_PERCENT);
    bool new_has_counterpart = new->has_linked_word &&is_linked_by(new, RELATED_PERCENT);
    if (shared.has_linked_word)
        return old_has_counterpart || new_has_counterpart || shared.linked >= TELLING_BYTES;
    return old_has_counterpart || new_has_counterpart ||
           (is_linked_by(old, SAME_SHAPE_PERCENT) && is_linked_by(new, SAME_SHAPE_PERCENT));
}

static seqdiff_status drop_links_between_strangers(struct sd_alignment *alignment)
{
    struct sd_links *links = &alignment->links;
    struct sd_arena *scratch = alignment->work.scratch;
    struct row_tally *of_link = SD_TAKE(scratch, struct row_tally, links->count);
    if (!of_link)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < links->count; at++)
        of_link[at] = measure(alignment, &links->items[at]);

    struct row_tally *rows[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        rows[side] = SD_TAKE_ZEROED(scratch, struct row_tally, alignment->block.count[side]);
        if (!rows[side])
            return SEQDIFF_NO_MEMORY;
        for (uint32_t at = 0; at < alignment->count[side]; at++) {
            const struct sd_token *token = &alignment->tokens[side][at];
            rows[side][token->row].solid += token->end - token->start;
        }
        for (uint32_t at = 0; at < links->count; at++)
            add_to(&rows[side][row_of(alignment, &links->items[at], side)], of_link[at]);
    }

    uint32_t kept = 0;
    for (uint32_t first = 0, end; first < links->count; first = end) {
        uint32_t old = row_of(alignment, &links->items[first], SD_OLD);
        uint32_t new = row_of(alignment, &links->items[first], SD_NEW);
        struct row_tally shared = {0};
        for (end = first;
             end < links->count && row_of(alignment, &links->items[end], SD_OLD) == old &&
             row_of(alignment, &links->items[end], SD_NEW) == new;
             end++)
            add_to(&shared, of_link[end]);
        if (are_related(&rows[SD_OLD][old], &rows[SD_NEW][new], shared))
            while (first < end)
                links->items[kept++] = links->items[first++];
    }
    links->count = kept;
    return SEQDIFF_OK;
}

/* An unmarked stretch of one row: links that touch on that side. */
struct island {
    struct sd_range links;
    uint32_t bytes;
};

static bool has_inner_mark(const struct sd_alignment *alignment, const struct sd_link *link,
                           int side)
{
    return link->respelled &&
           link->head + link->tail < sd_tokens_text(alignment, side, link->tokens[side]).size;
}

/* Counts the marks that a row's links leave, and finds the smallest island between two of them. */
static uint32_t survey_row(struct island *smallest, const struct sd_alignment *alignment,
                           const struct sd_link *links, uint32_t count, int side)
{
    const struct sd_token *tokens = alignment->tokens[side];
    uint32_t marks = 0;
    struct island island = {{0, 0}, 0};
    *smallest = (struct island){{0, 0}, SD_NONE};
    for (uint32_t at = 0; at <= count; at++) {
        bool mark_before = at == 0 ? tokens[links[0].tokens[side].start].seam != SD_SEAM_LINE
                           : at == count
                               ? tokens[links[at - 1].tokens[side].end].seam != SD_SEAM_LINE
                               : links[at - 1].tokens[side].end < links[at].tokens[side].start;
        bool mark_inside = at < count && has_inner_mark(alignment, &links[at], side);
        if (mark_before || mark_inside) {
            island.links.end = at + !mark_before;
            if (marks > 0 && island.bytes < smallest->bytes)
                *smallest = island;
            island = (struct island){{at, at}, 0};
            marks += (uint32_t)(mark_before + mark_inside);
        }
        if (at < count)
            island.bytes += measure(alignment, &links[at]).linked;
    }
    return marks;
}

static void join_marks_of_choppy_rows(struct sd_alignment *alignment, int side)
{
    struct sd_links *links = &alignment->links;
    uint32_t kept = 0;
    for (uint32_t next = 0; next < links->count;) {
        uint32_t row = row_of(alignment, &links->items[next], side);
        struct sd_link *own = links->items + kept;
        uint32_t count = 0;
        while (next < links->count && row_of(alignment, &links->items[next], side) == row)
            own[count++] = links->items[next++];
        struct island island;
        while (2 * count >= MOST_MARKS &&
               alignment->block.rows[side][row].text.size <= LONGEST_CHOPPY_LINE &&
               survey_row(&island, alignment, own, count, side) > MOST_MARKS &&
               sd_range_size(island.links) > 0) {
            memmove(own + island.links.start, own + island.links.end,
                    (count - island.links.end) * sizeof(*own));
            count -= sd_range_size(island.links);
        }
        kept += count;
    }
    links->count = kept;
}

seqdiff_status sd_prune(struct sd_alignment *alignment)
{
    SD_TRY(split_at_rows(alignment));
    SD_TRY(drop_links_between_strangers(alignment));
    /* A link dropped for one side's sake can add a mark to the other. */
    join_marks_of_choppy_rows(alignment, SD_OLD);
    join_marks_of_choppy_rows(alignment, SD_NEW);
    join_marks_of_choppy_rows(alignment, SD_OLD);
    return SEQDIFF_OK;
}
