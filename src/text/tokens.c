#include "text/tokens.h"

#include "text/encoding.h"
#include "text/unicode.h"

/* A shorter piece, such as the "is" of isEmpty, would be a scrap if it were left unmarked. */
enum { SHORTEST_PART = 3 };

enum { FIRST_HAN = 0x4e00, FIRST_HANGUL = 0xac00 };

enum kind { BLANK, SYMBOL, IDEOGRAPH, UNDERSCORE, LOWER, UPPER, DIGIT };

struct unit {
    enum kind kind;
    uint32_t size;
};

#define ASCII_KIND(c)                                                                              \
    ((c) == ' ' || (c) == '\t'  ? BLANK                                                            \
     : (c) == '_'               ? UNDERSCORE                                                       \
     : (c) >= 'a' && (c) <= 'z' ? LOWER                                                            \
     : (c) >= 'A' && (c) <= 'Z' ? UPPER                                                            \
     : (c) >= '0' && (c) <= '9' ? DIGIT                                                            \
                                : SYMBOL)
#define FOUR_KINDS(c) ASCII_KIND(c), ASCII_KIND((c) + 1), ASCII_KIND((c) + 2), ASCII_KIND((c) + 3)
#define SIXTEEN_KINDS(c)                                                                           \
    FOUR_KINDS(c), FOUR_KINDS((c) + 4), FOUR_KINDS((c) + 8), FOUR_KINDS((c) + 12)

static const uint8_t ascii_kinds[128] = {SIXTEEN_KINDS(0),  SIXTEEN_KINDS(16), SIXTEEN_KINDS(32),
                                         SIXTEEN_KINDS(48), SIXTEEN_KINDS(64), SIXTEEN_KINDS(80),
                                         SIXTEEN_KINDS(96), SIXTEEN_KINDS(112)};

enum encoding { ASCII, UTF8, SHIFT_JIS };

/* One span of a line, on its way through the tokenizer. */
struct source {
    seqdiff_bytes text; /* up to the end of the span */
    bool is_invalid;    /* a byte so far was not UTF-8 */
};

static struct unit rare_unit_at(struct source *source, uint32_t at, enum encoding encoding)
{
    seqdiff_bytes text = source->text;
    if (encoding == SHIFT_JIS && !sd_is_ascii(text.data[at]))
        return (struct unit){IDEOGRAPH, sd_shift_jis_size(text, at)};
    uint32_t size = encoding == SHIFT_JIS ? 1 : sd_grapheme_size(text, at);
    if (sd_is_ascii(text.data[at])) {
        enum kind kind = ascii_kinds[(unsigned char)text.data[at]];
        return (struct unit){kind == BLANK && size > 1 ? SYMBOL : kind, size};
    }
    int32_t code = sd_char_at(text, at).code;
    source->is_invalid |= code == SD_INVALID_CODE;
    enum sd_char_class class = sd_classify(code);
    return (struct unit){class == SD_LETTER      ? LOWER
                         : class == SD_IDEOGRAPH ? IDEOGRAPH
                                                 : SYMBOL,
                         size};
}

/* Most characters are ASCII or common letters with another of those after them, and so are a
 * grapheme each. */
static inline __attribute__((always_inline)) struct unit unit_at(struct source *source, uint32_t at,
                                                                 enum encoding encoding)
{
    seqdiff_bytes text = source->text;
    unsigned char first = (unsigned char)text.data[at];
    if (encoding == ASCII || (first < 0x80 && sd_never_joins_back(text, at + 1)))
        return (struct unit){ascii_kinds[first], 1};
    if (encoding == UTF8) {
        struct sd_char own = sd_char_at(text, at);
        if (sd_is_common_letter(own.code) && sd_never_joins_back(text, at + own.size))
            return (struct unit){
                own.code >= FIRST_HAN && own.code < FIRST_HANGUL ? IDEOGRAPH : LOWER, own.size};
    }
    return rare_unit_at(source, at, encoding);
}

/* Passes over small ASCII letters, eight at a time, since a loop's end would be mispredicted for
 * each word. It may stop early, and leaves the last letter if a combining mark may follow that. */
static inline uint32_t skip_small_letters(seqdiff_bytes text, uint32_t at, enum encoding encoding)
{
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    const uint64_t each = UINT64_C(0x0101010101010101);
    uint64_t word;
    if (at + sizeof(word) >= text.size)
        return at;
    memcpy(&word, text.data + at, sizeof(word));
    uint64_t low = word & each * 0x7f;
    uint64_t others =
        (word | ~(low + each * (0x80 - 'a')) | (low + each * (0x7f - 'z'))) & each * 0x80;
    uint32_t count = others ? (uint32_t)__builtin_ctzll(others) / 8 : 8;
    at += count;
    return encoding == ASCII ? at : at - (count > 0 && !sd_is_ascii(text.data[at]));
#else
    (void)text;
    (void)encoding;
    return at;
#endif
}

