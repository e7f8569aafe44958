#include "repo/repository.h"

#include "git/object_id.h"
#include "repo/config.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/lines.h"

#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

struct repository repository = {.prefix = ""};

static const char *why_missing = "not a git repository (or any of the parent directories)";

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
    if (!path_exists(join_path(path, "HEAD")))
        return false;
    const char *common = common_dir_of(path);
    return is_folder(join_path(common, "refs")) &&
           (environment("GIT_OBJECT_DIRECTORY") || is_folder(join_path(common, "objects")));
}

/* The git directory that `path` is or points to; NULL if there is none, or "" if it points astray.
 */
static const char *git_dir_at(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return NULL;
    if (!S_ISREG(status.st_mode))
        return is_git_dir(path) ? real_path(path) : NULL;
    const char *target = read_pointer(path, "gitdir: ");
    if (!target || !is_git_dir(target)) {
        why_missing = format_text(FOREVER, "'%s' points to no git repository", path);
        return "";
    }
    return real_path(target);
}

static bool is_own(const char *path)
{
    struct stat status;
    int64_t sudoer;
    return lstat(path, &status) == 0 &&
           (status.st_uid == geteuid() ||
            (geteuid() == 0 && parse_integer(&sudoer, getenv("SUDO_UID")) &&
             status.st_uid == sudoer));
}

static bool names_safe_folder(const char *value, const char *folder)
{
    const char *path = expand_home(value);
    if (!path || same_text(value, "*"))
        return path != NULL;
    bool with_contents = sd_ends_with(sd_string(path), "/*");
    path = with_contents ? folder_of(path) : path;
    path = path[0] == '/' ? real_path(path) : NULL;
    const char *rest = path ? path_below(folder, path) : NULL;
    return rest && with_contents == (*rest != '\0');
}

/* A repository's config can run programs, so another user's needs safe.directory. Only the
 * settings from outside the repository are loaded at this point. */
static bool is_trusted(const char *folder, const char *git_dir, bool is_bare)
{
    if (is_bare && !same_text(base_name(folder), ".git") && !strstr(folder, "/.git/")) {
        load_config();
        const char *allowed = config_text("safe.bareRepository");
        why_missing = format_text(
            FOREVER, "cannot use the bare repository '%s': safe.bareRepository is explicit",
            folder);
        if (allowed && same_text(allowed, "explicit"))
            return false;
    }
    if (is_own(folder) && is_own(git_dir) && (is_bare || is_own(join_path(folder, ".git"))))
        return true;
    load_config();
    bool safe = false;
    const struct settings *settings = all_settings();
    for (uint32_t at = 0; at < settings->count; at++) {
        const char *value = settings->items[at].value;
        if (same_text(settings->items[at].key, "safe.directory"))
            safe = value && *value && (safe || names_safe_folder(value, folder));
    }
    why_missing = format_text(FOREVER,
                              "dubious ownership: '%s' belongs to another user; to trust it, add "
                              "it to safe.directory in your global git config",
                              folder);
    return safe;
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
    bool truth;
    return setting && parse_boolean(&truth, setting->value) && truth;
}

static void take_extension(const char *name, const char *value)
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
            take_extension(name, own->items[at].value ? own->items[at].value : "true");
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

static const char *start_folder;

/* Programs that we start, from another folder, must find the same place. */
static void pin_variable(const char *name, const char *path)
{
    if (path && getenv(name) && setenv(name, path, 1) != 0)
        die_errno("cannot set %s", name);
}

static const char *part_of_repository(const char *variable, const char *folder, const char *name)
{
    const char *base = repository.work_tree ? repository.work_tree : start_folder;
    const char *given = environment(variable);
    return given ? join_path(base, given) : join_path(folder, name);
}

void find_repository(void)
{
    if (start_folder)
        return;
    start_folder = real_path(".");
    if (!start_folder)
        die_errno("cannot find the current folder");
    const char *given = environment("GIT_DIR");
    if (given) {
        why_missing = format_text(FOREVER, "not a git repository: '%s'", given);
        const char *git_dir = git_dir_at(given);
        const char *implicit = environment("GIT_IMPLICIT_WORK_TREE");
        repository.git_dir = git_dir && *git_dir ? git_dir : NULL;
        if (repository.git_dir && !(implicit && same_text(implicit, "0")))
            repository.work_tree = start_folder;
    } else {
        discover(start_folder);
    }
    if (repository.git_dir) {
        repository.common_dir = real_path(common_dir_of(repository.git_dir));
        if (!repository.common_dir)
            die_errno("cannot open the repository '%s'", repository.git_dir);
        struct settings shared = read_config_file(join_path(repository.common_dir, "config"));
        read_format(&shared);
        place_work_tree(&shared);
        enter_work_tree(start_folder);
        pin_variable("GIT_DIR", repository.git_dir);
        pin_variable("GIT_COMMON_DIR", repository.common_dir);
        pin_variable("GIT_WORK_TREE", repository.work_tree);
        repository.object_dir =
            part_of_repository("GIT_OBJECT_DIRECTORY", repository.common_dir, "objects");
        repository.index_file = part_of_repository("GIT_INDEX_FILE", repository.git_dir, "index");
    }
    load_config();
}

void require_repository(void)
{
    if (!repository.git_dir)
        die("%s", why_missing);
}

void require_work_tree(void)
{
    require_repository();
    if (!repository.work_tree)
        die("this needs a work tree, and '%s' has none here", repository.git_dir);
}

const char *user_path(const char *path)
{
    bool started_outside = repository.work_tree && !path_below(start_folder, repository.work_tree);
    return join_path(started_outside ? start_folder : repository.prefix, path);
}

const char *tree_path(const char *path)
{
    const char *normal = normal_path(join_path(repository.prefix, path));
    if (!normal || normal[0] != '/')
        return normal;
    /* The work tree may be named through a link; links inside it are not followed. */
    for (size_t size = 1; repository.work_tree && size <= strlen(normal); size++) {
        if (size > 1 && normal[size] && normal[size] != '/')
            continue;
        const char *real = real_path(copy_text(FOREVER, sd_bytes(normal, size)));
        if (real && same_text(real, repository.work_tree))
            return normal + size + (normal[size] == '/');
    }
    return NULL;
}

static void add_object_folders(struct strings *out, seqdiff_bytes list, char separator,
                               const char *base);

static void add_object_folder(struct strings *out, const char *path)
{
    path = real_path(path);
    for (uint32_t at = 0; path && at < out->count; at++)
        if (same_text(out->items[at], path))
            return;
    if (!path)
        return;
    PUSH(FOREVER, *out, path);
    struct sd_buffer list = {0};
    if (read_file(&list, join_path(path, "info/alternates")))
        add_object_folders(out, contents(&list), '\n', path);
    sd_buffer_free(&list);
}

static void add_object_folders(struct strings *out, seqdiff_bytes list, char separator,
                               const char *base)
{
    while (list.size > 0) {
        const char *path = skip_quoted(FOREVER, &list);
        seqdiff_bytes entry = {"", 0};
        sd_next_field(&entry, &list, separator);
        if (path || (entry.size > 0 && entry.data[0] != '#'))
            add_object_folder(out, join_path(base, path ? path : copy_text(FOREVER, entry)));
    }
}

struct strings object_folders(void)
{
    struct strings folders = {0};
    const char *borrowed = environment("GIT_ALTERNATE_OBJECT_DIRECTORIES");
    if (repository.git_dir)
        add_object_folder(&folders, repository.object_dir);
    if (repository.git_dir && borrowed)
        add_object_folders(&folders, sd_string(borrowed), ':', "");
    return folders;
}
