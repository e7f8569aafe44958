/* The algorithms, through the public functions for sequences. */
#include "support/scripts.h"
#include "support/unit.h"

#include <stdlib.h>

static size_t textbook_length(struct sequence_pair pair)
{
    size_t *row = calloc(pair.b_length + 1, sizeof(*row));
    REQUIRE(row);
    for (size_t in_a = 0; in_a < pair.a_length; in_a++) {
        for (size_t in_b = 0, diagonal = 0; in_b < pair.b_length; in_b++) {
            size_t above = row[in_b + 1];
            row[in_b + 1] = pair.a[in_a] == pair.b[in_b] ? diagonal + 1 : SD_MAX(above, row[in_b]);
            diagonal = above;
        }
    }
    size_t length = row[pair.b_length];
    free(row);
    return length;
}

static size_t common_by(seqdiff_algorithm algorithm, struct sequence_pair pair)
{
    seqdiff_script *script;
    assert_int_equal(
        seqdiff_symbols(&script, pair.a, pair.a_length, pair.b, pair.b_length, algorithm),
        SEQDIFF_OK);
    size_t common =
        require_rebuilds(script, pair.a, pair.a_length, pair.b, pair.b_length, sizeof(uint32_t));
    seqdiff_free(script);
    return common;
}

struct runs {
    struct sequence_pair pair; /* first, so that this is also a context for pair_is_common */
    size_t a_end, b_end, common;
    struct sd_buffer text;
};

static void add_run(size_t count, size_t a_index, size_t b_index, void *context)
{
    struct runs *runs = context;
    assert_true(count > 0 && a_index >= runs->a_end && b_index >= runs->b_end);
    assert_true(runs->common == 0 || a_index > runs->a_end || b_index > runs->b_end);
    for (size_t at = 0; at < count; at++)
        assert_true(pair_is_common(a_index + at, b_index + at, &runs->pair));
    runs->a_end = a_index + count;
    runs->b_end = b_index + count;
    runs->common += count;
    sd_put_format(&runs->text, "(%zu,%zu,%zu)", count, a_index, b_index);
}

static struct runs runs_of(struct sequence_pair pair)
{
    struct runs runs = {.pair = pair};
    assert_int_equal(
        seqdiff_common_runs(pair.a_length, pair.b_length, pair_is_common, add_run, &runs),
        SEQDIFF_OK);
    return runs;
}

static size_t occurrences(const uint32_t *items, size_t length, uint32_t symbol)
{
    size_t count = 0;
    for (size_t at = 0; at < length; at++)
        count += items[at] == symbol;
    return count;
}

/* The longest common subsequence of the items that occur once on each side. */
static size_t unique_length(struct sequence_pair pair)
{
    struct sequence_pair unique = new_sequence_pair(pair.a_length, pair.b_length);
    memcpy(unique.b, pair.b, pair.b_length * sizeof(*pair.b));
    unique.a_length = 0;
    for (size_t at = 0; at < pair.a_length; at++)
        if (occurrences(pair.a, pair.a_length, pair.a[at]) == 1 &&
            occurrences(pair.b, pair.b_length, pair.a[at]) == 1)
            unique.a[unique.a_length++] = pair.a[at];
    size_t length = textbook_length(unique);
    free_sequence_pair(unique);
    return length;
}

static size_t length_of_common_ends(struct sequence_pair pair)
{
    size_t shorter = SD_MIN(pair.a_length, pair.b_length);
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && pair.a[head] == pair.b[head])
        head++;
    while (head + tail < shorter &&
           pair.a[pair.a_length - 1 - tail] == pair.b[pair.b_length - 1 - tail])
        tail++;
    return head + tail;
}

static bool has_strangers(struct sequence_pair pair)
{
    bool found = false;
    for (size_t at = 0; at < pair.a_length; at++)
        found |= occurrences(pair.b, pair.b_length, pair.a[at]) == 0;
    for (size_t at = 0; at < pair.b_length; at++)
        found |= occurrences(pair.a, pair.a_length, pair.b[at]) == 0;
    return found;
}

/* The longest common run that starts with an item that occurs once on each side. */
static size_t longest_rare_run(struct sequence_pair pair)
{
    size_t longest = 0;
    for (size_t in_a = 0; in_a < pair.a_length; in_a++) {
        if (occurrences(pair.a, pair.a_length, pair.a[in_a]) > 1 ||
            occurrences(pair.b, pair.b_length, pair.a[in_a]) != 1)
            continue;
        size_t in_b = 0;
        while (pair.b[in_b] != pair.a[in_a])
            in_b++;
        size_t size = 0;
        while (in_a + size < pair.a_length && in_b + size < pair.b_length &&
               pair.a[in_a + size] == pair.b[in_b + size])
            size++;
        longest = SD_MAX(longest, size);
    }
    return longest;
}

