/* Blocks of lines that were lost in one place and are new in another, edited or not. */
#ifndef SD_MOVES_H
#define SD_MOVES_H

#include "diff/change_set.h"
#include "refine/refine.h"

/* Fewer letters and digits than this are on both sides by chance. It is git's value. */
enum { SD_FEWEST_MOVED_LETTERS = 20 };

/* Finds moves within and between the diffs, gives their rows a `move` and marks the edits in
 * them. Call it before sd_diff_refine, which then leaves those rows alone. */
seqdiff_status sd_find_moves(struct sd_moves *out, struct sd_diff *const *diffs, uint32_t count,
                             struct sd_memory memory, enum sd_grain grain);

#endif
