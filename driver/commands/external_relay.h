/* The external driver's way with an option that we lack: git makes that file's patch. */
#ifndef EXTERNAL_RELAY_H
#define EXTERNAL_RELAY_H

#include "changes/pairs.h"
#include "commands/external_caller.h"

/* Prints git's own patch for one pair, and returns whether it found a change. */
bool relay_pair(const struct pair *pair, const struct diff_caller *caller,
                const struct diff_settings *settings);

#endif
