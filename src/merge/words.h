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

/* How often `word` stands in the text as a whole word, counting no further than `most`. */
uint32_t sd_count_word(seqdiff_bytes text, seqdiff_bytes word, uint32_t most);

#endif
