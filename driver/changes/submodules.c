#include "changes/submodules.h"

#include "changes/pairs.h"
#include "repo/config.h"
#include "repo/history.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/stdout.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

static struct settings declared;

static void read_declarations(void)
{
    /* In a stopped merge it may hold conflict markers, and then says nothing. */
    struct sd_buffer text = {0};
    if (repository.work_tree && read_file(&text, ".gitmodules") &&
        parse_config(&declared, FOREVER, contents(&text)) != 0)
        declared.count = 0;
    sd_buffer_free(&text);
}

static const char *configured_ignoring(const char *path)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_declarations);
    for (uint32_t at = 0; at < declared.count; at++) {
        const char *value = declared.items[at].value;
        const char *name = value && same_text(value, path)
                               ? subsection_of(declared.items[at].key, "submodule.", ".path")
                               : NULL;
        if (!name)
            continue;
        const char *own = format_text(FOREVER, "submodule.%s.ignore", name);
        const struct setting *setting = config_setting(own);
        setting = setting ? setting : find_setting(&declared, own);
        if (setting && setting->value)
            return setting->value;
    }
    return config_text("diff.ignoreSubmodules");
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
    const char *arguments[] = {own_program(), submodule_state_command.name, staged->path,
                               submodule_choices[ignoring - IGNORE_NOTHING].name, NULL};
    struct sd_buffer answer = {0};
    if (run_process(&answer, arguments, sd_string(""), 0) != 0)
        die("cannot read the submodule '%s'", staged->path);
    seqdiff_bytes text = contents(&answer);
    struct object_id head;
    if (skip_id(&head, &text)) {
        version = stored_version(staged->path, MODE_SUBMODULE, &head);
        version.is_dirty = sd_starts_with(text, "-dirty");
    }
    sd_buffer_free(&answer);
    return version;
}

static bool has_untracked_files(void)
{
    struct sd_buffer names = {0};
    run_git(&names, (const char *[]){"ls-files", "--others", "--exclude-standard", "--directory",
                                     "--no-empty-directory", NULL});
    return *keep_text(FOREVER, &names) != '\0';
}

static bool is_dirty(const struct object_id *head, int ignoring)
{
    if (ignoring == IGNORE_DIRTY)
        return false;
    struct pairs pairs = {.pairing = &(const struct pairing){0}};
    struct object_id tree = tree_of(head);
    compare_tree_to_index(&pairs, &tree, &(struct pathspec){0});
    compare_index_to_work_tree(&pairs, NULL, 0, &(struct pathspec){0});
    return pairs.count > 0 || (ignoring == IGNORE_NOTHING && has_untracked_files());
}

/* Prints the id of HEAD, and "-dirty" if that applies; or nothing before the first commit. */
static int print_state(struct strings words)
{
    static const char *const outer[] = {"GIT_WORK_TREE",
                                        "GIT_INDEX_FILE",
                                        "GIT_COMMON_DIR",
                                        "GIT_OBJECT_DIRECTORY",
                                        "GIT_ALTERNATE_OBJECT_DIRECTORIES",
                                        "GIT_IMPLICIT_WORK_TREE",
                                        "GIT_GRAFT_FILE",
                                        "GIT_ATTR_SOURCE"};
    int ignoring;
    if (words.count != 2 || !find_choice(&ignoring, submodule_choices, words.items[1]))
        die_usage("%s is for the program's own use", submodule_state_command.name);
    for (size_t at = 0; at < SD_COUNT(outer); at++)
        unsetenv(outer[at]);
    if (chdir(words.items[0]) != 0 || setenv("GIT_DIR", ".git", 1) != 0)
        die_errno("cannot enter '%s'", words.items[0]);
    find_repository();
    require_work_tree();
    struct object_id head;
    if (resolve_name(&head, "HEAD"))
        output_format("%s%s\n", id_text(&head).digits, is_dirty(&head, ignoring) ? "-dirty" : "");
    return 0;
}

const struct command submodule_state_command = {.name = "--submodule-state", .run = print_state};
