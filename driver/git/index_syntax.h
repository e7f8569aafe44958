/* The index file, in versions 2 to 4. Like git, it does not verify the checksum. */
#ifndef INDEX_SYNTAX_H
#define INDEX_SYNTAX_H

#include "git/object_id.h"
#include "system/memory.h"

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

/* A folder whose entries are known to make up this tree. */
struct staged_tree {
    const char *folder; /* "" or ends in a slash */
    struct object_id id;
};

struct index {
    struct index_entry *items; /* in order of path, then stage */
    uint32_t count, capacity;
    struct {
        struct staged_tree *items; /* in no order */
        uint32_t count, capacity;
    } trees;
    struct file_time written;
};

/* Returns NULL, or what is wrong with the file or unknown in it. Paths may point into `file`.
 * With a `last_name`, it keeps no trees, and only the entries whose paths end in that. */
const char *parse_index(struct index *out, struct sd_arena *arena, seqdiff_bytes file,
                        const char *last_name);

#endif
