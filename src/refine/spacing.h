/* Whether a change of white space is a change of meaning. Most are not, and those that are depend
 * on the language, so a text is lexed only when such a question comes up. */
#ifndef SD_SPACING_H
#define SD_SPACING_H

#include "diff/diff.h"

/* A byte of one side's text. */
struct sd_place {
    uint32_t line, at;
};

/* What lies between two pieces of text. It may be empty, or hold line breaks. */
struct sd_space {
    struct sd_place start, end;
};

struct sd_spacing {
    struct sd_diff *diffs[2]; /* that hold the old and the new text; they differ only in a move */
    struct sd_memory memory;
    /* Moved text may be indented anew, so its nesting is judged from its first lines. */
    bool is_move;
    uint32_t first_lines[2];
    seqdiff_status status; /* the first failure, after which the answers mean nothing */
};

static inline struct sd_spacing sd_spacing_of(struct sd_diff *diff, struct sd_memory memory)
{
    return (struct sd_spacing){.diffs = {diff, diff}, .memory = memory};
}

static inline const struct sd_language *sd_spacing_language(const struct sd_spacing *spacing)
{
    return spacing->diffs[SD_NEW]->language;
}

/* For the indents of two lines that start with the same text. */
bool sd_indent_matters(struct sd_spacing *spacing, const uint32_t lines[2]);

/* For two runs of blanks, each within one line, that differ. */
bool sd_blanks_matter(struct sd_spacing *spacing, const struct sd_space spaces[2]);

enum sd_break {
    SD_BREAK_IDLE,
    SD_BREAK_MATTERS,     /* it ends a statement, or is part of a string */
    SD_BREAK_ENDS_COMMENT /* without it, the code below is part of the comment */
};

/* For two spaces of which just one holds a line break. */
enum sd_break sd_judge_break(struct sd_spacing *spacing, const struct sd_space spaces[2]);

/* For any two spaces that hold nothing but white space. */
bool sd_spacing_matters(struct sd_spacing *spacing, const struct sd_space spaces[2]);

#endif
