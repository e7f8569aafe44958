/* Finds the repository as git does, and fills in what repository.h says of it. */
#include "git/object_id.h"
#include "repo/config.h"
#include "repo/config_files.h"
#include "repo/repository.h"
#include "repo/trust.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/lines.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The path that a file of one line holds after `lead`, as seen from the file's folder. */
static const char *read_pointer(const char *file, const char *lead)
{
    struct sd_buffer text = {0};
    if (!read_file_if_present(&text, file))
        return NULL;
    seqdiff_bytes path = sd_line_content(sd_string(keep_text(FOREVER, &text)));
    if (!skip_prefix(&path, lead) || path.size == 0)
        die("'%s' does not name a git directory", file);
    return join_path(folder_of(file), copy_text(FOREVER, path));
}

static const char *common_dir_of(const char *git_dir)
{
    const char *common = environment("GIT_COMMON_DIR");
    common = common ? common : read_pointer(join_path(git_dir, "commondir"), "");
    return common ? common : git_dir;
}

static bool is_git_dir(const char *path)
{
    if (!read_head(path))
        return false;
    const char *common = common_dir_of(path);
    return is_folder(join_path(common, "refs")) &&
           (environment("GIT_OBJECT_DIRECTORY") || is_folder(join_path(common, "objects")));
}

/* The git directory that `path` is or points to. NULL if there is none, and "" if `path` is a file
 * that points to something else, which ends the search. */
static const char *git_dir_at(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return NULL;
    if (!S_ISREG(status.st_mode))
        return is_git_dir(path) ? real_path(path) : NULL;
    const char *target = read_pointer(path, "gitdir: ");
    if (!target || !is_git_dir(target)) {
        repository.why_missing = format_text(FOREVER, "'%s' points to no git repository", path);
        return "";
    }
    return real_path(target);
}

static bool is_ceiling(const char *folder)
{
    const char *ceilings = environment("GIT_CEILING_DIRECTORIES");
    for (seqdiff_bytes rest = sd_string(ceilings ? ceilings : ""), entry;
         sd_next_field(&entry, &rest, ':');) {
        const char *real = sd_starts_with(entry, "/") ? real_path(copy_text(FOREVER, entry)) : NULL;
        if (real && same_text(real, folder))
            return true;
    }
    return false;
}

static bool may_climb(const char *folder, const char *parent)
{
    struct stat below;
    struct stat above;
    return !same_text(folder, parent) && !is_ceiling(parent) && stat(folder, &below) == 0 &&
           stat(parent, &above) == 0 &&
           (below.st_dev == above.st_dev || environment_boolean("GIT_DISCOVERY_ACROSS_FILESYSTEM"));
}

static bool is_trusted(const char *folder, const char *git_dir, bool is_bare)
{
    const char *objection = objection_to_repository(folder, git_dir, is_bare);
    if (objection)
        repository.why_missing = objection;
    return !objection;
}

/* Sets git_dir, and work_tree to where it would be if nothing says otherwise. */
static void discover(const char *folder)
{
    for (;;) {
        const char *git_dir = git_dir_at(join_path(folder, ".git"));
        if (git_dir && *git_dir && is_trusted(folder, git_dir, false)) {
            repository.git_dir = git_dir;
            repository.work_tree = folder;
        }
        bool is_bare = !git_dir && is_git_dir(folder);
        if (is_bare && is_trusted(folder, folder, true))
            repository.git_dir = folder;
        const char *parent = folder_of(folder);
        if (git_dir || is_bare || !may_climb(folder, parent))
            return;
        folder = parent;
    }
}

static bool is_true(const struct setting *setting)
{
    bool truth = false;
    if (setting && !parse_boolean(&truth, setting->value))
        die("%s must be true or false, not '%s'", setting->key, setting->value);
    return truth;
}

static void apply_extension(const char *name, const char *value)
{
    static const char *const harmless[] = {"noop",           "noop-v1",      "preciousobjects",
                                           "worktreeconfig", "partialclone", "relativeworktrees"};
    for (size_t at = 0; at < SD_COUNT(harmless); at++)
        if (same_text(name, harmless[at]))
            return;
    const char *feature = format_text(FOREVER, "extensions.%s=%s", name, value);
    if (same_text(feature, "extensions.objectformat=sha1") ||
        same_text(feature, "extensions.refstorage=files"))
        return;
    if (same_text(feature, "extensions.objectformat=sha256"))
        use_id_size(SHA256_SIZE);
    else if (same_text(name, "objectformat"))
        die("the repository has an unknown object format, '%s'", value);
    repository.uses_reftable |= same_text(name, "refstorage");
    repository.needs_git = feature;
}

