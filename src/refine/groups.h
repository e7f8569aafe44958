/* A group is a change and those that are `joined` to it. Its rows are compared as one block. */
#ifndef SD_GROUPS_H
#define SD_GROUPS_H

#include "diff/diff.h"

/* Sets each change's `joined` and each row's `line`. */
void sd_find_groups(struct sd_diff *diff);

/* Whether a line holds brackets, and besides them only white space, commas and semicolons. */
bool sd_is_bracket_line(seqdiff_bytes line);

/* Whether two lines have so much in common at their two ends, indents aside, that one is clearly
 * the other edited. */
bool sd_are_alike(seqdiff_bytes older, seqdiff_bytes newer);

#endif
