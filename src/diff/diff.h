/* The two-level diff of one pair of texts: changes, grouped in hunks, with a row for each
 * changed line. It borrows the texts and lives in the arena that it was made in. */
#ifndef SD_DIFF_H
#define SD_DIFF_H

#include "text/whitespace.h"

/* A changed line and what refinement found out about it. */
struct sd_row {
    seqdiff_bytes text; /* includes the line end */
    const seqdiff_span *marks;
    uint32_t mark_count;
    uint32_t partner;    /* the row on the other side that shares the most with it, or SD_NONE */
    uint32_t move;       /* 0, or the number of the moved block that it is in */
    uint8_t look;        /* seqdiff_look */
    bool borders_move;   /* a row of another move is next to it */
    bool alternate_move; /* flips at each such border, to tell the moves apart */
};

static inline struct sd_row sd_row_of(seqdiff_bytes text)
{
    return (struct sd_row){.text = text, .partner = SD_NONE};
}

/* Lines of two sides that are compared as a whole. */
struct sd_block {
    struct sd_row *rows[2];
    uint32_t count[2];
};

struct sd_change {
    struct sd_range lines[2];
    struct sd_row *rows[2];
    bool ignorable; /* only blank lines, and the options ignore those */
};

static inline struct sd_block sd_change_block(const struct sd_change *change)
{
    return (struct sd_block){
        {change->rows[SD_OLD], change->rows[SD_NEW]},
        {sd_range_size(change->lines[SD_OLD]), sd_range_size(change->lines[SD_NEW])}};
}

struct sd_changes {
    struct sd_change *items;
    uint32_t count, capacity;
};

struct sd_hunk {
    struct sd_range changes;
    struct sd_range lines[2];
    seqdiff_bytes function;
};

struct sd_diff {
    struct sd_lines lines[2];
    struct sd_changes changes;
    struct {
        struct sd_hunk *items;
        uint32_t count, capacity;
    } hunks;
};

/* Whether a line starts a function, and which part of it names that. */
typedef bool (*sd_function_fn)(seqdiff_bytes *name, seqdiff_bytes line, void *context);

struct sd_line_options {
    seqdiff_algorithm algorithm;
    unsigned ignore; /* enum sd_ignore */
    bool ignore_blank_lines;
    bool place_for_reading; /* else a block that can slide goes as low as it can */
    bool weigh_whole_text;  /* as git does; else the common head and tail are skipped first */
    uint32_t context, inter_hunk_context;
    bool whole_functions;
    sd_function_fn is_function; /* NULL: git's default rule */
    void *function_context;
};

/* Results go to `keep`; `scratch` is as it was when a function returns without error. */
struct sd_memory {
    struct sd_arena *keep, *scratch;
};

/* Finds the changes and hunks. Every row is plain until sd_diff_refine. */
seqdiff_status sd_diff_lines(struct sd_diff *out, struct sd_memory memory,
                             const seqdiff_bytes texts[2], const struct sd_line_options *options);

/* Only the changes, without rows, between texts that are already split. */
seqdiff_status sd_find_changes(struct sd_changes *out, struct sd_memory memory,
                               const struct sd_lines lines[2],
                               const struct sd_line_options *options);

seqdiff_status sd_group_hunks(struct sd_diff *diff, struct sd_arena *keep,
                              const struct sd_line_options *options);

/* Visits the lines of a hunk in the order of a patch. Start it with only `diff` and `hunk`. */
struct sd_walk {
    const struct sd_diff *diff;
    const struct sd_hunk *hunk;
    seqdiff_edit_kind kind;
    seqdiff_bytes text;             /* a common line is given as the new side has it */
    const struct sd_row *row;       /* NULL for a common line */
    const struct sd_change *change; /* NULL for a common line */
    uint32_t line[2];               /* of this line, or of the next on a side that lacks it */
    uint32_t next_change;
    bool started;
};

bool sd_walk_next(struct sd_walk *walk);

/* The current line's place on a side, or SD_NONE if that side lacks it. */
static inline uint32_t sd_walk_line(const struct sd_walk *walk, int side)
{
    return walk->kind == (side == SD_OLD ? SEQDIFF_INSERT : SEQDIFF_DELETE) ? SD_NONE
                                                                            : walk->line[side];
}

/* Passes over the rest of the current change, for a caller that takes it whole. */
static inline void sd_walk_skip_change(struct sd_walk *walk)
{
    walk->line[SD_OLD] = walk->change->lines[SD_OLD].end - (walk->kind == SEQDIFF_DELETE);
    walk->line[SD_NEW] = walk->change->lines[SD_NEW].end - (walk->kind == SEQDIFF_INSERT);
}

#endif
