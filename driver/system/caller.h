/* The git that started this program as a driver, a filter or a pager. git passes none of its
 * options on, so they are read from its process. It runs an alias in a new process, which has it
 * expanded. */
#ifndef CALLER_H
#define CALLER_H

#include "system/memory.h"

#include <sys/types.h>

/* For `git -C sub diff -w HEAD`, the command is "diff" and the words are "-w" and "HEAD". */
struct caller {
    const char *command;
    struct strings words;
    pid_t process;
};

/* False if nothing but shells leads up to a git, or if the system does not tell. */
bool find_caller(struct caller *out);

/* The absolute path of a file of this name that the caller has open. NULL if it has none, or if the
 * system has no /proc. */
const char *file_opened_by(const struct caller *caller, const char *name);

#endif
