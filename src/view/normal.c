/* The default output of POSIX diff. */
#include "view/paint.h"
#include "view/view.h"

static void put_range(struct sd_buffer *out, struct sd_range lines)
{
    if (sd_range_size(lines) > 1)
        sd_put_format(out, "%u,", lines.start + 1);
    sd_put_number(out, lines.end);
}

static void put_command(struct sd_buffer *out, const struct sd_style *style,
                        const struct sd_change *change)
{
    bool deletes = sd_range_size(change->lines[SD_OLD]) > 0;
    bool inserts = sd_range_size(change->lines[SD_NEW]) > 0;
    sd_put_color(out, style, SD_COLOR_FRAGMENT);
    put_range(out, change->lines[SD_OLD]);
    sd_put_string(out, !deletes ? "a" : inserts ? "c" : "d");
    put_range(out, change->lines[SD_NEW]);
    sd_put_color(out, style, SD_COLOR_RESET);
    sd_put_char(out, '\n');
}

void sd_render_normal(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file)
{
    for (uint32_t at = 0; at < file->diff.hunks.count; at++) {
        struct sd_walk walk = {.diff = &file->diff, .hunk = &file->diff.hunks.items[at]};
        const struct sd_change *announced = NULL;
        while (sd_walk_next(&walk)) {
            if (!walk.change)
                continue;
            if (walk.change != announced)
                put_command(out, style, walk.change);
            else if (walk.kind == SEQDIFF_INSERT && walk.row == walk.change->rows[SD_NEW])
                sd_put_string(out, "---\n");
            announced = walk.change;
            sd_paint_walked_line(out, style, file, &walk,
                                 walk.kind == SEQDIFF_DELETE ? "< " : "> ");
        }
    }
}

const struct sd_view sd_normal_view = {
    .name = "normal", .uses = SD_FOR_DIFFS, .put_hunks = sd_render_normal};
