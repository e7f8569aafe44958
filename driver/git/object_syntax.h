/* The contents of trees and commits. */
#ifndef OBJECT_SYNTAX_H
#define OBJECT_SYNTAX_H

#include "git/object_id.h"
#include "system/memory.h"

enum object_type { OBJECT_COMMIT = 1, OBJECT_TREE, OBJECT_BLOB, OBJECT_TAG };

const char *object_type_name(enum object_type type);

/* Every mode is one of these, or 0 for a file that is not there. */
enum {
    MODE_FOLDER = 0040000,
    MODE_FILE = 0100644,
    MODE_PROGRAM = 0100755,
    MODE_LINK = 0120000,
    MODE_SUBMODULE = 0160000,
    MODE_KIND = 0170000
};

uint32_t canonical_mode(uint32_t mode);

static inline bool is_same_kind(uint32_t mode, uint32_t other)
{
    return ((mode ^ other) & MODE_KIND) == 0;
}

static inline bool is_regular(uint32_t mode)
{
    return is_same_kind(mode, MODE_FILE);
}

struct tree_entry {
    seqdiff_bytes name;
    uint32_t mode;
    struct object_id id;
};

/* Takes the first entry off a tree. False if it is malformed. */
bool skip_tree_entry(struct tree_entry *out, seqdiff_bytes *tree);

/* The order of a tree, in which a folder's name counts as if it ended in a slash. */
int compare_tree_entries(const struct tree_entry *one, const struct tree_entry *other);

struct signature {
    seqdiff_bytes name, email;
    int64_t time;   /* seconds since 1970 */
    int32_t offset; /* of the time zone, as written: -0130 is -130 */
};

struct commit {
    struct object_id id, tree;
    struct object_ids parents;
    struct signature author;
    int64_t commit_time;
    seqdiff_bytes encoding; /* empty for UTF-8 */
    seqdiff_bytes message;
};

/* Sets all but the id. The result points into `text`. */
bool parse_commit(struct commit *out, struct sd_arena *arena, seqdiff_bytes text);

#endif
