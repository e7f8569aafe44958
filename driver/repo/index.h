/* The index, read once. Any thread may use it. */
#ifndef INDEX_H
#define INDEX_H

#include "git/object_id.h"

enum { STAGE_MERGED, STAGE_BASE, STAGE_OURS, STAGE_THEIRS };

struct file_time {
    uint32_t seconds, nanoseconds;
};

/* What lstat said when the file was last known to equal its entry. */
struct file_stamp {
    struct file_time changed, modified;
    uint32_t inode, user, group, size;
};

struct index_entry {
    const char *path;
    struct object_id id;
    uint32_t mode;
    uint8_t stage;
    bool assumed_unchanged, skips_work_tree, intent_to_add;
    struct file_stamp stamp;
};

/* In order of path, then stage. */
struct index {
    struct index_entry *items;
    uint32_t count, capacity;
    struct file_time written;
};

const struct index *read_index(void);

/* NULL if there is none. */
const struct index_entry *find_in_index(const char *path, unsigned stage);

/* False only if the index has no such .gitattributes file. Seldom needs to load libgit2. */
bool index_may_have_attributes(const char *path);

/* False, with the cause in errno, if lstat fails. */
bool stamp_file(struct file_stamp *out, uint32_t *mode, const char *path);

#endif
