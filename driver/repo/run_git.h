/* Runs git on the repository that was found. Lists of arguments end with NULL. */
#ifndef RUN_GIT_H
#define RUN_GIT_H

#include "system/process.h"

/* The git on the PATH, or NULL. */
const char *git_program(void);

/* Without git it dies, saying that `what` needs it. */
void require_git(const char *what);

/* A whole command line, for start_process() or run_process(). */
const char *const *git_command(const char *const *arguments);

/* The variables that tie git to one repository. */
extern const char *const repository_variables[];

/* A command line that runs git without those. `variables` are words for env: first any
 * "-u<name>", then any "<name>=<value>". */
const char *const *git_command_elsewhere(const char *const *variables,
                                         const char *const *arguments);

/* Appends what git prints. Exit code 1, git's "no", gives false; a higher one is fatal. */
bool ask_git(struct sd_buffer *out, const char *const *arguments);

/* Any failure is fatal. `out` may be NULL. */
void run_git(struct sd_buffer *out, const char *const *arguments);

bool git_is_at_least(unsigned major, unsigned minor);

#endif
