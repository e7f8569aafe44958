/* Splits lines into what a highlight may cover: parts of words, and single graphemes that are
 * not letters. Spaces and tabs lie between tokens and belong to none. */
#ifndef SD_TOKENS_H
#define SD_TOKENS_H

#include "base/arena.h"

/* What separates a token from the one before, from the clearest break to the faintest. */
enum sd_seam { SD_SEAM_LINE, SD_SEAM_SPACE, SD_SEAM_SYMBOL, SD_SEAM_IN_WORD };

/* 1 for an opening bracket, -1 for a closing one, else 0. */
static inline int8_t sd_bracket(char c)
{
    static const int8_t steps[256] = {
        ['('] = 1, ['['] = 1, ['{'] = 1, [')'] = -1, [']'] = -1, ['}'] = -1};
    return steps[(unsigned char)c];
}

/* Letters and digits, taking any character beyond ASCII for one. */
static inline uint32_t sd_count_letters(seqdiff_bytes text)
{
    uint32_t count = 0;
    for (size_t at = 0; at < text.size; at++)
        count += sd_is_alnum(text.data[at]) || (unsigned char)text.data[at] >= 0xc0;
    return count;
}

struct sd_token {
    uint32_t row;
    uint32_t start, end; /* bytes in the row */
    uint8_t seam;        /* enum sd_seam */
    bool is_word;        /* holds a letter or a digit */
    int8_t bracket;      /* as sd_bracket gives it */
    bool in_quotes;      /* a quote is open before it, as far as its own line tells */
};

struct sd_token_rules {
    bool split_names; /* camelCase and snake_case names come apart */
    bool keep_tabs;   /* a tab is a token, as between the cells of a table */
};

/* Writes the tokens in a span of one line's content, at most one for each byte, and returns how
 * many. The span starts the line or starts at a blank. */
uint32_t sd_tokenize(struct sd_token *out, seqdiff_bytes content, seqdiff_span span, uint32_t row,
                     struct sd_token_rules rules);

#endif
