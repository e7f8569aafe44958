#include "commands/review_limits.h"

#include "repo/config.h"
#include "repo/tree_size.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    /* Ten times a first commit of all of Linux. */
    DEFAULT_MOST_PATHS = 1000000,
    /* What each allowed path adds to the other limits: names several times as long as real ones,
     * and by default a gigabyte of copies. */
    NAME_BYTES_PER_PATH = 256,
    COPIED_BYTES_PER_PATH = 1000
};

static uint64_t most_paths(void)
{
    return (uint64_t)config_count("seqdiff.maxPaths", DEFAULT_MOST_PATHS);
}

static _Noreturn void refuse(const struct commit *commit, uint64_t limit, const char *what)
{
    die("commit %s is too large to review: it has more than %" PRIu64 " %s; a larger "
        "seqdiff.maxPaths, where the review runs, allows more",
        id_text(&commit->id).digits, limit, what);
}

void limit_paths(const struct commit *commit, const struct object_id *parent_tree)
{
    struct tree_size limit = {most_paths(), most_paths() * NAME_BYTES_PER_PATH};
    if (limit.paths == 0)
        return;
    struct tree_size size =
        measure_tree_change((struct object_id[]){*parent_tree, commit->tree}, limit);
    if (size.paths > limit.paths)
        refuse(commit, limit.paths, "changed paths");
    if (size.path_bytes > limit.path_bytes)
        refuse(commit, limit.path_bytes, "bytes of file names");
}

static int by_id(const void *one, const void *other)
{
    return memcmp(one, other, sizeof(struct object_id));
}

static struct object_ids sorted_blobs(struct sd_arena *arena, const struct pairs *pairs)
{
    struct object_ids blobs = {0};
    for (uint32_t at = 0; at < pairs->count; at++) {
        const struct version *versions = pairs->items[at].versions;
        for (int side = SD_OLD; side <= SD_NEW; side++)
            if (versions[side].mode && versions[side].mode != MODE_SUBMODULE &&
                !same_id(&versions[SD_OLD].id, &versions[SD_NEW].id))
                PUSH(arena, blobs, versions[side].id);
    }
    if (blobs.count > 0)
        qsort(blobs.items, blobs.count, sizeof(*blobs.items), by_id);
    return blobs;
}

/* A review holds each path's contents, so one stored file takes room once for each of its names. */
void limit_repeated_contents(const struct commit *commit, const struct pairs *pairs)
{
    uint64_t limit = most_paths() * COPIED_BYTES_PER_PATH;
    uint64_t copied = 0;
    struct sd_arena arena = {0};
    struct object_ids blobs = limit > 0 ? sorted_blobs(&arena, pairs) : (struct object_ids){0};
    for (uint32_t first = 0, end = 0; first < blobs.count; first = end) {
        while (end < blobs.count && same_id(&blobs.items[first], &blobs.items[end]))
            end++;
        /* Two may be a rename, which is not read. */
        if (end - first <= 2)
            continue;
        struct object blob = read_object(&blobs.items[first], OBJECT_BLOB);
        copied += (uint64_t)blob.content.size * (end - first - 1);
        release_object(&blob);
        if (copied > limit)
            refuse(commit, limit, "bytes in copies of the same files");
    }
    sd_arena_free(&arena);
}
