/* Where the strings and comments of a line are. */
#include "review/scan.h"

#include "text/unicode.h"

/* Prose and data may hold code of any language, and so may a file whose language is unknown. Each
 * of their lines is lexed alone as this one, which has only the usual quotes and C's comments. */
#define COMMON_LANGUAGE "dart"

/* Hebrew abbreviations and English contractions have a quote inside the word. */
static bool is_quote_in_word(seqdiff_bytes text, size_t at)
{
    return sd_is_one_of(text.data[at], "\"'") && at > 0 && at + 1 < text.size &&
           sd_classify(sd_char_before(text, at).code) == SD_LETTER &&
           sd_classify(sd_char_at(text, at + 1).code) == SD_LETTER;
}

static seqdiff_status lex_alone(struct sd_line_syntax *out, struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_line(&scan->lines, line);
    char *copy = SD_ALLOC(scan->arena, char, text.size);
    if (!copy)
        return SEQDIFF_NO_MEMORY;
    for (size_t at = 0; at < text.size; at++)
        copy[at] = (char)(is_quote_in_word(text, at) ? '_' : text.data[at]);
    struct sd_lines alone = {copy, (uint32_t[]){0, (uint32_t)text.size}, 1};
    struct sd_syntax syntax;
    SD_TRY(sd_lex(&syntax,
                  &(struct sd_lexer){scan->arena, sd_language_named(sd_string(COMMON_LANGUAGE)),
                                     SD_WITH_WORDS, NULL},
                  &alone, (struct sd_range){0, 1}));
    *out = sd_syntax_of_line(&syntax, 0);
    return SEQDIFF_OK;
}

static seqdiff_status lex_line(struct sd_line_syntax *out, struct sd_scan *scan, uint32_t line)
{
    if (!sd_language_is(scan->language, SD_FILE_CODE))
        return lex_alone(out, scan, line);
    if (!scan->syntax.lines)
        SD_TRY(sd_lex(&scan->syntax,
                      &(struct sd_lexer){scan->arena, scan->language, SD_WITH_WORDS, NULL},
                      &scan->lines, (struct sd_range){0, scan->lines.count}));
    *out = sd_syntax_of_line(&scan->syntax, line);
    /* An unclosed string would hide everything after it. */
    return scan->syntax.unsure ? lex_alone(out, scan, line) : SEQDIFF_OK;
}

/* The code in "sum: ${add(a, 1)}!" has spans of its own, which touch those of the string. So a
 * string runs to the last quoted span that it reaches without a gap. */
seqdiff_status sd_find_literals(struct sd_literals *out, struct sd_scan *scan, uint32_t line)
{
    struct sd_line_syntax syntax;
    SD_TRY(lex_line(&syntax, scan, line));
    *out = (struct sd_literals){SD_ALLOC(scan->arena, struct sd_literal, syntax.count), 0};
    if (!out->items)
        return SEQDIFF_NO_MEMORY;
    struct sd_literal *string = NULL;
    for (uint32_t at = 0; at < syntax.count; at++) {
        const struct sd_syntax_span *span = &syntax.spans[at];
        bool is_comment = span->kind == SD_SYNTAX_COMMENT;
        if (is_comment || (at > 0 && span[-1].end < span->start))
            string = NULL;
        if (!is_comment && span->kind != SD_SYNTAX_STRING && span->kind != SD_SYNTAX_KEY)
            continue;
        struct sd_literal *literal = string ? string : &out->items[out->count++];
        *literal = (struct sd_literal){string ? string->start : span->start, span->end, is_comment};
        string = is_comment ? NULL : literal;
    }
    return SEQDIFF_OK;
}
