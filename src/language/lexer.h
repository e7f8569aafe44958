/* Tells comments, strings, keywords and the like from the rest of a text. It never fails on any
 * text, and takes linear time. */
#ifndef SD_LEXER_H
#define SD_LEXER_H

#include "language/language.h"
#include "text/lines.h"

/* How many strings, interpolations and JSX elements may be open at once. Deeper ones are read as
 * part of the innermost, and make the result unsure. */
enum { SD_DEEPEST_SYNTAX = 64 };

enum sd_syntax_kind {
    SD_SYNTAX_PLAIN, /* what lies between spans; no span has this kind */
    SD_SYNTAX_COMMENT,
    SD_SYNTAX_STRING, /* with its quotes; also characters, regular expressions, here-documents */
    SD_SYNTAX_NUMBER,
    SD_SYNTAX_KEYWORD,
    SD_SYNTAX_TYPE,
    SD_SYNTAX_FUNCTION,
    SD_SYNTAX_CONSTANT,      /* true, nil, :symbol */
    SD_SYNTAX_VARIABLE,      /* $name */
    SD_SYNTAX_ANNOTATION,    /* @Override, #include */
    SD_SYNTAX_KEY,           /* of a mapping, with any quotes; the name of an attribute */
    SD_SYNTAX_TAG,           /* the name in <name> */
    SD_SYNTAX_HEADING,       /* # Title, [section] */
    SD_SYNTAX_INTERPOLATION, /* code inside a string that is of no other kind */
    SD_SYNTAX_KINDS
};

/* Bytes of one line, without its line end. A line's spans are in order, are not empty and do not
 * overlap. Spans cover all of a string, the code in it too, so the brackets and commas that give
 * a text its structure are just those between spans:
 *
 *     log(`sum: ${add(a, 1)}`);     f function, s string, i interpolation, n number
 *     fff ssssssssfffiiiiniss
 */
struct sd_syntax_span {
    uint32_t start, end;
    uint8_t kind; /* enum sd_syntax_kind */
};

struct sd_line_syntax {
    const struct sd_syntax_span *spans;
    uint32_t count;
    /* What the line break before this line is part of: SD_SYNTAX_COMMENT, SD_SYNTAX_STRING or,
     * between tokens, SD_SYNTAX_PLAIN. */
    uint8_t starts_in;
};

/* A zeroed one has no spans for any line. */
struct sd_syntax {
    const struct sd_line_syntax *lines; /* those of `range` */
    struct sd_range range;
    /* The last line of the text was lexed and left a comment or string open, or nesting went
     * past the limit. The text is broken, or we misread it. */
    bool unsure;
};

static inline struct sd_line_syntax sd_syntax_of_line(const struct sd_syntax *syntax, uint32_t line)
{
    if (!syntax->lines || line < syntax->range.start || line >= syntax->range.end)
        return (struct sd_line_syntax){0};
    return syntax->lines[line - syntax->range.start];
}

/* The kind of one byte of a line. */
enum sd_syntax_kind sd_syntax_kind_at(struct sd_line_syntax line, uint32_t at);

/* "comment", "string" and so on, as JSON gives them. */
const char *sd_syntax_kind_name(enum sd_syntax_kind kind);

/* Words are half of the work, and have no part in what is a comment, a string, a key or code. */
enum sd_detail {
    SD_NOT_LEXED,
    SD_WITHOUT_WORDS, /* keywords, numbers and names may be left plain */
    SD_WITH_WORDS
};

/* What to lex with. Its results and its tables are in the arena, and the tables serve any number of
 * texts. */
struct sd_lexer {
    struct sd_arena *arena;
    const struct sd_language *language;
    enum sd_detail detail;
    struct sd_lexer_tables *tables; /* starts as NULL */
};

/* Lexes the `wanted` lines of a whole text; the range may reach past its end. Lines above are
 * only skimmed for comments and strings, and lines below are not read. With no language there
 * are no spans. These functions fail only when memory runs out. */
seqdiff_status sd_lex(struct sd_syntax *out, struct sd_lexer *lexer, const struct sd_lines *lines,
                      struct sd_range wanted);

struct sd_wanted_lines {
    const struct sd_range *ranges; /* in order */
    uint32_t count;
};

/* Lines that both versions of a text are thought to have. A wrong one only costs time. */
struct sd_shared_lines {
    uint32_t start[2], count;
};

struct sd_versions {
    const struct sd_lines *lines; /* the old and the new */
    struct sd_wanted_lines wanted[2];
    const struct sd_shared_lines *shared; /* in order on both sides */
    uint32_t shared_count;
};

/* The same for several ranges, such as the hunks, of two versions of a text. Shared lines are
 * mostly read once. The lines between the ranges are skimmed, and get no spans. */
seqdiff_status sd_lex_versions(struct sd_syntax out[2], struct sd_lexer *lexer,
                               const struct sd_versions *versions);

/* Lexes lines from somewhere inside a text, such as one side of a hunk. It guesses from these
 * lines alone whether they start inside a comment or string. */
seqdiff_status sd_lex_fragment(struct sd_syntax *out, struct sd_lexer *lexer,
                               const struct sd_lines *lines);

#endif
