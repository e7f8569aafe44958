/* A group of changed lines whose first line equals the line after it can slide down and mean
 * the same, and likewise up. Sliding joins groups where it can and then chooses their place. */
#ifndef SD_SLIDE_H
#define SD_SLIDE_H

#include "text/lines.h"

struct sd_flagged {
    const struct sd_lines *lines;
    const struct sd_lines *keys; /* the lines as they are compared */
    uint8_t *changed;            /* one for each line, and a 0 after the last */
};

void sd_slide(const struct sd_flagged sides[2], bool place_for_reading);

/* Moves to the next place where either side has changed lines. Start with zeroed groups. */
bool sd_next_changed_groups(struct sd_range groups[2], const struct sd_flagged sides[2]);

/* The start that a reader expects for a block of `size` lines, from `highest` to `lowest`. */
uint32_t sd_best_placement(const struct sd_lines *lines, uint32_t size, uint32_t highest,
                           uint32_t lowest);

#endif
