/* The two ways to read a repository, and the choice between them. libgit2 is the default. Where it
 * would fail, or answer wrongly without failing, git's plumbing takes its place. */
#ifndef READER_H
#define READER_H

#include "repo/history.h"
#include "repo/index.h"

struct reader {
    bool (*find_object)(struct object *out, const struct object_id *id);
    bool (*resolve)(struct object_id *out, const char *name);
    void (*merge_bases)(struct object_ids *out, const struct object_id *one,
                        const struct object_id *other);
    void (*list_refs)(struct object_ids *out, const char *glob);
};

extern const struct reader plumbing_reader;

/* For an index that is split, sparse, or newer than we know. */
struct index list_index_with_git(void);

/* Loads libgit2, which takes several milliseconds. Call it once. */
const struct reader *load_libgit2_reader(void);

const struct reader *reader_of_objects(void);

/* The plumbing. Without git it dies, saying that `what` needs it. */
const struct reader *git_reader(const char *what);

#endif
