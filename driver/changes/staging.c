/* The comparisons that involve the index. */
#include "changes/trees.h"
#include "changes/work_tree.h"

/* The entries that a pathspec matches, with one for each path. */
struct entries {
    const struct index_entry **items;
    uint32_t count;
};

/* Of an unmerged path it takes the wanted stage, or else the first. */
static struct entries select_entries(struct sd_arena *arena, const struct pathspec *pathspec,
                                     unsigned stage)
{
    const struct index *index = read_index();
    struct entries selection = {ALLOCATE(arena, const struct index_entry *, index->count), 0};
    for (uint32_t at = 0; at < index->count; at++) {
        const struct index_entry *entry = &index->items[at];
        if (!pathspec_matches(pathspec, entry->path, entry->mode))
            continue;
        if (selection.count == 0 || entry->stage == STAGE_MERGED ||
            !same_text(entry[-1].path, entry->path))
            selection.items[selection.count++] = entry;
        else if (entry->stage == stage)
            selection.items[selection.count - 1] = entry;
    }
    return selection;
}

static void add_if_changed(struct pairs *out, struct version older, struct version newer)
{
    if (older.mode != newer.mode || !same_id(&older.id, &newer.id) || newer.is_dirty)
        add_pair(out, older, newer);
}

static struct version staged_version(const struct index_entry *entry)
{
    return entry->intent_to_add ? missing_version(entry->path)
                                : stored_version(entry->path, entry->mode, &entry->id);
}

struct work_tree {
    struct entries entries;
    const struct version **touched; /* see find_touched_files(); NULL to compare with the entries */
};

static struct version file_version(const struct work_tree *work_tree, uint32_t at)
{
    const struct index_entry *entry = work_tree->entries.items[at];
    return work_tree->touched[at] ? *work_tree->touched[at]
                                  : stored_version(entry->path, entry->mode, &entry->id);
}

/* A quick way past most entries: those whose file and staged version are the same. */
static bool is_at_rest(const struct work_tree *work_tree, uint32_t at)
{
    const struct index_entry *entry = work_tree->entries.items[at];
    return entry->stage == STAGE_MERGED && !entry->intent_to_add &&
           !(work_tree->touched && work_tree->touched[at]);
}

const struct work_tree *look_at_work_tree(const struct pairing *pairing,
                                          const struct pathspec *pathspec, unsigned stage)
{
    struct work_tree *work_tree = ALLOCATE(FOREVER, struct work_tree, 1);
    work_tree->entries = select_entries(FOREVER, pathspec, stage);
    work_tree->touched =
        find_touched_files(pairing, work_tree->entries.items, work_tree->entries.count);
    return work_tree;
}

static void compare_entry(struct pairs *out, struct version before, const struct work_tree *after,
                          uint32_t at)
{
    const struct index_entry *entry = after->entries.items[at];
    if (!after->touched && entry->stage != STAGE_MERGED)
        add_unmerged(out, entry->path);
    else
        add_if_changed(out, before,
                       after->touched ? file_version(after, at) : staged_version(entry));
}

/* For a folder that the index has as the tree does. Returns the first entry after it. */
static uint32_t compare_staged_folder(struct pairs *out, const char *folder,
                                      const struct work_tree *work_tree, uint32_t next)
{
    const struct index_entry *const *entries = work_tree->entries.items;
    size_t size = strlen(folder);
    for (; next < work_tree->entries.count && strncmp(entries[next]->path, folder, size) == 0;
         next++)
        if (!is_at_rest(work_tree, next))
            compare_entry(out, staged_version(entries[next]), work_tree, next);
    return next;
}

void compare_tree_to_work_tree(struct pairs *out, const struct object_id *tree,
                               const struct pathspec *pathspec, const struct work_tree *work_tree)
{
    const struct index_entry *const *entries = work_tree->entries.items;
    uint32_t count = work_tree->entries.count;
    uint32_t next = 0;
    struct versions listed = list_tree(out->arena, tree, pathspec);
    for (uint32_t at = 0; at < listed.count; at++) {
        struct version older = listed.items[at];
        for (; next < count && strcmp(entries[next]->path, older.path) < 0; next++)
            compare_entry(out, missing_version(entries[next]->path), work_tree, next);
        if (older.mode == MODE_FOLDER)
            next = compare_staged_folder(out, older.path, work_tree, next);
        else if (next < count && same_text(entries[next]->path, older.path))
            compare_entry(out, older, work_tree, next++);
        else
            add_pair(out, older, missing_version(older.path));
    }
    for (; next < count; next++)
        compare_entry(out, missing_version(entries[next]->path), work_tree, next);
}

void compare_tree_to_index(struct pairs *out, const struct object_id *tree,
                           const struct pathspec *pathspec)
{
    struct work_tree staged = {select_entries(out->arena, pathspec, STAGE_MERGED), NULL};
    compare_tree_to_work_tree(out, tree, pathspec, &staged);
}

void compare_index_to_work_tree(struct pairs *out, struct strings *conflicts, unsigned stage,
                                const struct pathspec *pathspec)
{
    const struct work_tree *work_tree = look_at_work_tree(out->pairing, pathspec, stage);
    struct entries entries = work_tree->entries;
    for (uint32_t at = 0; at < entries.count; at++) {
        if (is_at_rest(work_tree, at))
            continue;
        const struct index_entry *entry = entries.items[at];
        bool is_unmerged = entry->stage != STAGE_MERGED;
        if (is_unmerged && conflicts && find_in_index(entry->path, STAGE_OURS) &&
            find_in_index(entry->path, STAGE_THEIRS)) {
            if (!out->pairing->relative || after_prefix(entry->path, out->pairing->relative))
                PUSH(out->arena, *conflicts, entry->path);
            continue;
        }
        if (is_unmerged)
            add_unmerged(out, entry->path);
        if (is_unmerged && entry->stage != stage)
            continue;
        struct version file = file_version(work_tree, at);
        /* To git, a file that was only announced and is gone again was an empty one. */
        add_if_changed(out,
                       file.mode ? staged_version(entry)
                                 : stored_version(entry->path, entry->mode, &entry->id),
                       file);
    }
}
