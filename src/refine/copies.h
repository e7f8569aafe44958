/* Lines that are further copies of a line that moved. */
#ifndef SD_COPIES_H
#define SD_COPIES_H

#include "diff/diff.h"

/* Gives such rows a moved span. It comes after all other searches for moves. */
seqdiff_status sd_find_copies(struct sd_diff *diff, struct sd_memory memory);

#endif
