/* The output of `git diff --check`. */
#include "view/paint.h"

#include "merge/conflict_markers.h"

static void put_place(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file, uint32_t line)
{
    sd_put_text(out, style, sd_string(file->paths[SD_NEW]));
    sd_put_format(out, ":%u: ", line + 1);
}

static void check_line(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_file *file, uint32_t line, uint32_t marker_size)
{
    struct sd_row row = sd_row_of(sd_line(&file->diff.lines[SD_NEW], line));
    if (sd_conflict_marker(row.text, marker_size)) {
        put_place(out, style, file, line);
        sd_put_string(out, "leftover conflict marker\n");
    }
    unsigned errors = sd_space_check(row.text, file->space_rule).errors;
    if (errors == 0)
        return;
    put_place(out, style, file, line);
    for (unsigned error = 1; errors != 0; error <<= 1) {
        if (errors & error) {
            errors &= ~error;
            sd_put_format(out, "%s%s", sd_space_error_text(error), errors ? ", " : ".\n");
        }
    }
    struct sd_style unnumbered = *style;
    unnumbered.line_numbers = false;
    sd_put_patch_line(out, &unnumbered, NULL, &(struct sd_margin){0},
                      &(struct sd_patch_line){.row = &row,
                                              .kind = SEQDIFF_INSERT,
                                              .signs = sd_string("+"),
                                              .numbers = {SD_NONE, line},
                                              .space_rule = file->space_rule});
}

void sd_render_check(struct sd_buffer *out, const struct sd_style *style,
                     const struct sd_file *file, uint32_t marker_size)
{
    const struct sd_diff *diff = &file->diff;
    if (file->binary || diff->changes.count == 0)
        return;
    for (uint32_t at = 0; at < diff->changes.count; at++) {
        struct sd_range lines = diff->changes.items[at].lines[SD_NEW];
        for (uint32_t line = lines.start; line < lines.end; line++)
            check_line(out, style, file, line, marker_size);
    }
    uint32_t blank = sd_new_blank_lines_at_end(diff->lines);
    if ((file->space_rule.errors & SD_BLANK_AT_EOF) && blank != SD_NONE) {
        put_place(out, style, file, blank);
        sd_put_format(out, "%s.\n", sd_space_error_text(SD_BLANK_AT_EOF));
    }
}
