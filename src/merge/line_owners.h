/* Checks that each line that a side wrote still belongs to the item that it was written for. */
#ifndef SD_LINE_OWNERS_H
#define SD_LINE_OWNERS_H

#include "language/outline.h"
#include "merge/census.h"

/* Gives a `reason` to each settled region in which one does not. `result` is the merged file, and
 * the regions have their `merged_line` in it. */
seqdiff_status sd_check_line_owners(struct sd_merge *merge, struct sd_arena *scratch,
                                    const struct sd_outline *const outlines[SD_COLUMNS],
                                    const struct sd_lines *result);

#endif
