/* What `review` and `hook` share: the settings of the checks, and running them. */
#ifndef CHECK_RUNNER_H
#define CHECK_RUNNER_H

#include "output/report.h"
#include "system/options.h"

struct review_options {
    int format; /* a row of sd_views */
    int most_changed;
    struct sd_review_options checks;
    struct diff_options diff;
};

extern const struct option_rule review_rules[];

struct review_options configured_review(void);

/* A review under way. It must stay where it is. */
struct review_run {
    const struct review_options *options;
    struct diff_settings settings;
    struct sd_report report;
};

/* Then review_change() for each change, and end_review(), which gives the exit code. */
void begin_review(struct review_run *out, const struct review_options *options, bool of_commits,
                  bool may_page);

/* `changes` holds finished pairs against each parent: one, or several for a merge. The report shows
 * the first, with the findings that all have. `commit` may be NULL. */
void review_change(struct review_run *run, const struct pairs *changes, uint32_t count,
                   const struct commit *commit);

int end_review(const struct review_run *run);

#endif
