/* Walks trees. The comparisons that it gives are declared in pairs.h. */
#ifndef TREES_H
#define TREES_H

#include "changes/pairs.h"

struct versions {
    struct version *items;
    uint32_t count, capacity;
};

/* Every file of the tree that the pathspec matches, in the order of the index. A folder that the
 * index is known to have unchanged is not read: it is listed itself, as "" or "name/". */
struct versions list_tree(struct sd_arena *arena, const struct object_id *tree,
                          const struct pathspec *pathspec);

#endif
