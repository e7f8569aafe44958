/* The second level: compares the whole removed text of a block with the whole added text. */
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
    }
    return SEQDIFF_OK;
}

static seqdiff_status refine_piece(struct sd_block block, uint32_t move, struct sd_memory memory,
                                   enum sd_grain grain)
{
    size_t sizes[2] = {side_size(&block, move, SD_OLD), side_size(&block, move, SD_NEW)};
    if (sizes[SD_OLD] == 0 || sizes[SD_NEW] == 0)
        return SEQDIFF_OK;
    if (sizes[SD_OLD] + sizes[SD_NEW] > MOST_TOKENIZED_BYTES)
        return mark_coarsely(block, move, memory.keep);

    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    struct sd_alignment alignment = {.block = block, .move = move, .work.scratch = memory.scratch};
    SD_TRY(sd_split_rows(&alignment, sizes, grain));
    SD_TRY(sd_align(&alignment));
    if (grain == SD_GRAIN_CHAR)
        SD_TRY(sd_link_respellings(&alignment));
    SD_TRY(sd_prune(&alignment));
    SD_TRY(sd_mark(&alignment, memory.keep));
    sd_arena_release(memory.scratch, mark);
    return SEQDIFF_OK;
}

seqdiff_status sd_refine(struct sd_block block, uint32_t move, struct sd_memory memory,
                         enum sd_grain grain)
{
    uint64_t fewer_rows = SD_MIN(block.count[SD_OLD], block.count[SD_NEW]);
    if (fewer_rows == 0 || grain == SD_GRAIN_NONE)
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
        SD_TRY(refine_piece(piece, move, memory, grain));
        for (int side = SD_OLD; at > 0 && side <= SD_NEW; side++)
            for (struct sd_row *row = piece.rows[side]; row < piece.rows[side] + piece.count[side];
                 row++)
                row->partner += row->move == move && row->partner != SD_NONE ? first[!side] : 0;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_diff_refine(struct sd_diff *diff, struct sd_memory memory, enum sd_grain grain)
{
    for (uint32_t at = 0; at < diff->changes.count; at++)
        SD_TRY(sd_refine(sd_change_block(&diff->changes.items[at]), 0, memory, grain));
    return SEQDIFF_OK;
}
