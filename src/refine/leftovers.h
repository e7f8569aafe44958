/* Leftovers are the tokens of a file that are shown as changed once its groups are compared: those
 * in marks and those on plain rows. moved_spans.c pairs some of them; this lists them for it, and
 * writes what it found back to the rows. */
#ifndef SD_LEFTOVERS_H
#define SD_LEFTOVERS_H

#include "refine/alignment.h"

struct sd_leftover_row {
    struct sd_row *row;
    uint32_t patch_line; /* where a reader finds it, if no common line is left out */
};

enum sd_leftover_state {
    SD_TAKEN,      /* explained already, or past the end */
    SD_FREE_FIRST, /* free, but what is listed before it is not the text before it */
    SD_FREE,
};

struct sd_leftover {
    /* How much text stayed in order above it. What has the same count on both sides has not moved,
     * however alike it is: the comparison of its group has turned it down. */
    uint32_t kept_above;
    uint32_t match;    /* 0, or the number of the match that it lies in */
    uint32_t opposite; /* in a match, the same token on the other side; SD_NONE for an edit */
    uint8_t state;     /* enum sd_leftover_state */
};

struct sd_leftovers {
    /* The tokens and symbols of copies of the rows that have leftovers. It has no links. */
    struct sd_alignment text;
    struct sd_leftover_row *rows[2];
    struct sd_leftover *items[2]; /* one for each token, and one more */
};

/* Lists nothing if one side has no leftovers, or if there are too many. */
seqdiff_status sd_list_leftovers(struct sd_leftovers *out, struct sd_spacing *spacing,
                                 enum sd_grain grain);

/* Gives the rows their moved spans, and unmarks the tokens that have an `opposite`. */
seqdiff_status sd_show_matches(const struct sd_leftovers *leftovers, struct sd_arena *keep);

#endif
