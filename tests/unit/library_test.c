/* The public functions for texts, and what all public functions promise. */
#include "support/scripts.h"
#include "support/unit.h"
#include "text/unicode.h"

#include <pthread.h>

static const char jest_old[] = "\"sorting\": Object {\n\"ascending\": true,";
static const char jest_new[] = "\"sorting\": Array [\nObject {\n\"descending\": false,";

static seqdiff_script *characters_of(seqdiff_bytes a, seqdiff_bytes b, seqdiff_cleanup cleanup)
{
    seqdiff_script *script;
    assert_int_equal(seqdiff_characters(&script, a, b, cleanup), SEQDIFF_OK);
    require_rebuilds(script, a.data, a.size, b.data, b.size, 1);
    return script;
}

static void raw_characters_have_the_counts_that_jest_has(void **state)
{
    (void)state;
    seqdiff_script *script = characters_of(sd_string(jest_old), sd_string(jest_new), SEQDIFF_RAW);
    size_t counts[3] = {0};
    for (size_t at = 0; at < script->count; at++)
        counts[script->edits[at].kind + 1] += script->edits[at].count;
    assert_int_equal(counts[SEQDIFF_COMMON + 1], 34);
    assert_int_equal(counts[SEQDIFF_DELETE + 1], 4);
    assert_int_equal(counts[SEQDIFF_INSERT + 1], 14);
    seqdiff_free(script);
}

static void check_characters(const char *a, const char *b, seqdiff_cleanup cleanup,
                             const char *expected)
{
    static const char *const formats[][2] = {{"[-", "-]"}, {"", ""}, {"{+", "+}"}};
    seqdiff_script *script = characters_of(sd_string(a), sd_string(b), cleanup);
    struct sd_buffer text = {0};
    for (const seqdiff_edit *edit = script->edits; edit < script->edits + script->count; edit++)
        sd_put_format(&text, "%s%.*s%s", formats[edit->kind + 1][0], (int)edit->count,
                      edit->kind == SEQDIFF_INSERT ? b + edit->b_index : a + edit->a_index,
                      formats[edit->kind + 1][1]);
    assert_string_equal(sd_buffer_string(&text), expected);
    sd_buffer_free(&text);
    seqdiff_free(script);
}

static void cleaned_characters_follow_words(void **state)
{
    (void)state;
    check_characters(
        jest_old, jest_new, SEQDIFF_CLEANED,
        "\"sorting\": {+Array [\n+}Object {\n\"[-a-]{+de+}scending\": [-true-]{+false+},");
    check_characters("open = true", "open = false", SEQDIFF_RAW, "open = [-tru-]{+fals+}e");
    check_characters("open = true", "open = false", SEQDIFF_CLEANED, "open = [-true-]{+false+}");
    check_characters("one two\r\nthree", "one two\nthree", SEQDIFF_CLEANED, "one two[-\r-]\nthree");
    check_characters("red  green", "red green", SEQDIFF_CLEANED, "red [- -]green");
    check_characters(";", ";", SEQDIFF_CLEANED, ";");
    check_characters("", "new", SEQDIFF_CLEANED, "{+new+}");
    check_characters("e\xcc\x81t", "e\xcc\x80t", SEQDIFF_RAW, "[-e\xcc\x81-]{+e\xcc\x80+}t");
}

static void assert_grapheme_starts_at(seqdiff_bytes text, size_t offset)
{
    size_t at = 0;
    while (at < offset)
        at += sd_grapheme_size(text, at);
    assert_int_equal(at, offset);
}

