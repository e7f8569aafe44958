/* Reports, which take a change whole: --format=json and html, and every format of a review. */
#ifndef DIFF_REPORT_H
#define DIFF_REPORT_H

#include "output/file_diff.h"
#include "view/report.h"

/* The files of a change that have something to show. */
struct reported_set {
    struct change_set whole;
    struct sd_change_set shown;
    uint32_t *origins; /* of each shown file, its index in `whole` and in the pairs */
    struct sd_arena arena;
};

void load_reported_set(struct reported_set *out, const struct pairs *pairs,
                       const struct diff_settings *settings);
void free_reported_set(struct reported_set *set);

/* These write to the output. `commit` and `review` may be NULL. */
struct sd_report begin_report(const struct diff_settings *settings, bool of_commits);
void add_to_report(struct sd_report *report, struct reported_set *set, const struct commit *commit,
                   const struct sd_review *review);
void end_report(const struct sd_report *report);

/* Like print_pairs(). */
unsigned report_pairs(struct sd_report *report, const struct pairs *pairs,
                      const struct commit *commit, const struct diff_settings *settings);

#endif
