/* Merges three versions of a file by the items of their outlines. */
#ifndef SD_ITEM_MERGE_H
#define SD_ITEM_MERGE_H

#include "merge/item_plan.h"

/* Whole lines of each version, and their merge. A stretch starts where the one before it ends,
 * and its merge does not depend on any other, so it can be used where others have failed. */
struct sd_stretch {
    uint32_t ends[SD_VERSIONS]; /* bytes */
    size_t merged_end;
    struct sd_verdict verdict;
};

struct sd_stretches {
    struct sd_stretch *items;
    uint32_t count, capacity;
};

/* Appends the merged text to `out`. The stretches cover all three files, and go to `keep`.
 * In a generated file, no entry is taken apart. */
seqdiff_status sd_merge_items(struct sd_buffer *out, struct sd_stretches *stretches,
                              struct sd_memory memory,
                              const struct sd_outline outlines[SD_VERSIONS], bool is_generated);

/* Adds what `other` says to a verdict. */
void sd_add_verdict(struct sd_verdict *verdict, struct sd_verdict other);

#endif
