/* The rules for two edits from different sides. */
#include "merge/guards.h"

#include "merge/word_split.h"
#include "text/tokens.h"

/* An edit is held against this many of those after it, which keeps the work linear. The rules
 * are about edits on one line or two, which seldom have more. */
enum { NEIGHBOURS = 16 };

/* Bytes around two edits that are searched for a list of numbers. Three numbers make a version, a
 * date or a colour, and fit in this many. */
enum { REACH = 32, NUMBERS_IN_A_VALUE = 3 };

struct pair {
    const struct sd_proposal *proposal;
    const struct sd_edit *first, *second;
    seqdiff_bytes base;
    seqdiff_bytes between; /* the base's text; empty if they overlap */
};

static bool adds_text(const struct sd_edit *edit)
{
    return !sd_is_blank_text(edit->added);
}

static bool inserts_lines(const struct sd_edit *edit)
{
    return edit->whole_lines && adds_text(edit) && sd_is_blank_text(edit->lost);
}

static bool removes_lines(const struct sd_edit *edit)
{
    return edit->whole_lines && !edit->only_space && !adds_text(edit);
}

static bool changes_words(const struct sd_edit *edit)
{
    return !edit->whole_lines && !edit->only_space;
}

static bool share_a_line(const struct pair *pair)
{
    return !pair->first->whole_lines && !pair->second->whole_lines &&
           !sd_contains(pair->between, "\n");
}

static bool change_words_of_one_line(const struct pair *pair)
{
    return changes_words(pair->first) && changes_words(pair->second) && share_a_line(pair);
}

static uint32_t line_start(seqdiff_bytes text, uint32_t at)
{
    while (at > 0 && text.data[at - 1] != '\n')
        at--;
    return at;
}

static bool overlap(const struct pair *pair)
{
    return pair->first->base.end > pair->second->base.start;
}

static bool edit_a_removed_line(const struct pair *pair)
{
    /* Words that are put before a line's first word sort before the removal of that line. */
    bool on_its_start = pair->between.size == 0 && pair->first->lost.size == 0 &&
                        !pair->first->whole_lines && removes_lines(pair->second);
    return on_its_start ||
           (overlap(pair) && (removes_lines(pair->first) || removes_lines(pair->second)));
}

static size_t count_lines(seqdiff_bytes text)
{
    size_t count = 0;
    for (seqdiff_bytes line; sd_next_solid_line(&line, &text);)
        count++;
    return count;
}

static bool gains_lines(const struct sd_edit *edit)
{
    return count_lines(edit->added) > count_lines(edit->lost);
}

/* Nothing says which side's text comes first. That holds for two touching rewrites that both gain
 * lines too, since the new lines of each may be at the end where they meet. */
static bool insert_at_one_place(const struct pair *pair)
{
    const struct sd_edit *first = pair->first;
    const struct sd_edit *second = pair->second;
    if (first->whole_lines != second->whole_lines || pair->between.size > 0)
        return false;
    return first->base.start == second->base.end ||
           (first->whole_lines && gains_lines(first) && gains_lines(second));
}

/* Edits may meet where a line ends, or where one of them only moves white space in a line. */
static bool touch(const struct pair *pair)
{
    const struct sd_edit *first = pair->first;
    const struct sd_edit *second = pair->second;
    if (pair->between.size > 0 || first->whole_lines)
        return false;
    if (sd_ends_with(first->lost, "\n") && sd_ends_with(first->added, "\n"))
        return false;
    return second->whole_lines || first->only_space == second->only_space;
}

static bool has_any(seqdiff_bytes text, const char *set)
{
    for (size_t at = 0; at < text.size; at++)
        if (sd_is_one_of(text.data[at], set))
            return true;
    return false;
}

static bool is_unbroken(seqdiff_bytes text)
{
    return !has_any(text, " \t\r\n,;=<>()[]{}\"'");
}