/* How many common items each algorithm is sure to find, when there are `longest`. */
static size_t fewest_common(seqdiff_algorithm algorithm, struct sequence_pair pair, size_t longest)
{
    enum { EDITS_WITHOUT_CUT = 512 };
    switch (algorithm) {
    case SEQDIFF_MYERS:
        /* After a cut nothing is sure; this catches a search that has lost its way. */
        if (pair.a_length + pair.b_length - 2 * longest > EDITS_WITHOUT_CUT)
            return longest / 2;
        return has_strangers(pair) ? SD_MAX(unique_length(pair), length_of_common_ends(pair))
                                   : longest;
    case SEQDIFF_GREEDY:
        return length_of_common_ends(pair);
    case SEQDIFF_HECKEL:
    case SEQDIFF_PATIENCE:
        return unique_length(pair);
    case SEQDIFF_HISTOGRAM:
        return SD_MAX(longest_rare_run(pair), longest > 0);
    default:
        return longest;
    }
}

/* Frees the pair. */
static void check_every_algorithm(struct sequence_pair pair)
{
    size_t longest = textbook_length(pair);
    for (seqdiff_algorithm algorithm = SEQDIFF_MYERS; algorithm <= SEQDIFF_PATIENCE; algorithm++)
        assert_in_range(common_by(algorithm, pair), fewest_common(algorithm, pair, longest),
                        longest);
    struct runs runs = runs_of(pair);
    assert_int_equal(runs.common, longest);
    sd_buffer_free(&runs.text);
    free_sequence_pair(pair);
}

static void every_short_pair_of_two_symbols(void **state)
{
    (void)state;
    enum { LONGEST = 5, CODES = 2 << LONGEST };
    /* The highest bit of a code gives the length, and the bits below it the symbols. */
    for (uint32_t a = 1; a < CODES; a++) {
        for (uint32_t b = 1; b < CODES; b++) {
            struct sequence_pair pair =
                new_sequence_pair(31 - __builtin_clz(a), 31 - __builtin_clz(b));
            for (size_t at = 0; at < pair.a_length; at++)
                pair.a[at] = a >> at & 1;
            for (size_t at = 0; at < pair.b_length; at++)
                pair.b[at] = b >> at & 1;
            check_every_algorithm(pair);
        }
    }
}

static const uint32_t alphabets[] = {1, 2, 4, 26, 300, UINT32_MAX};

static void random_pairs(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (size_t round = 0; round < 3000; round++) {
        uint32_t limit = round % 100 == 1 ? 1200 : 50;
        size_t a_length = random_below(&seed, limit);
        size_t b_length = random_below(&seed, limit);
        check_every_algorithm(random_sequence_pair(&seed, a_length, b_length,
                                                   alphabets[round % SD_COUNT(alphabets)]));
    }
}

static void lengths_around_the_ends_of_words(void **state)
{
    (void)state;
    static const size_t lengths[] = {2, 63, 64, 65, 127, 128, 129, 191, 192, 193};
    uint64_t seed = 2;
    for (size_t a = 0; a < SD_COUNT(lengths); a++) {
        for (size_t b = 0; b < SD_COUNT(lengths); b++) {
            for (uint32_t alphabet = 2; alphabet <= 16; alphabet *= 2) {
                struct sequence_pair pair =
                    random_sequence_pair(&seed, lengths[a], lengths[b], alphabet);
                /* Ends that differ, in symbols that both sides have: nothing is trimmed off. */
                pair.a[0] = pair.b[pair.b_length - 1] = 0;
                pair.b[0] = pair.a[pair.a_length - 1] = 1;
                check_every_algorithm(pair);
            }
        }
    }
}

static struct sequence_pair pair_of(const char *a, const char *b)
{
    struct sequence_pair pair = new_sequence_pair(strlen(a), strlen(b));
    for (size_t at = 0; at < pair.a_length; at++)
        pair.a[at] = (unsigned char)a[at];
    for (size_t at = 0; at < pair.b_length; at++)
        pair.b[at] = (unsigned char)b[at];
    return pair;
}

