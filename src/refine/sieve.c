/* Where much prose or data was rewritten, most rows have nothing to do with any row opposite, and
 * end up plain. The search would spend most of its time on them, so a cheaper test sets them aside
 * first: a row stays only if enough of its grams, the runs of eight bytes in it, are on the other
 * side too. A row that goes is shown as changed whole, so a mistake here cannot hide an edit. */
#include "refine/alignment.h"

/* Chosen by profiling git's translations, with the highlight score's ink as a guard. */
enum {
    FEWEST_ROWS = 6,   /* in the block; fewer are quick to search */
    SHORTEST_ROW = 24, /* one edit can spoil every gram of a shorter row */
    /* A row stays with one shared gram for this many of its bytes, or with enough for a phrase. */
    BYTES_PER_SHARED_GRAM = 16,
    GRAMS_OF_PHRASE = 4,
};

/* Holds one byte of each gram's hash, in a slot that the rest of the hash chooses. A later gram may
 * overwrite an earlier one, which costs a row only one of its chances. */
struct gram_set {
    uint8_t *slots;
    uint32_t shift;
};

static inline uint64_t hash_gram(const char *bytes)
{
    uint64_t gram;
    memcpy(&gram, bytes, sizeof(gram));
    return gram * UINT64_C(0x9e3779b97f4a7c15);
}

static inline uint8_t tag_of(uint64_t hash)
{
    return (uint8_t)(hash >> 32);
}

/* Every second gram will do, since a row is tested with all of its own. */
static seqdiff_status collect_grams(struct gram_set *out, const struct sd_alignment *alignment,
                                    int side, size_t size)
{
    uint32_t shift = (uint32_t)__builtin_clzll(2 * (uint64_t)size | 1);
    uint8_t *slots = SD_ALLOC_ZEROED(alignment->work.scratch, uint8_t, (size_t)1 << (64 - shift));
    if (!slots)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t row = 0; row < alignment->block.count[side]; row++) {
        seqdiff_bytes text = alignment->block.rows[side][row].text;
        for (size_t at = sd_indent_size(text); at + sizeof(uint64_t) <= text.size; at += 2) {
            uint64_t hash = hash_gram(text.data + at);
            slots[hash >> shift] = tag_of(hash);
        }
    }
    *out = (struct gram_set){slots, shift};
    return SEQDIFF_OK;
}

static bool is_stranger(seqdiff_bytes row, struct gram_set opposite)
{
    seqdiff_bytes text = sd_rest(row, sd_indent_size(row));
    if (text.size < SHORTEST_ROW)
        return false;
    size_t needed = SD_MIN(text.size / BYTES_PER_SHARED_GRAM, (size_t)GRAMS_OF_PHRASE);
    for (size_t at = 0; at + sizeof(uint64_t) <= text.size && needed > 0; at++) {
        uint64_t hash = hash_gram(text.data + at);
        needed -= opposite.slots[hash >> opposite.shift] == tag_of(hash);
    }
    return needed > 0;
}

seqdiff_status sd_sieve_rows(struct sd_alignment *alignment, const size_t sizes[2])
{
    const struct sd_block *block = &alignment->block;
    /* Lines of code can be related by their form alone, which grams do not see. */
    if (block->count[SD_OLD] + block->count[SD_NEW] < FEWEST_ROWS ||
        sd_language_is(sd_spacing_language(alignment->spacing), SD_FILE_CODE))
        return SEQDIFF_OK;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        bool *strangers = SD_ALLOC(alignment->work.scratch, bool, block->count[side]);
        if (!strangers)
            return SEQDIFF_NO_MEMORY;
        struct sd_arena_mark mark = sd_arena_mark(alignment->work.scratch);
        struct gram_set opposite;
        SD_TRY(collect_grams(&opposite, alignment, !side, sizes[!side]));
        for (uint32_t row = 0; row < block->count[side]; row++)
            strangers[row] = is_stranger(block->rows[side][row].text, opposite);
        sd_arena_release(alignment->work.scratch, mark);
        alignment->strangers[side] = strangers;
    }
    return SEQDIFF_OK;
}