/* A path, an address or a dotted name means something only as a whole. */
static bool split_a_compound(const struct pair *pair)
{
    seqdiff_bytes before = pair->first->lost.size > 0 ? pair->first->lost : pair->first->added;
    seqdiff_bytes after = pair->second->lost.size > 0 ? pair->second->lost : pair->second->added;
    return change_words_of_one_line(pair) && is_unbroken(pair->between) &&
           is_unbroken(sd_slice(before, before.size - 1, before.size)) &&
           is_unbroken(sd_slice(after, 0, 1));
}

static bool computes(struct sd_word word)
{
    return word.kind == SD_OPERATOR && !sd_equal(word.text, sd_string("=")) &&
           !sd_equal(word.text, sd_string("->"));
}

static bool has_operator(seqdiff_bytes text, bool only_spaced)
{
    seqdiff_bytes rest = text;
    for (struct sd_word word; sd_next_word(&word, &rest);) {
        bool is_spaced = (word.text.data == text.data || sd_is_space(word.text.data[-1])) &&
                         (rest.size == 0 || sd_is_space(rest.data[0]));
        if (computes(word) && (is_spaced || !only_spaced))
            return true;
    }
    return false;
}

static bool is_separator(seqdiff_bytes word)
{
    static const char *const separators[] = {",", "=", "#", "&&", "||", "and", "or"};
    for (size_t at = 0; at < SD_COUNT(separators); at++)
        if (sd_equal(word, sd_string(separators[at])))
            return true;
    return false;
}

/* Whether the text between two edits ends one expression and starts another. The comma of `, b`
 * does, but that of `f(a, b) <` only parts the arguments of a call within one expression. A
 * semicolon does not count, since the parts of `for (i = 0; i < n; i++)` work together. */
static bool parts_expressions(seqdiff_bytes text)
{
    int64_t depth = 0;
    int64_t parted_at = -1;
    for (struct sd_word word; sd_next_word(&word, &text);) {
        depth = SD_MAX(depth + sd_bracket(word.text.data[0]), 0);
        if (depth < parted_at)
            parted_at = -1;
        if (parted_at < 0 && is_separator(word.text))
            parted_at = depth;
    }
    return parted_at >= 0;
}

/* `i <= n` and `i < n + 1` each mend `i < n`; together they break it again. */
static bool share_an_expression(const struct pair *pair)
{
    if (!change_words_of_one_line(pair) || parts_expressions(pair->between))
        return false;
    if (has_operator(pair->between, true) && !has_any(pair->between, "()[]{}"))
        return true;
    /* In and around strings, signs without spaces are mostly those of paths and formats. */
    seqdiff_bytes texts[] = {pair->first->lost, pair->first->added, pair->second->lost,
                             pair->second->added};
    for (size_t at = 0; at < SD_COUNT(texts); at++)
        if (has_operator(texts[at], has_any(pair->between, "\"'") || has_any(texts[at], "\"'")))
            return true;
    return false;
}

/* (1, 4, 7) is as much one value as 1.4.7 is. */
static bool share_a_list_of_numbers(const struct pair *pair)
{
    if (!change_words_of_one_line(pair))
        return false;
    uint32_t start = pair->first->base.start;
    seqdiff_bytes rest = sd_slice(pair->base, start - SD_MIN(start, REACH),
                                  SD_MIN(pair->base.size, (size_t)start + REACH));
    const char *edit_end = pair->first->lost.data + pair->first->lost.size;
    uint32_t numbers = 0;
    for (struct sd_word word; sd_next_word(&word, &rest);) {
        if (word.kind == SD_NUMBER && (numbers > 0 || word.text.data <= edit_end))
            numbers++;
        else if (word.text.data[0] != ',')
            numbers = 0;
        if (numbers >= NUMBERS_IN_A_VALUE && rest.data >= pair->first->lost.data)
            return true;
    }
    return false;
}

