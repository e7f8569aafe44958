/* Detection and the lexer. fixtures/languages/README.md describes the samples. */
#include "language/lexer.h"
#include "support/lexer_properties.h"
#include "support/support.h"
#include "support/unit.h"

#include <stdio.h>

static const char *const openers[SD_SYNTAX_KINDS] = {
    [SD_SYNTAX_COMMENT] = "‹", [SD_SYNTAX_STRING] = "«"};
static const char *const closers[SD_SYNTAX_KINDS] = {
    [SD_SYNTAX_COMMENT] = "›", [SD_SYNTAX_STRING] = "»"};

static const struct sd_language *named(const char *name)
{
    const struct sd_language *language = sd_language_named(sd_string(name));
    assert_non_null(language);
    return language;
}

static void put_replacing(struct sd_buffer *out, seqdiff_bytes text, const char *from,
                          const char *to)
{
    while (text.size > 0) {
        if (sd_skip(&text, sd_string(from))) {
            sd_put_string(out, to);
        } else {
            sd_put_char(out, text.data[0]);
            text = sd_rest(text, 1);
        }
    }
}

static void replace(struct sd_buffer *text, const char *from, const char *to)
{
    struct sd_buffer result = {0};
    put_replacing(&result, sd_buffer_bytes(text), from, to);
    sd_buffer_free(text);
    *text = result;
}

static void put_line_with_signs(struct sd_buffer *out, seqdiff_bytes line,
                                struct sd_line_syntax syntax)
{
    enum sd_syntax_kind last = SD_SYNTAX_PLAIN;
    for (uint32_t at = 0; at <= line.size; at++) {
        enum sd_syntax_kind kind = sd_syntax_kind_at(syntax, at);
        if (kind != last && closers[last])
            sd_put_string(out, closers[last]);
        if (kind != last && openers[kind])
            sd_put_string(out, openers[kind]);
        if (at < line.size)
            sd_put_char(out, line.data[at]);
        last = kind;
    }
}

/* Takes the signs out of the text, and expects the lexer to put them back. */
static bool is_lexed_as(const struct sd_language *language, seqdiff_bytes expected,
                        bool is_fragment)
{
    struct sd_buffer text = {0};
    sd_put(&text, expected);
    for (int kind = SD_SYNTAX_COMMENT; kind <= SD_SYNTAX_STRING; kind++) {
        replace(&text, openers[kind], "");
        replace(&text, closers[kind], "");
    }
    struct sd_arena arena = {0};
    struct sd_lines lines;
    struct sd_syntax syntax;
    REQUIRE(sd_lines_split(&lines, &arena, sd_buffer_bytes(&text)) == SEQDIFF_OK);
    REQUIRE((is_fragment
                 ? sd_lex_fragment(
                       &syntax, &(struct sd_lexer){&arena, language, SD_WITH_WORDS, NULL}, &lines)
                 : sd_lex(&syntax, &(struct sd_lexer){&arena, language, SD_WITH_WORDS, NULL},
                          &lines, (struct sd_range){0, lines.count})) == SEQDIFF_OK);
    struct sd_buffer shown = {0};
    for (uint32_t at = 0; at < lines.count; at++)
        put_line_with_signs(&shown, sd_line(&lines, at), sd_syntax_of_line(&syntax, at));
    bool agrees = sd_equal(sd_buffer_bytes(&shown), expected) && !syntax.unsure;
    if (!agrees)
        print_error("%s%s:\n%.*s", language->name, syntax.unsure ? ", unsure" : "", (int)shown.size,
                    sd_buffer_bytes(&shown).data);
    seqdiff_bytes whole = sd_buffer_bytes(&text);
    require_lexer_properties(language,
                             (seqdiff_bytes[]){whole, sd_slice(whole, 0, whole.size / 2)});
    /* Some of these open or close a comment, so that equal lines below read otherwise. */
    for (uint32_t lost = 0; lost < lines.count; lost++) {
        struct sd_buffer shorter = {0};
        sd_put(&shorter, sd_lines_text(&lines, (struct sd_range){0, lost}));
        sd_put(&shorter, sd_lines_text(&lines, (struct sd_range){lost + 1, lines.count}));
        require_lexer_properties(language, (seqdiff_bytes[]){whole, sd_buffer_bytes(&shorter)});
        sd_buffer_free(&shorter);
    }
    sd_buffer_free(&shown);
    sd_buffer_free(&text);
    sd_arena_free(&arena);
    return agrees;
}

/* Each sample also goes with CRLF, and with a letter that is not UTF-8. */
static void each_language_reads_its_sample(void **state)
{
    (void)state;
    const struct sd_language *language;
    size_t count = 0;
    size_t failures = 0;
    for (; (language = sd_language_at(count)); count++) {
        char name[4096];
        REQUIRE(snprintf(name, sizeof name, FIXTURES "/languages/%s.txt", language->name) > 0);
        struct sd_buffer file = {0};
        read_whole_file(&file, name);
        seqdiff_bytes rest = sd_buffer_bytes(&file);
        seqdiff_bytes path;
        REQUIRE(sd_next_field(&path, &rest, '\n') && sd_skip(&rest, sd_string("\n")));
        assert_ptr_equal(sd_language_of_file(path, rest), language);
        struct sd_buffer legacy = {0};
        put_replacing(&legacy, rest, "\n", "\r\n");
        replace(&legacy, "text", "t\xe9xt");
        failures += !is_lexed_as(language, rest, false) ||
                    !is_lexed_as(language, sd_buffer_bytes(&legacy), false);
        sd_buffer_free(&legacy);
        sd_buffer_free(&file);
    }
    assert_true(count > 0);
    assert_int_equal(failures, 0);
}

