/* What each side did to the base of one conflict, word by word. */
#ifndef SD_WORD_EDITS_H
#define SD_WORD_EDITS_H

#include "merge/merge.h"

enum { SD_BOTH_SIDES = 2 };

struct sd_edit {
    struct sd_range base;      /* bytes of the conflict's base text */
    seqdiff_bytes lost, added; /* those bytes, and what the side has instead */
    int side;                  /* SD_OURS, SD_THEIRS or SD_BOTH_SIDES */
    bool only_space;
    bool reindents;   /* the last line that it reaches into gets another indentation */
    bool whole_lines; /* starts where a line starts, and loses and adds only whole lines */
};

struct sd_edits {
    struct sd_edit *items;
    uint32_t count, capacity;
};

static inline bool sd_is_blank_text(seqdiff_bytes text)
{
    return sd_trim_end(text).size == 0;
}

/* Appends one side's edits, in order. */
seqdiff_status sd_find_edits(struct sd_edits *edits, struct sd_memory memory,
                             const struct sd_merge *merge, const struct sd_region *region,
                             int side);

#endif
