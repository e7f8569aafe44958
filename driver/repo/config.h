/* git's configuration, from every place where git looks. It is read here because libgit2 misses -c
 * and more, and because starting git for it would double the cost of the external driver.
 * find_repository() loads it. Keys are spelled as in git's manual; a bad value is fatal. */
#ifndef CONFIG_H
#define CONFIG_H

#include "git/config_syntax.h"
#include "system/options.h"

/* The files of the system and the user, then of the repository if there is one, then -c. */
void load_config(void);

/* In order of rising precedence. */
const struct settings *all_settings(void);

/* One file, without its includes. Empty if it is missing. */
struct settings read_config_file(const char *path);

/* The last setting of a key, or NULL. */
const struct setting *find_setting(const struct settings *settings, const char *key);
const struct setting *config_setting(const char *key);

/* The part of a key between a start such as "remote." and an end such as ".url", or NULL. */
const char *subsection_of(const char *key, const char *section, const char *name);

/* These two give NULL for a key that is not set. */
const char *config_text(const char *key);
const char *config_path(const char *key);

/* The value of <section>.<subsection>.<name>, or NULL. A key that stands alone reads "true". */
const char *config_in(const char *section, const char *subsection, const char *name);

bool config_boolean(const char *key, bool otherwise);
bool config_boolean_in(const char *section, const char *subsection, const char *name,
                       bool otherwise);
int64_t config_integer(const char *key, int64_t otherwise);

/* From 0 to INT_MAX. */
int config_count(const char *key, int otherwise);

/* Any spelling of a boolean reads as the choice "true" or "false". */
int config_choice(const char *key, const struct choice *choices, int otherwise);

bool environment_boolean(const char *name);

/* Where git keeps a file of this name for the system, and for the user; the second may be NULL. */
const char *system_file(const char *name);
const char *user_file(const char *name);

#endif
