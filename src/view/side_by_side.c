/* Two columns that fill the width, or one for a file that has only one side. */
#include "view/links.h"
#include "view/paint.h"
#include "view/view.h"
#include "view/wrap.h"

#include "text/unicode.h"

/* The longest escape for a hidden character, <U+E0020>, and the sign of a wrapped row. */
enum { NARROWEST_TEXT = 10 };

struct layout {
    struct sd_buffer *out;
    const struct sd_style *style;
    struct sd_painted_hunk source;
    const struct sd_margin *margin;
    int first_side, last_side;
    size_t text_width;
};

/* One line on its way into a column. */
struct cell {
    struct sd_patch_line line;
    struct sd_painter painter;
    size_t hanging; /* the indent of its later rows */
    bool has_more;
};

/* Later rows start a little to the right of the first, so that the code keeps its shape. */
static size_t hanging_indent(const struct layout *layout, const struct sd_painter *painter)
{
    enum { STEP = 2 };
    seqdiff_bytes text = painter->pieces.line;
    size_t width = 0;
    for (size_t at = 0; at < text.size && sd_is_blank(text.data[at]); at++)
        width += text.data[at] == '\t' ? painter->tab_width - width % painter->tab_width : 1;
    size_t most = SD_MIN(layout->text_width / 3, layout->text_width - NARROWEST_TEXT);
    return width == 0 ? 0 : SD_MIN(width + STEP, most);
}

static void open_cell(struct cell *cell, const struct layout *layout, struct sd_patch_line line)
{
    cell->line = line;
    cell->has_more = true;
    sd_start_painter(&cell->painter, layout->out, layout->style, &cell->line);
    cell->painter.counts_columns = cell->painter.expands_tabs = true;
    cell->painter.tab_width = SD_MIN(cell->painter.tab_width, layout->text_width - 1);
    cell->hanging = hanging_indent(layout, &cell->painter);
}

static void put_ornament(const struct layout *layout, const char *ascii, const char *unicode,
                         bool is_on_paper)
{
    const struct sd_theme *theme = is_on_paper ? layout->style->theme : NULL;
    if (theme)
        sd_put_escape(layout->out, &theme->pens[SD_PEN_LINE_NUMBER]);
    sd_put_string(layout->out, layout->style->ascii_only ? ascii : unicode);
    if (theme)
        sd_put_string(layout->out, SD_RESET);
}

/* Writes as much of the cell as one row of the screen holds. */
static void put_cell_row(const struct layout *layout, struct cell *cell, int side)
{
    struct sd_painter *painter = &cell->painter;
    painter->column = painter->pieces.at > 0 ? cell->hanging : 0;
    size_t end =
        sd_find_row_end(&painter->pieces, painter->column, layout->text_width, painter->tab_width);
    cell->has_more = end < painter->pieces.line.size;
    sd_put_line_number(layout->out, layout->style, layout->source.file, &cell->line, side,
                       layout->margin->digits);
    sd_open_row(painter, cell->line.signs);
    sd_put_repeated(layout->out, ' ', painter->column);
    sd_paint_until(painter, end);
    sd_leave_layers(painter);

    /* Spaces carry a band to its end, as any pager lets them through. */
    size_t unused =
        layout->text_width - SD_MIN(painter->column + cell->has_more, layout->text_width);
    bool is_padded_inside = painter->band || cell->has_more;
    sd_put_repeated(layout->out, ' ', is_padded_inside ? unused : 0);
    if (cell->has_more)
        put_ornament(layout, "\\", "↩", !painter->band);
    sd_close_row(painter, false);
    sd_put_repeated(layout->out, ' ', !is_padded_inside && side < layout->last_side ? unused : 0);
    cell->line.numbers[side] = SD_NONE;
    cell->line.signs = sd_string(" ");
}

static void put_cells(const struct layout *layout, struct cell cells[2])
{
    while (cells[SD_OLD].has_more || cells[SD_NEW].has_more) {
        sd_put(layout->out, layout->margin->graph);
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            bool is_left = side == SD_OLD && layout->first_side < layout->last_side;
            if (cells[side].has_more)
                put_cell_row(layout, &cells[side], side);
            else if (is_left)
                sd_put_repeated(layout->out, ' ', layout->margin->digits + 2 + layout->text_width);
            if (is_left)
                put_ornament(layout, "|", "│", true);
        }
        sd_put_char(layout->out, '\n');
    }
}

