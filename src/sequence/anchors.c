/* Items that occur once on each side: what patience and Heckel's method start from. */
#include "sequence/sequence.h"

static bool is_unique(const struct sd_tally *tally)
{
    return tally->in_a == 1 && tally->in_b == 1;
}

uint32_t sd_count_unique_pairs(struct sd_problem problem)
{
    uint32_t pairs = 0;
    sd_tally_count(problem);
    for (uint32_t at = 0; at < problem.a_count; at++)
        pairs += is_unique(&problem.work->tallies[problem.a[at]]);
    sd_tally_clear(problem);
    return pairs;
}

seqdiff_status sd_pair_unique(struct sd_pairing *out, struct sd_problem problem)
{
    out->of_a = SD_ALLOC(problem.work->scratch, uint32_t, problem.a_count);
    out->of_b = SD_ALLOC(problem.work->scratch, uint32_t, problem.b_count);
    if (!out->of_a || !out->of_b)
        return SEQDIFF_NO_MEMORY;
    memset(out->of_a, 0xff, problem.a_count * sizeof(uint32_t));
    sd_tally_count(problem);
    for (uint32_t in_b = 0; in_b < problem.b_count; in_b++) {
        const struct sd_tally *tally = &problem.work->tallies[problem.b[in_b]];
        bool unique = is_unique(tally);
        out->of_b[in_b] = unique ? tally->first_in_a : SD_NONE;
        if (unique)
            out->of_a[tally->first_in_a] = in_b;
    }
    sd_tally_clear(problem);
    return SEQDIFF_OK;
}

/* The first of the `count` piles whose top is not below `in_b`. */
static uint32_t find_pile(const uint32_t *tops, uint32_t count, uint32_t in_b)
{
    if (count == 0 || tops[count - 1] < in_b)
        return count;
    uint32_t low = 0;
    while (count > 1) {
        uint32_t half = count / 2;
        low += tops[low + half - 1] < in_b ? half : 0;
        count -= half;
    }
    return low;
}

/* A longest increasing subsequence, by patience sorting. */
seqdiff_status sd_keep_ordered_pairs(struct sd_problem problem, struct sd_pairing pairing)
{
    uint32_t *tops = SD_ALLOC(problem.work->scratch, uint32_t, problem.b_count);
    uint32_t *previous = SD_ALLOC(problem.work->scratch, uint32_t, problem.b_count);
    if (!tops || !previous)
        return SEQDIFF_NO_MEMORY;
    uint32_t piles = 0;
    for (uint32_t in_a = 0; in_a < problem.a_count; in_a++) {
        uint32_t in_b = pairing.of_a[in_a];
        if (in_b == SD_NONE)
            continue;
        uint32_t pile = find_pile(tops, piles, in_b);
        previous[in_b] = pile > 0 ? tops[pile - 1] : SD_NONE;
        tops[pile] = in_b;
        piles += pile == piles;
    }
    sd_problem_flag_all(problem);
    for (uint32_t in_b = piles > 0 ? tops[piles - 1] : SD_NONE; in_b != SD_NONE;
         in_b = previous[in_b])
        problem.b_changed[in_b] = problem.a_changed[pairing.of_b[in_b]] = 0;
    return SEQDIFF_OK;
}

static uint32_t clear_flagged_run(uint8_t *changed, uint32_t at, uint32_t count)
{
    while (at < count && changed[at])
        changed[at++] = 0;
    return at;
}

seqdiff_status sd_solve_between_anchors(struct sd_problem problem, sd_solver solver)
{
    struct sd_arena_mark mark = sd_arena_mark(problem.work->scratch);
    struct sd_pairing pairing;
    SD_TRY(sd_pair_unique(&pairing, problem));
    SD_TRY(sd_keep_ordered_pairs(problem, pairing));
    sd_arena_release(problem.work->scratch, mark);

    struct sd_range a = {0};
    struct sd_range b = {0};
    for (; a.start <= problem.a_count; a.start = a.end + 1, b.start = b.end + 1) {
        a.end = clear_flagged_run(problem.a_changed, a.start, problem.a_count);
        b.end = clear_flagged_run(problem.b_changed, b.start, problem.b_count);
        struct sd_problem gap = sd_problem_part(problem, a, b);
        /* Equal items at the end of a gap are matched before those at its start, as in git. */
        while (a.end < problem.a_count && gap.a_count > 0 && gap.b_count > 0 &&
               gap.a[gap.a_count - 1] == gap.b[gap.b_count - 1])
            gap = sd_problem_before(gap, gap.a_count - 1, gap.b_count - 1);
        uint32_t head = 0;
        while (head < SD_MIN(gap.a_count, gap.b_count) && gap.a[head] == gap.b[head])
            head++;
        gap = sd_problem_after(gap, head, head);
        if (!sd_solve_if_one_sided(gap))
            SD_TRY(solver(gap));
    }
    return SEQDIFF_OK;
}
