/* Turns links into what the reader sees: the marks, look and partner of each row. */
#include "refine/alignment.h"
#include "text/unicode.h"

/* One side's rows and the marks given so far, in order. */
struct marker {
    struct sd_row *rows;
    const struct sd_token *tokens;
    seqdiff_span *next;
    struct sd_spacing *spacing;
    bool in_table; /* where a blank is as much text as any other */
};

/* Part of a row that no link covers. */
struct stretch {
    uint32_t row;
    seqdiff_span span;
};

static seqdiff_bytes text_of(const struct marker *marker, struct stretch stretch)
{
    return sd_slice(marker->rows[stretch.row].text, stretch.span.start, stretch.span.end);
}

static void add_mark(struct marker *marker, struct stretch stretch)
{
    struct sd_row *row = &marker->rows[stretch.row];
    if (stretch.span.start == stretch.span.end)
        return;
    row->look = SEQDIFF_MARKED;
    row->edited |= marker->in_table || sd_trim_end(text_of(marker, stretch)).size > 0;
    if (row->mark_count > 0) {
        seqdiff_span *last = marker->next - 1;
        seqdiff_bytes between = sd_slice(row->text, last->end, stretch.span.start);
        if ((marker->in_table ? 0 : sd_indent_size(between)) == between.size) {
            last->end = stretch.span.end;
            return;
        }
    } else {
        row->marks = marker->next;
    }
    *marker->next++ = stretch.span;
    row->mark_count++;
}

/* Marks the tokens in a stretch, but not the blanks around them. */
static void mark_solid(struct marker *marker, struct stretch stretch)
{
    seqdiff_bytes text = marker->rows[stretch.row].text;
    if (marker->in_table) {
        add_mark(marker, stretch);
        return;
    }
    while (stretch.span.start < stretch.span.end && sd_is_lone_blank(text, stretch.span.start))
        stretch.span.start++;
    while (stretch.span.end > stretch.span.start && sd_is_blank(text.data[stretch.span.end - 1]))
        stretch.span.end--;
    add_mark(marker, stretch);
}

/* Marks two stretches that face each other, but for the blanks that both start or end with. */
static void mark_facing(struct marker markers[2], struct stretch stretches[2])
{
    seqdiff_bytes older = text_of(&markers[SD_OLD], stretches[SD_OLD]);
    seqdiff_bytes newer = text_of(&markers[SD_NEW], stretches[SD_NEW]);
    size_t shorter = SD_MIN(older.size, newer.size);
    uint32_t head = 0;
    uint32_t tail = 0;
    while (head < shorter && older.data[head] == newer.data[head] &&
           sd_is_lone_blank(older, head) && sd_is_lone_blank(newer, head))
        head++;
    while (head + tail < shorter && sd_is_blank(older.data[older.size - 1 - tail]) &&
           older.data[older.size - 1 - tail] == newer.data[newer.size - 1 - tail])
        tail++;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        stretches[side].span.start += head;
        stretches[side].span.end -= tail;
        add_mark(&markers[side], stretches[side]);
    }
}

static void call_edited(struct marker markers[2], const struct stretch stretches[2])
{
    for (int side = SD_OLD; side <= SD_NEW; side++)
        markers[side].rows[stretches[side].row].edited = true;
}

/* As mark_facing, for stretches that follow a link. If they are only blanks, they may be an edit
 * all the same. */
static void mark_gaps(struct marker markers[2], struct stretch gaps[2])
{
    seqdiff_bytes older = text_of(&markers[SD_OLD], gaps[SD_OLD]);
    seqdiff_bytes newer = text_of(&markers[SD_NEW], gaps[SD_NEW]);
    if (sd_equal(older, newer) && sd_indent_size(older) == older.size)
        return;
    if (sd_indent_size(older) == older.size && sd_indent_size(newer) == newer.size) {
        struct sd_space spaces[2];
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            uint32_t line = markers[side].rows[gaps[side].row].line;
            spaces[side] =
                (struct sd_space){{line, gaps[side].span.start}, {line, gaps[side].span.end}};
        }
        if (sd_blanks_matter(markers->spacing, spaces))
            call_edited(markers, gaps);
    }
    mark_facing(markers, gaps);
}

