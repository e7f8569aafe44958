#include "refine/leftovers.h"

#include "text/unicode.h"

/* A file with more leftovers than this was generated or is data, and gets only its moved lines.
 * The token score is the same without this limit. */
enum { MOST_BYTES = 64 << 10 };

/* ---- Listing ---- */

static bool has_leftovers(const struct sd_row *row)
{
    return row->move == 0 && row->look != SEQDIFF_FAINT;
}

static uint32_t solid_size(seqdiff_bytes text)
{
    uint32_t size = 0;
    for (size_t at = 0; at < text.size; at++)
        size += (unsigned char)text.data[at] > ' ';
    return size;
}

static uint32_t kept_size(const struct sd_row *row)
{
    if (row->move > 0 || row->look == SEQDIFF_PLAIN)
        return 0;
    uint32_t size = solid_size(row->text);
    for (uint32_t at = 0; at < row->mark_count; at++)
        size -= solid_size(sd_slice(row->text, row->marks[at].start, row->marks[at].end));
    return size;
}

/* What the tokens of a listed row start from. */
struct row_start {
    uint32_t kept_above;
    bool follows; /* no text that is left out of the list lies above it */
};

static void list_rows(struct sd_leftovers *out, struct row_start *starts, int side)
{
    const struct sd_diff *diff = out->text.spacing->diffs[side];
    struct sd_block *block = &out->text.block;
    struct row_start start = {0};
    uint32_t opposite_rows = 0;
    for (uint32_t at = 0; at < diff->changes.count; at++) {
        const struct sd_change *change = &diff->changes.items[at];
        uint32_t opposite = sd_range_size(change->lines[!side]);
        if (change->joined) {
            struct sd_range common = {change[-1].lines[SD_NEW].end, change->lines[SD_NEW].start};
            start.kept_above += solid_size(sd_lines_text(&diff->lines[SD_NEW], common));
        } else {
            start = (struct row_start){start.kept_above + 1, false};
        }
        for (uint32_t index = 0; index < sd_range_size(change->lines[side]); index++) {
            struct sd_row *row = &change->rows[side][index];
            if (has_leftovers(row)) {
                starts[block->count[side]] = start;
                out->rows[side][block->count[side]] = (struct sd_leftover_row){
                    .row = row,
                    .patch_line = sd_find_file_line(diff, side, row->line) + opposite_rows +
                                  (side == SD_NEW) * opposite};
                block->rows[side][block->count[side]++] = *row;
            }
            start = (struct row_start){start.kept_above + kept_size(row), has_leftovers(row)};
        }
        opposite_rows += opposite;
    }
}

static void list_tokens(struct sd_leftovers *out, const struct row_start *starts, int side)
{
    const struct sd_token *tokens = out->text.tokens[side];
    bool follows = false;
    uint32_t kept_above = 0;
    uint32_t mark = 0;
    for (uint32_t at = 0; at < out->text.count[side]; at++) {
        const struct sd_token *token = &tokens[at];
        const struct sd_row *row = &out->text.block.rows[side][token->row];
        if (token->seam == SD_SEAM_LINE) {
            kept_above = starts[token->row].kept_above;
            for (uint32_t above = at > 0 ? token[-1].row : 0; above < token->row; above++)
                follows &= starts[above + 1].follows;
            mark = 0;
        }
        while (mark < row->mark_count && row->marks[mark].end < token->end)
            mark++;
        bool is_free = row->look == SEQDIFF_PLAIN ||
                       (mark < row->mark_count && row->marks[mark].start <= token->start);
        uint8_t state = !is_free ? SD_TAKEN : follows ? SD_FREE : SD_FREE_FIRST;
        out->items[side][at] = (struct sd_leftover){kept_above, 0, SD_NONE, state};
        kept_above += is_free ? 0 : token->end - token->start;
        follows = is_free;
    }
    out->items[side][out->text.count[side]] = (struct sd_leftover){.opposite = SD_NONE};
}

