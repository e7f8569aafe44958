/* Names of files. What these return lasts as long as the program. */
#ifndef PATHS_H
#define PATHS_H

#include "system/memory.h"

/* NULL if the variable is unset or empty. */
const char *environment(const char *name);

/* The folder for temporary files. */
const char *temporary_root(void);

const char *base_name(const char *path);
const char *folder_of(const char *path);

/* `path` as seen from `folder`; an absolute one is returned as it is. */
const char *join_path(const char *folder, const char *path);

/* With links followed; NULL if there is no such file. */
const char *real_path(const char *path);

/* Without ".", ".." and doubled slashes; a last slash is kept. NULL if it climbs past its start. */
const char *normal_path(const char *path);

/* With a leading ~ or ~user replaced; NULL if that home is unknown. */
const char *expand_home(const char *path);

/* The rest of `path` below `folder` ("" for the folder itself), or NULL. */
const char *path_below(const char *path, const char *folder);

bool path_exists(const char *path);
bool is_folder(const char *path);

/* The program that PATH gives for a name, or NULL. */
const char *find_program(const char *name);

/* This program's own file. main() passes its first argument to remember_own_name(). */
void remember_own_name(const char *name);
const char *own_program(void);

#endif
