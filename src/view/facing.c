/* Rows that are each other's partner are anchors, and face each other. The rows between two
 * anchors face in order, and the shorter side runs out:
 *
 *     -a = 1      +b = 0
 *                 +c = 0
 *     -f(a)       +f(b, c)      an anchor
 */
#include "view/paint.h"

/* The next two rows that are each other's partner, or the ends of the sides. */
static void find_anchor(struct sd_facing *facing)
{
    const struct sd_block *block = &facing->block;
    for (uint32_t older = facing->next[SD_OLD]; older < block->count[SD_OLD]; older++) {
        uint32_t newer = block->rows[SD_OLD][older].partner;
        if (newer != SD_NONE && newer >= facing->next[SD_NEW] &&
            block->rows[SD_NEW][newer].partner == older) {
            facing->anchor[SD_OLD] = older;
            facing->anchor[SD_NEW] = newer;
            return;
        }
    }
    facing->anchor[SD_OLD] = block->count[SD_OLD];
    facing->anchor[SD_NEW] = block->count[SD_NEW];
}

bool sd_next_facing(struct sd_facing *facing)
{
    if (!facing->anchored)
        find_anchor(facing);
    facing->anchored = facing->next[SD_OLD] < facing->anchor[SD_OLD] ||
                       facing->next[SD_NEW] < facing->anchor[SD_NEW];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        uint32_t end = facing->anchored ? facing->anchor[side] : facing->block.count[side];
        facing->row[side] = facing->next[side] < end ? facing->next[side]++ : SD_NONE;
    }
    return facing->row[SD_OLD] != SD_NONE || facing->row[SD_NEW] != SD_NONE;
}
