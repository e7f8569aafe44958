/* What the algorithms do with inputs that are too costly to solve well. */
#include "sequence/sequence.h"
#include "support/scripts.h"
#include "support/unit.h"

enum { SYMBOLS = 1 << 17, USUAL_BUDGET = 0 };

struct outcome {
    size_t common;
    int64_t steps_spent, steps_left;
};

/* Requires that the items that are left unflagged are equal, in order. */
static struct outcome solve(struct sequence_pair pair, seqdiff_algorithm algorithm, int64_t budget)
{
    struct sd_arena arena = {0};
    struct sd_workspace work;
    uint32_t a_count = (uint32_t)pair.a_length;
    uint32_t b_count = (uint32_t)pair.b_length;
    uint8_t *flags = SD_ALLOC_ZEROED(&arena, uint8_t, a_count + b_count);
    REQUIRE(flags && sd_workspace_init(&work, &arena, SYMBOLS, a_count + b_count) == SEQDIFF_OK);
    budget = work.steps_left = budget == USUAL_BUDGET ? work.steps_left : budget;
    struct sd_problem problem = {pair.a, pair.b, a_count, b_count, flags, flags + a_count, &work};
    assert_int_equal(sd_solve(problem, algorithm), SEQDIFF_OK);

    struct outcome outcome = {0, budget - work.steps_left, work.steps_left};
    for (uint32_t in_a = 0, in_b = 0;; in_a++, in_b++, outcome.common++) {
        while (in_a < a_count && problem.a_changed[in_a])
            in_a++;
        while (in_b < b_count && problem.b_changed[in_b])
            in_b++;
        assert_int_equal(in_a == a_count, in_b == b_count);
        if (in_a == a_count)
            break;
        assert_int_equal(pair.a[in_a], pair.b[in_b]);
    }
    sd_arena_free(&arena);
    return outcome;
}

static struct sequence_pair unrelated_pair(size_t length, uint32_t alphabet)
{
    uint64_t seed = 5;
    struct sequence_pair pair = new_sequence_pair(length, length);
    for (size_t at = 0; at < length; at++) {
        pair.a[at] = random_below(&seed, alphabet);
        pair.b[at] = random_below(&seed, alphabet);
    }
    return pair;
}

/* Histogram and patience find no rare item here, and so hand all of it to Myers. */
static void a_spent_budget_ends_the_search_and_leaves_a_right_script(void **state)
{
    (void)state;
    enum { STEPS_OF_ONE_CUT = 1 << 18 };
    static const seqdiff_algorithm budgeted[] = {SEQDIFF_MYERS, SEQDIFF_HISTOGRAM,
                                                 SEQDIFF_PATIENCE};
    struct sequence_pair pair = unrelated_pair(90000, 200);
    size_t greedy = solve(pair, SEQDIFF_GREEDY, USUAL_BUDGET).common;
    struct outcome unlimited = solve(pair, SEQDIFF_MYERS, INT64_MAX);
    for (size_t at = 0; at < SD_COUNT(budgeted); at++) {
        struct outcome outcome = solve(pair, budgeted[at], USUAL_BUDGET);
        assert_in_range(-outcome.steps_left, 1, STEPS_OF_ONE_CUT);
        assert_true(outcome.steps_spent < unlimited.steps_spent);
        assert_in_range(outcome.common, greedy + 1, unlimited.common - 1);
    }
    free_sequence_pair(pair);
}

static void minimal_has_no_budget(void **state)
{
    (void)state;
    struct sequence_pair pair = unrelated_pair(2000, 20);
    size_t longest = solve(pair, SEQDIFF_TABLE, USUAL_BUDGET).common;
    assert_int_equal(solve(pair, SEQDIFF_MINIMAL, 1).common, longest);
    assert_true(solve(pair, SEQDIFF_MYERS, 1).common < longest);
    free_sequence_pair(pair);
}

/* Distinct items, of which the first two in every four have changed places. */
static struct sequence_pair swapped_pair(uint32_t length)
{
    struct sequence_pair pair = new_sequence_pair(length, length);
    for (uint32_t at = 0; at < length; at++) {
        pair.a[at] = at;
        pair.b[at] = at % 4 < 2 ? at ^ 1 : at;
    }
    return pair;
}

/* Histogram has a budget of its own, and spends steps only once Myers has taken over. */
static void histogram_hands_evenly_spread_edits_to_myers(void **state)
{
    (void)state;
    static const uint32_t lengths[] = {2000, 30000};
    for (size_t at = 0; at < SD_COUNT(lengths); at++) {
        struct sequence_pair pair = swapped_pair(lengths[at]);
        struct outcome outcome = solve(pair, SEQDIFF_HISTOGRAM, USUAL_BUDGET);
        assert_int_equal(outcome.steps_spent > 0, at > 0);
        assert_int_equal(outcome.common, lengths[at] / 4 * 3);
        free_sequence_pair(pair);
    }
}

/* No path of 256 edits leads past the moved block. */
static void unique_items_keep_a_long_search_on_its_way(void **state)
{
    (void)state;
    enum { LENGTH = 50000, MOVED = 3000 };
    struct sequence_pair pair = new_sequence_pair(LENGTH, LENGTH);
    for (uint32_t at = 0; at < LENGTH; at++)
        pair.a[at] = pair.b[(at + MOVED) % LENGTH] = at % 2 ? at : 0;
    assert_in_range(solve(pair, SEQDIFF_MYERS, USUAL_BUDGET).common, LENGTH - MOVED, LENGTH);
    free_sequence_pair(pair);
}

static void one_moved_unique_item_does_not_mislead_myers(void **state)
{
    (void)state;
    enum { LENGTH = 50000, EDIT_EVERY = 50 };
    uint64_t seed = 6;
    struct sequence_pair pair = new_sequence_pair(LENGTH, LENGTH);
    for (size_t at = 0; at < LENGTH; at++) {
        pair.a[at] = random_below(&seed, 20);
        pair.b[at] = (pair.a[at] + (at % EDIT_EVERY == 0)) % 20;
    }
    pair.a[LENGTH / 4] = pair.b[LENGTH - LENGTH / 4] = 99;
    assert_in_range(solve(pair, SEQDIFF_MYERS, USUAL_BUDGET).common,
                    LENGTH - LENGTH / EDIT_EVERY - 2, LENGTH);
    free_sequence_pair(pair);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_spent_budget_ends_the_search_and_leaves_a_right_script),
        cmocka_unit_test(minimal_has_no_budget),
        cmocka_unit_test(histogram_hands_evenly_spread_edits_to_myers),
        cmocka_unit_test(unique_items_keep_a_long_search_on_its_way),
        cmocka_unit_test(one_moved_unique_item_does_not_mislead_myers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
