/* The values of git's configuration, which find_repository() loads. Keys are spelled as in git's
 * manual, and a bad value is fatal. Any thread may ask. */
#ifndef CONFIG_H
#define CONFIG_H

#include "git/config_syntax.h"
#include "system/options.h"

/* For load_config(), before any thread starts. */
void use_settings(struct settings settings);

/* In order of rising precedence. */
const struct settings *all_settings(void);

/* The last setting of a key, or NULL. */
const struct setting *config_setting(const char *key);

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

/* In any case. Every spelling of a boolean reads as the choice "true" or "false". */
int config_choice(const char *key, const struct choice *choices, int otherwise);
bool find_choice_in_any_case(int *out, const struct choice *choices, const char *name);

bool environment_boolean(const char *name);

#endif