seqdiff_status sd_list_leftovers(struct sd_leftovers *out, struct sd_spacing *spacing,
                                 enum sd_grain grain)
{
    const struct sd_changes *changes = &spacing->diffs[SD_NEW]->changes;
    struct sd_arena *scratch = spacing->memory.scratch;
    *out = (struct sd_leftovers){.text = {.spacing = spacing, .work.scratch = scratch}};
    size_t sizes[2] = {0, 0};
    size_t counts[2] = {0, 0};
    for (uint32_t at = 0; at < changes->count; at++) {
        struct sd_block block = sd_change_block(&changes->items[at]);
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            for (uint32_t row = 0; row < block.count[side]; row++) {
                bool is_listed = has_leftovers(&block.rows[side][row]);
                sizes[side] += is_listed ? block.rows[side][row].text.size : 0;
                counts[side] += is_listed;
            }
        }
    }
    if (sizes[SD_OLD] == 0 || sizes[SD_NEW] == 0 || sizes[SD_OLD] + sizes[SD_NEW] > MOST_BYTES)
        return SEQDIFF_OK;

    struct row_start *starts[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        starts[side] = SD_ALLOC(scratch, struct row_start, counts[side]);
        out->rows[side] = SD_ALLOC(scratch, struct sd_leftover_row, counts[side]);
        out->text.block.rows[side] = SD_ALLOC(scratch, struct sd_row, counts[side]);
        if (!starts[side] || !out->rows[side] || !out->text.block.rows[side])
            return SEQDIFF_NO_MEMORY;
        list_rows(out, starts[side], side);
    }
    SD_TRY(sd_split_rows(&out->text, sizes, grain, false));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        out->items[side] = SD_ALLOC(scratch, struct sd_leftover, (size_t)out->text.count[side] + 1);
        if (!out->items[side])
            return SEQDIFF_NO_MEMORY;
        list_tokens(out, starts[side], side);
    }
    return SEQDIFF_OK;
}

/* ---- Showing ---- */

/* One row that is being rewritten. */
struct row_writer {
    const struct sd_leftovers *leftovers;
    int side;
    struct sd_row *row;
    bool is_reindented;
    struct sd_range tokens;
};

static seqdiff_span trimmed(seqdiff_bytes text, seqdiff_span span, bool at_start, bool at_end)
{
    while (at_start && span.start < span.end && sd_is_lone_blank(text, span.start))
        span.start++;
    while (at_end && span.end > span.start && sd_is_blank(text.data[span.end - 1]))
        span.end--;
    return span;
}

/* Writes what is left of the row's marks, and returns how many those are. */
static uint32_t cut_marks(seqdiff_span *out, const struct row_writer *writer)
{
    const struct sd_token *tokens = writer->leftovers->text.tokens[writer->side];
    const struct sd_leftover *items = writer->leftovers->items[writer->side];
    const struct sd_row *row = writer->row;
    seqdiff_span whole = {tokens[writer->tokens.start].start, tokens[writer->tokens.end - 1].end};
    uint32_t count = 0;
    uint32_t at = writer->tokens.start;
    for (uint32_t mark = 0; mark < SD_MAX(row->mark_count, 1); mark++) {
        seqdiff_span rest = row->mark_count > 0 ? row->marks[mark] : whole;
        bool was_cut = false;
        for (; at < writer->tokens.end && tokens[at].end <= rest.end; at++) {
            if (items[at].opposite == SD_NONE)
                continue;
            out[count] =
                trimmed(row->text, (seqdiff_span){rest.start, tokens[at].start}, was_cut, true);
            count += out[count].start < out[count].end;
            rest.start = tokens[at].end;
            was_cut = true;
        }
        out[count] = trimmed(row->text, rest, was_cut, false);
        count += out[count].start < out[count].end;
    }
    return count;
}

