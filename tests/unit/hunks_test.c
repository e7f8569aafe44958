/* The line diff, from texts to hunks. The expected hunks are git's, without its indent heuristic,
 * unless a case says otherwise. */
#include "support/scripts.h"
#include "support/unit.h"
#include "view/render.h"

static void check_hunks(const char *older, const char *newer, struct sd_line_options options,
                        const char *expected)
{
    struct sd_arena keep = {0};
    struct sd_arena scratch = {0};
    struct sd_buffer out = {0};
    struct sd_file file = {0};
    seqdiff_bytes texts[2] = {sd_string(older), sd_string(newer)};
    assert_int_equal(
        sd_diff_lines(&file.diff, (struct sd_memory){&keep, &scratch}, texts, &options),
        SEQDIFF_OK);
    sd_render_unified(&out, &(struct sd_style){0}, &file);
    assert_string_equal(sd_buffer_string(&out), expected);
    sd_buffer_free(&out);
    sd_arena_free(&keep);
    sd_arena_free(&scratch);
}

static void hunks_join_when_their_contexts_touch(void **state)
{
    (void)state;
    const char *older = "1\n2\n3\n4\n5\n";
    check_hunks(older, "2\n3\n5\n", (struct sd_line_options){.context = 1},
                "@@ -1,5 +1,3 @@\n-1\n 2\n 3\n-4\n 5\n");
    check_hunks(older, "2\n3\n4\n", (struct sd_line_options){.context = 1},
                "@@ -1,2 +1 @@\n-1\n 2\n@@ -4,2 +3 @@\n 4\n-5\n");
    check_hunks(older, "2\n3\n4\n", (struct sd_line_options){.inter_hunk_context = 3},
                "@@ -1,5 +1,3 @@\n-1\n 2\n 3\n 4\n-5\n");
    check_hunks(older, "1\n2\n3\n4\n", (struct sd_line_options){.context = UINT32_MAX},
                "@@ -1,5 +1,4 @@\n 1\n 2\n 3\n 4\n-5\n");
    check_hunks(older, older, (struct sd_line_options){.context = 3}, "");
}

static void a_hunk_names_or_shows_its_function(void **state)
{
    (void)state;
    const char *older = "f\n 1\n\n# g\ng \n 2\n 3\n 4\n\nh\n";
    const char *newer = "f\n 1\n\n# g\ng \n 2\n 4\n\nh\n";
    check_hunks(older, newer, (struct sd_line_options){0}, "@@ -7 +6,0 @@ g\n- 3\n");
    check_hunks(older, newer, (struct sd_line_options){.whole_functions = true},
                "@@ -4,5 +4,4 @@ f\n # g\n g \n  2\n- 3\n  4\n");
}

static void blank_lines_are_shown_only_near_a_real_change(void **state)
{
    (void)state;
    struct sd_line_options options = {.context = 2, .ignore_blank_lines = true};
    check_hunks("1\n2\n", "1\n\n2\n", options, "");
    check_hunks("1\n2\n3\n4\n5\n6\n", "1\n\n2\n3\n4\n5\n\n6\n7\n", options,
                "@@ -4,3 +5,5 @@\n 4\n 5\n+\n 6\n+7\n");
    /* git takes an unfinished last line of one byte for blank, and hides this change. */
    check_hunks("1\n", "1\n2", options, "@@ -1 +1,2 @@\n 1\n+2\n\\ No newline at end of file\n");
}

static void ignored_space_is_shown_as_the_new_side_has_it(void **state)
{
    (void)state;
    check_hunks("a\nb\n", "{\n  a\n  b\n}\n",
                (struct sd_line_options){.context = 3, .ignore = SD_IGNORE_INDENT},
                "@@ -1,2 +1,4 @@\n+{\n   a\n   b\n+}\n");
}

static void skipped_lines_break_ties_as_in_git(void **state)
{
    (void)state;
    check_hunks("2\n3\n", "3\n2\n2\n3\n3\n", (struct sd_line_options){.context = 3},
                "@@ -1,2 +1,5 @@\n+3\n+2\n 2\n 3\n+3\n");
}

