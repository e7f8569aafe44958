/* The filter, on small patches. In these strings `{31}` stands for ESC [ 31 m. */
#include "patch/file_header.h"
#include "support/filter_properties.h"
#include "support/scripts.h"
#include "support/unit.h"

#define PLAIN_HEADER "@@ -1 +1 @@\n"
#define GIT_HEADER "{36}@@ -1 +1 @@{}\n"
#define OUR_HEADER "{36}@@ -1 +1 @@{}{27}\n"

static const struct sd_style piped = {.colors = sd_default_colors};
static const struct sd_style on_terminal = {.colors = sd_default_colors, .on_terminal = true};

static void put_with_escapes(struct sd_buffer *out, const char *text)
{
    for (; *text; text++)
        sd_put(out, *text == '{'   ? sd_string("\033[")
                    : *text == '}' ? sd_string("m")
                                   : sd_bytes(text, 1));
}

static void check_filter(const struct sd_style *style, const char *input, const char *expected)
{
    struct sd_buffer given = {0};
    struct sd_buffer wanted = {0};
    struct sd_buffer out = {0};
    put_with_escapes(&given, input);
    put_with_escapes(&wanted, expected);
    filter_and_check(&out, sd_buffer_bytes(&given), style);
    assert_string_equal(sd_buffer_string(&out), sd_buffer_string(&wanted));
    sd_buffer_free(&given);
    sd_buffer_free(&wanted);
    sd_buffer_free(&out);
}

static void plain_and_coloured_input_give_the_same(void **state)
{
    (void)state;
    const char *expected = OUR_HEADER "{31}-open = {7}true{27}{}\n{32}+open = {7}false{27}{}\n";
    check_filter(&piped, PLAIN_HEADER "-open = true\n+open = false\n", expected);
    check_filter(&piped, GIT_HEADER "{31}-open = true{}\n{32}+{}{32}open = false{}\n", expected);
    check_filter(&piped, GIT_HEADER "{31}-{}{31}open = true{}\n{32}+open = false{}\n", expected);
}

static void the_counts_tell_hunk_lines_from_headers(void **state)
{
    (void)state;
    check_filter(&piped, "--- a\n+++ b\n" PLAIN_HEADER "--- same\n+++ same\n--- c\n+++ d\n-- \n",
                 "{1}--- a{}\n{1}+++ b{}\n" OUR_HEADER
                 "{31}-{7}--{27} same{}\n{32}+{7}++{27} same{}\n"
                 "{1}--- c{}\n{1}+++ d{}\n-- \n");
}

static void other_text_passes_through(void **state)
{
    (void)state;
    const char *text =
        "--- FAIL: TestOne\n- item\n+ item\n@@ not a hunk @@\n\a\377{5}\r\n"
        "    diff --git a/quoted b/quoted\n    @@ -1 +1 @@\n    -a 1\n    +a 2\n"
        "|     diff --git a/quoted b/quoted\n|     @@ -1 +1 @@\n|     -a 1\n--- last";
    check_filter(&piped, text, text);
}

static void a_terminal_gets_colours_and_no_other_controls(void **state)
{
    (void)state;
    const char *input = "{33}commit{} \033]0;title\a \033[2J \xc2\x9b\r\n";
    check_filter(&on_terminal, input, "{33}commit{} ^[]0;title^G ^[[2J <U+009B>\r\n");
    check_filter(&(struct sd_style){.on_terminal = true}, PLAIN_HEADER "-a\ra\n+b\n",
                 PLAIN_HEADER "-a^Ma\n+b\n");
    check_filter(&on_terminal, OUR_HEADER "-\033[2J\n", OUR_HEADER "-^[[2J\n");
}

static void the_colours_of_a_file_are_shown_as_text(void **state)
{
    (void)state;
    check_filter(&piped, PLAIN_HEADER "+{31}red{}\n", OUR_HEADER "{32}+^[[31mred^[[m{}\n");
    check_filter(&piped, GIT_HEADER "{32}+{}{32}{31}red{0}{}\n",
                 OUR_HEADER "{32}+^[[31mred^[[0m{}\n");
    check_filter(&piped, GIT_HEADER "{31}-{1}bold{}\n", OUR_HEADER "{31}-^[[1mbold{}\n");
    check_filter(&piped, GIT_HEADER "{32}+{}{32}a{}{8}hidden{}\n",
                 OUR_HEADER "{32}+a^[[m^[[8mhidden{}\n");
    check_filter(&piped, GIT_HEADER " a{8}hidden{}\n", OUR_HEADER " a^[[8mhidden{}\n");
}

