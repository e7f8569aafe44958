#include "view/paint.h"

#include "text/unicode.h"
#include "view/edge.h"
#include "view/links.h"

static bool has_bare_lf(const struct sd_lines *lines, uint32_t line)
{
    return line < lines->count && sd_ends_with(sd_line(lines, line), "\n") &&
           !sd_has_crlf(sd_line(lines, line));
}

/* git calls every new CR an error. We excuse it where the old text has one on the line above, and
 * in a new file that seems to have them throughout. */
static bool is_cr_stray(const struct sd_diff *diff, uint32_t old_line, uint32_t new_line)
{
    const struct sd_lines *older = &diff->lines[SD_OLD];
    const struct sd_lines *newer = &diff->lines[SD_NEW];
    if (older->count == 0)
        return has_bare_lf(newer, 0) || has_bare_lf(newer, new_line - 1) ||
               has_bare_lf(newer, new_line + 1) || has_bare_lf(newer, newer->count - 1);
    uint32_t above = SD_MAX(old_line, 1) - 1;
    if (above > 0 && !sd_ends_with(sd_line(older, above), "\n"))
        above--;
    return has_bare_lf(older, above);
}

struct sd_painted_hunk sd_painted_hunk_of(const struct sd_style *style, const struct sd_file *file,
                                          const struct sd_hunk *hunk)
{
    const struct sd_diff *diff = &file->diff;
    bool checks_end =
        (file->space_rule.errors & SD_BLANK_AT_EOF) && !diff->is_excerpt &&
        hunk->lines[SD_NEW].end > 0 &&
        sd_trim_end(sd_line(&diff->lines[SD_NEW], hunk->lines[SD_NEW].end - 1)).size == 0;
    struct sd_painted_hunk painted = {
        .file = file,
        .hunk = hunk,
        .first_blank_at_end = checks_end ? sd_new_blank_lines_at_end(diff->lines) : SD_NONE};
    for (int side = SD_OLD; side <= SD_NEW && sd_style_escapes(style); side++)
        painted.is_printable[side] =
            sd_are_lines_printable(sd_lines_text(&diff->lines[side], hunk->lines[side]));
    return painted;
}

void sd_changed_line(struct sd_patch_line *out, const struct sd_painted_hunk *source,
                     const struct sd_change *change, int side, uint32_t line)
{
    const struct sd_diff *diff = &source->file->diff;
    const struct sd_row *row = &change->rows[side][line - change->lines[side].start];
    sd_start_patch_line(out, source, row, side == SD_OLD ? SEQDIFF_DELETE : SEQDIFF_INSERT);
    out->syntax = sd_syntax_of_line(&diff->syntax[side], line);
    out->numbers[side] = sd_file_line(source->hunk, side, line);
    out->numbers[!side] = SD_NONE;
    out->is_printable = source->is_printable[side];
    if (side == SD_NEW) {
        out->is_blank_at_end = line >= source->first_blank_at_end;
        if (sd_has_crlf(row->text) && !is_cr_stray(diff, change->lines[SD_OLD].end, line))
            out->space_rule.errors |= SD_CR_AT_EOL;
    }
}

void sd_walked_line(struct sd_patch_line *out, const struct sd_painted_hunk *source,
                    const struct sd_walk *walk, struct sd_row *spare)
{
    if (walk->change) {
        int side = walk->kind == SEQDIFF_DELETE ? SD_OLD : SD_NEW;
        sd_changed_line(out, source, walk->change, side, walk->line[side]);
        return;
    }
    *spare = sd_row_of(walk->text);
    sd_start_patch_line(out, source, spare, SEQDIFF_COMMON);
    out->syntax = sd_walk_syntax(walk);
    out->is_printable = source->is_printable[SD_NEW];
    for (int side = SD_OLD; side <= SD_NEW; side++)
        out->numbers[side] = sd_file_line(source->hunk, side, walk->line[side]);
}

/* Tabs that are left to the terminal have their stops counted from the edge of the window; those
 * that we expand, from the start of the text, so that it lines up as in an editor. */
static void plan_tabs(struct sd_painter *painter, size_t text_column)
{
    const struct sd_style *style = painter->style;
    bool expands = style->tab_width > 0 || (style->theme && style->line_numbers);
    bool has_marked_tabs = !style->theme && style->on_terminal && sd_has_layers(&painter->layers);
    if ((expands || has_marked_tabs) && sd_contains(painter->pieces.line, "\t")) {
        painter->counts_columns = true;
        painter->expands_tabs = expands;
        painter->column = expands ? 0 : text_column;
    }
}

/* Spares most lines the exact count of sd_ends_at_edge. No character has more columns than bytes.
 */
