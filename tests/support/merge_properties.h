/* Merging for tests, and what must hold for any three texts. */
#ifndef TEST_MERGE_PROPERTIES_H
#define TEST_MERGE_PROPERTIES_H

#include "merge/merge.h"

struct merged {
    struct sd_arena keep, scratch;
    struct sd_merge merge;
    struct sd_buffer text;
    uint32_t conflicts;
};

/* `out` borrows the texts, which must not be binary. */
void run_merge(struct merged *out, const seqdiff_bytes texts[SD_VERSIONS],
               const struct sd_language *language, seqdiff_merge_grain grain,
               struct sd_merge_format format);
void free_merged(struct merged *merged);

/* Returns how many conflicts were settled. */
uint32_t require_merge_properties(const seqdiff_bytes texts[SD_VERSIONS],
                                  const struct sd_language *language);

#endif
