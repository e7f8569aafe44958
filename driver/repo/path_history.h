/* The commits that change some paths. git finds them far sooner than we can: it leaves out side
 * branches that brought nothing to the paths, and may have a commit graph to ask. */
#ifndef PATH_HISTORY_H
#define PATH_HISTORY_H

#include "repo/history.h"

/* Like walk_history(), but it needs git. `paths` are as the user typed them, and `options` are for
 * `git rev-list`. */
void walk_path_history(const struct history *history, struct strings paths, struct strings options,
                       bool (*visit)(const struct object_id *commit, void *context), void *context);

#endif
