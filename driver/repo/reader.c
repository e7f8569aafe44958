#include "repo/reader.h"

#include "repo/config.h"
#include "repo/partial_clone.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/lines.h"

#include <pthread.h>
#include <stdlib.h>

static const struct reader *object_reader;
static struct sd_buffer shallow_edges;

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
    read_file_if_present(&shallow_edges, join_path(repository.common_dir, "shallow"));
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

bool has_grafts(void)
{
    const char *given = environment("GIT_GRAFT_FILE");
    struct sd_buffer grafts = {0};
    read_file_if_present(&grafts, given ? given : join_path(repository.common_dir, "info/grafts"));
    return *keep_text(FOREVER, &grafts) != '\0';
}

const struct reader *reader_of_names(void)
{
    const struct reader *reader = reader_of_objects();
    if (has_grafts())
        return git_reader("a repository with grafts");
    if (environment("GIT_COMMON_DIR"))
        return git_reader("GIT_COMMON_DIR");
    /* libgit2 would step over the edge, if the commit beyond it happens to be there. */
    return (shallow_edges.size > 0 || is_partial_clone()) && git_program() ? &plumbing_reader
                                                                           : reader;
}

const struct reader *reader_of_merge_bases(void)
{
    const struct reader *reader = reader_of_names();
    return shallow_edges.size > 0 ? git_reader("a merge base in a shallow clone") : reader;
}

bool is_shallow_edge(const struct object_id *commit)
{
    reader_of_objects();
    return shallow_edges.size > 0 &&
           sd_contains(sd_buffer_bytes(&shallow_edges), id_text(commit).digits);
}
