#include "review/readings.h"

#include "review/reviewer.h"
#include "text/encoding.h"
#include "text/unicode.h"

/* About half the bytes of compressed data or of UTF-16 are odd, and next to none of a text's. */
enum { BYTES_PER_ODD_BYTE = 8 };

/* An odd byte is a control character, or no part of UTF-8. */
static bool is_mostly_text(seqdiff_bytes content)
{
    size_t allowed = content.size / BYTES_PER_ODD_BYTE;
    for (size_t at = 0;
         (at += sd_printable_size(sd_slice(content, at, content.size))) < content.size;) {
        struct sd_char next = sd_char_at(content, at);
        if (next.code < ' ' && !sd_is_space(content.data[at]) && allowed-- == 0)
            return false;
        at += next.size;
    }
    return true;
}

/* Keeps the lines' numbers. */
static void put_utf8_lines(struct sd_buffer *out, seqdiff_bytes content)
{
    for (seqdiff_bytes line; sd_next_field(&line, &content, '\n');) {
        if (sd_utf8_size(line) == line.size)
            sd_put(out, line);
        sd_put_char(out, '\n');
    }
}

seqdiff_status sd_read_content(struct sd_lines *out, struct sd_arena *keep, seqdiff_bytes content,
                               const struct sd_language *language, enum sd_reading reading)
{
    if (reading == SD_AS_BYTES && is_mostly_text(content))
        return sd_lines_split(out, keep, content);
    struct sd_buffer text = {0};
    if (reading == SD_AS_UTF16 && sd_is_utf16(content))
        sd_put_decoded_utf16(&text, content);
    /* Padding must not hide source code. But a .ts file may be a video, so the name alone does not
     * make every line text. */
    if (reading == SD_AS_BYTES && language)
        put_utf8_lines(&text, content);
    SD_TRY(sd_keep_text(&content, keep, &text));
    return sd_lines_split(out, keep, content);
}