/* Whether the capital at `at` starts a part: getValue, HTTPServer, but not toJS or a hash. */
static bool starts_part(seqdiff_bytes text, uint32_t at, enum kind before)
{
    if (at + SHORTEST_PART > text.size || !sd_is_letter(text.data[at + 2]))
        return false;
    if (before == LOWER)
        return sd_is_lower(text.data[at + 1]) ||
               (sd_is_upper(text.data[at + 1]) && sd_is_upper(text.data[at + 2]));
    return sd_is_lower(text.data[at + 1]) && sd_is_lower(text.data[at + 2]);
}

static inline __attribute__((always_inline)) uint32_t word_end(struct source *source,
                                                               uint32_t start, struct unit first,
                                                               enum encoding encoding,
                                                               bool split_names)
{
    seqdiff_bytes text = source->text;
    uint32_t at = skip_small_letters(text, start + first.size, encoding);
    enum kind before = at > start + first.size ? LOWER : first.kind;
    while (at < text.size) {
        struct unit unit = unit_at(source, at, encoding);
        if (unit.kind != LOWER && (unit.kind < (split_names ? LOWER : UNDERSCORE) ||
                                   (unit.kind == UPPER && split_names &&
                                    at - start >= SHORTEST_PART && starts_part(text, at, before))))
            break;
        before = unit.kind;
        at += unit.size;
    }
    return at;
}

/* The quote that is open after the byte at `at`, or 0. An apostrophe opens none. */
static inline char quote_after(char open, seqdiff_bytes text, uint32_t at)
{
    char c = text.data[at];
    if (c != '"' && c != '\'')
        return open;
    char before = (char)(at > 0 ? text.data[at - 1] : ' ');
    if (open)
        return (char)(c == open && before != '\\' ? 0 : open);
    return (char)(c == '\'' && sd_is_alnum(before) ? 0 : c);
}

/* Inlined for each encoding, so that ASCII pays nothing for the others. */
static inline __attribute__((always_inline)) uint32_t
tokenize(struct sd_token *out, struct source *source, uint32_t start, uint32_t row,
         struct sd_token_rules rules, enum encoding encoding)
{
    seqdiff_bytes text = source->text;
    bool split_names = rules.split_names;
    char quote = 0;
    for (uint32_t at = 0; at < start; at++)
        quote = quote_after(quote, text, at);
    uint32_t count = 0;
    enum sd_seam seam = start == 0 ? SD_SEAM_LINE : SD_SEAM_SPACE;
    for (uint32_t at = start; at < text.size;) {
        struct unit unit = unit_at(source, at, encoding);
        if (unit.kind == BLANK && !(rules.keep_tabs && text.data[at] == '\t')) {
            seam = SD_MIN(seam, SD_SEAM_SPACE);
            at++;
            continue;
        }
        bool in_name = unit.kind >= UNDERSCORE;
        bool runs_on = unit.kind >= (split_names ? LOWER : UNDERSCORE);
        uint32_t end = runs_on ? word_end(source, at, unit, encoding, split_names) : at + unit.size;
        seam = SD_MIN(seam, (enum sd_seam)(in_name ? SD_SEAM_IN_WORD : SD_SEAM_SYMBOL));
        out[count++] = (struct sd_token){row,
                                         at,
                                         end,
                                         (uint8_t)seam,
                                         runs_on || unit.kind == IDEOGRAPH,
                                         sd_bracket(text.data[at]),
                                         quote != 0};
        quote = quote_after(quote, text, at);
        /* Most tokens have one space after them or none, which needs no branch. */
        uint32_t last = (uint32_t)text.size - 1;
        uint32_t has_space = (end < last) & (text.data[SD_MIN(end, last)] == ' ') &
                             (encoding == ASCII || sd_is_ascii(text.data[SD_MIN(end + 1, last)]));
        static const uint8_t seams[2][2] = {{SD_SEAM_SYMBOL, SD_SEAM_IN_WORD},
                                            {SD_SEAM_SPACE, SD_SEAM_SPACE}};
        seam = seams[has_space][in_name];
        at = end + has_space;
    }
    return count;
}

uint32_t sd_tokenize(struct sd_token *out, seqdiff_bytes content, seqdiff_span span, uint32_t row,
                     struct sd_token_rules rules)
{
    struct source source = {sd_slice(content, 0, span.end), false};
    if (sd_ascii_size(sd_slice(content, span.start, span.end)) == span.end - span.start)
        return tokenize(out, &source, span.start, row, rules, ASCII);
    uint32_t count = tokenize(out, &source, span.start, row, rules, UTF8);
    bool is_utf8 = !source.is_invalid && span.end - span.start == content.size;
    return !is_utf8 && sd_is_shift_jis(content)
               ? tokenize(out, &source, span.start, row, rules, SHIFT_JIS)
               : count;
}
