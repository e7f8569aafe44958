/* A section of another program's output as the model that every view takes: files, with their
 * hunks and rows. Beside that it keeps each line as it came, so that nothing need be lost. */
#ifndef SD_SECTION_H
#define SD_SECTION_H

#include "diff/change_set.h"
#include "patch/reader.h"
#include "refine/refine.h"

struct sd_input_line {
    struct sd_scanned_line scanned; /* in a hunk of the model, its text is without colours */
    uint32_t index;                 /* among the lines of `side` in the model, or SD_NONE */
    uint32_t change;                /* that has its row, or SD_NONE */
    uint8_t side;
    bool has_space_error; /* the program coloured one */
};

struct sd_input_hunk {
    struct sd_range lines; /* with its header, unless an earlier section had that */
    uint32_t index;        /* in the model; SD_NONE if it is no diff of lines, as in a word diff */
    bool is_broken;        /* its lines ran out before its counts did */
    bool is_ordinary;      /* the model tells all about it, so any view can show it */
};

struct sd_input_file {
    struct sd_file file; /* its diff is an excerpt */
    bool is_from_git;
    bool follows_moves; /* we may look for them, since the program marked none */
    struct sd_range lines;
    struct {
        struct sd_input_hunk *items;
        uint32_t count, capacity;
    } hunks;
};

/* A line that is in no file is text. */
struct sd_section {
    struct {
        struct sd_input_line *items;
        uint32_t count;
    } lines;
    struct {
        struct sd_input_file *items;
        uint32_t count, capacity;
    } files;
    bool has_marked_moves; /* by the program */
    bool is_among_diffs;   /* a file is in it, or came before */
};

/* Reads the section at `*offset` of the batch, and moves both past it. The section lasts until the
 * batch is read again. Its files have no language and no rule for white space yet, and plain rows.
 */
seqdiff_status sd_read_section(struct sd_section *out, struct sd_patch_batch *batch, size_t *offset,
                               struct sd_arena *arena, const struct sd_git_colors *colors);

enum sd_move_scope { SD_NO_MOVES, SD_MOVES_WITHIN_FILES, SD_MOVES_BETWEEN_FILES };

seqdiff_status sd_refine_section(struct sd_section *section, struct sd_memory memory,
                                 enum sd_grain grain, enum sd_move_scope scope);

#endif