static void a_word_diff_keeps_its_colours(void **state)
{
    (void)state;
    static const char *const lines[] = {"{31}--{}{32}++{} x\n", "{31}-{} a {32}new{}\n",
                                        "- item {32}new{}\n", "  indented {31}old{}\n",
                                        "- an item{}\n+ an item too{}\n"};
    for (size_t at = 0; at < SD_COUNT(lines); at++) {
        struct sd_buffer input = {0};
        struct sd_buffer expected = {0};
        sd_put_format(&input, GIT_HEADER "%s", lines[at]);
        sd_put_format(&expected, OUR_HEADER "%s", lines[at]);
        check_filter(&piped, sd_buffer_string(&input), sd_buffer_string(&expected));
        sd_buffer_free(&input);
        sd_buffer_free(&expected);
    }
}

static void white_space_errors_stay_where_git_found_them(void **state)
{
    (void)state;
    check_filter(&piped, GIT_HEADER "{31}- \tsize 1 {}\n{32}+{}{41} {}\t{32}size 2{}{41} {}\n",
                 OUR_HEADER
                 "{31}- \tsize {7}1{27} {}\n{32}+{}{41} \t{}{32}size {7}2{27}{}{41} {}\n");
    check_filter(&piped, GIT_HEADER "{32}+{}{41}\t{}{32}tab{}\n",
                 OUR_HEADER "{32}+{}{41}\t{}{32}tab{}\n");
    check_filter(&piped, GIT_HEADER "{32}+{}{32}\xc3\xa9 {}\n", OUR_HEADER "{32}+\xc3\xa9 {}\n");
    check_filter(&piped, PLAIN_HEADER "+new \n", OUR_HEADER "{32}+new{}{41} {}\n");
}

static void a_carriage_return_shows_only_where_it_is_the_change(void **state)
{
    (void)state;
    check_filter(&piped, GIT_HEADER "{31}-n=1{}\r\n{32}+{}{32}n=2{}{41}\r{}\n",
                 OUR_HEADER "{31}-n={7}1{27}{}\r\n{32}+n={7}2{27}{}\r\n");
    check_filter(&piped, GIT_HEADER "{31}-v{}\n{32}+{}{32}v{}{41}\r{}\n",
                 OUR_HEADER "{31}{2}-v{}\n{32}+v{7}^M{27}{}\n");
}

static void a_block_runs_across_a_note_and_ends_with_the_input(void **state)
{
    (void)state;
    check_filter(&piped, "@@ -1 +1,9 @@ f()\n-size 10\n\\ No newline\n+size 22",
                 "{36}@@ -1 +1,9 @@{} f(){}{27}\n{31}-size {7}10{27}{}\n\\ No newline{}\n{32}+size "
                 "{7}22{27}{}");
}

static void the_colours_of_hg_and_jj_give_way_to_ours(void **state)
{
    (void)state;
    const char *expected = OUR_HEADER "{31}-open = {7}true{27}{}\n{32}+open = {7}false{27}{}\n";
    check_filter(&piped,
                 "{0;35}@@ -1 +1 @@{0}\n{0;31}-{0}{0;31}open = {0}{0;31;1;4}true{0}\n"
                 "{0;32}+{0}{0;32}open = {0}{0;32;1;4}false{0}\n",
                 expected);
    check_filter(&piped,
                 "{38;5;6}@@ -1 +1 @@{39}\n{38;5;1}-open = {4}true{24}{39}\n"
                 "{38;5;2}+open = {4}false{24}{39}\n",
                 expected);
    check_filter(&piped, "{0;35}@@ -0,0 +1 @@ f(){0}\n{0;32}+{0}{0;32}a{0;8}b{0}\n",
                 "{36}@@ -0,0 +1 @@{} f(){}{27}\n{32}+a^[[0;8mb{}\n");
}

