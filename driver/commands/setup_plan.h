/* Decides what setup does to one key, and keeps the notes from which --undo restores it:
 *
 *     seqdiff-setup.<key>.value       what setup wrote; empty if it removed the key
 *     seqdiff-setup.<key>.previous    each value that the file had before the first setup
 *
 * Released versions wrote these notes too, so their meaning cannot change. */
#ifndef SETUP_PLAN_H
#define SETUP_PLAN_H

#include "commands/setup_config.h"

struct plan {
    struct config_file file;
    bool forces, replaces_delta, is_dry_run;
    struct sd_buffer report; /* what was done, to print once it is */
    struct strings refusals; /* with any of these, nothing is done */
    struct strings remarks;  /* on settings that will hide ours, and are out of reach */
    bool has_met_delta;      /* among the refusals */
};

/* Whose a value is. */
enum holder { HOLDER_NOBODY, HOLDER_US, HOLDER_DELTA, HOLDER_OTHER_TOOL, HOLDER_USER };

/* `value` may be NULL. The user's are a plain pager, a switch that is off, and such choices. */
enum holder holder_of(const char *key, const char *value);

/* What to do where the user has made a choice for the key. */
enum manner { NEEDS_FORCE, YIELDS, REPLACES };

struct wish {
    const char *key, *value;
    enum manner manner;
    const char *outdated; /* what a released version would have written, or NULL */
};

void plan_to_set(struct plan *plan, struct wish wish);

/* Takes any diff tool out of a key, ours included. One in another file is hidden behind
 * `stand_in`, unless that is NULL. If setup had replaced a choice of the user's, that returns. */
void plan_to_clear(struct plan *plan, const char *key, const char *stand_in);

/* Puts back what the key held before setup. False if setup never changed it. */
bool plan_to_restore(struct plan *plan, const char *key);

#endif
