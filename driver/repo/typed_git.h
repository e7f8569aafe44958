/* git, run as if the user had typed the words: from their folder, to which their paths are
 * relative. */
#ifndef TYPED_GIT_H
#define TYPED_GIT_H

#include "system/memory.h"

/* A whole command line. With `is_for_person`, git behaves as it does before its pager: it fills the
 * terminal's width and decorates commits. */
const char *const *git_as_typed(struct strings words, bool is_for_person);

#endif
