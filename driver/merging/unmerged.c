#include "merging/unmerged.h"

#include "repo/history.h"
#include "repo/pathspec.h"

const char binary_obstacle[] = "it is binary";

struct unmerged_paths list_unmerged(struct strings words)
{
    static const int versions[] = {
        [STAGE_BASE] = SD_BASE, [STAGE_OURS] = SD_OURS, [STAGE_THEIRS] = SD_THEIRS};
    struct pathspec pathspec = parse_pathspec(words);
    const struct index *index = read_index();
    struct unmerged_paths paths = {0};
    bool matched = words.count == 0;
    for (uint32_t at = 0; at < index->count; at++) {
        const struct index_entry *entry = &index->items[at];
        if (!pathspec_matches(&pathspec, entry->path, entry->mode))
            continue;
        matched = true;
        if (entry->stage == STAGE_MERGED)
            continue;
        if (paths.count == 0 || !same_text(paths.items[paths.count - 1].path, entry->path))
            PUSH(FOREVER, paths, (struct unmerged){.path = entry->path});
        paths.items[paths.count - 1].entries[versions[entry->stage]] = entry;
    }
    if (!matched)
        die("'%s' matches no file that git knows", words.items[0]);
    return paths;
}

const struct unmerged *find_unmerged(const char *path)
{
    struct unmerged_paths all = list_unmerged((struct strings){0});
    for (uint32_t at = 0; at < all.count; at++)
        if (same_text(all.items[at].path, path))
            return &all.items[at];
    return NULL;
}

/* The index does not say what kind of conflict a path has. But a path that neither side has was
 * made up by git: it followed a renamed folder, or stepped aside for a folder of its name. */
const char *conflict_of_path(const struct unmerged *unmerged)
{
    static const char *const sides[] = {"HEAD",        "MERGE_HEAD",   "CHERRY_PICK_HEAD",
                                        "REBASE_HEAD", "REVERT_HEAD^", "refs/stash"};
    struct object_id id;
    for (size_t at = 0; at < SD_COUNT(sides); at++)
        if (resolve_name(&id, format_text(FOREVER, "%s:%s", sides[at], unmerged->path)))
            return NULL;
    return "git may have chosen its path, because a folder was renamed or is in its way";
}

uint32_t merged_mode(const struct unmerged *unmerged)
{
    const struct index_entry *const *entries = unmerged->entries;
    bool ours_kept_it = entries[SD_BASE] && entries[SD_BASE]->mode == entries[SD_OURS]->mode;
    return entries[ours_kept_it ? SD_THEIRS : SD_OURS]->mode;
}

static const char *obstacle_of(const struct index_entry *const entries[SD_VERSIONS])
{
    if (!entries[SD_OURS] && !entries[SD_THEIRS])
        return "both sides deleted or renamed it";
    if (!entries[SD_OURS])
        return entries[SD_BASE] ? "ours deleted it, and theirs did not" : "only theirs has it";
    if (!entries[SD_THEIRS])
        return entries[SD_BASE] ? "theirs deleted it, and ours did not" : "only ours has it";
    for (int version = 0; version < SD_VERSIONS; version++)
        if (entries[version] && !is_regular(entries[version]->mode))
            return "it is a symbolic link or a submodule";
    if (!entries[SD_BASE] && entries[SD_OURS]->mode != entries[SD_THEIRS]->mode)
        return "the sides added it with different modes";
    return NULL;
}

const char *merge_stages(struct staged_merge *out, const struct unmerged *unmerged,
                         struct language_choice language)
{
    *out = (struct staged_merge){0};
    const char *obstacle = obstacle_of(unmerged->entries);
    if (obstacle)
        return obstacle;
    seqdiff_bytes texts[SD_VERSIONS];
    for (int version = 0; version < SD_VERSIONS; version++) {
        const struct index_entry *entry = unmerged->entries[version];
        if (entry)
            out->blobs[version] = read_object(&entry->id, OBJECT_BLOB);
        texts[version] = entry ? out->blobs[version].content : sd_string("");
    }
    if (!merge_by_lines(&out->file, unmerged->path, texts, DEFAULT_COMPARISON))
        return binary_obstacle;
    merge_by_words(&out->file,
                   language_of_merge(&out->file, language, unmerged->path, unmerged->path));
    return NULL;
}

void free_staged_merge(struct staged_merge *staged)
{
    free_file_merge(&staged->file);
    for (int version = 0; version < SD_VERSIONS; version++)
        release_object(&staged->blobs[version]);
}
