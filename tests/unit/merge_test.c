/* The merge as a whole: its properties on random texts, its markers, and large inputs. */
#include "merge/conflict_markers.h"
#include "support/merge_properties.h"
#include "support/support.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

static const struct sd_merge_format labelled = {.marker_size = SD_DEFAULT_MARKER_SIZE,
                                                .labels = {"o", "t", "b"}};

static void writes(struct sd_merge_format format, const char *base, const char *ours,
                   const char *theirs, const char *expected)
{
    struct merged merged;
    run_merge(&merged, (seqdiff_bytes[]){sd_string(ours), sd_string(theirs), sd_string(base)}, NULL,
              SEQDIFF_BY_WORDS, format);
    assert_string_equal(sd_buffer_string(&merged.text), expected);
    free_merged(&merged);
}

static void properties_hold_for_random_edits(void **state)
{
    (void)state;
    static const char *const pieces[] = {"a", "bb",  "c1", "d",  "e",    "7",    " ",
                                         " ", ", ",  "\n", "\n", "\n  ", "\r\n", "(",
                                         ")", " = ", "+",  ".",  "\xe9"};
    uint64_t seed = 1;
    uint32_t settled = 0;
    for (int round = 0; round < 3000; round++) {
        struct sd_buffer texts[SD_VERSIONS] = {{0}};
        for (uint32_t left = random_below(&seed, 30); left > 0; left--) {
            const char *piece = pieces[random_below(&seed, SD_COUNT(pieces))];
            for (int version = 0; version < SD_VERSIONS; version++) {
                uint32_t edit = version == SD_BASE ? SD_NONE : random_below(&seed, 40);
                if (edit == 0 || edit == 1)
                    sd_put_string(&texts[version], pieces[random_below(&seed, SD_COUNT(pieces))]);
                if (edit != 1 && edit != 2)
                    sd_put_string(&texts[version], piece);
            }
        }
        settled += require_merge_properties((seqdiff_bytes[]){sd_buffer_bytes(&texts[SD_OURS]),
                                                              sd_buffer_bytes(&texts[SD_THEIRS]),
                                                              sd_buffer_bytes(&texts[SD_BASE])},
                                            NULL);
        for (int version = 0; version < SD_VERSIONS; version++)
            sd_buffer_free(&texts[version]);
    }
    assert_true(settled > 100);
}

/* Each side drops some lines of a sample, and repeats or takes in others, some of them changed. */
static void edit_lines(struct sd_buffer *out, const struct sd_lines *lines, uint64_t *seed)
{
    for (uint32_t at = 0; at < lines->count; at++) {
        uint32_t edit = random_below(seed, 3 * lines->count);
        if (edit < 2) {
            seqdiff_bytes line = sd_line(lines, edit == 0 ? at : random_below(seed, lines->count));
            size_t cut = random_below(seed, (uint32_t)line.size);
            sd_put(out, sd_slice(line, 0, cut));
            sd_put_char(out, (char)('p' + random_below(seed, 4)));
            sd_put(out, sd_rest(line, cut));
        }
        if (edit != 2)
            sd_put(out, sd_line(lines, at));
    }
}

static void properties_hold_in_each_style_of_outline(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {"python", "import a\nfrom m import b, c\n\n@d\ndef e(f):\n    # Why.\n    g(f)\n\nclass "
                   "H:\n    i = 1\n"},
        {"c", "#include <a.h>\nint b(void);\nint c(int d)\n{\n\tif (d)\n\t\te(d);\n}\nint f[] = "
              "{\n1,\n};\n"},
        {"json", "{\n\"a\": 1,\n\"b\": {\n\"c\": [2, 3],\n\"d\": 4\n},\n\"e\": {},\n\"f\": 5\n}\n"},
        {"yaml", "a: 1\n# Why.\nb:\n  c: 2\n  d:\n  - e: 3\n    f: 4\ng: {h: 5}\n"},
        {"toml", "a = 1\n\n[b]\nc = 2\nd = 3\n\n[[e]]\nf = 4\n"},
        {"xml", "<a\n b=\"1\"\n c=\"2\">\n<d/>\n<e>f</e>\n</a>\n"},
        {"changelog", "## 1.1\n\n- One\n- Two,\n  three\n\n## 1.0\n\n- Four\n"},
        {"gitignore", "# Why.\n*.a\n!b.a\n\nc/\nd\n"}};
    uint64_t seed = 1;
    for (size_t sample = 0; sample < SD_COUNT(samples); sample++) {
        const struct sd_language *language = sd_language_named(sd_string(samples[sample][0]));
        seqdiff_bytes base = sd_string(samples[sample][1]);
        struct sd_arena arena = {0};
        struct sd_lines lines;
        uint32_t settled = 0;
        assert_non_null(language);
        assert_int_equal(sd_lines_split(&lines, &arena, base), SEQDIFF_OK);
        for (int round = 0; round < 400; round++) {
            struct sd_buffer sides[2] = {{0}};
            edit_lines(&sides[SD_OURS], &lines, &seed);
            edit_lines(&sides[SD_THEIRS], &lines, &seed);
            settled += require_merge_properties(
                (seqdiff_bytes[]){sd_buffer_bytes(&sides[SD_OURS]),
                                  sd_buffer_bytes(&sides[SD_THEIRS]), base},
                language);
            sd_buffer_free(&sides[SD_OURS]);
            sd_buffer_free(&sides[SD_THEIRS]);
        }
        assert_true(settled > 5);
        sd_arena_free(&arena);
    }
}

