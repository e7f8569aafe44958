/* Characters that a reader cannot see, where they have no job to do. */
#include "review/scan.h"

#include "text/unicode.h"

enum {
    SOFT_HYPHEN = 0xad,
    FIRST_HEBREW = 0x0590,
    FIRST_LATIN_ADDITION = 0x1d00,
    ZERO_WIDTH_SPACE = 0x200b,
    NON_JOINER = 0x200c,
    JOINER = 0x200d,
    WORD_JOINER = 0x2060,
    LONGEST_REACH = 32 /* bytes on each side: a long name, and a bound on the work */
};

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

/* Whether the line has letters of a script that is typed with zero-width characters, such as
 * Persian or Khmer. Translators often leave one doubled, or beside a Latin word. */
static bool is_typed_with_zero_widths(seqdiff_bytes text)
{
    struct sd_char next;
    for (size_t at = 0; at < text.size; at += next.size) {
        next = sd_char_at(text, at);
        if (next.code >= FIRST_HEBREW && sd_classify(next.code) != SD_SYMBOL &&
            (next.code < FIRST_LATIN_ADDITION || next.code > WORD_JOINER))
            return true;
    }
    return false;
}

static bool has_a_job(const struct sd_scan *scan, seqdiff_bytes text, size_t at,
                      struct sd_char self, bool excuses_zero_widths)
{
    switch (self.code) {
    case '\f':
        return true;
    case SD_BYTE_ORDER_MARK:
        return text.data + at == scan->lines.text;
    case SOFT_HYPHEN:
        return scan->is_translation;
    case NON_JOINER:
    case JOINER:
        return excuses_zero_widths;
    case ZERO_WIDTH_SPACE:
    case WORD_JOINER:
        return excuses_zero_widths || is_beside_ideograph(text, at, at + self.size);
    default:
        return false;
    }
}

seqdiff_status sd_scan_invisible(struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_trim_end(sd_line(&scan->lines, line));
    bool excuses_zero_widths = scan->is_translation && is_typed_with_zero_widths(text);
    /* In a legacy encoding or raw data, one or two bytes often happen to be such a character. */
    bool is_legacy = sd_utf8_size(text) < text.size;
    for (size_t at = 0; (at += sd_printable_size(sd_slice(text, at, text.size))) < text.size;) {
        struct sd_char next = sd_char_at(text, at);
        if (next.code != SD_INVALID_CODE && !(is_legacy && next.size < 3) &&
            !sd_is_bidi_control(next.code) && sd_is_hidden(text, at) &&
            !has_a_job(scan, text, at, next, excuses_zero_widths))
            SD_TRY(sd_scan_add(scan, sd_character_fault(SD_CHECK_INVISIBLE, text, at)));
        at += next.size;
    }
    return SEQDIFF_OK;
}