static void character_scripts_rebuild_and_keep_graphemes_whole(void **state)
{
    (void)state;
    static const char *const pieces[] = {"word",
                                         "words",
                                         "e",
                                         " ",
                                         " ",
                                         "\t",
                                         "\n",
                                         "\r\n",
                                         "\r",
                                         "(",
                                         "12",
                                         "\xcc\x81",
                                         "\xc3\xa9",
                                         "\xc3",
                                         "\xa9",
                                         "\xf0\x9f\x91\x8d",
                                         "\xe2\x80\x8d",
                                         "\xf0\x9f\x87\xa9",
                                         "\xd8\x80",
                                         "\xe6\x98\x8e"};
    uint64_t seed = 1;
    for (int round = 0; round < 10000; round++) {
        struct sd_buffer a = {0};
        struct sd_buffer b = {0};
        for (uint32_t left = random_below(&seed, 24); left > 0; left--) {
            const char *piece = pieces[random_below(&seed, SD_COUNT(pieces))];
            uint32_t fate = random_below(&seed, 10);
            sd_put_string(&a, fate == 0 ? "" : piece);
            sd_put_string(&b, fate == 1 ? "" : piece);
        }
        seqdiff_script *script = characters_of(sd_buffer_bytes(&a), sd_buffer_bytes(&b),
                                               round % 4 ? SEQDIFF_CLEANED : SEQDIFF_RAW);
        for (size_t at = 0; at < script->count; at++) {
            assert_grapheme_starts_at(sd_buffer_bytes(&a), script->edits[at].a_index);
            assert_grapheme_starts_at(sd_buffer_bytes(&b), script->edits[at].b_index);
        }
        seqdiff_free(script);
        sd_buffer_free(&a);
        sd_buffer_free(&b);
    }
}

static void describe_patch(struct sd_buffer *out, seqdiff_bytes older, seqdiff_bytes newer,
                           const seqdiff_text_options *options)
{
    seqdiff_patch *patch;
    REQUIRE(seqdiff_text(&patch, older, newer, options) == SEQDIFF_OK);
    for (const seqdiff_hunk *hunk = patch->hunks; hunk < patch->hunks + patch->hunk_count; hunk++) {
        sd_put_format(out, "%zu,%zu %zu,%zu %.*s\n", hunk->old_start, hunk->old_count,
                      hunk->new_start, hunk->new_count, (int)hunk->function.size,
                      hunk->function.data);
        for (const seqdiff_line *line = hunk->lines; line < hunk->lines + hunk->line_count;
             line++) {
            sd_put_char(out, "- +"[line->kind + 1]);
            sd_put_char(out, " MF"[line->look]);
            for (size_t at = 0; at < line->mark_count; at++)
                sd_put_format(out, "[%u,%u]", line->marks[at].start, line->marks[at].end);
            sd_put(out, line->text);
        }
    }
    seqdiff_free(patch);
}

static void a_text_diff_has_hunks_lines_and_marks(void **state)
{
    (void)state;
    seqdiff_text_options options = SEQDIFF_TEXT_OPTIONS_INIT;
    options.context_lines = 1;
    struct sd_buffer text = {0};
    describe_patch(&text, sd_string("main:\n a\n open = true\n b\n c\n d\n [stop]\n"),
                   sd_string("main:\n a\n open = false\n b\n c\n d\n [start, stop]\n"), &options);
    assert_string_equal(sd_buffer_string(&text), "1,3 1,3 main:\n"
                                                 "   a\n"
                                                 "-M[8,12] open = true\n"
                                                 "+M[8,13] open = false\n"
                                                 "   b\n"
                                                 "5,2 5,2 main:\n"
                                                 "   d\n"
                                                 "-F [stop]\n"
                                                 "+M[2,9] [start, stop]\n");
    sd_buffer_free(&text);
}

static void empty_inputs_may_be_null(void **state)
{
    (void)state;
    seqdiff_bytes none = {0};
    struct sd_buffer text = {0};
    describe_patch(&text, none, none, NULL);
    describe_patch(&text, none, sd_string("new"), NULL);
    assert_string_equal(sd_buffer_string(&text), "0,0 0,1 \n+ new");
    sd_buffer_free(&text);

    seqdiff_script *script = characters_of(none, none, SEQDIFF_CLEANED);
    assert_int_equal(script->count, 0);
    seqdiff_free(script);
    assert_int_equal(seqdiff_symbols(&script, NULL, 0, NULL, 0, SEQDIFF_MYERS), SEQDIFF_OK);
    assert_int_equal(script->count, 0);
    seqdiff_free(script);

    seqdiff_merged *merged;
    assert_int_equal(seqdiff_merge(&merged, none, none, sd_string("new"), NULL), SEQDIFF_OK);
    assert_string_equal(merged->text.data, "new");
    seqdiff_free(merged);
    seqdiff_free(NULL);
}

