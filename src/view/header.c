/* The lines that git puts above a file's hunks and above each hunk. */
#include "view/paint.h"

#include "text/unicode.h"

static bool needs_escape(const struct sd_style *style, char c)
{
    return sd_is_ascii(c) ? c < ' ' || c == '"' || c == '\\' || c == 0x7f : style->quote_non_ascii;
}

bool sd_path_needs_quotes(const struct sd_style *style, const char *path)
{
    for (; *path; path++)
        if (needs_escape(style, *path))
            return true;
    return false;
}

static void put_escaped(struct sd_buffer *out, const struct sd_style *style, const char *text)
{
    static const char named[] = "\a\b\t\n\v\f\r\"\\";
    static const char names[] = "abtnvfr\"\\";
    for (;; text++) {
        size_t plain = 0;
        while (text[plain] && !needs_escape(style, text[plain]))
            plain++;
        sd_put_text(out, style, sd_bytes(text, plain));
        text += plain;
        if (!*text)
            return;
        const char *known = strchr(named, *text);
        if (known)
            sd_put_format(out, "\\%c", names[known - named]);
        else
            sd_put_format(out, "\\%03o", (unsigned char)*text);
    }
}

void sd_put_path(struct sd_buffer *out, const struct sd_style *style, const char *prefix,
                 const char *path)
{
    bool quoted = sd_path_needs_quotes(style, prefix) || sd_path_needs_quotes(style, path);
    sd_put_repeated(out, '"', quoted);
    put_escaped(out, style, prefix);
    put_escaped(out, style, path);
    sd_put_repeated(out, '"', quoted);
}

bool sd_file_is_shown(const struct sd_file *file)
{
    return file->diff.hunks.count > 0 || (file->binary && !file->same_id) ||
           file->modes[SD_OLD] != file->modes[SD_NEW] || file->status != 'M';
}

void sd_file_count_lines(uint64_t counts[2], const struct sd_file *file)
{
    const struct sd_diff *diff = &file->diff;
    counts[SD_OLD] = counts[SD_NEW] = 0;
    for (uint32_t hunk = 0; hunk < diff->hunks.count; hunk++) {
        struct sd_range changes = diff->hunks.items[hunk].changes;
        for (uint32_t at = changes.start; at < changes.end; at++) {
            counts[SD_OLD] += sd_range_size(diff->changes.items[at].lines[SD_OLD]);
            counts[SD_NEW] += sd_range_size(diff->changes.items[at].lines[SD_NEW]);
        }
    }
}

static void put_prefixed_path(struct sd_buffer *out, const struct sd_style *style,
                              const struct sd_file *file, int side)
{
    const char *path = file->paths[side];
    sd_put_path(out, style, style->prefixes[side], path + (path[0] == '/'));
}

static void put_label(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file, int side)
{
    if (file->modes[side] == 0)
        sd_put_string(out, "/dev/null");
    else
        put_prefixed_path(out, style, file, side);
}

static void start_line(struct sd_buffer *out, const struct sd_style *style, const char *words)
{
    sd_put_color(out, style, SD_COLOR_META);
    sd_put_string(out, words);
}

static void end_line(struct sd_buffer *out, const struct sd_style *style)
{
    sd_put_color(out, style, SD_COLOR_RESET);
    sd_put_char(out, '\n');
}

static void put_mode_line(struct sd_buffer *out, const struct sd_style *style, const char *words,
                          uint32_t mode)
{
    start_line(out, style, words);
    sd_put_format(out, " mode %06o", mode);
    end_line(out, style);
}

static void put_origin(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_file *file)
{
    start_line(out, style, "similarity index ");
    sd_put_format(out, "%u%%", file->similarity);
    end_line(out, style);
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        start_line(out, style, file->status == 'R' ? "rename" : "copy");
        sd_put_string(out, side == SD_OLD ? " from " : " to ");
        sd_put_path(out, style, "", file->paths[side]);
        end_line(out, style);
    }
}

void sd_render_header(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file)
{
    const uint32_t *modes = file->modes;
    start_line(out, style, "diff --git ");
    put_prefixed_path(out, style, file, SD_OLD);
    sd_put_char(out, ' ');
    put_prefixed_path(out, style, file, SD_NEW);
    end_line(out, style);
    if (modes[SD_OLD] == 0) {
        put_mode_line(out, style, "new file", modes[SD_NEW]);
    } else if (modes[SD_NEW] == 0) {
        put_mode_line(out, style, "deleted file", modes[SD_OLD]);
    } else if (modes[SD_OLD] != modes[SD_NEW]) {
        put_mode_line(out, style, "old", modes[SD_OLD]);
        put_mode_line(out, style, "new", modes[SD_NEW]);
    }
    if (file->status == 'R' || file->status == 'C')
        put_origin(out, style, file);
    if (!file->same_id) {
        start_line(out, style, "index ");
        sd_put_format(out, "%s..%s", file->ids[SD_OLD], file->ids[SD_NEW]);
        if (modes[SD_OLD] == modes[SD_NEW])
            sd_put_format(out, " %06o", modes[SD_OLD]);
        end_line(out, style);
    }
}

void sd_render_binary_note(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file)
{
    sd_put_string(out, "Binary files ");
    put_label(out, style, file, SD_OLD);
    sd_put_string(out, " and ");
    put_label(out, style, file, SD_NEW);
    sd_put_string(out, " differ\n");
}

void sd_render_labels(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        start_line(out, style, side == SD_OLD ? "--- " : "+++ ");
        put_label(out, style, file, side);
        sd_put_color(out, style, SD_COLOR_RESET);
        /* The tab tells `patch` where a name with spaces ends. */
        if (file->modes[side] &&
            (strchr(file->paths[side], ' ') || strchr(style->prefixes[side], ' ')))
            sd_put_char(out, '\t');
        sd_put_char(out, '\n');
    }
}

static void put_hunk_range(struct sd_buffer *out, struct sd_range lines)
{
    uint32_t count = sd_range_size(lines);
    sd_put_number(out, lines.start + (count > 0));
    if (count != 1) {
        sd_put_char(out, ',');
        sd_put_number(out, count);
    }
}

void sd_render_hunk_header(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_hunk *hunk)
{
    sd_put_color(out, style, SD_COLOR_FRAGMENT);
    sd_put_string(out, "@@ -");
    put_hunk_range(out, hunk->lines[SD_OLD]);
    sd_put_string(out, " +");
    put_hunk_range(out, hunk->lines[SD_NEW]);
    sd_put_string(out, " @@");
    sd_put_color(out, style, SD_COLOR_RESET);
    if (hunk->function.size > 0) {
        sd_put_char(out, ' ');
        sd_put_color(out, style, SD_COLOR_FUNCTION);
        /* Like git, which must not leave half a character where it shortened the line. */
        sd_put_text(out, style, sd_slice(hunk->function, 0, sd_utf8_size(hunk->function)));
        sd_put_color(out, style, SD_COLOR_RESET);
    }
    sd_put_string(out, style->colors ? SD_HIGHLIGHTED_HUNK "\n" : "\n");
}
