/* Two columns that fill the width. A line that does not fit wraps. */
#include "view/paint.h"
#include "view/view.h"

#include "text/encoding.h"
#include "text/unicode.h"

enum { NARROWEST_TEXT = 10, TAB_WIDTH = 8 };

struct layout {
    struct sd_buffer *out;
    const struct sd_style *style;
    uint32_t digits;
    size_t text_width;
};

/* One line on its way into a column. */
struct cell {
    struct sd_row row;
    struct sd_brush brush;
    struct sd_pieces pieces; /* `text` shrinks as it is written */
    uint32_t line;           /* SD_NONE once the number is written, or for an empty cell */
    char sign;
    size_t column; /* in the line as if it were not wrapped, so that tab stops hold */
    bool open;
};

static void open_cell(struct cell *cell, const struct layout *layout, const struct sd_row *row,
                      int side, uint32_t line, char sign)
{
    *cell = (struct cell){.row = *row, .line = line, .sign = sign, .open = true};
    cell->brush = sd_brush_for(layout->style, sign == ' ' ? NULL : row, side, line);
    cell->pieces = sd_pieces_of(&cell->row, line == 0);
}

static bool has_text(struct cell *cell)
{
    return cell->open && (cell->pieces.text.size > 0 || sd_next_piece(&cell->pieces));
}

/* Writes the next grapheme, or one column of a tab, if it fits. Returns the columns, or -1. */
static int put_next(struct sd_buffer *out, struct cell *cell, size_t room)
{
    seqdiff_bytes *text = &cell->pieces.text;
    bool shift_jis = cell->pieces.encoding == SD_SHIFT_JIS;
    size_t size = shift_jis ? sd_shift_jis_size(*text, 0) : sd_grapheme_size(*text, 0);
    size_t width = shift_jis               ? size
                   : text->data[0] == '\t' ? 1
                                           : sd_text_width(sd_slice(*text, 0, size));
    if (width > room)
        return -1;
    cell->column += width;
    if (text->data[0] == '\t') {
        sd_put_char(out, ' ');
        size = cell->column % TAB_WIDTH == 0;
    } else {
        sd_put(out, sd_slice(*text, 0, size));
    }
    *text = sd_slice(*text, size, text->size);
    return (int)width;
}

/* Writes as much of the cell as one row of the screen holds, and returns the unused columns. */
static size_t put_cell_row(const struct layout *layout, struct cell *cell)
{
    struct sd_buffer *out = layout->out;
    sd_put_line_number(out, layout->style, cell->open ? cell->line : SD_NONE, layout->digits);
    if (!cell->open)
        return layout->text_width + 1;
    sd_paint_start(out, &cell->brush, &cell->row);
    sd_put_char(out, cell->sign);
    size_t room = layout->text_width;
    bool marked = false;
    for (int width = 0; width >= 0 && has_text(cell); room -= (size_t)SD_MAX(width, 0)) {
        if (cell->pieces.marked != marked && room > 0) {
            (marked ? sd_paint_mark_end : sd_paint_mark_start)(out, &cell->brush);
            marked = !marked;
        }
        width = put_next(out, cell, room);
    }
    sd_put_color(out, layout->style, SD_COLOR_RESET);
    cell->line = SD_NONE;
    cell->sign = ' ';
    cell->open = has_text(cell);
    return room;
}

static void put_cells(const struct layout *layout, struct cell cells[2])
{
    while (cells[SD_OLD].open || cells[SD_NEW].open) {
        sd_put_repeated(layout->out, ' ', put_cell_row(layout, &cells[SD_OLD]));
        sd_put_string(layout->out, layout->style->ascii_only ? "|" : "│");
        if (cells[SD_NEW].open)
            put_cell_row(layout, &cells[SD_NEW]);
        sd_put_char(layout->out, '\n');
    }
}

/* Rows that are NULL leave their cell empty. */
static void put_rows(const struct layout *layout, const struct sd_row *const rows[2],
                     const uint32_t lines[2], const char *signs)
{
    struct sd_row note = sd_row_of(sd_string("\\ No newline at end of file"));
    struct cell cells[2] = {{.open = false}, {.open = false}};
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (rows[side])
            open_cell(&cells[side], layout, rows[side], side, lines[side], signs[side]);
    put_cells(layout, cells);
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (rows[side] && !sd_ends_with(rows[side]->text, "\n"))
            open_cell(&cells[side], layout, &note, side, SD_NONE, ' ');
    put_cells(layout, cells);
}

static void put_change(const struct layout *layout, const struct sd_change *change)
{
    struct sd_facing facing = {.block = sd_change_block(change)};
    while (sd_next_facing(&facing)) {
        const struct sd_row *rows[2];
        uint32_t lines[2];
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            rows[side] = facing.row[side] == SD_NONE ? NULL : &change->rows[side][facing.row[side]];
            lines[side] = change->lines[side].start + facing.row[side];
        }
        put_rows(layout, rows, lines, "-+");
    }
}

void sd_render_side_by_side(struct sd_buffer *out, const struct sd_style *style,
                            const struct sd_file *file)
{
    const struct sd_diff *diff = &file->diff;
    struct layout layout = {out, style, sd_line_number_digits(diff), 0};
    size_t gutter = layout.digits + 2;
    size_t half = style->width > 0 ? (style->width - 1) / 2 : 0;
    layout.text_width = SD_MAX(half, gutter + NARROWEST_TEXT) - gutter;
    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        struct sd_walk walk = {.diff = diff, .hunk = &diff->hunks.items[at]};
        struct sd_hunk heading = *walk.hunk;
        size_t numbers = sizeof("@@ -, +, @@") + 4 * (size_t)layout.digits;
        while (heading.function.size > 0 &&
               numbers + sd_text_width(heading.function) > style->width)
            heading.function.size--;
        sd_render_hunk_header(out, style, &heading);
        while (sd_walk_next(&walk)) {
            if (walk.change) {
                put_change(&layout, walk.change);
                sd_walk_skip_change(&walk);
            } else {
                struct sd_row common = sd_row_of(walk.text);
                put_rows(&layout, (const struct sd_row *[]){&common, &common}, walk.line, "  ");
            }
        }
    }
}

const struct sd_view sd_side_by_side_view = {.name = "side-by-side",
                                             .put_hunks = sd_render_side_by_side,
                                             .has_labels = true,
                                             .needs_marks = true};