static void each_style_has_its_markers(void **state)
{
    (void)state;
    struct sd_merge_format format = labelled;
    writes(format, "1\n", "x\n2\n", "x\n3\n", "x\n<<<<<<< o\n2\n=======\n3\n>>>>>>> t\n");
    format.style = SEQDIFF_STYLE_DIFF3;
    writes(format, "1\n", "x\n2\n", "x\n3\n",
           "<<<<<<< o\nx\n2\n||||||| b\n1\n=======\nx\n3\n>>>>>>> t\n");
    format.style = SEQDIFF_STYLE_ZDIFF3;
    writes(format, "1\n", "x\n2\n", "x\n3\n",
           "x\n<<<<<<< o\n2\n||||||| b\n1\n=======\n3\n>>>>>>> t\n");
}

static void a_conflict_is_left_wholly(void **state)
{
    (void)state;
    writes(labelled, "f(a, b)\nn = 1\n", "f(x, b)\nn = 2\n", "f(a, y)\nn = 3\n",
           "<<<<<<< o\nf(x, b)\nn = 2\n=======\nf(a, y)\nn = 3\n>>>>>>> t\n");
}

static void settled_places_know_their_line(void **state)
{
    (void)state;
    struct merged merged;
    run_merge(&merged,
              (seqdiff_bytes[]){sd_string("2\n-\nf(x, b)\n"), sd_string("3\n-\nf(a, y)\n"),
                                sd_string("1\n-\nf(a, b)\n")},
              NULL, SEQDIFF_BY_WORDS, labelled);
    assert_int_equal(merged.conflicts, 1);
    assert_int_equal(merged.merge.regions.items[1].merged_line, 6);
    free_merged(&merged);
}

static void only_whole_conflicts_of_the_size_are_read(void **state)
{
    (void)state;
    struct sd_arena arena = {0};
    struct sd_lines lines;
    struct sd_marked_conflict found;
    seqdiff_bytes text =
        sd_string("===\n<<< stray\n<<< o\n<<<<< x\n||| b\n1\n===\n===\n>>> t\n<<<\n");
    assert_int_equal(sd_lines_split(&lines, &arena, text), SEQDIFF_OK);
    assert_true(sd_next_marked_conflict(&found, &lines, 0, 3));
    assert_int_equal(found.whole.start, 2);
    assert_true(sd_equal(sd_lines_text(&lines, found.lines[SD_OURS]), sd_string("<<<<< x\n")));
    assert_true(sd_equal(sd_lines_text(&lines, found.lines[SD_BASE]), sd_string("1\n")));
    assert_true(sd_equal(sd_lines_text(&lines, found.lines[SD_THEIRS]), sd_string("===\n")));
    assert_false(sd_next_marked_conflict(&found, &lines, found.whole.end, 3));
    sd_arena_free(&arena);
}

static void a_large_file_is_reindented_around_an_edit(void **state)
{
    (void)state;
    enum { LINES = 20000, EXPECTED = SD_VERSIONS };
    struct sd_buffer texts[SD_VERSIONS + 1] = {{0}};
    for (int line = 0; line < LINES; line++)
        for (int version = 0; version <= EXPECTED; version++)
            sd_put_format(
                &texts[version], "%s%s(%d);\n",
                version == SD_OURS || version == EXPECTED ? "    " : "\t",
                line == LINES / 2 && (version == SD_THEIRS || version == EXPECTED) ? "put" : "get",
                line);
    writes(labelled, sd_buffer_string(&texts[SD_BASE]), sd_buffer_string(&texts[SD_OURS]),
           sd_buffer_string(&texts[SD_THEIRS]), sd_buffer_string(&texts[EXPECTED]));
    for (int version = 0; version <= EXPECTED; version++)
        sd_buffer_free(&texts[version]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(properties_hold_for_random_edits),
        cmocka_unit_test(properties_hold_in_each_style_of_outline),
        cmocka_unit_test(each_style_has_its_markers),
        cmocka_unit_test(a_conflict_is_left_wholly),
        cmocka_unit_test(settled_places_know_their_line),
        cmocka_unit_test(only_whole_conflicts_of_the_size_are_read),
        cmocka_unit_test(a_large_file_is_reindented_around_an_edit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
