/* Myers, "An O(ND) Difference Algorithm and Its Variations" (1986), in linear space.
 *
 *        a ->                 A step right deletes from a, a step down inserts from b, and a
 *      S--+--+--+--+          slanted step keeps a common item for free. Two searches, from S
 *    b |  |\ |  |  |          and from E, take turns to spend one more edit. Where they meet (M)
 *    | +--+--M--+--+          lies on a shortest path, and splits the problem in two.
 *    v |  |  |  |\ |
 *      +--+--+--+--E          paper:  D       k         V[k]             x, y
 *                             here:   edits   diagonal  reach[diagonal]  in_a, in_b
 */
#include "sequence/sequence.h"

enum {
    /* Past this many edits from each end, `myers` settles for the furthest point. A constant,
     * so that the whole costs time linear in the input. */
    CUT_AFTER_EDITS = 256,
    /* In a problem this long a cut can lose its way, so unique items anchor it first. */
    ANCHOR_FROM_ITEMS = 1 << 16,
    /* Where they are rarer than this, one that moved would pull all the rest out of line. */
    ITEMS_PER_ANCHOR = 32,
};

/* How far along a one search has come on each diagonal (in_a - in_b) from low to high. */
struct front {
    int32_t *reach;
    int32_t low, high;
};

struct split {
    uint32_t in_a, in_b;
    enum { MET, CUT_FORWARD, CUT_BACKWARD } reason;
};

/* Room for the two fronts, reused by every part of the problem. */
struct search {
    int32_t *forward, *backward;
    bool may_anchor;
};

static void widen(struct front *front, const struct sd_problem *problem, int32_t unreachable)
{
    if (front->low > -(int32_t)problem->b_count)
        front->reach[--front->low - 1] = unreachable;
    else
        front->low++;
    if (front->high < (int32_t)problem->a_count)
        front->reach[++front->high + 1] = unreachable;
    else
        front->high--;
}

static struct split split_at(int32_t in_a, int32_t diagonal)
{
    return (struct split){(uint32_t)in_a, (uint32_t)(in_a - diagonal), MET};
}

/* Spends one more edit. */
static void step_forward(struct front *front, const struct sd_problem *problem)
{
    const uint32_t *a = problem->a;
    const uint32_t *b = problem->b;
    ptrdiff_t a_count = (ptrdiff_t)problem->a_count;
    ptrdiff_t b_count = (ptrdiff_t)problem->b_count;
    int32_t *reach = front->reach;
    widen(front, problem, -1);
    for (ptrdiff_t diagonal = front->high, low = front->low; diagonal >= low; diagonal -= 2) {
        ptrdiff_t in_a = SD_MAX(reach[diagonal - 1] + 1, reach[diagonal + 1]);
        while (in_a < a_count && in_a - diagonal < b_count && a[in_a] == b[in_a - diagonal])
            in_a++;
        reach[diagonal] = (int32_t)in_a;
    }
}

static void step_backward(struct front *front, const struct sd_problem *problem)
{
    const uint32_t *a = problem->a;
    const uint32_t *b = problem->b;
    int32_t *reach = front->reach;
    widen(front, problem, INT32_MAX);
    for (ptrdiff_t diagonal = front->high, low = front->low; diagonal >= low; diagonal -= 2) {
        ptrdiff_t in_a = SD_MIN(reach[diagonal - 1], reach[diagonal + 1] - 1);
        while (in_a > 0 && in_a - diagonal > 0 && a[in_a - 1] == b[in_a - diagonal - 1])
            in_a--;
        reach[diagonal] = (int32_t)in_a;
    }
}

/* Finds the highest diagonal on which the fronts have met. Both must be on even diagonals, or
 * both on odd ones. */
static bool have_met(int32_t *out, const struct front *forward, const struct front *backward)
{
    int32_t low = SD_MAX(forward->low, backward->low);
    for (int32_t diagonal = SD_MIN(forward->high, backward->high); diagonal >= low; diagonal -= 2) {
        if (backward->reach[diagonal] <= forward->reach[diagonal]) {
            *out = diagonal;
            return true;
        }
    }
    return false;
}