static struct stretch before_token(const struct marker *marker, uint32_t token)
{
    return (struct stretch){marker->tokens[token].row, {0, marker->tokens[token].start}};
}

static struct stretch after_token(const struct marker *marker, uint32_t token)
{
    uint32_t row = marker->tokens[token].row;
    return (struct stretch){
        row, {marker->tokens[token].end, (uint32_t)sd_line_content(marker->rows[row].text).size}};
}

static struct stretch between_tokens(const struct marker *marker, uint32_t left, uint32_t right)
{
    return (struct stretch){marker->tokens[left].row,
                            {marker->tokens[left].end, marker->tokens[right].start}};
}

static void mark_carriage_return(struct marker *marker, uint32_t row)
{
    uint32_t size = (uint32_t)marker->rows[row].text.size;
    add_mark(marker, (struct stretch){row, {size - 2, size - 1}});
}

static bool differ_only_in_depth(seqdiff_bytes old_indent, seqdiff_bytes new_indent)
{
    size_t common = sd_common_prefix(old_indent, new_indent);
    return common == SD_MIN(old_indent.size, new_indent.size) ||
           (common > 0 && sd_indent_width(old_indent) != sd_indent_width(new_indent));
}

/* A deeper or shallower indent shows by itself, so it is marked only where it changes the meaning.
 * One made of other blanks does not show, and always is. */
static void mark_row_starts(struct marker markers[2], const struct sd_link *link)
{
    struct stretch starts[2];
    uint32_t lines[2];
    bool only_indent = true;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        starts[side] = before_token(&markers[side], link->tokens[side].start);
        lines[side] = markers[side].rows[starts[side].row].line;
        only_indent &= markers[side].tokens[link->tokens[side].start].seam == SD_SEAM_LINE;
    }
    seqdiff_bytes older = text_of(&markers[SD_OLD], starts[SD_OLD]);
    seqdiff_bytes newer = text_of(&markers[SD_NEW], starts[SD_NEW]);
    if (!only_indent) {
        mark_solid(&markers[SD_OLD], starts[SD_OLD]);
        mark_solid(&markers[SD_NEW], starts[SD_NEW]);
    } else if (sd_indent_matters(markers->spacing, lines)) {
        call_edited(markers, starts);
        if (markers->spacing->is_move) {
            add_mark(&markers[SD_OLD], starts[SD_OLD]);
            add_mark(&markers[SD_NEW], starts[SD_NEW]);
        } else {
            mark_facing(markers, starts);
        }
    } else if (!differ_only_in_depth(older, newer)) {
        mark_facing(markers, starts);
    }
}

static void mark_row_ends(struct marker markers[2], const struct sd_link *link)
{
    struct stretch ends[2] = {after_token(&markers[SD_OLD], link->tokens[SD_OLD].end - 1),
                              after_token(&markers[SD_NEW], link->tokens[SD_NEW].end - 1)};
    mark_gaps(markers, ends);
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        seqdiff_bytes opposite = markers[!side].rows[ends[!side].row].text;
        if (sd_has_crlf(markers[side].rows[ends[side].row].text) && !sd_has_crlf(opposite) &&
            sd_ends_with(opposite, "\n"))
            mark_carriage_return(&markers[side], ends[side].row);
    }
}

static void mark_respelling(struct marker *marker, const struct sd_link *link, int side)
{
    const struct sd_token *first = &marker->tokens[link->tokens[side].start];
    uint32_t end = marker->tokens[link->tokens[side].end - 1].end;
    add_mark(marker, (struct stretch){first->row, {first->start + link->head, end - link->tail}});
    marker->rows[first->row].edited = true;
}