static void a_name_goes_before_the_extension_and_that_before_the_first_line(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"lib/CMakeLists.txt", "", "cmake"},
        {"lib.py/notes.txt", "", "text"},
        {"MAIN.C", "", "c"},
        {"config.h.in", "", "cpp"},
        {"run.rb", "#!/bin/sh\n", "ruby"},
        {"run", "#!/bin/sh -e\r\n", "shell"},
        {"run", "#!/usr/bin/env -S PATH=. python3.12 -u\n", "python"},
        {"run", "# !/bin/sh\n", "none"},
        {"c", "", "none"},
        {"", "", "none"}};
    for (size_t at = 0; at < SD_COUNT(cases); at++) {
        const struct sd_language *found =
            sd_language_of_file(sd_string(cases[at][0]), sd_string(cases[at][1]));
        assert_string_equal(found ? found->name : "none", cases[at][2]);
    }
    assert_ptr_equal(named("C++"), named("cpp"));
    assert_ptr_equal(named("Emacs Lisp"), named("emacs-lisp"));
    assert_null(sd_language_named(sd_string("pyth")));
}

static void words_have_their_kinds(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"c", "static size_t f(int n) { return g(0x1f, NULL) + p.if; }",
         "keyword type function type keyword function number constant "},
        {"python", "@cache\n", "annotation "},
        {"python", "def f(): return Box if 1.5e-3 else None",
         "keyword function keyword type keyword number keyword constant "},
        {"sql", "select 1 FROM t", "keyword number keyword "},
        {"json", "{\"a\": true}", "key constant "},
        {"html", "<a b>c</a>", "tag key tag "},
        {"shell", "echo $a", "variable "},
        {"markdown", "# Title", "heading "},
        {"javascript", "`${a}`", "string interpolation string "}};
    for (size_t at = 0; at < SD_COUNT(cases); at++) {
        struct sd_arena arena = {0};
        struct sd_lines lines;
        struct sd_syntax syntax;
        REQUIRE(sd_lines_split(&lines, &arena, sd_string(cases[at][1])) == SEQDIFF_OK);
        REQUIRE(sd_lex(&syntax,
                       &(struct sd_lexer){&arena, named(cases[at][0]), SD_WITH_WORDS, NULL}, &lines,
                       (struct sd_range){0, 1}) == SEQDIFF_OK);
        struct sd_buffer kinds = {0};
        struct sd_line_syntax line = sd_syntax_of_line(&syntax, 0);
        for (uint32_t span = 0; span < line.count; span++) {
            sd_put_string(&kinds, sd_syntax_kind_name(line.spans[span].kind));
            sd_put_char(&kinds, ' ');
        }
        assert_string_equal(sd_buffer_string(&kinds), cases[at][2]);
        sd_buffer_free(&kinds);
        sd_arena_free(&arena);
    }
}

static void a_fragment_guesses_what_it_starts_in(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"c", "‹ * it's over›\n‹ */›\nint a;\n"},
        {"c", "int a; ‹/* b */›\n"},
        {"c", "*p = «\"*/\"»;\n"},
        {"python", "«    Returns the size.»\n«    \"\"\"»\n    return 1\n"},
        {"python", "def f():\n    «\"\"\"»\n«    Text.»\n«    \"\"\"»\n"}};
    for (size_t at = 0; at < SD_COUNT(cases); at++)
        assert_true(is_lexed_as(named(cases[at][0]), sd_string(cases[at][1]), true));
}

static bool is_unsure_of(const char *opener, const char *closer, int depth)
{
    struct sd_buffer text = {0};
    for (int at = 0; at < 2 * depth; at++)
        sd_put_string(&text, at < depth ? opener : closer);
    struct sd_arena arena = {0};
    struct sd_lines lines;
    struct sd_syntax syntax;
    REQUIRE(sd_lines_split(&lines, &arena, sd_buffer_bytes(&text)) == SEQDIFF_OK);
    REQUIRE(sd_lex(&syntax, &(struct sd_lexer){&arena, named("javascript"), SD_WITH_WORDS, NULL},
                   &lines, (struct sd_range){0, lines.count}) == SEQDIFF_OK);
    sd_buffer_free(&text);
    sd_arena_free(&arena);
    return syntax.unsure;
}

static void broken_or_deep_text_is_unsure(void **state)
{
    (void)state;
    assert_true(is_unsure_of("/* a\n", "b\n", 1));
    assert_false(is_unsure_of("`${", "}`", SD_DEEPEST_SYNTAX / 2));
    assert_true(is_unsure_of("`${", "}`", SD_DEEPEST_SYNTAX / 2 + 1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_language_reads_its_sample),
        cmocka_unit_test(a_name_goes_before_the_extension_and_that_before_the_first_line),
        cmocka_unit_test(words_have_their_kinds),
        cmocka_unit_test(a_fragment_guesses_what_it_starts_in),
        cmocka_unit_test(broken_or_deep_text_is_unsure)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
