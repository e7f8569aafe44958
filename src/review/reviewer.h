/* A review under way: what every check reads, and how it adds a finding. */
#ifndef SD_REVIEWER_H
#define SD_REVIEWER_H

#include "review/review.h"

/* In a comparison function: returns if the two differ. */
#define SD_ORDER_BY(a, b)                                                                          \
    do {                                                                                           \
        if ((a) != (b))                                                                            \
            return (a) < (b) ? -1 : 1;                                                             \
    } while (0)

struct sd_reviewer {
    struct sd_review *review;
    struct sd_memory memory;
    const struct sd_change_set *set;
    const struct sd_review_input *inputs;
    const struct sd_review_options *options;
};

/* A bit for each check that applies to one side of a file. */
unsigned sd_checks_for(const struct sd_reviewer *reviewer, uint32_t file, int side);

/* Fills in the level and the reason. */
seqdiff_status sd_add_finding(const struct sd_reviewer *reviewer, struct sd_finding finding,
                              const char *format, ...) SD_PRINTF(3, 4);

/* Moves a text into the arena, with a terminator, and frees the buffer. */
seqdiff_status sd_keep_text(seqdiff_bytes *out, struct sd_arena *keep, struct sd_buffer *text);

#endif
