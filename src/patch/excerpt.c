/* A lost line goes to the old side, a new line to the new side, and a common line to both. The
 * exception is a conflict in a combined diff, where every line is new. There ours is taken for the
 * old side, so that the two are marked against each other:
 *
 *     ++<<<<<<< HEAD       on neither side
 *      +size = «10»        old side
 *     ++=======            on neither side
 *     + size = «20»        new side
 *     ++>>>>>>> topic      on neither side
 */
#include "patch/excerpt.h"

enum conflict_part { NO_CONFLICT, OURS, BASE, THEIRS };

struct side {
    char *text;
    uint32_t *starts;
    struct sd_row *rows; /* of the changed lines alone */
    uint32_t row_count;
};

struct builder {
    struct sd_section *section;
    struct sd_diff *diff;
    struct sd_arena *arena;
    const struct sd_git_colors *colors;
    char *room; /* for the next uncoloured text */
    struct side sides[2];
    bool is_in_change;
    enum conflict_part conflict;
};

static int side_of(const struct sd_scanned_line *line)
{
    return line->kind == SEQDIFF_DELETE ? SD_OLD : SD_NEW;
}

/* `git range-diff` has a colour for its own sign, and another for the line of the inner patch. */
static void split_outer_sign(struct sd_scanned_line *line)
{
    seqdiff_bytes rest = line->text;
    if (!sd_starts_with(line->color, "\033[7m") || !sd_skip(&rest, sd_string("\033[m")))
        return;
    line->color = sd_slice(rest, 0, sd_color_sequence_size(rest));
    line->text = sd_rest(rest, line->color.size);
}

/* A line of a coloured word diff may start with a sign that is only text. Its colours are all that
 * shows what changed, so it is no line of a line diff, unless they look more like the file's own.
 * Nor is a line in the other side's colour, as --output-indicator-new=- gives. */
static bool is_of_line_diff(const struct sd_scanned_line *line, struct sd_uncolored uncolored,
                            const struct sd_git_colors *colors)
{
    if (line->form == SD_RANGE_DIFF_HUNK)
        return uncolored.is_regular;
    bool is_regular = uncolored.is_regular;
    int side = side_of(line);
    if (line->kind == SEQDIFF_COMMON)
        is_regular =
            (is_regular && !memchr(uncolored.text.data, '\033', uncolored.text.size)) ||
            !memchr(line->text.data, '\033', line->text.size) ||
            (is_regular && (line->color.size > 0 || !sd_contains(uncolored.text, "\033[")));
    else if (line->color.size == 0)
        is_regular &= colors->changed[side].size == 0;
    else if (line->dialect == SD_GIT_COLORS && sd_is_color(line->color, colors->changed[!side]) &&
             !sd_is_color(line->color, colors->changed[side]))
        return false;
    return is_regular || !sd_has_only_git_colors(line->text, colors);
}

/* False if the hunk turns out to be no diff of lines. */
static bool uncolor_hunk(struct builder *builder, const struct sd_input_hunk *hunk)
{
    struct sd_input_line *lines = builder->section->lines.items;
    enum sd_dialect dialect = lines[hunk->lines.start].scanned.dialect;
    if (dialect == SD_UNCOLORED)
        return true;
    if (hunk->is_broken)
        return false;
    for (uint32_t at = hunk->lines.start; at < hunk->lines.end; at++) {
        struct sd_scanned_line *line = &lines[at].scanned;
        if (line->role != SD_LINE_HUNK)
            continue;
        if (line->form == SD_RANGE_DIFF_HUNK)
            split_outer_sign(line);
        struct sd_uncolored uncolored = sd_uncolor(builder->room, line->text, line->color, dialect);
        if (sd_colors_whole_lines(dialect) && !is_of_line_diff(line, uncolored, builder->colors))
            return false;
        builder->room += uncolored.text.size;
        line->text = uncolored.text;
        lines[at].has_space_error = uncolored.has_space_error;
    }
    return true;
}

