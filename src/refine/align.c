/* Links the tokens of a block. Most blocks are chained whole. A larger one first gets a common
 * subsequence from the best algorithm that it can afford; the long runs of that are trusted, and
 * what lies between them is chained. */
#include "refine/alignment.h"

enum {
    /* Each of these holds one search to about a millisecond. */
    MOST_TABLE_CELLS = 1 << 25,
    MOST_TRACED_EDITS = 512,
    TRACE_STEPS_PER_TOKEN = 16,
    WINDOW_TOKENS = 512,
    /* Some 14 bytes of words, the size from which relate.c takes a run for no accident. */
    TRUSTED_WORTH = 64,
};

static bool fits_table(struct sd_problem problem)
{
    return (uint64_t)problem.a_count * problem.b_count <= MOST_TABLE_CELLS;
}

/* Linear time, but blind to a shift of more than a window. Only the first half of each window is
 * kept, since the second is matched without what follows it. */
static seqdiff_status solve_in_windows(struct sd_problem problem)
{
    while (!fits_table(problem)) {
        struct sd_problem window =
            sd_problem_before(problem, SD_MIN(problem.a_count, WINDOW_TOKENS),
                              SD_MIN(problem.b_count, WINDOW_TOKENS));
        SD_TRY(sd_table(window));
        uint32_t a = 0;
        uint32_t b = 0;
        while (2 * a < window.a_count && 2 * b < window.b_count) {
            int lost = window.a_changed[a];
            int added = window.b_changed[b];
            a += lost || !added;
            b += added || !lost;
        }
        memset(window.a_changed + a, 0, window.a_count - a);
        memset(window.b_changed + b, 0, window.b_count - b);
        problem = sd_problem_trim(sd_problem_after(problem, a, b));
    }
    return sd_table(problem);
}

static seqdiff_status find_common_subsequence(struct sd_problem problem)
{
    problem = sd_problem_trim(problem);
    if (fits_table(problem))
        return sd_table(problem);
    int64_t tokens = (int64_t)problem.a_count + problem.b_count;
    seqdiff_status status =
        sd_trace_within(problem, MOST_TRACED_EDITS, TRACE_STEPS_PER_TOKEN * tokens);
    return status == SEQDIFF_TOO_DIFFERENT ? sd_solve_between_anchors(problem, solve_in_windows)
                                           : status;
}

/* Moves `run` to the next common run after it. */
static bool next_run(struct sd_link *run, const struct sd_problem *problem)
{
    uint32_t older = run->tokens[SD_OLD].end;
    uint32_t newer = run->tokens[SD_NEW].end;
    while (older < problem->a_count && problem->a_changed[older])
        older++;
    while (newer < problem->b_count && problem->b_changed[newer])
        newer++;
    uint32_t count = 0;
    while (older + count < problem->a_count && newer + count < problem->b_count &&
           !problem->a_changed[older + count] && !problem->b_changed[newer + count])
        count++;
    *run = sd_link_of(older, newer, count);
    return count > 0;
}

/* Links what lies between two trusted runs. If that is too much to chain, the runs in it that pay
 * for themselves are kept. */
static seqdiff_status link_between(struct sd_alignment *alignment, const struct sd_problem *problem,
                                   struct sd_link run, const struct sd_link *next)
{
    struct sd_range gap[2] = {{run.tokens[SD_OLD].end, next->tokens[SD_OLD].start},
                              {run.tokens[SD_NEW].end, next->tokens[SD_NEW].start}};
    seqdiff_status status = sd_chain(alignment, gap);
    if (status != SEQDIFF_TOO_DIFFERENT)
        return status;
    while (next_run(&run, problem) && run.tokens[SD_OLD].start < gap[SD_OLD].end)
        if (sd_link_worth(alignment, &run) > 0)
            alignment->links.items[alignment->links.count++] = run;
    return SEQDIFF_OK;
}

static seqdiff_status align_large_block(struct sd_alignment *alignment,
                                        const struct sd_range whole[2])
{
    struct sd_problem problem = sd_alignment_problem(alignment, whole);
    problem.a_changed = SD_ALLOC_ZEROED(alignment->work.scratch, uint8_t, problem.a_count);
    problem.b_changed = SD_ALLOC_ZEROED(alignment->work.scratch, uint8_t, problem.b_count);
    if (!problem.a_changed || !problem.b_changed)
        return SEQDIFF_NO_MEMORY;
    SD_TRY(find_common_subsequence(problem));

    struct sd_link trusted = {0};
    struct sd_link run = {0};
    while (next_run(&run, &problem)) {
        if (sd_link_worth(alignment, &run) < TRUSTED_WORTH)
            continue;
        SD_TRY(link_between(alignment, &problem, trusted, &run));
        alignment->links.items[alignment->links.count++] = trusted = run;
    }
    return link_between(alignment, &problem, trusted, &run);
}

seqdiff_status sd_align(struct sd_alignment *alignment)
{
    alignment->links = sd_links_for(alignment);
    if (!alignment->links.items)
        return SEQDIFF_NO_MEMORY;
    struct sd_range whole[2] = {{0, alignment->count[SD_OLD]}, {0, alignment->count[SD_NEW]}};
    seqdiff_status status = sd_chain(alignment, whole);
    return status == SEQDIFF_TOO_DIFFERENT ? align_large_block(alignment, whole) : status;
}
