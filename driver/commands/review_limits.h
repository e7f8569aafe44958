/* Keeps a commit that is small in the store, and vast when it is laid out, from using up a server.
 * Both functions die if the commit is past the limit, which is seqdiff.maxPaths; 0 for none. */
#ifndef REVIEW_LIMITS_H
#define REVIEW_LIMITS_H

#include "changes/pairs.h"

/* Call it before the trees are compared. */
void limit_paths(const struct commit *commit, const struct object_id *parent_tree);

/* Call it before the files are read. */
void limit_repeated_contents(const struct commit *commit, const struct pairs *pairs);

#endif