static seqdiff_bytes add_to_side(struct builder *builder, struct sd_input_line *line, int side,
                                 seqdiff_bytes text)
{
    struct side *to = &builder->sides[side];
    line->side = (uint8_t)side;
    line->index = builder->diff->lines[side].count++;
    uint32_t start = to->starts[line->index];
    to->starts[line->index + 1] = start + (uint32_t)text.size;
    return sd_bytes(memcpy(to->text + start, text.data, text.size), text.size);
}

static void keep_marked_move(struct builder *builder, struct sd_row *row,
                             const struct sd_scanned_line *line)
{
    const struct sd_git_colors *colors = builder->colors;
    int side = side_of(line);
    if (line->form != SD_UNIFIED_HUNK || line->color.size == 0 ||
        sd_is_color(line->color, colors->changed[side]))
        return;
    row->alternate_move = sd_is_color(line->color, colors->moved_alternative[side]);
    row->move = row->alternate_move || sd_is_color(line->color, colors->moved[side]) ||
                sd_is_color(line->color, colors->moved_dimmed[side]);
    builder->section->has_marked_moves |= row->move > 0;
}

static seqdiff_status add_row(struct builder *builder, struct sd_input_line *line, int side,
                              seqdiff_bytes text)
{
    struct sd_diff *diff = builder->diff;
    if (!builder->is_in_change) {
        struct sd_change change = {0};
        for (int each = SD_OLD; each <= SD_NEW; each++) {
            change.lines[each].start = change.lines[each].end = diff->lines[each].count;
            change.rows[each] = builder->sides[each].rows + builder->sides[each].row_count;
        }
        if (!SD_PUSH(builder->arena, diff->changes, change))
            return SEQDIFF_NO_MEMORY;
        builder->is_in_change = true;
    }
    line->change = diff->changes.count - 1;
    diff->changes.items[line->change].lines[side].end++;
    struct sd_row *row = &builder->sides[side].rows[builder->sides[side].row_count++];
    *row = sd_row_of(add_to_side(builder, line, side, text));
    keep_marked_move(builder, row, &line->scanned);
    return SEQDIFF_OK;
}

/* Whether the line is one of a conflict's markers, which no parent has. */
static bool follow_conflict(struct builder *builder, const struct sd_scanned_line *line)
{
    enum conflict_part part = builder->conflict;
    if (line->form != SD_COMBINED_HUNK || line->kind != SEQDIFF_INSERT ||
        sd_contains(line->signs, " "))
        return false;
    if (part == NO_CONFLICT && sd_starts_with(line->text, "<<<<<<<"))
        builder->conflict = OURS;
    else if (part == OURS && sd_starts_with(line->text, "|||||||"))
        builder->conflict = BASE;
    else if ((part == OURS || part == BASE) && sd_starts_with(line->text, "======="))
        builder->conflict = THEIRS;
    else if (part == THEIRS && sd_starts_with(line->text, ">>>>>>>"))
        builder->conflict = NO_CONFLICT;
    else
        return false;
    builder->is_in_change &= part != NO_CONFLICT && part != THEIRS;
    return true;
}

static seqdiff_status add_line(struct builder *builder, struct sd_input_line *line,
                               bool lacks_newline)
{
    const struct sd_scanned_line *scanned = &line->scanned;
    seqdiff_bytes text = scanned->text;
    text.size -= lacks_newline && text.size > 1;
    if (text.size == 0 || follow_conflict(builder, scanned))
        return SEQDIFF_OK;
    if (builder->conflict != NO_CONFLICT) {
        bool is_compared = builder->conflict != BASE && scanned->kind != SEQDIFF_DELETE;
        return is_compared
                   ? add_row(builder, line, builder->conflict == OURS ? SD_OLD : SD_NEW, text)
                   : SEQDIFF_OK;
    }
    if (scanned->kind != SEQDIFF_COMMON)
        return add_row(builder, line, side_of(scanned), text);
    builder->is_in_change = false;
    add_to_side(builder, line, SD_OLD, text);
    add_to_side(builder, line, SD_NEW, text);
    return SEQDIFF_OK;
}

