/* Applies a grammar's rules to one line. */
#ifndef SD_READ_LINE_H
#define SD_READ_LINE_H

#include "language/scan.h"

/* With `out` NULL the line is skimmed: the state moves on, and no spans are made. */
void sd_read_line(struct sd_line_syntax *out, struct sd_scan *scan, const struct sd_lines *lines,
                  uint32_t index);

/* As sd_read_line without `out` for each line of the range, but faster. */
void sd_skim_lines(struct sd_scan *scan, const struct sd_lines *lines, struct sd_range range);

/* Whether the text would be broken if it ended here. */
bool sd_is_left_open(const struct sd_scan *scan);

#endif
