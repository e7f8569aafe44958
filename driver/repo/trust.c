#include "repo/trust.h"

#include "repo/config.h"
#include "repo/config_files.h"
#include "repo/installation.h"
#include "system/paths.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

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
    const char *path = expand_path(value);
    if (!path || same_text(value, "*"))
        return path != NULL;
    bool with_contents = sd_ends_with(sd_string(path), "/*");
    path = with_contents ? folder_of(path) : path;
    path = path[0] == '/' || same_text(value, ".") ? real_path(path) : NULL;
    const char *rest = path ? path_below(folder, path) : NULL;
    return rest && with_contents == (*rest != '\0');
}

/* An empty value takes back those before it. */
static bool is_declared_safe(const char *folder)
{
    load_config();
    bool safe = false;
    const struct settings *settings = all_settings();
    for (uint32_t at = 0; at < settings->count; at++) {
        const char *value = settings->items[at].value;
        if (same_text(settings->items[at].key, "safe.directory"))
            safe = value && *value && (safe || names_safe_folder(value, folder));
    }
    return safe;
}

static bool may_use_bare_repository(const char *folder)
{
    static const struct choice choices[] = {{"all", true}, {"explicit", false}, {NULL, 0}};
    /* No checkout can write to these places, so git itself made what is there. */
    if (same_text(base_name(folder), ".git") || strstr(folder, "/.git/worktrees/") ||
        strstr(folder, "/.git/modules/"))
        return true;
    load_config();
    return config_choice("safe.bareRepository", choices, true);
}

const char *objection_to_repository(const char *folder, const char *git_dir, bool is_bare)
{
    if (is_bare && !may_use_bare_repository(folder))
        return format_text(FOREVER,
                           "cannot use the bare repository '%s': safe.bareRepository is explicit",
                           folder);
    if ((is_own(folder) && is_own(git_dir) && (is_bare || is_own(join_path(folder, ".git")))) ||
        is_declared_safe(folder))
        return NULL;
    return format_text(FOREVER,
                       "dubious ownership: '%s' belongs to another user; to trust it, add it to "
                       "safe.directory in your global git config",
                       folder);
}
