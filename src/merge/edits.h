/* What each side did to the base of one conflict, word by word, and the rules that judge it. */
#ifndef SD_EDITS_H
#define SD_EDITS_H

#include "merge/merge.h"
#include "merge/words.h"

enum { SD_BOTH_SIDES = 2 };

struct sd_edit {
    struct sd_range base;      /* bytes of the conflict's base text */
    seqdiff_bytes lost, added; /* those bytes, and what the side has instead */
    int side;                  /* SD_OURS, SD_THEIRS or SD_BOTH_SIDES */
    bool only_space;
    bool whole_lines; /* starts where a line starts, and loses and adds only whole lines */
};

struct sd_edits {
    struct sd_edit *items;
    uint32_t count, capacity;
};

/* Appends one side's edits, in order. SEQDIFF_TOO_DIFFERENT if the conflict is too large. */
seqdiff_status sd_find_edits(struct sd_edits *edits, struct sd_memory memory,
                             const struct sd_merge *merge, const struct sd_region *region,
                             int side);

/* A conflict and the edits of both sides, in the order of the base. */
struct sd_proposal {
    const struct sd_merge *merge;
    const struct sd_region *region;
    seqdiff_bytes base;
    struct sd_edits edits;
};

/* The reason of the first guard that refuses the proposal, or NULL. */
const char *sd_objection(const struct sd_proposal *proposal);

#endif
