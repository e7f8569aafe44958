#include "view/links.h"
#include "view/paint.h"
#include "view/view.h"

void sd_put_unified_lines(struct sd_buffer *out, const struct sd_style *style,
                          const struct sd_file *file, const struct sd_hunk *hunk,
                          const struct sd_margin *margin)
{
    struct sd_painted_hunk source = sd_painted_hunk_of(style, file, hunk);
    for (struct sd_walk walk = {.diff = &file->diff, .hunk = hunk}; sd_walk_next(&walk);) {
        struct sd_row common;
        struct sd_patch_line line;
        sd_walked_line(&line, &source, &walk, &common);
        if (style->suppress_blank_empty && !walk.change && walk.text.data[0] == '\n')
            line.signs.size = 0;
        sd_put_patch_line(out, style, file, margin, &line);
        if (!sd_ends_with(walk.text, "\n"))
            sd_put_no_newline_note(out, style, margin);
    }
}

void sd_render_unified(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_file *file)
{
    const struct sd_diff *diff = &file->diff;
    struct sd_margin margin = {.digits = sd_line_number_digits(diff)};
    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        sd_render_hunk_header(out, style, &diff->hunks.items[at], sd_linked_path(file));
        sd_put_unified_lines(out, style, file, &diff->hunks.items[at], &margin);
    }
}

const struct sd_view sd_unified_view = {.name = "unified",
                                        .uses = SD_FOR_DIFFS,
                                        .put_hunks = sd_render_unified,
                                        .put_lines = sd_put_unified_lines,
                                        .has_labels = true};
