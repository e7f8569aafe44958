/* From the words of `git diff` to the pairs that they select. */
#ifndef SELECTION_H
#define SELECTION_H

#include "changes/pairs.h"
#include "repo/history.h"
#include "system/options.h"

struct selection_options {
    bool cached, uses_merge_base, no_index;
    int stage; /* to compare unmerged files with; 0 if none is named */
};

extern const struct option_rule selection_rules[];

/* Tells revisions from paths as git does, and dies on a word that is neither. Returns the paths. */
struct strings split_operands(struct revisions *revisions, struct operands operands);

struct selection {
    /* Why the words select no pairs, or NULL. git can do such a call, or knows best what is wrong.
     */
    const char *refusal;
    int refusal_code;

    enum { INDEX_TO_WORK_TREE, TREE_TO_INDEX, TREE_TO_WORK_TREE, TREES, VERSIONS, PATHS } kind;
    const char *mnemonics; /* the letters of diff.mnemonicPrefix for the two sides */
    struct pairing pairing;
    unsigned stage;
    struct object_id trees[2];
    struct version versions[2];
    const char *paths[2];
    struct pathspec pathspec;
    const struct work_tree *work_tree; /* if it has been looked at already */
};

struct selection parse_selection(const struct selection_options *asked,
                                 const struct pairing *pairing, struct operands operands);

/* Finished pairs; dies on a refusal. `conflicts` is as for compare_index_to_work_tree(). */
struct pairs select_pairs(const struct selection *selection, struct strings *conflicts);

#endif
