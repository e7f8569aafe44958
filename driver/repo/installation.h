/* The places that depend on how git was installed, and on who runs it. */
#ifndef INSTALLATION_H
#define INSTALLATION_H

/* Where git keeps a file of this name for the system, and for the user; the second may be NULL. */
const char *system_file(const char *name);
const char *user_file(const char *name);

/* A path from the configuration, with a leading ~, ~user or %(prefix) replaced. NULL if that home
 * is unknown. */
const char *expand_path(const char *path);

#endif
