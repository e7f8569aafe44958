/* Myers' algorithm in linear space: split the problem at a middle snake, and solve both parts.
 *
 * That is `minimal`, which takes time N * D for N items and D edits. `myers` stays linear, by
 * cutting three corners in turn:
 *   - A search that has not met after 256 edits from each end splits at its furthest point.
 *   - In a long problem, the first such cut is replaced by a split at the unique items.
 *   - Once the workspace's steps are spent, `greedy` does the rest. */
#include "sequence/middle_snake.h"

enum {
    /* The size from which git lets its searches go further than ours. There a cut can lose its
     * way for long: after a large moved block, no short path leads back to the common items. */
    ANCHOR_FROM_ITEMS = 1 << 16,
    /* Where unique items are rarer than this, one that moved would pull all the rest out of line.
     * A choice with room to spare: in source code, over half of the lines are unique. */
    ITEMS_PER_ANCHOR = 32,
};

struct search {
    struct sd_snake_search snakes;
    bool may_anchor;
};

static seqdiff_status solve_with_cuts(struct sd_problem problem);

static bool has_enough_anchors(struct sd_problem problem)
{
    return sd_count_unique_pairs(problem) >=
           SD_MIN(problem.a_count, problem.b_count) / ITEMS_PER_ANCHOR;
}

/* Recurses into a part that has half of the edits, or those of one cut, and loops on the
 * other. So the depth is logarithmic, and the part that is recursed into needs no cut. */
static seqdiff_status divide(struct search *search, struct sd_problem problem, bool may_cut)
{
    for (;;) {
        problem = sd_problem_trim(problem);
        if (sd_solve_if_one_sided(problem))
            return SEQDIFF_OK;
        if (may_cut && problem.work->steps_left < 0)
            return sd_greedy(problem);

        struct sd_split split = sd_find_split(&search->snakes, problem, may_cut);
        may_cut = split.reason != SD_SPLIT_MET;
        if (may_cut && search->may_anchor && has_enough_anchors(problem))
            return sd_solve_between_anchors(problem, solve_with_cuts);
        search->may_anchor = false;
        struct sd_problem before = sd_problem_before(problem, split.in_a, split.in_b);
        struct sd_problem after = sd_problem_after(problem, split.in_a, split.in_b);
        SD_TRY(divide(search, split.reason == SD_SPLIT_BACKWARD ? after : before, false));
        problem = split.reason == SD_SPLIT_BACKWARD ? before : after;
    }
}

static seqdiff_status solve(struct sd_problem problem, bool may_cut, bool may_anchor)
{
    struct sd_arena_mark mark = sd_arena_mark(problem.work->scratch);
    struct search search = {.may_anchor = may_anchor &&
                                          problem.a_count + problem.b_count >= ANCHOR_FROM_ITEMS};
    problem = sd_problem_trim(problem);
    if (sd_solve_if_one_sided(problem))
        return SEQDIFF_OK;
    SD_TRY(sd_snake_search_init(&search.snakes, problem));
    SD_TRY(divide(&search, problem, may_cut));
    sd_arena_release(problem.work->scratch, mark);
    return SEQDIFF_OK;
}

static seqdiff_status solve_with_cuts(struct sd_problem problem)
{
    return solve(problem, true, false);
}

static seqdiff_status solve_with_anchors(struct sd_problem problem)
{
    return solve(problem, true, true);
}

static seqdiff_status solve_exactly(struct sd_problem problem)
{
    return solve(problem, false, false);
}

seqdiff_status sd_myers(struct sd_problem problem)
{
    return sd_solve_sifted(problem, solve_with_anchors, true);
}

seqdiff_status sd_minimal(struct sd_problem problem)
{
    return sd_solve_sifted(problem, solve_exactly, false);
}
