/* Bram Cohen's patience diff: items that occur once on each side anchor, and each gap between
 * anchors is a new problem, in which more items are unique. Myers takes gaps that have none. */
#include "sequence/sequence.h"

static bool has_unique_pair(struct sd_problem problem)
{
    bool found = false;
    sd_tally_count(problem);
    for (uint32_t at = 0; at < problem.a_count && !found; at++) {
        const struct sd_tally *tally = &problem.work->tallies[problem.a[at]];
        found = tally->in_a == 1 && tally->in_b == 1;
    }
    sd_tally_clear(problem);
    return found;
}

seqdiff_status sd_patience(struct sd_problem problem)
{
    /* Every level is charged for its items, so the budget bounds the depth too. */
    problem.work->steps_left -= 4 * ((int64_t)problem.a_count + problem.b_count);
    if (problem.work->steps_left < 0 || !has_unique_pair(problem))
        return sd_myers(problem);
    return sd_solve_between_anchors(problem, sd_patience);
}
