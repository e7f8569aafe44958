/* A palette as escape sequences, made once so that painting only copies them. */
#ifndef SD_THEME_H
#define SD_THEME_H

#include "base/buffer.h"
#include "view/palette.h"

/* Fills the rest of the row with the background colour, and adds no text to the line. */
#define SD_ERASE_TO_EDGE "\033[K"
#define SD_RESET "\033[m"

struct sd_escape {
    char text[126]; /* a palette's colours, and after them the longest that git's words can give */
    uint8_t size;
    bool lingers; /* it sets more than the next escape would replace, so a reset must end it */
};

struct sd_theme {
    struct sd_escape pens[SD_PEN_COUNT];
    struct sd_escape syntax_on_paper[SD_SYNTAX_KINDS], syntax_on_band[SD_SYNTAX_KINDS];
    bool has_true_color;
    bool knows_paper; /* whether it is dark or light */
};

void sd_make_theme(struct sd_theme *out, const struct sd_palette *palette, bool has_true_color);

/* Lays the user's own escape sequence over the theme's. False if it is too long. */
bool sd_override_escape(struct sd_escape *escape, const char *sequence);

static inline void sd_put_escape(struct sd_buffer *out, const struct sd_escape *escape)
{
    /* A copy of a fixed size needs no call, and this one holds any escape of a palette. */
    enum { USUAL_SIZE = 32 };
    if (escape->size <= USUAL_SIZE && sd_buffer_reserve(out, USUAL_SIZE)) {
        memcpy(out->data + out->size, escape->text, USUAL_SIZE);
        out->size += escape->size;
    } else {
        sd_put(out, sd_bytes(escape->text, escape->size));
    }
}

#endif