static void a_diff_behind_the_graph_of_jj_is_marked(void **state)
{
    (void)state;
    check_filter(&piped,
                 "│ │  diff --git a/f b/f\n│ │  " PLAIN_HEADER "│ │  -size 10\n│ │  +size 22\n"
                 "~  last\n   diff --git a/f b/f\n   " PLAIN_HEADER "   -size 10\n   +size 22\n",
                 "│ │  {1}diff --git a/f b/f{}\n│ │  " OUR_HEADER "│ │  {31}-size {7}10{27}{}\n"
                 "│ │  {32}+size {7}22{27}{}\n~  last\n   {1}diff --git a/f b/f{}\n   " OUR_HEADER
                 "   {31}-size {7}10{27}{}\n   {32}+size {7}22{27}{}\n");
}

static void white_space_errors_of_a_plain_patch_are_found(void **state)
{
    (void)state;
    check_filter(&piped, "@@ -1 +1,3 @@\n a\n+b\n+\n",
                 "{36}@@ -1 +1,3 @@{}{27}\n a{}\n{32}+b{}\n{41}+{}\n");
    /* With no context, the end of the hunk need not be the end of the file. */
    check_filter(&piped, "@@ -1,0 +2 @@\n+\n", "{36}@@ -1,0 +2 @@{}{27}\n{32}+{}\n");
    check_filter(&piped, "@@ -0,0 +1,2 @@\n+a\n+b\r\n",
                 "{36}@@ -0,0 +1,2 @@{}{27}\n{32}+a{}\n{32}+b{}{41}^M{}\n");
}

static void names_are_read_from_every_kind_of_header(void **state)
{
    (void)state;
    static const char *const examples[][2] = {
        {"diff --git a/my file b/my file\n", "my file"},
        {"diff --git i/b/f w/b/f\n", "b/f"},
        {"diff --git b/f b/f\n", "b/f"},
        {"diff --git \"a/\\303\\251\\t\\\"\" \"b/\\303\\251\\t\\\"\"\n", "é\t\""},
        {"diff --git a/x b/y z\nrename from x\nrename to y z\n", "y z"},
        {"diff --cc a/f\n", "a/f"},
        {"diff -r 12ab f\n--- a/f\tMon\n+++ /dev/null\tThu\n", "f"},
        {"--- f.orig\t2024\n+++ b/f.c\t2025\n", "b/f.c"},
        {"", ""}};
    struct sd_arena arena = {0};
    for (size_t at = 0; at < SD_COUNT(examples); at++) {
        struct sd_file file;
        bool is_from_git;
        assert_int_equal(
            sd_parse_file_header(&file, &is_from_git, &arena, sd_string(examples[at][0])),
            SEQDIFF_OK);
        assert_string_equal(file.paths[SD_NEW], examples[at][1]);
    }
    sd_arena_free(&arena);
}

static void a_patch_of_ours_comes_out_as_we_would_colour_it(void **state)
{
    (void)state;
    uint64_t seed = 1;
    struct sd_arena keep = {0};
    struct sd_arena scratch = {0};
    struct sd_memory memory = {&keep, &scratch};
    for (int round = 0; round < 300; round++) {
        enum { OLD, NEW, PATCH, DIRECT, FILTERED, BUFFERS };
        struct sd_buffer texts[BUFFERS] = {{0}};
        put_random_texts(&texts[OLD], &texts[NEW], &seed, 60);
        /* A patch does not show enough of the file to judge these as the whole diff does. */
        for (int side = OLD; side <= NEW; side++) {
            sd_put_string(&texts[side], "\nend\n");
            for (char *cr; (cr = memchr(texts[side].data, '\r', texts[side].size));)
                *cr = ' ';
        }
        struct sd_file file = {.space_rule = SD_SPACE_RULE_DEFAULT};
        seqdiff_bytes sides[] = {sd_buffer_bytes(&texts[OLD]), sd_buffer_bytes(&texts[NEW])};
        assert_int_equal(sd_diff_lines(&file.diff, memory, sides,
                                       &(struct sd_line_options){.context = round % 4}),
                         SEQDIFF_OK);
        assert_int_equal(sd_diff_refine(&file.diff, memory, SD_GRAIN_CHAR), SEQDIFF_OK);
        sd_render_unified(&texts[PATCH], &(struct sd_style){0}, &file);
        sd_render_unified(&texts[DIRECT], &piped, &file);
        filter_and_check(&texts[FILTERED], sd_buffer_bytes(&texts[PATCH]), &piped);
        assert_string_equal(sd_buffer_string(&texts[FILTERED]), sd_buffer_string(&texts[DIRECT]));
        for (int at = 0; at < BUFFERS; at++)
            sd_buffer_free(&texts[at]);
        sd_arena_reset(&keep);
    }
    sd_arena_free(&keep);
    sd_arena_free(&scratch);
}

