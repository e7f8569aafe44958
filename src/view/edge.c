#include "view/edge.h"

#include "text/unicode.h"

enum { TERMINAL_TAB_WIDTH = 8 };

/* Of a sequence that we or git wrote: a link ends with a backslash, any other with a letter. */
static size_t escape_size(seqdiff_bytes text)
{
    bool is_link = sd_starts_with(text, "\033]");
    size_t size = 2;
    while (size < text.size &&
           (is_link ? text.data[size - 1] != '\033' : !sd_is_letter(text.data[size])))
        size++;
    return SD_MIN(size + 1, text.size);
}

bool sd_ends_at_edge(const struct sd_buffer *out, const struct sd_style *style)
{
    seqdiff_bytes line = sd_buffer_bytes(out);
    size_t start = style->window_width > 0 ? line.size : 0;
    while (start > 0 && line.data[start - 1] != '\n')
        start--;
    size_t column = 0;
    bool has_wrapped = false;
    for (size_t at = start, size; style->window_width > 0 && at < line.size; at += size) {
        size_t width = 1;
        size = 1;
        if (line.data[at] == '\033') {
            size = escape_size(sd_rest(line, at));
            width = 0;
        } else if (line.data[at] == '\t') {
            width = TERMINAL_TAB_WIDTH - column % TERMINAL_TAB_WIDTH;
            /* Pagers and terminals disagree on where such a tab leads. */
            if (has_wrapped || column + width >= style->window_width)
                return true;
        } else if (!sd_is_ascii(line.data[at])) {
            size = sd_grapheme_size(line, at);
            width = sd_text_width(sd_slice(line, at, at + size));
        }
        has_wrapped |= column + width > style->window_width;
        column = column + width > style->window_width ? width : column + width;
    }
    return column > 0 && column == style->window_width;
}
