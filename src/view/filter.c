#include "view/filter.h"

#include "text/unicode.h"
#include "view/filter_text.h"
#include "view/links.h"
#include "view/paint.h"

/* The printing of one file. */
struct printer {
    struct sd_buffer *out;
    const struct sd_filter *filter;
    const struct sd_style *style;
    const struct sd_input_line *lines; /* the section's */
    const struct sd_input_file *input;
    const char *path; /* NULL if it has none */
    uint32_t digits;
    bool has_marked_moves;
    struct sd_arena *arena;
};

static void pass_on(struct sd_buffer *out, const struct sd_style *style,
                    const struct sd_scanned_line *line)
{
    if (style->on_terminal)
        sd_put_harmless(out, line->raw, line->role == SD_LINE_OWN);
    else
        sd_put(out, line->raw);
}

/* Else the other program's colours are the ones that we would use, or better ones. */
static bool replaces_colors(const struct sd_style *style)
{
    return style->theme || !style->colors;
}

static seqdiff_bytes line_end_of(const struct sd_scanned_line *line)
{
    return sd_rest(line->raw, sd_line_content(line->raw).size);
}

static seqdiff_status uncolored_content(seqdiff_bytes *out, const struct printer *printer,
                                        seqdiff_bytes text, bool is_colored)
{
    *out = sd_line_content(text);
    if (!is_colored)
        return SEQDIFF_OK;
    char *room = SD_ALLOC(printer->arena, char, out->size);
    if (!room)
        return SEQDIFF_NO_MEMORY;
    *out = sd_without_colors(room, *out);
    return SEQDIFF_OK;
}

static seqdiff_status put_commit_heading(const struct printer *printer,
                                         const struct sd_scanned_line *line)
{
    seqdiff_bytes text;
    SD_TRY(uncolored_content(&text, printer, line->text, true));
    sd_put(printer->out, line->graph);
    sd_put_heading(printer->out, printer->style, SD_HEADING_COMMIT, text, NULL);
    sd_put(printer->out, line_end_of(line));
    return SEQDIFF_OK;
}

static enum sd_heading heading_of(const struct sd_scanned_line *line)
{
    static const char *const noise[] = {"index ", "--- ", "+++ ", "similarity ", "dissimilarity "};
    if (line->role == SD_LINE_FILE_START)
        return SD_HEADING_FILE;
    for (size_t at = 0; at < SD_COUNT(noise); at++)
        if (sd_starts_with(line->text, noise[at]))
            return SD_HEADING_NOISE;
    return SD_HEADING_FACT;
}

static seqdiff_status put_file_heading(const struct printer *printer,
                                       const struct sd_scanned_line *line)
{
    const struct sd_style *style = printer->style;
    seqdiff_bytes text = sd_line_content(line->text);
    bool is_colored =
        line->color.size > 0 || sd_ends_with(text, "\033[m") || sd_ends_with(text, "\033[m\t");
    if (is_colored && !replaces_colors(style) && !style->links.format) {
        pass_on(printer->out, style, line);
        return SEQDIFF_OK;
    }
    SD_TRY(uncolored_content(&text, printer, line->text, is_colored));
    /* The tab that ends a name with spaces stays outside the colour. */
    bool ends_with_tab = sd_ends_with(text, "\t") && style->theme;
    sd_put(printer->out, line->graph);
    text.size -= ends_with_tab;
    /* A deleted file has nothing to link to, but its name still stands out. */
    struct sd_style own = *style;
    own.links.format = sd_linked_path(&printer->input->file) ? style->links.format : NULL;
    sd_put_heading(printer->out, &own, heading_of(line), text, printer->path);
    sd_put_repeated(printer->out, '\t', ends_with_tab);
    sd_put(printer->out, line_end_of(line));
    return SEQDIFF_OK;
}

