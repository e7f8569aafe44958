/* The index, read once. Any thread may use it. */
#ifndef INDEX_H
#define INDEX_H

#include "git/index_syntax.h"

const struct index *read_index(void);

/* NULL if there is none. */
const struct index_entry *find_in_index(const char *path, unsigned stage);

/* The merged or our version of a .gitattributes file, or NULL. It does not build the whole index,
 * since the external driver asks once for each file of a diff. */
const struct index_entry *find_staged_attributes(const char *path);

/* Whether the entries in a folder, which is "" or ends in a slash, are known to be this tree. */
bool is_staged_tree(const char *folder, const struct object_id *tree);

/* False, with the cause in errno, if lstat fails. */
bool stamp_file(struct file_stamp *out, uint32_t *mode, const char *path);

/* The same, for a path that counts from an open folder. */
bool stamp_file_in(struct file_stamp *out, uint32_t *mode, int folder, const char *path);

#endif
