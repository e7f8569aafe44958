#include "view/paint.h"

#include "text/unicode.h"

#define REVERSE "\033[7m"
#define REVERSE_OFF "\033[27m"

const char *const sd_default_colors[SD_COLOR_COUNT] = {
    [SD_COLOR_RESET] = "\033[m",
    [SD_COLOR_META] = "\033[1m",
    [SD_COLOR_FRAGMENT] = "\033[36m",
    [SD_COLOR_FUNCTION] = "",
    [SD_COLOR_CONTEXT] = "",
    [SD_COLOR_COMMIT] = "\033[33m",
    [SD_COLOR_WHITESPACE] = "\033[41m",
    [SD_COLOR_LINE_NUMBER] = "\033[36m",
    [SD_COLOR_OLD] = "\033[31m",
    [SD_COLOR_NEW] = "\033[32m",
    [SD_COLOR_OLD_MOVED] = "\033[1;35m",
    [SD_COLOR_NEW_MOVED] = "\033[1;36m",
    [SD_COLOR_OLD_MOVED_ALTERNATIVE] = "\033[1;34m",
    [SD_COLOR_NEW_MOVED_ALTERNATIVE] = "\033[1;33m",
    [SD_COLOR_OLD_MOVED_DIMMED] = "\033[2m",
    [SD_COLOR_NEW_MOVED_DIMMED] = "\033[2m",
    [SD_COLOR_OLD_MARK] = REVERSE,
    [SD_COLOR_NEW_MARK] = REVERSE,
    [SD_COLOR_OLD_FAINT] = "\033[2m",
    [SD_COLOR_NEW_FAINT] = "\033[2m",
};

static const char *row_color(const struct sd_style *style, int side, const struct sd_row *row)
{
    int color = SD_COLOR_OLD_MOVED;
    if (row->move == 0 || style->moved == SD_MOVED_OFF)
        color = SD_COLOR_OLD;
    else if (style->moved == SD_MOVED_DIMMED_ZEBRA && row->look == SEQDIFF_PLAIN &&
             !row->borders_move)
        color = SD_COLOR_OLD_MOVED_DIMMED;
    else if (style->moved != SD_MOVED_BLOCKS && row->alternate_move)
        color = SD_COLOR_OLD_MOVED_ALTERNATIVE;
    return sd_color(style, color + side);
}

struct sd_brush sd_brush_for(const struct sd_style *style, const struct sd_row *row, int side,
                             uint32_t line)
{
    return (struct sd_brush){.style = style,
                             .side = side,
                             .color = row ? row_color(style, side, row)
                                          : sd_color(style, SD_COLOR_CONTEXT),
                             .starts_file = line == 0};
}

void sd_paint_start(struct sd_buffer *out, const struct sd_brush *brush, const struct sd_row *row)
{
    sd_put_string(out, brush->color);
    if (row->look == SEQDIFF_FAINT)
        sd_put_color(out, brush->style, SD_COLOR_OLD_FAINT + brush->side);
}

void sd_paint_mark_start(struct sd_buffer *out, const struct sd_brush *brush)
{
    sd_put_color(out, brush->style, SD_COLOR_OLD_MARK + brush->side);
}

void sd_paint_mark_end(struct sd_buffer *out, const struct sd_brush *brush)
{
    if (strcmp(sd_color(brush->style, SD_COLOR_OLD_MARK + brush->side), REVERSE) == 0) {
        sd_put_string(out, REVERSE_OFF);
    } else {
        sd_put_color(out, brush->style, SD_COLOR_RESET);
        sd_put_string(out, brush->color);
    }
}

/* A terminal skips over a tab without painting it, so on one a marked tab becomes spaces. */
static void put_counting_columns(struct sd_buffer *out, size_t *column, seqdiff_bytes text,
                                 bool expand_tabs)
{
    for (size_t size; text.size > 0; text = sd_slice(text, size, text.size)) {
        size = SD_MAX(sd_find(text, sd_string("\t")), 1);
        size_t width =
            text.data[0] == '\t' ? 8 - *column % 8 : sd_text_width(sd_slice(text, 0, size));
        if (text.data[0] == '\t' && expand_tabs)
            sd_put_repeated(out, ' ', width);
        else
            sd_put(out, sd_slice(text, 0, size));
        *column += width;
    }
}

