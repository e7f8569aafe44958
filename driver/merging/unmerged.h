/* The paths that a stopped merge has left in the index. */
#ifndef UNMERGED_H
#define UNMERGED_H

#include "merging/file_merge.h"
#include "repo/index.h"
#include "repo/objects.h"

struct unmerged {
    const char *path;
    const struct index_entry *entries[SD_VERSIONS]; /* NULL for a version that is missing */
};

struct unmerged_paths {
    struct unmerged *items;
    uint32_t count, capacity;
};

/* Those that the words match as a pathspec. Dies if they match no path of the index. */
struct unmerged_paths list_unmerged(struct strings words);

/* NULL if the path is not unmerged. */
const struct unmerged *find_unmerged(const char *path);

/* Why a file that both sides have is in conflict whatever its lines say, or NULL. */
const char *conflict_of_path(const struct unmerged *unmerged);

/* The mode that the merge gives a file that both sides have. */
uint32_t merged_mode(const struct unmerged *unmerged);

struct staged_merge {
    struct object blobs[SD_VERSIONS];
    struct file_merge file;
};

extern const char binary_obstacle[];

/* Merges the stages by line and by word. Returns NULL, or why they are not texts to merge.
 * Free `out` either way. */
const char *merge_stages(struct staged_merge *out, const struct unmerged *unmerged,
                         struct language_choice language);
void free_staged_merge(struct staged_merge *staged);

#endif