/* A line without a row leaves its cell empty. */
static void put_facing_lines(const struct layout *layout, const struct sd_patch_line lines[2])
{
    struct sd_row note = sd_row_of(sd_string(SD_NO_NEWLINE_NOTE));
    struct cell cells[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        cells[side].has_more = false;
        if (lines[side].row)
            open_cell(&cells[side], layout, lines[side]);
    }
    put_cells(layout, cells);
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (lines[side].row && !sd_ends_with(lines[side].row->text, "\n"))
            open_cell(&cells[side], layout,
                      (struct sd_patch_line){.row = &note,
                                             .kind = SEQDIFF_COMMON,
                                             .signs = sd_string(" "),
                                             .numbers = {SD_NONE, SD_NONE}});
    put_cells(layout, cells);
}

static void put_change(const struct layout *layout, const struct sd_change *change)
{
    struct sd_facing facing = {.block = sd_change_block(change)};
    while (sd_next_facing(&facing)) {
        struct sd_patch_line lines[2] = {{0}, {0}};
        for (int side = SD_OLD; side <= SD_NEW; side++)
            if (facing.row[side] != SD_NONE)
                sd_changed_line(&lines[side], &layout->source, change, side,
                                change->lines[side].start + facing.row[side]);
        put_facing_lines(layout, lines);
    }
}

static void put_lines(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file, const struct sd_hunk *hunk,
                      const struct sd_margin *margin)
{
    struct layout layout = {out,    style, sd_painted_hunk_of(style, file, hunk), margin, SD_OLD,
                            SD_NEW, 0};
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (file->modes[side] != 0 && file->modes[!side] == 0 &&
            sd_range_size(hunk->lines[!side]) == 0)
            layout.first_side = layout.last_side = side;
    size_t width = style->width - SD_MIN(style->width, margin->graph_width);
    size_t column = layout.first_side == layout.last_side ? width : (SD_MAX(width, 1) - 1) / 2;
    size_t gutter = margin->digits + 2;
    layout.text_width = SD_MAX(column, gutter + NARROWEST_TEXT) - gutter;

    for (struct sd_walk walk = {.diff = &file->diff, .hunk = hunk}; sd_walk_next(&walk);) {
        if (walk.change) {
            put_change(&layout, walk.change);
            sd_walk_skip_change(&walk);
        } else {
            struct sd_row common;
            struct sd_patch_line line;
            sd_walked_line(&line, &layout.source, &walk, &common);
            put_facing_lines(&layout, (const struct sd_patch_line[]){line, line});
        }
    }
}

seqdiff_bytes sd_fit_function(seqdiff_bytes function, const struct sd_style *style, uint32_t digits)
{
    size_t width = sizeof("@@ -, +, @@") + 4 * (size_t)digits;
    size_t at = 0;
    for (size_t size; at < function.size; at += size) {
        size = sd_grapheme_size(function, at);
        width += sd_text_width(sd_slice(function, at, at + size));
        if (width > style->width)
            break;
    }
    return sd_slice(function, 0, at);
}

void sd_render_side_by_side(struct sd_buffer *out, const struct sd_style *style,
                            const struct sd_file *file)
{
    const struct sd_diff *diff = &file->diff;
    struct sd_margin margin = {.digits = sd_line_number_digits(diff)};
    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        struct sd_hunk heading = diff->hunks.items[at];
        heading.function = sd_fit_function(heading.function, style, margin.digits);
        sd_render_hunk_header(out, style, &heading, sd_linked_path(file));
        put_lines(out, style, file, &diff->hunks.items[at], &margin);
    }
}

const struct sd_view sd_side_by_side_view = {.name = "side-by-side",
                                             .put_hunks = sd_render_side_by_side,
                                             .put_lines = put_lines,
                                             .has_labels = true,
                                             .needs_marks = true};
