/* Prints conflicts for a person, in the display's style. */
#ifndef EXPLAIN_H
#define EXPLAIN_H

#include "merging/file_merge.h"
#include "output/display.h"

/* "<path>:<line>: <text>". Lines count from 0; SD_NONE leaves the line out. */
void print_heading(const struct display *display, const char *path, uint32_t line,
                   const char *format, ...) SD_PRINTF(4, 5);

/* What each side did to the base and, if the region is settled, what both did. */
void print_region(const struct display *display, struct file_merge *file,
                  const struct sd_region *region);

#endif