/* The point that has passed the most items, of either search. */
static struct split furthest_point(const struct front *forward, const struct front *backward,
                                   const struct sd_problem *problem)
{
    struct split best = {0};
    uint32_t most = 0;
    for (int32_t diagonal = backward->high; diagonal >= backward->low; diagonal -= 2) {
        struct split point =
            split_at(SD_MAX(backward->reach[diagonal], SD_MAX(0, diagonal)), diagonal);
        uint32_t passed = problem->a_count + problem->b_count - point.in_a - point.in_b;
        if (passed > most) {
            most = passed;
            best = (struct split){point.in_a, point.in_b, CUT_BACKWARD};
        }
    }
    for (int32_t diagonal = forward->high; diagonal >= forward->low; diagonal -= 2) {
        int32_t edge = SD_MIN((int32_t)problem->a_count, (int32_t)problem->b_count + diagonal);
        struct split point = split_at(SD_MIN(forward->reach[diagonal], edge), diagonal);
        if (point.in_a + point.in_b > most) {
            most = point.in_a + point.in_b;
            best = (struct split){point.in_a, point.in_b, CUT_FORWARD};
        }
    }
    return best;
}

static struct split find_split(const struct search *search, const struct sd_problem *problem,
                               bool may_cut)
{
    int32_t last = (int32_t)problem->a_count - (int32_t)problem->b_count;
    struct front forward = {search->forward + problem->b_count + 1, 0, 0};
    struct front backward = {search->backward + problem->b_count + 1, last, last};
    forward.reach[0] = 0;
    backward.reach[last] = (int32_t)problem->a_count;
    /* The parity of the last diagonal tells which of the searches can be first to meet. */
    bool odd = last % 2 != 0;

    for (int32_t edits = 1, diagonal;; edits++) {
        step_forward(&forward, problem);
        if (odd && have_met(&diagonal, &forward, &backward))
            return split_at(forward.reach[diagonal], diagonal);
        step_backward(&backward, problem);
        if (!odd && have_met(&diagonal, &forward, &backward))
            return split_at(backward.reach[diagonal], diagonal);
        problem->work->steps_left -= forward.high - forward.low;
        if (may_cut && edits >= CUT_AFTER_EDITS)
            return furthest_point(&forward, &backward, problem);
    }
}

static seqdiff_status solve_with_cuts(struct sd_problem problem);

/* Recurses only where the edits are halved or few, so the depth is logarithmic. */
static seqdiff_status divide(struct search *search, struct sd_problem problem, bool may_cut)
{
    for (;;) {
        problem = sd_problem_trim(problem);
        if (sd_problem_settle_trivial(problem))
            return SEQDIFF_OK;
        if (may_cut && problem.work->steps_left < 0)
            return sd_greedy(problem);

        struct split split = find_split(search, &problem, may_cut);
        if (split.reason != MET && search->may_anchor &&
            sd_count_unique_pairs(problem) >=
                SD_MIN(problem.a_count, problem.b_count) / ITEMS_PER_ANCHOR)
            return sd_solve_between_anchors(problem, solve_with_cuts);
        search->may_anchor = false;
        struct sd_problem before = sd_problem_before(problem, split.in_a, split.in_b);
        struct sd_problem after = sd_problem_after(problem, split.in_a, split.in_b);
        SD_TRY(divide(search, split.reason == CUT_BACKWARD ? after : before, false));
        problem = split.reason == CUT_BACKWARD ? before : after;
        may_cut = split.reason != MET;
    }
}

static seqdiff_status solve(struct sd_problem problem, bool may_cut, bool may_anchor)
{
    struct sd_arena *scratch = problem.work->scratch;
    struct sd_arena_mark mark = sd_arena_mark(scratch);
    size_t diagonals = (size_t)problem.a_count + problem.b_count + 3;
    struct search search = {SD_ALLOC(scratch, int32_t, diagonals),
                            SD_ALLOC(scratch, int32_t, diagonals),
                            may_anchor && diagonals >= ANCHOR_FROM_ITEMS};
    if (!search.forward || !search.backward)
        return SEQDIFF_NO_MEMORY;
    SD_TRY(divide(&search, problem, may_cut));
    sd_arena_release(scratch, mark);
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