/* Each pair brings out what one of the algorithms that are not shortest gives up. */
static void each_algorithm_keeps_what_its_method_finds(void **state)
{
    (void)state;
    static const struct {
        seqdiff_algorithm algorithm;
        const char *a, *b;
        size_t common, longest;
    } cases[] = {
        /* A frequent item amid a rewritten block is not matched. */
        {SEQDIFF_MYERS, "ABCD_EFGH", "abcd________efgh", 0, 1},
        /* The nearest equal pair is x, which is not on the best path. */
        {SEQDIFF_GREEDY, "xyzabcd", "abxcdyz", 3, 4},
        /* Repeated items are paired only next to a pair. */
        {SEQDIFF_HECKEL, "pxxq", "rxxs", 0, 2},
        {SEQDIFF_HECKEL, "pxxuq", "rxxus", 3, 3},
        /* One unique item outweighs any number of repeated ones. */
        {SEQDIFF_PATIENCE, "uxxx", "xxxu", 1, 3},
        {SEQDIFF_HISTOGRAM, "xxxu", "uxxx", 1, 3},
        /* Patience counts unique items in order; histogram looks for one long run. */
        {SEQDIFF_PATIENCE, "a1b2c3XY", "XYa4b5c6", 3, 3},
        {SEQDIFF_HISTOGRAM, "a1b2c3XY", "XYa4b5c6", 2, 3},
    };
    for (size_t at = 0; at < SD_COUNT(cases); at++) {
        struct sequence_pair pair = pair_of(cases[at].a, cases[at].b);
        assert_int_equal(textbook_length(pair), cases[at].longest);
        assert_int_equal(common_by(cases[at].algorithm, pair), cases[at].common);
        free_sequence_pair(pair);
    }
}

static void check_runs(const char *a, const char *b, const char *expected)
{
    struct runs runs = runs_of(pair_of(a, b));
    assert_string_equal(sd_buffer_string(&runs.text), expected);
    sd_buffer_free(&runs.text);
    free_sequence_pair(runs.pair);
}

static void the_callback_gives_the_runs_that_jest_gives(void **state)
{
    (void)state;
    check_runs("abcabba", "cbabac", "(1,2,0)(1,4,1)(2,5,3)");
    check_runs("abc", "abc", "(3,0,0)");
    check_runs("abc", "xyz", "");
    check_runs("", "xyz", "");
}

/* Frees the script. Each edit is written as its kind, a_index, b_index and count. */
static void check_edits(seqdiff_script *script, const char *expected)
{
    struct sd_buffer text = {0};
    for (const seqdiff_edit *edit = script->edits; edit < script->edits + script->count; edit++)
        sd_put_format(&text, "%s%c%zu,%zu,%zu", text.size > 0 ? " " : "", "-=+~MU"[edit->kind + 1],
                      edit -> a_index, edit -> b_index, edit -> count);
    assert_string_equal(sd_buffer_string(&text), expected);
    sd_buffer_free(&text);
    seqdiff_free(script);
}

struct probes {
    struct sequence_pair pair;
    size_t count;
};

/* A letter is similar to itself in the other case. */
static seqdiff_likeness probe(size_t a_index, size_t b_index, void *context)
{
    struct probes *probes = context;
    probes->count++;
    if (pair_is_common(a_index, b_index, &probes->pair))
        return SEQDIFF_EQUAL;
    return (probes->pair.a[a_index] ^ probes->pair.b[b_index]) == ('a' ^ 'A') ? SEQDIFF_SIMILAR
                                                                              : SEQDIFF_DIFFERENT;
}

static void check_greedy(const char *a, const char *b, const char *expected)
{
    struct probes probes = {pair_of(a, b), 0};
    seqdiff_script *script;
    assert_int_equal(seqdiff_greedy(&script, strlen(a), strlen(b), probe, &probes), SEQDIFF_OK);
    check_edits(script, expected);
    free_sequence_pair(probes.pair);
}

static void greedy_reports_similar_items_as_modified(void **state)
{
    (void)state;
    check_greedy("abcd", "aBCd", "=0,0,1 ~1,1,2 =3,3,1");
    check_greedy("xabcy", "aBczz", "-0,0,1 =1,0,1 ~2,1,1 =3,2,1 -4,3,1 +5,3,2");
    check_greedy("ab", "xaB", "+0,0,1 =0,1,1 ~1,2,1");
    check_greedy("", "", "");
}

static void greedy_keeps_to_its_budget(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (size_t round = 0; round < 600; round++) {
        uint32_t limit = round % 50 == 5 ? 20000 : 200;
        size_t a_length = random_below(&seed, limit);
        size_t b_length = random_below(&seed, limit);
        struct probes probes = {
            random_sequence_pair(&seed, a_length, b_length, alphabets[round % SD_COUNT(alphabets)]),
            0};
        seqdiff_script *script;
        assert_int_equal(seqdiff_greedy(&script, a_length, b_length, probe, &probes), SEQDIFF_OK);
        assert_in_range(probes.count, 0, 4 * (a_length + b_length));
        seqdiff_free(script);
        free_sequence_pair(probes.pair);
    }
}

