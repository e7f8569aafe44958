#include "changes/trees.h"

#include "repo/index.h"
#include "repo/repository.h"

/* git's own limit, which keeps a crafted tree from using up the stack. */
enum { DEEPEST_TREE = 2048 };

struct walk {
    const struct pathspec *pathspec;
    struct sd_arena *arena;
    void (*found)(void *list, struct version older, struct version newer);
    void *list;
    bool skips_staged_trees;
    struct sd_buffer path;
    unsigned depth;
};

static void walk_trees(struct walk *walk, const struct object_id ids[2]);

static struct version version_of(const char *path, const struct tree_entry *entry)
{
    return entry ? stored_version(path, entry->mode, &entry->id) : missing_version(path);
}

/* The entries have one name, and both or neither are folders. One may be NULL. */
static void visit_entries(struct walk *walk, const struct tree_entry *older,
                          const struct tree_entry *newer)
{
    const struct tree_entry *either = older ? older : newer;
    size_t folder_size = walk->path.size;
    sd_put(&walk->path, either->name);
    if (either->mode == MODE_FOLDER) {
        sd_put_char(&walk->path, '/');
        struct object_id ids[2] = {version_of("", older).id, version_of("", newer).id};
        if (pathspec_enters(walk->pathspec, contents(&walk->path).data))
            walk_trees(walk, ids);
    } else if (pathspec_matches(walk->pathspec, contents(&walk->path).data,
                                newer && newer->mode == MODE_SUBMODULE ? newer->mode
                                                                       : either->mode)) {
        const char *path = copy_text(walk->arena, contents(&walk->path));
        walk->found(walk->list, version_of(path, older), version_of(path, newer));
    }
    walk->path.size = folder_size;
}

/* Most entries of a changed tree are unchanged, and equal bytes need no parsing. */
static void skip_equal_entries(seqdiff_bytes rest[2])
{
    size_t same = sd_common_prefix(rest[SD_OLD], rest[SD_NEW]);
    size_t whole = 0;
    for (const char *end;
         whole < same && (end = memchr(rest[SD_OLD].data + whole, '\0', same - whole));) {
        size_t next = (size_t)(end - rest[SD_OLD].data) + 1 + id_size();
        if (next > same)
            break;
        whole = next;
    }
    for (int side = SD_OLD; side <= SD_NEW; side++)
        rest[side] = sd_slice(rest[side], whole, rest[side].size);
}

static void walk_trees(struct walk *walk, const struct object_id ids[2])
{
    if (walk->skips_staged_trees && is_staged_tree(contents(&walk->path).data, &ids[SD_OLD])) {
        const char *folder = copy_text(walk->arena, contents(&walk->path));
        walk->found(walk->list, stored_version(folder, MODE_FOLDER, &ids[SD_OLD]),
                    missing_version(folder));
        return;
    }
    if (++walk->depth > DEEPEST_TREE)
        die("a tree has folders more than %d deep", DEEPEST_TREE);
    struct object trees[2] = {read_tree(&ids[SD_OLD]), read_tree(&ids[SD_NEW])};
    seqdiff_bytes rest[2] = {trees[SD_OLD].content, trees[SD_NEW].content};
    for (skip_equal_entries(rest); rest[SD_OLD].size + rest[SD_NEW].size > 0;
         skip_equal_entries(rest)) {
        seqdiff_bytes after[2] = {rest[SD_OLD], rest[SD_NEW]};
        struct tree_entry older;
        struct tree_entry newer;
        bool has_old = next_tree_entry(&older, &after[SD_OLD], &ids[SD_OLD]);
        bool has_new = next_tree_entry(&newer, &after[SD_NEW], &ids[SD_NEW]);
        int order = !has_old ? 1 : !has_new ? -1 : compare_tree_entries(&older, &newer);
        if (order != 0 || older.mode != newer.mode || !same_id(&older.id, &newer.id))
            visit_entries(walk, order <= 0 ? &older : NULL, order >= 0 ? &newer : NULL);
        rest[SD_OLD] = order <= 0 ? after[SD_OLD] : rest[SD_OLD];
        rest[SD_NEW] = order >= 0 ? after[SD_NEW] : rest[SD_NEW];
    }
    release_object(&trees[SD_OLD]);
    release_object(&trees[SD_NEW]);
    walk->depth--;
}

static void found_pair(void *list, struct version older, struct version newer)
{
    add_pair(list, older, newer);
}

void compare_trees(struct pairs *out, const struct object_id *older, const struct object_id *newer,
                   const struct pathspec *pathspec)
{
    struct walk walk = {
        .pathspec = pathspec, .arena = out->arena, .found = found_pair, .list = out};
    walk_trees(&walk, (struct object_id[]){*older, *newer});
    sd_buffer_free(&walk.path);
}

void compare_to_parent(struct pairs *out, const struct commit *commit,
                       const struct pathspec *pathspec)
{
    struct commit parent = {0};
    if (commit->parents.count > 0)
        read_commit(&parent, out->arena, &commit->parents.items[0]);
    compare_trees(out, &parent.tree, &commit->tree, pathspec);
}

struct listing {
    struct versions versions;
    struct sd_arena *arena;
};

static void found_file(void *list, struct version older, struct version newer)
{
    (void)newer;
    struct listing *listing = list;
    PUSH(listing->arena, listing->versions, older);
}

struct versions list_tree(struct sd_arena *arena, const struct object_id *tree,
                          const struct pathspec *pathspec)
{
    struct listing listing = {.arena = arena};
    struct walk walk = {.pathspec = pathspec,
                        .arena = arena,
                        .found = found_file,
                        .list = &listing,
                        .skips_staged_trees = true};
    walk_trees(&walk, (struct object_id[]){*tree, {{0}}});
    sd_buffer_free(&walk.path);
    return listing.versions;
}
