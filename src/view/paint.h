/* The text of one line as a reader sees it: marks on, hidden characters spelled out. */
#ifndef SD_PAINT_H
#define SD_PAINT_H

#include "view/render.h"

enum sd_encoding { SD_UNEXAMINED, SD_NOT_SHIFT_JIS, SD_SHIFT_JIS };

/* Visits a line in pieces that are each all marked or not, and all text or one escape. */
struct sd_pieces {
    seqdiff_bytes text;
    bool marked, escaped;

    seqdiff_bytes line; /* without its line end, unless a CR is to be shown */
    size_t at;
    const seqdiff_span *mark, *marks_end;
    bool starts_file; /* where a byte order mark is at home */
    enum sd_encoding encoding;
    char escape[12];
};

struct sd_pieces sd_pieces_of(const struct sd_row *row, bool starts_file);
bool sd_next_piece(struct sd_pieces *pieces);

/* Any text, with every hidden character as an escape, line ends too. */
void sd_put_visible(struct sd_buffer *out, seqdiff_bytes text);

/* The same if the style asks for it; else the exact bytes. */
void sd_put_text(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes text);

/* How one line is to be painted. */
struct sd_brush {
    const struct sd_style *style;
    int side;
    const char *color;
    bool starts_file;
    size_t column;                   /* where on screen the line starts, for its tab stops */
    struct sd_space_rule space_rule; /* the errors to show on a plain line */
};

/* For line `line` of a side. `row` is NULL for a common line. */
struct sd_brush sd_brush_for(const struct sd_style *style, const struct sd_row *row, int side,
                             uint32_t line);

void sd_paint_start(struct sd_buffer *out, const struct sd_brush *brush, const struct sd_row *row);
void sd_paint_mark_start(struct sd_buffer *out, const struct sd_brush *brush);
void sd_paint_mark_end(struct sd_buffer *out, const struct sd_brush *brush);

/* A whole line of output, newline included: `sign`, then the row. */
void sd_paint_line(struct sd_buffer *out, const struct sd_brush *brush, seqdiff_bytes sign,
                   const struct sd_row *row);

/* The same for the line that a walk is at, with git's note if it lacks a newline. */
void sd_paint_walked_line(struct sd_buffer *out, const struct sd_style *style,
                          const struct sd_file *file, const struct sd_walk *walk, const char *sign);

/* The number of a line, counted from 0, right-aligned; blanks for SD_NONE. */
void sd_put_line_number(struct sd_buffer *out, const struct sd_style *style, uint32_t line,
                        uint32_t digits);
uint32_t sd_line_number_digits(const struct sd_diff *diff);
uint32_t sd_digit_count(uint64_t number);

/* Visits the rows of a block two at a time, each edited row beside its partner. Start it with
 * only `block`. */
struct sd_facing {
    struct sd_block block;
    uint32_t row[2]; /* SD_NONE where a side is empty */
    uint32_t next[2], anchor[2];
    bool anchored;
};

bool sd_next_facing(struct sd_facing *facing);

#endif
