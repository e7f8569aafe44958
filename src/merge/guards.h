/* The rules that keep a merge from guessing. Each says whether it objects, and a table gives the
 * reason that `conflicts` prints for it. No rule may tell ours from theirs. edit_guards.c judges
 * edits that lie near each other, and text_guards.c the text that one conflict is merged to. */
#ifndef SD_GUARDS_H
#define SD_GUARDS_H

#include "merge/census.h"
#include "merge/moved_lines.h"
#include "merge/word_edits.h"

/* What the three whole files hold. */
struct sd_survey {
    bool *is_marked[SD_VERSIONS];  /* for each line: a conflict marker, or between two */
    struct sd_census names, lines; /* only those that some conflict holds */
    struct sd_moved_lines moves[2];
    bool is_outlined; /* so a later check can tell which item a new line belongs to */
};

/* Most guards object because words cannot show where an edit belongs, which the outline may still
 * know. A final veto says that the edits depend on each other, so the item merge must not try. */
enum sd_finality { SD_UNLESS_BY_ITEM, SD_FINAL };

struct sd_veto {
    const char *reason; /* NULL if no guard objects */
    enum sd_finality finality;
};

/* The merge of one conflict, as it is put before the guards. */
struct sd_proposal {
    const struct sd_merge *merge;
    const struct sd_region *region;
    const struct sd_survey *survey;
    seqdiff_bytes texts[SD_COLUMNS]; /* of the conflict; the result once the edits are applied */
    struct sd_edits edits; /* of both sides, in the order of the base; none from the item merge */
};

/* `outlines` has one for each version, or is NULL. */
seqdiff_status sd_survey_files(struct sd_survey *out, struct sd_arena *arena,
                               const struct sd_merge *merge, const struct sd_outline *outlines,
                               bool is_outlined);

/* The objection of the first guard that has one. If there is none, the edits do not overlap. */
struct sd_veto sd_veto_edits(const struct sd_proposal *proposal);

/* Likewise, for a proposal that has its result. */
seqdiff_status sd_veto_text(struct sd_veto *out, const struct sd_proposal *proposal,
                            struct sd_arena *scratch);

#endif
