/* Leftovers are the tokens of a file that are shown as changed once its groups are compared: those
 * in marks and those on plain rows. moved_spans.c pairs some of them; this lists them for it, and
 * writes what it found back to the rows. */
#ifndef SD_LEFTOVERS_H
#define SD_LEFTOVERS_H

#include "refine/alignment.h"

struct sd_leftover_row {
    struct sd_row *row;
    uint32_t patch_line; /* where a reader finds it, if no common line is left out */
    bool is_reindented;  /* within a match, and so that its nesting changed */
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
    uint32_t match_count;
    int64_t steps_left; /* a search ends when they are spent */
};

/* Lists nothing if one side has no leftovers, or if there are too many. */
seqdiff_status sd_list_leftovers(struct sd_leftovers *out, struct sd_spacing *spacing,
                                 enum sd_grain grain);

/* Gives the rows their moved spans, and unmarks the tokens that have an `opposite`. */
seqdiff_status sd_show_matches(const struct sd_leftovers *leftovers, struct sd_arena *keep);

/* ---- Runs ---- */

/* Free tokens that are equal on both sides, and adjacent in each. */
struct sd_run {
    uint32_t start[2], count;
};

static inline struct sd_range sd_run_range(struct sd_run run, int side)
{
    return (struct sd_range){run.start[side], run.start[side] + run.count};
}

/* Whether the token and the one before it are both free, and adjacent in the text. */
static inline bool sd_runs_on(const struct sd_leftovers *leftovers, int side, uint32_t at)
{
    const struct sd_leftover *items = leftovers->items[side];
    return items[at].state == SD_FREE && items[at - 1].state != SD_TAKEN;
}

static inline bool sd_are_equal(const struct sd_leftovers *leftovers, uint32_t older,
                                uint32_t newer)
{
    return leftovers->text.symbols[SD_OLD][older] == leftovers->text.symbols[SD_NEW][newer];
}

static inline bool sd_run_can_grow(const struct sd_leftovers *leftovers, struct sd_run run,
                                   bool forwards)
{
    uint32_t older = run.start[SD_OLD] + (forwards ? run.count : 0);
    uint32_t newer = run.start[SD_NEW] + (forwards ? run.count : 0);
    return sd_runs_on(leftovers, SD_OLD, older) && sd_runs_on(leftovers, SD_NEW, newer) &&
           sd_are_equal(leftovers, older - !forwards, newer - !forwards);
}

static inline struct sd_run sd_extend_run(struct sd_leftovers *leftovers, struct sd_run run,
                                          bool forwards)
{
    for (; sd_run_can_grow(leftovers, run, forwards); run.count++) {
        run.start[SD_OLD] -= !forwards;
        run.start[SD_NEW] -= !forwards;
        leftovers->steps_left--;
    }
    return run;
}

/* The bytes of the words among some tokens. */
static inline uint32_t sd_letters_in(const struct sd_leftovers *leftovers, int side,
                                     struct sd_range range)
{
    const struct sd_token *tokens = leftovers->text.tokens[side];
    uint32_t letters = 0;
    for (uint32_t at = range.start; at < range.end; at++)
        letters += tokens[at].is_word * (tokens[at].end - tokens[at].start);
    return letters;
}

static inline uint32_t sd_patch_line_of(const struct sd_leftovers *leftovers, int side, uint32_t at)
{
    return leftovers->rows[side][leftovers->text.tokens[side][at].row].patch_line;
}

/* How many lines apart a reader finds the two sides of a run. */
static inline uint32_t sd_run_distance(const struct sd_leftovers *leftovers, struct sd_run run)
{
    uint32_t older = sd_patch_line_of(leftovers, SD_OLD, run.start[SD_OLD]);
    uint32_t newer = sd_patch_line_of(leftovers, SD_NEW, run.start[SD_NEW]);
    return SD_MAX(older, newer) - SD_MIN(older, newer);
}

#endif
