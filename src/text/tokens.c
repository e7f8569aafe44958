#include "text/tokens.h"

#include "text/encoding.h"
#include "text/unicode.h"

/* A shorter piece, such as the "is" of isEmpty, would be a scrap if it were left unmarked. */
enum { SHORTEST_PART = 3 };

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

static struct unit wide_unit_at(seqdiff_bytes text, uint32_t at, enum encoding encoding)
{
    if (encoding == SHIFT_JIS && !sd_is_ascii(text.data[at]))
        return (struct unit){IDEOGRAPH, sd_shift_jis_size(text, at)};
    uint32_t size = encoding == SHIFT_JIS ? 1 : sd_grapheme_size(text, at);
    if (sd_is_ascii(text.data[at])) {
        enum kind kind = ascii_kinds[(unsigned char)text.data[at]];
        return (struct unit){kind == BLANK && size > 1 ? SYMBOL : kind, size};
    }
    enum sd_char_class class = sd_classify(sd_char_at(text, at).code);
    return (struct unit){class == SD_LETTER      ? LOWER
                         : class == SD_IDEOGRAPH ? IDEOGRAPH
                                                 : SYMBOL,
                         size};
}

static inline struct unit unit_at(seqdiff_bytes text, uint32_t at, enum encoding encoding)
{
    if (encoding == ASCII)
        return (struct unit){ascii_kinds[(unsigned char)text.data[at]], 1};
    return wide_unit_at(text, at, encoding);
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

static inline uint32_t word_end(seqdiff_bytes text, uint32_t start, enum encoding encoding,
                                bool split_names)
{
    enum kind before = LOWER;
    uint32_t at = start;
    while (at < text.size) {
        struct unit unit = unit_at(text, at, encoding);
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
tokenize(struct sd_token *out, seqdiff_bytes text, uint32_t start, uint32_t row,
         struct sd_token_rules rules, enum encoding encoding)
{
    bool split_names = rules.split_names;
    char quote = 0;
    for (uint32_t at = 0; at < start; at++)
        quote = quote_after(quote, text, at);
    uint32_t count = 0;
    enum sd_seam seam = start == 0 ? SD_SEAM_LINE : SD_SEAM_SPACE;
    for (uint32_t at = start; at < text.size;) {
        struct unit unit = unit_at(text, at, encoding);
        if (unit.kind == BLANK && !(rules.keep_tabs && text.data[at] == '\t')) {
            seam = SD_MIN(seam, SD_SEAM_SPACE);
            at++;
            continue;
        }
        bool in_name = unit.kind >= UNDERSCORE;
        bool runs_on = unit.kind >= (split_names ? LOWER : UNDERSCORE);
        uint32_t end = runs_on ? word_end(text, at, encoding, split_names) : at + unit.size;
        if (!in_name)
            seam = SD_MIN(seam, SD_SEAM_SYMBOL);
        out[count++] = (struct sd_token){row,
                                         at,
                                         end,
                                         (uint8_t)seam,
                                         runs_on || unit.kind == IDEOGRAPH,
                                         sd_bracket(text.data[at]),
                                         quote != 0};
        quote = quote_after(quote, text, at);
        seam = in_name ? SD_SEAM_IN_WORD : SD_SEAM_SYMBOL;
        at = end;
    }
    return count;
}

uint32_t sd_tokenize(struct sd_token *out, seqdiff_bytes content, seqdiff_span span, uint32_t row,
                     struct sd_token_rules rules)
{
    seqdiff_bytes text = sd_slice(content, 0, span.end);
    if (sd_ascii_size(sd_slice(text, span.start, span.end)) == span.end - span.start)
        return tokenize(out, text, span.start, row, rules, ASCII);
    return tokenize(out, text, span.start, row, rules, sd_is_shift_jis(content) ? SHIFT_JIS : UTF8);
}
