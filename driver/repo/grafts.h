/* Commits whose parents are not those that they name: the edges of a shallow clone, which have
 * none, and the grafts of info/grafts. Any thread may ask. */
#ifndef GRAFTS_H
#define GRAFTS_H

#include "git/object_id.h"

/* The parents that the commit is given, or NULL if its own count. */
const struct object_ids *grafted_parents(const struct object_id *commit);

bool has_grafts(void);
bool is_shallow(void);

#endif
