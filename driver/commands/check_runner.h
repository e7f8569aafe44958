/* Runs the checks on one change after another, for `review` and `hook`. */
#ifndef CHECK_RUNNER_H
#define CHECK_RUNNER_H

#include "commands/review_digest.h"
#include "commands/review_options.h"
#include "output/report.h"
#include "repo/history.h"

/* A review under way. It must stay where it is. */
struct review_run {
    const struct review_options *options;
    struct diff_settings settings;
    struct sd_report report;
    struct digest *digest; /* if set, the findings go there and not to the output */

    /* The first error, for advice on how to allow it. */
    const char *faulty_path;
    enum sd_check failed_check;
};

/* Then one of the three below for each change, and end_review(), which gives the exit code. */
void begin_review(struct review_run *out, const struct review_options *options, bool of_commits,
                  bool may_page);

void review_pairs(struct review_run *run, const struct pairs *pairs);

/* The index as the next commit, whose parents have these trees. */
void review_index(struct review_run *run, const struct object_ids *parent_trees);

enum commit_rule {
    /* A path is exempt from a check if the .gitattributes of the commit or of its tip say so. */
    ATTRIBUTES_FROM_COMMITS = 1 << 0,
    /* A commit whose parents are all missing answers for all its files. */
    MAY_LACK_PARENTS = 1 << 1
};

/* A merge is shown against its first parent, with the findings that it has against all. */
void review_commit(struct review_run *run, const struct listed_commit *listed, unsigned rules);

int end_review(const struct review_run *run);

#endif
