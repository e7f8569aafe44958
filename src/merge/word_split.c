#include "merge/word_split.h"

#include "text/lines.h"

/* Every byte above ASCII counts as a letter, so no character of any encoding is split. */
static bool is_in_name(char c)
{
    return sd_is_alnum(c) || c == '_' || !sd_is_ascii(c);
}

static bool is_in_operator(char c)
{
    return sd_is_one_of(c, "<>=!&|+-*/%^~?");
}

static bool continues_name(seqdiff_bytes text, size_t at, bool has_digit)
{
    char c = text.data[at];
    /* The second byte of a character in Shift-JIS may be any of these. */
    if (is_in_name(c) || (!sd_is_ascii(text.data[at - 1]) && sd_is_one_of(c, "@[\\]^`{|}~")))
        return true;
    if (at + 1 == text.size || !is_in_name(text.data[at + 1]))
        return false;
    /* 1.4.7-rc2, 2024-01-31, 12:30 and 1,000; well-known and don't. */
    if (has_digit)
        return sd_is_one_of(c, ".-+:/") ||
               (c == ',' && sd_is_digit(text.data[at - 1]) && sd_is_digit(text.data[at + 1]));
    return c == '-' || c == '\'';
}

bool sd_next_word(struct sd_word *out, seqdiff_bytes *rest)
{
    while (rest->size > 0 && sd_is_space(rest->data[0]))
        *rest = sd_slice(*rest, 1, rest->size);
    if (rest->size == 0)
        return false;
    char first = rest->data[0];
    size_t size = 1;
    if (is_in_name(first)) {
        bool has_digit = sd_is_digit(first);
        for (; size < rest->size && continues_name(*rest, size, has_digit); size++)
            has_digit |= sd_is_digit(rest->data[size]);
        out->kind = sd_is_digit(first) ? SD_NUMBER : SD_NAME;
    } else if (is_in_operator(first)) {
        while (size < rest->size && is_in_operator(rest->data[size]))
            size++;
        out->kind = SD_OPERATOR;
    } else {
        size += first == '\\' && rest->size > 1 && sd_is_one_of(rest->data[1], "\\\"'");
        out->kind = SD_PUNCTUATION;
    }
    out->text = sd_slice(*rest, 0, size);
    *rest = sd_slice(*rest, size, rest->size);
    return true;
}

bool sd_next_name(seqdiff_bytes *out, seqdiff_bytes *rest)
{
    size_t start = 0;
    while (start < rest->size && !is_in_name(rest->data[start]))
        start++;
    size_t end = start;
    while (end < rest->size && is_in_name(rest->data[end]))
        end++;
    *out = sd_slice(*rest, start, end);
    *rest = sd_slice(*rest, end, rest->size);
    return start < end;
}

uint32_t sd_count_words(seqdiff_bytes text)
{
    uint32_t count = 0;
    for (struct sd_word word; sd_next_word(&word, &text);)
        count++;
    return count;
}

bool sd_has_name(seqdiff_bytes text)
{
    seqdiff_bytes name;
    return sd_next_name(&name, &text);
}

bool sd_next_solid_line(seqdiff_bytes *out, seqdiff_bytes *rest)
{
    while (sd_next_field(out, rest, '\n'))
        if ((*out = sd_trim(*out)).size > 0)
            return true;
    return false;
}

size_t sd_find_comment(const struct sd_language *language, seqdiff_bytes text)
{
    for (size_t at = 0; at < text.size; at++) {
        /* Within a line a star multiplies, and a single sign needs a blank before it. */
        if (is_in_name(text.data[at]) || sd_is_space(text.data[at]) || text.data[at] == '*')
            continue;
        size_t size = sd_comment_opener_size(language, sd_rest(text, at));
        if (size > 1 || (size == 1 && (at == 0 || sd_is_space(text.data[at - 1]))))
            return at;
    }
    return text.size;
}
