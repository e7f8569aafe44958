/* What `review` and `hook` share: the settings of the checks, and running them. */
#ifndef CHECK_RUNNER_H
#define CHECK_RUNNER_H

#include "output/report.h"
#include "system/options.h"

extern const struct option_rule review_rules[];

/* In this order: load_review_config(), parse_options(), begin_review(), review_change() for each
 * change, and end_review(), which gives the exit code. */
void load_review_config(void);
struct sd_report begin_review(bool of_commits, bool may_page);

/* `changes` holds finished pairs against each parent: one, or several for a merge. The report shows
 * the first, with the findings that all have. `commit` may be NULL. */
void review_change(struct sd_report *report, const struct pairs *changes, uint32_t count,
                   const struct commit *commit);

int end_review(const struct sd_report *report);

#endif
