/* The units of a word merge. Unlike the tokens of a highlight they are never parts of a name, and
 * a number, version, date or operator is one word. */
#ifndef SD_WORD_SPLIT_H
#define SD_WORD_SPLIT_H

#include "language/language.h"

enum sd_word_kind { SD_NAME, SD_NUMBER, SD_OPERATOR, SD_PUNCTUATION };

struct sd_word {
    seqdiff_bytes text;
    enum sd_word_kind kind;
};

/* Gives the next word of `rest`, and leaves there what follows it. */
bool sd_next_word(struct sd_word *out, seqdiff_bytes *rest);

uint32_t sd_count_words(seqdiff_bytes text);

/* Gives the next run of letters, digits and underscores, which may be part of a word. */
bool sd_next_name(seqdiff_bytes *out, seqdiff_bytes *rest);
bool sd_has_name(seqdiff_bytes text);

/* Gives the next line that is not blank, without the white space around it. */
bool sd_next_solid_line(seqdiff_bytes *out, seqdiff_bytes *rest);

/* Where the first comment opens in a piece of a line, or its size. */
size_t sd_find_comment(const struct sd_language *language, seqdiff_bytes text);

#endif
