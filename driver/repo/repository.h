/* Where the repository is, found as git finds it. */
#ifndef REPOSITORY_H
#define REPOSITORY_H

#include "system/memory.h"

/* Paths are absolute. Without a repository, git_dir is NULL. */
struct repository {
    const char *git_dir, *common_dir;
    const char *work_tree;    /* NULL in a bare repository */
    const char *prefix;       /* where the user stands in the work tree: "" or "sub/folder/" */
    const char *start_folder; /* the same as a whole path, also outside any work tree */
    const char *object_dir, *index_file;
    bool has_worktree_config, uses_reftable;
    const char *needs_git;   /* a feature of its format that only git can read, or NULL */
    const char *why_missing; /* if git_dir is NULL */
};

/* Only find_repository() writes to it. */
extern struct repository repository;

/* Finds the repository, if there is one, and loads the configuration. Like git, it then moves to
 * the top of the work tree: from there on, a path that the user gave needs user_path(). */
void find_repository(void);

/* Dies, saying why, if there is no repository or work tree to use. */
void require_repository(void);
void require_work_tree(void);

/* What the HEAD of a git directory holds: the name of a ref, or an id. NULL if it is neither. */
const char *read_head(const char *git_dir);

/* A file that the user named, as seen from the current folder. */
const char *user_path(const char *path);

/* The same as a clean path from the top of the work tree, or NULL if it is outside. */
const char *tree_path(const char *path);

/* The repository's own folder of objects, then those that it borrows from. */
struct strings object_folders(void);

#endif
