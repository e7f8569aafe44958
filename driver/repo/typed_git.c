#include "repo/typed_git.h"

#include "repo/repository.h"
#include "system/stdout.h"

#include <stdlib.h>

const char *const *git_as_typed(struct strings words, bool is_for_person)
{
    if (is_for_person && (setenv("GIT_PAGER_IN_USE", "true", 1) != 0 ||
                          setenv("COLUMNS", format_text(FOREVER, "%u", terminal_width()), 0) != 0))
        die_errno("cannot set the environment for git");
    struct strings line = {0};
    PUSH(FOREVER, line, "git");
    PUSH(FOREVER, line, "--no-pager");
    PUSH(FOREVER, line, "-C");
    PUSH(FOREVER, line, user_path("."));
    add_strings(&line, words);
    PUSH(FOREVER, line, NULL);
    return line.items;
}
