/* --help and the completions, made from the tables of options. */
#ifndef OPTION_HELP_H
#define OPTION_HELP_H

#include "system/option_rules.h"

void put_command_help(struct sd_buffer *out, const struct command *command);

/* Prints what --help, -h or --git-completion-helper asks for, and exits. */
_Noreturn void answer_question(const struct command *command, const char *word);

#endif
