#include "repo/tree_size.h"

#include "repo/objects.h"

enum {
    /* A pair of trees that has been forgotten is only counted again. */
    REMEMBERED_PAIRS = 256,
    /* The comparison itself refuses to go deeper, as git does. */
    DEEPEST_TREE = 2048
};

struct measure {
    struct tree_size limit;
    uint64_t paths; /* so far, at every depth */
    struct known_pair {
        struct object_id trees[2];
        struct tree_size size;
    } known[REMEMBERED_PAIRS];
};

static struct tree_size measure_trees(struct measure *measure, const struct object_id trees[2],
                                      unsigned depth);

/* The entries have one name, and both or neither are folders. One may be NULL. */
static void add_entries(struct tree_size *size, struct measure *measure,
                        const struct tree_entry *const entries[2], unsigned depth)
{
    const struct tree_entry *either = entries[SD_OLD] ? entries[SD_OLD] : entries[SD_NEW];
    struct object_id folders[2] = {{{0}}, {{0}}};
    struct tree_size below = {0};
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (entries[side])
            folders[side] = entries[side]->id;
    measure->paths++;
    if (either->mode == MODE_FOLDER && depth <= DEEPEST_TREE)
        below = measure_trees(measure, folders, depth + 1);
    size->paths += 1 + below.paths;
    /* The name and a slash are part of every path below. */
    size->path_bytes += (either->name.size + 1) * (1 + below.paths) + below.path_bytes;
}

static struct tree_size measure_trees(struct measure *measure, const struct object_id trees[2],
                                      unsigned depth)
{
    struct known_pair *known =
        &measure->known[(trees[SD_OLD].bytes[0] ^ trees[SD_NEW].bytes[1]) % REMEMBERED_PAIRS];
    if (memcmp(known->trees, trees, sizeof(known->trees)) == 0) {
        measure->paths += known->size.paths;
        return known->size;
    }
    struct tree_size size = {0};
    struct object objects[2] = {read_tree(&trees[SD_OLD]), read_tree(&trees[SD_NEW])};
    struct tree_entry entries[2];
    bool has[2];
    for (int side = SD_OLD; side <= SD_NEW; side++)
        has[side] = next_tree_entry(&entries[side], &objects[side].content, &trees[side]);
    while ((has[SD_OLD] || has[SD_NEW]) && measure->paths <= measure->limit.paths &&
           size.path_bytes <= measure->limit.path_bytes) {
        int order = !has[SD_OLD]   ? 1
                    : !has[SD_NEW] ? -1
                                   : compare_tree_entries(&entries[SD_OLD], &entries[SD_NEW]);
        const struct tree_entry *first[2] = {order <= 0 ? &entries[SD_OLD] : NULL,
                                             order >= 0 ? &entries[SD_NEW] : NULL};
        if (order != 0 || entries[SD_OLD].mode != entries[SD_NEW].mode ||
            !same_id(&entries[SD_OLD].id, &entries[SD_NEW].id))
            add_entries(&size, measure, first, depth);
        for (int side = SD_OLD; side <= SD_NEW; side++)
            if (first[side])
                has[side] = next_tree_entry(&entries[side], &objects[side].content, &trees[side]);
    }
    release_object(&objects[SD_OLD]);
    release_object(&objects[SD_NEW]);
    *known = (struct known_pair){{trees[SD_OLD], trees[SD_NEW]}, size};
    return size;
}

struct tree_size measure_tree_change(const struct object_id trees[2], struct tree_size limit)
{
    struct measure measure = {.limit = limit};
    return measure_trees(&measure, trees, 1);
}
