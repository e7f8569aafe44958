/* The state of a submodule in the work tree. */
#ifndef SUBMODULES_H
#define SUBMODULES_H

#include "changes/pairing.h"
#include "content/content.h"

/* One of IGNORE_NOTHING and the rest, from the command line, the config and .gitmodules. */
int submodule_ignoring(const struct pairing *pairing, const char *path);

/* What a folder is, in the place of this entry: a submodule, or else a missing file. */
struct version submodule_version(const struct pairing *pairing, const struct version *staged);

/* What submodule_version() runs in the submodule where there is no git. */
extern const struct command submodule_state_command;

#endif