/* The key of a letter is its lower case, and its content is the letter itself. */
static void check_heckel(const char *a, const char *b, const char *expected)
{
    struct sequence_pair contents = pair_of(a, b);
    struct sequence_pair keys = pair_of(a, b);
    for (size_t at = 0; at < keys.b_length; at++)
        keys.b[at] |= 'a' ^ 'A';
    seqdiff_script *script;
    assert_int_equal(seqdiff_heckel(&script, keys.a, keys.a_length, keys.b, keys.b_length,
                                    pair_is_common, &contents),
                     SEQDIFF_OK);
    check_edits(script, expected);
    free_sequence_pair(contents);
    free_sequence_pair(keys);
}

static void heckel_reports_all_four_edits(void **state)
{
    (void)state;
    check_heckel("abc", "axyc", "=0,0,1 -1,1,1 +2,1,2 =2,3,1");
    check_heckel("abcde", "deabc", "M3,0,2 =0,2,3");
    check_heckel("abcd", "aBCd", "=0,0,1 U1,1,2 =3,3,1");
    check_heckel("abcde", "Eabxd", "U4,0,1 =0,1,2 -2,3,1 +3,3,1 =3,4,1");
    /* Repeated items follow a unique neighbour, forwards and backwards. */
    check_heckel("pqrstuxxaxx", "xxaxxpqrstu", "M6,0,5 =0,5,6");
    check_heckel("", "", "");
}

static void heckel_accounts_for_each_item_once(void **state)
{
    (void)state;
    uint64_t seed = 4;
    for (size_t round = 0; round < 2000; round++) {
        enum { LIMIT = 40 };
        size_t a_length = random_below(&seed, LIMIT);
        struct sequence_pair pair =
            random_sequence_pair(&seed, a_length, random_below(&seed, LIMIT), 30);
        seqdiff_script *script;
        assert_int_equal(
            seqdiff_heckel(&script, pair.a, a_length, pair.b, pair.b_length, NULL, NULL),
            SEQDIFF_OK);
        uint8_t uses[LIMIT] = {0};
        size_t in_b = 0;
        for (const seqdiff_edit *edit = script->edits; edit < script->edits + script->count;
             edit++) {
            assert_int_equal(edit->b_index, in_b);
            for (size_t at = 0; edit->kind != SEQDIFF_INSERT && at < edit->count; at++) {
                assert_true(edit->kind == SEQDIFF_DELETE ||
                            pair_is_common(edit->a_index + at, in_b + at, &pair));
                uses[edit->a_index + at]++;
            }
            in_b += edit->kind == SEQDIFF_DELETE ? 0 : edit->count;
        }
        assert_int_equal(in_b, pair.b_length);
        for (size_t at = 0; at < LIMIT; at++)
            assert_int_equal(uses[at], at < a_length);
        seqdiff_free(script);
        free_sequence_pair(pair);
    }
}

static void trace_and_table_refuse_what_they_cannot_hold(void **state)
{
    (void)state;
    enum { LENGTH = 40000 };
    struct sequence_pair pair = new_sequence_pair(LENGTH, LENGTH);
    for (uint32_t at = 0; at < LENGTH; at++)
        pair.a[at] = pair.b[LENGTH - 1 - at] = at;
    for (seqdiff_algorithm algorithm = SEQDIFF_TRACE; algorithm <= SEQDIFF_TABLE; algorithm++) {
        seqdiff_script *script = &(seqdiff_script){0};
        assert_int_equal(seqdiff_symbols(&script, pair.a, LENGTH, pair.b, LENGTH, algorithm),
                         SEQDIFF_TOO_DIFFERENT);
        assert_null(script);
    }
    assert_non_null(strstr(seqdiff_status_message(SEQDIFF_TOO_DIFFERENT), "'myers'"));
    assert_int_equal(common_by(SEQDIFF_MYERS, pair), 1);
    free_sequence_pair(pair);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_short_pair_of_two_symbols),
        cmocka_unit_test(random_pairs),
        cmocka_unit_test(lengths_around_the_ends_of_words),
        cmocka_unit_test(each_algorithm_keeps_what_its_method_finds),
        cmocka_unit_test(the_callback_gives_the_runs_that_jest_gives),
        cmocka_unit_test(greedy_reports_similar_items_as_modified),
        cmocka_unit_test(greedy_keeps_to_its_budget),
        cmocka_unit_test(heckel_reports_all_four_edits),
        cmocka_unit_test(heckel_accounts_for_each_item_once),
        cmocka_unit_test(trace_and_table_refuse_what_they_cannot_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
