/* The rules for a whole conflict and the text that it is merged to. */
#include "merge/guards.h"

#include "merge/row_widths.h"
#include "merge/word_split.h"
#include "text/tokens.h"
#include "text/unicode.h"

static const char byte_order_mark[] = "\xef\xbb\xbf";

struct outcome {
    const struct sd_proposal *proposal;
    const seqdiff_bytes *texts;
    const struct sd_edit *edits, *edits_end;
    const struct sd_survey *files;
    struct sd_census lines, names; /* counted in each text of the conflict */
    struct sd_census additions;    /* zeros, for add_one_word_twice to fill */
    struct sd_census widths;       /* see sd_measure_rows */
};

static bool lacks_a_base(const struct outcome *outcome)
{
    return outcome->proposal->merge->lines[SD_BASE].count == 0;
}

/* The base of a criss-cross merge may hold markers. Neither side started from such a text. */
static bool holds_markers(const struct outcome *outcome)
{
    for (int version = 0; version < SD_VERSIONS; version++) {
        struct sd_range lines = outcome->proposal->region->lines[version];
        for (uint32_t at = lines.start; at < lines.end; at++)
            if (outcome->files->is_marked[version][at])
                return true;
    }
    return false;
}

/* git looks for a NUL only near the start of a file. */
static bool holds_binary_data(const struct outcome *outcome)
{
    for (int version = 0; version < SD_VERSIONS; version++)
        if (memchr(outcome->texts[version].data, '\0', outcome->texts[version].size))
            return true;
    return false;
}

static bool glues_words(const struct outcome *outcome)
{
    uint32_t expected = sd_count_words(outcome->texts[SD_BASE]);
    for (const struct sd_edit *edit = outcome->edits; edit < outcome->edits_end; edit++)
        expected += sd_count_words(edit->added) - sd_count_words(edit->lost);
    return sd_count_words(outcome->texts[SD_RESULT]) != expected;
}

static bool has_mixed_line_ends(seqdiff_bytes text)
{
    bool seen[2] = {false};
    for (size_t at = 0; at < text.size; at++)
        if (text.data[at] == '\n')
            seen[at > 0 && text.data[at - 1] == '\r'] = true;
    return seen[false] && seen[true];
}

static bool mixes_line_ends(const struct outcome *outcome)
{
    return has_mixed_line_ends(outcome->texts[SD_RESULT]) &&
           !has_mixed_line_ends(outcome->texts[SD_OURS]) &&
           !has_mixed_line_ends(outcome->texts[SD_THEIRS]);
}

static bool is_utf8(seqdiff_bytes text)
{
    return sd_utf8_size(text) == text.size;
}

static bool has_inner_order_mark(seqdiff_bytes text)
{
    return text.size > 0 && sd_contains(sd_slice(text, 1, text.size), byte_order_mark);
}

static bool mixes_encodings(const struct outcome *outcome)
{
    const seqdiff_bytes *texts = outcome->texts;
    if (has_inner_order_mark(texts[SD_RESULT]) && !has_inner_order_mark(texts[SD_OURS]) &&
        !has_inner_order_mark(texts[SD_THEIRS]))
        return true;
    if (is_utf8(texts[SD_OURS]) == is_utf8(texts[SD_THEIRS]) || is_utf8(texts[SD_RESULT]))
        return false;
    for (const struct sd_edit *edit = outcome->edits; edit < outcome->edits_end; edit++)
        if (edit->side != SD_BOTH_SIDES && is_utf8(texts[edit->side]) &&
            sd_ascii_size(edit->added) < edit->added.size)
            return true;
    return outcome->edits == outcome->edits_end;
}

static int64_t open_brackets(seqdiff_bytes text)
{
    int64_t depth = 0;
    for (size_t at = 0; at < text.size; at++)
        depth += sd_bracket(text.data[at]);
    return depth;
}

/* `[a, b, c]` and `a, [b, c]` both add a `]` at the end, which would be applied only once. */
static bool unbalances_brackets(const struct outcome *outcome)
{
    int64_t open[SD_COLUMNS];
    for (int column = 0; column < SD_COLUMNS; column++)
        open[column] = open_brackets(outcome->texts[column]);
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        if (open[side] != open[SD_BASE] && open[SD_RESULT] != open[side])
            return true;
    return open[SD_OURS] == open[SD_THEIRS] && open[SD_RESULT] != open[SD_OURS];
}