/* Requires hunks that turn the old text into the new. Returns the number of changed lines. */
static uint32_t changes_that_rebuild(const struct sd_buffer texts[2],
                                     const struct sd_line_options *options)
{
    struct sd_arena keep = {0};
    struct sd_arena scratch = {0};
    struct sd_buffer rebuilt = {0};
    struct sd_diff diff;
    seqdiff_bytes bytes[2] = {sd_buffer_bytes(&texts[SD_OLD]), sd_buffer_bytes(&texts[SD_NEW])};
    assert_int_equal(sd_diff_lines(&diff, (struct sd_memory){&keep, &scratch}, bytes, options),
                     SEQDIFF_OK);
    const struct sd_lines *older = &diff.lines[SD_OLD];
    uint32_t changes = 0;
    uint32_t next = 0;
    for (uint32_t at = 0; at < diff.hunks.count; at++) {
        struct sd_walk walk = {.diff = &diff, .hunk = &diff.hunks.items[at]};
        /* As in git, a whole function may repeat the context that ended the hunk before it. */
        for (; options->whole_functions && next > walk.hunk->lines[SD_OLD].start; next--)
            rebuilt.size -= sd_line(older, next - 1).size;
        assert_true(next <= walk.hunk->lines[SD_OLD].start);
        for (; next < walk.hunk->lines[SD_OLD].start; next++)
            sd_put(&rebuilt, sd_line(older, next));
        while (sd_walk_next(&walk)) {
            changes += walk.kind != SEQDIFF_COMMON;
            if (walk.kind != SEQDIFF_INSERT)
                assert_true(sd_equal(walk.text, sd_line(older, next++)));
            if (walk.kind != SEQDIFF_DELETE)
                sd_put(&rebuilt, walk.text);
        }
        assert_int_equal(next, walk.hunk->lines[SD_OLD].end);
    }
    sd_put(&rebuilt, sd_lines_text(older, (struct sd_range){next, older->count}));
    assert_true(sd_equal(sd_buffer_bytes(&rebuilt), bytes[SD_NEW]));
    sd_buffer_free(&rebuilt);
    sd_arena_free(&keep);
    sd_arena_free(&scratch);
    return changes;
}

static void free_texts(struct sd_buffer texts[2])
{
    sd_buffer_free(&texts[SD_OLD]);
    sd_buffer_free(&texts[SD_NEW]);
}

static void hunks_rebuild_the_new_text_under_any_options(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (uint32_t round = 0; round < 4000; round++) {
        struct sd_buffer texts[2] = {{0}};
        put_random_texts(&texts[SD_OLD], &texts[SD_NEW], &seed, random_below(&seed, 80));
        struct sd_line_options options = {.algorithm = round % (SEQDIFF_PATIENCE + 1)};
        options.context = random_below(&seed, 4);
        options.inter_hunk_context = random_below(&seed, 3);
        options.place_for_reading = random_below(&seed, 2);
        options.whole_functions = random_below(&seed, 4) == 0;
        uint32_t changes = changes_that_rebuild(texts, &options);
        options.weigh_whole_text = true;
        if (options.algorithm == SEQDIFF_MYERS || options.algorithm == SEQDIFF_MINIMAL)
            assert_int_equal(changes_that_rebuild(texts, &options), changes);
        free_texts(texts);
    }
}

enum { LONG_TEXT = 40000 };

static void scattered_edits_of_a_long_text_are_found_exactly(void **state)
{
    (void)state;
    struct sd_buffer texts[2] = {{0}};
    for (uint32_t at = 0; at < LONG_TEXT; at++) {
        sd_put_format(&texts[SD_OLD], at % 300 == 0 ? "lost %u\n%u\n" : "%u %u\n", at, at);
        sd_put_format(&texts[SD_NEW], at % 300 == 0 ? "new %u\nnew\n%u\n" : "%u %u\n", at, at);
    }
    assert_int_equal(changes_that_rebuild(texts, &(struct sd_line_options){0}),
                     3 * (LONG_TEXT / 300 + 1));
    free_texts(texts);
}

/* A greedy walk takes the first equal pair that it meets, and would be far from shortest here. */
static void a_long_text_with_repeated_lines_is_searched_in_full(void **state)
{
    (void)state;
    uint64_t seed = 2;
    struct sd_buffer texts[2] = {{0}};
    for (uint32_t at = 0; at < LONG_TEXT; at++) {
        uint32_t line = random_below(&seed, 30);
        sd_put_format(&texts[SD_OLD], "%u\n", line);
        if (at % 400 >= 8)
            sd_put_format(&texts[SD_NEW], "%u\n", line);
    }
    assert_int_equal(changes_that_rebuild(texts, &(struct sd_line_options){0}),
                     LONG_TEXT / 400 * 8);
    free_texts(texts);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hunks_join_when_their_contexts_touch),
        cmocka_unit_test(a_hunk_names_or_shows_its_function),
        cmocka_unit_test(blank_lines_are_shown_only_near_a_real_change),
        cmocka_unit_test(ignored_space_is_shown_as_the_new_side_has_it),
        cmocka_unit_test(skipped_lines_break_ties_as_in_git),
        cmocka_unit_test(hunks_rebuild_the_new_text_under_any_options),
        cmocka_unit_test(scattered_edits_of_a_long_text_are_found_exactly),
        cmocka_unit_test(a_long_text_with_repeated_lines_is_searched_in_full),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
