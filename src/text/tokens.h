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

struct sd_token {
    uint32_t row;
    uint32_t start, end; /* bytes in the row */
    uint8_t seam;        /* enum sd_seam */
    bool is_word;        /* holds a letter or a digit */
    int8_t bracket;      /* as sd_bracket gives it */
};

/* Writes the tokens in a span of one line's content, at most one for each byte, and returns how
 * many. The span starts the line or starts at a blank. With `split_names`, camelCase and
 * snake_case names come apart. */
uint32_t sd_tokenize(struct sd_token *out, seqdiff_bytes content, seqdiff_span span, uint32_t row,
                     bool split_names);

#endif