/* `[red, blue, pink]` and `[red, pink, blue]` would give blue twice. Two lines may well get the
 * same new value, so words that replace others count only within one line. */
static bool add_one_word_twice(const struct outcome *outcome)
{
    /* A side's column holds the last line to which it added the word, or one of these. */
    enum { NOWHERE, MOVED, INSERTED, FIRST_LINE };
    seqdiff_bytes name;
    for (const struct sd_edit *edit = outcome->edits; edit < outcome->edits_end; edit++)
        for (seqdiff_bytes rest = edit->lost;
             edit->side != SD_BOTH_SIDES && sd_next_name(&name, &rest);)
            sd_census_row(&outcome->additions, name)[edit->side] = MOVED;

    uint32_t line = FIRST_LINE;
    uint32_t counted = 0;
    for (const struct sd_edit *edit = outcome->edits; edit < outcome->edits_end; edit++) {
        for (; counted < edit->base.start; counted++)
            line += outcome->texts[SD_BASE].data[counted] == '\n';
        if (edit->side == SD_BOTH_SIDES || edit->whole_lines)
            continue;
        bool inserts = sd_is_blank_text(edit->lost);
        for (seqdiff_bytes rest = edit->added; sd_next_name(&name, &rest);) {
            uint32_t *row = sd_census_row(&outcome->additions, name);
            uint32_t rival = row[!edit->side];
            if (row[edit->side] == MOVED || rival == MOVED)
                continue;
            if (rival == INSERTED || rival == line || (inserts && rival != NOWHERE))
                return true;
            if (row[edit->side] != INSERTED)
                row[edit->side] = inserts ? INSERTED : line;
        }
    }
    return false;
}

/* The other side's copy of the new line may be in this conflict or anywhere else in the file. */
static bool add_one_line_twice(const struct outcome *outcome)
{
    seqdiff_bytes line;
    for (seqdiff_bytes rest = outcome->texts[SD_RESULT]; sd_next_solid_line(&line, &rest);) {
        const uint32_t *here = sd_census_row(&outcome->lines, line);
        if (here[SD_OURS] + here[SD_THEIRS] == 0 || !sd_has_name(line))
            continue;
        const uint32_t *in_file = sd_census_row(&outcome->files->lines, line);
        if (in_file[SD_BASE] == 0 && (here[SD_RESULT] > SD_MAX(here[SD_OURS], here[SD_THEIRS]) ||
                                      (here[SD_OURS] == 0 && in_file[SD_OURS] > 0) ||
                                      (here[SD_THEIRS] == 0 && in_file[SD_THEIRS] > 0)))
            return true;
    }
    return false;
}

/* If one side copies `step(1)` and the other makes it `step(2)`, the edit may be meant for either
 * copy, or for both. */
static bool edits_a_repeated_line(const struct outcome *outcome)
{
    seqdiff_bytes rest = outcome->texts[SD_BASE];
    const struct sd_edit *edit = outcome->edits;
    for (seqdiff_bytes line; sd_next_solid_line(&line, &rest);) {
        const uint32_t *here = sd_census_row(&outcome->lines, line);
        for (; edit < outcome->edits_end && edit->lost.data <= line.data + line.size; edit++) {
            if (edit->side == SD_BOTH_SIDES || edit->whole_lines || edit->only_space)
                continue;
            uint32_t rivals = here[!edit->side];
            if (rivals > 0 && rivals != here[SD_BASE])
                return true;
        }
    }
    return false;
}

static bool has_name_lost_by(int side, seqdiff_bytes text, const struct sd_census *names)
{
    for (seqdiff_bytes name; sd_next_name(&name, &text);) {
        const uint32_t *counts = sd_census_row(names, name);
        if (!sd_is_digit(name.data[0]) && counts[SD_BASE] > 0 && counts[side] == 0)
            return true;
    }
    return false;
}

/* Whether one side adds a name that `names` counts in the base but not on the other side. */
static bool adds_a_lost_name(const struct outcome *outcome, const struct sd_census *names)
{
    const struct sd_language *language = outcome->proposal->merge->language;
    for (const struct sd_edit *edit = outcome->edits; edit < outcome->edits_end; edit++)
        for (seqdiff_bytes rest = edit->added, line;
             edit->side != SD_BOTH_SIDES && sd_next_solid_line(&line, &rest);)
            if (has_name_lost_by(!edit->side, sd_slice(line, 0, sd_find_comment(language, line)),
                                 names))
                return true;
    return false;
}

