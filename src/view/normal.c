/* The default output of POSIX diff. */
#include "view/paint.h"
#include "view/view.h"

static void put_range(struct sd_buffer *out, const struct sd_hunk *hunk,
                      const struct sd_change *change, int side)
{
    struct sd_range lines = {sd_file_line(hunk, side, change->lines[side].start),
                             sd_file_line(hunk, side, change->lines[side].end)};
    if (sd_range_size(lines) > 1)
        sd_put_format(out, "%u,", lines.start + 1);
    sd_put_number(out, lines.end);
}

static void put_command(struct sd_buffer *out, const struct sd_style *style,
                        const struct sd_hunk *hunk, const struct sd_change *change)
{
    bool deletes = sd_range_size(change->lines[SD_OLD]) > 0;
    bool inserts = sd_range_size(change->lines[SD_NEW]) > 0;
    struct sd_buffer text = {0};
    put_range(&text, hunk, change, SD_OLD);
    sd_put_string(&text, !deletes ? "a" : inserts ? "c" : "d");
    put_range(&text, hunk, change, SD_NEW);
    sd_put_caption(out, style, sd_buffer_bytes(&text));
    sd_put_char(out, '\n');
    out->failed |= text.failed;
    sd_buffer_free(&text);
}

static void put_changes(struct sd_buffer *out, const struct sd_style *style,
                        struct sd_painted_hunk source)
{
    static const struct sd_margin no_margin;
    const struct sd_change *announced = NULL;
    for (struct sd_walk walk = {.diff = &source.file->diff, .hunk = source.hunk};
         sd_walk_next(&walk);) {
        if (!walk.change)
            continue;
        if (walk.change != announced)
            put_command(out, style, source.hunk, walk.change);
        else if (walk.kind == SEQDIFF_INSERT && walk.row == walk.change->rows[SD_NEW])
            sd_put_string(out, "---\n");
        announced = walk.change;
        int side = walk.kind == SEQDIFF_DELETE ? SD_OLD : SD_NEW;
        struct sd_patch_line line;
        sd_changed_line(&line, &source, walk.change, side, walk.line[side]);
        line.signs = sd_string(side == SD_OLD ? "< " : "> ");
        sd_put_patch_line(out, style, source.file, &no_margin, &line);
        if (!sd_ends_with(walk.text, "\n"))
            sd_put_no_newline_note(out, style, &no_margin);
    }
}

void sd_render_normal(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file)
{
    /* Its commands give the numbers. */
    struct sd_style unnumbered = *style;
    unnumbered.line_numbers = false;
    for (uint32_t at = 0; at < file->diff.hunks.count; at++)
        put_changes(out, &unnumbered, sd_painted_hunk_of(style, file, &file->diff.hunks.items[at]));
}

const struct sd_view sd_normal_view = {
    .name = "normal", .uses = SD_FOR_DIFFS, .put_hunks = sd_render_normal};