static bool is_surely_short(const struct sd_painter *painter, size_t text_column)
{
    seqdiff_bytes text = painter->pieces.line;
    size_t width = text_column + text.size;
    const char *end = text.data + text.size;
    for (const char *tab = text.data; (tab = memchr(tab, '\t', (size_t)(end - tab))); tab++)
        width += painter->tab_width - 1;
    return !painter->has_escapes && width < painter->style->window_width;
}

/* Most lines of the classic look have one colour and nothing to spell out. Those are quicker to
 * write than a painter is to start. False for any other. */
static bool put_in_one_color(struct sd_buffer *out, const struct sd_style *style,
                             const struct sd_patch_line *line)
{
    const struct sd_row *row = line->row;
    seqdiff_bytes content = sd_line_content(row->text);
    if (!style->colors || style->theme || style->tab_width > 0 || row->look != SEQDIFF_PLAIN ||
        row->mark_count + row->moved_count + row->move > 0 || line->color ||
        line->is_blank_at_end || content.size + 1 != row->text.size ||
        !(line->is_printable || sd_is_all_visible(content)) ||
        (sd_checks_spaces(style, line) && sd_space_check(row->text, line->space_rule).errors))
        return false;
    sd_put_color(out, style,
                 line->kind == SEQDIFF_COMMON   ? SD_COLOR_CONTEXT
                 : line->kind == SEQDIFF_DELETE ? SD_COLOR_OLD
                                                : SD_COLOR_NEW);
    sd_put_short(out, line->signs);
    sd_put(out, content);
    sd_put_color(out, style, SD_COLOR_RESET);
    sd_put_char(out, '\n');
    return true;
}

void sd_put_patch_line(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_file *file, const struct sd_margin *margin,
                       const struct sd_patch_line *line)
{
    seqdiff_bytes text = line->row->text;
    size_t text_column = margin->graph_width + line->signs.size;
    sd_put(out, margin->graph);
    for (int side = SD_OLD; style->line_numbers && side <= SD_NEW; side++) {
        sd_put_line_number(out, style, file, line, side, margin->digits);
        text_column += SD_MAX(margin->digits, sd_digit_count(line->numbers[side] + 1)) + 1;
    }
    if (put_in_one_color(out, style, line))
        return;
    if (sd_style_escapes(style) || style->tab_width > 0) {
        struct sd_painter painter;
        sd_start_painter(&painter, out, style, line);
        plan_tabs(&painter, text_column);
        sd_open_row(&painter, line->signs);
        sd_paint_until(&painter, painter.pieces.line.size);
        sd_close_row(&painter, painter.band && (is_surely_short(&painter, text_column) ||
                                                !sd_ends_at_edge(out, style)));
        sd_put_short(out, sd_rest(text, painter.pieces.line.size));
    } else {
        sd_put_short(out, line->signs);
        sd_put(out, text);
    }
    if (!sd_ends_with(text, "\n"))
        sd_put_char(out, '\n');
}

void sd_put_no_newline_note(struct sd_buffer *out, const struct sd_style *style,
                            const struct sd_margin *margin)
{
    sd_put(out, margin->graph);
    if (style->theme)
        sd_put_escape(out, &style->theme->pens[SD_PEN_NOISE]);
    else
        sd_put_color(out, style, SD_COLOR_CONTEXT);
    sd_put_string(out, SD_NO_NEWLINE_NOTE);
    sd_put_color(out, style, SD_COLOR_RESET);
    sd_put_char(out, '\n');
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
    return sd_digit_count(SD_MAX(sd_find_file_line(diff, SD_OLD, diff->lines[SD_OLD].count),
                                 sd_find_file_line(diff, SD_NEW, diff->lines[SD_NEW].count)));
}

void sd_put_line_number(struct sd_buffer *out, const struct sd_style *style,
                        const struct sd_file *file, const struct sd_patch_line *line, int side,
                        uint32_t digits)
{
    uint32_t number = line->numbers[side];
    if (number == SD_NONE) {
        sd_put_repeated(out, ' ', digits + 1);
        return;
    }
    if (style->theme)
        sd_put_escape(out,
                      &style->theme->pens[line->kind == SEQDIFF_COMMON ? SD_PEN_LINE_NUMBER
                                                                       : SD_PEN_OLD_TEXT + side]);
    else
        sd_put_color(out, style, SD_COLOR_LINE_NUMBER);
    sd_put_repeated(out, ' ', digits - SD_MIN(digits, sd_digit_count(number + 1)));
    bool is_link = side == SD_NEW && sd_open_link(out, style, sd_linked_path(file), number);
    sd_put_number(out, number + 1);
    if (is_link)
        sd_close_link(out);
    sd_put_color(out, style, SD_COLOR_RESET);
    sd_put_char(out, ' ');
}