static seqdiff_status put_hunk_heading(const struct printer *printer,
                                       const struct sd_scanned_line *line)
{
    const struct sd_style *style = printer->style;
    bool must_fit = printer->filter->view == &sd_side_by_side_view && line->form == SD_UNIFIED_HUNK;
    if (sd_colors_whole_lines(line->dialect) && !replaces_colors(style) && !style->links.format &&
        !must_fit) {
        sd_put_harmless(printer->out, sd_line_content(line->raw), false);
        sd_put_string(printer->out, SD_OWN_HUNK_MARKER);
    } else {
        seqdiff_bytes function;
        SD_TRY(uncolored_content(&function, printer, line->text, line->dialect != SD_UNCOLORED));
        /* The heading puts one space before a function line, so any other text joins the numbers.
         */
        seqdiff_bytes numbers = line->signs;
        if (function.size < 2 || !sd_skip(&function, sd_string(" "))) {
            char *joined = SD_ALLOC(printer->arena, char, numbers.size + function.size);
            if (!joined)
                return SEQDIFF_NO_MEMORY;
            memcpy(joined, numbers.data, numbers.size);
            memcpy(joined + numbers.size, function.data, function.size);
            numbers = sd_bytes(joined, numbers.size + function.size);
            function.size = 0;
        }
        if (must_fit)
            function = sd_fit_function(function, style, printer->digits);
        sd_put(printer->out, line->graph);
        sd_put_hunk_heading(printer->out, style, numbers, function,
                            printer->path ? sd_linked_path(&printer->input->file) : NULL,
                            line->numbers[SD_NEW]);
    }
    sd_put(printer->out, line_end_of(line));
    return SEQDIFF_OK;
}

static struct sd_margin margin_of(const struct printer *printer, const struct sd_scanned_line *line)
{
    return (struct sd_margin){line->graph, line->graph_width, printer->digits};
}

/* Unlike a view, adds no newline to a last line that has none. */
static void put_line(const struct printer *printer, const struct sd_style *style,
                     const struct sd_scanned_line *line, const struct sd_margin *margin,
                     const struct sd_patch_line *shown)
{
    struct sd_buffer *out = printer->out;
    sd_put_patch_line(out, style, printer->path ? &printer->input->file : NULL, margin, shown);
    out->size -= !sd_ends_with(line->raw, "\n") && !out->failed;
}

static seqdiff_status put_note(const struct printer *printer, const struct sd_scanned_line *line)
{
    bool is_colored = line->dialect != SD_UNCOLORED;
    if (is_colored && !replaces_colors(printer->style)) {
        sd_put_harmless(printer->out, line->raw, false);
        return SEQDIFF_OK;
    }
    seqdiff_bytes text;
    SD_TRY(uncolored_content(&text, printer, line->text, is_colored));
    sd_put(printer->out, line->graph);
    if (printer->style->theme) {
        sd_put_heading(printer->out, printer->style, SD_HEADING_NOISE, text, NULL);
    } else {
        sd_put_color(printer->out, printer->style, SD_COLOR_CONTEXT);
        sd_put_text(printer->out, printer->style, text);
        sd_put_color(printer->out, printer->style, SD_COLOR_RESET);
    }
    sd_put(printer->out, line_end_of(line));
    return SEQDIFF_OK;
}

/* A patch does not say where the file ends. But a hunk with context above and none below is there,
 * and so is one that brings the whole file. */
static uint32_t first_blank_at_end(const struct printer *printer, const struct sd_input_hunk *input)
{
    const struct sd_file *file = &printer->input->file;
    const struct sd_hunk *hunk = &file->diff.hunks.items[input->index];
    if (!input->is_ordinary || !(file->space_rule.errors & SD_BLANK_AT_EOF) ||
        sd_range_size(hunk->changes) == 0 || printer->lines[input->lines.end - 1].change == SD_NONE)
        return SD_NONE;
    const struct sd_change *last = &file->diff.changes.items[hunk->changes.end - 1];
    if (last->lines[SD_NEW].start == hunk->lines[SD_NEW].start && file->modes[SD_OLD] != 0)
        return SD_NONE;
    struct sd_lines sides[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        sides[side] = file->diff.lines[side];
        sides[side].count = hunk->lines[side].end;
    }
    return sd_new_blank_lines_at_end(sides);
}

