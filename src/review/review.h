/* What a change set really changes, and the faults that it brings in. */
#ifndef SD_REVIEW_H
#define SD_REVIEW_H

#include "base/buffer.h"
#include "diff/change_set.h"

enum sd_check {
    SD_CHECK_CONFLICT_MARKERS,
    SD_CHECK_BIDI,
    SD_CHECK_INVISIBLE,
    SD_CHECK_LOOKALIKE,
    SD_CHECK_WHITESPACE,
    SD_CHECK_LINE_ENDS,
    SD_CHECK_ENCODING,
    SD_CHECK_SIZE,
    SD_CHECK_COUNT
};

static inline unsigned sd_check_bit(enum sd_check check)
{
    return 1U << check;
}

enum sd_level { SD_LEVEL_OFF, SD_LEVEL_WARN, SD_LEVEL_ERROR, SD_LEVEL_COUNT };

struct sd_check_info {
    const char *name, *purpose;
    enum sd_level level; /* by default */
};

extern const struct sd_check_info sd_checks[SD_CHECK_COUNT];

struct sd_review_options {
    enum sd_level levels[SD_CHECK_COUNT];
    uint64_t most_changed; /* lines; 0 for no cap */
};

struct sd_review_options sd_review_defaults(void);

/* What the checks need to know of a file besides its diff. */
struct sd_review_input {
    seqdiff_bytes contents[2]; /* as stored, also of a binary file */
    unsigned exempt[2];        /* a bit for each check that is off for that side's path */
    uint32_t marker_size;
    const struct sd_language *language; /* may be NULL */
};

/* A bit for each check that is stricter at a file's new path than at its old one. Those read all of
 * the file, so its contents are needed even if it was only renamed. */
unsigned sd_checks_gained(const struct sd_file *file, const struct sd_review_input *input);

enum sd_fate {
    SD_FATE_NEW,
    SD_FATE_LOST,
    SD_FATE_EDITED,
    SD_FATE_MOVED,
    SD_FATE_REFORMATTED,
    SD_FATE_COUNT
};

extern const char *const sd_fate_names[SD_FATE_COUNT];

/* A line that is on both sides counts once. */
struct sd_summary {
    uint64_t lines[SD_FATE_COUNT];
};

static inline uint64_t sd_really_changed(const struct sd_summary *summary)
{
    return summary->lines[SD_FATE_NEW] + summary->lines[SD_FATE_LOST] +
           summary->lines[SD_FATE_EDITED];
}

struct sd_finding {
    enum sd_check check;
    enum sd_level level;
    uint32_t file, line; /* the line is on the new side */
    seqdiff_bytes text;  /* of that line; empty if there is none */
    seqdiff_span span;
    const char *reason; /* one line of UTF-8 with nothing hidden in it */
};

struct sd_review {
    struct sd_summary *summaries; /* by file */
    struct sd_summary total;      /* a move between two files is in both of theirs, and once here */
    struct {
        struct sd_finding *items; /* by file, line and column */
        uint32_t count, capacity;
    } findings;
};

/* `inputs` has one entry for each file. The result borrows their texts. */
seqdiff_status sd_review(struct sd_review *out, struct sd_memory memory,
                         const struct sd_change_set *set, const struct sd_review_input *inputs,
                         const struct sd_review_options *options);

/* For a merge, which brings in only what is new to each of its parents: drops the findings that
 * the review against another parent lacks. */
seqdiff_status sd_review_intersect(struct sd_review *review, const struct sd_change_set *set,
                                   const struct sd_review *other,
                                   const struct sd_change_set *other_set, struct sd_arena *scratch);

#endif
