/* Runs the files in fixtures/highlights, whose form the README there describes. */
#include "support/shown.h"
#include "support/unit.h"

#include <glob.h>
#include <stdlib.h>

static const struct view {
    const char *name;
    renderer_fn render;
    struct sd_style style;
    enum sd_grain grain;
} views[] = {
    {"color", sd_render_unified, {.colors = sd_default_colors}, SD_GRAIN_CHAR},
    {"color by word", sd_render_unified, {.colors = sd_default_colors}, SD_GRAIN_WORD},
    {"color only", sd_render_unified, {.colors = sd_default_colors}, SD_GRAIN_NONE},
    {"terminal", sd_render_unified, {sd_default_colors, .on_terminal = true}, SD_GRAIN_CHAR},
    {"terminal without color", sd_render_unified, {.on_terminal = true}, SD_GRAIN_CHAR},
    {"patch", sd_render_unified, {0}, SD_GRAIN_CHAR},
    {"moves", sd_render_unified, {sd_default_colors, .moved = SD_MOVED_ZEBRA}, SD_GRAIN_CHAR},
    {"words", sd_render_words_plain, {0}, SD_GRAIN_CHAR},
    {"words in color", sd_render_words_plain, {.colors = sd_default_colors}, SD_GRAIN_CHAR},
    {"side by side", sd_render_side_by_side, {sd_default_colors, .width = 49}, SD_GRAIN_CHAR},
};

static void put_unescaped(struct sd_buffer *out, seqdiff_bytes text)
{
    for (size_t at = 0; at < text.size; at++) {
        seqdiff_bytes rest = sd_slice(text, at, text.size);
        if (sd_starts_with(rest, "\\x") && rest.size >= 4) {
            sd_put_char(out, (char)strtol((char[]){rest.data[2], rest.data[3], '\0'}, NULL, 16));
            at += 3;
        } else if (sd_starts_with(rest, "\\t") || sd_starts_with(rest, "\\r")) {
            sd_put_char(out, text.data[++at] == 't' ? '\t' : '\r');
        } else if (sd_starts_with(rest, "\\\n")) {
            at++;
        } else {
            sd_put_char(out, text.data[at]);
        }
    }
}

static const char *sign_for(seqdiff_bytes code, bool *marked)
{
    static const char *const signs[][2] = {{"2", "~"},    {"1;35", ">"}, {"1;36", ">"},
                                           {"1;34", ")"}, {"1;33", ")"}, {"41", "!"}};
    bool was_marked = *marked;
    *marked = sd_equal(code, sd_string("7"));
    if (*marked != was_marked)
        return *marked ? "«" : "»";
    for (size_t at = 0; at < SD_COUNT(signs); at++)
        if (sd_equal(code, sd_string(signs[at][0])))
            return signs[at][1];
    return "";
}

/* Leaves out the hunk headers and, from coloured output, spells out the styles. */
static void put_readable(struct sd_buffer *out, seqdiff_bytes output, bool colored)
{
    for (seqdiff_bytes line; output.size > 0 && sd_next_field(&line, &output, '\n');) {
        if (sd_contains(line, "@@ -"))
            continue;
        bool marked = false;
        for (size_t at = 0; at < line.size; at++) {
            if (colored && line.data[at] == '\033') {
                size_t end = at + sd_find(sd_slice(line, at, line.size), sd_string("m"));
                sd_put_string(out, sign_for(sd_slice(line, at + 2, end), &marked));
                at = end;
            } else {
                sd_put_char(out, line.data[at]);
            }
        }
        sd_put_char(out, '\n');
    }
}

static void check_view(seqdiff_bytes name, const struct sd_buffer texts[2],
                       const struct sd_language *language, seqdiff_bytes wanted)
{
    const struct view *view = views;
    while (!sd_equal(name, sd_string(view->name)))
        REQUIRE(++view < views + SD_COUNT(views));
    struct shown_options options = SHOWN_DEFAULTS;
    options.lines.language = language;
    options.grain = view->grain;
    options.moves = view->style.moved != SD_MOVED_OFF;
    struct shown shown;
    shown_init(&shown, sd_buffer_bytes(&texts[SD_OLD]), sd_buffer_bytes(&texts[SD_NEW]), options);
    shown_check(&shown);
    struct sd_buffer actual = {0};
    struct sd_buffer expected = {0};
    put_readable(&actual, shown_render(&shown, view->render, view->style), view->style.colors);
    put_unescaped(&expected, wanted);
    assert_string_equal(sd_buffer_string(&actual), sd_buffer_string(&expected));
    sd_buffer_free(&actual);
    sd_buffer_free(&expected);
    shown_free(&shown);
}

static void run_case(void **path)
{
    struct sd_buffer file = {0};
    struct sd_buffer texts[2] = {{0}, {0}};
    read_whole_file(&file, *path);
    const struct sd_language *language = NULL;
    int checked = 0;
    seqdiff_bytes rest = sd_buffer_bytes(&file);
    seqdiff_bytes name = {"", 0};
    while (rest.size > 0) {
        size_t end = SD_MIN(sd_find(rest, sd_string("\n== ")) + 1, rest.size);
        seqdiff_bytes body = sd_slice(rest, 0, end);
        if (sd_equal(name, sd_string("old")) || sd_equal(name, sd_string("new"))) {
            put_unescaped(&texts[name.data[0] == 'n'], body);
        } else if (sd_equal(name, sd_string("language"))) {
            language = sd_language_named(sd_trim(body));
            assert_non_null(language);
        } else if (name.size > 0) {
            check_view(name, texts, language, body);
            checked++;
        }
        rest = sd_slice(rest, SD_MIN(end + strlen("== "), rest.size), rest.size);
        sd_next_field(&name, &rest, '\n');
    }
    assert_true(checked > 0);
    sd_buffer_free(&file);
    sd_buffer_free(&texts[SD_OLD]);
    sd_buffer_free(&texts[SD_NEW]);
}

int main(void)
{
    glob_t files;
    REQUIRE(glob(FIXTURES "/highlights/*.txt", 0, NULL, &files) == 0);
    int failed = 0;
    for (char **path = files.gl_pathv; *path; path++) {
        const struct CMUnitTest tests[] = {{*path, run_case, NULL, NULL, *path}};
        failed |= cmocka_run_group_tests(tests, NULL, NULL);
    }
    globfree(&files);
    return failed;
}
