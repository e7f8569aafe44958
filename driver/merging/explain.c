#include "merging/explain.h"

#include "system/stdout.h"
#include "view/paint.h"

enum { CONTEXT_LINES = 2 };

void print_heading(const struct display *display, const char *path, uint32_t line,
                   const char *format, ...)
{
    struct sd_buffer out = {0};
    sd_put_color(&out, &display->style, SD_COLOR_META);
    sd_put_path(&out, &display->style, "", path);
    if (line != SD_NONE)
        sd_put_format(&out, ":%u", line + 1);
    sd_put_string(&out, ": ");
    va_list arguments;
    va_start(arguments, format);
    sd_put_format_list(&out, format, arguments);
    va_end(arguments);
    sd_put_color(&out, &display->style, SD_COLOR_RESET);
    sd_put_char(&out, '\n');
    output_buffer(&out);
}

static void put_caption(struct sd_buffer *out, const struct display *display, const char *caption)
{
    sd_put_format(out, "%s%s%s\n", sd_color(&display->style, SD_COLOR_FRAGMENT), caption,
                  sd_color(&display->style, SD_COLOR_RESET));
}

static void put_lines(struct sd_buffer *out, const struct display *display,
                      const struct sd_file *file)
{
    for (uint32_t at = 0; at < file->diff.hunks.count; at++) {
        if (at > 0)
            put_caption(out, display, "...");
        for (struct sd_walk walk = {.diff = &file->diff, .hunk = &file->diff.hunks.items[at]};
             sd_walk_next(&walk);)
            sd_paint_walked_line(out, &display->style, file, &walk,
                                 walk.kind == SEQDIFF_COMMON   ? " "
                                 : walk.kind == SEQDIFF_DELETE ? "-"
                                                               : "+");
    }
}

/* Compares some lines of the base with `text`, both amid the base's lines around them. */
static void print_change(const struct display *display, struct file_merge *merged,
                         struct sd_range lines, const char *name, seqdiff_bytes text)
{
    const struct sd_lines *base = &merged->merge.lines[SD_BASE];
    struct sd_range around = {lines.start - SD_MIN(lines.start, CONTEXT_LINES),
                              SD_MIN(lines.end + CONTEXT_LINES, base->count)};
    struct sd_buffer changed = {0};
    sd_put(&changed, sd_lines_text(base, (struct sd_range){around.start, lines.start}));
    sd_put(&changed, text);
    sd_put(&changed, sd_lines_text(base, (struct sd_range){lines.end, around.end}));

    struct sd_memory memory = memory_of_merge(merged);
    struct sd_arena_mark mark = sd_arena_mark(memory.keep);
    struct sd_file file = {.paths = {merged->name, merged->name}};
    struct sd_line_options options = {
        .algorithm = SEQDIFF_HISTOGRAM, .place_for_reading = true, .context = CONTEXT_LINES};
    seqdiff_bytes texts[2] = {sd_lines_text(base, around), contents(&changed)};
    must(sd_diff_lines(&file.diff, memory, texts, &options), merged->name);
    must(sd_diff_refine(&file.diff, memory, display->grain), merged->name);

    struct sd_buffer out = {0};
    put_caption(&out, display,
                format_text(memory.keep, "base %s %s",
                            display->style.ascii_only ? "->" : "\xe2\x86\x92", name));
    put_lines(&out, display, &file);
    output_buffer(&out);
    sd_arena_release(memory.keep, mark);
    sd_buffer_free(&changed);
}

void print_region(const struct display *display, struct file_merge *file,
                  const struct sd_region *region)
{
    struct sd_range lines = region->lines[SD_BASE];
    print_change(display, file, lines, "ours", sd_region_text(&file->merge, region, SD_OURS));
    print_change(display, file, lines, "theirs", sd_region_text(&file->merge, region, SD_THEIRS));
    if (region->kind == SD_SETTLED)
        print_change(display, file, lines, "merged", region->text);
    output(sd_string("\n"));
}
