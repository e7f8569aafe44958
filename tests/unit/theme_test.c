/* Paints lines with random marks, moves and syntax, and reads them back as a terminal would. */
#include "support/support.h"
#include "support/unit.h"
#include "view/paint.h"

#include <stdlib.h>

enum { DEFAULT = 1 << 24, MOST_CELLS = 200, ROUNDS = 4000 };

static const struct sd_palette *const palettes[] = {
    &sd_dark_palette, &sd_light_palette, &sd_dark_colorblind_palette, &sd_light_colorblind_palette,
    &sd_neutral_palette};

struct cell {
    char glyph;
    uint32_t ink, ground; /* 0xRRGGBB or DEFAULT */
    bool is_underlined;
};

struct screen {
    struct cell cells[MOST_CELLS], pen;
    size_t count;
    uint32_t edge; /* the ground of the rest of the row */
};

static uint32_t next_number(char **at)
{
    return (uint32_t)strtoul(*at + 1, at, 10);
}

static uint32_t next_color(char **at)
{
    if (next_number(at) == 5)
        return sd_rgb_of_index((uint8_t)next_number(at));
    uint32_t rgb = 0;
    for (int part = 0; part < 3; part++)
        rgb = rgb << 8 | next_number(at);
    return rgb;
}

/* `at` is the `[` of the sequence. Returns its last byte. */
static char *apply_sequence(struct screen *screen, char *at)
{
    struct cell *pen = &screen->pen;
    if (at[1] == 'K') {
        screen->edge = pen->ground;
        return at + 1;
    }
    while (*at != 'm') {
        uint32_t code = next_number(&at);
        if (code == 0)
            *pen = (struct cell){0, DEFAULT, DEFAULT, false};
        else if (code == 38 || code == 39)
            pen->ink = code == 38 ? next_color(&at) : DEFAULT;
        else if (code == 48)
            pen->ground = next_color(&at);
        pen->is_underlined |= code == 4;
    }
    return at;
}

/* Reads one line, which must leave no colour on, and frees it. */
static struct screen screen_of(struct sd_buffer *line)
{
    struct screen screen = {.pen = {0, DEFAULT, DEFAULT, false}, .edge = DEFAULT};
    assert_non_null(sd_buffer_string(line));
    for (char *at = line->data; *at && *at != '\n'; at++) {
        screen.pen.glyph = *at;
        if (*at == '\033')
            at = apply_sequence(&screen, at + 1);
        else
            screen.cells[screen.count++] = screen.pen;
    }
    assert_true(screen.pen.ink == DEFAULT && screen.pen.ground == DEFAULT);
    sd_buffer_free(line);
    return screen;
}

/* sRGB's curve. x^2.4 is x^2 times the fifth root of x^2, which Newton's method finds. */
static double linear(uint32_t level)
{
    double x = (level / 255.0 + 0.055) / 1.055;
    double root = 1;
    for (int step = 0; step < 20; step++)
        root = (4 * root + x * x / (root * root * root * root)) / 5;
    return level <= 10 ? level / 255.0 / 12.92 : x * x * root;
}

static double contrast(uint32_t one, uint32_t other)
{
    double light[2];
    for (int at = 0; at < 2; at++) {
        uint32_t rgb = at ? one : other;
        light[at] = 0.05 + 0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8 & 0xff) +
                    0.0722 * linear(rgb & 0xff);
    }
    return light[0] > light[1] ? light[0] / light[1] : light[1] / light[0];
}

/* Only the terminal's own ink on its own paper is none of our business. */
static void assert_readable(const struct screen *screen, const struct sd_palette *palette)
{
    for (const struct cell *cell = screen->cells; cell < screen->cells + screen->count; cell++) {
        if (cell->glyph == ' ' || (cell->ink == DEFAULT && cell->ground == DEFAULT))
            continue;
        assert_int_not_equal(cell->ink, DEFAULT);
        for (int paper = 0; paper < 2; paper++) {
            uint32_t ground = cell->ground == DEFAULT ? palette->papers[paper] : cell->ground;
            if (contrast(cell->ink, ground) < 4.5)
                fail_msg("%06x on %06x has %.2f", cell->ink, ground, contrast(cell->ink, ground));
        }
    }
}

struct sample {
    struct sd_row row;
    struct sd_patch_line line;
    seqdiff_span marks[2];
    struct sd_moved_span moved;
    struct sd_syntax_span syntax[3];
};

static seqdiff_span random_span(uint64_t *seed, uint32_t start, uint32_t size)
{
    uint32_t first = start + random_below(seed, size - 1);
    return (seqdiff_span){first, first + 1 + random_below(seed, start + size - 1 - first)};
}

