/* The rules that keep a word merge from guessing. Each says whether it objects; the table at the
 * end gives the words that `conflicts` prints for it. A rule must treat the two sides alike. */
#include "merge/edits.h"

static bool are_rivals(const struct sd_edit *one, const struct sd_edit *other)
{
    return one->side != other->side;
}

static bool edits_overlap(const struct sd_proposal *proposal, const struct sd_edit *first,
                          const struct sd_edit *second)
{
    (void)proposal;
    return first->base.end > second->base.start ||
           (first->base.start == second->base.end && first->whole_lines == second->whole_lines);
}

const char *sd_objection(const struct sd_proposal *proposal)
{
    const struct sd_edits *edits = &proposal->edits;
    for (uint32_t a = 0; a < edits->count; a++)
        for (uint32_t b = a + 1; b < edits->count; b++)
            if (are_rivals(&edits->items[a], &edits->items[b]) &&
                edits_overlap(proposal, &edits->items[a], &edits->items[b]))
                return "overlap";
    return NULL;
}
