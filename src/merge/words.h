/* The units of a word merge. Unlike the tokens of a highlight they are never parts of a name, and
 * a number, version, date or operator is one word. */
#ifndef SD_WORDS_H
#define SD_WORDS_H

#include "base/common.h"

enum sd_word_kind { SD_NAME, SD_NUMBER, SD_OPERATOR, SD_PUNCTUATION };

struct sd_word {
    seqdiff_bytes text;
    enum sd_word_kind kind;
};

/* Takes the next word, and the white space before it, off the front of `rest`. */
bool sd_next_word(struct sd_word *out, seqdiff_bytes *rest);

uint32_t sd_count_words(seqdiff_bytes text);

/* Takes the next run of letters, digits and underscores, which may be part of a word. */
bool sd_next_name(seqdiff_bytes *out, seqdiff_bytes *rest);
bool sd_has_name(seqdiff_bytes text);

/* Takes the next line that is not blank, without the white space around it. */
bool sd_next_solid_line(seqdiff_bytes *out, seqdiff_bytes *rest);

/* 1 for an opening bracket, -1 for a closing one, else 0. */
static inline int sd_bracket_step(char c)
{
    return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
}

#endif
