/* Decides which lines changed, before any sliding. */
#ifndef SD_LINE_SEARCH_H
#define SD_LINE_SEARCH_H

#include "diff/diff.h"
#include "diff/slide.h"

/* Sets `changed`, which starts as zeros. The caller releases what this takes from `scratch`. */
seqdiff_status sd_flag_lines(const struct sd_flagged sides[2], struct sd_arena *scratch,
                             const struct sd_line_options *options);

#endif
