#include "text/unicode.h"

#include "base/vector.h"

#include <utf8proc.h>

enum {
    NON_JOINER = 0x200c,
    JOINER = 0x200d,
    KEYCAP = 0x20e3,
    EMOJI_SELECTOR = 0xfe0f,
    BLACK_FLAG = 0x1f3f4,
    LONGEST_FLAG_TAGS = 8
};

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

static bool between(int32_t code, int32_t first, int32_t last)
{
    return code >= first && code <= last;
}

struct sd_char sd_rare_char_at(seqdiff_bytes text, size_t at)
{
    int32_t code;
    utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)text.data + at,
                                             (utf8proc_ssize_t)SD_MIN(text.size - at, 4), &code);
    return size > 0 ? (struct sd_char){code, (uint32_t)size} : (struct sd_char){SD_INVALID_CODE, 1};
}

struct sd_char sd_char_before(seqdiff_bytes text, size_t at)
{
    for (uint32_t size = 1; size <= SD_MIN(at, 4); size++) {
        struct sd_char found = sd_char_at(text, at - size);
        if (found.code != SD_INVALID_CODE && found.size == size)
            return found;
    }
    return (struct sd_char){SD_INVALID_CODE, 1};
}

static bool is_written_without_spaces(int32_t code)
{
    return between(code, 0x0e00, 0x109f) || /* Thai, Lao, Tibetan, Myanmar */
           between(code, 0x1780, 0x17ff) || /* Khmer */
           between(code, 0x2e80, 0xa4cf) || /* kana, Han, Yi */
           between(code, 0xf900, 0xfaff) || /* Han, compatibility forms */
           between(code, 0xff66, 0xff9f) || /* half-width kana */
           between(code, 0x20000, 0x323af); /* Han, extensions */
}

enum sd_char_class sd_classify(int32_t code)
{
    if (code == SD_INVALID_CODE)
        return SD_LETTER;
    if (code < 0x80)
        return sd_is_alnum((char)code) ? SD_LETTER : SD_SYMBOL;
    utf8proc_category_t category =
        sd_is_common_letter(code) ? UTF8PROC_CATEGORY_LO : utf8proc_category(code);
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_NO)
        return SD_SYMBOL;
    return is_written_without_spaces(code) ? SD_IDEOGRAPH : SD_LETTER;
}

static bool never_joins(int32_t code)
{
    return code < 0x80 || sd_is_common_letter(code);
}

uint32_t sd_grapheme_size(seqdiff_bytes text, size_t at)
{
    if (at + 1 == text.size || (sd_is_ascii(text.data[at]) && sd_is_ascii(text.data[at + 1])))
        return 1;
    struct sd_char last = sd_char_at(text, at);
    uint32_t size = last.size;
    int32_t state = 0;
    while (last.code != SD_INVALID_CODE && at + size < text.size) {
        struct sd_char next = sd_char_at(text, at + size);
        if (next.code == SD_INVALID_CODE || next.code == ' ' ||
            (never_joins(last.code) && never_joins(next.code)) ||
            utf8proc_grapheme_break_stateful(last.code, next.code, &state))
            break;
        size += next.size;
        last = next;
    }
    return size;
}

/* A vowel sign that stands beside its consonant has a cell of its own, as in the C library's
 * wcwidth(), which tmux and most terminals go by. */
static uint32_t char_width(int32_t code)
{
    return utf8proc_category(code) == UTF8PROC_CATEGORY_MC ? 1 : (uint32_t)utf8proc_charwidth(code);
}

/* Once it is two cells wide, an emoji or a Hangul syllable grows no more. */
static uint32_t grapheme_width(seqdiff_bytes grapheme)
{
    bool is_full = false;
    uint32_t width = 0;
    for (size_t at = 0; at < grapheme.size;) {
        struct sd_char next = sd_char_at(grapheme, at);
        if (next.code == SD_INVALID_CODE)
            return 1;
        bool flag_letter = between(next.code, 0x1f1e6, 0x1f1ff);
        if (at > 0 && (next.code == EMOJI_SELECTOR || flag_letter))
            return 2;
        uint32_t own = flag_letter ? 1 : char_width(next.code);
        width += is_full ? 0 : own;
        is_full |= own == 2;
        at += next.size;
    }
    return width;
}

size_t sd_text_width(seqdiff_bytes text)
{
    size_t width = sd_ascii_size(text);
    for (size_t at = width, size; at < text.size; at += size) {
        size = sd_grapheme_size(text, at);
        width += grapheme_width(sd_slice(text, at, at + size));
    }
    return width;
}

static uint64_t load_eight(const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof(word));
    return word;
}

size_t sd_ascii_size(seqdiff_bytes text)
{
    size_t size = 0;
    while (size + 8 <= text.size && !(load_eight(text.data + size) & EACH_BYTE(0x80)))
        size += 8;
    if (text.size >= 8 && size + 8 > text.size &&
        !(load_eight(text.data + text.size - 8) & EACH_BYTE(0x80)))
        return text.size;
    while (size < text.size && sd_is_ascii(text.data[size]))
        size++;
    return size;
}

static sd_vector are_printable(sd_vector bytes)
{
    return sd_are_between(bytes, ' ', '~') | sd_are(bytes, '\t');
}

static uint32_t printable_bits(sd_vector bytes)
{
    return sd_bits(are_printable(bytes));
}

static uint32_t printable_line_bits(sd_vector bytes)
{
    return sd_bits(are_printable(bytes) | sd_are(bytes, '\n'));
}

/* The bytes of whole characters whose first byte shows that they are visible: U+00C0 to U+033F,
 * U+0380 to U+05FF and U+4000 to U+CFFF. That is most of Latin, Greek, Cyrillic, Han and Hangul. */
