/* Myers' forward search. Every round's furthest points are kept, and the script is read off by
 * walking back through them: one pass, but memory quadratic in the number of edits.
 * middle_snake.c explains the search. */
#include "sequence/sequence.h"

/* A cap on memory, the same as the table's: this many rounds take 128 MiB. */
enum { MOST_EDITS = 8192 };

/* Slot `inserted` of round `edits` holds how far along a the best path gets that has made
 * `inserted` insertions and otherwise deletions. */
static bool came_by_deletion(const uint32_t *previous, uint32_t edits, uint32_t inserted)
{
    return inserted == 0 || (inserted < edits && previous[inserted] + 1 > previous[inserted - 1]);
}

static uint32_t place_in_b(uint32_t in_a, uint32_t edits, uint32_t inserted)
{
    return in_a + inserted - (edits - inserted);
}

static void walk_back(struct sd_problem problem, uint32_t *const *rounds, uint32_t edits,
                      uint32_t inserted)
{
    for (; edits > 0; edits--) {
        const uint32_t *previous = rounds[edits - 1];
        if (came_by_deletion(previous, edits, inserted)) {
            problem.a_changed[previous[inserted]] = 1;
        } else {
            inserted--;
            problem.b_changed[place_in_b(previous[inserted], edits - 1, inserted)] = 1;
        }
    }
}

static seqdiff_status search(struct sd_problem problem, uint32_t most_edits, int64_t steps_left)
{
    struct sd_arena *scratch = problem.work->scratch;
    uint32_t **rounds = SD_ALLOC(scratch, uint32_t *, most_edits + 1);
    if (!rounds)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t edits = 0; edits <= most_edits && steps_left > 0; edits++) {
        uint32_t *round = rounds[edits] = SD_ALLOC(scratch, uint32_t, edits + 1);
        if (!round)
            return SEQDIFF_NO_MEMORY;
        for (uint32_t inserted = 0; inserted <= edits; inserted++) {
            uint32_t in_a = 0;
            if (edits > 0) {
                const uint32_t *previous = rounds[edits - 1];
                in_a = came_by_deletion(previous, edits, inserted) ? previous[inserted] + 1
                                                                   : previous[inserted - 1];
            }
            uint32_t in_b = place_in_b(in_a, edits, inserted);
            for (; in_a < problem.a_count && in_b < problem.b_count &&
                   problem.a[in_a] == problem.b[in_b];
                 in_a++, in_b++)
                steps_left--;
            round[inserted] = in_a;
            if (in_a == problem.a_count && in_b == problem.b_count) {
                walk_back(problem, rounds, edits, inserted);
                return SEQDIFF_OK;
            }
        }
        steps_left -= edits;
    }
    return SEQDIFF_TOO_DIFFERENT;
}

seqdiff_status sd_trace_within(struct sd_problem problem, uint32_t most_edits, int64_t most_steps)
{
    problem = sd_problem_trim(problem);
    if (sd_solve_if_one_sided(problem))
        return SEQDIFF_OK;
    if (SD_MAX(problem.a_count, problem.b_count) - SD_MIN(problem.a_count, problem.b_count) >
        most_edits)
        return SEQDIFF_TOO_DIFFERENT;
    struct sd_arena_mark mark = sd_arena_mark(problem.work->scratch);
    seqdiff_status status =
        search(problem, SD_MIN(most_edits, problem.a_count + problem.b_count), most_steps);
    sd_arena_release(problem.work->scratch, mark);
    return status;
}

seqdiff_status sd_trace(struct sd_problem problem)
{
    return sd_trace_within(problem, MOST_EDITS, INT64_MAX);
}
