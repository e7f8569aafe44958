#include "system/options.h"

#include "system/stdout.h"
#include "text/lines.h"

#include <limits.h>
#include <stdlib.h>
#include <strings.h>

enum { HELP_COLUMN = 32 };

struct parser {
    const struct command *command;
    struct strings words;
    uint32_t next;
    char *options; /* NULL to apply nothing */
};

/* A rule, and where the struct of its table lies. */
struct found_rule {
    const struct option_rule *rule;
    size_t offset;
};

bool find_choice(int *out, const struct choice *choices, const char *name)
{
    for (; choices->name; choices++) {
        if (strcasecmp(choices->name, name) == 0) {
            *out = choices->value;
            return true;
        }
    }
    return false;
}

const char *choice_names(const struct choice *choices)
{
    struct sd_buffer names = {0};
    for (; choices->name; choices++)
        sd_put_format(&names, "%s%s",
                      names.size == 0   ? ""
                      : choices[1].name ? ", "
                                        : " or ",
                      choices->name);
    return keep_text(FOREVER, &names);
}

int option_number(const char *option, const char *value)
{
    uint64_t number;
    seqdiff_bytes rest = sd_string(value);
    if (!skip_number(&number, &rest, 10) || rest.size > 0 || number > INT_MAX)
        die_usage("%s needs a number from 0 to %d, not '%s'", option, INT_MAX, value);
    return (int)number;
}

static bool is_rule(const struct option_rule *rule)
{
    return rule->name || rule->letter;
}

static bool needs_value(const struct option_rule *rule)
{
    return rule->value && rule->value[0] != '[';
}

static const struct choice *choices_of(const struct option_rule *rule)
{
    return rule->list_choices ? rule->list_choices() : rule->choices;
}

/* By name if `letter` is 0. */
static struct found_rule find_rule(const struct command *command, seqdiff_bytes name, char letter)
{
    for (const struct option_group *group = command->options; group->rules; group++)
        for (const struct option_rule *rule = group->rules; is_rule(rule); rule++)
            if (letter ? rule->letter == letter
                       : rule->name && sd_equal(name, sd_string(rule->name)))
                return (struct found_rule){rule, group->offset};
    return (struct found_rule){0};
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

static bool parse_option(struct parser *parser, struct found_rule found, const char *spelling,
                         const char *value)
{
    const struct option_rule *rule = found.rule;
    if (!rule && parser->options)
        die_usage("%s is not an option of 'seqdiff-git %s'; --help lists them", spelling,
                  parser->command->name);
    if (!rule)
        return false;
    if (!value && needs_value(rule) && parser->next < parser->words.count)
        value = parser->words.items[parser->next++];
    if (parser->options)
        apply(parser->options + found.offset, rule, spelling, value);
    return value || !needs_value(rule);
}

static bool parse_long(struct parser *parser, const char *word)
{
    seqdiff_bytes spelling = sd_bytes(word, strcspn(word, "="));
    return parse_option(parser, find_rule(parser->command, sd_slice(spelling, 2, spelling.size), 0),
                        copy_text(FOREVER, spelling),
                        word[spelling.size] ? word + spelling.size + 1 : NULL);
}

static bool parse_letters(struct parser *parser, const char *word)
{
    struct found_rule counts = find_rule(parser->command, sd_string(""), '#');
    if (counts.rule && sd_is_digit(word[1]))
        return parse_option(parser, counts, word, word + 1);
    for (const char *letter = word + 1; *letter; letter++) {
        struct found_rule found = find_rule(parser->command, sd_string(""), *letter);
        bool takes_rest = found.rule && found.rule->value && letter[1];
        if (!parse_option(parser, found, format_text(FOREVER, "-%c", *letter),
                          takes_rest ? letter + 1 : NULL))
            return false;
        if (takes_rest)
            break;
    }
    return true;
}

static void put_rule_help(struct sd_buffer *out, const struct option_rule *rule)
{
    size_t start = out->size;
    sd_put_string(out, "  ");
    if (rule->letter && rule->letter != '#')
        sd_put_format(out, "-%c%s", rule->letter, rule->name ? ", " : "");
    if (rule->name)
        sd_put_format(out, "--%s", rule->name);
    if (rule->value && needs_value(rule))
        sd_put_format(out, "%c%s", rule->name ? '=' : rule->letter == '#' ? '-' : ' ', rule->value);
    else if (rule->value)
        sd_put_format(out, "[%s%s", rule->name ? "=" : "", rule->value + 1);
    if (out->size - start + 2 > HELP_COLUMN) {
        sd_put_char(out, '\n');
        start = out->size;
    }
    sd_put_repeated(out, ' ', HELP_COLUMN - (out->size - start));
    sd_put_format(out, "%s\n", *rule->help ? rule->help : choice_names(choices_of(rule)));
}

void put_command_help(struct sd_buffer *out, const struct command *command)
{
    const char *lead = "usage:";
    for (seqdiff_bytes rest = sd_string(command->usage), line; sd_next_field(&line, &rest, '\n');
         lead = "   or:")
        sd_put_format(out, "%s seqdiff-git %.*s\n", lead, (int)line.size, line.data);
    sd_put_format(out, "\n%s\n", command->summary);
    for (const struct option_group *group = command->options; group->rules; group++) {
        sd_put_char(out, '\n');
        for (const struct option_rule *rule = group->rules; is_rule(rule); rule++)
            if (rule->help)
                put_rule_help(out, rule);
    }
}

/* One word a line, which is all that the completion scripts know of our options. */
static void put_completions(struct sd_buffer *out, const struct command *command)
{
    for (const struct option_group *group = command->options; group->rules; group++) {
        for (const struct option_rule *rule = group->rules; is_rule(rule); rule++) {
            if (rule->name && !(needs_value(rule) && choices_of(rule)))
                sd_put_format(out, "--%s%s\n", rule->name, needs_value(rule) ? "=" : "");
            for (const struct choice *choice = choices_of(rule); choice && choice->name; choice++)
                sd_put_format(out, "--%s=%s\n", rule->name, choice->name);
        }
    }
}

static void answer_question(const struct command *command, const char *word)
{
    struct sd_buffer answer = {0};
    if (same_text(word, "--help") || same_text(word, "-h"))
        put_command_help(&answer, command);
    else if (same_text(word, "--git-completion-helper"))
        put_completions(&answer, command);
    else
        return;
    output_buffer(&answer);
    finish_output();
    exit(0);
}

static bool parse(struct operands *out, struct parser *parser)
{
    *out = (struct operands){0};
    while (parser->next < parser->words.count) {
        const char *word = parser->words.items[parser->next++];
        if (out->has_dashes || word[0] != '-' || word[1] == '\0') {
            struct strings *part = out->has_dashes ? &out->after_dashes : &out->before_dashes;
            PUSH(FOREVER, *part, word);
            PUSH(FOREVER, out->all, word);
        } else if (same_text(word, "--")) {
            out->has_dashes = true;
        } else {
            if (parser->options)
                answer_question(parser->command, word);
            if (!(word[1] == '-' ? parse_long : parse_letters)(parser, word))
                return false;
        }
    }
    return true;
}

struct operands parse_options(void *options, const struct command *command, struct strings words)
{
    struct operands operands;
    parse(&operands, &(struct parser){command, words, 0, options});
    return operands;
}

bool are_only_options(const struct command *command, struct strings words)
{
    struct operands operands;
    return parse(&operands, &(struct parser){command, words, 0, NULL}) && operands.all.count == 0;
}
