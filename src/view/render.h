/* What every output format is given, and the formats for terminals and pipes. Each appends to a
 * buffer; the caller checks the buffer's `failed`. */
#ifndef SD_RENDER_H
#define SD_RENDER_H

#include "base/buffer.h"
#include "diff/change_set.h"
#include "view/theme.h"

/* Where a colour has one slot for each side, the new side's follows the old side's. */
enum sd_color {
    SD_COLOR_RESET,
    SD_COLOR_META,
    SD_COLOR_FRAGMENT,
    SD_COLOR_FUNCTION,
    SD_COLOR_CONTEXT,
    SD_COLOR_COMMIT,
    SD_COLOR_WHITESPACE,
    SD_COLOR_LINE_NUMBER,
    SD_COLOR_OLD,
    SD_COLOR_NEW,
    SD_COLOR_OLD_MOVED,
    SD_COLOR_NEW_MOVED,
    SD_COLOR_OLD_MOVED_ALTERNATIVE,
    SD_COLOR_NEW_MOVED_ALTERNATIVE,
    SD_COLOR_OLD_MOVED_DIMMED,
    SD_COLOR_NEW_MOVED_DIMMED,
    SD_COLOR_OLD_MARK,
    SD_COLOR_NEW_MARK,
    SD_COLOR_OLD_FAINT,
    SD_COLOR_NEW_FAINT,
    SD_COLOR_COUNT
};

extern const char *const sd_default_colors[SD_COLOR_COUNT];

enum sd_moved_style { SD_MOVED_OFF, SD_MOVED_BLOCKS, SD_MOVED_ZEBRA, SD_MOVED_DIMMED_ZEBRA };

/* On which lines white-space errors have their colour. Zero is git's default: the new ones. */
enum sd_fault_lines {
    SD_FAULTS_ON_OLD = 1 << 0,
    SD_FAULTS_ON_COMMON = 1 << 1,
    SD_NO_FAULTS_ON_NEW = 1 << 2
};

/* Names and line numbers become links to `format`, with {path} and {line} filled in. */
struct sd_links {
    const char *format; /* NULL for no links */
    const char *folder; /* absolute; relative paths count from here */
};

struct sd_style {
    const char *const *colors; /* git's escape sequences by enum sd_color; NULL for no colour */
    bool on_terminal;          /* a person reads it, so it need not be an exact patch */
    bool ascii_only;           /* of the ornaments */
    bool quote_non_ascii;      /* core.quotePath */
    bool suppress_blank_empty;
    bool line_numbers;
    bool is_unpaged; /* it goes straight to a terminal, where a tab paints no background */
    enum sd_moved_style moved;
    const char *prefixes[2];
    uint32_t width;               /* to lay out in */
    uint32_t window_width;        /* where the terminal wraps; 0 if that is unknown */
    uint32_t tab_width;           /* 0 leaves tabs as they are, where the layout can */
    const struct sd_theme *theme; /* NULL for the classic look; else `colors` is set too */
    struct sd_links links;
    unsigned fault_lines; /* enum sd_fault_lines */
};

static inline const char *sd_color(const struct sd_style *style, int color)
{
    bool is_of_side = color == SD_COLOR_OLD || color == SD_COLOR_NEW;
    if (is_of_side && style->theme && style->theme->knows_paper)
        return style->theme->pens[SD_PEN_OLD_TEXT + color - SD_COLOR_OLD].text;
    return style->colors ? style->colors[color] : "";
}

static inline void sd_put_color(struct sd_buffer *out, const struct sd_style *style, int color)
{
    if (style->colors)
        sd_put_short_string(out, sd_color(style, color));
}

/* What stands to the left of each line of a hunk. */
struct sd_margin {
    seqdiff_bytes graph; /* of `git log --graph`, colours and all */
    size_t graph_width;
    uint32_t digits; /* of the line numbers */
};

/* Whether hidden characters are shown as escapes. */
static inline bool sd_style_escapes(const struct sd_style *style)
{
    return style->colors || style->on_terminal;
}

/* Whether a patch has anything to say about the file. */
bool sd_file_is_shown(const struct sd_file *file);
void sd_file_count_lines(uint64_t counts[2], const struct sd_file *file);

/* A name, in C quotes if git would quote it. */
void sd_put_path(struct sd_buffer *out, const struct sd_style *style, const char *prefix,
                 const char *path);
bool sd_path_needs_quotes(const struct sd_style *style, const char *path);

/* From `diff --git` to the `index` line. */
void sd_render_header(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file);
void sd_render_binary_note(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file);
/* The `---` and `+++` lines. */
void sd_render_labels(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file);
/* `path` is for the link, and may be NULL. */
void sd_render_hunk_header(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_hunk *hunk, const char *path);

/* The hunks, in each format. */
void sd_render_unified(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_file *file);
void sd_render_normal(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file);
void sd_render_side_by_side(struct sd_buffer *out, const struct sd_style *style,
                            const struct sd_file *file);
void sd_render_words_plain(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file);
void sd_render_words_color(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file);

/* `git diff --check`. Appends nothing for a file without faults. */
void sd_render_check(struct sd_buffer *out, const struct sd_style *style,
                     const struct sd_file *file, uint32_t marker_size);

#endif
