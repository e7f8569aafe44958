/* The second level of a diff: what changed inside the changed lines, and what only moved.
 *
 *   groups.c       joins the changes that only blank lines or brackets part
 *   moves.c        finds blocks of lines that moved, within a file or between files
 *   block.c        marks the edits in each group and each move; alignment.h lists its steps
 *   moved_spans.c  finds what moved among the text that is still unexplained, from seeds.c
 *   copies.c       finds further copies of lines that moved
 *   spacing.c      tells all of them which white space has meaning */
#ifndef SD_REFINE_H
#define SD_REFINE_H

#include "diff/change_set.h"
#include "refine/block.h"

/* All of refinement for one file. With `moves`, it follows text that moved within the file, and
 * lists the moved blocks there; with NULL it does not. */
seqdiff_status sd_refine_file(struct sd_diff *diff, struct sd_moves *moves, struct sd_memory memory,
                              enum sd_grain grain);

/* The part that comes after sd_find_moves, for a caller that looks for moves between files. */
seqdiff_status sd_diff_refine(struct sd_diff *diff, struct sd_memory memory, enum sd_grain grain);

/* For a block that belongs to no diff and has no language. */
seqdiff_status sd_refine(struct sd_block block, struct sd_memory memory, enum sd_grain grain);

#endif