static uint32_t surely_visible_bits(sd_vector bytes)
{
    uint32_t follows = sd_bits(sd_are_between(bytes, 0x80, 0xbf));
    uint32_t pairs =
        sd_bits(sd_are_between(bytes, 0xc3, 0xd7) & ~sd_are(bytes, 0xcd)) & follows >> 1;
    uint32_t triples = sd_bits(sd_are_between(bytes, 0xe4, 0xec)) & follows >> 1 & follows >> 2;
    return printable_bits(bytes) | pairs | pairs << 1 | triples | triples << 1 | triples << 2;
}

/* The first byte from `at` on that the test gives no bit, even at the start of a vector. Near the
 * end, the vector starts before `at`, so that nothing past the text is read. */
static inline __attribute__((always_inline)) size_t skip_passing(seqdiff_bytes text, size_t at,
                                                                 uint32_t (*test)(sd_vector))
{
    if (text.size < SD_VECTOR_SIZE)
        return at + sd_count_passed(test(sd_vector_within(text.data, text.size)) >> at);
    while (at + SD_VECTOR_SIZE < text.size) {
        uint32_t bits = test(sd_vector_at(text.data + at));
        /* A branch, so that the next load need not wait for the count. */
        if (bits == SD_ALL_PASSED)
            at += SD_VECTOR_SIZE;
        else if (bits & 1)
            at += sd_count_passed(bits);
        else
            return at;
    }
    size_t last = text.size - SD_VECTOR_SIZE;
    return at + sd_count_passed(test(sd_vector_at(text.data + last)) >> (at - last));
}

size_t sd_printable_size(seqdiff_bytes text)
{
    return skip_passing(text, 0, printable_bits);
}

bool sd_are_lines_printable(seqdiff_bytes text)
{
    return skip_passing(text, 0, printable_line_bits) == text.size;
}

size_t sd_utf8_size(seqdiff_bytes text)
{
    size_t size = 0;
    while (size < text.size) {
        if (size + 8 <= text.size && !(load_eight(text.data + size) & EACH_BYTE(0x80))) {
            size += 8;
            continue;
        }
        struct sd_char next = sd_char_at(text, size);
        if (next.code == SD_INVALID_CODE)
            break;
        size += next.size;
    }
    return size;
}

bool sd_is_bidi_control(int32_t code)
{
    return between(code, 0x202a, 0x202e) || between(code, 0x2066, 0x2069) || code == 0x200e ||
           code == 0x200f || code == 0x061c;
}

/* Arabic, Syriac, the Indic scripts and their neighbours. */
static bool uses_joiners(int32_t code)
{
    return between(code, 0x0590, 0x109f) || between(code, 0x1780, 0x18af) ||
           between(code, 0xfb1d, 0xfdff) || between(code, 0xfe70, 0xfefc);
}

static bool is_emoji(int32_t code)
{
    if (code < 0x80)
        return false;
    unsigned class = utf8proc_get_property(code)->boundclass;
    return class == UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC || between(code, 0x1f3fb, 0x1f3ff);
}

static bool is_flag_tag(seqdiff_bytes text, size_t at)
{
    for (int tags = 0; tags < LONGEST_FLAG_TAGS && at > 0; tags++) {
        struct sd_char before = sd_char_before(text, at);
        if (!between(before.code, 0xe0020, 0xe007e))
            return before.code == BLACK_FLAG;
        at -= before.size;
    }
    return false;
}

/* Whether an invisible character shapes its neighbours: a joiner inside an emoji or an Arabic word,
 * a selector after a symbol, or the tags of a flag. */
static bool does_its_job(seqdiff_bytes text, size_t at, struct sd_char self)
{
    int32_t before = at > 0 ? sd_char_before(text, at).code : ' ';
    int32_t after = at + self.size < text.size ? sd_char_at(text, at + self.size).code : ' ';
    if (self.code == JOINER && is_emoji(after))
        return is_emoji(before) || before == EMOJI_SELECTOR;
    if (self.code == JOINER || self.code == NON_JOINER)
        return uses_joiners(before) || uses_joiners(after);
    if (between(self.code, 0xfe00, 0xfe0f) || between(self.code, 0xe0100, 0xe01ef) ||
        between(self.code, 0x180b, 0x180f))
        return after == KEYCAP || (before >= 0x80 && !utf8proc_get_property(before)->ignorable);
    return between(self.code, 0xe0020, 0xe007f) && is_flag_tag(text, at);
}

bool sd_is_hidden(seqdiff_bytes text, size_t at)
{
    struct sd_char self = sd_char_at(text, at);
    /* A terminal in a legacy encoding takes these bytes for controls. */
    if (self.code == SD_INVALID_CODE)
        return (unsigned char)text.data[at] < 0xa0;
    if (self.code < 0xa0)
        return self.code != '\t' && !between(self.code, ' ', '~');
    if (sd_is_common_letter(self.code))
        return false;
    bool invisible = utf8proc_get_property(self.code)->ignorable || self.code == 0x2028 ||
                     self.code == 0x2029 || between(self.code, 0xfff9, 0xfffb);
    return invisible && !does_its_job(text, at, self);
}

bool sd_is_all_visible(seqdiff_bytes text)
{
    for (size_t at = 0; (at = skip_passing(text, at, surely_visible_bits)) < text.size;) {
        struct sd_char next = sd_char_at(text, at);
        if (!sd_is_common_letter(next.code) &&
            (next.code == SD_INVALID_CODE || sd_is_hidden(text, at)))
            return false;
        at += next.size;
    }
    return true;
}
