#include "patch/colors.h"

#include "text/lines.h"

#define GIT_RESET "\033[m"
#define ANSI_RESET "\033[0m"

enum sd_dialect sd_dialect_of(seqdiff_bytes color, seqdiff_bytes rest)
{
    if (sd_starts_with(rest, GIT_RESET))
        return SD_GIT_COLORS;
    if (sd_starts_with(color, "\033[0;"))
        return SD_HG_COLORS;
    if (sd_starts_with(rest, ANSI_RESET))
        return SD_GNU_COLORS;
    return color.size > 0 && sd_starts_with(rest, "\033[39m") ? SD_JJ_COLORS : SD_UNCOLORED;
}

size_t sd_link_sequence_size(seqdiff_bytes text)
{
    seqdiff_bytes rest = text;
    if (!sd_skip(&rest, sd_string("\033]8;;")))
        return 0;
    while (rest.size > 0 && rest.data[0] >= ' ' && rest.data[0] <= '~')
        rest = sd_rest(rest, 1);
    return sd_skip(&rest, sd_string("\033\\")) ? text.size - rest.size : 0;
}

/* Text that is being gathered in a place with room enough. */
struct gathered {
    char *data;
    size_t size;
};

static void gather(struct gathered *out, seqdiff_bytes text)
{
    memcpy(out->data + out->size, text.data, text.size);
    out->size += text.size;
}

/* The size of the first byte and all that follows it before an ESC. */
static size_t size_to_escape(seqdiff_bytes text)
{
    const char *escape = memchr(text.data + 1, '\033', text.size - 1);
    return escape ? (size_t)(escape - text.data) : text.size;
}

static void gather_to_escape(struct gathered *out, seqdiff_bytes *text)
{
    size_t size = size_to_escape(*text);
    gather(out, sd_slice(*text, 0, size));
    *text = sd_rest(*text, size);
}

seqdiff_bytes sd_without_colors(char *room, seqdiff_bytes text)
{
    struct gathered out = {room, 0};
    for (sd_skip_colors(&text); text.size > 0; sd_skip_colors(&text))
        gather_to_escape(&out, &text);
    return sd_bytes(room, out.size);
}

/* hg wraps each piece of a line in a colour and a reset. A sequence that does not fit that pattern
 * is the file's own. */
static void gather_hg_text(struct gathered *out, seqdiff_bytes text, bool is_in_color)
{
    while (text.size > 0) {
        size_t size = sd_color_sequence_size(text);
        if (size > 0 && sd_starts_with(text, is_in_color ? ANSI_RESET : "\033[0;")) {
            is_in_color = !is_in_color;
            text = sd_rest(text, size);
        } else {
            gather_to_escape(out, &text);
        }
    }
}

static bool drop_suffix(seqdiff_bytes *text, seqdiff_bytes suffix)
{
    if (text->size < suffix.size || !sd_equal(sd_rest(*text, text->size - suffix.size), suffix))
        return false;
    text->size -= suffix.size;
    return true;
}

/* Drops a reset, a colour and white space from the end, and returns the white space. */
static seqdiff_bytes drop_trailing_error(seqdiff_bytes *text, seqdiff_bytes reset)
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

/* Gathers the indent without the colours of its errors. Returns whether it had any. */
static bool gather_indent(struct gathered *out, seqdiff_bytes *text, seqdiff_bytes reset)
{
    for (bool has_error = false;; has_error = true) {
        size_t indent = sd_indent_size(*text);
        gather(out, sd_slice(*text, 0, indent));
        *text = sd_rest(*text, indent);
        seqdiff_bytes rest = sd_rest(*text, sd_color_sequence_size(*text));
        seqdiff_bytes blanks = sd_slice(rest, 0, sd_indent_size(rest));
        rest = sd_rest(rest, blanks.size);
        if (blanks.size == 0 || !sd_skip(&rest, reset))
            return has_error;
        gather(out, blanks);
        *text = rest;
    }
}

