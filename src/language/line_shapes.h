/* What a line shows by itself, without the lexer's look at the lines above. A `line` has no line
 * end, and a `code` has no white space at either end. */
#ifndef SD_LINE_SHAPES_H
#define SD_LINE_SHAPES_H

#include "language/lexer.h"

/* Whether every line tells its own comments and strings, as in a gettext catalogue. Those are huge,
 * so it pays not to lex them. */
static inline bool sd_lines_stand_alone(const struct sd_language *language)
{
    return sd_language_is(language, SD_FILE_GETTEXT);
}

/* For such a language: whether a byte is in a comment, in a string, or plain. */
enum sd_syntax_kind sd_kind_in_lone_line(seqdiff_bytes line, uint32_t at);

/* @Test, [Test] or #[test]. */
bool sd_starts_annotation(seqdiff_bytes code);

/* For code that the lexer calls an annotation: whether its line end ends it, as with #define. */
bool sd_is_directive(seqdiff_bytes code);

/* Whether its last word may take a value, but ends the statement if none is on its line. */
bool sd_ends_in_bare_return(seqdiff_bytes code);

#endif