/* "10 s" and "12 March" are one value each, too. */
static bool split_a_quantity(const struct pair *pair)
{
    seqdiff_bytes rest = pair->first->lost;
    struct sd_word last = {.kind = SD_NAME};
    if (!change_words_of_one_line(pair) || !sd_is_blank_text(pair->between))
        return false;
    while (sd_next_word(&last, &rest))
        continue;
    struct sd_word next;
    rest = pair->second->lost;
    return last.kind == SD_NUMBER && sd_next_word(&next, &rest) && next.kind == SD_NAME &&
           !has_any(next.text, "0123456789");
}

static bool opens_comment(const struct pair *pair, seqdiff_bytes text)
{
    return sd_find_comment(pair->proposal->merge->language, text) < text.size;
}

/* The later edit was made to code and would land in a comment, or the other way round. */
static bool follow_a_comment_sign(const struct pair *pair)
{
    return share_a_line(pair) &&
           opens_comment(pair, pair->first->lost) != opens_comment(pair, pair->first->added) &&
           (!pair->second->only_space ||
            sd_contains(pair->second->lost, "\n") != sd_contains(pair->second->added, "\n"));
}

/* Of the first line that is not blank, or of the least indented one. */
static uint32_t indent_of(seqdiff_bytes text, bool least)
{
    uint32_t width = SD_NONE;
    for (seqdiff_bytes line; (least || width == SD_NONE) && sd_next_field(&line, &text, '\n');)
        if (!sd_is_blank_text(line))
            width = SD_MIN(width, sd_indent_width(line));
    return width;
}

/* Indented lines belong to the line above them, as a body or a note to a heading. */
static bool hang_from_a_changed_line(const struct pair *pair)
{
    const struct sd_edit *first = pair->first;
    const struct sd_edit *second = pair->second;
    if (pair->between.size == 0 && inserts_lines(first) && removes_lines(second))
        return indent_of(second->lost, false) > indent_of(first->added, true);
    if (!inserts_lines(second))
        return false;
    uint32_t width = indent_of(second->added, false);
    if (removes_lines(first))
        return pair->between.size == 0 && width > indent_of(first->lost, true);
    if (!changes_words(first) || sd_find(pair->between, sd_string("\n")) + 1 != pair->between.size)
        return false;
    uint32_t above = line_start(pair->base, first->base.end);
    return width > sd_indent_width(sd_slice(pair->base, above, pair->base.size));
}

static bool adds_lines(const struct sd_edit *edit)
{
    return edit->whole_lines ? gains_lines(edit)
                             : sd_contains(edit->added, "\n") && !sd_contains(edit->lost, "\n");
}

/* The new lines would keep the old indentation, which may put them in another block. */
static bool reindent_beside_new_lines(const struct pair *pair)
{
    if (pair->first->reindents && adds_lines(pair->second))
        return count_lines(pair->between) + pair->first->whole_lines <= 1;
    return pair->second->reindents && pair->first->whole_lines && adds_lines(pair->first) &&
           sd_is_blank_text(pair->between);
}

/* Without an outline there is no telling whether the new lines belong to the removed ones. */
static bool add_beside_removed_lines(const struct pair *pair)
{
    const struct sd_edit *edits[2] = {pair->first, pair->second};
    if (pair->proposal->survey->is_outlined || pair->between.size > 0)
        return false;
    for (int at = 0; at < 2; at++)
        if (edits[at]->whole_lines &&
            count_lines(edits[at]->lost) > count_lines(edits[at]->added) &&
            edits[!at]->whole_lines && gains_lines(edits[!at]))
            return true;
    return false;
}

static bool runs_on(seqdiff_bytes lines)
{
    seqdiff_bytes text = sd_trim_end(lines);
    return sd_ends_with(text, "\\") || sd_ends_with(text, " |");
}

/* A new line such as `sudo \` is the start of the command below it. In a list whose lines all end
 * that way, it is only one more entry. */
