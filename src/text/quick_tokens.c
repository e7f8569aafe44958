/* Splits a line with a bit for each byte, 64 bytes at a time. A loop over the bytes would have to
 * guess where each token ends, and guess wrong about once for each.
 *
 *     text      n = getValue(x);
 *     solid     1010111111111111
 *     words     1000111111110100
 *     firsts    1010100100001111     the V is added by the rule for names
 *     lasts     1010001000011111
 *
 * The nth bit of `firsts` and the nth of `lasts` are the ends of the nth token. */
#include "base/vector.h"
#include "text/token_rules.h"

enum { WINDOW = 64 };

struct classes {
    uint64_t solid, in_name, underscores, small, capitals, quotes;
    uint64_t leads, followers; /* the two bytes of a usual letter beyond ASCII */
    uint64_t others;           /* any further byte beyond ASCII */
};

/* U+00C0 to U+027F and U+0400 to U+047F are letters that join nothing, apart from × and ÷. */
static void add_wide_letters(struct classes *out, const char *window, uint32_t at)
{
    sd_vector bytes = sd_vector_at(window + at);
    sd_vector is_operator =
        sd_are(bytes, 0xc3) & sd_are(sd_vector_at(window + at + 1) | 0x20, 0xb7);
    sd_vector leads =
        (sd_are_between(bytes, 0xc3, 0xc9) | sd_are_between(bytes, 0xd0, 0xd1)) & ~is_operator;
    out->leads |= (uint64_t)sd_bits(leads) << at;
    out->followers |= (uint64_t)sd_bits(sd_are_between(bytes, 0x80, 0xbf)) << at;
    out->others |= (uint64_t)sd_bits(sd_are_between(bytes, 0xc0, 0xff) & ~leads) << at;
}

static struct classes classify(seqdiff_bytes text)
{
    char window[WINDOW + SD_VECTOR_SIZE];
    memset(window, ' ', sizeof(window));
    memcpy(window, text.data, text.size);
    struct classes found = {0};
    for (uint32_t at = 0; at < text.size; at += SD_VECTOR_SIZE) {
        sd_vector bytes = sd_vector_at(window + at);
        sd_vector wide = sd_are_between(bytes, 0x80, 0xff);
        sd_vector small = sd_are_between(bytes, 'a', 'z') | wide;
        sd_vector capitals = sd_are_between(bytes, 'A', 'Z');
        sd_vector underscores = sd_are(bytes, '_');
        found.solid |= (uint64_t)sd_bits(~(sd_are(bytes, ' ') | sd_are(bytes, '\t'))) << at;
        found.in_name |=
            (uint64_t)sd_bits(small | capitals | underscores | sd_are_between(bytes, '0', '9'))
            << at;
        found.underscores |= (uint64_t)sd_bits(underscores) << at;
        found.small |= (uint64_t)sd_bits(small) << at;
        found.capitals |= (uint64_t)sd_bits(capitals) << at;
        found.quotes |= (uint64_t)sd_bits(sd_are(bytes, '"') | sd_are(bytes, '\'')) << at;
        if (sd_bits(wide))
            add_wide_letters(&found, window, at);
    }
    return found;
}

static uint32_t lowest(uint64_t bits)
{
    return (uint32_t)__builtin_ctzll(bits);
}

static uint32_t highest(uint64_t bits)
{
    return WINDOW - 1 - (uint32_t)__builtin_clzll(bits);
}

static uint64_t below(uint32_t bit)
{
    return (UINT64_C(1) << bit) - 1;
}

/* The capitals that start a part within a word. Only one beside a small letter can. */
static uint64_t find_parts(const struct classes *classes, uint64_t firsts, seqdiff_bytes text,
                           uint32_t offset)
{
    uint64_t parts = 0;
    for (uint64_t left = classes->capitals & ~firsts & (classes->small << 1 | classes->small >> 1);
         left; left &= left - 1) {
        uint32_t bit = lowest(left);
        if (sd_starts_part(text, offset + highest((firsts | parts) & below(bit)), offset + bit,
                           classes->small >> (bit - 1) & 1))
            parts |= UINT64_C(1) << bit;
    }
    return parts;
}

/* The bytes that have a quote open before them. Leaves in `open` the one that is open at the end.
 */
static uint64_t find_quoted(char *open, uint64_t quotes, seqdiff_bytes text, uint32_t offset)
{
    uint64_t quoted = *open ? UINT64_MAX : 0;
    for (; quotes; quotes &= quotes - 1) {
        char before = *open;
        *open = sd_quote_after(before, text, offset + lowest(quotes));
        quoted ^= *open != before ? ~below(lowest(quotes)) << 1 : 0;
    }
    return quoted;
}

static enum sd_seam seam_before(const struct classes *classes, uint32_t bit)
{
    uint64_t touching = classes->solid << 1;
    uint64_t in_word = classes->in_name & classes->in_name << 1;
    return (enum sd_seam)(SD_SEAM_SPACE + (touching >> bit & 1) + (in_word >> bit & 1));
}

uint32_t sd_tokenize_quickly(struct sd_token *out, const struct sd_token_source *source)
{
    seqdiff_bytes text = source->text;
    struct sd_token *next = out;
    char quote = source->quote;
    enum sd_seam first_seam = source->start == 0 ? SD_SEAM_LINE : SD_SEAM_SPACE;
    for (uint32_t at = source->start, row = source->row; at < text.size;) {
        uint32_t size = SD_MIN((uint32_t)text.size - at, WINDOW);
        struct classes classes = classify(sd_bytes(text.data + at, size));
        if (classes.others || classes.leads << 1 != classes.followers)
            return SD_NONE;
        uint64_t words = classes.in_name & ~(source->rules.split_names ? classes.underscores : 0);
        uint64_t firsts = classes.solid & ~(words & words << 1);
        uint64_t parts = source->rules.split_names ? find_parts(&classes, firsts, text, at) : 0;
        uint64_t lasts = (classes.solid & ~(words & words >> 1)) | parts >> 1;
        firsts |= parts;
        /* The last token of a full window may go on, so the next window starts with it. */
        if (size == WINDOW && firsts) {
            size = highest(firsts);
            if (size == 0)
                return SD_NONE;
            firsts &= below(size);
            classes.quotes &= below(size);
        }
        uint64_t quoted = find_quoted(&quote, classes.quotes, text, at);
        struct sd_token *first = next;
        for (; firsts; firsts &= firsts - 1, lasts &= lasts - 1) {
            uint32_t bit = lowest(firsts);
            *next++ = (struct sd_token){row,
                                        at + bit,
                                        at + lowest(lasts) + 1,
                                        (uint8_t)seam_before(&classes, bit),
                                        words >> bit & 1,
                                        sd_bracket(text.data[at + bit]),
                                        quoted >> bit & 1};
        }
        if (next > first) {
            first->seam = (uint8_t)first_seam;
            first_seam = size < WINDOW ? seam_before(&classes, size) : SD_SEAM_SPACE;
        }
        at += size;
    }
    return (uint32_t)(next - out);
}