/* NULL if the model has none for the line. */
static const struct sd_row *row_of(const struct printer *printer, const struct sd_input_line *line)
{
    if (line->change == SD_NONE)
        return NULL;
    const struct sd_change *change = &printer->input->file.diff.changes.items[line->change];
    return &change->rows[line->side][line->index - change->lines[line->side].start];
}

/* A line with no row in the model gets `spare`. */
static void make_shown_line(struct sd_patch_line *out, const struct printer *printer,
                            const struct sd_painted_hunk *hunk, const struct sd_input_line *line,
                            struct sd_row *spare)
{
    const struct sd_file *file = &printer->input->file;
    const struct sd_scanned_line *scanned = &line->scanned;
    if (line->change != SD_NONE && scanned->kind != SEQDIFF_COMMON) {
        sd_changed_line(out, hunk, &file->diff.changes.items[line->change], line->side,
                        line->index);
    } else {
        *spare = sd_row_of(scanned->text);
        sd_start_patch_line(out, hunk, spare, scanned->kind);
        out->syntax = sd_syntax_of_line(&file->diff.syntax[line->side], line->index);
    }
    out->kind = scanned->kind;
    out->signs = scanned->signs;
    memcpy(out->numbers, scanned->numbers, sizeof(out->numbers));
    if (scanned->form == SD_RANGE_DIFF_HUNK) {
        out->space_rule.errors = 0;
    } else if (sd_colors_whole_lines(scanned->dialect)) {
        /* git knows the file's rules and its end, so only what it calls an error is one. */
        out->space_rule.errors |= scanned->kind == SEQDIFF_INSERT ? 0 : SD_CR_AT_EOL;
        out->space_rule.errors = line->has_space_error ? out->space_rule.errors : 0;
        out->is_blank_at_end =
            scanned->kind == SEQDIFF_INSERT && sd_trim_end(scanned->text).size == 0 &&
            sd_is_color(scanned->color, sd_git_colors_of(printer->style).space_error);
    }
}

/* Whether we have nothing to add to a line without marks, as the program printed it. */
static bool stays_as_it_came(const struct printer *printer, const struct sd_scanned_line *line)
{
    const struct sd_style *style = printer->style;
    seqdiff_bytes text = sd_slice(line->text, 0, line->text.size - sd_ends_with(line->text, "\n"));
    bool fits_look = !replaces_colors(style) && !style->line_numbers && style->tab_width == 0;
    bool has_inner_colors =
        line->form == SD_RANGE_DIFF_HUNK && line->kind == SEQDIFF_COMMON && style->colors;
    return sd_colors_whole_lines(line->dialect) && (fits_look || has_inner_colors) &&
           sd_printable_size(text) == text.size;
}

/* The colour of a line comes with it, since git may have been told of one that we were not. */
static seqdiff_status keep_color(struct sd_patch_line *shown, struct sd_margin *margin,
                                 const struct printer *printer, const struct sd_scanned_line *line)
{
    /* `git range-diff` coloured the sign apart from the rest, so that goes with the graph. */
    if (line->color.data > line->signs.data) {
        margin->graph = sd_slice(line->raw, 0, (size_t)(line->color.data - line->raw.data));
        margin->graph_width += shown->signs.size;
        shown->signs.size = 0;
    } else if (line->color.size == 0) {
        return SEQDIFF_OK;
    }
    char *color = SD_ALLOC_ZEROED(printer->arena, char, line->color.size + 1);
    if (!color)
        return SEQDIFF_NO_MEMORY;
    shown->color = memcpy(color, line->color.data, line->color.size);
    return SEQDIFF_OK;
}

static void put_with_marks_only(const struct printer *printer, const struct sd_input_line *line)
{
    const struct sd_scanned_line *scanned = &line->scanned;
    seqdiff_bytes raw = scanned->raw;
    size_t done = 0;
    const struct sd_row *row = row_of(printer, line);
    if (row && scanned->dialect == SD_UNCOLORED) {
        size_t text_start = raw.size - scanned->text.size;
        for (uint32_t at = 0; at < row->mark_count; at++) {
            sd_put(printer->out, sd_slice(raw, done, text_start + row->marks[at].start));
            sd_put_string(printer->out, "\033[7m");
            done = text_start + row->marks[at].end;
            sd_put(printer->out, sd_slice(raw, text_start + row->marks[at].start, done));
            sd_put_string(printer->out, "\033[27m");
        }
    }
    sd_put(printer->out, sd_rest(raw, done));
}

