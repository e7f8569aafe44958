#include "refine/spacing.h"

#include "language/line_shapes.h"
#include "refine/nesting.h"

static seqdiff_bytes content_of(const struct sd_spacing *spacing, int side, uint32_t line)
{
    return sd_line_content(sd_line(&spacing->diffs[side]->lines[side], line));
}

/* These two give a line break at the ends of the line. */
static char char_before(const struct sd_spacing *spacing, int side, struct sd_place place)
{
    return (char)(place.at > 0 ? content_of(spacing, side, place.line).data[place.at - 1] : '\n');
}

static char char_at(const struct sd_spacing *spacing, int side, struct sd_place place)
{
    seqdiff_bytes content = content_of(spacing, side, place.line);
    return (char)(place.at < content.size ? content.data[place.at] : '\n');
}

static struct sd_line_syntax syntax_of(struct sd_spacing *spacing, int side, uint32_t line)
{
    if (spacing->status == SEQDIFF_OK)
        spacing->status = sd_diff_lex_line(spacing->diffs[side], spacing->memory.keep, side, line);
    return spacing->status == SEQDIFF_OK
               ? sd_syntax_of_line(&spacing->diffs[side]->syntax[side], line)
               : (struct sd_line_syntax){0};
}

static struct sd_nesting nesting_of(struct sd_spacing *spacing, int side, uint32_t line)
{
    if (spacing->status == SEQDIFF_OK)
        spacing->status = sd_find_nesting(spacing->diffs[side], side, spacing->memory);
    return spacing->status == SEQDIFF_OK ? spacing->diffs[side]->nesting[side][line]
                                         : (struct sd_nesting){0};
}

/* The end of a line has the kind of its line break. */
static enum sd_syntax_kind kind_at(struct sd_spacing *spacing, int side, struct sd_place place)
{
    if (sd_lines_stand_alone(sd_spacing_language(spacing)))
        return sd_kind_in_lone_line(content_of(spacing, side, place.line), place.at);
    if (place.at >= content_of(spacing, side, place.line).size)
        return (enum sd_syntax_kind)syntax_of(spacing, side, place.line + 1).starts_in;
    return sd_syntax_kind_at(syntax_of(spacing, side, place.line), place.at);
}

static bool is_empty(struct sd_space space)
{
    return space.start.line == space.end.line && space.start.at == space.end.at;
}

static bool is_docstring(struct sd_spacing *spacing, int side, uint32_t line)
{
    return sd_language_has(sd_spacing_language(spacing), SD_HAS_DOCSTRINGS) &&
           nesting_of(spacing, side, line).is_docstring;
}

static bool starts_in_string(struct sd_spacing *spacing, int side, uint32_t line)
{
    return syntax_of(spacing, side, line).starts_in == SD_SYNTAX_STRING &&
           !is_docstring(spacing, side, line);
}

/* An empty space is left to the other side, which has a byte to go by. */
static bool either_is_in_string(struct sd_spacing *spacing, const struct sd_space spaces[2])
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        enum sd_syntax_kind kind =
            is_empty(spaces[side]) ? SD_SYNTAX_PLAIN : kind_at(spacing, side, spaces[side].start);
        if ((kind == SD_SYNTAX_STRING || kind == SD_SYNTAX_KEY) &&
            !is_docstring(spacing, side, spaces[side].start.line))
            return true;
    }
    return false;
}

/* ---- Indents ---- */

static int64_t width_shift(const struct sd_spacing *spacing, const uint32_t lines[2])
{
    return (int64_t)sd_indent_width(content_of(spacing, SD_NEW, lines[SD_NEW])) -
           sd_indent_width(content_of(spacing, SD_OLD, lines[SD_OLD]));
}

static int64_t depth_shift(struct sd_spacing *spacing, const uint32_t lines[2])
{
    int64_t older = nesting_of(spacing, SD_OLD, lines[SD_OLD]).depth;
    return nesting_of(spacing, SD_NEW, lines[SD_NEW]).depth - older;
}

static bool changes_nesting(struct sd_spacing *spacing, const uint32_t lines[2])
{
    const uint32_t *first = spacing->first_lines;
    return width_shift(spacing, lines) != (spacing->is_move ? width_shift(spacing, first) : 0) &&
           nesting_of(spacing, SD_OLD, lines[SD_OLD]).is_code &&
           nesting_of(spacing, SD_NEW, lines[SD_NEW]).is_code &&
           depth_shift(spacing, lines) != (spacing->is_move ? depth_shift(spacing, first) : 0);
}

