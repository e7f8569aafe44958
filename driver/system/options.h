/* Command lines in git's style. Unlike getopt_long, we take no abbreviations of our own options,
 * which a later option would break. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "system/option_rules.h"

struct operands {
    struct strings before_dashes, after_dashes, all;
    bool has_dashes;
};

/* One option of a command line. */
struct given_option {
    const struct option_rule *rule; /* NULL if no table has it */
    const struct option_group *group;
    const char *spelling, *value;
    struct sd_range words; /* that hold it */
};

struct command_line {
    struct given_option *items;
    uint32_t count, capacity;
    struct operands operands;
};

/* Tells options, wherever they stand before "--", from operands. It never fails. */
struct command_line split_command_line(const struct command *command, struct strings words);

/* The same for the words of a git command, where the start of a name may stand for the name. */
struct command_line split_abbreviated_line(const struct command *command, struct strings words);

/* Whether we can honour it as it is given: not an option, or a choice, that only git may know. */
bool is_understood(const struct given_option *option);

/* `options` is the command's struct. Answers --help and exits; dies unless it is understood. */
void apply_option(void *options, const struct command *command, const struct given_option *option);

/* Splits the words and applies each option. */
struct operands parse_options(void *options, const struct command *command, struct strings words);

/* Whether the words are all options of the command, or their values. Applies none. */
bool are_only_options(const struct command *command, struct strings words);

/* The value of an option as a number from 0 to INT_MAX, or a usage error. */
int option_number(const char *option, const char *value);

#endif
