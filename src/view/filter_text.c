#include "view/filter_text.h"

#include "patch/colors.h"
#include "text/unicode.h"
#include "view/pieces.h"

static seqdiff_bytes skip_allowed(seqdiff_bytes *text, bool allows_links)
{
    seqdiff_bytes whole = *text;
    for (size_t link = 1; link > 0; *text = sd_rest(*text, link)) {
        sd_skip_colors(text);
        link = allows_links ? sd_link_sequence_size(*text) : 0;
    }
    return sd_slice(whole, 0, whole.size - text->size);
}

/* Narrower than what painting spells out, so that a painted line is harmless as it is. */
static bool acts_on_terminal(seqdiff_bytes text, bool allows_links)
{
    for (;;) {
        text = sd_rest(text, sd_printable_size(text));
        if (text.size == 0)
            return false;
        if (skip_allowed(&text, allows_links).size > 0)
            continue;
        struct sd_char next = sd_char_at(text, 0);
        if (next.code != SD_INVALID_CODE && (next.code < 0xa0 || sd_is_bidi_control(next.code)))
            return true;
        text = sd_rest(text, next.size);
    }
}

void sd_put_harmless(struct sd_buffer *out, seqdiff_bytes line, bool allows_links)
{
    seqdiff_bytes rest = sd_line_content(line);
    if (!acts_on_terminal(rest, allows_links)) {
        sd_put(out, line);
        return;
    }
    seqdiff_bytes line_end = sd_rest(line, rest.size);
    for (sd_put(out, skip_allowed(&rest, allows_links)); rest.size > 0;
         sd_put(out, skip_allowed(&rest, allows_links))) {
        size_t size = 1 + sd_find(sd_rest(rest, 1), sd_string("\033"));
        sd_put_visible(out, sd_slice(rest, 0, size));
        rest = sd_rest(rest, size);
    }
    sd_put(out, line_end);
}
