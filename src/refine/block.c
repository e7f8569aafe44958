#include "refine/block.h"

#include "refine/alignment.h"

enum {
    /* A larger block is cut into pieces of rows, so that memory stays in the cache. */
    PIECE_BYTES = 256 << 10,
    /* A piece that is larger still has huge lines, and gets one mark for each. */
    MOST_TOKENIZED_BYTES = 8 << 20,
};

static size_t side_size(const struct sd_block *block, uint32_t move, int side)
{
    size_t size = 0;
    for (uint32_t at = 0; at < block->count[side]; at++)
        size += block->rows[side][at].move == move ? block->rows[side][at].text.size : 0;
    return size;
}

static bool is_safe_cut(seqdiff_bytes text, size_t at)
{
    return at == 0 || at == text.size ||
           (sd_is_ascii(text.data[at - 1]) && sd_is_ascii(text.data[at]) &&
            !(sd_is_alnum(text.data[at - 1]) && sd_is_alnum(text.data[at])));
}

/* Marks everything from the first difference between two lines to the last. */
static seqdiff_status mark_coarsely(struct sd_block block, uint32_t move, struct sd_arena *keep)
{
    if (block.rows[SD_OLD]->move != move || block.rows[SD_NEW]->move != move)
        return SEQDIFF_OK;
    seqdiff_bytes older = sd_line_content(block.rows[SD_OLD]->text);
    seqdiff_bytes newer = sd_line_content(block.rows[SD_NEW]->text);
    size_t head = sd_common_prefix(older, newer);
    while (!is_safe_cut(older, head) || !is_safe_cut(newer, head))
        head--;
    size_t tail =
        sd_common_suffix(sd_slice(older, head, older.size), sd_slice(newer, head, newer.size));
    while (!is_safe_cut(older, older.size - tail) || !is_safe_cut(newer, newer.size - tail))
        tail--;
    for (int side = SD_OLD; side <= SD_NEW && head + tail > 0; side++) {
        struct sd_row *row = block.rows[side];
        seqdiff_span *mark = SD_ALLOC(keep, seqdiff_span, 1);
        if (!mark)
            return SEQDIFF_NO_MEMORY;
        *mark = (seqdiff_span){(uint32_t)head, (uint32_t)(sd_line_content(row->text).size - tail)};
        row->marks = mark;
        row->mark_count = mark->start < mark->end;
        row->look = row->mark_count > 0 ? SEQDIFF_MARKED : SEQDIFF_FAINT;
        row->partner = 0;
        row->edited = !sd_equal(older, newer);
    }
    return SEQDIFF_OK;
}

static seqdiff_status link_table(struct sd_alignment *alignment, enum sd_grain grain)
{
    bool by_key = sd_rows_have_key(alignment);
    if (!by_key) {
        SD_TRY(sd_align(alignment));
        SD_TRY(sd_cut_links_at_rows(alignment));
        SD_TRY(sd_drop_unrelated(alignment));
    }
    SD_TRY(sd_link_cells(alignment, by_key));
    if (grain == SD_GRAIN_CHAR)
        SD_TRY(sd_link_respellings(alignment));
    return sd_cut_links_at_rows(alignment);
}

static seqdiff_status link_text(struct sd_alignment *alignment,
                                const struct sd_comparison *comparison)
{
    SD_TRY(sd_align(alignment));
    if (comparison->grain == SD_GRAIN_CHAR)
        SD_TRY(sd_link_respellings(alignment));
    SD_TRY(sd_cut_links_at_rows(alignment));
    SD_TRY(sd_drop_unrelated(alignment));
    if (comparison->expects_moves)
        SD_TRY(sd_keep_statements_in_place(alignment));
    if (comparison->group_lines)
        sd_drop_displaced(alignment, comparison->group_lines);
    sd_join_crowded_marks(alignment);
    sd_drop_after_breaks(alignment);
    return SEQDIFF_OK;
}

static seqdiff_status compare_piece(const struct sd_comparison *comparison, struct sd_block piece)
{
    struct sd_memory memory = comparison->spacing->memory;
    uint32_t move = comparison->move;
    size_t sizes[2] = {side_size(&piece, move, SD_OLD), side_size(&piece, move, SD_NEW)};
    if (sizes[SD_OLD] == 0 || sizes[SD_NEW] == 0)
        return SEQDIFF_OK;
    if (sizes[SD_OLD] + sizes[SD_NEW] > MOST_TOKENIZED_BYTES)
        return mark_coarsely(piece, move, memory.keep);

    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    const struct sd_language *language = sd_spacing_language(comparison->spacing);
    struct sd_alignment alignment = {.block = piece,
                                     .move = move,
                                     .spacing = comparison->spacing,
                                     .work.scratch = memory.scratch};
    if (language)
        alignment.cell_separator = language->cell_separator;
    SD_TRY(sd_split_rows(&alignment, sizes, comparison->grain, !alignment.cell_separator));
    SD_TRY(alignment.cell_separator ? link_table(&alignment, comparison->grain)
                                    : link_text(&alignment, comparison));
    SD_TRY(sd_mark(&alignment, memory.keep));
    sd_arena_release(memory.scratch, mark);
    return comparison->spacing->status;
}

seqdiff_status sd_compare_block(struct sd_comparison comparison)
{
    struct sd_block block = comparison.block;
    uint32_t move = comparison.move;
    uint64_t fewer_rows = SD_MIN(block.count[SD_OLD], block.count[SD_NEW]);
    if (fewer_rows == 0 || comparison.grain == SD_GRAIN_NONE)
        return SEQDIFF_OK;
    size_t size = side_size(&block, move, SD_OLD) + side_size(&block, move, SD_NEW);
    uint64_t pieces = SD_MIN(fewer_rows, size / PIECE_BYTES + 1);
    for (uint64_t at = 0; at < pieces; at++) {
        struct sd_block piece;
        uint32_t first[2];
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            first[side] = (uint32_t)(block.count[side] * at / pieces);
            piece.rows[side] = block.rows[side] + first[side];
            piece.count[side] = (uint32_t)(block.count[side] * (at + 1) / pieces) - first[side];
        }
        SD_TRY(compare_piece(&comparison, piece));
        for (int side = SD_OLD; at > 0 && side <= SD_NEW; side++)
            for (struct sd_row *row = piece.rows[side]; row < piece.rows[side] + piece.count[side];
                 row++)
                row->partner += row->move == move && row->partner != SD_NONE ? first[!side] : 0;
    }
    return SEQDIFF_OK;
}
