/* An index and an object folder for git to work in, which leave the repository as it is. Between
 * opening and closing, every git that we start uses them. */
#ifndef SCRATCH_INDEX_H
#define SCRATCH_INDEX_H

#include "git/object_id.h"
#include "system/memory.h"

void open_scratch_index(void);
void close_scratch_index(void);

/* A zero id stands for the file in the work tree. */
void stage_in_scratch(const char *path, uint32_t mode, const struct object_id *id);
void clear_scratch_index(void);

/* The id of the tree that the index holds. */
const char *write_scratch_tree(void);

/* A whole command line. */
const char *const *git_in_scratch(struct strings words);

#endif
