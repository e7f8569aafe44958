/* What `diff` and `show` do not implement, git does: it gets the whole call, less our own options.
 */
#ifndef HAND_OVER_H
#define HAND_OVER_H

#include "changes/pairs.h"
#include "output/settings.h"

struct call {
    const struct command *command; /* git has one of the same name */
    struct strings words;
    struct command_line line;
    const char *lack; /* the first thing in it that we cannot do, or NULL */
};

/* Applies the options that we know. Without git it refuses any other by name. */
struct call parse_call(void *options, const struct command *command, struct strings words,
                       const struct diff_options *diff);

/* Why a call with these settings cannot be handed over, or NULL. */
const char *obstacle_to_git(const struct diff_settings *settings);

/* Returns git's exit code. `first_word` is an option for git to go before the user's, or NULL. */
int hand_over(const struct call *call, const struct diff_settings *settings,
              const char *first_word);

/* Whether a word diff is asked for, and a wordRegex setting says what a word is. */
bool wants_gits_words(const struct diff_settings *settings);

/* Whether diff.submodule asks for more than a line with each commit, which is all that we print. */
bool wants_submodule_logs(void);
bool has_submodule(const struct pairs *pairs);

#endif
