/* The settings that `review` and `hook` share. */
#ifndef REVIEW_OPTIONS_H
#define REVIEW_OPTIONS_H

#include "output/settings.h"
#include "review/review.h"

struct review_options {
    int format; /* a row of sd_views */
    int most_changed;
    struct sd_review_options checks;
    struct diff_options diff;
};

extern const struct option_rule review_rules[];

struct review_options configured_review(void);

#endif
