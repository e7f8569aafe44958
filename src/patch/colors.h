/* Reads the colours that a diff program put on its lines. */
#ifndef SD_COLORS_H
#define SD_COLORS_H

#include "view/render.h"

/* The size of the colour sequence that starts the text, or 0. */
size_t sd_color_sequence_size(seqdiff_bytes text);

/* Takes the colour sequences off the front of the text, and returns them. */
seqdiff_bytes sd_take_colors(seqdiff_bytes *text);

/* The sequence that ends all colour, if the text starts with one; else empty. Static. */
seqdiff_bytes sd_leading_reset(seqdiff_bytes text);

/* Takes up to `most` columns of `git log --graph` off the front, and returns how many. */
size_t sd_take_graph(seqdiff_bytes *graph, seqdiff_bytes *line, size_t most);

/* The text of a line without the diff program's colours. Any sequence in it is the file's own. */
struct sd_uncolored {
    seqdiff_bytes text;
    bool is_regular; /* in one colour but for its white space, as a line of a line diff is */
    bool has_space_error;
};

/* `body` is what follows the signs of a line that started with `color`. Overwrites `buffer`. */
struct sd_uncolored sd_uncolor(struct sd_buffer *buffer, seqdiff_bytes body, seqdiff_bytes color,
                               seqdiff_bytes reset);

/* Whether each colour sequence in the text is one that the style gives to a diff's lines. */
bool sd_has_only_diff_colors(seqdiff_bytes text, const struct sd_style *style);

bool sd_is_moved_color(seqdiff_bytes color, const struct sd_style *style, int side);

/* Copies a line so that it can set colours and do nothing else to a terminal. */
void sd_put_harmless(struct sd_buffer *out, seqdiff_bytes line);

#endif
