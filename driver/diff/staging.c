/* The comparisons that involve the index. */
#include "diff/options.h"
#include "diff/trees.h"
#include "diff/work_tree.h"

/* The entries that a pathspec matches, with one for each path. */
struct entries {
    const struct index_entry **items;
    uint32_t count, capacity;
};

/* Of an unmerged path it takes the wanted stage, or else the first. */
static struct entries select_entries(struct sd_arena *arena, const struct pathspec *pathspec,
                                     unsigned stage)
{
    const struct index *index = read_index();
    struct entries selection = {0};
    for (uint32_t at = 0; at < index->count; at++) {
        const struct index_entry *entry = &index->items[at];
        if (!pathspec_matches(pathspec, entry->path, entry->mode))
            continue;
        if (selection.count == 0 || entry->stage == STAGE_MERGED ||
            !same_text(entry[-1].path, entry->path))
            PUSH(arena, selection, entry);
        else if (entry->stage == stage)
            selection.items[selection.count - 1] = entry;
    }
    return selection;
}

static void add_if_changed(struct pairs *out, struct version old, struct version new)
{
    if (old.mode != new.mode || !same_id(&old.id, &new.id) || new.is_dirty)
        add_pair(out, old, new);
}

static struct version staged_version(const struct index_entry *entry)
{
    return entry->intent_to_add ? missing_version(entry->path)
                                : stored_version(entry->path, entry->mode, &entry->id);
}

static void compare_tree(struct pairs *out, const struct object_id *tree,
                         const struct pathspec *pathspec, bool with_work_tree)
{
    struct entries entries = select_entries(out->arena, pathspec, STAGE_MERGED);
    struct versions old = list_tree(out->arena, tree, pathspec);
    const struct version *files =
        with_work_tree ? scan_work_tree(out->arena, entries.items, entries.count) : NULL;
    for (uint32_t in_tree = 0, in_index = 0; in_tree < old.count || in_index < entries.count;) {
        int order = in_tree == old.count ? 1
                    : in_index == entries.count
                        ? -1
                        : strcmp(old.items[in_tree].path, entries.items[in_index]->path);
        const struct index_entry *entry = order >= 0 ? entries.items[in_index] : NULL;
        struct version before = order <= 0 ? old.items[in_tree] : missing_version(entry->path);
        if (!entry)
            add_pair(out, before, missing_version(before.path));
        else if (!files && entry->stage != STAGE_MERGED)
            add_unmerged(out, entry->path);
        else
            add_if_changed(out, before, files ? files[in_index] : staged_version(entry));
        in_tree += order <= 0;
        in_index += order >= 0;
    }
}

void compare_tree_to_index(struct pairs *out, const struct object_id *tree,
                           const struct pathspec *pathspec)
{
    compare_tree(out, tree, pathspec, false);
}

void compare_tree_to_work_tree(struct pairs *out, const struct object_id *tree,
                               const struct pathspec *pathspec)
{
    compare_tree(out, tree, pathspec, true);
}

void compare_index_to_work_tree(struct pairs *out, struct strings *conflicts, unsigned stage,
                                const struct pathspec *pathspec)
{
    struct entries entries = select_entries(out->arena, pathspec, stage);
    const struct version *files = scan_work_tree(out->arena, entries.items, entries.count);
    for (uint32_t at = 0; at < entries.count; at++) {
        const struct index_entry *entry = entries.items[at];
        bool is_unmerged = entry->stage != STAGE_MERGED;
        if (is_unmerged && conflicts && find_in_index(entry->path, STAGE_OURS) &&
            find_in_index(entry->path, STAGE_THEIRS)) {
            if (!options.relative || after_prefix(entry->path, options.relative))
                PUSH(out->arena, *conflicts, entry->path);
            continue;
        }
        if (is_unmerged)
            add_unmerged(out, entry->path);
        if (is_unmerged && entry->stage != stage)
            continue;
        /* To git, a file that was only announced and is gone again was an empty one. */
        add_if_changed(out,
                       files[at].mode ? staged_version(entry)
                                      : stored_version(entry->path, entry->mode, &entry->id),
                       files[at]);
    }
}
