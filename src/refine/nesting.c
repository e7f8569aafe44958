/* Reads indents as Python does, with a stack of the widths that are open. Both of these give the
 * depths 0, 1, 2, 1, so going from one to the other changes no meaning:
 *
 *     if a:            if a:
 *       if b:              if b:
 *         c()                  c()
 *       d()                d()
 */
#include "refine/nesting.h"

#include "text/tokens.h"

enum {
    MOST_LEVELS = 128, /* Python itself allows 100 */
    /* Added to the depth of a line that falls between two open widths. */
    ASKEW = MOST_LEVELS,
    /* What encloses an excerpt is unknown, so there the outermost width counts as it stands. */
    DEPTH_OF_OUTER_COLUMN = 4 * MOST_LEVELS,
};

struct reader {
    const struct sd_language *language;
    uint32_t widths[MOST_LEVELS];
    uint32_t levels;
    uint64_t brackets; /* a bit for each open one, innermost lowest: whether lines run on in it */
    bool after_backslash, after_colon, in_docstring;
};

static uint32_t enter_level(struct reader *reader, uint32_t width)
{
    bool has_left = false;
    for (; reader->levels > 0 && reader->widths[reader->levels - 1] > width; reader->levels--)
        has_left = true;
    bool is_new = reader->levels == 0 || reader->widths[reader->levels - 1] < width;
    if (is_new && reader->levels < MOST_LEVELS)
        reader->widths[reader->levels++] = width;
    uint32_t depth = DEPTH_OF_OUTER_COLUMN * reader->widths[0] + reader->levels;
    return is_new && has_left && reader->levels > 1 ? depth + ASKEW : depth;
}

/* The dash of a YAML item may stand level with its key and still be inside it, so widths are
 * doubled and a dash gets the odd one between. What follows the dash opens a level too. */
static uint32_t enter_line(struct reader *reader, seqdiff_bytes line)
{
    uint32_t width = 2 * sd_indent_width(line);
    seqdiff_bytes text = sd_rest(line, sd_indent_size(line));
    if (!sd_language_is(reader->language, SD_FILE_DATA) || !sd_starts_with(text, "- "))
        return enter_level(reader, width);
    uint32_t depth = enter_level(reader, width + 1);
    enter_level(reader, width + 2 * (1 + (uint32_t)sd_indent_size(sd_rest(text, 1))));
    return depth;
}

/* Braces hold statements, except in a language that has indents for that. */
static void count_brackets(struct reader *reader, seqdiff_bytes line, struct sd_line_syntax syntax)
{
    bool braces_run_on = sd_language_has(reader->language, SD_INDENT_MATTERS);
    for (uint32_t span = 0, at = 0; span <= syntax.count; span++) {
        for (size_t end = span < syntax.count ? syntax.spans[span].start : line.size; at < end;
             at++) {
            if (sd_bracket(line.data[at]) > 0)
                reader->brackets = reader->brackets << 1 | (line.data[at] != '{' || braces_run_on);
            else if (sd_bracket(line.data[at]) < 0)
                reader->brackets >>= 1;
        }
        at = span < syntax.count ? syntax.spans[span].end : at;
    }
}

/* For a line that starts a statement. */
static bool starts_docstring(const struct reader *reader, seqdiff_bytes line, uint32_t indent)
{
    seqdiff_bytes text = sd_rest(line, indent);
    text = sd_rest(text, sd_starts_with(text, "r"));
    return (indent == 0 || reader->after_colon) &&
           (sd_starts_with(text, "\"\"\"") || sd_starts_with(text, "'''"));
}

static struct sd_nesting read_line(struct reader *reader, seqdiff_bytes line,
                                   struct sd_line_syntax syntax)
{
    uint32_t indent = (uint32_t)sd_indent_size(line);
    /* A bracket that was misread must not spoil the rest of the file. */
    if (line.size > 0 && sd_is_letter(line.data[0]) && syntax.starts_in == SD_SYNTAX_PLAIN)
        reader->brackets = 0;
    struct sd_nesting nesting = {.continues = (reader->brackets & 1) || reader->after_backslash};
    nesting.is_code = !nesting.continues && indent < line.size &&
                      syntax.starts_in == SD_SYNTAX_PLAIN &&
                      sd_syntax_kind_at(syntax, indent) != SD_SYNTAX_COMMENT;
    if (nesting.is_code)
        nesting.depth = enter_line(reader, line);
    if (syntax.starts_in != SD_SYNTAX_STRING)
        reader->in_docstring = nesting.is_code && starts_docstring(reader, line, indent);
    nesting.is_docstring = reader->in_docstring;
    if (indent < line.size)
        reader->after_colon = sd_ends_with(sd_trim_end(line), ":");
    /* In a shell or in data, a bracket is often just text. */
    if (sd_language_is(reader->language, SD_FILE_CODE) &&
        !sd_language_has(reader->language, SD_BLANKS_PART_WORDS))
        count_brackets(reader, line, syntax);
    reader->after_backslash =
        sd_ends_with(line, "\\") &&
        sd_syntax_kind_at(syntax, (uint32_t)line.size - 1) != SD_SYNTAX_COMMENT;
    return nesting;
}

static void read_lines(struct sd_nesting *out, const struct sd_diff *diff, int side,
                       const struct sd_syntax *syntax, struct sd_range range)
{
    struct reader reader = {.language = diff->language};
    for (uint32_t line = range.start; line < range.end; line++)
        out[line] = read_line(&reader, sd_line_content(sd_line(&diff->lines[side], line)),
                              sd_syntax_of_line(syntax, line));
}

seqdiff_status sd_find_nesting(struct sd_diff *diff, int side, struct sd_memory memory)
{
    if (diff->nesting[side])
        return SEQDIFF_OK;
    struct sd_nesting *out =
        SD_ALLOC_ZEROED(memory.keep, struct sd_nesting, diff->lines[side].count);
    if (!out)
        return SEQDIFF_NO_MEMORY;
    if (diff->is_excerpt) {
        for (uint32_t at = 0; at < diff->hunks.count; at++) {
            struct sd_range range = diff->hunks.items[at].lines[side];
            SD_TRY(sd_diff_lex_line(diff, memory.keep, side, range.start));
            read_lines(out, diff, side, &diff->syntax[side], range);
        }
    } else if (diff->hunks.count > 0) {
        /* The diff's own syntax will not do: brackets open above its hunks too. */
        struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
        struct sd_range range = {0, diff->hunks.items[diff->hunks.count - 1].lines[side].end};
        struct sd_syntax syntax;
        struct sd_lexer lexer = {memory.scratch, diff->language, SD_WITHOUT_WORDS, NULL};
        SD_TRY(sd_lex(&syntax, &lexer, &diff->lines[side], range));
        read_lines(out, diff, side, &syntax, range);
        sd_arena_release(memory.scratch, mark);
    }
    diff->nesting[side] = out;
    return SEQDIFF_OK;
}
