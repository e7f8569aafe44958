/* Makes a file's diff from the lines of its hunks. */
#ifndef SD_EXCERPT_H
#define SD_EXCERPT_H

#include "patch/section.h"

/* Also tells each of the file's lines and hunks where in the diff it is. */
seqdiff_status sd_build_excerpt(struct sd_section *section, struct sd_input_file *file,
                                struct sd_arena *arena, const struct sd_git_colors *colors);

#endif
