/* A repository's configuration can start programs, so one that was only come upon must be trusted
 * first. The rules are git's: safe.directory and safe.bareRepository. */
#ifndef TRUST_H
#define TRUST_H

#include <stdbool.h>

/* Why the repository that was found in `folder` may not be used, or NULL if it may. Call it before
 * `repository` is filled in, so that only settings from outside the repository count. */
const char *objection_to_repository(const char *folder, const char *git_dir, bool is_bare);

#endif
