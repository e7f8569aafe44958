/* Gives equal pieces of text the same 32-bit symbol, counting from 0. */
#ifndef SD_INTERN_H
#define SD_INTERN_H

#include "base/arena.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

struct sd_intern_slot {
    uint32_t hash;
    uint32_t symbol_plus_one; /* 0: free */
};

struct sd_interner {
    struct sd_intern_slot *slots;
    seqdiff_bytes *texts; /* by symbol; borrowed */
    uint32_t mask, count;
};

/* At most `capacity` different texts may be added. */
static inline seqdiff_status sd_interner_init(struct sd_interner *interner, struct sd_arena *arena,
                                              uint32_t capacity)
{
    size_t slot_count = 8;
    while (slot_count < (size_t)capacity + capacity / 2)
        slot_count *= 2;
    *interner = (struct sd_interner){SD_ALLOC_ZEROED(arena, struct sd_intern_slot, slot_count),
                                     SD_ALLOC(arena, seqdiff_bytes, capacity),
                                     (uint32_t)(slot_count - 1), 0};
    return interner->slots && interner->texts ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

static inline uint32_t sd_hash(seqdiff_bytes text)
{
    return (uint32_t)XXH3_64bits(text.data, text.size);
}

/* The slot that holds `text`, or the free one where it belongs. */
static inline struct sd_intern_slot *sd_interner_slot(const struct sd_interner *interner,
                                                      seqdiff_bytes text, uint32_t hash)
{
    for (uint32_t at = hash;; at++) {
        struct sd_intern_slot *slot = &interner->slots[at & interner->mask];
        if (slot->symbol_plus_one == 0 ||
            (slot->hash == hash && sd_equal(interner->texts[slot->symbol_plus_one - 1], text)))
            return slot;
    }
}

static inline uint32_t sd_intern_hashed(struct sd_interner *interner, seqdiff_bytes text,
                                        uint32_t hash)
{
    struct sd_intern_slot *slot = sd_interner_slot(interner, text, hash);
    if (slot->symbol_plus_one == 0) {
        interner->texts[interner->count] = text;
        *slot = (struct sd_intern_slot){hash, ++interner->count};
    }
    return slot->symbol_plus_one - 1;
}

static inline uint32_t sd_intern(struct sd_interner *interner, seqdiff_bytes text)
{
    return sd_intern_hashed(interner, text, sd_hash(text));
}

/* Adds nothing. Every unknown text gets the symbol `interner->count`. */
static inline uint32_t sd_interner_find(const struct sd_interner *interner, seqdiff_bytes text)
{
    uint32_t symbol_plus_one = sd_interner_slot(interner, text, sd_hash(text))->symbol_plus_one;
    return symbol_plus_one > 0 ? symbol_plus_one - 1 : interner->count;
}

#endif
