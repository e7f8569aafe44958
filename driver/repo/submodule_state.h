/* Looks into the repository of a submodule. Any thread may. */
#ifndef SUBMODULE_STATE_H
#define SUBMODULE_STATE_H

#include "git/object_id.h"

/* Where there is no git, this program runs itself in the submodule, with this word and the path,
 * and then "-uno" or "-unormal" if changes count. It prints what git would. */
#define SUBMODULE_STATE_WORD "--submodule-state"
#define SUBMODULE_HEAD_LEAD "# branch.oid "

enum dirt { NO_DIRT, CHANGED_FILES, CHANGED_OR_UNTRACKED_FILES };

struct submodule_state {
    struct object_id head; /* zero if its branch has no commit yet */
    bool is_dirty;
};

/* `path` is a folder that has a .git, and `counted` is what makes it dirty. */
struct submodule_state read_submodule_state(const char *path, enum dirt counted);

#endif