static void read_format(const struct settings *own)
{
    const struct setting *setting = find_setting(own, "core.repositoryFormatVersion");
    int64_t version = 0;
    if (setting && (!parse_integer(&version, setting->value) || version > 1))
        die("the repository has a format version that is neither 0 nor 1");
    for (uint32_t at = 0; version == 1 && at < own->count; at++) {
        const char *name = after_prefix(own->items[at].key, "extensions.");
        if (name)
            apply_extension(name, own->items[at].value ? own->items[at].value : "true");
    }
    repository.has_worktree_config = is_true(find_setting(own, "extensions.worktreeConfig"));
}

static void place_work_tree(const struct settings *shared)
{
    /* The shared file describes the main work tree, not a linked one. */
    struct settings own = {0};
    for (uint32_t at = 0;
         same_text(repository.git_dir, repository.common_dir) && at < shared->count; at++)
        PUSH(FOREVER, own, shared->items[at]);
    struct settings extra = {0};
    if (repository.has_worktree_config)
        extra = read_config_file(join_path(repository.git_dir, "config.worktree"));
    for (uint32_t at = 0; at < extra.count; at++)
        PUSH(FOREVER, own, extra.items[at]);

    const struct setting *configured = find_setting(&own, "core.worktree");
    const char *given = environment("GIT_WORK_TREE");
    if (!given && is_true(find_setting(&own, "core.bare")))
        repository.work_tree = NULL;
    else if (!given && configured && configured->value)
        given = join_path(repository.git_dir, configured->value);
    if (given)
        repository.work_tree = real_path(given);
}

static void enter_work_tree(const char *start)
{
    if (!repository.work_tree)
        return;
    const char *below = path_below(start, repository.work_tree);
    if (below && *below)
        repository.prefix = format_text(FOREVER, "%s/", below);
    if (!same_text(start, repository.work_tree) && chdir(repository.work_tree) != 0)
        die_errno("cannot enter '%s'", repository.work_tree);
}

/* Programs that we start, from another folder, must find the same place. */
static void pin_variable(const char *name, const char *path)
{
    if (path && getenv(name) && setenv(name, path, 1) != 0)
        die_errno("cannot set %s", name);
}

static const char *part_of_repository(const char *variable, const char *folder, const char *name)
{
    const char *base = repository.work_tree ? repository.work_tree : repository.start_folder;
    const char *given = environment(variable);
    return given ? join_path(base, given) : join_path(folder, name);
}

static void use_git_dir(const char *given)
{
    repository.why_missing = format_text(FOREVER, "not a git repository: '%s'", given);
    const char *git_dir = git_dir_at(given);
    repository.git_dir = git_dir && *git_dir ? git_dir : NULL;
    if (repository.git_dir &&
        (!getenv("GIT_IMPLICIT_WORK_TREE") || environment_boolean("GIT_IMPLICIT_WORK_TREE")))
        repository.work_tree = repository.start_folder;
}

static void find_parts(void)
{
    const char *common = common_dir_of(repository.git_dir);
    repository.common_dir = common == repository.git_dir ? common : real_path(common);
    if (!repository.common_dir)
        die_errno("cannot open the repository '%s'", repository.git_dir);
    struct settings shared = read_config_file(join_path(repository.common_dir, "config"));
    read_format(&shared);
    place_work_tree(&shared);
    enter_work_tree(repository.start_folder);
    pin_variable("GIT_DIR", repository.git_dir);
    pin_variable("GIT_COMMON_DIR", repository.common_dir);
    pin_variable("GIT_WORK_TREE", repository.work_tree);
    repository.object_dir =
        part_of_repository("GIT_OBJECT_DIRECTORY", repository.common_dir, "objects");
    repository.index_file = part_of_repository("GIT_INDEX_FILE", repository.git_dir, "index");
}

void find_repository(void)
{
    if (repository.start_folder)
        return;
    repository.start_folder = real_path(".");
    if (!repository.start_folder)
        die_errno("cannot find the current folder");
    const char *given = environment("GIT_DIR");
    if (given)
        use_git_dir(given);
    else
        discover(repository.start_folder);
    if (repository.git_dir)
        find_parts();
    load_config();
}
