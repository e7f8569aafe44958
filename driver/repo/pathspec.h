/* The paths that a command is limited to. An empty pathspec matches everything. */
#ifndef PATHSPEC_H
#define PATHSPEC_H

#include "system/memory.h"

struct path_pattern {
    const char *text;    /* from the top of the work tree */
    size_t literal_size; /* up to the first wildcard */
    unsigned magic;
};

struct pathspec {
    struct path_pattern *items;
    uint32_t count, capacity;
};

/* Words as the user typed them, with git's magic: top, exclude, glob, literal and icase. */
struct pathspec parse_pathspec(struct strings words);

/* The mode tells a submodule, which may be named like a folder. */
bool pathspec_matches(const struct pathspec *pathspec, const char *path, uint32_t mode);

/* False only if nothing in the folder can match. `folder` ends in a slash. */
bool pathspec_enters(const struct pathspec *pathspec, const char *folder);

/* Whether a word that is no revision may be taken for a pathspec though no "--" precedes it. */
bool looks_like_pathspec(const char *word);

#endif
