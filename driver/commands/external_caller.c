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
    const char *most_commits;
};

static const struct option_rule log_rules[] = {
    {"max-count", 'n', "<n>", NULL, SETS(struct callers_options, most_commits)},
    {NULL, '#', "<n>", NULL, SETS(struct callers_options, most_commits)},
    {0}};

/* Every git command that diffs has these, whatever else it has. */
static const struct command any_git_command = {
    .name = "diff",
    .options = (const struct option_group[]){
        {selection_rules, offsetof(struct callers_options, selection)},
        DIFF_GROUPS(offsetof(struct callers_options, diff)),
        GITS_GROUPS,
        {log_rules, 0},
        {0}}};

static bool is_diff(const struct diff_caller *caller)
{
    return caller->command && same_text(caller->command, "diff");
}

static bool has_no_commits(const struct diff_caller *caller)
{
    return after_prefix(caller->command, "diff") || same_text(caller->command, "stash");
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

/* git parses HEAD^! and HEAD^- by writing a NUL over the caret, so we read each as two words. */
static bool is_followed_by(struct strings words, uint32_t at, const char *sign)
{
    return at + 1 < words.count && same_text(words.items[at + 1], sign);
}

static struct revisions revisions_of(const struct diff_caller *caller)
{
    struct revisions revisions = {0};
    struct strings words = caller->operands.before_dashes;
    for (uint32_t at = 0; at < words.count; at++) {
        bool is_path =
            !caller->operands.has_dashes && path_exists(join_path(users_folder(), words.items[at]));
        const char *word = words.items[at];
        if (is_followed_by(words, at, "!") || is_followed_by(words, at, "-"))
            word = format_text(FOREVER, "%s^%s", word, words.items[++at]);
        if (is_path || !add_revisions(&revisions, word))
            break;
    }
    return revisions;
}

static bool shows_one_commit(const struct diff_caller *caller, const char *most_commits)
{
    if (most_commits)
        return same_text(most_commits, "1");
    struct revisions revisions = revisions_of(caller);
    bool leaves_out_parents = is_followed_by(caller->operands.before_dashes, 0, "!");
    uint32_t named = 0;
    for (uint32_t at = 0; at < revisions.count; at++)
        named += !(leaves_out_parents && revisions.items[at].is_excluded);
    return named <= 1 && (leaves_out_parents || same_text(caller->command, "show"));
}

/* git opened the file from where the user stands. If that is outside the work tree, git has moved
 * since and left no GIT_PREFIX, so only its open files tell. */
static const char *find_output(const char *name, const struct caller *git)
{
    if (name[0] == '/' || *users_folder())
        return join_path(users_folder(), name);
    const char *opened = file_opened_by(git, base_name(name));
    if (!opened && environment("GIT_WORK_TREE"))
        die("cannot tell where '%s' is; give --output an absolute path", name);
    return opened ? opened : name;
}

/* From 2.52, git connects us to the file of --output. Before, we add to its end, where git would
 * write the next commit's header over our patch. */
static void follow_output(const struct diff_caller *caller, struct callers_options *read,
                          const struct caller *git)
{
    const char *file = read->diff.printout.file = find_output(read->diff.printout.file, git);
    if (!has_no_commits(caller) && !shows_one_commit(caller, read->most_commits) &&
        !is_our_output(user_path(file)))
        die("this git cannot send a driver's patches of several commits to --output; redirect it "
            "with > instead, or leave out --ext-diff");
}

/* git has chosen the files and printed any summary, so the driver keeps its own options for those.
 * In all else the caller outranks it. */
static void adopt(struct diff_options *own, const struct diff_options *callers,
                  const struct diff_caller *caller)
{
    struct diff_options before = *own;
    own->comparison = callers->comparison;
    own->comparison.has_chosen_context = before.comparison.has_chosen_context;
    own->display = callers->display;
    own->printout = callers->printout;
    own->printout.outputs = before.printout.outputs;
    /* To the commands that print commits, --quiet means other things. */
    own->printout.quiet =
        before.printout.quiet || (callers->printout.quiet && has_no_commits(caller));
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
    caller.asks_for_exit_code =
        read.diff.printout.exit_code || (read.diff.printout.quiet && has_no_commits(&caller));
    caller.ignores_changes = read.diff.comparison.ignore != 0;
    for (uint32_t at = 0; at < caller.shaping.count; at++)
        caller.ignores_changes |=
            after_prefix(caller.shaping.items[at], "--ignore-matching") != NULL;
    if (read.diff.printout.file)
        follow_output(&caller, &read, &git);
    adopt(options, &read.diff, &caller);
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
    struct revisions revisions = revisions_of(caller);
    if (revisions.count == 1)
        return revisions.items[0].type == OBJECT_BLOB ? "ow" : "cw";
    return revisions.count == 0 ? "iw" : "ab";
}
