/* Highlights a diff that another program printed, giving one line for each line. */
#ifndef SD_FILTER_H
#define SD_FILTER_H

#include "render/render.h"

enum { SD_MOST_PARENTS = 16 };

/* What a hunk's header says, counted down as its lines go by. */
struct sd_hunk_header {
    uint32_t parents;
    uint32_t lines_left[SD_MOST_PARENTS + 1]; /* in each parent, then in the result */
    uint32_t line[2];                         /* in the first parent and in the result, from 0 */
    size_t size;                              /* up to the function line */
};

bool sd_parse_hunk_header(struct sd_hunk_header *out, seqdiff_bytes line);

/* Counts a line with these signs. False, with nothing counted, if it cannot be in the hunk. */
bool sd_count_hunk_line(struct sd_hunk_header *header, seqdiff_bytes signs);

/* The size of the colour sequence that starts the text, or 0. */
size_t sd_color_sequence_size(seqdiff_bytes text);

/* Start from zeros, with `style`, `grain` and `space_rule` set. The style must have colours. */
struct sd_filter {
    const struct sd_style *style;
    enum sd_grain grain;
    struct sd_space_rule space_rule;

    struct sd_hunk_header hunk;
    bool in_hunk, hunk_is_colored, hunk_is_highlighted, hunk_has_lf;
    bool in_file_header;
    size_t graph_width;
    struct sd_buffer plain;

    /* The block of changed lines that is not complete yet. */
    struct sd_arena keep, scratch;
    struct {
        struct sd_held_line *items;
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