bool sd_indent_matters(struct sd_spacing *spacing, const uint32_t lines[2])
{
    const struct sd_language *language = sd_spacing_language(spacing);
    if (sd_language_has(language, SD_INDENT_MATTERS) && changes_nesting(spacing, lines))
        return true;
    seqdiff_bytes older = content_of(spacing, SD_OLD, lines[SD_OLD]);
    seqdiff_bytes newer = content_of(spacing, SD_NEW, lines[SD_NEW]);
    older.size = sd_indent_size(older);
    newer.size = sd_indent_size(newer);
    if (!language || sd_lines_stand_alone(language) || sd_equal(older, newer))
        return false;
    /* In Make, only a tab starts a command. */
    if (sd_language_has(language, SD_INDENT_MATTERS) &&
        sd_language_has(language, SD_BLANKS_PART_WORDS) &&
        sd_starts_with(older, "\t") != sd_starts_with(newer, "\t") &&
        nesting_of(spacing, SD_NEW, lines[SD_NEW]).is_code)
        return true;
    return language->kind == SD_FILE_TABLE || language->kind == SD_FILE_LINE_LIST ||
           starts_in_string(spacing, SD_OLD, lines[SD_OLD]) ||
           starts_in_string(spacing, SD_NEW, lines[SD_NEW]);
}

/* ---- Blanks within a line ---- */

static bool is_in_word(char c)
{
    return sd_is_alnum(c) || c == '_';
}

/* Whether the text on the two sides of a space reads as one word or sign without it. */
static bool keeps_apart(struct sd_spacing *spacing, int side, struct sd_space space)
{
    const struct sd_language *language = sd_spacing_language(spacing);
    char before = char_before(spacing, side, space.start);
    char after = char_at(spacing, side, space.end);
    if (is_in_word(before) && is_in_word(after))
        return true;
    if (sd_language_has(language, SD_HAS_SELECTORS))
        return (is_in_word(before) || sd_is_one_of(before, "])*&")) && sd_is_one_of(after, ".#:[");
    static const char separators[] = "\n;|&<>(),";
    bool would_join = sd_language_has(language, SD_BLANKS_PART_WORDS)
                          ? !sd_is_one_of(before, separators) && !sd_is_one_of(after, separators)
                          : before == after && sd_is_one_of(before, "+-&|/");
    return would_join && sd_language_is(language, SD_FILE_CODE) &&
           kind_at(spacing, side, space.end) != SD_SYNTAX_COMMENT;
}

static bool is_hard_break(struct sd_space space)
{
    return space.start.at > 0 && space.end.at - space.start.at >= 2;
}

bool sd_blanks_matter(struct sd_spacing *spacing, const struct sd_space spaces[2])
{
    const struct sd_language *language = sd_spacing_language(spacing);
    int filled = is_empty(spaces[SD_OLD]) ? SD_NEW : SD_OLD;
    bool came_or_went = is_empty(spaces[!filled]);
    if (sd_language_is(language, SD_FILE_TABLE) ||
        (came_or_went && keeps_apart(spacing, filled, spaces[filled])))
        return true;
    if (char_at(spacing, filled, spaces[filled].end) == '\n') {
        if (sd_language_has(language, SD_HARD_BREAKS) &&
            is_hard_break(spaces[SD_OLD]) != is_hard_break(spaces[SD_NEW]))
            return true;
        /* A backslash joins two lines only if nothing follows it. */
        if (language && came_or_went && char_before(spacing, filled, spaces[filled].start) == '\\')
            return true;
    }
    return either_is_in_string(spacing, spaces);
}

/* ---- Line breaks ---- */

/* In Markdown: after a hard break, around a heading, and before a list item or a quotation. */
static bool parts_blocks(struct sd_spacing *spacing, int side, struct sd_space space)
{
    struct sd_place last = {space.start.line, space.start.at - (space.start.at > 0)};
    struct sd_place second = {space.end.line, space.end.at + 1};
    return sd_ends_with(content_of(spacing, side, space.start.line), "  ") ||
           kind_at(spacing, side, last) == SD_SYNTAX_HEADING ||
           kind_at(spacing, side, space.end) == SD_SYNTAX_HEADING ||
           (sd_is_one_of(char_at(spacing, side, space.end), "-*+>") &&
            char_at(spacing, side, second) == ' ');
}

