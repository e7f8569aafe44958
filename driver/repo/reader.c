#include "repo/reader.h"

#include "repo/config.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"

#include <pthread.h>
#include <stdlib.h>

static const struct reader *object_reader;

const struct reader *git_reader(const char *what)
{
    require_git(what);
    return &plumbing_reader;
}

static bool has_files(const char *folder)
{
    struct strings names;
    list_folder(&names, FOREVER, folder);
    for (uint32_t at = 0; at < names.count; at++) {
        const char *path = join_path(folder, names.items[at]);
        if (!is_folder(path) || has_files(path))
            return true;
    }
    return false;
}

static bool has_replace_refs(void)
{
    if (getenv("GIT_NO_REPLACE_OBJECTS") || !config_boolean("core.useReplaceRefs", true))
        return false;
    const char *base = environment("GIT_REPLACE_REF_BASE");
    base = base ? base : "refs/replace/";
    struct sd_buffer packed = {0};
    read_file_if_present(&packed, join_path(repository.common_dir, "packed-refs"));
    bool found = strstr(contents(&packed).data, format_text(FOREVER, " %s", base)) ||
                 has_files(join_path(repository.common_dir, base));
    sd_buffer_free(&packed);
    return found;
}

static void choose_reader(void)
{
    require_repository();
    if (repository.needs_git)
        object_reader =
            git_reader(format_text(FOREVER, "a repository with %s", repository.needs_git));
    else if (has_replace_refs())
        object_reader = git_reader("a repository with replace refs");
    else
        object_reader = load_libgit2_reader();
}

const struct reader *reader_of_objects(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, choose_reader);
    return object_reader;
}
