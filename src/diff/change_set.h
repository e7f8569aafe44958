/* The model that every source gives and every view takes: files, and the moves between them. */
#ifndef SD_CHANGE_SET_H
#define SD_CHANGE_SET_H

#include "diff/diff.h"

enum { SD_ID_TEXT_SIZE = 65 };

/* One entry of a diff, as git sees it. */
struct sd_file {
    const char *paths[2];         /* both are set, even where a side is missing */
    uint32_t modes[2];            /* 0 for a missing side */
    char ids[2][SD_ID_TEXT_SIZE]; /* as they are to be printed */
    char status;                  /* git's letter */
    uint32_t similarity;          /* percent, of a rename or copy */
    bool same_id;
    bool binary; /* then only a decoded text has hunks */
    uint64_t sizes[2];
    struct sd_space_rule space_rule;
    struct sd_diff diff;
};

struct sd_move {
    uint32_t diff[2]; /* indexes into the diffs that were searched */
    struct sd_range lines[2];
    bool edited; /* more than its indentation changed */
};

struct sd_moves {
    struct sd_move *items; /* a row's `move` is its index here plus one */
    uint32_t count, capacity;
};

/* Refined diffs and the moves that were found across them. */
struct sd_change_set {
    const struct sd_file *files;
    uint32_t file_count;
    struct sd_moves moves;
};

#endif
