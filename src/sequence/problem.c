/* What all algorithms do with a problem. */
#include "sequence/sequence.h"

/* A step is one diagonal of Myers' search, and takes about 2 ns. The base covers some 60,000 edits
 * in one file, which is more than a reordered translation has. The share of each item keeps the
 * time linear beyond that, and near the cost of reading and printing the item. */
enum { BASE_STEPS = 1 << 24, STEPS_PER_ITEM = 32 };

seqdiff_status sd_workspace_init(struct sd_workspace *work, struct sd_arena *scratch,
                                 uint32_t symbol_count, uint32_t item_count)
{
    *work = (struct sd_workspace){
        .scratch = scratch,
        .tallies = SD_ALLOC_ZEROED(scratch, struct sd_tally, symbol_count),
        .symbol_count = symbol_count,
        .steps_left = BASE_STEPS + (int64_t)STEPS_PER_ITEM * item_count,
    };
    return work->tallies ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

struct sd_problem sd_problem_trim(struct sd_problem problem)
{
    uint32_t shorter = SD_MIN(problem.a_count, problem.b_count);
    uint32_t head = 0;
    while (head < shorter && problem.a[head] == problem.b[head])
        head++;
    problem = sd_problem_after(problem, head, head);
    while (problem.a_count > 0 && problem.b_count > 0 &&
           problem.a[problem.a_count - 1] == problem.b[problem.b_count - 1]) {
        problem.a_count--;
        problem.b_count--;
    }
    return problem;
}

void sd_problem_flag_all(struct sd_problem problem)
{
    memset(problem.a_changed, 1, problem.a_count);
    memset(problem.b_changed, 1, problem.b_count);
}

bool sd_solve_if_one_sided(struct sd_problem problem)
{
    if (problem.a_count > 0 && problem.b_count > 0)
        return false;
    sd_problem_flag_all(problem);
    return true;
}

void sd_tally_count(struct sd_problem problem)
{
    struct sd_tally *tallies = problem.work->tallies;
    for (uint32_t at = problem.a_count; at-- > 0;) {
        tallies[problem.a[at]].in_a++;
        tallies[problem.a[at]].first_in_a = at;
    }
    for (uint32_t at = 0; at < problem.b_count; at++)
        tallies[problem.b[at]].in_b++;
}

void sd_tally_clear(struct sd_problem problem)
{
    if (problem.work->symbol_count <= problem.a_count + problem.b_count) {
        memset(problem.work->tallies, 0, problem.work->symbol_count * sizeof(struct sd_tally));
        return;
    }
    for (uint32_t at = 0; at < problem.a_count; at++)
        problem.work->tallies[problem.a[at]] = (struct sd_tally){0};
    for (uint32_t at = 0; at < problem.b_count; at++)
        problem.work->tallies[problem.b[at]] = (struct sd_tally){0};
}
