/* When two branches have several common ancestors, as after a criss-cross merge, git first merges
 * those into one, and may call a driver for that too. That merge must go by line only:
 *
 *     ancestors   f(x, b) and f(a, y)     by word:  f(x, y)
 *     ours        f(x, b)                 seems to have changed y back to b
 *     theirs      f(a, y)                 seems to have changed x back to a
 *
 * The last merge would then be clean, and give f(a, b), with neither edit. */
#ifndef ANCESTORS_H
#define ANCESTORS_H

#include "system/memory.h"

/* What git told of a merge. Any but the file may be missing, as NULL or 0. */
struct ancestor_signs {
    const char *ours_file, *ours_label, *path;
    uint32_t marker_size;
};

enum ancestor_merge { NOT_AN_ANCESTOR, MAYBE_AN_ANCESTOR, AN_ANCESTOR };

enum ancestor_merge detect_ancestor_merge(struct ancestor_signs signs);

#endif
