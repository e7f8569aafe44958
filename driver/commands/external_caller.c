#include "commands/external_caller.h"

#include "changes/selection.h"
#include "commands/gits_options.h"
#include "repo/repository.h"
#include "system/caller.h"
#include "system/paths.h"

#include <sys/stat.h>
#include <unistd.h>

struct callers_options {
    struct selection_options selection;
    struct diff_options diff;
};

/* Every git command that diffs has these, whatever else it has. */
static const struct command any_git_command = {
    .name = "diff",
    .options = (const struct option_group[]){
        {selection_rules, offsetof(struct callers_options, selection)},
        DIFF_GROUPS(offsetof(struct callers_options, diff)),
        GITS_GROUPS,
        {0}}};

static bool is_diff(const struct diff_caller *caller)
{
    return caller->command && same_text(caller->command, "diff");
}

/* A value that we do not know, such as --word-diff=porcelain, shapes the patch too. */
static bool shapes_patch(const struct given_option *option)
{
    const struct option_rule *rules = option->group->rules;
    return rules == patch_shaping_rules ||
           (!is_understood(option) && (rules == comparison_rules || rules == printout_rules ||
                                       rules == layout_rules || rules == display_rules));
}

/* Apart from any letters that it was bundled with. */
static const char *as_one_word(const struct given_option *option)
{
    if (option->value)
        return format_text(FOREVER, "--%s=%s", option->rule->name, option->value);
    return format_text(FOREVER, "--%s", option->rule->name);
}

static void read_option(struct diff_caller *caller, struct callers_options *read,
                        const struct given_option *option)
{
    if (!option->rule || option->rule->is_ours)
        return;
    if (option->rule->name && same_text(option->rule->name, "submodule"))
        caller->for_submodule = as_one_word(option);
    else if (shapes_patch(option))
        PUSH(FOREVER, caller->shaping, as_one_word(option));
    else if (is_understood(option))
        apply_option(read, &any_git_command, option);
    /* A later algorithm undoes --anchored, so git must get them in their order. */
    if (caller->shaping.count > 0 && option->group->rules == comparison_rules &&
        option->rule->name && is_understood(option))
        PUSH(FOREVER, caller->shaping, as_one_word(option));
}

/* git resolves --relative, and a file's name, from where the user stands; we run at the top. */
static const char *users_folder(void)
{
    const char *prefix = environment("GIT_PREFIX");
    return prefix ? prefix : "";
}

static bool is_our_output(const char *path)
{
    struct stat file;
    struct stat ours;
    return stat(path, &file) == 0 && fstat(STDOUT_FILENO, &ours) == 0 &&
           file.st_dev == ours.st_dev && file.st_ino == ours.st_ino;
}

static bool shows_one_commit(struct caller git, struct operands operands)
{
    for (uint32_t at = 0; at < git.words.count; at++)
        if (is_listed((const char *[]){"-1", "-n1", "--max-count=1", NULL}, git.words.items[at]))
            return true;
    struct strings revisions = operands.before_dashes;
    return same_text(git.command, "show") &&
           (revisions.count == 0 || (revisions.count == 1 && !strstr(revisions.items[0], "..")));
}

/* From 2.52, git connects us to the file of --output. Before, we add to its end, where git would
 * write the next commit's header over our patch. */
static void follow_output(const struct diff_caller *caller, struct printout *printout,
                          struct caller git)
{
    printout->file = join_path(users_folder(), printout->file);

    bool has_no_commits = after_prefix(git.command, "diff") || same_text(git.command, "stash");
    if (!has_no_commits && !shows_one_commit(git, caller->operands) &&
        !is_our_output(user_path(printout->file)))
        die("this git cannot send a driver's patches of several commits to --output; redirect it "
            "with > instead, or leave out --ext-diff");
}

/* git has chosen the files and printed any summary, so the driver keeps its own options for those.
 * In all else the caller outranks it. */
static void adopt(struct diff_options *own, const struct diff_options *callers)
{
    struct diff_options before = *own;
    own->comparison = callers->comparison;
    own->comparison.has_chosen_context = before.comparison.has_chosen_context;
    own->display = callers->display;
    own->printout = callers->printout;
    own->printout.outputs = before.printout.outputs;
    own->printout.quiet = before.printout.quiet;
    own->printout.nul_terminated = before.printout.nul_terminated;
    if (!own->comparison.ignore)
        own->comparison.ignore = before.comparison.ignore;
    if (!own->printout.file)
        own->printout.file = before.printout.file;
    if (own->printout.word_diff == WORDS_OFF) {
        own->printout.word_diff = before.printout.word_diff;
    } else {
        own->printout.format = configured_printout().format;
        own->display.side_by_side = NEVER;
    }
}

/* Like git, takes two paths for --no-index if either is outside the repository. */
static bool names_outside_path(struct operands operands)
{
    for (uint32_t at = 0; operands.all.count == 2 && at < operands.all.count; at++)
        if (!tree_path(join_path(users_folder(), operands.all.items[at])))
            return true;
    return false;
}

struct diff_caller obey_caller(struct diff_options *options)
{
    struct caller git;
    if (!environment("GIT_DIFF_PATH_TOTAL") || !find_caller(&git))
        return (struct diff_caller){0};
    struct diff_caller caller = {.command = git.command};
    struct command_line line = (is_diff(&caller) ? split_abbreviated_line
                                                 : split_command_line)(&any_git_command, git.words);

    /* These start empty, to show whether the caller sets them. */
    struct callers_options read = {.diff = *options};
    read.diff.pairing = configured_pairing();
    read.diff.comparison.ignore = 0;
    read.diff.printout.word_diff = WORDS_OFF;
    read.diff.printout.file = NULL;
    /* Plumbing converts no text unless it is told to. */
    read.diff.comparison.uses_textconv &= !after_prefix(git.command, "diff-");
    for (uint32_t at = 0; at < line.count; at++)
        read_option(&caller, &read, &line.items[at]);

    const char *relative = read.diff.pairing.relative;
    caller.operands = line.operands;
    caller.cached = read.selection.cached;
    caller.no_index = is_diff(&caller) && (read.selection.no_index || !repository.git_dir ||
                                           names_outside_path(line.operands));
    caller.reverses = read.diff.pairing.reverses;
    relative = caller.no_index ? "" : relative;
    caller.relative = !relative ? "" : *relative ? relative : users_folder();
    caller.wants_exit_code = read.diff.printout.exit_code || read.diff.printout.quiet ||
                             read.diff.comparison.ignore || caller.shaping.count > 0 ||
                             caller.no_index;
    if (read.diff.printout.file)
        follow_output(&caller, &read.diff.printout, git);
    adopt(options, &read.diff);
    return caller;
}

const char *mnemonics_of(const struct diff_caller *caller)
{
    if (!is_diff(caller))
        return "ab";
    if (caller->no_index)
        return "12";
    if (caller->cached)
        return "ci";
    struct revisions revisions = {0};
    struct strings words = caller->operands.before_dashes;
    for (uint32_t at = 0; at < words.count; at++) {
        bool is_path =
            !caller->operands.has_dashes && path_exists(join_path(users_folder(), words.items[at]));
        if (is_path || !add_revisions(&revisions, words.items[at]))
            break;
    }
    if (revisions.count == 1)
        return revisions.items[0].type == OBJECT_BLOB ? "ow" : "cw";
    return revisions.count == 0 ? "iw" : "ab";
}