static seqdiff_status put_line_for_line(const struct printer *printer,
                                        const struct sd_input_hunk *input, struct sd_range lines)
{
    const struct sd_file *file = &printer->input->file;
    struct sd_painted_hunk hunk =
        sd_painted_hunk_of(printer->style, file, &file->diff.hunks.items[input->index]);
    hunk.first_blank_at_end = first_blank_at_end(printer, input);
    struct sd_style style = *printer->style;
    for (uint32_t at = lines.start; at < lines.end; at++) {
        const struct sd_input_line *line = &printer->lines[at];
        const struct sd_scanned_line *scanned = &line->scanned;
        if (scanned->role == SD_LINE_NOTE) {
            SD_TRY(put_note(printer, scanned));
            continue;
        }
        const struct sd_row *row = row_of(printer, line);
        bool is_our_move = row && !printer->has_marked_moves && sd_row_moved_whole(row);
        if (!is_our_move && (!row || row->look == SEQDIFF_PLAIN) &&
            stays_as_it_came(printer, scanned)) {
            sd_put(printer->out, scanned->raw);
            continue;
        }
        struct sd_row spare;
        struct sd_patch_line shown;
        make_shown_line(&shown, printer, &hunk, line, &spare);
        struct sd_margin margin = margin_of(printer, scanned);
        if (sd_colors_whole_lines(scanned->dialect) && !is_our_move && !shown.is_blank_at_end &&
            !replaces_colors(&style))
            SD_TRY(keep_color(&shown, &margin, printer, scanned));
        if (line->has_space_error)
            style.fault_lines = SD_FAULTS_ON_OLD | SD_FAULTS_ON_COMMON;
        style.line_numbers &= scanned->form != SD_RANGE_DIFF_HUNK;
        put_line(printer, &style, scanned, &margin, &shown);
    }
    return SEQDIFF_OK;
}

/* A view without `put_lines` prints the header too, and knows nothing of a graph. */
static void put_whole_hunk(const struct printer *printer, const struct sd_input_hunk *input,
                           seqdiff_bytes function)
{
    struct sd_file file = printer->input->file;
    struct sd_hunk hunk = file.diff.hunks.items[input->index];
    hunk.function = function;
    file.diff.hunks.items = &hunk;
    file.diff.hunks.count = 1;
    struct sd_buffer text = {0};
    printer->filter->view->put_hunks(&text, printer->style, &file);
    seqdiff_bytes rest = sd_buffer_bytes(&text);
    for (seqdiff_bytes row; sd_next_field(&row, &rest, '\n');) {
        sd_put(printer->out, printer->lines[input->lines.start].scanned.graph);
        sd_put(printer->out, row);
        sd_put_char(printer->out, '\n');
    }
    printer->out->failed |= text.failed;
    sd_buffer_free(&text);
}

static seqdiff_status put_hunk(const struct printer *printer, const struct sd_input_hunk *hunk)
{
    const struct sd_view *view = printer->filter->view;
    const struct sd_file *file = &printer->input->file;
    struct sd_range lines = hunk->lines;
    const struct sd_scanned_line *first = &printer->lines[lines.start].scanned;
    bool has_header = first->role == SD_LINE_HUNK_HEADER;
    if (hunk->is_ordinary && !view->put_lines) {
        seqdiff_bytes function = sd_string("");
        if (has_header)
            SD_TRY(
                uncolored_content(&function, printer, first->text, first->dialect != SD_UNCOLORED));
        put_whole_hunk(printer, hunk, sd_trim(function));
        return SEQDIFF_OK;
    }
    if (has_header)
        SD_TRY(put_hunk_heading(printer, first));
    lines.start += has_header;
    if (hunk->index == SD_NONE) {
        for (uint32_t at = lines.start; at < lines.end; at++)
            pass_on(printer->out, printer->style, &printer->lines[at].scanned);
    } else if (view == &sd_unified_view || !hunk->is_ordinary) {
        return put_line_for_line(printer, hunk, lines);
    } else if (lines.start < lines.end) {
        struct sd_margin margin = margin_of(printer, &printer->lines[lines.start].scanned);
        view->put_lines(printer->out, printer->style, file, &file->diff.hunks.items[hunk->index],
                        &margin);
    }
    return SEQDIFF_OK;
}

