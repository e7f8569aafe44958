/* Revisions and the commits between them. For the main thread only. */
#ifndef HISTORY_H
#define HISTORY_H

#include "repo/objects.h"

struct revision {
    struct object_id id; /* with tags peeled */
    enum object_type type;
    const char *name; /* of a blob, its path if it was given by one */
    uint32_t mode;    /* of a blob */
    bool has_path, is_excluded;
    bool is_left; /* the A of A...B; the merge bases are listed too, as excluded */
};

struct revisions {
    struct revision *items;
    uint32_t count, capacity;
};

/* Appends what a word names: one revision, or several for ^A, A..B, A...B, A^!, A^@ and A^-.
 * False, with nothing appended, if it names nothing. */
bool add_revisions(struct revisions *out, const char *word);

/* One object, not peeled. */
bool resolve_name(struct object_id *out, const char *name);

struct object_ids merge_bases(const struct object_id *one, const struct object_id *other);

/* What the refs lead to whose names have this start, such as "refs/remotes/". */
struct object_ids commits_of_refs(const char *start);

struct history {
    struct object_ids tips, excluded; /* commits */
    bool may_lack_parents;            /* a missing one then ends its line, and is no error */
};

/* Visits the commits that a tip reaches and no excluded one does, newest first, until `visit`
 * returns false. */
void walk_history(const struct history *history,
                  bool (*visit)(const struct object_id *commit, void *context), void *context);

struct listed_commit {
    struct object_id id;
    struct object_id tip; /* one that reaches it */
};

struct commit_list {
    struct listed_commit *items;
    uint32_t count, capacity;
    struct object_ids boundary; /* their parents that are excluded */
};

/* The same commits, all at once. */
struct commit_list list_history(const struct history *history);

#endif