static bool uses_a_lost_name(const struct outcome *outcome)
{
    return adds_a_lost_name(outcome, &outcome->files->names);
}

/* The name is still in the file, but new code beside it was modelled on the old code. One side
 * drops `copy = clone(item)`, and the other adds `copy.save()`. */
static bool uses_a_name_lost_here(const struct outcome *outcome)
{
    const struct sd_language *language = outcome->proposal->merge->language;
    /* The words of Make and the shell are mostly commands and paths, which unrelated lines share.
     */
    return sd_language_is(language, SD_FILE_CODE) &&
           !sd_language_has(language, SD_BLANKS_PART_WORDS) &&
           adds_a_lost_name(outcome, &outcome->names);
}

/* Lines that all start with one name, as `OBJECTS += a.o` does, form a list with no blocks in it.
 */
static bool is_one_list(const struct outcome *outcome)
{
    seqdiff_bytes first = {0};
    for (int version = 0; version < SD_VERSIONS; version++) {
        for (seqdiff_bytes rest = outcome->texts[version], line, name;
             sd_next_solid_line(&line, &rest);) {
            if (!sd_next_name(&name, &line) || (first.data && !sd_equal(name, first)))
                return false;
            first = name;
        }
    }
    return true;
}

static bool changes_a_moved_line(const struct outcome *outcome, int mover)
{
    const struct sd_lines *base = &outcome->proposal->merge->lines[SD_BASE];
    struct sd_range lines = outcome->proposal->region->lines[SD_BASE];
    for (uint32_t at = lines.start; at < lines.end; at++) {
        const uint32_t *here = sd_census_row(&outcome->lines, sd_trim(sd_line(base, at)));
        if (outcome->files->moves[mover].of_line[SD_OLD][at] && here[!mover] != here[SD_BASE])
            return true;
    }
    return false;
}

/* Where a line has gone or come, its neighbours may belong to another block than they did, and two
 * moves may undo each other. But one side may sort a list while the other adds to it. */
static bool holds_moved_lines(const struct outcome *outcome)
{
    const struct sd_range *lines = outcome->proposal->region->lines;
    enum sd_move move = outcome->edits ? SD_MOVED_LIKE_AN_EDIT : SD_MOVED_AT_HOME;
    bool has_moved[2];
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        const struct sd_moved_lines *moves = &outcome->files->moves[side];
        has_moved[side] = sd_holds_move(moves->of_line[SD_OLD], lines[SD_BASE], move) ||
                          sd_holds_move(moves->of_line[SD_NEW], lines[side], move);
    }
    if (has_moved[SD_OURS] == has_moved[SD_THEIRS])
        return has_moved[SD_OURS];
    return !outcome->edits || !is_one_list(outcome) ||
           changes_a_moved_line(outcome, has_moved[SD_OURS] ? SD_OURS : SD_THEIRS);
}

/* One side gives `(1, 2)` and `(3, 4)` a third cell, and the other adds `(5, 6)`. */
static bool keeps_old_columns(const struct outcome *outcome)
{
    for (uint32_t at = 0; at < outcome->widths.pieces.count; at++) {
        const uint32_t *widths = outcome->widths.rows[at];
        for (int side = SD_OURS; side <= SD_THEIRS; side++)
            if (!(widths[side] & widths[SD_BASE]) && (widths[SD_RESULT] & widths[side]) &&
                (widths[SD_RESULT] & widths[SD_BASE]))
                return true;
    }
    return false;
}

