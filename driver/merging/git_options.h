/* Finds a few options in a command line that git has already accepted. */
#ifndef GIT_OPTIONS_H
#define GIT_OPTIONS_H

#include "system/memory.h"

/* An option to look for, or to step over because its value may look like an option. A list of
 * these ends with a NULL name, and has a name before any other that starts with it. */
struct git_option {
    const char *name;
    char letter; /* may be 0 */
    enum { NO_VALUE, NEEDS_VALUE, MAY_HAVE_VALUE } value;
};

/* The value of each use of the option `name`, in order; "" where it has none. Options may be
 * bundled or abbreviated, and --no-<name> forgets the uses before it. For strategy-option,
 *
 *     -qXours -m -Xnot --strategy-opt patience topic
 *
 * gives "ours" and "patience". */
struct strings values_of_option(struct strings words, const struct git_option *options,
                                const char *name);

/* Splits at white space, as git does a command line that it has stored: quotes group, and a
 * backslash outside single quotes escapes. */
struct strings split_stored_words(const char *text);

#endif
