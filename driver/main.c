/* Chooses the command. */
#include "changes/submodules.h"
#include "commands/commands.h"
#include "content/file_language.h"
#include "system/option_help.h"
#include "system/paths.h"
#include "system/stdout.h"

#include <signal.h>

static const struct command *const commands[] = {
    &diff_command,    &show_command,       &filter_command,       &review_command,
    &hook_command,    &merge_file_command, &merge_driver_command, &conflicts_command,
    &resolve_command, &setup_command,
};

static void print_overview(void)
{
    struct sd_buffer text = {0};
    put_command_help(&text, &diff_command);
    sd_put_string(&text, "\nCommands, each with its own --help:\n");
    for (size_t at = 0; at < SD_COUNT(commands); at++)
        sd_put_format(&text, "  %-14s%s\n", commands[at]->name, commands[at]->summary);
    sd_put_string(&text,
                  "\nOther options of git diff are handed to git, and its output highlighted.\n"
                  "--list-languages lists the names for --language.\n"
                  "To have git itself use this program: seqdiff-git setup --global\n");
    output_buffer(&text);
}

/* Questions about the program as a whole. */
static bool answer(const char *word)
{
    if (same_text(word, "--help") || same_text(word, "-h")) {
        print_overview();
    } else if (same_text(word, "--version")) {
        output_format("seqdiff-git %s\n", VERSION);
    } else if (same_text(word, "--list-commands")) {
        for (size_t at = 0; at < SD_COUNT(commands); at++)
            output_format("%s\n", commands[at]->name);
    } else if (same_text(word, "--list-languages")) {
        struct sd_buffer list = {0};
        put_language_list(&list);
        output_buffer(&list);
    } else {
        return false;
    }
    return true;
}

static const struct command *command_named(const char *name)
{
    for (size_t at = 0; at < SD_COUNT(commands); at++)
        if (same_text(name, commands[at]->name))
            return commands[at];
    return same_text(name, submodule_state_command.name) ? &submodule_state_command : NULL;
}

static int run(struct strings words)
{
    const struct command *command = words.count > 0 ? command_named(words.items[0]) : NULL;
    /* A lone "filter" may come from git, for an unmerged file, or from a script that git runs. */
    if (is_external_call(words) &&
        (!command || words.count > 1 || is_unmerged_path(words.items[0])))
        return external_command.run(words);
    if (words.count == 1 && answer(words.items[0]))
        return 0;
    return command ? command->run((struct strings){words.items + 1, words.count - 1, 0})
                   : diff_command.run(words);
}

int main(int argc, char **argv)
{
    /* A failed write is then an error that its caller sees, and can clean up after. */
    struct sigaction ignore = {.sa_handler = SIG_IGN};
    sigaction(SIGPIPE, &ignore, NULL);
    sigaction(SIGXFSZ, &ignore, NULL);
    struct strings words = {0};
    for (int at = 1; at < argc; at++)
        PUSH(FOREVER, words, argv[at]);
    remember_own_name(argc > 0 ? argv[0] : "seqdiff-git");
    int code = run(words);
    finish_output();
    return code;
}
