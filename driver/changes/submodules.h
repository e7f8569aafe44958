/* The state of a submodule in the work tree. */
#ifndef SUBMODULES_H
#define SUBMODULES_H

#include "content/content.h"
#include "system/options.h"

/* One of IGNORE_NOTHING and the rest, from the command line, the config and .gitmodules. */
int submodule_ignoring(const char *path);

/* What a folder is, in the place of this entry: a submodule, or else a missing file. */
struct version submodule_version(const struct version *staged);

/* How the function above looks into another repository: by running this program there. */
extern const struct command submodule_state_command;

#endif
