/* A change set made from texts and reviewed, as the program would do it. */
#ifndef TEST_SAMPLE_REVIEW_H
#define TEST_SAMPLE_REVIEW_H

#include "view/view.h"

enum { MOST_SAMPLE_FILES = 4 };

struct sample_file {
    const char *path;
    seqdiff_bytes texts[2]; /* no data: that side is missing */
    unsigned exempt[2];
};

struct sample {
    struct sd_arena keep, scratch;
    struct sd_file files[MOST_SAMPLE_FILES];
    struct sd_change_set set;
    struct sd_review review;
};

/* `options` may be NULL. The sample must stay where it is until it is freed. */
void review_sample(struct sample *out, const struct sample_file *files, uint32_t count,
                   const struct sd_review_options *options);
void free_sample(struct sample *sample);

/* A whole report of the review. With a commit, the set is given twice. */
void report_sample(struct sd_buffer *out, const struct sample *sample, const struct sd_view *format,
                   const struct sd_report_commit *commit);

#endif