/* A mark takes in the bytes up to the next substitution, if they are too few to read. */
static void mark_substitutions(struct marker *marker, const struct sd_alignment *alignment,
                               const struct sd_link *link, int side)
{
    const struct sd_token *token = &marker->tokens[link->tokens[side].start];
    seqdiff_bytes own = sd_tokens_text(alignment, side, link->tokens[side]);
    seqdiff_bytes opposite = sd_tokens_text(alignment, !side, link->tokens[!side]);
    for (uint32_t at = 0, done = 0; at < own.size; at++) {
        if (own.data[at] == opposite.data[at])
            continue;
        uint32_t start = at - done < SD_SHORTEST_KEPT ? done : at;
        done = own.size - (at + 1) < SD_SHORTEST_KEPT ? (uint32_t)own.size : at + 1;
        add_mark(marker, (struct stretch){token->row, {token->start + start, token->start + done}});
        at = done - 1;
    }
}

static void mark_inside(struct marker markers[2], const struct sd_alignment *alignment,
                        const struct sd_link *link)
{
    if (link->kind != SD_LINK_EQUAL) {
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            if (link->kind == SD_LINK_RESPELLED)
                mark_respelling(&markers[side], link, side);
            else
                mark_substitutions(&markers[side], alignment, link, side);
        }
        return;
    }
    if (sd_equal(sd_tokens_text(alignment, SD_OLD, link->tokens[SD_OLD]),
                 sd_tokens_text(alignment, SD_NEW, link->tokens[SD_NEW])))
        return;
    for (uint32_t older = link->tokens[SD_OLD].start + 1, newer = link->tokens[SD_NEW].start + 1;
         older < link->tokens[SD_OLD].end; older++, newer++) {
        struct stretch blanks[2] = {between_tokens(&markers[SD_OLD], older - 1, older),
                                    between_tokens(&markers[SD_NEW], newer - 1, newer)};
        mark_gaps(markers, blanks);
    }
}

/* Between two links that are on one line on one side, and on two on the `broken` side. */
static void mark_around_break(struct marker markers[2], const struct sd_alignment *alignment,
                              const struct sd_link *right, int broken)
{
    struct sd_space spaces[2];
    struct stretch starts[2];
    uint32_t lasts[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        lasts[side] = right[-1].tokens[side].end - 1;
        spaces[side] = sd_space_between(alignment, side, lasts[side], right->tokens[side].start);
        starts[side] = before_token(&markers[side], right->tokens[side].start);
    }
    struct stretch gap =
        between_tokens(&markers[!broken], lasts[!broken], right->tokens[!broken].start);
    if (lasts[!broken] + 1 == right->tokens[!broken].start &&
        sd_spacing_matters(alignment->spacing, spaces)) {
        call_edited(markers, starts);
        add_mark(&markers[!broken], gap);
    } else {
        mark_solid(&markers[!broken], gap);
    }
    mark_solid(&markers[broken], after_token(&markers[broken], lasts[broken]));
    mark_solid(&markers[broken], starts[broken]);
}

/* Rows that lie wholly between two links stay plain. */
static void mark_between(struct marker markers[2], const struct sd_alignment *alignment,
                         const struct sd_link *left, const struct sd_link *right)
{
    struct stretch gaps[2];
    bool same_row[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        gaps[side] =
            between_tokens(&markers[side], left->tokens[side].end - 1, right->tokens[side].start);
        same_row[side] = gaps[side].row == markers[side].tokens[right->tokens[side].start].row;
    }
    if (same_row[SD_OLD] && same_row[SD_NEW]) {
        mark_gaps(markers, gaps);
    } else if (!same_row[SD_OLD] && !same_row[SD_NEW]) {
        mark_row_ends(markers, left);
        mark_row_starts(markers, right);
    } else {
        mark_around_break(markers, alignment, right, same_row[SD_OLD] ? SD_NEW : SD_OLD);
    }
}

static void pair_rows(const struct sd_alignment *alignment, int side)
{
    uint32_t most = 0;
    for (uint32_t at = 0; at < alignment->links.count; at++) {
        const struct sd_range *tokens = alignment->links.items[at].tokens;
        struct sd_row *row =
            &alignment->block.rows[side][alignment->tokens[side][tokens[side].start].row];
        if (row->partner == SD_NONE || sd_range_size(tokens[side]) > most) {
            most = sd_range_size(tokens[side]);
            row->partner = alignment->tokens[!side][tokens[!side].start].row;
        }
        row->look = SEQDIFF_FAINT;
    }
}

