/* The review as a git hook: of what is staged, or of each commit that a push brings. */
#include "commands/commands.h"

#include "commands/check_runner.h"
#include "commands/hook_advice.h"
#include "commands/hook_input.h"
#include "repo/config.h"
#include "repo/repository.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/stdout.h"

/* The output goes to the terminal of whoever commits or pushes, so it is kept short. */
enum {
    DEFAULT_MOST_FINDINGS = 20, /* of three or five lines each */
    MOST_COMMITS_SHOWN = 50     /* by post-receive */
};

/* The trees that the next commit will have as parents. Before the first, one empty tree. */
static struct object_ids trees_of_parents(void)
{
    struct object_ids trees = {0};
    struct object_id id;
    PUSH(FOREVER, trees, resolve_name(&id, "HEAD") ? tree_of(&id) : (struct object_id){{0}});
    struct sd_buffer heads = {0};
    read_file_if_present(&heads, join_path(repository.git_dir, "MERGE_HEAD"));
    for (seqdiff_bytes rest = contents(&heads); skip_id(&id, &rest); skip_prefix(&rest, "\n"))
        PUSH(FOREVER, trees, tree_of(&id));
    sd_buffer_free(&heads);
    return trees;
}

/* `review` may follow the reader's taste in diffs where that hides nothing. A hook must give
 * everyone the same answer. */
static struct review_options configured_hook(void)
{
    struct review_options options = configured_review();
    options.diff.pairing.order_file = NULL;
    options.diff.pairing.submodules = IGNORE_NOTHING;
    options.diff.comparison.algorithm = SEQDIFF_MYERS;
    options.diff.comparison.has_chosen_algorithm = true;
    options.diff.comparison.places_for_reading = true;
    options.diff.display.grain = SD_GRAIN_CHAR;
    return options;
}

static unsigned rules_of(enum hook hook)
{
    if (hook == PRE_PUSH)
        return has_configured_attribute_tree() ? 0 : ATTRIBUTES_FROM_COMMITS;
    return hook == PRE_RECEIVE ? MAY_LACK_PARENTS : 0;
}

/* The hooks that can refuse. */
static int judge(const struct review_options *options, enum hook hook,
                 const struct commit_list *commits)
{
    struct digest digest = {
        .most_findings = (uint32_t)config_count("seqdiff.maxFindings", DEFAULT_MOST_FINDINGS)};
    struct review_run run;
    begin_review(&run, options, hook != PRE_COMMIT, false);
    if (run.report.view == &sd_review_text_view)
        run.digest = &digest;
    if (hook == PRE_COMMIT) {
        struct object_ids trees = trees_of_parents();
        review_index(&run, &trees);
    }
    /* A digest has room for few, and the newest commits are those that can still be amended. */
    for (uint32_t at = 0; at < commits->count; at++)
        review_commit(&run, &commits->items[run.digest ? at : commits->count - 1 - at],
                      rules_of(hook));
    uint64_t left_out = run.digest ? print_digest(&digest, &run.report) : 0;
    int code = end_review(&run);
    flush_output();
    if (left_out > 0)
        tell_how_to_see_all(&run, hook, commits, left_out);
    if (code != 0)
        explain_refusal(&run, hook);
    return code;
}

static void show_received(const struct review_options *options, const struct commit_list *commits)
{
    uint32_t count = commits->count;
    struct review_run run;
    begin_review(&run, options, true, false);
    run.report.detail = SD_DETAIL_WORD_DIFF;
    if (run.report.view == &sd_review_text_view && count > MOST_COMMITS_SHOWN) {
        output_format("The last %d of %u commits:\n\n", MOST_COMMITS_SHOWN, count);
        count = MOST_COMMITS_SHOWN;
    }
    while (count > 0)
        review_commit(&run, &commits->items[--count], rules_of(POST_RECEIVE));
    end_review(&run);
}

static int run_hook(struct strings words)
{
    static const struct choice hooks[] = {{"pre-commit", PRE_COMMIT},
                                          {"pre-push", PRE_PUSH},
                                          {"pre-receive", PRE_RECEIVE},
                                          {"post-receive", POST_RECEIVE},
                                          {NULL, 0}};
    find_repository();
    struct review_options options = configured_hook();
    struct strings operands = parse_options(&options, &hook_command, words).all;
    int hook;
    if (operands.count == 0 || !find_choice(&hook, hooks, operands.items[0]))
        die_usage("name the hook: %s", choice_names(hooks));
    if (operands.count > (hook == PRE_PUSH ? 3 : 1))
        die_usage("too many arguments for %s", operands.items[0]);
    require_repository();
    /* Every tree on a server was pushed by someone, so none may give attributes. */
    if (hook == PRE_RECEIVE || hook == POST_RECEIVE)
        read_attributes_from(&(struct object_id){{0}});
    struct commit_list commits = {0};
    if (hook != PRE_COMMIT)
        commits = read_pushed_commits((enum hook)hook);
    if (hook != POST_RECEIVE)
        return judge(&options, (enum hook)hook, &commits);
    show_received(&options, &commits);
    return 0;
}

const struct command hook_command = {
    .name = "hook",
    .summary = "Run the review as a git hook.",
    .usage = "hook [<options>] (pre-commit | pre-receive | post-receive)\n"
             "hook [<options>] pre-push [<remote> [<url>]]",
    .options = (const struct option_group[]){{review_rules, 0},
                                             DISPLAY_GROUP(offsetof(struct review_options, diff)),
                                             {0}},
    .run = run_hook};
