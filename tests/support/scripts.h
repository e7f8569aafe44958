/* What every edit script has to satisfy, and inputs to make scripts from. */
#ifndef TEST_SCRIPTS_H
#define TEST_SCRIPTS_H

#include "support/support.h"

struct sequence_pair {
    uint32_t *a, *b;
    size_t a_length, b_length;
};

/* Zeroed. */
struct sequence_pair new_sequence_pair(size_t a_length, size_t b_length);
void free_sequence_pair(struct sequence_pair pair);

/* Symbols below `alphabet`. Every other b is a few edits away from a. */
struct sequence_pair random_sequence_pair(uint64_t *seed, size_t a_length, size_t b_length,
                                          uint32_t alphabet);

/* A seqdiff_is_common_fn for a struct sequence_pair. */
int pair_is_common(size_t a_index, size_t b_index, void *pair);

/* Requires a script of deletions, insertions and common items that is in order, is joined and
 * turns a into b. Returns the number of common items. */
size_t require_rebuilds(const seqdiff_script *script, const void *a, size_t a_length, const void *b,
                        size_t b_length, size_t item_size);

/* Lines of code, a share of which `edited` has lost, gained or changed. */
void put_random_texts(struct sd_buffer *original, struct sd_buffer *edited, uint64_t *seed,
                      uint32_t line_count);

#endif