/* Writes a span for each match that has unedited text in the row, and returns how many. */
static uint32_t list_spans(struct sd_moved_span *out, const struct row_writer *writer)
{
    const struct sd_alignment *text = &writer->leftovers->text;
    const struct sd_token *tokens = text->tokens[writer->side];
    const struct sd_leftover *items = writer->leftovers->items[writer->side];
    uint32_t count = 0;
    for (uint32_t first = writer->tokens.start, end; first < writer->tokens.end; first = end) {
        uint32_t opposite = SD_NONE;
        for (end = first; end < writer->tokens.end && items[end].match == items[first].match; end++)
            opposite = SD_MIN(opposite, items[end].opposite);
        if (opposite == SD_NONE)
            continue;
        seqdiff_span span = {tokens[first].start, tokens[end - 1].end};
        if (first == writer->tokens.start && end == writer->tokens.end)
            span = (seqdiff_span){0, (uint32_t)sd_line_content(writer->row->text).size};
        uint32_t row = text->tokens[!writer->side][opposite].row;
        out[count++] = (struct sd_moved_span){span, text->block.rows[!writer->side][row].line};
    }
    return count;
}

/* Puts a mark on the indent, ahead of the `count` others, and returns the new count. */
static uint32_t mark_indent(seqdiff_span *marks, uint32_t count, seqdiff_bytes text)
{
    uint32_t size = (uint32_t)sd_indent_size(text);
    size -= size > 0 && !sd_is_lone_blank(text, size - 1);
    if (count > 0 && marks->start <= size) {
        *marks = (seqdiff_span){0, SD_MAX(marks->end, size)};
    } else if (size > 0) {
        memmove(marks + 1, marks, count++ * sizeof(*marks));
        *marks = (seqdiff_span){0, size};
    }
    return count;
}

static seqdiff_status rewrite_row(const struct row_writer *writer, struct sd_arena *keep)
{
    const struct sd_leftover *items = writer->leftovers->items[writer->side];
    struct sd_row *row = writer->row;
    size_t runs = 0;
    for (uint32_t at = writer->tokens.start; at < writer->tokens.end; at++)
        runs += items[at].opposite != SD_NONE &&
                (at == writer->tokens.start || items[at - 1].opposite == SD_NONE ||
                 items[at - 1].match != items[at].match);
    if (runs == 0)
        return SEQDIFF_OK;
    /* Each run may cut a mark in two, cut_marks writes one ahead, and the indent may add one. */
    seqdiff_span *marks = SD_ALLOC(keep, seqdiff_span, row->mark_count + runs + 3);
    struct sd_moved_span *spans = SD_ALLOC(keep, struct sd_moved_span, runs);
    if (!marks || !spans)
        return SEQDIFF_NO_MEMORY;
    row->mark_count = cut_marks(marks, writer);
    if (writer->is_reindented)
        row->mark_count = mark_indent(marks, row->mark_count, row->text);
    row->marks = marks;
    row->moved_count = list_spans(spans, writer);
    row->moved = spans;
    row->look = row->mark_count > 0 ? SEQDIFF_MARKED : SEQDIFF_FAINT;
    row->edited |= row->mark_count > 0 || writer->is_reindented;
    return SEQDIFF_OK;
}

seqdiff_status sd_show_matches(const struct sd_leftovers *leftovers, struct sd_arena *keep)
{
    const struct sd_alignment *text = &leftovers->text;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        for (uint32_t at = 0; at < text->count[side]; at++) {
            if (leftovers->items[side][at].opposite == SD_NONE)
                continue;
            const struct sd_leftover_row *row = &leftovers->rows[side][text->tokens[side][at].row];
            struct row_writer writer = {leftovers, side, row->row, row->is_reindented,
                                        sd_row_around(text, side, at)};
            SD_TRY(rewrite_row(&writer, keep));
            at = writer.tokens.end - 1;
        }
    }
    return SEQDIFF_OK;
}
