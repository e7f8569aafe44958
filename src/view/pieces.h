/* Text as a reader sees it, with hidden characters spelled out: ESC as ^[, U+202E as <U+202E>. */
#ifndef SD_PIECES_H
#define SD_PIECES_H

#include "view/render.h"

enum sd_encoding { SD_UNEXAMINED, SD_NOT_SHIFT_JIS, SD_SHIFT_JIS };

/* Visits a line in pieces that are each all marked or not, and all text or one escape. */
struct sd_pieces {
    seqdiff_bytes text;
    bool marked, escaped;

    bool starts_file; /* where a byte order mark is at home */
    enum sd_encoding encoding;
    seqdiff_bytes line; /* without its line end, unless a CR is to be shown */
    size_t at;
    const seqdiff_span *mark, *marks_end;
    char escape[12];
};

static inline void sd_start_pieces(struct sd_pieces *out, const struct sd_row *row,
                                   bool starts_file)
{
    *out = (struct sd_pieces){.starts_file = starts_file};
    out->line = sd_line_content(row->text);
    if (row->mark_count > 0) {
        out->mark = row->marks;
        out->marks_end = row->marks + row->mark_count;
        out->line.size = SD_MAX(out->line.size, out->marks_end[-1].end);
    }
}

static inline struct sd_pieces sd_pieces_of(const struct sd_row *row, bool starts_file)
{
    struct sd_pieces pieces;
    sd_start_pieces(&pieces, row, starts_file);
    return pieces;
}

bool sd_next_piece(struct sd_pieces *pieces);

/* The next piece that starts before `end`, whatever the marks. It ends there too, unless that
 * would split a character. */
void sd_cut_piece(struct sd_pieces *pieces, size_t end);

/* The columns that a part of a piece takes. */
size_t sd_shown_width(const struct sd_pieces *pieces, seqdiff_bytes text);

/* Any text, with every hidden character as an escape, line ends too. */
void sd_put_visible(struct sd_buffer *out, seqdiff_bytes text);

/* The same if the style asks for it; else the exact bytes. */
void sd_put_text(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes text);

#endif
