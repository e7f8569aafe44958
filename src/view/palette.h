/* The colours of the themes, as numbers. */
#ifndef SD_PALETTE_H
#define SD_PALETTE_H

#include "language/lexer.h"

/* What a theme has a colour for. The new side's pen follows the old side's. */
enum sd_pen {
    /* Bands, behind text in syntax colours. Their own ink is the sign's. */
    SD_PEN_OLD_LINE, /* lost or new as a whole */
    SD_PEN_NEW_LINE,
    SD_PEN_OLD_EDITED, /* what is unmarked on a line with marks */
    SD_PEN_NEW_EDITED,
    SD_PEN_OLD_FAINT,
    SD_PEN_NEW_FAINT,
    SD_PEN_OLD_MOVED,
    SD_PEN_NEW_MOVED,
    SD_PEN_OLD_MOVED_ALTERNATIVE,
    SD_PEN_NEW_MOVED_ALTERNATIVE,
    SD_PEN_OLD_MOVED_DIMMED,
    SD_PEN_NEW_MOVED_DIMMED,

    /* Too strong for syntax colours, so all their text has their own ink. */
    SD_PEN_OLD_MARK,
    SD_PEN_NEW_MARK,
    SD_PEN_WHITESPACE,

    /* On the terminal's own background: in --stat, word diffs and line numbers. */
    SD_PEN_OLD_TEXT,
    SD_PEN_NEW_TEXT,

    SD_PEN_COMMIT,
    SD_PEN_FILE,
    SD_PEN_FILE_NAME,
    SD_PEN_FACT,
    SD_PEN_NOISE,
    SD_PEN_HUNK,
    SD_PEN_HUNK_FUNCTION,
    SD_PEN_LINE_NUMBER,
    SD_PEN_COUNT,

    SD_SIDE_PENS = SD_PEN_COMMIT
};

/* Inks are always among the terminal's 256 colours, which has enough good ones and makes the
 * escapes half as long. It has no quiet backgrounds, so those are also given in true colour.
 * An index of 0 leaves the terminal's own colour. */
struct sd_swatch {
    uint8_t ink;
    uint32_t true_ground; /* 0xRRGGBB */
    uint8_t indexed_ground;
};

struct sd_syntax_inks {
    uint8_t on_paper, on_true_band, on_indexed_band;
};

/* Every ink has a contrast of at least 4.5, by WCAG's formula, on every ground that it meets. */
struct sd_palette {
    uint32_t papers[2];                  /* the darkest and lightest backgrounds it is made for */
    const struct sd_swatch *sides;       /* by pen, below SD_SIDE_PENS */
    const struct sd_swatch *headings;    /* by pen, from there on */
    const struct sd_syntax_inks *syntax; /* by enum sd_syntax_kind */
    /* For a background that may be dark or light, these replace the inks that stand on it. */
    const uint8_t *paper_inks, *paper_syntax;
};

extern const struct sd_palette sd_dark_palette, sd_light_palette, sd_dark_colorblind_palette,
    sd_light_colorblind_palette, sd_neutral_palette;

struct sd_swatch sd_swatch_of(const struct sd_palette *palette, enum sd_pen pen);
struct sd_syntax_inks sd_syntax_inks_of(const struct sd_palette *palette, enum sd_syntax_kind kind);

/* 0xRRGGBB of an index from 16 up. Those below differ from one terminal to the next. */
uint32_t sd_rgb_of_index(uint8_t index);

#endif