static bool ends_statement(struct sd_spacing *spacing, int side, struct sd_space space)
{
    const struct sd_language *language = sd_spacing_language(spacing);
    seqdiff_bytes above = sd_trim(content_of(spacing, side, space.start.line));
    if (!language || above.size == 0)
        return false;
    if (language->kind == SD_FILE_TABLE || language->kind == SD_FILE_LINE_LIST)
        return true;
    if (sd_language_has(language, SD_HARD_BREAKS))
        return parts_blocks(spacing, side, space);
    char last = above.data[above.size - 1];
    if (last == '\\' || kind_at(spacing, side, space.end) == SD_SYNTAX_COMMENT ||
        kind_at(spacing, side, space.start) == SD_SYNTAX_STRING)
        return false;
    struct sd_place first = {space.start.line,
                             (uint32_t)sd_indent_size(content_of(spacing, side, space.start.line))};
    if (above.data[0] == '#' && kind_at(spacing, side, first) == SD_SYNTAX_ANNOTATION)
        return sd_is_directive(above);
    if (sd_language_has(language, SD_BLANKS_PART_WORDS))
        return !sd_is_one_of(last, ";|&({");
    /* A line that ends with an operator, or starts with one, cannot stand alone. But a brace below
     * a bare `return` starts a block, and is not returned. */
    bool may_end = sd_ends_in_bare_return(above);
    return sd_language_has(language, SD_LINE_ENDS_STATEMENT) &&
           !sd_is_one_of(last, ";,.:=+-*/%&|<>([{") &&
           !sd_is_one_of(char_at(spacing, side, space.end), may_end ? ")]}" : ".,?:&|)]}{") &&
           !nesting_of(spacing, side, space.end.line).continues;
}

static bool ends_in_comment(struct sd_spacing *spacing, int side, uint32_t line)
{
    uint32_t size = (uint32_t)sd_trim_end(content_of(spacing, side, line)).size;
    return size > 0 &&
           kind_at(spacing, side, (struct sd_place){line, size - 1}) == SD_SYNTAX_COMMENT;
}

enum sd_break sd_judge_break(struct sd_spacing *spacing, const struct sd_space spaces[2])
{
    int broken = spaces[SD_OLD].start.line == spaces[SD_OLD].end.line ? SD_NEW : SD_OLD;
    if (kind_at(spacing, !broken, spaces[!broken].end) == SD_SYNTAX_COMMENT &&
        kind_at(spacing, broken, spaces[broken].end) != SD_SYNTAX_COMMENT &&
        ends_in_comment(spacing, broken, spaces[broken].start.line))
        return SD_BREAK_ENDS_COMMENT;
    return either_is_in_string(spacing, spaces) || ends_statement(spacing, broken, spaces[broken])
               ? SD_BREAK_MATTERS
               : SD_BREAK_IDLE;
}

/* ---- Any white space ---- */

static struct sd_space first_line_of(const struct sd_spacing *spacing, int side,
                                     struct sd_space space)
{
    if (space.end.line > space.start.line)
        space.end = (struct sd_place){space.start.line,
                                      (uint32_t)content_of(spacing, side, space.start.line).size};
    space.start.at = SD_MIN(space.start.at, space.end.at);
    return space;
}

bool sd_spacing_matters(struct sd_spacing *spacing, const struct sd_space spaces[2])
{
    struct sd_space firsts[2];
    seqdiff_bytes blanks[2];
    uint32_t breaks[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        breaks[side] = spaces[side].end.line - spaces[side].start.line;
        firsts[side] = first_line_of(spacing, side, spaces[side]);
        blanks[side] =
            sd_slice(sd_line(&spacing->diffs[side]->lines[side], firsts[side].start.line),
                     firsts[side].start.at, firsts[side].end.at);
    }
    if ((breaks[SD_OLD] == 0) != (breaks[SD_NEW] == 0)) {
        int broken = breaks[SD_OLD] == 0 ? SD_NEW : SD_OLD;
        return (is_empty(spaces[!broken]) && keeps_apart(spacing, broken, spaces[broken])) ||
               sd_judge_break(spacing, spaces) != SD_BREAK_IDLE;
    }
    if (!sd_equal(blanks[SD_OLD], blanks[SD_NEW]) && sd_blanks_matter(spacing, firsts))
        return true;
    return breaks[SD_OLD] > 0 &&
           ((breaks[SD_OLD] != breaks[SD_NEW] && either_is_in_string(spacing, spaces)) ||
            sd_indent_matters(spacing,
                              (uint32_t[]){spaces[SD_OLD].end.line, spaces[SD_NEW].end.line}));
}
