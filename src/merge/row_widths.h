/* A row is a line with a list in brackets: `(1, 2),`, `{"a", 1},` or `add(x, y);`. Rows are of one
 * kind if they are the same up to and with the bracket. */
#ifndef SD_ROW_WIDTHS_H
#define SD_ROW_WIDTHS_H

#include "merge/census.h"

/* Gives each kind of row in the base a set of bits for each text. Bit n says that the text has such
 * a row with n commas between its cells. */
seqdiff_status sd_measure_rows(struct sd_census *out, struct sd_arena *arena,
                               const seqdiff_bytes texts[SD_COLUMNS]);

#endif
