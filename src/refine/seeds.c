/* Every word of the old side goes into a hash table with the two tokens after it, and every word of
 * the new side looks itself up there. A hit is extended both ways as far as the tokens are equal.
 */
#include "refine/seeds.h"

#include <stdlib.h>

enum {
    /* The fewest letters in a seed. Far seeds with fewer are many, and hardly ever become moves. */
    NEAR_LETTERS = 6,
    FAR_LETTERS = 10,
    /* Text that repeats is only tried at this many of its old places, so that the work is linear.
     */
    MOST_CANDIDATES = 8,
};

/* A hash of the tokens from a word on, or 0 if no seed starts there. */
static uint32_t key_at(const struct sd_leftovers *leftovers, int side, uint32_t at)
{
    if (!leftovers->text.tokens[side][at].is_word || !sd_runs_on(leftovers, side, at + 1) ||
        !sd_runs_on(leftovers, side, at + 2))
        return 0;
    const uint32_t *symbols = leftovers->text.symbols[side] + at;
    uint64_t mixed = symbols[0] ^ (uint64_t)symbols[1] << 21 ^ (uint64_t)symbols[2] << 42;
    return (uint32_t)(mixed * UINT64_C(0x9e3779b97f4a7c15) >> 32) | 1;
}

/* Lists the run through two words, unless an earlier word of it has done that. */
static seqdiff_status add_seed(struct sd_seeds *seeds, struct sd_leftovers *leftovers,
                               uint32_t older, uint32_t newer)
{
    struct sd_run run = {{older, newer}, 1};
    if (!sd_are_equal(leftovers, older, newer))
        return SEQDIFF_OK;
    for (; sd_run_can_grow(leftovers, run, false); run.count++, leftovers->steps_left--) {
        run.start[SD_NEW]--;
        if (leftovers->text.tokens[SD_OLD][--run.start[SD_OLD]].is_word)
            return SEQDIFF_OK;
    }
    run = sd_extend_run(leftovers, run, true);
    struct sd_seed seed = {run, sd_letters_in(leftovers, SD_OLD, sd_run_range(run, SD_OLD)),
                           sd_run_distance(leftovers, run)};
    if (run.count < SD_SEED_TOKENS ||
        seed.letters < (seed.distance <= SD_NEAR_LINES ? NEAR_LETTERS : FAR_LETTERS))
        return SEQDIFF_OK;
    return SD_PUSH(leftovers->text.work.scratch, *seeds, seed) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

static int compare_seeds(const void *left, const void *right)
{
    const struct sd_seed *a = left;
    const struct sd_seed *b = right;
    if (a->letters != b->letters)
        return a->letters > b->letters ? -1 : 1;
    if (a->distance != b->distance)
        return a->distance < b->distance ? -1 : 1;
    int side = a->run.start[SD_NEW] != b->run.start[SD_NEW] ? SD_NEW : SD_OLD;
    return (a->run.start[side] > b->run.start[side]) - (a->run.start[side] < b->run.start[side]);
}

seqdiff_status sd_find_seeds(struct sd_seeds *out, struct sd_leftovers *leftovers)
{
    const struct sd_alignment *text = &leftovers->text;
    *out = (struct sd_seeds){0};
    uint32_t shift = (uint32_t)__builtin_clz(text->count[SD_OLD]);
    uint32_t *heads = SD_ALLOC(text->work.scratch, uint32_t, (size_t)1 << (32 - shift));
    uint32_t *next = SD_ALLOC(text->work.scratch, uint32_t, text->count[SD_OLD]);
    if (!heads || !next)
        return SEQDIFF_NO_MEMORY;
    memset(heads, 0xff, sizeof(*heads) << (32 - shift));
    for (uint32_t older = text->count[SD_OLD]; older-- > 0;) {
        uint32_t key = key_at(leftovers, SD_OLD, older);
        if (key != 0) {
            next[older] = heads[key >> shift];
            heads[key >> shift] = older;
        }
    }
    for (uint32_t newer = 0; newer < text->count[SD_NEW] && leftovers->steps_left > 0; newer++) {
        uint32_t key = key_at(leftovers, SD_NEW, newer);
        if (key == 0)
            continue;
        uint32_t *head = &heads[key >> shift];
        uint32_t older = *head;
        for (uint32_t count = 0; older != SD_NONE && count < MOST_CANDIDATES; older = next[older]) {
            SD_TRY(add_seed(out, leftovers, older, newer));
            /* The candidates slide down with the new side, so that they are the nearest. */
            if (++count == MOST_CANDIDATES / 2 && sd_patch_line_of(leftovers, SD_OLD, older) <
                                                      sd_patch_line_of(leftovers, SD_NEW, newer))
                *head = next[*head];
        }
    }
    if (out->count > 0)
        qsort(out->items, out->count, sizeof(*out->items), compare_seeds);
    return SEQDIFF_OK;
}