static void make_sample(struct sample *out, uint64_t *seed)
{
    static const seqdiff_edit_kind kinds[] = {SEQDIFF_COMMON, SEQDIFF_DELETE, SEQDIFF_INSERT};
    static const uint8_t looks[] = {SEQDIFF_PLAIN, SEQDIFF_MARKED, SEQDIFF_FAINT};
    *out = (struct sample){.row = sd_row_of(sd_string("  ab cd ef gh ij kl mn op\n"))};
    struct sd_row *row = &out->row;
    out->line = (struct sd_patch_line){.row = row,
                                       .kind = kinds[random_below(seed, 3)],
                                       .signs = sd_string("+"),
                                       .syntax = {out->syntax, 3}};
    for (uint32_t at = 0; at < 3; at++) {
        seqdiff_span span = random_span(seed, 8 * at, 8);
        out->syntax[at] = (struct sd_syntax_span){
            span.start, span.end, (uint8_t)(1 + random_below(seed, SD_SYNTAX_KINDS - 1))};
    }
    if (out->line.kind == SEQDIFF_COMMON)
        return;
    out->marks[0] = random_span(seed, 0, 12);
    out->marks[1] = random_span(seed, 12, 12);
    out->moved.span = random_span(seed, 1, 23);
    row->look = looks[random_below(seed, 3)];
    row->marks = out->marks;
    row->mark_count = row->look == SEQDIFF_MARKED ? 2 : 0;
    row->move = random_below(seed, 2);
    row->moved = &out->moved;
    row->moved_count = !row->move && row->look != SEQDIFF_PLAIN && random_below(seed, 2);
    row->alternate_move = random_below(seed, 2);
    row->borders_move = random_below(seed, 2);
}

static struct screen paint(const struct sd_style *style, const struct sd_patch_line *line)
{
    struct sd_buffer out = {0};
    sd_put_patch_line(&out, style, NULL, &(struct sd_margin){.digits = 1}, line);
    return screen_of(&out);
}

static void check_headings(const struct sd_style *style, const struct sd_palette *palette)
{
    for (enum sd_heading kind = SD_HEADING_FILE; kind <= SD_HEADING_COMMIT_FIELD + 2; kind++) {
        struct sd_buffer out = {0};
        if (kind <= SD_HEADING_COMMIT_FIELD)
            sd_put_heading(&out, style, kind, sd_string("some: name here"), "name");
        else if (kind == SD_HEADING_COMMIT_FIELD + 1)
            sd_put_hunk_heading(&out, style, sd_string("@@ -1 +1 @@"), sd_string("f()"), NULL, 0);
        else
            sd_put_no_newline_note(&out, style, &(struct sd_margin){0});
        struct screen screen = screen_of(&out);
        assert_true(screen.count >= 15);
        assert_readable(&screen, palette);
    }
}

static void all_text_has_a_contrast_of_four_and_a_half(void **state)
{
    (void)state;
    assert_true(contrast(0x767676, 0xffffff) > 4.54 && contrast(0x777777, 0xffffff) < 4.48);
    for (size_t at = 0; at < 2 * SD_COUNT(palettes); at++) {
        struct sd_theme theme;
        sd_make_theme(&theme, palettes[at / 2], at % 2);
        struct sd_style style = {.colors = sd_default_colors,
                                 .theme = &theme,
                                 .line_numbers = true,
                                 .moved = SD_MOVED_DIMMED_ZEBRA};
        check_headings(&style, palettes[at / 2]);
        uint64_t seed = 1;
        for (int round = 0; round < ROUNDS; round++) {
            struct sample sample;
            make_sample(&sample, &seed);
            sample.line.is_blank_at_end = round == 0;
            struct screen screen = paint(&style, &sample.line);
            assert_readable(&screen, palettes[at / 2]);
        }
    }
}

static bool is_in(seqdiff_span span, uint32_t at)
{
    return at >= span.start && at < span.end;
}