/* git writes:  color signs [reset indent color] text [reset error-color space] reset line-end */
static struct sd_uncolored gather_git_text(struct gathered *out, seqdiff_bytes body,
                                           seqdiff_bytes color, seqdiff_bytes reset)
{
    seqdiff_bytes text = sd_line_content(body);
    seqdiff_bytes line_end = sd_rest(body, text.size);
    struct sd_uncolored result = {.is_regular = drop_suffix(&text, reset)};
    size_t with_trailing = text.size;
    seqdiff_bytes trailing = drop_trailing_error(&text, reset);
    /* Where blanks are no error, git gives them the line's own colour again. */
    seqdiff_bytes before_trailing = sd_trim_end(sd_slice(body, 0, with_trailing));
    result.has_space_error =
        trailing.size > 0 && (color.size == 0 || !drop_suffix(&before_trailing, color));
    if (sd_skip(&text, reset)) {
        result.has_space_error |= gather_indent(out, &text, reset);
        result.is_regular &= text.size == 0 || sd_skip(&text, color);
    }
    result.is_regular &= !memchr(text.data, '\033', text.size) || sd_find(text, reset) == text.size;
    gather(out, text);
    gather(out, trailing);
    gather(out, line_end);
    return result;
}

/* The same for a line that has no white-space error, no CR and no ESC of its own, as most have not.
 * False for any other. */
static bool gather_usual_git_text(struct gathered *out, seqdiff_bytes body, seqdiff_bytes color)
{
    if (!sd_ends_with(body, GIT_RESET "\n"))
        return false;
    body.size -= strlen(GIT_RESET "\n");
    if (sd_starts_with(body, GIT_RESET)) {
        body = sd_rest(body, strlen(GIT_RESET));
        /* The colour comes again, before the indent or after it. */
        seqdiff_bytes indent = sd_slice(body, 0, sd_indent_size(body));
        body = sd_rest(body, indent.size);
        if (color.size == 0 || !sd_skip(&body, color))
            return false;
        gather(out, indent);
    }
    if (memchr(body.data, '\033', body.size))
        return false;
    gather(out, body);
    out->data[out->size++] = '\n';
    return true;
}

struct sd_uncolored sd_uncolor(char *room, seqdiff_bytes body, seqdiff_bytes color,
                               enum sd_dialect dialect)
{
    struct gathered out = {room, 0};
    struct sd_uncolored result = {.is_regular = true};
    if (dialect == SD_GIT_COLORS && gather_usual_git_text(&out, body, color))
        return (struct sd_uncolored){.text = sd_bytes(room, out.size), .is_regular = true};
    out.size = 0;
    if (dialect == SD_GIT_COLORS)
        result = gather_git_text(&out, body, color, sd_string(GIT_RESET));
    else if (dialect == SD_GNU_COLORS)
        result = gather_git_text(&out, body, color, sd_string(ANSI_RESET));
    else if (dialect == SD_HG_COLORS)
        gather_hg_text(&out, body, color.size > 0);
    else /* jj shows a file's own ESC as a symbol, so each sequence is jj's. */
        out.size = sd_without_colors(room, body).size;
    result.text = sd_bytes(room, out.size);
    return result;
}

static bool is_git_color(seqdiff_bytes sequence, const struct sd_git_colors *colors)
{
    for (size_t at = 0; at < colors->count; at++)
        if (sd_equal(sequence, sd_string(colors->all[at])))
            return true;
    return sd_starts_with(sequence, GIT_RESET) || sd_starts_with(sequence, ANSI_RESET);
}

bool sd_has_only_git_colors(seqdiff_bytes text, const struct sd_git_colors *colors)
{
    for (; text.size > 0; text = sd_rest(text, size_to_escape(text))) {
        size_t size = sd_color_sequence_size(text);
        if (size > 0 && !is_git_color(sd_slice(text, 0, size), colors))
            return false;
    }
    return true;
}
