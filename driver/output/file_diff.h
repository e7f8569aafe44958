/* A pair of versions, loaded and compared line by line. */
#ifndef FILE_DIFF_H
#define FILE_DIFF_H

#include "changes/pairs.h"
#include "refine/moves.h"

#include "output/settings.h"
#include "system/pool.h"

enum purpose {
    FOR_COUNTING, /* as git's --stat: no ids, function lines or textconv */
    FOR_CHECKING, /* the same, and no white space is ignored */
    FOR_PATCH,
    FOR_READING, /* as for a patch, but UTF-16 is decoded: a binary file that has hunks */
};

/* What a diff borrows. It must stay where it is while the diff is in use. */
struct loaded_pair {
    struct content contents[2];
    struct attributes attributes[2];
};

/* Every row is still plain. */
void diff_pair(struct sd_file *out, struct loaded_pair *loaded, const struct pair *pair,
               const struct diff_settings *settings, enum purpose purpose, struct sd_arena *keep);
void release_pair(struct loaded_pair *loaded);

/* Marks the edits in one file, and finds the moves within it if they are to be shown. */
void refine_alone(struct sd_file *file, const struct diff_settings *settings,
                  struct sd_memory memory);

/* All the files of a change at once, with moves found and edits marked. The arrays run parallel to
 * the pairs. Unlike printing file by file, it holds the whole change in memory. */
struct change_set {
    struct sd_file *files;
    struct loaded_pair *loaded;
    uint32_t count;
    struct sd_moves moves;
    struct sd_arena arenas[MOST_WORKERS];
};

void load_change_set(struct change_set *out, const struct pairs *pairs,
                     const struct diff_settings *settings, enum purpose purpose);
void free_change_set(struct change_set *set);

#endif
