/* A group is a change and those that are `joined` to it. Its rows are compared as one block. */
#ifndef SD_GROUPS_H
#define SD_GROUPS_H

#include "diff/diff.h"

/* Rows that face each other were edited in place if their common ends are this share of each. It
 * saves time, and is as low as the token score allows. */
enum { SD_IN_PLACE_PERCENT = 60 };

/* Sets each change's `joined` and each row's `line`. */
void sd_find_groups(struct sd_diff *diff);

#endif
