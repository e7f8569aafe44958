/* The histogram diff of JGit and git: split at a long common run that holds a rare item.
 * Ties break as they do in git, since merges must see the changes that git sees. */
#include "sequence/sequence.h"

/* If every common item is more frequent than this, Myers takes over. The value is git's. */
enum { MOST_OCCURRENCES = 64 };

/* Each split rescans its part, which is quadratic for evenly spread edits. Past this many items
 * scanned, plus a few for each item, Myers takes over. The base is about half a second's work, so
 * that files of ordinary size always get git's result. */
enum { BASE_SCANS = 1 << 27, SCANS_PER_ITEM = 16 };

struct run {
    uint32_t in_a, in_b, size;
    uint32_t rarity; /* how often its rarest item occurs in a */
};

struct search {
    uint32_t *next_in_a; /* the next place with the same symbol, or SD_NONE */
    int64_t scans_left;
};

static void index_a(const struct search *search, struct sd_problem problem)
{
    for (uint32_t at = problem.a_count; at-- > 0;) {
        struct sd_tally *tally = &problem.work->tallies[problem.a[at]];
        search->next_in_a[at] = tally->in_a++ > 0 ? tally->first_in_a : SD_NONE;
        tally->first_in_a = at;
    }
}

static struct run run_through(struct sd_problem problem, uint32_t in_a, uint32_t in_b)
{
    while (in_a > 0 && in_b > 0 && problem.a[in_a - 1] == problem.b[in_b - 1]) {
        in_a--;
        in_b--;
    }
    struct run run = {in_a, in_b, 0, SD_NONE};
    for (; in_a < problem.a_count && in_b < problem.b_count && problem.a[in_a] == problem.b[in_b];
         in_a++, in_b++) {
        run.rarity = SD_MIN(run.rarity, problem.work->tallies[problem.a[in_a]].in_a);
        run.size++;
    }
    return run;
}

static struct run find_best_run(struct search *search, struct sd_problem problem)
{
    struct run best = {.rarity = MOST_OCCURRENCES + 1};
    index_a(search, problem);
    for (uint32_t in_b = 0, resume; in_b < problem.b_count; in_b = resume) {
        resume = in_b + 1;
        const struct sd_tally *tally = &problem.work->tallies[problem.b[in_b]];
        if (tally->in_a == 0 || tally->in_a > best.rarity)
            continue;
        for (uint32_t in_a = tally->first_in_a; in_a != SD_NONE;) {
            struct run run = run_through(problem, in_a, in_b);
            if (run.size > SD_MAX(best.size, 1) || run.rarity < best.rarity)
                best = run;
            resume = SD_MAX(resume, run.in_b + run.size);
            while (in_a < run.in_a + run.size)
                in_a = search->next_in_a[in_a];
        }
    }
    sd_tally_clear(problem);
    search->scans_left -= (int64_t)problem.a_count + problem.b_count;
    return best;
}

static seqdiff_status divide(struct search *search, struct sd_problem problem)
{
    while (!sd_solve_if_one_sided(problem)) {
        if (search->scans_left < 0)
            return sd_myers(problem);
        struct run run = find_best_run(search, problem);
        if (run.rarity > MOST_OCCURRENCES)
            return sd_myers(problem);
        struct sd_problem before = sd_problem_before(problem, run.in_a, run.in_b);
        struct sd_problem after =
            sd_problem_after(problem, run.in_a + run.size, run.in_b + run.size);
        /* Recursing into the smaller part keeps the stack shallow. */
        bool before_is_smaller = before.a_count < after.a_count;
        SD_TRY(divide(search, before_is_smaller ? before : after));
        problem = before_is_smaller ? after : before;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_histogram(struct sd_problem problem)
{
    struct sd_arena_mark mark = sd_arena_mark(problem.work->scratch);
    struct search search = {SD_ALLOC(problem.work->scratch, uint32_t, problem.a_count),
                            BASE_SCANS +
                                SCANS_PER_ITEM * ((int64_t)problem.a_count + problem.b_count)};
    if (!search.next_in_a)
        return SEQDIFF_NO_MEMORY;
    SD_TRY(divide(&search, problem));
    sd_arena_release(problem.work->scratch, mark);
    return SEQDIFF_OK;
}
