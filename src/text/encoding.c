#include "text/encoding.h"

#include "text/unicode.h"

#include <utf8proc.h>

uint32_t sd_shift_jis_size(seqdiff_bytes text, size_t at)
{
    unsigned char first = (unsigned char)text.data[at];
    unsigned char second = at + 1 < text.size ? (unsigned char)text.data[at + 1] : 0;
    bool leads = (first >= 0x81 && first <= 0x9f) || (first >= 0xe0 && first <= 0xef);
    return leads && second >= 0x40 && second <= 0xfc && second != 0x7f ? 2 : 1;
}

bool sd_is_shift_jis(seqdiff_bytes line)
{
    if (sd_utf8_size(line) == line.size)
        return false;
    /* Text in Windows-1252 may be valid Shift-JIS too. A first byte up to 0x9f tells them apart:
     * in Windows-1252 it is rare, except as a quote or a dash before an ASCII letter. */
    bool telling = false;
    for (size_t at = 0, size; at < line.size; at += size) {
        unsigned char first = (unsigned char)line.data[at];
        size = sd_shift_jis_size(line, at);
        if (size == 1 && first >= 0x80 && (first < 0xa1 || first > 0xdf))
            return false;
        if (size == 2 && first <= 0x9f) {
            bool quote_or_dash = first >= 0x91 && first <= 0x97;
            bool pair_follows = at + 2 < line.size && sd_shift_jis_size(line, at + 2) == 2;
            telling |= !quote_or_dash || !sd_is_ascii(line.data[at + 1]) || pair_follows;
        }
    }
    return telling;
}

static int32_t unit_at(seqdiff_bytes text, size_t at)
{
    int high = (unsigned char)text.data[0] == 0xff;
    return (unsigned char)text.data[at + (size_t)high] << 8 |
           (unsigned char)text.data[at + (size_t)!high];
}

static struct sd_char utf16_char_at(seqdiff_bytes text, size_t at)
{
    int32_t first = unit_at(text, at);
    if (first < 0xd800 || first > 0xdfff)
        return (struct sd_char){first, 2};
    int32_t second = at + 4 <= text.size ? unit_at(text, at + 2) : 0;
    if (first > 0xdbff || second < 0xdc00 || second > 0xdfff)
        return (struct sd_char){SD_INVALID_CODE, 2};
    return (struct sd_char){0x10000 + ((first - 0xd800) << 10) + (second - 0xdc00), 4};
}

bool sd_is_utf16(seqdiff_bytes text)
{
    if (text.size % 2 != 0 ||
        !(sd_starts_with(text, "\xff\xfe") || sd_starts_with(text, "\xfe\xff")))
        return false;
    struct sd_char next;
    for (size_t at = 2; at < text.size; at += next.size) {
        next = utf16_char_at(text, at);
        if (next.code <= 0)
            return false;
    }
    return true;
}

void sd_put_decoded_utf16(struct sd_buffer *out, seqdiff_bytes text)
{
    struct sd_char next;
    for (size_t at = 2; at < text.size; at += next.size) {
        uint8_t bytes[4];
        next = utf16_char_at(text, at);
        sd_put(out, sd_bytes((const char *)bytes, (size_t)utf8proc_encode_char(next.code, bytes)));
    }
}