static uint32_t line_number_digits(const struct sd_input_line *lines, struct sd_range range)
{
    uint32_t highest = 0;
    for (uint32_t at = range.start; at < range.end; at++)
        for (int side = SD_OLD; side <= SD_NEW && lines[at].scanned.role == SD_LINE_HUNK; side++)
            if (lines[at].scanned.numbers[side] != SD_NONE)
                highest = SD_MAX(highest, lines[at].scanned.numbers[side] + 1);
    return sd_digit_count(highest);
}

static seqdiff_status put_file(struct printer *printer)
{
    const struct sd_input_file *input = printer->input;
    if (printer->filter->marks_only) {
        for (uint32_t at = input->lines.start; at < input->lines.end; at++)
            put_with_marks_only(printer, &printer->lines[at]);
        return SEQDIFF_OK;
    }
    printer->path = *input->file.paths[SD_NEW] ? input->file.paths[SD_NEW] : NULL;
    if (printer->style->line_numbers || printer->filter->view != &sd_unified_view)
        printer->digits = line_number_digits(printer->lines, input->lines);
    uint32_t header_end =
        input->hunks.count > 0 ? input->hunks.items->lines.start : input->lines.end;
    for (uint32_t at = input->lines.start; at < header_end; at++)
        SD_TRY(put_file_heading(printer, &printer->lines[at].scanned));
    for (uint32_t at = 0; at < input->hunks.count; at++)
        SD_TRY(put_hunk(printer, &input->hunks.items[at]));
    return SEQDIFF_OK;
}

seqdiff_status sd_filter_section(struct sd_buffer *out, const struct sd_filter *filter,
                                 const struct sd_section *section, struct sd_arena *arena)
{
    struct sd_style style = *filter->style;
    if (section->has_marked_moves && style.moved == SD_MOVED_OFF)
        style.moved = SD_MOVED_ZEBRA;
    struct printer printer = {.out = out,
                              .filter = filter,
                              .style = &style,
                              .lines = section->lines.items,
                              .has_marked_moves = section->has_marked_moves,
                              .arena = arena};
    uint32_t file_count = sd_filter_only_copies(filter) ? 0 : section->files.count;
    for (uint32_t at = 0, next_file = 0; at < section->lines.count;) {
        if (next_file < file_count && section->files.items[next_file].lines.start == at) {
            printer.input = &section->files.items[next_file++];
            SD_TRY(put_file(&printer));
            at = printer.input->lines.end;
        } else if (style.theme && section->is_among_diffs &&
                   printer.lines[at].scanned.role == SD_LINE_COMMIT) {
            SD_TRY(put_commit_heading(&printer, &printer.lines[at++].scanned));
        } else {
            pass_on(out, &style, &printer.lines[at++].scanned);
        }
    }
    return SEQDIFF_OK;
}

bool sd_filter_only_copies(const struct sd_filter *filter)
{
    return !filter->style->colors && !filter->style->line_numbers &&
           filter->view == &sd_unified_view;
}

struct sd_git_colors sd_git_colors_of(const struct sd_style *style)
{
    const char *const *all = style->colors ? style->colors : sd_default_colors;
    struct sd_git_colors colors = {
        .space_error = sd_string(all[SD_COLOR_WHITESPACE]), .all = all, .count = SD_COLOR_COUNT};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        colors.changed[side] = sd_string(all[SD_COLOR_OLD + side]);
        colors.moved[side] = sd_string(all[SD_COLOR_OLD_MOVED + side]);
        colors.moved_alternative[side] = sd_string(all[SD_COLOR_OLD_MOVED_ALTERNATIVE + side]);
        colors.moved_dimmed[side] = sd_string(all[SD_COLOR_OLD_MOVED_DIMMED + side]);
    }
    return colors;
}