static size_t most_held_of(const char *start, char filler, size_t line_size)
{
    enum { INPUT_SIZE = 32 << 20, PIECE_SIZE = 1 << 16 };
    struct sd_buffer input = {0};
    struct sd_buffer out = {0};
    for (sd_put_string(&input, start); input.size < INPUT_SIZE; sd_put_char(&input, '\n'))
        sd_put_repeated(&input, filler, line_size);
    size_t held = run_filter(&out, &(struct sd_filter){.style = &piped, .view = &sd_unified_view},
                             sd_buffer_bytes(&input), PIECE_SIZE);
    assert_true(out.size >= input.size);
    sd_buffer_free(&input);
    sd_buffer_free(&out);
    return held;
}

static void an_endless_hunk_or_text_is_not_held_whole(void **state)
{
    (void)state;
    assert_in_range(most_held_of("@@ -1,999999 +0,0 @@\n", '-', 4096), 1, 13 << 20);
    assert_in_range(most_held_of("", 'x', 32 << 20), 1, 2 << 20);
}

static void many_hunks_or_a_new_file_are_held_in_small_parts(void **state)
{
    (void)state;
    static const char *const starts_and_rests[][2] = {
        {"--- a/f\n+++ b/f\n", "@@ -1 +1 @@\n-one line\n+one more line\n"},
        {"\033[1mdiff --git a/f b/f\033[m\n\033[36m@@ -0,0 +1,50000 @@\033[m\n",
         "\033[32m+\033[m\033[32mone more line\033[m\n"}};
    for (size_t at = 0; at < SD_COUNT(starts_and_rests); at++) {
        struct sd_buffer input = {0};
        struct sd_buffer out = {0};
        sd_put_string(&input, starts_and_rests[at][0]);
        for (int count = 0; count < 50000; count++)
            sd_put_string(&input, starts_and_rests[at][1]);
        size_t held =
            run_filter(&out, &(struct sd_filter){.style = &piped, .view = &sd_unified_view},
                       sd_buffer_bytes(&input), 4096);
        assert_in_range(held, 1, 64 << 10);
        assert_true(out.size >= input.size);
        sd_buffer_free(&input);
        sd_buffer_free(&out);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_and_coloured_input_give_the_same),
        cmocka_unit_test(the_counts_tell_hunk_lines_from_headers),
        cmocka_unit_test(other_text_passes_through),
        cmocka_unit_test(a_terminal_gets_colours_and_no_other_controls),
        cmocka_unit_test(the_colours_of_a_file_are_shown_as_text),
        cmocka_unit_test(a_word_diff_keeps_its_colours),
        cmocka_unit_test(white_space_errors_stay_where_git_found_them),
        cmocka_unit_test(a_carriage_return_shows_only_where_it_is_the_change),
        cmocka_unit_test(a_block_runs_across_a_note_and_ends_with_the_input),
        cmocka_unit_test(the_colours_of_hg_and_jj_give_way_to_ours),
        cmocka_unit_test(a_diff_behind_the_graph_of_jj_is_marked),
        cmocka_unit_test(white_space_errors_of_a_plain_patch_are_found),
        cmocka_unit_test(names_are_read_from_every_kind_of_header),
        cmocka_unit_test(a_patch_of_ours_comes_out_as_we_would_colour_it),
        cmocka_unit_test(an_endless_hunk_or_text_is_not_held_whole),
        cmocka_unit_test(many_hunks_or_a_new_file_are_held_in_small_parts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
