#include "patch/colors.h"

#include "text/unicode.h"
#include "view/paint.h"

size_t sd_color_sequence_size(seqdiff_bytes text)
{
    if (text.size < 3 || text.data[0] != '\033' || text.data[1] != '[')
        return 0;
    size_t size = 2;
    while (size < text.size &&
           (sd_is_digit(text.data[size]) || text.data[size] == ';' || text.data[size] == ':'))
        size++;
    /* grep follows each colour with a bare "erase to the end of the line". */
    return size < text.size && (text.data[size] == 'm' || (text.data[size] == 'K' && size == 2))
               ? size + 1
               : 0;
}

seqdiff_bytes sd_take_colors(seqdiff_bytes *text)
{
    seqdiff_bytes whole = *text;
    for (size_t size; (size = sd_color_sequence_size(*text)) > 0;)
        *text = sd_rest(*text, size);
    return sd_slice(whole, 0, whole.size - text->size);
}

seqdiff_bytes sd_leading_reset(seqdiff_bytes text)
{
    return sd_string(sd_starts_with(text, "\033[m")    ? "\033[m"
                     : sd_starts_with(text, "\033[0m") ? "\033[0m"
                                                       : "");
}

size_t sd_take_graph(seqdiff_bytes *graph, seqdiff_bytes *line, size_t most)
{
    seqdiff_bytes whole = *line;
    size_t width = 0;
    for (; width < most; width++) {
        seqdiff_bytes rest = *line;
        sd_take_colors(&rest);
        if (rest.size == 0 || !sd_is_one_of(rest.data[0], "| /\\_*"))
            break;
        *line = sd_rest(rest, 1);
    }
    *graph = sd_slice(whole, 0, whole.size - line->size);
    return width;
}

static bool drop_suffix(seqdiff_bytes *text, seqdiff_bytes suffix)
{
    if (text->size < suffix.size || !sd_equal(sd_rest(*text, text->size - suffix.size), suffix))
        return false;
    text->size -= suffix.size;
    return true;
}

/* Takes a reset, a colour and white space off the end, and returns the white space. */
static seqdiff_bytes take_trailing_error(seqdiff_bytes *text, seqdiff_bytes reset)
{
    seqdiff_bytes before = sd_trim_end(*text);
    seqdiff_bytes space = sd_rest(*text, before.size);
    size_t end = before.size;
    if (space.size == 0 || !sd_ends_with(before, "m"))
        return sd_string("");
    while (before.size > 0 && before.data[--before.size] != '\033')
        continue;
    if (before.size + sd_color_sequence_size(sd_rest(*text, before.size)) != end ||
        !drop_suffix(&before, reset))
        return sd_string("");
    *text = before;
    return space;
}

/* Moves the indent to `out`, without the colours of its errors. Returns whether it had any. */
static bool take_indent(struct sd_buffer *out, seqdiff_bytes *text, seqdiff_bytes reset)
{
    for (bool has_error = false;; has_error = true) {
        sd_put(out, sd_slice(*text, 0, sd_indent_size(*text)));
        *text = sd_rest(*text, sd_indent_size(*text));
        seqdiff_bytes rest = sd_rest(*text, sd_color_sequence_size(*text));
        seqdiff_bytes blanks = sd_slice(rest, 0, sd_indent_size(rest));
        rest = sd_rest(rest, blanks.size);
        if (blanks.size == 0 || !sd_skip(&rest, reset))
            return has_error;
        sd_put(out, blanks);
        *text = rest;
    }
}

/* git writes:  color signs [reset indent color] text [reset error-color space] reset line-end */
struct sd_uncolored sd_uncolor(struct sd_buffer *buffer, seqdiff_bytes body, seqdiff_bytes color,
                               seqdiff_bytes reset)
{
    seqdiff_bytes text = sd_line_content(body);
    seqdiff_bytes line_end = sd_rest(body, text.size);
    struct sd_uncolored result = {.is_regular = drop_suffix(&text, reset)};
    seqdiff_bytes trailing = take_trailing_error(&text, reset);
    result.has_space_error = trailing.size > 0;
    buffer->size = 0;
    if (sd_skip(&text, reset)) {
        result.has_space_error |= take_indent(buffer, &text, reset);
        result.is_regular &= text.size == 0 || sd_skip(&text, color);
    }
    result.is_regular &= sd_find(text, reset) == text.size;
    sd_put(buffer, text);
    sd_put(buffer, trailing);
    sd_put(buffer, line_end);
    result.text = sd_buffer_bytes(buffer);
    return result;
}

static bool is_color(seqdiff_bytes sequence, const struct sd_style *style, int color)
{
    return sd_equal(sequence, sd_string(sd_color(style, color)));
}

static bool is_diff_color(seqdiff_bytes sequence, const struct sd_style *style)
{
    for (int color = 0; color < SD_COLOR_COUNT; color++)
        if (is_color(sequence, style, color))
            return true;
    return sd_leading_reset(sequence).size > 0 ||
           sd_equal(sequence, sd_string(SD_HIGHLIGHTED_HUNK));
}

/* The size of the first character and all that follows it before an ESC. */
static size_t size_to_escape(seqdiff_bytes text)
{
    return 1 + sd_find(sd_rest(text, 1), sd_string("\033"));
}

bool sd_has_only_diff_colors(seqdiff_bytes text, const struct sd_style *style)
{
    for (; text.size > 0; text = sd_rest(text, size_to_escape(text))) {
        size_t size = sd_color_sequence_size(text);
        if (size > 0 && !is_diff_color(sd_slice(text, 0, size), style))
            return false;
    }
    return true;
}

bool sd_is_moved_color(seqdiff_bytes color, const struct sd_style *style, int side)
{
    return color.size > 0 && !is_color(color, style, SD_COLOR_OLD + side) &&
           (is_color(color, style, SD_COLOR_OLD_MOVED + side) ||
            is_color(color, style, SD_COLOR_OLD_MOVED_ALTERNATIVE + side) ||
            is_color(color, style, SD_COLOR_OLD_MOVED_DIMMED + side));
}

/* Narrower than what painting spells out, so that a painted line is harmless as it is. */
static bool acts_on_terminal(seqdiff_bytes text)
{
    for (;;) {
        text = sd_rest(text, sd_printable_size(text));
        if (text.size == 0)
            return false;
        if (sd_take_colors(&text).size > 0)
            continue;
        struct sd_char next = sd_char_at(text, 0);
        if (next.code != SD_INVALID_CODE && (next.code < 0xa0 || sd_is_bidi_control(next.code)))
            return true;
        text = sd_rest(text, next.size);
    }
}

void sd_put_harmless(struct sd_buffer *out, seqdiff_bytes line)
{
    seqdiff_bytes rest = sd_line_content(line);
    if (!acts_on_terminal(rest)) {
        sd_put(out, line);
        return;
    }
    seqdiff_bytes line_end = sd_rest(line, rest.size);
    for (sd_put(out, sd_take_colors(&rest)); rest.size > 0; sd_put(out, sd_take_colors(&rest))) {
        size_t size = size_to_escape(rest);
        sd_put_visible(out, sd_slice(rest, 0, size));
        rest = sd_rest(rest, size);
    }
    sd_put(out, line_end);
}
