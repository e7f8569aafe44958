/* Any two texts, apart at a form feed: a theme changes only colour, and columns keep their width.
 */
#include "support/shown.h"
#include "text/unicode.h"

static void put_without_escapes(struct sd_buffer *out, seqdiff_bytes text)
{
    for (size_t at = 0; at < text.size; at++) {
        if (text.data[at] != '\033') {
            sd_put_char(out, text.data[at]);
            continue;
        }
        REQUIRE(sd_starts_with(sd_rest(text, at), "\033["));
        for (at += 2; sd_is_digit(text.data[at]) || text.data[at] == ';';)
            at++;
        REQUIRE(sd_is_one_of(text.data[at], "mKX"));
    }
}

/* Only a theme pads its last column. */
static void check_rows(seqdiff_bytes themed, seqdiff_bytes classic, uint32_t width)
{
    for (seqdiff_bytes row, other; sd_next_field(&row, &themed, '\n');) {
        REQUIRE(sd_next_field(&other, &classic, '\n'));
        REQUIRE(sd_equal(sd_trim_end(row), sd_trim_end(other)));
        REQUIRE(sd_ascii_size(row) < row.size || sd_starts_with(row, "@@") || row.size <= width);
    }
    REQUIRE(classic.size == 0);
}

static void check_view(struct shown *shown, renderer_fn render, struct sd_style style)
{
    struct sd_buffer themed = {0};
    struct sd_buffer classic = {0};
    put_without_escapes(&themed, shown_render(shown, render, style));
    style.theme = NULL;
    put_without_escapes(&classic, shown_render(shown, render, style));
    if (render == sd_render_side_by_side)
        check_rows(sd_buffer_bytes(&themed), sd_buffer_bytes(&classic), style.width);
    else
        REQUIRE(sd_equal(sd_buffer_bytes(&themed), sd_buffer_bytes(&classic)));
    sd_buffer_free(&themed);
    sd_buffer_free(&classic);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seqdiff_bytes newer = sd_bytes((const char *)data, size);
    seqdiff_bytes older;
    if (size == 0 || !sd_next_field(&older, &newer, '\f') || newer.size == 0)
        return 0;
    struct shown_options options = SHOWN_DEFAULTS;
    options.moves = true;
    options.lines.language = sd_language_at(data[0] % 64);
    struct shown shown;
    shown_init(&shown, older, newer, options);
    REQUIRE(sd_diff_lex(&shown.file.diff, &shown.keep) == SEQDIFF_OK);

    struct sd_theme theme;
    sd_make_theme(&theme, &sd_dark_palette, size % 2);
    struct sd_style style = {.colors = sd_default_colors,
                             .theme = &theme,
                             .ascii_only = true,
                             .is_unpaged = size % 3 == 0,
                             .moved = SD_MOVED_ZEBRA,
                             .width = 40 + (uint32_t)size % 50,
                             .window_width = (uint32_t)size % 30,
                             .tab_width = size % 5 * 7,
                             .fault_lines = size % 7};
    check_view(&shown, sd_render_unified, style);
    check_view(&shown, sd_render_side_by_side, style);
    shown_free(&shown);
    return 0;
}