static bool any_crlf(const struct sd_block *block, int side)
{
    for (uint32_t at = 0; at < block->count[side]; at++)
        if (sd_has_crlf(block->rows[side][at].text))
            return true;
    return false;
}

/* A line of only white space would look like any other empty line. */
static void mark_blank_rows(struct marker *marker, const struct sd_alignment *alignment, int side)
{
    bool opposite_has_crlf = any_crlf(&alignment->block, !side);
    for (uint32_t row = 0; row < alignment->block.count[side]; row++) {
        seqdiff_bytes content = sd_line_content(marker->rows[row].text);
        if (marker->rows[row].move != alignment->move || marker->rows[row].look != SEQDIFF_PLAIN ||
            sd_indent_size(content) < content.size)
            continue;
        add_mark(marker, (struct stretch){row, {0, (uint32_t)content.size}});
        if (sd_has_crlf(marker->rows[row].text) && !opposite_has_crlf)
            mark_carriage_return(marker, row);
    }
}

/* A line that only lost some text has no marks of its own, yet it was edited. */
static seqdiff_status share_edits(const struct sd_alignment *alignment)
{
    const struct sd_block *block = &alignment->block;
    bool *old_edited = SD_ALLOC(alignment->work.scratch, bool, block->count[SD_OLD]);
    if (!old_edited)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < block->count[SD_OLD]; at++) {
        struct sd_row *row = &block->rows[SD_OLD][at];
        old_edited[at] = row->edited;
        if (row->move == alignment->move && row->partner != SD_NONE)
            row->edited |= block->rows[SD_NEW][row->partner].edited;
    }
    for (uint32_t at = 0; at < block->count[SD_NEW]; at++) {
        struct sd_row *row = &block->rows[SD_NEW][at];
        if (row->move == alignment->move && row->partner != SD_NONE)
            row->edited |= old_edited[row->partner];
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_mark(const struct sd_alignment *alignment, struct sd_arena *keep)
{
    struct marker markers[2];
    seqdiff_span *drafts[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        /* Marks before and inside each token, and one after each row's last. */
        size_t most = (1 + SD_MOST_SUBSTITUTIONS) * (size_t)alignment->count[side] +
                      alignment->block.count[side];
        drafts[side] = SD_ALLOC(alignment->work.scratch, seqdiff_span, most);
        if (!drafts[side])
            return SEQDIFF_NO_MEMORY;
        markers[side] =
            (struct marker){alignment->block.rows[side], alignment->tokens[side], drafts[side],
                            alignment->spacing, alignment->cell_separator != 0};
        pair_rows(alignment, side);
        mark_blank_rows(&markers[side], alignment, side);
    }
    const struct sd_link *links = alignment->links.items;
    for (uint32_t at = 0; at < alignment->links.count; at++) {
        if (at == 0)
            mark_row_starts(markers, &links[at]);
        else
            mark_between(markers, alignment, &links[at - 1], &links[at]);
        mark_inside(markers, alignment, &links[at]);
        if (at + 1 == alignment->links.count)
            mark_row_ends(markers, &links[at]);
    }

    for (int side = SD_OLD; side <= SD_NEW; side++) {
        size_t count = (size_t)(markers[side].next - drafts[side]);
        seqdiff_span *kept = SD_ALLOC(keep, seqdiff_span, count);
        if (!kept)
            return SEQDIFF_NO_MEMORY;
        memcpy(kept, drafts[side], count * sizeof(*kept));
        for (uint32_t at = 0; at < alignment->block.count[side]; at++) {
            struct sd_row *row = &alignment->block.rows[side][at];
            if (row->move == alignment->move && row->mark_count > 0)
                row->marks = kept + (row->marks - drafts[side]);
        }
    }
    return share_edits(alignment);
}