static void bad_arguments_are_errors_and_give_null(void **state)
{
    (void)state;
    const uint32_t one = 1;
    seqdiff_bytes text = sd_string("text\n");
    seqdiff_bytes missing = {NULL, 1};
    seqdiff_bytes huge = {text.data, (size_t)SEQDIFF_MAX_LENGTH + 1};
    seqdiff_text_options unsized = {0};
    seqdiff_text_options unknown = SEQDIFF_TEXT_OPTIONS_INIT;
    unknown.algorithm = SEQDIFF_PATIENCE + 1;
    seqdiff_merge_options no_markers = SEQDIFF_MERGE_OPTIONS_INIT;
    no_markers.marker_size = 0;
    seqdiff_script *script = &(seqdiff_script){0};
    seqdiff_patch *patch = &(seqdiff_patch){0};
    seqdiff_merged *merged = &(seqdiff_merged){0};

    const seqdiff_status bad[] = {
        seqdiff_common_runs(1, 1, NULL, NULL, NULL),
        seqdiff_symbols(NULL, &one, 1, &one, 1, SEQDIFF_MYERS),
        seqdiff_symbols(&script, &one, 1, NULL, 1, SEQDIFF_MYERS),
        seqdiff_symbols(&script, &one, 1, &one, 1, unknown.algorithm),
        seqdiff_greedy(&script, 1, 1, NULL, NULL),
        seqdiff_heckel(&script, NULL, 1, &one, 1, NULL, NULL),
        seqdiff_characters(&script, missing, text, SEQDIFF_RAW),
        seqdiff_characters(&script, text, text, SEQDIFF_CLEANED + 1),
        seqdiff_text(NULL, text, text, NULL),
        seqdiff_text(&patch, text, missing, NULL),
        seqdiff_text(&patch, text, text, &unsized),
        seqdiff_text(&patch, text, text, &unknown),
        seqdiff_merge(NULL, text, text, text, NULL),
        seqdiff_merge(&merged, text, missing, text, NULL),
        seqdiff_merge(&merged, text, text, text, &no_markers),
    };
    for (size_t at = 0; at < SD_COUNT(bad); at++)
        assert_int_equal(bad[at], SEQDIFF_BAD_ARGUMENT);

    const seqdiff_status too_large[] = {
        seqdiff_symbols(&script, &one, huge.size, &one, 1, SEQDIFF_MYERS),
        seqdiff_characters(&script, text, huge, SEQDIFF_RAW),
        seqdiff_text(&patch, huge, text, NULL),
    };
    for (size_t at = 0; at < SD_COUNT(too_large); at++)
        assert_int_equal(too_large[at], SEQDIFF_TOO_LARGE);
    assert_int_equal(seqdiff_merge(&merged, text, text, sd_bytes("\0", 1), NULL), SEQDIFF_BINARY);
    assert_true(!script && !patch && !merged);
}

static void options_of_a_later_release_are_read_as_far_as_known(void **state)
{
    (void)state;
    struct {
        seqdiff_text_options known;
        uint64_t added;
    } later = {{sizeof(later), SEQDIFF_MYERS, 0, NULL}, UINT64_MAX};
    struct sd_buffer text = {0};
    describe_patch(&text, sd_string("1\n2\n"), sd_string("1\n"), &later.known);
    assert_string_equal(sd_buffer_string(&text), "1,1 1,0 \n- 2\n");
    sd_buffer_free(&text);
}

/* The structs of release 0.1 end before `file_name`. What lies after them in memory must not be
 * read: here it would crash as a name. */
