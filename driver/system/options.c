#include "system/options.h"

#include "system/option_help.h"

#include <limits.h>

struct splitter {
    const struct command *command;
    struct strings words;
    uint32_t next;
    bool allows_abbreviations;
    struct command_line line;
};

int option_number(const char *option, const char *value)
{
    uint64_t number;
    seqdiff_bytes rest = sd_string(value);
    if (!skip_number(&number, &rest, 10) || rest.size > 0 || number > INT_MAX)
        die_usage("%s needs a number from 0 to %d, not '%s'", option, INT_MAX, value);
    return (int)number;
}

static bool is_question(const char *word)
{
    return same_text(word, "--help") || same_text(word, "-h") ||
           same_text(word, "--git-completion-helper");
}

static struct given_option find_letter(const struct command *command, char letter)
{
    for (const struct option_group *group = command->options; group->rules; group++)
        for (const struct option_rule *rule = group->rules; is_rule(rule); rule++)
            if (rule->letter == letter)
                return (struct given_option){.rule = rule, .group = group};
    return (struct given_option){0};
}

static struct given_option find_name(const struct splitter *splitter, const char *name)
{
    struct given_option abbreviated = {0};
    for (const struct option_group *group = splitter->command->options; group->rules; group++) {
        for (const struct option_rule *rule = group->rules; is_rule(rule); rule++) {
            const char *rest = rule->name ? after_prefix(rule->name, name) : NULL;
            if (rest && *rest == '\0')
                return (struct given_option){.rule = rule, .group = group};
            /* git has refused an abbreviation that fits several of its options. */
            if (rest && splitter->allows_abbreviations && !rule->is_ours)
                abbreviated = (struct given_option){.rule = rule, .group = group};
        }
    }
    return abbreviated;
}

static void add_option(struct splitter *splitter, struct given_option option, const char *spelling,
                       const char *value)
{
    option.words.start = splitter->next - 1;
    if (!value && option.rule && needs_value(option.rule) && splitter->next < splitter->words.count)
        value = splitter->words.items[splitter->next++];
    option.words.end = splitter->next;
    option.spelling = spelling;
    option.value = value;
    PUSH(FOREVER, splitter->line, option);
}

static void add_named(struct splitter *splitter, const char *word)
{
    size_t size = strcspn(word, "=");
    const char *spelling = copy_text(FOREVER, sd_bytes(word, size));
    add_option(splitter, find_name(splitter, spelling + 2), spelling,
               word[size] ? word + size + 1 : NULL);
}

static void add_letters(struct splitter *splitter, const char *word)
{
    if (sd_is_digit(word[1])) {
        add_option(splitter, find_letter(splitter->command, '#'), word, word + 1);
        return;
    }
    for (const char *letter = word + 1; *letter; letter++) {
        struct given_option option = find_letter(splitter->command, *letter);
        /* What follows an unknown letter may be its value. */
        bool rest_is_value = letter[1] && (!option.rule || option.rule->value);
        add_option(splitter, option, format_text(FOREVER, "-%c", *letter),
                   rest_is_value ? letter + 1 : NULL);
        if (rest_is_value)
            break;
    }
}

static struct command_line split(struct splitter splitter)
{
    struct operands *operands = &splitter.line.operands;
    bool has_more_options = true;
    while (splitter.next < splitter.words.count) {
        const char *word = splitter.words.items[splitter.next++];
        if (!operands->has_dashes && same_text(word, "--")) {
            operands->has_dashes = true;
        } else if (operands->has_dashes || !has_more_options || word[0] != '-' || word[1] == '\0') {
            struct strings *part =
                operands->has_dashes ? &operands->after_dashes : &operands->before_dashes;
            PUSH(FOREVER, *part, word);
            PUSH(FOREVER, operands->all, word);
        } else {
            (word[1] == '-' ? add_named : add_letters)(&splitter, word);
            has_more_options = !same_text(word, "--end-of-options");
        }
    }
    return splitter.line;
}

struct command_line split_command_line(const struct command *command, struct strings words)
{
    return split((struct splitter){.command = command, .words = words});
}

struct command_line split_abbreviated_line(const struct command *command, struct strings words)
{
    return split(
        (struct splitter){.command = command, .words = words, .allows_abbreviations = true});
}

bool is_understood(const struct given_option *option)
{
    const struct option_rule *rule = option->rule;
    int choice;
    if (!rule || rule->is_gits)
        return !rule && is_question(option->spelling);
    if (!option->value)
        return !needs_value(rule);
    return rule->value &&
           (!choices_of(rule) || find_choice(&choice, choices_of(rule), option->value));
}

static int number_for(const struct option_rule *rule, const char *spelling, const char *value)
{
    const struct choice *choices = value ? choices_of(rule) : NULL;
    int number;
    if (!choices)
        return value ? option_number(spelling, value) : rule->to;
    if (!find_choice(&number, choices, value))
        die_usage("%s takes %s, not '%s'", spelling, choice_names(choices), value);
    return number;
}

static void apply(char *options, const struct option_rule *rule, const char *spelling,
                  const char *value)
{
    void *field = options + rule->field;
    if (!value && needs_value(rule))
        die_usage("%s needs a value", spelling);
    if (value && !rule->value)
        die_usage("%s takes no value", spelling);
    switch (rule->effect) {
    case SETS_NOTHING:
        break;
    case SETS_FLAG:
        *(bool *)field = rule->to;
        break;
    case SETS_BITS:
        *(unsigned *)field |= (unsigned)rule->to;
        break;
    case SETS_NUMBER:
        *(int *)field = number_for(rule, spelling, value);
        break;
    case SETS_TEXT:
        *(const char **)field = value ? value : rule->to_text;
        break;
    case SETS_TEXTS:
        PUSH(FOREVER, *(struct strings *)field, value);
        break;
    }
    if (rule->call)
        rule->call(options, value);
}

void apply_option(void *options, const struct command *command, const struct given_option *option)
{
    if (!option->rule && is_question(option->spelling))
        answer_question(command, option->spelling);
    if (!option->rule)
        die_usage("%s is not an option of 'seqdiff-git %s'; --help lists them", option->spelling,
                  command->name);
    if (option->rule->is_gits)
        die_usage("%s is an option that only git can honour", option->spelling);
    apply((char *)options + option->group->offset, option->rule, option->spelling, option->value);
}

struct operands parse_options(void *options, const struct command *command, struct strings words)
{
    struct command_line line = split_command_line(command, words);
    for (uint32_t at = 0; at < line.count; at++)
        apply_option(options, command, &line.items[at]);
    return line.operands;
}

bool are_only_options(const struct command *command, struct strings words)
{
    struct command_line line = split_command_line(command, words);
    for (uint32_t at = 0; at < line.count; at++) {
        const struct given_option *option = &line.items[at];
        if (!option->rule || (!option->value && needs_value(option->rule)))
            return false;
    }
    return line.operands.all.count == 0;
}
