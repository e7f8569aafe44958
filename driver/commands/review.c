/* The summary and the checks, for any change that `diff` can show. */
#include "commands/commands.h"

#include "changes/selection.h"
#include "commands/check_runner.h"
#include "repo/repository.h"

struct given {
    struct review_options review;
    struct selection_options selection;
};

static int run_review(struct strings words)
{
    find_repository();
    struct given given = {.review = configured_review()};
    struct operands operands = parse_options(&given, &review_command, words);
    struct selection selection =
        parse_selection(&given.selection, &given.review.diff.pairing, operands);
    if (selection.pairing.times_asked_for_copies > 1)
        die_usage("a review cannot take -C -C, which means --find-copies-harder");
    struct pairs pairs = select_pairs(&selection, NULL);
    struct review_run run;
    begin_review(&run, &given.review, false, true);
    review_change(&run, &pairs, 1, NULL);
    return end_review(&run);
}

const struct command review_command = {
    .name = "review",
    .summary = "Sum up what really changed, and check what the change brings in.",
    .usage = "review [<options>] [<commit> [<commit>]] [--] [<path>...]\n"
             "review [<options>] --cached [<commit>] [--] [<path>...]\n"
             "review [<options>] --no-index <path> <path>",
    .options = (const struct option_group[]){{review_rules, offsetof(struct given, review)},
                                             {selection_rules, offsetof(struct given, selection)},
                                             COMPARING_GROUPS(offsetof(struct given, review.diff)),
                                             DISPLAY_GROUP(offsetof(struct given, review.diff)),
                                             {0}},
    .run = run_review};
