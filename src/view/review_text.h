/* The parts of a review's text, for a hook that prints them in an order of its own. */
#ifndef SD_REVIEW_TEXT_H
#define SD_REVIEW_TEXT_H

#include "view/report.h"

/* "commit <short id> <subject>" */
void sd_put_commit_title(struct sd_buffer *out, const struct sd_style *style,
                         const struct sd_report_commit *commit);

/* Its place and reason, then its line with carets under the fault. */
void sd_put_finding_text(struct sd_buffer *out, const struct sd_style *style,
                         const struct sd_change_set *set, const struct sd_finding *finding);

#endif
