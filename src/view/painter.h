/* Paints the text of one line, in the classic look or in a theme. A layout decides where rows
 * begin and end; a line that fits on one row takes these calls:
 *
 *     sd_start_painter, sd_open_row, sd_paint_until(the end), sd_close_row
 */
#ifndef SD_PAINTER_H
#define SD_PAINTER_H

#include "view/layers.h"
#include "view/pieces.h"

/* One line of a hunk, with all that decides how it looks. */
struct sd_patch_line {
    const struct sd_row *row;
    seqdiff_edit_kind kind;
    seqdiff_bytes signs;
    uint32_t numbers[2]; /* from 0; SD_NONE on a side that lacks the line */
    struct sd_line_syntax syntax;
    const char *color;               /* in place of the classic look's own, unless NULL */
    struct sd_space_rule space_rule; /* the errors to show */
    bool is_blank_at_end;            /* among new blank lines that end the file: an error too */
    bool is_printable;               /* known to have nothing to spell out */
};

static inline bool sd_shows_faults(const struct sd_style *style, seqdiff_edit_kind kind)
{
    if (kind == SEQDIFF_INSERT)
        return style->colors && !(style->fault_lines & SD_NO_FAULTS_ON_NEW);
    return style->colors &&
           (style->fault_lines & (kind == SEQDIFF_DELETE ? SD_FAULTS_ON_OLD : SD_FAULTS_ON_COMMON));
}

static inline bool sd_checks_spaces(const struct sd_style *style, const struct sd_patch_line *line)
{
    return line->space_rule.errors && sd_shows_faults(style, line->kind);
}

enum { SD_USUAL_TAB_WIDTH = 8 };

struct sd_painter {
    struct sd_buffer *out;
    const struct sd_style *style;
    const struct sd_patch_line *line;
    struct sd_pieces pieces; /* `line` is all that is to be shown, and `at` how far that has got */

    /* The layout may set these. Columns are counted only if `counts_columns`. */
    bool counts_columns, expands_tabs;
    size_t column, tab_width;

    int side;
    bool is_printable, is_moved;
    bool has_escapes; /* a hidden character was spelled out */
    struct sd_layers layers;
    unsigned shown_layers; /* those that the escapes so far stand for */

    const char *color; /* classic */

    const struct sd_escape *band;         /* theme: the line's; NULL for a common line */
    const struct sd_escape *ground, *ink; /* in force; NULL for none, and for the ground's own */
    struct sd_line_syntax syntax;         /* the spans still ahead */
};

void sd_start_painter(struct sd_painter *out, struct sd_buffer *buffer,
                      const struct sd_style *style, const struct sd_patch_line *line);

/* Starts the line's colour, and writes its signs or what a later row has in their place. */
void sd_open_row(struct sd_painter *painter, seqdiff_bytes signs);

/* Paints up to this byte of the line. */
void sd_paint_until(struct sd_painter *painter, size_t end);

/* Ends any mark, so that what the layout adds has the line's own colour. */
void sd_leave_layers(struct sd_painter *painter);

/* Ends all colours. With `fills`, a theme's band first goes on to the edge of the window. */
void sd_close_row(struct sd_painter *painter, bool fills);

#endif
