#include "system/option_help.h"

#include "system/stdout.h"
#include "text/lines.h"

#include <stdlib.h>

enum { HELP_COLUMN = 32 };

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
        if (!group->rules->is_gits)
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
            if (rule->name && !rule->is_gits && !(needs_value(rule) && choices_of(rule)))
                sd_put_format(out, "--%s%s\n", rule->name, needs_value(rule) ? "=" : "");
            for (const struct choice *choice = choices_of(rule); choice && choice->name; choice++)
                sd_put_format(out, "--%s=%s\n", rule->name, choice->name);
        }
    }
}

void answer_question(const struct command *command, const char *word)
{
    struct sd_buffer answer = {0};
    (same_text(word, "--git-completion-helper") ? put_completions : put_command_help)(&answer,
                                                                                      command);
    output_buffer(&answer);
    finish_output();
    exit(0);
}