static void options_of_the_first_release_are_read_no_further_than_they_go(void **state)
{
    (void)state;
    struct first_text_options {
        size_t size;
        seqdiff_algorithm algorithm;
        uint32_t context_lines;
    } first_text = {sizeof first_text, SEQDIFF_MYERS, 0};
    struct first_merge_options {
        size_t size;
        seqdiff_merge_grain grain;
        seqdiff_conflict_style style;
        uint32_t marker_size;
        const char *ours_label, *base_label, *theirs_label;
    } first_merge = {sizeof first_merge, SEQDIFF_BY_WORDS, SEQDIFF_STYLE_DIFF3, 2, "o", "b", "t"};
    seqdiff_text_options text_options;
    seqdiff_merge_options merge_options;
    memcpy(memset(&text_options, 0xff, sizeof text_options), &first_text, sizeof first_text);
    memcpy(memset(&merge_options, 0xff, sizeof merge_options), &first_merge, sizeof first_merge);

    struct sd_buffer text = {0};
    describe_patch(&text, sd_string("1\n2\n"), sd_string("1\n"), &text_options);
    assert_string_equal(sd_buffer_string(&text), "1,1 1,0 \n- 2\n");
    sd_buffer_free(&text);
    seqdiff_merged *merged;
    assert_int_equal(seqdiff_merge(&merged, sd_string("1\n"), sd_string("2\n"), sd_string("3\n"),
                                   &merge_options),
                     SEQDIFF_OK);
    assert_string_equal(merged->text.data, "<< o\n1\n|| b\n2\n==\n3\n>> t\n");
    seqdiff_free(merged);
}

static void *diff_and_merge(void *out)
{
    uint64_t seed = 2;
    for (int round = 0; round < 80; round++) {
        struct sd_buffer older = {0};
        struct sd_buffer newer = {0};
        put_random_texts(&older, &newer, &seed, 200);
        seqdiff_text_options options = SEQDIFF_TEXT_OPTIONS_INIT;
        options.algorithm = round % (SEQDIFF_PATIENCE + 1);
        describe_patch(out, sd_buffer_bytes(&older), sd_buffer_bytes(&newer), &options);
        seqdiff_merged *merged;
        REQUIRE(seqdiff_merge(&merged, sd_buffer_bytes(&newer), sd_buffer_bytes(&older),
                              sd_bytes(older.data + 9, older.size - 9), NULL) == SEQDIFF_OK);
        sd_put(out, merged->text);
        seqdiff_free(merged);
        sd_buffer_free(&older);
        sd_buffer_free(&newer);
    }
    return NULL;
}

static void threads_get_the_results_of_one_alone(void **state)
{
    (void)state;
    enum { THREADS = 4 };
    pthread_t threads[THREADS];
    struct sd_buffer results[THREADS] = {{0}};
    struct sd_buffer alone = {0};
    for (int at = 0; at < THREADS; at++)
        assert_int_equal(pthread_create(&threads[at], NULL, diff_and_merge, &results[at]), 0);
    for (int at = 0; at < THREADS; at++)
        assert_int_equal(pthread_join(threads[at], NULL), 0);
    diff_and_merge(&alone);
    for (int at = 0; at < THREADS; at++) {
        assert_true(sd_equal(sd_buffer_bytes(&results[at]), sd_buffer_bytes(&alone)));
        sd_buffer_free(&results[at]);
    }
    sd_buffer_free(&alone);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(raw_characters_have_the_counts_that_jest_has),
        cmocka_unit_test(cleaned_characters_follow_words),
        cmocka_unit_test(character_scripts_rebuild_and_keep_graphemes_whole),
        cmocka_unit_test(a_text_diff_has_hunks_lines_and_marks),
        cmocka_unit_test(empty_inputs_may_be_null),
        cmocka_unit_test(bad_arguments_are_errors_and_give_null),
        cmocka_unit_test(options_of_a_later_release_are_read_as_far_as_known),
        cmocka_unit_test(options_of_the_first_release_are_read_no_further_than_they_go),
        cmocka_unit_test(threads_get_the_results_of_one_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
