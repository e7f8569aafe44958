/* Reads the colours that a diff program put on its lines. */
#ifndef SD_COLORS_H
#define SD_COLORS_H

#include "base/buffer.h"

/* Each program colours a hunk in its own way. Here {31} stands for ESC [ 31 m. */
enum sd_dialect {
    SD_UNCOLORED,
    SD_GIT_COLORS, /* {32}+{}{32}a new line{} */
    SD_GNU_COLORS, /* {32}+a new line{0} */
    SD_HG_COLORS,  /* {0;32}+{0}{0;32}a {0}{0;32;1;4}new{0}{0;32} line{0} */
    SD_JJ_COLORS,  /* {38;5;2}+a {4}new{24} line{39} */
};

/* From the colours before a hunk's first `@`, and the text after its last. */
enum sd_dialect sd_dialect_of(seqdiff_bytes color, seqdiff_bytes rest);

/* Whether each line has one colour, which the user chose and which is worth keeping. */
static inline bool sd_colors_whole_lines(enum sd_dialect dialect)
{
    return dialect == SD_GIT_COLORS || dialect == SD_GNU_COLORS;
}

/* The size of the colour sequence that starts the text, or 0. */
static inline size_t sd_color_sequence_size(seqdiff_bytes text)
{
    if (text.size < 3 || text.data[0] != '\033' || text.data[1] != '[')
        return 0;
    size_t size = 2;
    while (size < text.size &&
           (sd_is_digit(text.data[size]) || text.data[size] == ';' || text.data[size] == ':'))
        size++;
    /* A bare "erase to the end of the line" counts: grep follows each colour with one, and a theme
     * draws its bands with it. */
    return size < text.size && (text.data[size] == 'm' || (text.data[size] == 'K' && size == 2))
               ? size + 1
               : 0;
}

/* The same for a sequence that opens or closes a hyperlink. */
size_t sd_link_sequence_size(seqdiff_bytes text);

/* Moves past the colour sequences at the front of the text, and returns them. */
static inline seqdiff_bytes sd_skip_colors(seqdiff_bytes *text)
{
    seqdiff_bytes whole = *text;
    size_t size;
    while (text->size > 0 && text->data[0] == '\033' && (size = sd_color_sequence_size(*text)) > 0)
        *text = sd_rest(*text, size);
    return sd_slice(whole, 0, whole.size - text->size);
}

/* Copies the text to `room`, which is as large, without any colour sequence. */
seqdiff_bytes sd_without_colors(char *room, seqdiff_bytes text);

/* The text of a line without the diff program's colours. Any sequence in it is the file's own. */
struct sd_uncolored {
    seqdiff_bytes text;
    bool is_regular; /* in one colour but for its white space, as a line of a line diff is */
    bool has_space_error;
};

/* `body` is what follows the signs of a line that started with `color`. The text is written to
 * `room`, which is as large as the body. */
struct sd_uncolored sd_uncolor(char *room, seqdiff_bytes body, seqdiff_bytes color,
                               enum sd_dialect dialect);

/* The sequences that git is configured to write. */
struct sd_git_colors {
    seqdiff_bytes changed[2], moved[2], moved_alternative[2], moved_dimmed[2];
    seqdiff_bytes space_error;
    const char *const *all; /* these and the others */
    size_t count;
};

bool sd_has_only_git_colors(seqdiff_bytes text, const struct sd_git_colors *colors);

/* False if there are no sequences, even for a colour that has none. */
static inline bool sd_is_color(seqdiff_bytes sequences, seqdiff_bytes color)
{
    return sequences.size > 0 && sd_equal(sequences, color);
}

#endif
