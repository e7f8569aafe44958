#include "system/paths.h"

#include "text/lines.h"

#include <limits.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

const char *environment(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

const char *temporary_root(void)
{
    return environment("TMPDIR") ? environment("TMPDIR") : "/tmp";
}

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *folder_of(const char *path)
{
    size_t size = (size_t)(base_name(path) - path);
    return size == 0 ? "." : copy_text(FOREVER, sd_bytes(path, SD_MAX(size - 1, 1)));
}

const char *join_path(const char *folder, const char *path)
{
    if (path[0] == '/' || folder[0] == '\0')
        return path;
    return format_text(FOREVER, "%s%s%s", folder, sd_ends_with(sd_string(folder), "/") ? "" : "/",
                       path);
}

const char *real_path(const char *path)
{
    char real[PATH_MAX];
    return realpath(path, real) ? copy_text(FOREVER, sd_string(real)) : NULL;
}

const char *normal_path(const char *path)
{
    char *normal = ALLOCATE(FOREVER, char, strlen(path) + 2);
    size_t root = path[0] == '/';
    size_t size = root;
    bool ends_in_name = false;
    normal[0] = '/';
    for (seqdiff_bytes rest = sd_string(path), part; sd_next_field(&part, &rest, '/');) {
        ends_in_name = false;
        if (sd_equal(part, sd_string(".."))) {
            if (size == root)
                return NULL;
            for (size--; size > root && normal[size - 1] != '/';)
                size--;
        } else if (part.size > 0 && !sd_equal(part, sd_string("."))) {
            memcpy(normal + size, part.data, part.size);
            size += part.size;
            normal[size++] = '/';
            ends_in_name = part.data[part.size] == '\0';
        }
    }
    normal[size - ends_in_name] = '\0';
    return normal;
}

const char *expand_home(const char *path)
{
    if (path[0] != '~')
        return path;
    size_t end = strcspn(path, "/");
    const char *home = getenv("HOME");
    if (end > 1) {
        const struct passwd *user = getpwnam(copy_text(FOREVER, sd_bytes(path + 1, end - 1)));
        home = user ? user->pw_dir : NULL;
    }
    return home ? format_text(FOREVER, "%s%s", home, path + end) : NULL;
}

const char *path_below(const char *path, const char *folder)
{
    const char *rest = after_prefix(path, folder);
    if (!rest || *rest == '\0' || sd_ends_with(sd_string(folder), "/"))
        return rest;
    return *rest == '/' ? rest + 1 : NULL;
}

bool path_exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *find_program(const char *name)
{
    if (strchr(name, '/'))
        return access(name, X_OK) == 0 ? name : NULL;
    const char *folders = getenv("PATH");
    for (seqdiff_bytes rest = sd_string(folders ? folders : "/usr/bin:/bin"), folder;
         sd_next_field(&folder, &rest, ':');) {
        const char *path = join_path(folder.size ? copy_text(FOREVER, folder) : ".", name);
        if (access(path, X_OK) == 0 && !is_folder(path))
            return path;
    }
    return NULL;
}

static const char *own_name;

void remember_own_name(const char *name)
{
    /* A relative path would not outlast a change of folder. */
    own_name = name[0] != '/' && strchr(name, '/') ? real_path(name) : name;
}

const char *own_program(void)
{
    const char *own_path = real_path("/proc/self/exe");
    const char *found = own_path || !own_name ? NULL : find_program(own_name);
    own_path = found ? real_path(found) : own_path;
    if (!own_path)
        die("cannot find this program's own file");
    return own_path;
}
