#include "view/headings.h"

#include "patch/scanner.h"
#include "view/edge.h"
#include "view/links.h"
#include "view/pieces.h"

static void put_linked(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes text,
                       const char *path, uint32_t line)
{
    bool is_link = text.size > 0 && sd_open_link(out, style, path, line);
    sd_put_text(out, style, text);
    if (is_link)
        sd_close_link(out);
}

static void switch_pen(struct sd_buffer *out, const struct sd_theme *theme, enum sd_pen from,
                       enum sd_pen to)
{
    if (theme->pens[from].lingers)
        sd_put_string(out, SD_RESET);
    sd_put_escape(out, &theme->pens[to]);
}

static void end_band(struct sd_buffer *out, const struct sd_style *style)
{
    sd_put_string(out, sd_ends_at_edge(out, style) ? SD_RESET : SD_ERASE_TO_EDGE SD_RESET);
}

static void put_themed(struct sd_buffer *out, const struct sd_style *style, enum sd_heading kind,
                       const seqdiff_bytes parts[3], const char *path, uint32_t line)
{
    static const enum sd_pen pens[] = {[SD_HEADING_FILE] = SD_PEN_FILE,
                                       [SD_HEADING_FACT] = SD_PEN_FACT,
                                       [SD_HEADING_NOISE] = SD_PEN_NOISE,
                                       [SD_HEADING_COMMIT] = SD_PEN_COMMIT,
                                       [SD_HEADING_COMMIT_FIELD] = SD_PEN_NOISE};
    const struct sd_theme *theme = style->theme;
    bool has_name = kind == SD_HEADING_FILE && parts[1].size > 0;
    sd_put_escape(out, &theme->pens[pens[kind]]);
    sd_put_visible(out, parts[0]);
    if (has_name)
        switch_pen(out, theme, SD_PEN_FILE, SD_PEN_FILE_NAME);
    else if (kind == SD_HEADING_COMMIT_FIELD)
        sd_put_string(out, SD_RESET);
    put_linked(out, style, parts[1], path, line);
    if (has_name)
        switch_pen(out, theme, SD_PEN_FILE_NAME, SD_PEN_FILE);
    sd_put_visible(out, parts[2]);
    if (kind == SD_HEADING_FILE || kind == SD_HEADING_COMMIT)
        end_band(out, style);
    else if (kind != SD_HEADING_COMMIT_FIELD)
        sd_put_string(out, SD_RESET);
}

void sd_put_named_heading(struct sd_buffer *out, const struct sd_style *style, enum sd_heading kind,
                          seqdiff_bytes text, seqdiff_span name, const char *path, uint32_t line)
{
    const seqdiff_bytes parts[3] = {sd_slice(text, 0, name.start),
                                    sd_slice(text, name.start, name.end), sd_rest(text, name.end)};
    if (style->theme) {
        put_themed(out, style, kind, parts, path, line);
        return;
    }
    bool has_color = kind != SD_HEADING_COMMIT_FIELD;
    if (has_color)
        sd_put_color(out, style, kind == SD_HEADING_COMMIT ? SD_COLOR_COMMIT : SD_COLOR_META);
    sd_put_text(out, style, parts[0]);
    put_linked(out, style, parts[1], path, line);
    sd_put_text(out, style, parts[2]);
    if (has_color)
        sd_put_color(out, style, SD_COLOR_RESET);
}

/* In "diff --git a/x/y b/x/y" it is the first `x/y`, which is always in the same column and seldom
 * wraps. Empty unless the two names differ only in their prefixes. */
static seqdiff_span find_repeated_name(seqdiff_bytes text)
{
    seqdiff_bytes names = text;
    if (!sd_skip(&names, sd_string("diff --git ")) || names.size % 2 == 0 ||
        names.data[names.size / 2] != ' ')
        return (seqdiff_span){0, 0};
    seqdiff_bytes first = sd_slice(names, 0, names.size / 2);
    size_t prefix = first.size - sd_common_suffix(first, names);
    if (prefix > 0 && prefix != sd_find(first, sd_string("/")))
        return (seqdiff_span){0, 0};
    size_t start = text.size - names.size;
    return (seqdiff_span){(uint32_t)(start + SD_MIN(prefix + (prefix > 0), first.size)),
                          (uint32_t)(start + first.size)};
}

static seqdiff_span find_name(seqdiff_bytes text, const char *path)
{
    uint32_t size = (uint32_t)text.size;
    seqdiff_span repeated = find_repeated_name(text);
    if (repeated.end > 0)
        return repeated;
    seqdiff_bytes name = sd_string(path ? path : "");
    for (uint32_t end = size; name.size > 0 && end >= name.size; end--)
        if (sd_equal(sd_slice(text, end - name.size, end), name))
            return (seqdiff_span){end - (uint32_t)name.size, end};
    /* A name in quotes is not spelled as its path is. */
    uint32_t start = size;
    while (start > 0 && text.data[start - 1] != ' ')
        start--;
    return (seqdiff_span){start, size};
}

void sd_put_heading(struct sd_buffer *out, const struct sd_style *style, enum sd_heading kind,
                    seqdiff_bytes text, const char *path)
{
    uint32_t size = (uint32_t)text.size;
    seqdiff_span name = {size, size};
    if (kind == SD_HEADING_COMMIT_FIELD)
        name.start = (uint32_t)SD_MIN(sd_find(text, sd_string(":")) + 1, size);
    else if (kind == SD_HEADING_FILE || (path && sd_starts_with(text, "+++ ")))
        name = find_name(text, path);
    sd_put_named_heading(out, style, kind, text, name,
                         kind == SD_HEADING_COMMIT_FIELD ? NULL : path, 0);
}

void sd_put_caption(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes text)
{
    if (style->theme)
        sd_put_escape(out, &style->theme->pens[SD_PEN_HUNK]);
    else
        sd_put_color(out, style, SD_COLOR_FRAGMENT);
    sd_put_text(out, style, text);
    if (style->theme)
        end_band(out, style);
    else
        sd_put_color(out, style, SD_COLOR_RESET);
}

void sd_put_hunk_heading(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes numbers,
                         seqdiff_bytes function, const char *path, uint32_t line)
{
    const struct sd_theme *theme = style->theme;
    if (theme) {
        sd_put_escape(out, &theme->pens[SD_PEN_HUNK]);
        put_linked(out, style, numbers, path, line);
        if (function.size > 0) {
            sd_put_char(out, ' ');
            switch_pen(out, theme, SD_PEN_HUNK, SD_PEN_HUNK_FUNCTION);
            sd_put_visible(out, function);
        }
        end_band(out, style);
    } else {
        sd_put_color(out, style, SD_COLOR_FRAGMENT);
        put_linked(out, style, numbers, path, line);
        sd_put_color(out, style, SD_COLOR_RESET);
        if (function.size > 0) {
            sd_put_char(out, ' ');
            sd_put_color(out, style, SD_COLOR_FUNCTION);
            sd_put_text(out, style, function);
            sd_put_color(out, style, SD_COLOR_RESET);
        }
    }
    if (style->colors)
        sd_put_string(out, SD_OWN_HUNK_MARKER);
}
