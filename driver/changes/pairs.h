/* The files that differ: what every source gives and the printing takes. */
#ifndef PAIRS_H
#define PAIRS_H

#include "changes/pairing.h"
#include "content/content.h"
#include "repo/pathspec.h"

struct pair {
    struct version versions[2];
    char status;         /* git's letter: A, C, D, M, R, T or U */
    uint32_t similarity; /* percent, of a rename or copy */
};

/* In the order of their paths. Start it with only `pairing` and `arena`, which may be FOREVER. */
struct pairs {
    struct pair *items;
    uint32_t count, capacity;
    const struct pairing *pairing;
    struct sd_arena *arena;
};

/* These two apply -R and --relative. */
void add_pair(struct pairs *pairs, struct version older, struct version newer);
void add_unmerged(struct pairs *pairs, const char *path);

/* Finds renames and copies, and applies --diff-filter and -O. Every source's pairs need it once. */
void finish_pairs(struct pairs *pairs);

/* A patch shows a file that changed its type as a deletion and an addition. */
struct pairs split_type_changes(const struct pairs *pairs, struct sd_arena *arena);

/* The files that the pathspec matches. Of an unmerged one, the entry of `stage` is taken. */
const struct work_tree *look_at_work_tree(const struct pairing *pairing,
                                          const struct pathspec *pathspec, unsigned stage);

/* The sources. A zero id is the empty tree. */
void compare_trees(struct pairs *out, const struct object_id *older, const struct object_id *newer,
                   const struct pathspec *pathspec);
void compare_tree_to_index(struct pairs *out, const struct object_id *tree,
                           const struct pathspec *pathspec);
void compare_tree_to_work_tree(struct pairs *out, const struct object_id *tree,
                               const struct pathspec *pathspec, const struct work_tree *work_tree);

/* An unmerged path is compared with `stage`. If `conflicts` is not NULL, the paths that both sides
 * of a stopped merge have go there instead. */
void compare_index_to_work_tree(struct pairs *out, struct strings *conflicts, unsigned stage,
                                const struct pathspec *pathspec);

/* --no-index: two files or folders, as the user named them. */
void compare_paths(struct pairs *out, const char *older, const char *newer);

/* A commit against its first parent. */
void compare_to_parent(struct pairs *out, const struct commit *commit,
                       const struct pathspec *pathspec);

#endif
