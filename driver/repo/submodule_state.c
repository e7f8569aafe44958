#include "repo/submodule_state.h"

#include "repo/run_git.h"
#include "system/paths.h"
#include "text/lines.h"

static const char *const *command_for(const char *path, enum dirt counted)
{
    static const char *const variables[] = {"GIT_DIR=.git", "GIT_OPTIONAL_LOCKS=0", NULL};
    const char *untracked = counted == CHANGED_FILES ? "-uno" : "-unormal";
    if (!git_program()) {
        const char *words[] = {own_program(), SUBMODULE_STATE_WORD, path,
                               counted == NO_DIRT ? NULL : untracked, NULL};
        return memcpy(allocate(FOREVER, 1, sizeof(words)), words, sizeof(words));
    }
    if (counted == NO_DIRT)
        return git_command_elsewhere(
            variables, (const char *[]){"-C", path, "rev-parse", "-q", "--verify", "HEAD", NULL});
    /* Where untracked files count, the submodule's status.showUntrackedFiles decides. */
    return git_command_elsewhere(
        variables,
        (const char *[]){"-C", path, "status", "--porcelain=2", "--branch", "--no-ahead-behind",
                         counted == CHANGED_FILES ? untracked : NULL, NULL});
}

/* git's status has headers that start with '#', and then a line for each file that differs:
 *
 *     # branch.oid 5f2a...
 *     # branch.head main
 *     1 .M N... 100644 100644 100644 9c1e... 9c1e... notes.txt
 */
struct submodule_state read_submodule_state(const char *path, enum dirt counted)
{
    struct submodule_state state = {0};
    struct sd_buffer answer = {0};
    /* Asked only for the commit, git takes a broken repository for one that has none. */
    bool may_fail = counted == NO_DIRT && git_program();
    int code =
        run_process(&answer, command_for(path, counted), sd_string(""), may_fail ? DROP_ERRORS : 0);
    if (code != 0 && !may_fail)
        die("cannot read the submodule '%s'", path);
    for (seqdiff_bytes rest = contents(&answer), line; sd_next_field(&line, &rest, '\n');) {
        struct object_id head;
        if (counted != NO_DIRT && !skip_prefix(&line, SUBMODULE_HEAD_LEAD))
            state.is_dirty |= !sd_starts_with(line, "#");
        else if (skip_id(&head, &line) && line.size == 0)
            state.head = head;
    }
    sd_buffer_free(&answer);
    return state;
}
