/* Characters that a reader cannot see, where they have no job to do. */
#include "review/scan.h"

#include "text/unicode.h"

enum { SOFT_HYPHEN = 0xad, ZERO_WIDTH_SPACE = 0x200b, WORD_JOINER = 0x2060, LONGEST_REACH = 32 };

static bool is_in_word(char c)
{
    return sd_is_alnum(c) || !sd_is_ascii(c);
}

struct sd_fault sd_character_fault(enum sd_check check, seqdiff_bytes text, size_t at)
{
    struct sd_char self = sd_char_at(text, at);
    size_t start = at;
    size_t end = at + self.size;
    size_t first = SD_MAX(at, LONGEST_REACH) - LONGEST_REACH;
    size_t last = SD_MIN(end + LONGEST_REACH, text.size);
    for (int word = 0; word <= 1; word++) {
        while (start > first && is_in_word(text.data[start - 1]) == word)
            start--;
        while (end < last && is_in_word(text.data[end]) == word)
            end++;
    }
    return (struct sd_fault){check,
                             (uint32_t)self.code,
                             {(uint32_t)at, (uint32_t)at + self.size},
                             sd_trim(sd_slice(text, start, end))};
}

static bool is_beside_ideograph(seqdiff_bytes text, size_t at, size_t end)
{
    return (at > 0 && sd_classify(sd_char_before(text, at).code) == SD_IDEOGRAPH) ||
           (end < text.size && sd_classify(sd_char_at(text, end).code) == SD_IDEOGRAPH);
}

static bool has_a_job(const struct sd_scan *scan, seqdiff_bytes text, size_t at,
                      struct sd_char self)
{
    switch (self.code) {
    case '\f':
        return true;
    case SD_BYTE_ORDER_MARK:
        return text.data + at == scan->lines.text;
    case SOFT_HYPHEN:
        return scan->is_translation;
    case ZERO_WIDTH_SPACE:
    case WORD_JOINER:
        return is_beside_ideograph(text, at, at + self.size);
    default:
        return false;
    }
}

seqdiff_status sd_scan_invisible(struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_trim_end(sd_line(&scan->lines, line));
    /* Two bytes of a legacy encoding often happen to be UTF-8; three seldom do. */
    bool is_legacy = sd_utf8_size(text) < text.size;
    for (size_t at = 0; (at += sd_printable_size(sd_slice(text, at, text.size))) < text.size;) {
        struct sd_char next = sd_char_at(text, at);
        if (next.code != SD_INVALID_CODE && !(is_legacy && next.size == 2) &&
            !sd_is_bidi_control(next.code) && sd_is_hidden(text, at) &&
            !has_a_job(scan, text, at, next))
            SD_TRY(sd_scan_add(scan, sd_character_fault(SD_CHECK_INVISIBLE, text, at)));
        at += next.size;
    }
    return SEQDIFF_OK;
}
