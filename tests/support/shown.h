/* Two texts, diffed all the way to what a reader is shown. */
#ifndef TEST_SHOWN_H
#define TEST_SHOWN_H

#include "refine/moves.h"
#include "support/support.h"
#include "view/render.h"

struct shown_options {
    struct sd_line_options lines;
    enum sd_grain grain;
    bool moves;
};

/* clang-format off */
#define SHOWN_DEFAULTS {.lines = {.place_for_reading = true, .context = 3}}
/* clang-format on */

struct shown {
    seqdiff_bytes texts[2];
    struct shown_options options;
    struct sd_file file;
    struct sd_moves moves;
    struct sd_arena keep, scratch;
    struct sd_buffer out;
};

typedef void (*renderer_fn)(struct sd_buffer *out, const struct sd_style *style,
                            const struct sd_file *file);

void shown_init(struct shown *shown, seqdiff_bytes older, seqdiff_bytes newer,
                struct shown_options options);
void shown_free(struct shown *shown);

/* Valid until the next call. */
seqdiff_bytes shown_render(struct shown *shown, renderer_fn render, struct sd_style style);

/* Requires all that must hold of any diff, however it is rendered. */
void shown_check(struct shown *shown);

/* Appends a text of random words, and the same text with random edits. */
void make_edited_texts(struct sd_buffer texts[2], uint64_t *seed, const char *const *words,
                       uint32_t word_count);

void put_without_space(struct sd_buffer *out, seqdiff_bytes text);

#endif
