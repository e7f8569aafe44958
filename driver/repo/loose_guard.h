/* libgit2 1.5 never returns from reading a loose object that was cut short, as a crash can leave
 * one. So a backend of ours reads loose objects before its own gets to. */
#ifndef LOOSE_GUARD_H
#define LOOSE_GUARD_H

#include "repo/libgit2.h"
#include "system/memory.h"

git_odb_backend *new_loose_guard(const struct strings *folders);

#endif
