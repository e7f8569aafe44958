/* What must hold of the lexer on any text. */
#ifndef TEST_LEXER_PROPERTIES_H
#define TEST_LEXER_PROPERTIES_H

#include "language/language.h"

/* Spans and the gaps between them tile each line, of the whole text and of it as a fragment. The
 * same spans come from lexing only some lines, and from lexing the two texts together. */
void require_lexer_properties(const struct sd_language *language, const seqdiff_bytes texts[2]);

#endif
