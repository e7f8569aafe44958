/* The summary and the checks, for any change that `diff` can show. */
#include "commands/commands.h"

#include "changes/selection.h"
#include "commands/check_runner.h"
#include "output/display.h"
#include "output/options.h"
#include "repo/repository.h"

static int run_review(struct strings words)
{
    find_repository();
    load_review_config();
    struct selection selection = parse_selection(parse_options(&review_command, words));
    struct pairs pairs = select_pairs(&selection, NULL);
    struct sd_report report = begin_review(false, true);
    review_change(&report, &pairs, 1, NULL);
    return end_review(&report);
}

const struct command review_command = {
    .name = "review",
    .summary = "Sum up what really changed, and check what the change brings in.",
    .usage = "review [<options>] [<commit> [<commit>]] [--] [<path>...]\n"
             "review [<options>] --cached [<commit>] [--] [<path>...]\n"
             "review [<options>] --no-index <path> <path>",
    .options = (const struct option_rule *const[]){review_rules, selection_rules, comparison_rules,
                                                   display_rules, NULL},
    .run = run_review};
