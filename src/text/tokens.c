#include "text/tokens.h"

#include "text/encoding.h"
#include "text/token_rules.h"
#include "text/unicode.h"

enum { FIRST_HAN = 0x4e00, FIRST_HANGUL = 0xac00 };

enum kind { BLANK, SYMBOL, IDEOGRAPH, UNDERSCORE, LOWER, UPPER, DIGIT };

struct unit {
    enum kind kind;
    uint32_t size;
};

static enum kind ascii_kind(char c)
{
    return sd_is_lower(c)   ? LOWER
           : sd_is_upper(c) ? UPPER
           : sd_is_digit(c) ? DIGIT
           : sd_is_blank(c) ? BLANK
           : c == '_'       ? UNDERSCORE
                            : SYMBOL;
}

/* One span of a line, on its way through the tokenizer. */
struct reading {
    seqdiff_bytes text; /* up to the end of the span */
    bool is_shift_jis;  /* else it is read as UTF-8 */
    bool is_invalid;    /* a byte so far was not UTF-8 */
};

static struct unit rare_unit_at(struct reading *reading, uint32_t at)
{
    seqdiff_bytes text = reading->text;
    if (reading->is_shift_jis && !sd_is_ascii(text.data[at]))
        return (struct unit){IDEOGRAPH, sd_shift_jis_size(text, at)};
    uint32_t size = reading->is_shift_jis ? 1 : sd_grapheme_size(text, at);
    if (sd_is_ascii(text.data[at])) {
        enum kind kind = ascii_kind(text.data[at]);
        return (struct unit){kind == BLANK && size > 1 ? SYMBOL : kind, size};
    }
    int32_t code = sd_char_at(text, at).code;
    reading->is_invalid |= code == SD_INVALID_CODE;
    enum sd_char_class class = sd_classify(code);
    return (struct unit){class == SD_LETTER      ? LOWER
                         : class == SD_IDEOGRAPH ? IDEOGRAPH
                                                 : SYMBOL,
                         size};
}

/* Most characters are ASCII or common letters with another of those after them, and so are a
 * grapheme each. */
static inline struct unit unit_at(struct reading *reading, uint32_t at)
{
    seqdiff_bytes text = reading->text;
    if (sd_is_ascii(text.data[at]) && sd_never_joins_back(text, at + 1))
        return (struct unit){ascii_kind(text.data[at]), 1};
    if (!reading->is_shift_jis) {
        struct sd_char own = sd_char_at(text, at);
        if (sd_is_common_letter(own.code) && sd_never_joins_back(text, at + own.size))
            return (struct unit){
                own.code >= FIRST_HAN && own.code < FIRST_HANGUL ? IDEOGRAPH : LOWER, own.size};
    }
    return rare_unit_at(reading, at);
}

static uint32_t word_end(struct reading *reading, uint32_t start, struct unit first,
                         bool split_names)
{
    uint32_t at = start + first.size;
    for (enum kind before = first.kind; at < reading->text.size;) {
        struct unit unit = unit_at(reading, at);
        if (unit.kind < (split_names ? LOWER : UNDERSCORE) ||
            (unit.kind == UPPER && split_names &&
             sd_starts_part(reading->text, start, at, before == LOWER)))
            break;
        before = unit.kind;
        at += unit.size;
    }
    return at;
}

static uint32_t tokenize(struct sd_token *out, struct reading *reading,
                         const struct sd_token_source *source)
{
    seqdiff_bytes text = source->text;
    bool split_names = source->rules.split_names;
    char quote = source->quote;
    uint32_t count = 0;
    enum sd_seam seam = source->start == 0 ? SD_SEAM_LINE : SD_SEAM_SPACE;
    for (uint32_t at = source->start; at < text.size;) {
        struct unit unit = unit_at(reading, at);
        if (unit.kind == BLANK && !(source->rules.keep_tabs && text.data[at] == '\t')) {
            seam = SD_MIN(seam, SD_SEAM_SPACE);
            at++;
            continue;
        }
        bool runs_on = unit.kind >= (split_names ? LOWER : UNDERSCORE);
        uint32_t end = runs_on ? word_end(reading, at, unit, split_names) : at + unit.size;
        enum sd_seam own_seam = unit.kind >= UNDERSCORE ? SD_SEAM_IN_WORD : SD_SEAM_SYMBOL;
        out[count++] = (struct sd_token){source->row,
                                         at,
                                         end,
                                         (uint8_t)SD_MIN(seam, own_seam),
                                         runs_on || unit.kind == IDEOGRAPH,
                                         sd_bracket(text.data[at]),
                                         quote != 0};
        quote = sd_quote_after(quote, text, at);
        seam = own_seam;
        at = end;
    }
    return count;
}

uint32_t sd_tokenize_as_utf8(struct sd_token *out, const struct sd_token_source *source,
                             bool *is_utf8)
{
    struct reading reading = {.text = source->text};
    uint32_t count = tokenize(out, &reading, source);
    *is_utf8 &= !reading.is_invalid;
    return count;
}

static char quote_at_end(seqdiff_bytes text)
{
    char quote = 0;
    for (uint32_t at = 0; at < text.size; at++)
        quote = sd_quote_after(quote, text, at);
    return quote;
}

uint32_t sd_tokenize(struct sd_token *out, seqdiff_bytes content, seqdiff_span span, uint32_t row,
                     struct sd_token_rules rules)
{
    struct sd_token_source source = {sd_slice(content, 0, span.end), span.start, row,
                                     quote_at_end(sd_slice(content, 0, span.start)), rules};
    seqdiff_bytes own = sd_slice(content, span.start, span.end);
    bool is_utf8 = own.size == content.size; /* of the whole line, as far as is known */
    uint32_t count = rules.keep_tabs ? SD_NONE : sd_tokenize_quickly(out, &source);
    if (count == SD_NONE)
        count = sd_tokenize_as_utf8(out, &source, &is_utf8);
    if (is_utf8 || sd_ascii_size(own) == own.size || !sd_is_shift_jis(content))
        return count;
    return tokenize(out, &(struct reading){.text = source.text, .is_shift_jis = true}, &source);
}
