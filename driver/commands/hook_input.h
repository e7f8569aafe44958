/* The commits that a push brings, from what git gives a hook on standard input. */
#ifndef HOOK_INPUT_H
#define HOOK_INPUT_H

#include "repo/history.h"

enum hook { PRE_COMMIT, PRE_PUSH, PRE_RECEIVE, POST_RECEIVE };

struct commit_list read_pushed_commits(enum hook hook);

#endif
