/* Highlights a diff that another program printed, giving one line for each line. */
#ifndef SD_FILTER_H
#define SD_FILTER_H

#include "patch/hunk_header.h"
#include "refine/refine.h"
#include "view/render.h"

/* Start from zeros, with `style`, `grain` and `space_rule` set. A style without colours passes
 * everything through. */
struct sd_filter {
    const struct sd_style *style;
    enum sd_grain grain;
    struct sd_space_rule space_rule;

    enum { SD_OUTSIDE_DIFF, SD_IN_FILE_HEADER, SD_IN_HUNK } place;
    size_t graph_width;
    struct sd_buffer label; /* a `---` line, until the next shows whether it starts a diff */

    struct sd_hunk_header hunk;
    seqdiff_bytes reset; /* what ends a colour in this hunk; empty if it has none */
    bool hunk_is_highlighted, hunk_has_lf;
    struct sd_buffer uncolored;

    /* The block of changed lines that is not complete yet. */
    struct sd_arena keep, scratch;
    struct {
        struct sd_hunk_line *items;
        uint32_t count, capacity;
    } held;
    size_t held_size;
};

/* `line` includes its newline, unless it is the last. */
seqdiff_status sd_filter_line(struct sd_buffer *out, struct sd_filter *filter, seqdiff_bytes line);

/* Writes the lines that are held back. */
seqdiff_status sd_filter_flush(struct sd_buffer *out, struct sd_filter *filter);
void sd_filter_free(struct sd_filter *filter);

#endif
