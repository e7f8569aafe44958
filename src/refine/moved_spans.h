/* Moves below the level of lines. */
#ifndef SD_MOVED_SPANS_H
#define SD_MOVED_SPANS_H

#include "refine/block.h"

/* Looks among the marks and the plain rows of a diff for text that is on both sides, takes it out
 * of the marks and gives it moved spans. It comes last, when every group has been compared. */
seqdiff_status sd_find_moved_spans(struct sd_diff *diff, struct sd_memory memory,
                                   enum sd_grain grain);

#endif
