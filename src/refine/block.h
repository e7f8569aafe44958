/* Compares the whole lost text of a block with the whole new text. */
#ifndef SD_BLOCK_H
#define SD_BLOCK_H

#include "refine/spacing.h"

enum sd_grain { SD_GRAIN_CHAR, SD_GRAIN_WORD, SD_GRAIN_NONE };

struct sd_comparison {
    struct sd_block block; /* its rows have their `line` */
    uint32_t move;         /* only the rows with this `move` take part */
    enum sd_grain grain;
    struct sd_spacing *spacing; /* also has the texts that the rows lie in, and the memory */
    /* For a group of several changes: the lines from its first to its last, common ones too. */
    const struct sd_range *group_lines;
    bool expects_moves; /* what stays unlinked may yet be shown as moved */
};

/* Sets the look, marks, partner and `edited` of the rows that take part. */
seqdiff_status sd_compare_block(struct sd_comparison comparison);

#endif
