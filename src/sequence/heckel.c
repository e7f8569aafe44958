/* Heckel, "A technique for isolating differences between files" (1978). Items that occur once
 * on each side are paired, wherever they are; pairs then spread to equal neighbours. */
#include "sequence/sequence.h"

/* An index that has stepped off either end is out of range, being unsigned. */
static void pair_if_equal(struct sd_problem problem, struct sd_pairing *pairing, uint32_t in_a,
                          uint32_t in_b)
{
    if (in_a < problem.a_count && in_b < problem.b_count && pairing->of_a[in_a] == SD_NONE &&
        pairing->of_b[in_b] == SD_NONE && problem.a[in_a] == problem.b[in_b]) {
        pairing->of_a[in_a] = in_b;
        pairing->of_b[in_b] = in_a;
    }
}

seqdiff_status sd_heckel_pair(struct sd_pairing *out, struct sd_problem problem)
{
    SD_TRY(sd_pair_unique(out, problem));
    pair_if_equal(problem, out, 0, 0);
    for (uint32_t in_b = 0; in_b < problem.b_count; in_b++)
        if (out->of_b[in_b] != SD_NONE)
            pair_if_equal(problem, out, out->of_b[in_b] + 1, in_b + 1);
    pair_if_equal(problem, out, problem.a_count - 1, problem.b_count - 1);
    for (uint32_t in_b = problem.b_count; in_b-- > 0;)
        if (out->of_b[in_b] != SD_NONE)
            pair_if_equal(problem, out, out->of_b[in_b] - 1, in_b - 1);
    return SEQDIFF_OK;
}

seqdiff_status sd_heckel(struct sd_problem problem)
{
    struct sd_arena_mark mark = sd_arena_mark(problem.work->scratch);
    struct sd_pairing pairing;
    SD_TRY(sd_heckel_pair(&pairing, problem));
    SD_TRY(sd_keep_ordered_pairs(problem, pairing));
    sd_arena_release(problem.work->scratch, mark);
    return SEQDIFF_OK;
}