static bool run_into_removed_lines(const struct pair *pair)
{
    return pair->between.size == 0 && inserts_lines(pair->first) && removes_lines(pair->second) &&
           runs_on(pair->first->added) && !runs_on(pair->second->lost);
}

static bool moves_cells(const struct sd_edit *edit, const char *separator)
{
    return !edit->whole_lines &&
           (sd_contains(edit->lost, separator) || sd_contains(edit->added, separator));
}

/* In a table, two edits are apart only if they are in different cells and the columns stay. */
static bool disturb_columns(const struct pair *pair)
{
    const struct sd_merge *merge = pair->proposal->merge;
    if (!sd_language_is(merge->language, SD_FILE_TABLE))
        return false;
    const char separator[] = {merge->language->cell_separator, '\0'};
    seqdiff_bytes headings[2];
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        headings[side] =
            sd_lines_text(&merge->lines[side], (struct sd_range){0, merge->lines[side].count > 0});
    if (inserts_lines(pair->first) || inserts_lines(pair->second))
        return !sd_equal(headings[SD_OURS], headings[SD_THEIRS]);
    return moves_cells(pair->first, separator) || moves_cells(pair->second, separator) ||
           (share_a_line(pair) && !sd_contains(pair->between, separator));
}

static const struct {
    bool (*objects)(const struct pair *pair);
    struct sd_veto veto;
} rules[] = {
    {edit_a_removed_line, {"one side removed a line that the other changed", SD_UNLESS_BY_ITEM}},
    {overlap, {"both sides changed the same text", SD_UNLESS_BY_ITEM}},
    {insert_at_one_place, {"both sides added text at the same place", SD_UNLESS_BY_ITEM}},
    {touch, {"the two sides' edits touch", SD_UNLESS_BY_ITEM}},
    {disturb_columns,
     {"one side changed the columns or the cell that the other wrote in", SD_FINAL}},
    {split_a_compound, {"both sides changed one path or compound name", SD_FINAL}},
    {share_an_expression, {"both sides changed one expression", SD_FINAL}},
    {share_a_list_of_numbers, {"both sides changed one list of numbers", SD_FINAL}},
    {split_a_quantity, {"one side changed a number and the other the word after it", SD_FINAL}},
    {follow_a_comment_sign,
     {"one side changed where a comment starts, before the other's edit", SD_FINAL}},
    {reindent_beside_new_lines,
     {"one side changed the indentation where the other added lines", SD_UNLESS_BY_ITEM}},
    {hang_from_a_changed_line,
     {"one side's lines are indented under a line that the other changed", SD_FINAL}},
    {run_into_removed_lines,
     {"one side's lines run on into a line that the other removed", SD_FINAL}},
    {add_beside_removed_lines,
     {"one side added lines beside lines that the other removed", SD_UNLESS_BY_ITEM}},
};

static bool any_pair(const struct sd_proposal *proposal, bool (*objects)(const struct pair *pair))
{
    const struct sd_edits *edits = &proposal->edits;
    for (uint32_t at = 0; at < edits->count; at++) {
        for (uint32_t later = at + 1; later < edits->count && later - at <= NEIGHBOURS; later++) {
            struct pair pair = {
                proposal, &edits->items[at], &edits->items[later], proposal->texts[SD_BASE], {0}};
            /* An edit that both made is no one's rival, but nothing may overlap it. */
            if (!overlap(&pair) && pair.first->side + pair.second->side != SD_OURS + SD_THEIRS)
                continue;
            uint32_t end = pair.first->base.end;
            pair.between = sd_slice(pair.base, end, SD_MAX(end, pair.second->base.start));
            if (objects(&pair))
                return true;
        }
    }
    return false;
}

struct sd_veto sd_veto_edits(const struct sd_proposal *proposal)
{
    for (size_t at = 0; at < SD_COUNT(rules); at++)
        if (any_pair(proposal, rules[at].objects))
            return rules[at].veto;
    return (struct sd_veto){0};
}
