/* Whole lines of a patch: margin, line numbers, sign and text. */
#ifndef SD_PAINT_H
#define SD_PAINT_H

#include "view/headings.h"
#include "view/painter.h"

/* A hunk as a source of lines to paint. */
struct sd_painted_hunk {
    const struct sd_file *file;
    const struct sd_hunk *hunk;
    uint32_t first_blank_at_end; /* of the new side's faulty ones, or SD_NONE */
    bool is_printable[2]; /* all lines of a side are, which is far quicker to tell than each */
};

struct sd_painted_hunk sd_painted_hunk_of(const struct sd_style *style, const struct sd_file *file,
                                          const struct sd_hunk *hunk);

/* Sets all but the line's numbers and syntax. */
static inline void sd_start_patch_line(struct sd_patch_line *out,
                                       const struct sd_painted_hunk *source,
                                       const struct sd_row *row, seqdiff_edit_kind kind)
{
    out->row = row;
    out->kind = kind;
    out->signs = sd_bytes(kind == SEQDIFF_COMMON ? " " : kind == SEQDIFF_DELETE ? "-" : "+", 1);
    out->color = NULL;
    out->space_rule = source->file->space_rule;
    out->is_blank_at_end = out->is_printable = false;
}

/* Line `line` of a side, which lies in `change`. */
void sd_changed_line(struct sd_patch_line *out, const struct sd_painted_hunk *source,
                     const struct sd_change *change, int side, uint32_t line);

/* The line that a walk is at. A common line has no row, so one is made for it in `spare`. */
void sd_walked_line(struct sd_patch_line *out, const struct sd_painted_hunk *source,
                    const struct sd_walk *walk, struct sd_row *spare);

/* One line of output, which always ends with a newline. `file` is for links, and may be NULL. */
void sd_put_patch_line(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_file *file, const struct sd_margin *margin,
                       const struct sd_patch_line *line);

/* The lines of a hunk, each after its sign, with git's note where one lacks a newline. */
void sd_put_unified_lines(struct sd_buffer *out, const struct sd_style *style,
                          const struct sd_file *file, const struct sd_hunk *hunk,
                          const struct sd_margin *margin);

#define SD_NO_NEWLINE_NOTE "\\ No newline at end of file"

void sd_put_no_newline_note(struct sd_buffer *out, const struct sd_style *style,
                            const struct sd_margin *margin);

/* The line's number on one side, right-aligned, and a space. Blanks if the side lacks the line. */
void sd_put_line_number(struct sd_buffer *out, const struct sd_style *style,
                        const struct sd_file *file, const struct sd_patch_line *line, int side,
                        uint32_t digits);
uint32_t sd_line_number_digits(const struct sd_diff *diff);
uint32_t sd_digit_count(uint64_t number);

/* As much of a function line as fits in the width, beside a hunk's numbers. */
seqdiff_bytes sd_fit_function(seqdiff_bytes function, const struct sd_style *style,
                              uint32_t digits);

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
