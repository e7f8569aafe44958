/* Sorts changed lines into new, lost, edited, moved and reformatted. */
#ifndef SD_SUMMARY_H
#define SD_SUMMARY_H

#include "review/review.h"

/* Sets the review's summaries and total. */
seqdiff_status sd_summarize(struct sd_review *review, struct sd_memory memory,
                            const struct sd_change_set *set);

#endif
