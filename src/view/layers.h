/* What lies over each byte of a line: marks, moved spans and white-space errors. They come as
 * three sorted lists that may overlap, and leave as stretches in which none begins or ends:
 *
 *     total = load(pathname);··
 *     marks        ----MMMM----
 *     moved   mmmmmmmmmmmmmm---      gives  kept, moved, moved and marked, moved, kept, faulty
 *     faults  ---------------ff
 */
#ifndef SD_LAYERS_H
#define SD_LAYERS_H

#include "diff/diff.h"

enum sd_layer { SD_LAYER_MARK = 1 << 0, SD_LAYER_MOVED = 1 << 1, SD_LAYER_FAULT = 1 << 2 };

/* Start from zeros, with `row` and any of the next three set. */
struct sd_layers {
    const struct sd_row *row;
    bool shows_moved_spans, widens_underscores;
    struct sd_space_faults faults;

    uint32_t next_mark, next_moved;
    seqdiff_span mark;
};

static inline bool sd_has_layers(const struct sd_layers *layers)
{
    return layers->row->mark_count > 0 || layers->shows_moved_spans || layers->faults.errors != 0;
}

/* The layers over the byte at `at`, which may never go back. Lowers `end` to where they change. */
unsigned sd_layers_at(struct sd_layers *layers, size_t at, size_t *end);

/* The kind of the byte at `at`, likewise. It drops the spans that end before that byte. */
static inline enum sd_syntax_kind sd_syntax_at(struct sd_line_syntax *syntax, size_t at,
                                               size_t *end)
{
    for (; syntax->count > 0 && syntax->spans->end <= at; syntax->count--)
        syntax->spans++;
    if (syntax->count == 0)
        return SD_SYNTAX_PLAIN;
    const struct sd_syntax_span *span = syntax->spans;
    *end = SD_MIN(*end, at < span->start ? span->start : span->end);
    return at < span->start ? SD_SYNTAX_PLAIN : (enum sd_syntax_kind)span->kind;
}

#endif