/* Whether a view that has only the model would say all that the line says, and no more. */
static bool is_ordinary(const struct sd_input_line *line, const struct sd_input_line *first)
{
    const struct sd_scanned_line *scanned = &line->scanned;
    if (scanned->form != SD_UNIFIED_HUNK || !sd_ends_with(scanned->raw, "\n"))
        return false;
    return scanned->role != SD_LINE_NOTE ||
           (line > first && line[-1].scanned.role == SD_LINE_HUNK &&
            line[-1].scanned.text.size > 1);
}

/* A hunk that goes on from an earlier section has no header here, so its lines tell. */
static uint32_t first_number(const struct sd_input_line *line, const struct sd_input_line *end,
                             int side)
{
    while (line < end && line->scanned.numbers[side] == SD_NONE)
        line++;
    return line < end ? line->scanned.numbers[side] : 0;
}

static seqdiff_status add_hunk(struct builder *builder, struct sd_input_hunk *input)
{
    struct sd_diff *diff = builder->diff;
    struct sd_input_line *first = builder->section->lines.items + input->lines.start;
    struct sd_input_line *end = builder->section->lines.items + input->lines.end;
    struct sd_hunk hunk = {.changes.start = diff->changes.count, .function = sd_string("")};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        hunk.lines[side].start = diff->lines[side].count;
        hunk.omitted[side] = first_number(first, end, side) - hunk.lines[side].start;
    }
    builder->is_in_change = false;
    builder->conflict = NO_CONFLICT;
    input->is_ordinary = !input->is_broken;
    for (struct sd_input_line *line = first; line < end; line++) {
        if (line->scanned.role == SD_LINE_HUNK)
            SD_TRY(add_line(builder, line, line + 1 < end && line[1].scanned.role == SD_LINE_NOTE));
        input->is_ordinary &= is_ordinary(line, first);
    }
    hunk.changes.end = diff->changes.count;
    for (int side = SD_OLD; side <= SD_NEW; side++)
        hunk.lines[side].end = diff->lines[side].count;
    input->index = diff->hunks.count;
    return SD_PUSH(builder->arena, diff->hunks, hunk) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

static seqdiff_status make_room(struct builder *builder, struct sd_range lines)
{
    size_t sizes[2] = {0, 0};
    size_t row_counts[2] = {0, 0};
    for (uint32_t at = lines.start; at < lines.end; at++) {
        const struct sd_scanned_line *line = &builder->section->lines.items[at].scanned;
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            bool is_row = line->form == SD_COMBINED_HUNK ||
                          (line->kind != SEQDIFF_COMMON && side_of(line) == side);
            sizes[side] += is_row || line->kind == SEQDIFF_COMMON ? line->text.size : 0;
            row_counts[side] += is_row;
        }
    }
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct side *to = &builder->sides[side];
        to->text = SD_ALLOC(builder->arena, char, sizes[side]);
        to->starts = SD_ALLOC(builder->arena, uint32_t, sd_range_size(lines) + 1);
        to->rows = SD_ALLOC(builder->arena, struct sd_row, row_counts[side]);
        if (!to->text || !to->starts || !to->rows)
            return SEQDIFF_NO_MEMORY;
        to->starts[0] = 0;
        builder->diff->lines[side] = (struct sd_lines){to->text, to->starts, 0};
    }
    builder->room = SD_ALLOC(builder->arena, char, sizes[SD_OLD] + sizes[SD_NEW]);
    return builder->room ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

seqdiff_status sd_build_excerpt(struct sd_section *section, struct sd_input_file *file,
                                struct sd_arena *arena, const struct sd_git_colors *colors)
{
    struct builder builder = {
        .section = section, .diff = &file->file.diff, .arena = arena, .colors = colors};
    builder.diff->is_excerpt = true;
    SD_TRY(make_room(&builder, file->lines));
    file->follows_moves = true;
    for (uint32_t at = 0; at < file->hunks.count; at++) {
        struct sd_input_hunk *hunk = &file->hunks.items[at];
        hunk->index = SD_NONE;
        if (uncolor_hunk(&builder, hunk))
            SD_TRY(add_hunk(&builder, hunk));
        file->follows_moves &=
            section->lines.items[hunk->lines.start].scanned.form == SD_UNIFIED_HUNK;
    }
    return SEQDIFF_OK;
}
