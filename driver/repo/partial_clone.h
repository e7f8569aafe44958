/* The objects that a partial clone lacks. Any thread may call these. */
#ifndef PARTIAL_CLONE_H
#define PARTIAL_CLONE_H

#include "repo/objects.h"

bool is_partial_clone(void);

/* Names an object that may soon be read, so that one fetch can bring all that are missing. */
void expect_object(const struct object_id *id);

/* Has git fetch an object that the default reader did not find. */
bool fetch_object(struct object *out, const struct object_id *id);

#endif
