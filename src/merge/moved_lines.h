/* Finds the lines that a side put in another order. A diff shows them as lost in one place and new
 * in another, so two blocks that change places look like two blocks that were edited:
 *
 *     base        ours        theirs        merged by word
 *     .b {        .a {        .b {          .a {
 *       red         red         blue          blue        was meant for .b
 *     .a {        .b {        .a {          .b {
 *       red         red         red           red
 */
#ifndef SD_MOVED_LINES_H
#define SD_MOVED_LINES_H

#include "language/outline.h"
#include "merge/merge.h"

enum sd_move {
    SD_MOVED = 1 << 0,
    /* A short way, or into the place of another moved line. That misleads the word merge. */
    SD_MOVED_LIKE_AN_EDIT = 1 << 1,
    /* Within its function, key or other item whose order is free. That misleads the item merge,
     * which follows only moves of such items as a whole. */
    SD_MOVED_AT_HOME = 1 << 2
};

struct sd_moved_lines {
    uint8_t *of_line[2]; /* of enum sd_move, for each line of the base (SD_OLD) and of the side */
};

/* `outlines` has one for each version, or is NULL. */
seqdiff_status sd_find_moved_lines(struct sd_moved_lines *out, struct sd_arena *arena,
                                   const struct sd_merge *merge, const struct sd_outline *outlines,
                                   int side);

bool sd_holds_move(const uint8_t *moves, struct sd_range lines, enum sd_move move);

#endif
