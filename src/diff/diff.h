/* The two-level diff of one pair of texts: changes, grouped in hunks, with a row for each
 * changed line. It borrows the texts and lives in the arena that it was made in. */
#ifndef SD_DIFF_H
#define SD_DIFF_H

#include "language/lexer.h"
#include "text/whitespace.h"

/* Part of a line that is also on the other side, but out of order or in another block. */
struct sd_moved_span {
    seqdiff_span span;
    uint32_t line; /* where on the other side of the same diff it starts */
};

/* A changed line and what refinement found out about it. Each byte of it is one of these, and the
 * first that applies counts:
 *
 *   changed   in a mark, or anywhere on a plain row that has no `move`
 *   moved     in a moved span, or anywhere on a row that has a `move`
 *   kept      on the other side too, in the same order
 *
 * Here `load(path)` is a moved span on both sides, and the marks are shown as «so»:
 *
 *   -x = f(load(path))
 *   +«data =» load(path)
 *   +x = f(«data»)
 *
 * Marks inside a moved span are the edits that were made to it on the way. A row with moved spans
 * is marked or faint, never plain, and has no `move`. */
struct sd_row {
    seqdiff_bytes text;                /* includes the line end */
    const seqdiff_span *marks;         /* in order, and apart */
    const struct sd_moved_span *moved; /* in order, and not overlapping */
    uint32_t mark_count, moved_count;
    uint32_t line;     /* in its side's `lines`; refinement sets it */
    uint32_t partner;  /* the row opposite, in this change, that shares most with it; or SD_NONE */
    uint32_t move;     /* 0, or the number of the moved block of lines that it is in */
    uint8_t look;      /* seqdiff_look */
    bool edited;       /* it, or the text opposite, changed by more than idle white space */
    bool borders_move; /* a row of another move is next to it */
    bool alternate_move; /* flips at each such border, to tell the moves apart */
};

static inline struct sd_row sd_row_of(seqdiff_bytes text)
{
    return (struct sd_row){.text = text, .partner = SD_NONE};
}

/* Whether the line moved as a whole, edited or not, so that its sign too should look moved. */
static inline bool sd_row_moved_whole(const struct sd_row *row)
{
    return row->move > 0 || (row->moved_count == 1 && row->moved->span.start == 0 &&
                             row->moved->span.end == sd_line_content(row->text).size);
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
    bool joined;    /* refinement compared it as one with the change before, in the same hunk */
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
    uint32_t omitted[2]; /* in an excerpt, the lines above the hunk that `lines` lacks; else 0 */
    uint8_t lexed[2];    /* in an excerpt: enum sd_detail */
};

/* An excerpt is a diff that was read from a patch. Its `lines` hold only the lines of its hunks,
 * one hunk after the other, and every range and index counts those. */
struct sd_diff {
    struct sd_lines lines[2];
    const struct sd_language *language;       /* may be NULL */
    struct sd_syntax syntax[2];               /* of the lines in hunks; empty until sd_diff_lex */
    const struct sd_nesting *nesting[2];      /* refinement's, made when it is first needed */
    struct sd_line_syntax *excerpt_syntax[2]; /* the lines of `syntax`, filled hunk by hunk */
    struct sd_lexer_tables *lexer_tables;     /* which those hunks share */
    enum sd_detail lexed;                     /* of all hunks */
    bool is_excerpt;
    bool follows_moves; /* set by sd_find_moves */
    struct sd_changes changes;
    struct {
        struct sd_hunk *items;
        uint32_t count, capacity;
    } hunks;
};

/* The change after the last that is joined to change `first`. */
static inline uint32_t sd_group_end(const struct sd_diff *diff, uint32_t first)
{
    uint32_t end = first + 1;
    while (end < diff->changes.count && diff->changes.items[end].joined)
        end++;
    return end;
}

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
    const struct sd_language *language; /* may be NULL */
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

/* Sets the `shared` lines of two versions: those before, between and after the changes. */
seqdiff_status sd_list_shared_lines(struct sd_versions *out, struct sd_arena *keep,
                                    const struct sd_changes *changes);

/* Fills `syntax`, unless that is done already. Lexing costs more than comparing, so call it only
 * where the result is needed. */
seqdiff_status sd_diff_lex(struct sd_diff *diff, struct sd_arena *keep);

/* The same for a caller that needs one line, and no words. Of an excerpt, it lexes only that side
 * of its hunk. */
seqdiff_status sd_diff_lex_line(struct sd_diff *diff, struct sd_arena *keep, int side,
                                uint32_t line);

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

/* The current line's syntax; no spans unless the diff was lexed. */
static inline struct sd_line_syntax sd_walk_syntax(const struct sd_walk *walk)
{
    int side = walk->kind == SEQDIFF_DELETE ? SD_OLD : SD_NEW;
    return sd_syntax_of_line(&walk->diff->syntax[side], walk->line[side]);
}

/* The place in the file of a line that lies in the hunk: what to show as its number, less one. */
static inline uint32_t sd_file_line(const struct sd_hunk *hunk, int side, uint32_t line)
{
    return line == SD_NONE ? SD_NONE : line + hunk->omitted[side];
}

/* The first hunk that ends below the line, or else the last. The diff must have one. */
uint32_t sd_find_hunk(const struct sd_diff *diff, int side, uint32_t line);

/* Like sd_file_line, for a line of any hunk. */
uint32_t sd_find_file_line(const struct sd_diff *diff, int side, uint32_t line);

/* Passes over the rest of the current change, for a caller that takes it whole. */
static inline void sd_walk_skip_change(struct sd_walk *walk)
{
    walk->line[SD_OLD] = walk->change->lines[SD_OLD].end - (walk->kind == SEQDIFF_DELETE);
    walk->line[SD_NEW] = walk->change->lines[SD_NEW].end - (walk->kind == SEQDIFF_INSERT);
}

#endif