/* Marks on a plain row are its white-space errors. Returns how many bytes of the row it showed. */
static size_t paint_pieces(struct sd_buffer *out, const struct sd_brush *brush,
                           const struct sd_row *row, size_t column)
{
    seqdiff_bytes content = sd_line_content(row->text);
    if (row->mark_count == 0 && sd_printable_size(content) == content.size) {
        sd_put(out, content);
        return content.size;
    }
    bool faults = row->look == SEQDIFF_PLAIN;
    bool expand_tabs = brush->style->on_terminal && row->mark_count > 0;
    bool marked = false;
    struct sd_pieces pieces = sd_pieces_of(row, brush->starts_file);
    while (sd_next_piece(&pieces)) {
        if (pieces.marked != marked && faults) {
            sd_put_color(out, brush->style, SD_COLOR_RESET);
            sd_put_string(out, marked ? brush->color : sd_color(brush->style, SD_COLOR_WHITESPACE));
        } else if (pieces.marked != marked) {
            (marked ? sd_paint_mark_end : sd_paint_mark_start)(out, brush);
        }
        marked = pieces.marked;
        if (expand_tabs)
            put_counting_columns(out, &column, pieces.text, marked);
        else
            sd_put(out, pieces.text);
    }
    if (marked && !faults)
        sd_paint_mark_end(out, brush);
    return pieces.line.size;
}

static size_t paint_with_space_errors(struct sd_buffer *out, const struct sd_brush *brush,
                                      const struct sd_row *row, size_t column)
{
    struct sd_space_faults faults = sd_space_check(row->text, brush->space_rule);
    seqdiff_span spans[] = {faults.indent, faults.trailing};
    struct sd_row shown = *row;
    shown.marks = spans + (faults.indent.end == 0);
    shown.mark_count = (uint32_t)((faults.indent.end > 0) + (faults.trailing.end > 0));
    return paint_pieces(out, brush, &shown, column);
}

void sd_paint_line(struct sd_buffer *out, const struct sd_brush *brush, seqdiff_bytes sign,
                   const struct sd_row *row)
{
    size_t shown = 0;
    sd_paint_start(out, brush, row);
    sd_put(out, sign);
    if (sd_style_escapes(brush->style)) {
        size_t column = brush->column + sign.size;
        shown = brush->space_rule.errors && brush->style->colors && row->look == SEQDIFF_PLAIN
                    ? paint_with_space_errors(out, brush, row, column)
                    : paint_pieces(out, brush, row, column);
        sd_put_color(out, brush->style, SD_COLOR_RESET);
    }
    sd_put(out, sd_slice(row->text, shown, row->text.size));
    if (!sd_ends_with(row->text, "\n"))
        sd_put_char(out, '\n');
}

static void put_no_newline_note(struct sd_buffer *out, const struct sd_style *style)
{
    sd_put_format(out, "%s\\ No newline at end of file%s\n", sd_color(style, SD_COLOR_CONTEXT),
                  sd_color(style, SD_COLOR_RESET));
}

/* A CR on a new line is no fault where the old text has one too, or has no line to go by. */
static bool expects_crlf(const struct sd_walk *walk)
{
    const struct sd_lines *older = &walk->diff->lines[SD_OLD];
    uint32_t above = SD_MAX(walk->line[SD_OLD], 1) - 1;
    if (above > 0 && !sd_ends_with(sd_line(older, above), "\n"))
        above--;
    return older->count == 0 || sd_has_crlf(sd_line(older, above)) ||
           !sd_ends_with(sd_line(older, above), "\n");
}

void sd_paint_walked_line(struct sd_buffer *out, const struct sd_style *style,
                          const struct sd_file *file, const struct sd_walk *walk, const char *sign)
{
    int side = walk->kind == SEQDIFF_DELETE ? SD_OLD : SD_NEW;
    struct sd_brush brush = sd_brush_for(style, walk->row, side, walk->line[side]);
    struct sd_row common = sd_row_of(walk->text);
    brush.column = style->line_numbers ? 2 * (sd_line_number_digits(walk->diff) + 1) : 0;
    if (walk->kind == SEQDIFF_INSERT) {
        brush.space_rule = file->space_rule;
        if (sd_has_crlf(walk->text) && expects_crlf(walk))
            brush.space_rule.errors |= SD_CR_AT_EOL;
    }
    sd_paint_line(out, &brush, sd_string(sign), walk->row ? walk->row : &common);
    if (!sd_ends_with(walk->text, "\n"))
        put_no_newline_note(out, style);
}

uint32_t sd_digit_count(uint64_t number)
{
    uint32_t digits = 1;
    for (; number >= 10; number /= 10)
        digits++;
    return digits;
}

uint32_t sd_line_number_digits(const struct sd_diff *diff)
{
    return sd_digit_count(SD_MAX(diff->lines[SD_OLD].count, diff->lines[SD_NEW].count));
}

void sd_put_line_number(struct sd_buffer *out, const struct sd_style *style, uint32_t line,
                        uint32_t digits)
{
    if (line == SD_NONE)
        sd_put_repeated(out, ' ', digits + 1);
    else
        sd_put_format(out, "%s%*u%s ", sd_color(style, SD_COLOR_LINE_NUMBER), (int)digits, line + 1,
                      sd_color(style, SD_COLOR_RESET));
}
