/* Walks in from both ends. At a difference it looks ahead for the nearest pair that is alike,
 * as far as a budget of probes allows. Linear time, no memory, not shortest. */
#include "sequence/sequence.h"

/* One probe for each pair of items is needed anyway; the rest pays for looking ahead. It is a
 * promise of seqdiff_greedy(), not a tuned value. */
enum { PROBES_PER_ITEM = 4 };

struct walk {
    struct sd_problem problem;
    seqdiff_compare_fn compare;
    void *context;
    struct sd_range a, b; /* what is left */
    int64_t probes_left;
};

static bool try_pair(struct walk *walk, uint32_t in_a, uint32_t in_b)
{
    walk->probes_left--;
    seqdiff_likeness likeness = walk->compare(in_a, in_b, walk->context);
    if (likeness == SEQDIFF_SIMILAR)
        walk->problem.a_changed[in_a] = walk->problem.b_changed[in_b] = SD_SIMILAR_ITEM;
    return likeness == SEQDIFF_SIMILAR || likeness == SEQDIFF_EQUAL;
}

static void give_up_on(struct walk *walk, uint32_t from_a, uint32_t from_b)
{
    memset(walk->problem.a_changed + walk->a.start, 1, from_a);
    memset(walk->problem.b_changed + walk->b.start, 1, from_b);
    walk->a.start += from_a;
    walk->b.start += from_b;
}

/* Tries the pairs 0, 1, 2... edits away. Half of the spare probes may go on one search; the
 * rest of the walk keeps one for each of its steps. */
static void advance(struct walk *walk)
{
    uint32_t a_left = sd_range_size(walk->a);
    uint32_t b_left = sd_range_size(walk->b);
    int64_t reserve = SD_MIN(a_left, b_left);
    int64_t stop_at = reserve + (walk->probes_left - reserve) / 2;
    uint32_t distance = 0;
    for (; distance + 2 <= a_left + b_left && (distance == 0 || walk->probes_left > stop_at);
         distance++) {
        uint32_t fewest = distance < b_left ? 0 : distance - (b_left - 1);
        for (uint32_t deleted = SD_MIN(distance, a_left - 1) + 1; deleted-- > fewest;) {
            if (try_pair(walk, walk->a.start + deleted, walk->b.start + distance - deleted)) {
                give_up_on(walk, deleted, distance - deleted);
                walk->a.start++;
                walk->b.start++;
                return;
            }
        }
    }
    uint32_t searched = (distance + 1) / 2;
    give_up_on(walk, SD_MIN(searched, a_left), SD_MIN(searched, b_left));
}

static bool has_both_sides(const struct walk *walk)
{
    return walk->a.start < walk->a.end && walk->b.start < walk->b.end;
}

void sd_greedy_by(struct sd_problem problem, seqdiff_compare_fn compare, void *context)
{
    struct walk walk = {problem,
                        compare,
                        context,
                        {0, problem.a_count},
                        {0, problem.b_count},
                        PROBES_PER_ITEM * ((int64_t)problem.a_count + problem.b_count)};
    while (has_both_sides(&walk) && try_pair(&walk, walk.a.start, walk.b.start)) {
        walk.a.start++;
        walk.b.start++;
    }
    while (has_both_sides(&walk) && try_pair(&walk, walk.a.end - 1, walk.b.end - 1)) {
        walk.a.end--;
        walk.b.end--;
    }
    while (has_both_sides(&walk))
        advance(&walk);
    give_up_on(&walk, sd_range_size(walk.a), sd_range_size(walk.b));
}

static seqdiff_likeness compare_symbols(size_t in_a, size_t in_b, void *context)
{
    const struct sd_problem *problem = context;
    return problem->a[in_a] == problem->b[in_b] ? SEQDIFF_EQUAL : SEQDIFF_DIFFERENT;
}

seqdiff_status sd_greedy(struct sd_problem problem)
{
    sd_greedy_by(problem, compare_symbols, &problem);
    return SEQDIFF_OK;
}
