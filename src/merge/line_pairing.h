/* Cuts the old and new text of one change into passages that correspond: a line and what it
 * became, lines that were re-wrapped together, or the lines between those. */
#ifndef SD_LINE_PAIRING_H
#define SD_LINE_PAIRING_H

#include "text/lines.h"

struct sd_passage {
    seqdiff_bytes text; /* whole lines, or none */
    const seqdiff_bytes *words;
    const uint32_t *symbols;
    uint8_t *changed; /* for each word, if the passages are alike */
    uint32_t count;
};

struct sd_match {
    struct sd_range lines[2];
    struct sd_passage passages[2];
    uint32_t common;   /* words */
    uint32_t likeness; /* 0 if they have so little in common that it is chance */
};

struct sd_matches {
    struct sd_match *items;
    uint32_t count, capacity;
};

/* The matches cover both texts, in order, and live in `scratch`. */
seqdiff_status sd_match_passages(struct sd_matches *out, struct sd_arena *scratch,
                                 const seqdiff_bytes texts[2]);

#endif
