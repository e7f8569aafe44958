/* Blocks of lines that were lost in one place and are new in another, edited or not. */
#ifndef SD_MOVES_H
#define SD_MOVES_H

#include "diff/change_set.h"
#include "refine/refine.h"

/* Finds moves within and between the diffs, gives their rows a `move` and marks the edits in
 * them. Call it before sd_diff_refine, which then leaves those rows alone. */
seqdiff_status sd_find_moves(struct sd_moves *out, struct sd_diff *const *diffs, uint32_t count,
                             struct sd_memory memory, enum sd_grain grain);

/* All of refinement for one file. With `moves`, it follows text that moved within the file, and
 * lists the moved blocks there; with NULL it does not. */
seqdiff_status sd_refine_file(struct sd_diff *diff, struct sd_moves *moves, struct sd_memory memory,
                              enum sd_grain grain);

#endif
