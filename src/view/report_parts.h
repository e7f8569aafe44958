/* What the reports share. */
#ifndef SD_REPORT_PARTS_H
#define SD_REPORT_PARTS_H

#include "view/view.h"

enum { SD_SHORT_ID_SIZE = 12 };

static inline seqdiff_bytes sd_short_id(const struct sd_report_commit *commit)
{
    return sd_slice(commit->id, 0, SD_MIN(commit->id.size, SD_SHORT_ID_SIZE));
}

static inline const char *sd_level_word(enum sd_level level)
{
    return level == SD_LEVEL_ERROR ? "error" : "warning";
}

const char *sd_status_word(const struct sd_file *file);

/* The first line of the message. */
seqdiff_bytes sd_subject(const struct sd_report_commit *commit);

/* ISO 8601, in the author's zone. */
void sd_put_commit_date(struct sd_buffer *out, const struct sd_report_commit *commit);

/* "2 errors, 1 warning" */
void sd_put_finding_counts(struct sd_buffer *out, const uint64_t counts[SD_LEVEL_COUNT]);

/* "12 new, 3 moved", leaving out what is 0. */
void sd_put_summary(struct sd_buffer *out, const struct sd_summary *summary);

/* A byte that is not UTF-8 counts as one. */
uint32_t sd_char_count(seqdiff_bytes text);

/* Of a byte of the finding's line, in characters, counted from 1. */
static inline uint32_t sd_column(const struct sd_finding *finding, uint32_t offset)
{
    return sd_char_count(sd_slice(finding->text, 0, offset)) + 1;
}

/* As much of a finding's line as a reader needs, with the fault as its mark. */
struct sd_excerpt {
    struct sd_row row; /* its marks point into this struct, so do not copy it */
    seqdiff_span mark;
    bool cut_before, cut_after;
};

void sd_excerpt_of(struct sd_excerpt *out, const struct sd_finding *finding);

/* Like sd_put_visible, but the result is always UTF-8: any other byte is an escape too. */
void sd_put_visible_utf8(struct sd_buffer *out, seqdiff_bytes text);

#endif
