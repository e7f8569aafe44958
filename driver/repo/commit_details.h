/* What git shows of a commit beyond its object: the refs at it, its note, and the mailmap's name
 * for its author. */
#ifndef COMMIT_DETAILS_H
#define COMMIT_DETAILS_H

#include "git/object_id.h"
#include "system/memory.h"

struct commit_details {
    seqdiff_bytes decoration, author, email, notes;
};

/* Which of them git would show here. With none, it need not be asked. */
struct wanted_details {
    bool decoration, mailmap, notes;
};

struct wanted_details find_wanted_details(bool is_for_person);

/* One for each commit, or NULL if none are wanted. Whatever is not wanted is empty. */
const struct commit_details *ask_for_details(struct sd_arena *arena, struct object_ids commits,
                                             struct wanted_details wanted, bool in_color);

#endif
