/* In a table, what a value means depends on its row and column. The chain search knows neither, and
 * would call `1,2,3` to `2,3,4` one lost and one new cell. So two rows with as many cells are
 * compared cell by cell, and no row is linked with more than one other. */
#include "refine/alignment.h"

/* A bit for each of the first 64 columns in which two rows have the same text, not empty. No bits
 * if the rows have different numbers of cells. */
static uint64_t equal_columns(const struct sd_row *one, const struct sd_row *other, char separator)
{
    seqdiff_bytes rests[2] = {sd_line_content(one->text), sd_line_content(other->text)};
    uint64_t columns = 0;
    for (uint64_t column = 1;; column <<= 1) {
        seqdiff_bytes cells[2];
        bool has_cell = sd_next_field(&cells[0], &rests[0], separator);
        if (has_cell != sd_next_field(&cells[1], &rests[1], separator))
            return 0;
        if (!has_cell)
            return columns;
        columns |= cells[0].size > 0 && sd_equal(cells[0], cells[1]) ? column : 0;
    }
}

bool sd_rows_have_key(const struct sd_alignment *alignment)
{
    const struct sd_block *block = &alignment->block;
    uint64_t keys = block->count[SD_OLD] == block->count[SD_NEW] ? UINT64_MAX : 0;
    for (uint32_t at = 0; keys && at < block->count[SD_OLD]; at++) {
        const struct sd_row *older = &block->rows[SD_OLD][at];
        const struct sd_row *newer = &block->rows[SD_NEW][at];
        if (older->move != alignment->move || newer->move != alignment->move)
            return false;
        keys &= equal_columns(older, newer, alignment->cell_separator);
        keys &= at > 0 ? ~equal_columns(older, older - 1, alignment->cell_separator) : keys;
    }
    return keys != 0;
}

static uint32_t cell_end(const struct sd_alignment *alignment, int side, struct sd_range rest)
{
    for (; rest.start < rest.end; rest.start++) {
        const struct sd_token *token = &alignment->tokens[side][rest.start];
        if (alignment->block.rows[side][token->row].text.data[token->start] ==
                alignment->cell_separator &&
            token->end - token->start == 1 &&
            (!token->in_quotes || alignment->cell_separator == '\t'))
            break;
    }
    return rest.start;
}

static uint32_t count_cells(const struct sd_alignment *alignment, int side, struct sd_range row)
{
    uint32_t count = 0;
    for (; row.start <= row.end; row.start = cell_end(alignment, side, row) + 1)
        count++;
    return count;
}

static seqdiff_status link_cell(struct sd_alignment *alignment, const struct sd_range cells[2])
{
    uint32_t count = sd_range_size(cells[SD_OLD]);
    if (count == 0 || count != sd_range_size(cells[SD_NEW]) ||
        memcmp(alignment->symbols[SD_OLD] + cells[SD_OLD].start,
               alignment->symbols[SD_NEW] + cells[SD_NEW].start, count * sizeof(uint32_t)) != 0)
        return sd_try_chain(alignment, cells);
    alignment->links.items[alignment->links.count++] =
        sd_link_of(cells[SD_OLD].start, cells[SD_NEW].start, count);
    return SEQDIFF_OK;
}

static bool have_as_many_cells(const struct sd_alignment *alignment, const struct sd_range rows[2])
{
    return count_cells(alignment, SD_OLD, rows[SD_OLD]) ==
           count_cells(alignment, SD_NEW, rows[SD_NEW]);
}

static seqdiff_status link_rows(struct sd_alignment *alignment, const struct sd_range rows[2])
{
    struct sd_range rests[2] = {rows[SD_OLD], rows[SD_NEW]};
    for (;;) {
        struct sd_range cells[2];
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            cells[side] =
                (struct sd_range){rests[side].start, cell_end(alignment, side, rests[side])};
            rests[side].start = cells[side].end + 1;
        }
        SD_TRY(link_cell(alignment, cells));
        if (cells[SD_OLD].end == rows[SD_OLD].end || cells[SD_NEW].end == rows[SD_NEW].end)
            return SEQDIFF_OK;
        alignment->links.items[alignment->links.count++] =
            sd_link_of(cells[SD_OLD].end, cells[SD_NEW].end, 1);
    }
}

static seqdiff_status link_rows_in_order(struct sd_alignment *alignment)
{
    struct sd_range rows[2] = {{0, 0}, {0, 0}};
    while (rows[SD_OLD].end < alignment->count[SD_OLD] &&
           rows[SD_NEW].end < alignment->count[SD_NEW]) {
        for (int side = SD_OLD; side <= SD_NEW; side++)
            rows[side] = sd_row_around(alignment, side, rows[side].end);
        SD_TRY(link_rows(alignment, rows));
    }
    return SEQDIFF_OK;
}

/* A row goes with the first row that it has a link to. Where a column came or went, the links
 * between the two stay as they are. */
static seqdiff_status relink_rows(struct sd_alignment *alignment, struct sd_links found)
{
    struct sd_range rows[2] = {{0, 0}, {0, 0}};
    bool by_cells = false;
    for (const struct sd_link *link = found.items; link < found.items + found.count; link++) {
        bool old_is_next = link->tokens[SD_OLD].start >= rows[SD_OLD].end;
        bool new_is_next = link->tokens[SD_NEW].start >= rows[SD_NEW].end;
        if (old_is_next && new_is_next) {
            for (int side = SD_OLD; side <= SD_NEW; side++)
                rows[side] = sd_row_around(alignment, side, link->tokens[side].start);
            by_cells = have_as_many_cells(alignment, rows);
            if (by_cells)
                SD_TRY(link_rows(alignment, rows));
        }
        if (!by_cells && old_is_next == new_is_next)
            alignment->links.items[alignment->links.count++] = *link;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_link_cells(struct sd_alignment *alignment, bool by_key)
{
    struct sd_links found = alignment->links;
    alignment->links = sd_links_for(alignment);
    if (!alignment->links.items)
        return SEQDIFF_NO_MEMORY;
    return by_key ? link_rows_in_order(alignment) : relink_rows(alignment, found);
}
