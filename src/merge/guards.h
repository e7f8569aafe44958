/* The rules that keep a word merge from guessing. Each says whether it objects, and a table gives
 * the reason that `conflicts` prints for it. No rule may tell ours from theirs.
 * guards.c judges edits that lie near each other; outcome.c judges the text that they give. */
#ifndef SD_GUARDS_H
#define SD_GUARDS_H

#include "merge/census.h"
#include "merge/edits.h"

/* What the three whole files hold. It is taken once, when a conflict first needs it. */
struct sd_survey {
    bool taken;
    bool *is_marked[SD_VERSIONS];  /* for each line: a conflict marker, or between two */
    struct sd_census names, lines; /* only those that some conflict holds */
};

struct sd_proposal {
    const struct sd_merge *merge;
    const struct sd_region *region;
    seqdiff_bytes texts[SD_COLUMNS]; /* of the conflict; the result once the edits are applied */
    struct sd_edits edits;           /* of both sides, in the order of the base */
};

/* The reason of the first rule that objects, or NULL: then the edits do not overlap. */
const char *sd_veto_edits(const struct sd_proposal *proposal);

/* Likewise, for a proposal that has its result. The survey goes to `keep`. */
seqdiff_status sd_veto_outcome(const char **reason, const struct sd_proposal *proposal,
                               struct sd_survey *survey, struct sd_memory memory);

#endif
