/* Bram Cohen's patience diff: items that occur once on each side anchor, and each gap between
 * anchors is a new problem, in which more items are unique. Myers takes gaps that have none. */
#include "sequence/sequence.h"

seqdiff_status sd_patience(struct sd_problem problem)
{
    /* Every level is charged for its four passes over the items, so the budget bounds the depth. */
    enum { PASSES = 4 };
    problem.work->steps_left -= PASSES * ((int64_t)problem.a_count + problem.b_count);
    if (problem.work->steps_left < 0 || sd_count_unique_pairs(problem) == 0)
        return sd_myers(problem);
    return sd_solve_between_anchors(problem, sd_patience);
}
