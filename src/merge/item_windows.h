/* Finds the parts of the item merge that can stand in for regions of the line merge. */
#ifndef SD_ITEM_WINDOWS_H
#define SD_ITEM_WINDOWS_H

#include "merge/item_merge.h"

/* The item merge of some lines that hold a conflict. The region has its lines, its text and the
 * regions that it `replaces`. */
struct sd_window {
    struct sd_region region;
    struct sd_verdict verdict;
};

struct sd_windows {
    struct sd_window *items;
    uint32_t count, capacity;
    const char *stray_reason; /* of a failure in lines that git merges cleanly */
    bool has_failure;         /* anywhere, even in lines that git merges cleanly */
};

/* The windows are in order, hold every conflict, and go to `keep`. */
seqdiff_status sd_find_windows(struct sd_windows *out, struct sd_memory memory,
                               const struct sd_merge *merge,
                               const struct sd_outline outlines[SD_VERSIONS], bool is_generated);

#endif
