/* One file defines each of these; main.c lists them. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "system/options.h"

extern const struct command diff_command;
extern const struct command show_command;
extern const struct command filter_command;
extern const struct command review_command;
extern const struct command hook_command;
extern const struct command merge_file_command;
extern const struct command merge_driver_command;
extern const struct command conflicts_command;
extern const struct command resolve_command;
extern const struct command setup_command;

/* git's call of an external diff. It has no name, and is known by the shape of its words. */
extern const struct command external_command;
bool is_external_call(struct strings words);
bool is_unmerged_path(const char *path);

#endif
