/* The summary and the checks, for any change that `diff` can show. */
#include "commands/commands.h"

#include "changes/selection.h"
#include "commands/check_runner.h"
#include "repo/repository.h"

struct given {
    struct review_options review;
    struct selection_options selection;
    bool of_commits;
};

static const struct option_rule own_rules[] = {
    /* clang-format off */
    {"commits", 0, NULL, "check each commit of a range, as a push would", SETS(struct given, of_commits), .to = true},
    {0},
    /* clang-format on */
};

static struct history history_named(struct operands operands)
{
    struct history history = {0};
    struct revisions revisions = {0};
    if (operands.before_dashes.count == 0 || operands.after_dashes.count > 0)
        die_usage("--commits takes a range, such as origin/main..HEAD, and no paths");
    require_repository();
    for (uint32_t at = 0; at < operands.before_dashes.count; at++)
        if (!add_revisions(&revisions, operands.before_dashes.items[at]))
            die("bad revision '%s'", operands.before_dashes.items[at]);
    for (uint32_t at = 0; at < revisions.count; at++) {
        const struct revision *revision = &revisions.items[at];
        struct object_ids *list = revision->is_excluded ? &history.excluded : &history.tips;
        if (revision->type != OBJECT_COMMIT)
            die("'%s' is a %s, not a commit", revision->name, object_type_name(revision->type));
        PUSH(FOREVER, *list, revision->id);
    }
    return history;
}

static int review_commits(const struct given *given, struct operands operands)
{
    const struct selection_options *asked = &given->selection;
    if (asked->cached || asked->uses_merge_base || asked->no_index || asked->stage)
        die_usage("--commits cannot be given with another choice of what to compare");
    struct history history = history_named(operands);
    struct commit_list commits = list_history(&history);
    struct review_run run;
    begin_review(&run, &given->review, true, true);
    run.report.detail = SD_DETAIL_FINDINGS;
    for (uint32_t at = commits.count; at-- > 0;)
        review_commit(&run, &commits.items[at],
                      has_configured_attribute_tree() ? 0 : ATTRIBUTES_FROM_COMMITS);
    return end_review(&run);
}

static int run_review(struct strings words)
{
    find_repository();
    struct given given = {.review = configured_review()};
    struct operands operands = parse_options(&given, &review_command, words);
    if (given.of_commits)
        return review_commits(&given, operands);
    struct selection selection =
        parse_selection(&given.selection, &given.review.diff.pairing, operands);
    if (selection.pairing.times_asked_for_copies > 1)
        die_usage("a review cannot take -C -C, which means --find-copies-harder");
    struct pairs pairs = select_pairs(&selection, NULL);
    struct review_run run;
    begin_review(&run, &given.review, false, true);
    review_pairs(&run, &pairs);
    return end_review(&run);
}

const struct command review_command = {
    .name = "review",
    .summary = "Sum up what really changed, and check what the change brings in.",
    .usage = "review [<options>] [<commit> [<commit>]] [--] [<path>...]\n"
             "review [<options>] --cached [<commit>] [--] [<path>...]\n"
             "review [<options>] --commits <range>...\n"
             "review [<options>] --no-index <path> <path>",
    .options = (const struct option_group[]){{review_rules, offsetof(struct given, review)},
                                             {own_rules, 0},
                                             {selection_rules, offsetof(struct given, selection)},
                                             COMPARING_GROUPS(offsetof(struct given, review.diff)),
                                             DISPLAY_GROUP(offsetof(struct given, review.diff)),
                                             {0}},
    .run = run_review};
