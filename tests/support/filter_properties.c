#include "support/filter_properties.h"

#include "patch/colors.h"

static bool next_line(seqdiff_bytes *line, seqdiff_bytes *rest)
{
    *line = sd_slice(*rest, 0, SD_MIN(sd_find(*rest, sd_string("\n")) + 1, rest->size));
    *rest = sd_rest(*rest, line->size);
    return line->size > 0;
}

static void run_filter(struct sd_buffer *out, seqdiff_bytes input, const struct sd_style *style)
{
    struct sd_filter filter = {.style = style, .space_rule = SD_SPACE_RULE_DEFAULT};
    for (seqdiff_bytes line; next_line(&line, &input);)
        REQUIRE(sd_filter_line(out, &filter, line) == SEQDIFF_OK);
    REQUIRE(sd_filter_flush(out, &filter) == SEQDIFF_OK);
    sd_filter_free(&filter);
}

/* The next byte that is not colour, or -1. On a terminal a marked tab becomes spaces. */
static int next_byte(seqdiff_bytes *line, bool skips_blanks)
{
    for (sd_take_colors(line); line->size > 0; sd_take_colors(line)) {
        char byte = line->data[0];
        *line = sd_rest(*line, 1);
        if (!skips_blanks || !sd_is_blank(byte))
            return (unsigned char)byte;
    }
    return -1;
}

/* A line may gain spelled-out characters, but loses none. With none to spell out, it is the same.
 */
static void require_same_text(seqdiff_bytes given, seqdiff_bytes shown, bool on_terminal)
{
    bool may_gain = sd_contains(shown, "^") || sd_contains(shown, "<");
    for (int byte, before = 0; (byte = next_byte(&given, on_terminal)) >= 0; before = byte) {
        /* The second byte of a Shift-JIS character may be ASCII. */
        if (may_gain && (byte < ' ' || byte > '~' || (before >= 0x80 && byte >= '@')))
            continue;
        for (int found; (found = next_byte(&shown, on_terminal)) != byte;)
            REQUIRE(may_gain && found >= 0);
    }
    REQUIRE(may_gain || next_byte(&shown, on_terminal) < 0);
}

static void require_harmless(seqdiff_bytes line)
{
    line = sd_line_content(line);
    for (int byte; (byte = next_byte(&line, true)) >= 0;)
        REQUIRE(byte >= ' ' && byte != 0x7f);
}

void filter_and_check(struct sd_buffer *out, seqdiff_bytes input, const struct sd_style *style)
{
    struct sd_buffer once = {0};
    struct sd_buffer twice = {0};
    run_filter(&once, input, style);
    run_filter(&twice, sd_buffer_bytes(&once), style);
    REQUIRE(sd_equal(sd_buffer_bytes(&once), sd_buffer_bytes(&twice)));

    seqdiff_bytes output = sd_buffer_bytes(&once);
    sd_put(out, output);
    for (seqdiff_bytes given, shown; next_line(&given, &input);) {
        REQUIRE(next_line(&shown, &output));
        REQUIRE(sd_ends_with(given, "\n") == sd_ends_with(shown, "\n"));
        require_same_text(given, shown, style->on_terminal);
        if (style->on_terminal)
            require_harmless(shown);
    }
    REQUIRE(output.size == 0);
    sd_buffer_free(&once);
    sd_buffer_free(&twice);
}
