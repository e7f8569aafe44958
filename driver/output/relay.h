/* Prints what git makes of a job that we leave to it, with our highlights. */
#ifndef RELAY_H
#define RELAY_H

#include "output/settings.h"

/* Runs a whole command line, which ends with NULL, and returns its exit code. */
int relay_git(const char *const *command_line, const struct diff_settings *settings);

/* Appends the options with which git prints a file's patch as the settings ask. `reverses` says
 * whether git is to swap the sides. */
void add_patch_words(struct strings *words, const struct diff_settings *settings, bool reverses);

/* The option that gives git's output colour if ours has it. */
const char *color_word(const struct diff_settings *settings);

#endif
