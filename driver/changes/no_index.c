/* Files and folders that need not be in any repository. */
#include "changes/pairs.h"
#include "content/convert.h"
#include "repo/repository.h"
#include "system/files.h"
#include "system/paths.h"

#include <sys/stat.h>
#include <unistd.h>

static const char nothing[] = "/dev/null";

struct item {
    struct version version;
    off_t size;
};

static struct item missing_item(void)
{
    return (struct item){missing_version(nothing), 0};
}

static struct item read_pipe(const char *label)
{
    struct sd_buffer text = {0};
    if (same_text(label, "-") ? !read_descriptor(&text, STDIN_FILENO, label)
                              : !read_file(&text, user_path(label)))
        die_errno("cannot read '%s'", label);
    size_t size = text.size;
    struct version version = {.path = label,
                              .label = label,
                              .mode = MODE_FILE,
                              .place = IN_MEMORY,
                              .text = sd_bytes(keep_text(FOREVER, &text), size)};
    return (struct item){version, (off_t)size};
}

static bool is_pipe(const char *label)
{
    struct stat status;
    return same_text(label, "-") ||
           (stat(user_path(label), &status) == 0 && S_ISFIFO(status.st_mode));
}

static struct item item_at(const char *label, bool is_argument)
{
    const char *file = user_path(label);
    struct stat status;
    if (is_argument && same_text(label, nothing))
        return missing_item();
    if (is_argument && is_pipe(label))
        return read_pipe(label);
    if (lstat(file, &status) != 0)
        die_errno("cannot access '%s'", label);
    if (!S_ISREG(status.st_mode) && !S_ISLNK(status.st_mode) && !S_ISDIR(status.st_mode))
        die("'%s' is neither a file, a link nor a folder", label);
    const char *path = tree_path(label);
    struct version version = {.path = path ? path : file,
                              .label = label,
                              .mode = canonical_mode(status.st_mode),
                              .place = IN_FILE,
                              .file = file};
    return (struct item){version, status.st_size};
}

static bool have_same_content(const struct item items[2])
{
    struct sd_arena arena = {0};
    struct attributes attributes[2];
    struct content loaded[2] = {0};
    bool may_be_same = items[SD_OLD].size == items[SD_NEW].size;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        attributes[side] = attributes_of(&arena, items[side].version.path);
        struct conversion conversion = conversion_for(items[side].version.path, &attributes[side]);
        may_be_same |= converts(&conversion);
    }
    for (int side = SD_OLD; may_be_same && side <= SD_NEW; side++)
        load_content(&loaded[side], &items[side].version, &attributes[side]);
    bool same = may_be_same && sd_equal(loaded[SD_OLD].bytes, loaded[SD_NEW].bytes);
    release_content(&loaded[SD_OLD]);
    release_content(&loaded[SD_NEW]);
    sd_arena_free(&arena);
    return same;
}

static void compare_items(struct pairs *out, struct item older, struct item newer);

static struct item item_in(const struct item *folder, const char *name)
{
    return item_at(join_path(folder->version.label, name), false);
}

static void compare_folders(struct pairs *out, const struct item folders[2])
{
    struct strings names[2] = {{0}};
    uint32_t next[2] = {0};
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (folders[side].version.mode &&
            !list_folder(&names[side], FOREVER, folders[side].version.file))
            die_errno("cannot read the folder '%s'", folders[side].version.label);
    while (next[SD_OLD] < names[SD_OLD].count || next[SD_NEW] < names[SD_NEW].count) {
        const char *older =
            next[SD_OLD] < names[SD_OLD].count ? names[SD_OLD].items[next[SD_OLD]] : NULL;
        const char *newer =
            next[SD_NEW] < names[SD_NEW].count ? names[SD_NEW].items[next[SD_NEW]] : NULL;
        int order = !older ? 1 : !newer ? -1 : strcmp(older, newer);
        next[SD_OLD] += order <= 0;
        next[SD_NEW] += order >= 0;
        compare_items(out, order <= 0 ? item_in(&folders[SD_OLD], older) : missing_item(),
                      order >= 0 ? item_in(&folders[SD_NEW], newer) : missing_item());
    }
}

static void compare_items(struct pairs *out, struct item older, struct item newer)
{
    uint32_t old_mode = older.version.mode;
    uint32_t new_mode = newer.version.mode;
    if (old_mode && new_mode && (old_mode == MODE_FOLDER) != (new_mode == MODE_FOLDER)) {
        /* The file comes first, whichever side has it. */
        bool was_folder = old_mode == MODE_FOLDER;
        compare_items(out, was_folder ? missing_item() : older,
                      was_folder ? newer : missing_item());
        compare_items(out, was_folder ? older : missing_item(),
                      was_folder ? missing_item() : newer);
    } else if (old_mode == MODE_FOLDER || new_mode == MODE_FOLDER) {
        compare_folders(out, (struct item[]){older, newer});
    } else if (old_mode != new_mode ||
               (old_mode && !have_same_content((struct item[]){older, newer}))) {
        add_pair(out, older.version, newer.version);
    }
}

void compare_paths(struct pairs *out, const char *older, const char *newer)
{
    const char *labels[2] = {older, newer};
    /* This comes first, since opening a pipe waits for its writer. */
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (is_pipe(labels[!side]) && !is_pipe(labels[side]) && is_folder(user_path(labels[side])))
            die("cannot compare a pipe with the folder '%s'", labels[side]);
    read_attributes_without_index();
    struct item items[2];
    for (int side = SD_OLD; side <= SD_NEW; side++)
        items[side] = item_at(labels[side], true);
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        const struct version *other = &items[!side].version;
        const struct version *own = &items[side].version;
        if (!own->file || !is_folder(own->file) || !other->file || is_folder(other->file))
            continue;
        /* As with diff, a folder stands for its file of the other's name. */
        items[side] = item_in(&items[side], base_name(other->label));
    }
    compare_items(out, items[SD_OLD], items[SD_NEW]);
}
