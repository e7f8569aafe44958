/* The two families of checks. Each adds its findings to the review, in any order. */
#ifndef SD_CHECKS_H
#define SD_CHECKS_H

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

/* Faults of single lines. */
seqdiff_status sd_check_lines(const struct sd_reviewer *reviewer);

/* Line ends, encoding and blank lines at the end. */
seqdiff_status sd_check_form(const struct sd_reviewer *reviewer, uint32_t file);

/* A bit for each check that applies to one side of a file. */
unsigned sd_checks_for(const struct sd_reviewer *reviewer, uint32_t file, int side);

static inline unsigned sd_check_bit(enum sd_check check)
{
    return 1U << check;
}

/* Fills in the level and the reason. */
seqdiff_status sd_add_finding(const struct sd_reviewer *reviewer, struct sd_finding finding,
                              const char *format, ...) SD_PRINTF(3, 4);

/* Moves a text into the arena, with a terminator, and frees the buffer. */
seqdiff_status sd_keep_text(seqdiff_bytes *out, struct sd_arena *keep, struct sd_buffer *text);

/* Whether most lines end in CRLF. */
bool sd_is_crlf_text(const struct sd_lines *lines);

/* Whether content that git calls binary is text with a few odd bytes, or none. */
bool sd_is_mostly_text(seqdiff_bytes content);

#endif