static const struct {
    bool (*objects)(const struct outcome *outcome);
    bool judges_items; /* as well as words */
    struct sd_veto veto;
} rules[] = {
    {lacks_a_base, true, {"the two sides have no text in common to start from", SD_FINAL}},
    {holds_markers, true, {"a version of these lines already holds conflict markers", SD_FINAL}},
    {holds_binary_data, true, {"it holds binary data", SD_FINAL}},
    {glues_words, false, {"the edits together would run two words into one", SD_UNLESS_BY_ITEM}},
    {mixes_line_ends, true, {"the edits together would mix LF and CRLF line ends", SD_FINAL}},
    {mixes_encodings,
     true,
     {"the edits together would mix encodings or misplace a byte order mark", SD_FINAL}},
    {unbalances_brackets,
     false,
     {"the edits together would unbalance brackets", SD_UNLESS_BY_ITEM}},
    {add_one_word_twice,
     false,
     {"both sides added the same word, in different places", SD_UNLESS_BY_ITEM}},
    {add_one_line_twice,
     false,
     {"both sides added the same line, in different places", SD_UNLESS_BY_ITEM}},
    {edits_a_repeated_line,
     false,
     {"one side changed a line of which the other added or removed a copy", SD_UNLESS_BY_ITEM}},
    {uses_a_lost_name, false, {"one side newly uses a name that the other removed", SD_FINAL}},
    {uses_a_name_lost_here,
     false,
     {"one side newly uses a name that the other took out of these lines", SD_FINAL}},
    {holds_moved_lines,
     true,
     {"one side moved lines where the other made a change", SD_UNLESS_BY_ITEM}},
    {keeps_old_columns,
     true,
     {"one side added a row or a call, and the other changed the columns of those around it",
      SD_FINAL}},
};

static seqdiff_status find_marked_lines(bool **out, struct sd_arena *keep,
                                        const struct sd_lines *lines)
{
    *out = SD_ALLOC(keep, bool, lines->count);
    if (!*out)
        return SEQDIFF_NO_MEMORY;
    uint32_t depth = 0;
    for (uint32_t at = 0; at < lines->count; at++) {
        bool closes = sd_starts_with(sd_line(lines, at), ">>>>>>>");
        depth += sd_starts_with(sd_line(lines, at), "<<<<<<<");
        (*out)[at] = depth > 0 || closes;
        depth -= closes && depth > 0;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_survey_files(struct sd_survey *out, struct sd_arena *arena,
                               const struct sd_merge *merge, const struct sd_outline *outlines,
                               bool is_outlined)
{
    seqdiff_bytes *texts = SD_ALLOC(arena, seqdiff_bytes, 2 * (size_t)merge->regions.count);
    if (!texts)
        return SEQDIFF_NO_MEMORY;
    uint32_t count = 0;
    for (uint32_t at = 0; at < merge->regions.count; at++)
        for (int side = SD_OURS; side <= SD_THEIRS; side++)
            if (merge->regions.items[at].kind == SD_CONFLICT)
                texts[count++] = sd_region_text(merge, &merge->regions.items[at], side);
    out->is_outlined = is_outlined;
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        SD_TRY(sd_find_moved_lines(&out->moves[side], arena, merge, outlines, side));
    SD_TRY(sd_census_init(&out->names, arena, sd_next_name, texts, count));
    SD_TRY(sd_census_init(&out->lines, arena, sd_next_solid_line, texts, count));
    for (int version = 0; version < SD_VERSIONS; version++) {
        sd_census_count(&out->names, version, sd_lines_whole(&merge->lines[version]));
        sd_census_count(&out->lines, version, sd_lines_whole(&merge->lines[version]));
        SD_TRY(find_marked_lines(&out->is_marked[version], arena, &merge->lines[version]));
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_veto_text(struct sd_veto *out, const struct sd_proposal *proposal,
                            struct sd_arena *scratch)
{
    const seqdiff_bytes *texts = proposal->texts;
    bool is_by_word = proposal->edits.count > 0;
    struct outcome outcome = {.proposal = proposal, .texts = texts, .files = proposal->survey};
    struct sd_arena_mark mark = sd_arena_mark(scratch);
    if (is_by_word) {
        outcome.edits = proposal->edits.items;
        outcome.edits_end = outcome.edits + proposal->edits.count;
        SD_TRY(sd_census_init(&outcome.names, scratch, sd_next_name, texts, SD_VERSIONS));
        SD_TRY(sd_census_init(&outcome.lines, scratch, sd_next_solid_line, texts, SD_VERSIONS));
        SD_TRY(sd_census_init(&outcome.additions, scratch, sd_next_name, texts, SD_VERSIONS));
        for (int column = 0; column < SD_COLUMNS; column++) {
            sd_census_count(&outcome.lines, column, texts[column]);
            sd_census_count(&outcome.names, column, texts[column]);
        }
    }
    SD_TRY(sd_measure_rows(&outcome.widths, scratch, texts));
    *out = (struct sd_veto){0};
    for (size_t at = 0; !out->reason && at < SD_COUNT(rules); at++)
        if ((is_by_word || rules[at].judges_items) && rules[at].objects(&outcome))
            *out = rules[at].veto;
    sd_arena_release(scratch, mark);
    return SEQDIFF_OK;
}
