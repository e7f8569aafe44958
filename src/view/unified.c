#include "view/paint.h"
#include "view/view.h"

static const char *sign_of(const struct sd_style *style, const struct sd_walk *walk)
{
    if (walk->kind != SEQDIFF_COMMON)
        return walk->kind == SEQDIFF_DELETE ? "-" : "+";
    return style->suppress_blank_empty && walk->text.data[0] == '\n' ? "" : " ";
}

void sd_render_unified(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_file *file)
{
    const struct sd_diff *diff = &file->diff;
    uint32_t digits = sd_line_number_digits(diff);
    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        struct sd_walk walk = {.diff = diff, .hunk = &diff->hunks.items[at]};
        sd_render_hunk_header(out, style, walk.hunk);
        while (sd_walk_next(&walk)) {
            for (int side = SD_OLD; style->line_numbers && side <= SD_NEW; side++)
                sd_put_line_number(out, style, sd_walk_line(&walk, side), digits);
            sd_paint_walked_line(out, style, file, &walk, sign_of(style, &walk));
        }
    }
}

const struct sd_view sd_unified_view = {
    .name = "unified", .uses = SD_FOR_DIFFS, .put_hunks = sd_render_unified, .has_labels = true};
