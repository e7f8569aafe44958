/* Reads git's configuration from every place where git looks. It is read here because libgit2
 * misses -c and more, and because starting git for it would double the cost of the external
 * driver. */
#ifndef CONFIG_FILES_H
#define CONFIG_FILES_H

#include "git/config_syntax.h"

/* The files of the system and the user, then of the repository if one has been found, then -c.
 * config.h gives the values. */
void load_config(void);

/* One file, without its includes. Empty if it is missing. */
struct settings read_config_file(const char *path);

/* The name of the branch that HEAD is on, or NULL. */
const char *current_branch(void);

#endif
