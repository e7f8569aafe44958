/* The lines that git puts above a file's hunks and above each hunk. */
#include "view/paint.h"

#include "text/unicode.h"
#include "view/links.h"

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

/* Paints a line that was put together in `text`, and empties that for the next. */
static void put_line(struct sd_buffer *out, const struct sd_style *style, enum sd_heading kind,
                     struct sd_buffer *text, const char *path)
{
    sd_put_heading(out, style, kind, sd_buffer_bytes(text), path);
    sd_put_char(out, '\n');
    out->failed |= text->failed;
    text->size = 0;
}

static void put_modes(struct sd_buffer *out, const struct sd_style *style, const uint32_t modes[2],
                      struct sd_buffer *text)
{
    static const char *const words[2][2] = {{"old", "deleted file"}, {"new", "new file"}};
    for (int side = SD_OLD; modes[SD_OLD] != modes[SD_NEW] && side <= SD_NEW; side++) {
        if (modes[side] == 0)
            continue;
        sd_put_format(text, "%s mode %06o", words[side][modes[!side] == 0], modes[side]);
        put_line(out, style, SD_HEADING_FACT, text, NULL);
    }
}

static void put_origin(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_file *file, struct sd_buffer *text)
{
    sd_put_format(text, "similarity index %u%%", file->similarity);
    put_line(out, style, SD_HEADING_NOISE, text, NULL);
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        sd_put_string(text, file->status == 'R' ? "rename" : "copy");
        sd_put_string(text, side == SD_OLD ? " from " : " to ");
        sd_put_path(text, style, "", file->paths[side]);
        put_line(out, style, SD_HEADING_FACT, text, NULL);
    }
}

static void put_first_line(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file, struct sd_buffer *text)
{
    sd_put_string(text, "diff --git ");
    put_prefixed_path(text, style, file, SD_OLD);
    sd_put_char(text, ' ');
    put_prefixed_path(text, style, file, SD_NEW);
    put_line(out, style, SD_HEADING_FILE, text, sd_linked_path(file));
}

void sd_render_header(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file)
{
    struct sd_buffer text = {0};
    put_first_line(out, style, file, &text);
    put_modes(out, style, file->modes, &text);
    if (file->status == 'R' || file->status == 'C')
        put_origin(out, style, file, &text);
    if (!file->same_id) {
        sd_put_format(&text, "index %s..%s", file->ids[SD_OLD], file->ids[SD_NEW]);
        if (file->modes[SD_OLD] == file->modes[SD_NEW])
            sd_put_format(&text, " %06o", file->modes[SD_OLD]);
        put_line(out, style, SD_HEADING_NOISE, &text, NULL);
    }
    sd_buffer_free(&text);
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
    struct sd_buffer text = {0};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        text.size = 0;
        sd_put_string(&text, side == SD_OLD ? "--- " : "+++ ");
        put_label(&text, style, file, side);
        sd_put_heading(out, style, SD_HEADING_NOISE, sd_buffer_bytes(&text), sd_linked_path(file));
        /* The tab tells `patch` where a name with spaces ends. */
        if (file->modes[side] &&
            (strchr(file->paths[side], ' ') || strchr(style->prefixes[side], ' ')))
            sd_put_char(out, '\t');
        sd_put_char(out, '\n');
    }
    out->failed |= text.failed;
    sd_buffer_free(&text);
}

static void put_hunk_range(struct sd_buffer *out, const struct sd_hunk *hunk, int side)
{
    uint32_t count = sd_range_size(hunk->lines[side]);
    sd_put_number(out, sd_file_line(hunk, side, hunk->lines[side].start) + (count > 0));
    if (count != 1) {
        sd_put_char(out, ',');
        sd_put_number(out, count);
    }
}

void sd_render_hunk_header(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_hunk *hunk, const char *path)
{
    struct sd_buffer numbers = {0};
    sd_put_string(&numbers, "@@ -");
    put_hunk_range(&numbers, hunk, SD_OLD);
    sd_put_string(&numbers, " +");
    put_hunk_range(&numbers, hunk, SD_NEW);
    sd_put_string(&numbers, " @@");
    /* Like git, which must not leave half a character where it shortened the line. */
    seqdiff_bytes function = hunk->function;
    function.size = sd_utf8_size(function);
    sd_put_hunk_heading(out, style, sd_buffer_bytes(&numbers), function, path,
                        sd_file_line(hunk, SD_NEW, hunk->lines[SD_NEW].start));
    sd_put_char(out, '\n');
    out->failed |= numbers.failed;
    sd_buffer_free(&numbers);
}
