/* The external diff driver. git calls it once for each file: after any words of the configured
 * command come the path of an unmerged file, or a pair's words as changes/driver_call.h has them.
 */
#include "commands/commands.h"

#include "changes/driver_call.h"
#include "commands/external_relay.h"
#include "commands/hand_over.h"
#include "output/print.h"
#include "output/settings.h"
#include "repo/config.h"
#include "repo/index.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/paths.h"
#include "system/stdout.h"

#include <stdlib.h>

static struct strings leading_words(struct strings words, uint32_t git_count)
{
    words.count -= git_count;
    if (words.count > 0 && same_text(words.items[0], diff_command.name)) {
        words.items++;
        words.count--;
    }
    return words;
}

/* How many words at the end are git's, or 0. Any path may look like an option or a command. */
static uint32_t count_git_words(struct strings words)
{
    uint32_t count = count_pair_words(words);
    if (count > 0)
        return count;
    return words.count > 0 && getenv("GIT_DIFF_PATH_COUNTER") &&
           are_only_options(&external_command, leading_words(words, 1));
}

bool is_external_call(struct strings words)
{
    return count_git_words(words) > 0;
}

bool is_unmerged_path(const char *path)
{
    find_repository();
    const char *prefix = environment("GIT_PREFIX");
    for (unsigned stage = STAGE_BASE; stage <= STAGE_THEIRS; stage++)
        if (find_in_index(path, stage) || (prefix && find_in_index(join_path(prefix, path), stage)))
            return true;
    return false;
}

/* Whether git takes exit code 1 for "they differ". An older git would take it for a crash. */
static bool is_exit_code_trusted(const char *path)
{
    struct attributes attributes = attributes_of(FOREVER, path);
    const char *driver = attribute_text(&attributes, "diff");
    bool trusted = driver && config_in("diff", driver, "command")
                       ? config_boolean_in("diff", driver, "trustExitCode", false)
                   : getenv("GIT_EXTERNAL_DIFF")
                       ? environment_boolean("GIT_EXTERNAL_DIFF_TRUST_EXIT_CODE")
                       : config_boolean("diff.trustExitCode", false);
    return trusted && git_program() && git_is_at_least(2, 46);
}

/* For a pair that differs. Before 2.46, a git that ignores some changes takes no pair of a driver's
 * for changed, and only a failure keeps it from exiting with 0. */
static int report_difference(const char *path, const struct diff_caller *caller)
{
    /* Asking git for its version takes longer than most diffs. */
    if (caller->command && !caller->asks_for_exit_code && !caller->ignores_changes &&
        !caller->no_index)
        return 0;
    if (caller->asks_for_exit_code && caller->ignores_changes && git_program() &&
        !git_is_at_least(2, 46)) {
        flush_output();
        die("'%s' differs, but a git before 2.46 would exit with 0 here; add --no-ext-diff", path);
    }
    return is_exit_code_trusted(path);
}

static bool needs_git(const struct pairs *pairs, const struct diff_caller *caller,
                      const struct diff_settings *settings)
{
    if (pairs->count == 0 || pairs->items[0].status == 'U' || !git_program())
        return false;
    return caller->shaping.count > 0 || wants_gits_words(settings) ||
           (has_submodule(pairs) && (caller->for_submodule || wants_submodule_logs()));
}

static int run_external(struct strings words)
{
    uint32_t count = count_git_words(words);
    struct strings git_words = {words.items + words.count - count, count, 0};
    /* Only under its own pager does git take a death by SIGPIPE in silence. */
    if (!environment("GIT_PAGER_IN_USE"))
        succeed_on_closed_pipe();
    unsetenv("GIT_DIFF_PATH_COUNTER");
    find_repository();
    struct diff_options options = configured_diff_options();
    unsigned usually_ignored = options.comparison.ignore;
    options.comparison.ignore = 0;
    struct operands operands =
        parse_options(&options, &external_command, leading_words(words, count));
    if (operands.all.count > 0)
        die_usage("'%s' is not an option, so it cannot be part of diff.external",
                  operands.all.items[0]);
    /* git has chosen the files already. */
    options.pairing.relative = NULL;
    options.pairing.submodules = IGNORE_NOTHING;
    /* git starts us for each file, and may be writing to the terminal itself. */
    options.display.never_asks = true;
    const struct diff_caller caller = obey_caller(&options);
    /* Only a command line can say that a change is none. A setting is the reader's taste, and must
     * not answer a script's question. */
    bool judges_lines = !caller.command || caller.ignores_changes || options.comparison.ignore;
    if (!caller.ignores_changes && !caller.asks_for_exit_code)
        options.comparison.ignore |= usually_ignored;
    /* git has swapped the sides for its own -R, which leaves the prefixes to swap. */
    options.display.paths_folder = caller.no_index ? environment("GIT_PREFIX") : caller.relative;
    struct occasion occasion = {
        .mnemonics = config_boolean("diff.mnemonicPrefix", false) ? mnemonics_of(&caller) : NULL,
        .swaps_prefixes = caller.reverses,
        .appends = true};
    const struct diff_settings settings = make_diff_settings(options, occasion);
    if (sd_is_report(settings.view))
        die_usage("a report covers a whole diff, so run seqdiff-git itself rather than git diff");

    if (caller.no_index || (caller.command && !after_prefix(caller.command, "diff")))
        read_attributes_without_index();
    struct pairs pairs = {.pairing = &settings.pairing, .arena = FOREVER};
    if (count == 1)
        add_unmerged(&pairs, git_words.items[0]);
    else
        add_driver_call(&pairs, git_words, caller.relative);
    bool differs = needs_git(&pairs, &caller, &settings)
                       ? relay_pair(&pairs.items[0], &caller, &settings)
                       : print_pairs(NULL, &pairs, &settings) & HAS_CHANGES;
    if (pairs.count == 0 || (judges_lines && !differs))
        return 0;
    return report_difference(pairs.items[0].versions[SD_OLD].path, &caller);
}

const struct command external_command = {
    .name = "diff",
    .summary = "Show one file's changes for git, as its diff.external.",
    .usage = "[<options>] <git's arguments>",
    .options = (const struct option_group[]){DIFF_GROUPS(0), {0}},
    .run = run_external};
