/* A grammar's rules and words, in tables that are quick to look things up in. */
#ifndef SD_VOCABULARY_H
#define SD_VOCABULARY_H

#include "base/arena.h"
#include "base/vector.h"
#include "language/grammar.h"

enum { SD_WORD_SLOT_BITS = 10, SD_MOST_KNOWN_WORDS = 255 };

struct sd_known_word {
    uint64_t head; /* as sd_word_head gives it */
    const char *text;
    uint32_t size;
    uint8_t kind;      /* enum sd_syntax_kind */
    uint8_t next_kind; /* of a name that follows it, as after `def`; else 0 */
};

/* Each member fills a vector, so that sixteen bytes can be tested at once. */
struct sd_byte_set {
    const uint8_t *members;
    uint32_t count;
};

static inline sd_vector sd_are_in(sd_vector bytes, struct sd_byte_set set)
{
    sd_vector found = {0};
    for (uint32_t at = 0; at < set.count; at++)
        found |= (sd_vector)(bytes == sd_vector_at(set.members + (size_t)at * SD_VECTOR_SIZE));
    return found;
}

struct sd_vocabulary {
    const struct sd_grammar *grammar;
    struct sd_vocabulary *next;
    uint8_t first_rule[256];    /* by first byte: its index plus one, or 0 */
    struct sd_byte_set openers; /* the bytes that have a first rule */
    bool in_word[256];
    struct sd_byte_set word_signs; /* the grammar's `word_bytes` */
    uint64_t case_bits; /* set in every head, so that the case of letters does not count */
    uint8_t slots[1 << SD_WORD_SLOT_BITS]; /* an index into `words`, or 0 */
    uint32_t word_count;
    struct sd_known_word words[SD_MOST_KNOWN_WORDS + 1]; /* from 1 */
};

/* Finds the grammar in the list, or adds it. NULL when memory runs out. */
const struct sd_vocabulary *sd_vocabulary_of(struct sd_vocabulary **list, struct sd_arena *arena,
                                             const struct sd_grammar *grammar);

/* The first eight bytes of a word as a number. `readable` bytes may be read, at least `size`. */
static inline uint64_t sd_word_head(const char *word, size_t size, size_t readable)
{
    static const unsigned char ones_then_zeros[16] = {255, 255, 255, 255, 255, 255, 255, 255};
    uint64_t head = 0;
    uint64_t mask;
    if (readable >= sizeof head)
        memcpy(&head, word, sizeof head);
    else
        memcpy(&head, word, size);
    memcpy(&mask, ones_then_zeros + sizeof mask - SD_MIN(size, sizeof mask), sizeof mask);
    return head & mask;
}

/* Fibonacci hashing: the factor is 2^64 divided by the golden ratio. */
static inline uint32_t sd_word_slot(uint64_t head)
{
    return (uint32_t)(head * 0x9e3779b97f4a7c15U >> (64 - SD_WORD_SLOT_BITS));
}

#endif
