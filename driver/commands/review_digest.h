/* What a hook prints as text: the errors, then the warnings, and no more than a screen or two.
 * The first push of a long history can have thousands of findings. */
#ifndef REVIEW_DIGEST_H
#define REVIEW_DIGEST_H

#include "git/object_syntax.h"
#include "view/report.h"

struct digest {
    uint32_t most_findings;               /* 0 for all */
    struct strings texts[SD_LEVEL_COUNT]; /* one for each finding that may be shown */
};

/* Counts the findings in the report, and keeps those that may be shown. `commit` may be NULL. */
void add_to_digest(struct digest *digest, struct sd_report *report, const struct sd_change_set *set,
                   const struct commit *commit, const struct sd_review *review);

/* Returns how many findings it left out. */
uint64_t print_digest(const struct digest *digest, const struct sd_report *report);

#endif
