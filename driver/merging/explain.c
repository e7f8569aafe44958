#include "merging/explain.h"

#include "system/stdout.h"
#include "view/paint.h"

enum { CONTEXT_LINES = 2 };

void print_heading(const struct display *display, const char *path, uint32_t line,
                   const char *format, ...)
{
    struct sd_buffer text = {0};
    sd_put_path(&text, &display->style, "", path);
    if (line != SD_NONE)
        sd_put_format(&text, ":%u", line + 1);
    seqdiff_span place = {0, (uint32_t)text.size};
    sd_put_string(&text, ": ");
    va_list arguments;
    va_start(arguments, format);
    sd_put_format_list(&text, format, arguments);
    va_end(arguments);

    struct sd_buffer out = {0};
    sd_put_named_heading(&out, &display->style, SD_HEADING_FILE, contents(&text), place, path,
                         line == SD_NONE ? 0 : line);
    sd_put_char(&out, '\n');
    output_buffer(&out);
    sd_buffer_free(&text);
}

static void put_caption(struct sd_buffer *out, const struct sd_style *style, const char *caption)
{
    sd_put_caption(out, style, sd_string(caption));
    sd_put_char(out, '\n');
}

/* The lines are those of an excerpt and of no file, so they have no numbers. */
static void put_lines(struct sd_buffer *out, struct sd_style style, const struct sd_file *file)
{
    style.line_numbers = style.suppress_blank_empty = false;
    for (uint32_t at = 0; at < file->diff.hunks.count; at++) {
        if (at > 0)
            put_caption(out, &style, "...");
        sd_put_unified_lines(out, &style, file, &file->diff.hunks.items[at],
                             &(struct sd_margin){0});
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
    struct sd_line_options options = {.algorithm = SEQDIFF_HISTOGRAM,
                                      .place_for_reading = true,
                                      .context = CONTEXT_LINES,
                                      .language = merged->merge.language};
    seqdiff_bytes texts[2] = {sd_lines_text(base, around), contents(&changed)};
    must(sd_diff_lines(&file.diff, memory, texts, &options), merged->name);
    must(sd_diff_refine(&file.diff, memory, display->grain), merged->name);
    if (display->wants_syntax)
        must(sd_diff_lex(&file.diff, memory.keep), merged->name);

    struct sd_buffer out = {0};
    put_caption(&out, &display->style,
                format_text(memory.keep, "base %s %s",
                            display->style.ascii_only ? "->" : "\xe2\x86\x92", name));
    put_lines(&out, display->style, &file);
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
