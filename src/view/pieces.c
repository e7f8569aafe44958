#include "view/pieces.h"

#include "text/encoding.h"
#include "text/unicode.h"

#include <stdio.h>

/* Most terminals read Shift-JIS as UTF-8, so no byte of it may start a character that is hidden
 * there; and to one that reads single bytes, 0x9b starts a control sequence. */
static size_t shown_shift_jis_size(seqdiff_bytes line, size_t at)
{
    size_t size = sd_shift_jis_size(line, at);
    for (size_t byte = at; byte < at + size; byte++)
        if (sd_char_at(line, byte).size > 1 && sd_is_hidden(line, byte))
            return 0;
    return line.data[at] == '\x9b' ? 0 : size;
}

/* The size of the character at `at` if it is to be shown as it is, else 0. */
static size_t shown_size(struct sd_pieces *pieces, size_t at)
{
    if (sd_is_ascii(pieces->line.data[at]))
        return 0;
    if (pieces->encoding == SD_UNEXAMINED)
        pieces->encoding = sd_is_shift_jis(pieces->line) ? SD_SHIFT_JIS : SD_NOT_SHIFT_JIS;
    if (pieces->encoding == SD_SHIFT_JIS)
        return shown_shift_jis_size(pieces->line, at);
    struct sd_char next = sd_char_at(pieces->line, at);
    bool at_home =
        next.code == SD_BYTE_ORDER_MARK && at == 0 && pieces->starts_file && !pieces->marked;
    return at_home || !sd_is_hidden(pieces->line, at) ? next.size : 0;
}

static void spell_out(struct sd_pieces *pieces)
{
    const unsigned char *bytes = (const unsigned char *)pieces->line.data + pieces->at;
    struct sd_char hidden = sd_char_at(pieces->line, pieces->at);
    if (pieces->encoding == SD_SHIFT_JIS && bytes[0] >= 0x80)
        hidden = (struct sd_char){SD_INVALID_CODE, sd_shift_jis_size(pieces->line, pieces->at)};
    char *escape = pieces->escape;
    size_t room = sizeof(pieces->escape);
    int size;
    if (hidden.code >= 0x80)
        size = snprintf(escape, room, "<U+%04X>", (unsigned)hidden.code);
    else if (hidden.code != SD_INVALID_CODE)
        size = snprintf(escape, room, "^%c", hidden.code ^ 0x40);
    else if (hidden.size == 2)
        size = snprintf(escape, room, "<%02X%02X>", bytes[0], bytes[1]);
    else
        size = snprintf(escape, room, "<%02X>", bytes[0]);
    pieces->text = sd_bytes(escape, (size_t)size);
    pieces->at += hidden.size;
}

void sd_cut_piece(struct sd_pieces *pieces, size_t end)
{
    size_t start = pieces->at;
    size_t at = start;
    for (size_t size = 1; at < end && size > 0; at += size) {
        if (sd_is_ascii(pieces->line.data[at]))
            at += sd_printable_size(sd_slice(pieces->line, at, end));
        size = at < end ? shown_size(pieces, at) : 0;
    }
    pieces->escaped = at == start;
    if (pieces->escaped) {
        spell_out(pieces);
    } else {
        pieces->text = sd_slice(pieces->line, start, at);
        pieces->at = at;
    }
}

bool sd_next_piece(struct sd_pieces *pieces)
{
    size_t start = pieces->at;
    if (start >= pieces->line.size)
        return false;
    while (pieces->mark != pieces->marks_end && pieces->mark->end <= start)
        pieces->mark++;
    bool has_mark = pieces->mark != pieces->marks_end;
    pieces->marked = has_mark && pieces->mark->start <= start;
    size_t end = !has_mark        ? pieces->line.size
                 : pieces->marked ? pieces->mark->end
                                  : pieces->mark->start;
    sd_cut_piece(pieces, end);
    return true;
}

size_t sd_shown_width(const struct sd_pieces *pieces, seqdiff_bytes text)
{
    return pieces->encoding == SD_SHIFT_JIS ? text.size : sd_text_width(text);
}

void sd_put_visible(struct sd_buffer *out, seqdiff_bytes text)
{
    struct sd_pieces pieces = {.line = text};
    while (sd_next_piece(&pieces))
        sd_put(out, pieces.text);
}

void sd_put_text(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes text)
{
    if (sd_style_escapes(style))
        sd_put_visible(out, text);
    else
        sd_put(out, text);
}