static void check_cells(const struct screen *screen, const struct sample *sample)
{
    const struct sd_row *row = &sample->row;
    int side = sample->line.kind == SEQDIFF_INSERT;
    assert_int_equal(screen->count, row->text.size);
    assert_int_equal(screen->edge, screen->cells[0].ground);
    assert_int_equal(screen->edge == DEFAULT, sample->line.kind == SEQDIFF_COMMON);
    for (uint32_t at = 0; at + 1 < screen->count; at++) {
        const struct cell *cell = &screen->cells[at + 1];
        bool is_marked = row->mark_count && (is_in(row->marks[0], at) || is_in(row->marks[1], at));
        bool is_moved = row->moved_count && is_in(row->moved->span, at);
        const struct sd_swatch *sides = sd_dark_palette.sides + side;
        assert_int_equal(cell->glyph, row->text.data[at]);
        assert_int_equal(cell->ground, is_marked  ? sides[SD_PEN_OLD_MARK].true_ground
                                       : is_moved ? sides[SD_PEN_OLD_MOVED].true_ground
                                                  : screen->edge);
        bool is_keyword = false;
        for (const struct sd_syntax_span *span = sample->syntax; span < sample->syntax + 3; span++)
            is_keyword |= span->kind == SD_SYNTAX_KEYWORD && at >= span->start && at < span->end;
        if (cell->glyph != ' ' || !is_keyword)
            assert_int_equal(cell->is_underlined, is_marked ? side : is_keyword);
    }
}

/* The user's underline must end with the keyword or the mark that it was set for. */
static void each_byte_has_its_own_look(void **state)
{
    (void)state;
    struct sd_theme theme;
    sd_make_theme(&theme, &sd_dark_palette, true);
    assert_true(sd_override_escape(&theme.syntax_on_band[SD_SYNTAX_KEYWORD], "\033[4m"));
    assert_true(sd_override_escape(&theme.syntax_on_paper[SD_SYNTAX_KEYWORD], "\033[4m"));
    assert_true(sd_override_escape(&theme.pens[SD_PEN_NEW_MARK], "\033[4m"));
    struct sd_style style = {.colors = sd_default_colors, .theme = &theme, .moved = SD_MOVED_ZEBRA};
    uint64_t seed = 2;
    for (int round = 0; round < ROUNDS; round++) {
        struct sample sample;
        make_sample(&sample, &seed);
        struct screen screen = paint(&style, &sample.line);
        check_cells(&screen, &sample);
    }
}

static void a_full_row_is_not_erased_from(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        bool fills;
    } cases[] = {{"12345678", true},    {"123456789", false},
                 {"1234567890", true},  {"\t1", true},
                 {"\t12", false},       {"1234567890123456789", false},
                 {"会议会议1", false},  {"会议会议会12345678", false},
                 {"1234567\033", false}};
    struct sd_theme theme;
    sd_make_theme(&theme, &sd_dark_palette, true);
    struct sd_style style = {.colors = sd_default_colors, .theme = &theme, .window_width = 10};
    for (size_t at = 0; at < SD_COUNT(cases); at++) {
        struct sd_row row = sd_row_of(sd_string(cases[at].text));
        struct screen screen = paint(
            &style,
            &(struct sd_patch_line){.row = &row, .kind = SEQDIFF_INSERT, .signs = sd_string("+")});
        assert_int_equal(screen.edge != DEFAULT, cases[at].fills);
    }
}

static void assert_classic(struct sd_row row, const char *color, const char *expected)
{
    struct sd_style style = {.colors = sd_default_colors, .moved = SD_MOVED_ZEBRA};
    struct sd_buffer out = {0};
    sd_put_patch_line(
        &out, &style, NULL, &(struct sd_margin){0},
        &(struct sd_patch_line){
            .row = &row, .kind = SEQDIFF_INSERT, .signs = sd_string("+"), .color = color});
    assert_string_equal(sd_buffer_string(&out), expected);
    sd_buffer_free(&out);
}

static void classic_marks_stand_out(void **state)
{
    (void)state;
    struct sd_row row = {.text = sd_string("a._bc d_\n"),
                         .marks = (seqdiff_span[]){{2, 3}, {7, 8}},
                         .mark_count = 2,
                         .look = SEQDIFF_MARKED};
    assert_classic(row, NULL, "\033[32m+a.\033[7m_bc\033[27m \033[7md_\033[27m\033[m\n");
    row.marks = &(seqdiff_span){3, 4};
    row.mark_count = 1;
    assert_classic(row, "\033[7;31m", "\033[7;31m+a._\033[27mb\033[7mc d_\033[m\n");
    assert_classic(row, "\033[38;5;7m", "\033[38;5;7m+a._\033[7mb\033[27mc d_\033[m\n");
    row.moved = &(struct sd_moved_span){{2, 5}, 0};
    row.moved_count = 1;
    assert_classic(row, NULL,
                   "\033[32m+a.\033[m\033[1;36m_\033[7mb\033[27mc\033[m\033[32m d_\033[m\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(all_text_has_a_contrast_of_four_and_a_half),
                                       cmocka_unit_test(each_byte_has_its_own_look),
                                       cmocka_unit_test(a_full_row_is_not_erased_from),
                                       cmocka_unit_test(classic_marks_stand_out)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
