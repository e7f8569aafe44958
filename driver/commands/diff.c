/* What `git diff` does with the same words. */
#include "commands/commands.h"

#include "changes/selection.h"
#include "commands/gits_options.h"
#include "commands/hand_over.h"
#include "output/print.h"
#include "output/relay.h"
#include "output/report.h"
#include "output/settings.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/paths.h"

struct given {
    struct selection_options selection;
    struct diff_options diff;
};

/* The combined diff of a stopped merge is git's own, with our highlights. */
static void print_conflicts(struct strings paths, const struct diff_settings *settings)
{
    struct strings words = {0};
    PUSH(FOREVER, words, "--literal-pathspecs");
    PUSH(FOREVER, words, "diff-files");
    PUSH(FOREVER, words, "--cc");
    add_patch_words(&words, settings, settings->pairing.reverses);
    PUSH(FOREVER, words, "--");
    for (uint32_t at = 0; at < paths.count; at++)
        PUSH(FOREVER, words, paths.items[at]);
    PUSH(FOREVER, words, NULL);
    if (relay_git(git_command(words.items), settings) != 0)
        die("git could not show the conflicts");
}

/* git's code for a missing file is 1, though that also means "they differ". */
static void mind_missing_files(const struct selection *selection)
{
    for (int side = SD_OLD; selection->kind == PATHS && side <= SD_NEW; side++)
        if (!same_text(selection->paths[side], "-") &&
            !path_exists(user_path(selection->paths[side])))
            set_failure_code(1);
}

static int print_selection(const struct selection *selection, const struct call *call,
                           const struct diff_settings *settings)
{
    struct strings conflicts = {0};
    bool is_unified = settings->printout.outputs == OUTPUT_PATCH &&
                      sd_views[settings->printout.format] == &sd_unified_view;
    struct pairs pairs = select_pairs(selection, is_unified && git_program() ? &conflicts : NULL);
    if (sd_is_report(settings->view)) {
        struct sd_report report = begin_report(settings, false);
        unsigned outcome = report_pairs(&report, &pairs, NULL, settings);
        end_report(&report);
        return exit_code_for(outcome, settings);
    }
    if (settings->printout.outputs != OUTPUT_NOTHING)
        open_pager(&settings->display);
    if ((settings->printout.outputs & OUTPUT_PATCH) && wants_submodule_logs() &&
        has_submodule(&pairs) && !obstacle_to_git(settings))
        return hand_over(call, settings, NULL);
    if (conflicts.count > 0)
        print_conflicts(conflicts, settings);
    return exit_code_for(print_pairs(NULL, &pairs, settings), settings);
}

static int leave_to_git(const struct call *call, const struct diff_options *options)
{
    bool pages = !options->printout.exit_code && !options->printout.quiet;
    const struct diff_settings settings =
        make_diff_settings(*options, (struct occasion){.git_command = pages ? "diff" : NULL});
    open_pager(&settings.display);
    return hand_over(call, &settings, NULL);
}

static int run_diff(struct strings words)
{
    find_repository();
    struct given given = {.diff = configured_diff_options()};
    struct call call = parse_call(&given, &diff_command, words, &given.diff);
    if (call.lack)
        return leave_to_git(&call, &given.diff);
    const struct selection selection =
        parse_selection(&given.selection, &given.diff.pairing, call.line.operands);
    bool is_of_paths = selection.kind == PATHS;
    /* As in git, a pager must not hide the exit code that a script asked for. */
    struct occasion occasion = {
        .mnemonics = selection.mnemonics,
        .git_command = is_of_paths || !given.diff.printout.exit_code ? "diff" : NULL,
        .is_of_two_files = is_of_paths && !is_folder(user_path(selection.paths[SD_OLD])) &&
                           !is_folder(user_path(selection.paths[SD_NEW]))};
    given.diff.printout.exit_code |= is_of_paths;
    given.diff.display.paths_folder = is_of_paths ? user_path(".") : given.diff.pairing.relative;
    const struct diff_settings settings = make_diff_settings(given.diff, occasion);
    if ((selection.refusal || wants_gits_words(&settings)) && !obstacle_to_git(&settings)) {
        open_pager(&settings.display);
        return hand_over(&call, &settings, NULL);
    }
    mind_missing_files(&selection);
    return print_selection(&selection, &call, &settings);
}

const struct command diff_command = {
    .name = "diff",
    .summary = "Show changes as git diff does, with the changed parts highlighted.",
    .usage = "[diff] [<options>] [<commit> [<commit>]] [--] [<path>...]\n"
             "[diff] [<options>] --cached [<commit>] [--] [<path>...]\n"
             "[diff] [<options>] --no-index <path> <path>",
    .options = (const struct option_group[]){{selection_rules, offsetof(struct given, selection)},
                                             DIFF_GROUPS(offsetof(struct given, diff)),
                                             GITS_GROUPS,
                                             {0}},
    .run = run_diff};
