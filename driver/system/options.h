/* Command lines in git's style, described by tables that also give --help and the completions.
 * Unlike getopt_long, it takes no abbreviations, which a later option would break. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "system/memory.h"

/* A list of these ends with a NULL name. */
struct choice {
    const char *name;
    int value;
};

/* An option has one of the five targets, or `call`, or both. A table ends with an empty entry. */
struct option_rule {
    const char *name; /* without the dashes; may be NULL */
    char letter;      /* may be 0; '#' takes -<number> */
    /* NULL if it takes no value; else its name, as "<n>", or as "[<n>]" if it may be left out. */
    const char *value;
    const char *help; /* NULL keeps it out of --help: for other spellings of a listed option */

    bool *flag;     /* set to `to` */
    unsigned *bits; /* gains `to` */
    int *number;    /* set to the value, or to one of `choices`, or without a value to `to` */
    const char **text;
    struct strings *texts;
    int to;
    const struct choice *choices;
    void (*call)(const char *value);
};

struct command {
    const char *name;
    const char *summary;
    const char *usage;                        /* lines, each to follow "seqdiff-git " */
    const struct option_rule *const *options; /* tables, ending with NULL */
    /* Gets the words after the command's name, and returns the exit code. */
    int (*run)(struct strings words);
};

struct operands {
    struct strings before_dashes, after_dashes, all;
    bool has_dashes;
};

/* Applies the options, wherever they stand before "--". Answers --help and exits. */
struct operands parse_options(const struct command *command, struct strings words);

/* Whether the words are all options of the command, or their values. Applies none. */
bool are_only_options(const struct command *command, struct strings words);

void put_command_help(struct sd_buffer *out, const struct command *command);

bool find_choice(int *out, const struct choice *choices, const char *name);

/* "a, b or c" */
const char *choice_names(const struct choice *choices);

/* The value of an option as a number from 0 to INT_MAX, or a usage error. */
int option_number(const char *option, const char *value);

#endif
