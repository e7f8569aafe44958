#include "view/json_text.h"

#include "text/unicode.h"

static bool is_plain(char c)
{
    return c >= ' ' && c <= '~' && c != '"' && c != '\\';
}

/* Hidden characters are escaped too, so that the report is safe to print. */
static void put_escape(struct sd_buffer *out, int32_t code)
{
    static const char named[] = "\n\t\r\"\\";
    if (code < 0x80 && sd_is_one_of((char)code, named)) {
        sd_put_char(out, '\\');
        sd_put_char(out, "ntr\"\\"[strchr(named, code) - named]);
    } else if (code < 0x10000) {
        sd_put_format(out, "\\u%04x", (unsigned)code);
    } else {
        unsigned offset = (unsigned)code - 0x10000;
        sd_put_format(out, "\\u%04x\\u%04x", 0xd800 + (offset >> 10), 0xdc00 + (offset & 0x3ff));
    }
}

bool sd_put_json_string(struct sd_buffer *out, seqdiff_bytes text)
{
    bool exact = true;
    sd_put_char(out, '"');
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        while (at < text.size && is_plain(text.data[at]))
            at++;
        sd_put(out, sd_slice(text, start, at));
        if (at == text.size)
            break;
        struct sd_char next = sd_char_at(text, at);
        if (next.code == SD_INVALID_CODE) {
            sd_put_string(out, "\\ufffd");
            exact = false;
        } else if (next.code < 0x80 || sd_is_hidden(text, at)) {
            put_escape(out, next.code);
        } else {
            sd_put(out, sd_slice(text, at, at + next.size));
        }
        at += next.size;
    }
    sd_put_char(out, '"');
    return exact;
}

static void put_base64(struct sd_buffer *out, seqdiff_bytes bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes.size; at += 3) {
        size_t size = SD_MIN(bytes.size - at, 3);
        uint32_t group = 0;
        for (size_t byte = 0; byte < size; byte++)
            group |= (uint32_t)(unsigned char)bytes.data[at + byte] << (16 - 8 * byte);
        for (size_t digit = 0; digit <= size; digit++)
            sd_put_char(out, digits[group >> (18 - 6 * digit) & 63]);
        sd_put_repeated(out, '=', 3 - size);
    }
}

void sd_put_json_text(struct sd_buffer *out, const char *key, seqdiff_bytes text)
{
    sd_put_char(out, '"');
    sd_put_string(out, key);
    sd_put_string(out, "\":");
    if (sd_put_json_string(out, text))
        return;
    sd_put_format(out, ",\"%s_base64\":\"", key);
    put_base64(out, text);
    sd_put_char(out, '"');
}
