/* Between our ids and libgit2's, which are always SHA-1. */
#ifndef OID_H
#define OID_H

#include "git/object_id.h"

#include <git2.h>

static inline git_oid to_oid(const struct object_id *id)
{
    git_oid oid = {0};
    memcpy(oid.id, id->bytes, SHA1_SIZE);
    return oid;
}

static inline struct object_id from_oid(const git_oid *oid)
{
    struct object_id id = {{0}};
    memcpy(id.bytes, oid->id, SHA1_SIZE);
    return id;
}

#endif
