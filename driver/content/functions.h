/* Which lines start a function, by the name of a `diff` attribute. */
#ifndef FUNCTIONS_H
#define FUNCTIONS_H

#include "diff/diff.h"

/* Sets the function rule of the options, for the calling worker only. False if the name has
 * neither a setting nor a built-in rule. */
bool use_function_rule(struct sd_line_options *options, const char *driver);

/* In the syntax of diff.<driver>.xfuncname; NULL for a language that we do not know. */
const char *built_in_function_patterns(bool *any_case, const char *driver);

#endif
