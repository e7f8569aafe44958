/* Stands in for git, where there is none, to say what a submodule has checked out and whether its
 * files have changed. It refuses every case but the plain one. See repo/submodule_state.h. */
#include "changes/pairs.h"
#include "changes/submodules.h"
#include "repo/history.h"
#include "repo/index.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "repo/submodule_state.h"
#include "system/stdout.h"

#include <stdlib.h>
#include <unistd.h>

static bool has_changes(const struct object_id *head)
{
    const struct index *index = read_index();
    for (uint32_t at = 0; at < index->count; at++)
        if (index->items[at].mode == MODE_SUBMODULE)
            require_git("a submodule within a submodule");
    struct pairs pairs = {.pairing = &(const struct pairing){.submodules = IGNORE_NOTHING}};
    struct object_id tree = tree_of(head);
    compare_tree_to_index(&pairs, &tree, &(struct pathspec){0});
    compare_index_to_work_tree(&pairs, NULL, 0, &(struct pathspec){0});
    return pairs.count > 0;
}

static int print_state(struct strings words)
{
    if (words.count < 1 || words.count > 2)
        die_usage(SUBMODULE_STATE_WORD " is for the program's own use");
    for (const char *const *name = repository_variables; *name; name++)
        unsetenv(*name);
    if (chdir(words.items[0]) != 0 || setenv("GIT_DIR", ".git", 1) != 0)
        die_errno("cannot enter '%s'", words.items[0]);
    find_repository();
    require_work_tree();
    struct object_id head = {{0}};
    bool counts_changes = words.count == 2;
    if (resolve_name(&head, "HEAD"))
        output_format("%s%s\n", counts_changes ? SUBMODULE_HEAD_LEAD : "", id_text(&head).digits);
    if (counts_changes && has_changes(&head))
        output_format("changed\n");
    else if (counts_changes && !same_text(words.items[1], "-uno"))
        require_git("a search for untracked files");
    return 0;
}

const struct command submodule_state_command = {.name = SUBMODULE_STATE_WORD, .run = print_state};
