/* The tables that describe a command's options, for parsing, --help and the completions. */
#ifndef OPTION_RULES_H
#define OPTION_RULES_H

#include "system/memory.h"

/* A list of these ends with a NULL name. */
struct choice {
    const char *name;
    int value;
};

/* How an option changes its field, by the field's type. */
enum option_effect {
    SETS_NOTHING,
    SETS_FLAG,   /* bool: becomes `to` */
    SETS_BITS,   /* unsigned: gains `to` */
    SETS_NUMBER, /* int: becomes the value, or one of the choices, or without a value `to` */
    SETS_TEXT,   /* const char *: becomes the value, or without one `to_text` */
    SETS_TEXTS   /* struct strings: gains the value */
};

/* In a rule: the option sets this member of the struct that its table fills. */
/* clang-format off */
#define SETS(type, member) \
    .field = offsetof(type, member), \
    .effect = _Generic(((type *)0)->member, bool: SETS_FLAG, unsigned: SETS_BITS, int: SETS_NUMBER, \
                       const char *: SETS_TEXT, struct strings: SETS_TEXTS)
/* clang-format on */

/* An option has SETS(), or `call`, or both. A table ends with an empty entry. */
struct option_rule {
    const char *name; /* without the dashes; may be NULL */
    char letter;      /* may be 0; '#' takes -<number> */
    /* NULL if it takes no value; else its name, as "<n>", or as "[<n>]" if it may be left out. */
    const char *value;
    /* NULL keeps it out of --help: for other spellings of a listed option. "" lists the choices. */
    const char *help;

    size_t field;
    enum option_effect effect;
    int to;
    const char *to_text;
    const struct choice *choices;
    const struct choice *(*list_choices)(void); /* for choices that another table holds */
    void (*call)(void *options, const char *value);

    bool is_ours; /* git has no such option, so a call that is handed to git goes without it */
    bool is_gits; /* only git can honour it; the rule just tells how it is spelled */
};

/* A table, and where the struct that it fills lies in the command's own. A list ends with {0}. */
struct option_group {
    const struct option_rule *rules;
    size_t offset;
};

struct command {
    const char *name;
    const char *summary;
    const char *usage; /* lines, each to follow "seqdiff-git " */
    const struct option_group *options;
    /* Gets the words after the command's name, and returns the exit code. */
    int (*run)(struct strings words);
};

bool find_choice(int *out, const struct choice *choices, const char *name);

/* "a, b or c" */
const char *choice_names(const struct choice *choices);

static inline bool is_rule(const struct option_rule *rule)
{
    return rule->name || rule->letter;
}

static inline bool needs_value(const struct option_rule *rule)
{
    return rule->value && rule->value[0] != '[';
}

static inline const struct choice *choices_of(const struct option_rule *rule)
{
    return rule->list_choices ? rule->list_choices() : rule->choices;
}

#endif
