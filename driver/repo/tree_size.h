/* How much a comparison of two trees would give, found without making it. A tree may name one
 * folder many times, so eleven small objects can stand for a thousand million paths. */
#ifndef TREE_SIZE_H
#define TREE_SIZE_H

#include "git/object_id.h"

struct tree_size {
    uint64_t paths;      /* of the files and the folders that differ */
    uint64_t path_bytes; /* the length of all those together */
};

/* A zero id is the empty tree. Counting stops soon after either number passes its limit. */
struct tree_size measure_tree_change(const struct object_id trees[2], struct tree_size limit);

#endif
