#include "changes/submodules.h"

#include "repo/config.h"
#include "repo/history.h"
#include "repo/repository.h"
#include "repo/submodule_state.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/intern.h"

#include <pthread.h>

/* What .gitmodules says. A name and a path are each a symbol of `words`. */
static struct sd_arena declarations;
static struct sd_interner words;
static const char **name_of_path, **ignoring_of_name;

/* Like git: from the work tree, else from the index, else from the last commit. */
static struct settings read_gitmodules(void)
{
    struct settings settings = {0};
    struct sd_buffer text = {0};
    struct object_id id;
    if (repository.work_tree && !read_file_if_present(&text, ".gitmodules") &&
        (resolve_name(&id, ":.gitmodules") || resolve_name(&id, "HEAD:.gitmodules"))) {
        struct object blob = read_object(&id, OBJECT_BLOB);
        sd_put(&text, blob.content);
        release_object(&blob);
    }
    /* In a stopped merge it may hold conflict markers, and the diff must still be shown. */
    uint32_t bad_line = parse_config(&settings, FOREVER, contents(&text));
    if (bad_line && !sd_contains(contents(&text), "<<<<<<<"))
        die("bad config line %u in '.gitmodules'", bad_line);
    sd_buffer_free(&text);
    return bad_line ? (struct settings){0} : settings;
}

static void read_declarations(void)
{
    struct settings settings = read_gitmodules();
    must(sd_interner_init(&words, &declarations, settings.count), ".gitmodules");
    name_of_path = allocate(FOREVER, (size_t)settings.count + 1, sizeof(void *));
    ignoring_of_name = allocate(FOREVER, (size_t)settings.count + 1, sizeof(void *));
    for (uint32_t at = 0; at < settings.count; at++) {
        const struct setting *setting = &settings.items[at];
        const char *name = subsection_of(setting->key, "submodule.", ".path");
        int ignoring;
        if (name && setting->value)
            name_of_path[sd_intern(&words, sd_string(setting->value))] = name;
        name = subsection_of(setting->key, "submodule.", ".ignore");
        /* Like git, passes over a value that it does not know. */
        if (name && setting->value && find_choice(&ignoring, submodule_choices, setting->value))
            ignoring_of_name[sd_intern(&words, sd_string(name))] = setting->value;
    }
}

static const char *configured_ignoring(const char *path)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_declarations);
    const char *name = name_of_path[sd_interner_find(&words, sd_string(path))];
    const char *value = name ? config_in("submodule", name, "ignore") : NULL;
    if (name && !value)
        value = ignoring_of_name[sd_interner_find(&words, sd_string(name))];
    return value ? value : config_text("diff.ignoreSubmodules");
}

int submodule_ignoring(const struct pairing *pairing, const char *path)
{
    int ignoring = pairing->submodules;
    const char *value = ignoring == SUBMODULES_UNSET ? configured_ignoring(path) : NULL;
    if (value && !find_choice(&ignoring, submodule_choices, value))
        die("what to ignore of '%s' must be %s, not '%s'", path, choice_names(submodule_choices),
            value);
    return ignoring == SUBMODULES_UNSET ? IGNORE_UNTRACKED : ignoring;
}

struct version submodule_version(const struct pairing *pairing, const struct version *staged)
{
    bool was_submodule = staged->mode == MODE_SUBMODULE;
    int ignoring = was_submodule ? submodule_ignoring(pairing, staged->path) : IGNORE_DIRTY;
    struct version version = was_submodule ? *staged : missing_version(staged->path);
    if (ignoring == IGNORE_SUBMODULES || !path_exists(join_path(staged->path, ".git")))
        return version;
    struct submodule_state state = read_submodule_state(
        staged->path, ignoring == IGNORE_DIRTY       ? NO_DIRT
                      : ignoring == IGNORE_UNTRACKED ? CHANGED_FILES
                                                     : CHANGED_OR_UNTRACKED_FILES);
    if (!is_zero_id(&state.head))
        version = stored_version(staged->path, MODE_SUBMODULE, &state.head);
    version.is_dirty = state.is_dirty;
    return version;
}
