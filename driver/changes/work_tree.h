/* What the work tree has for each entry of the index. */
#ifndef WORK_TREE_H
#define WORK_TREE_H

#include "changes/pairs.h"
#include "repo/index.h"

/* Looks at the files on all cores. For each entry it gives the file's version with its id worked
 * out, or NULL if the file equals the entry as far as can be told without reading it. */
const struct version **find_touched_files(const struct pairing *pairing,
                                          const struct index_entry *const *entries, uint32_t count);

struct version work_tree_version(const struct pairing *pairing, const struct index_entry *entry);

#define scan_work_tree(arena, pairing, entries, count)                                             \
    ((struct version[]){work_tree_version(pairing, *(entries))})

#endif
