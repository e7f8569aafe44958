/* The second level of a diff: what changed inside the changed lines. */
#ifndef SD_REFINE_H
#define SD_REFINE_H

#include "diff/diff.h"

enum sd_grain { SD_GRAIN_CHAR, SD_GRAIN_WORD, SD_GRAIN_NONE };

seqdiff_status sd_diff_refine(struct sd_diff *diff, struct sd_memory memory, enum sd_grain grain);

/* Sets the look, marks and partner of the block's rows whose `move` is the given one. */
seqdiff_status sd_refine(struct sd_block block, uint32_t move, struct sd_memory memory,
                         enum sd_grain grain);

#endif
