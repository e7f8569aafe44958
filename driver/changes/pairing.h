/* Which files are paired, and how: the options that every source of pairs obeys. */
#ifndef PAIRING_H
#define PAIRING_H

#include "system/options.h"

enum renames { RENAMES_OFF, RENAMES_ON, RENAMES_AND_COPIES };

/* How much of a submodule's state is passed over. */
enum { SUBMODULES_UNSET, IGNORE_NOTHING, IGNORE_UNTRACKED, IGNORE_DIRTY, IGNORE_SUBMODULES };
extern const struct choice submodule_choices[];

struct pairing {
    bool reverses;
    const char *relative; /* the start of the paths to show, or NULL */
    const char *filter;   /* --diff-filter */
    const char *order_file;
    int renames, rename_limit, rename_score;
    int times_asked_for_copies; /* twice means --find-copies-harder, which only git can do */
    int submodules;
};

extern const struct option_rule pairing_rules[];

/* Renames are found, and nothing is left out, whatever is configured. */
struct pairing default_pairing(void);
struct pairing configured_pairing(void);

#endif
