/* What the work tree has for each entry of the index. */
#ifndef WORK_TREE_H
#define WORK_TREE_H

#include "changes/pairs.h"
#include "repo/index.h"

/* One version for each of the entries, looked at on all cores. A file that equals its entry is
 * given as the entry's object; any other has its id worked out. */
struct version *scan_work_tree(struct sd_arena *arena, const struct pairing *pairing,
                               const struct index_entry *const *entries, uint32_t count);

#endif
