/* Which of git's settings each kind of setup writes. setup_plan.c decides about each one, and
 * setup_config.c changes the file. */
#include "commands/commands.h"

#include "commands/setup_hooks.h"
#include "commands/setup_plan.h"
#include "output/background.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/paths.h"
#include "system/stdout.h"
#include "view/paint.h"

struct request {
    bool is_global, for_pager, for_merges, for_hooks, undoes, forces, is_dry_run;
};

static const struct option_rule setup_rules[] = {
    /* clang-format off */
    {"global", 0, NULL, "for all of your repositories, not only this one", SETS(struct request, is_global), .to = true},
    {"pager", 0, NULL, "highlight as git's pager, with no diff driver", SETS(struct request, for_pager), .to = true},
    {"merge", 0, NULL, "set up the merge driver and the mergetool instead", SETS(struct request, for_merges), .to = true},
    {"hooks", 0, NULL, "install the pre-commit and pre-push hooks instead", SETS(struct request, for_hooks), .to = true},
    {"undo", 0, NULL, "put back what was there before", SETS(struct request, undoes), .to = true},
    {"force", 0, NULL, "replace another tool's settings", SETS(struct request, forces), .to = true},
    {"dry-run", 0, NULL, "only print what would change", SETS(struct request, is_dry_run), .to = true},
    {0},
    /* clang-format on */
};

/* Every key that some version has written, for --undo. */
static const char *const keys_of_diffs[] = {
    "diff.external", "diff.trustExitCode", "pager.log",   "pager.show", "pager.diff",
    "pager.reflog",  "pager.range-diff",   "pager.stash", "core.pager", "interactive.diffFilter",
    BACKGROUND_KEY,  "seqdiff.pager",      NULL};
static const char *const keys_of_merges[] = {"merge.seqdiff.name",
                                             "merge.seqdiff.driver",
                                             "merge.seqdiff.recursive",
                                             "merge.default",
                                             "mergetool.seqdiff.cmd",
                                             "mergetool.seqdiff.trustExitCode",
                                             "merge.tool",
                                             NULL};

/* The bare name survives an upgrade that moves the program, so it is used if the PATH has it. */
static const char *program_word(void)
{
    if (find_program("seqdiff-git"))
        return "seqdiff-git";
    struct sd_buffer word = {0};
    put_shell_word(&word, own_program());
    return keep_text(FOREVER, &word);
}

static const char *own_command(const char *arguments)
{
    return format_text(FOREVER, "%s %s", program_word(), arguments);
}

static void set(struct plan *plan, const char *key, const char *value, enum manner manner)
{
    plan_to_set(plan, (struct wish){.key = key, .value = value, .manner = manner});
}

static void remark_on_variable(struct plan *plan, const char *name, const char *effect)
{
    const char *value = environment(name);
    if (value && holder_of(name, value) != HOLDER_US)
        PUSH(FOREVER, plan->remarks,
             format_text(FOREVER, "%s=%s in your environment %s", name, value, effect));
}

/* What both ways to highlight need. */
static void plan_for_diffs(struct plan *plan)
{
    set(plan, "interactive.diffFilter", own_command("filter"), NEEDS_FORCE);
    plan_to_clear(plan, "pager.stash", own_command("filter"));
    /* Under git's pager and in `git add -p`, the terminal cannot be asked. */
    enum sd_background background = ask_background();
    if (background != SD_BACKGROUND_UNKNOWN)
        set(plan, BACKGROUND_KEY, background == SD_BACKGROUND_DARK ? "dark" : "light", YIELDS);
    remark_on_variable(plan, "GIT_EXTERNAL_DIFF", "outranks these settings");
    remark_on_variable(plan, "GIT_PAGER", "outranks git's settings for pagers");
    if (holder_of("PAGER", environment("PAGER")) == HOLDER_DELTA)
        remark_on_variable(plan, "PAGER", "will colour our output again");
}

static void plan_driver(struct plan *plan)
{
    const char *filter = own_command("filter");
    set(plan, "diff.external", program_word(), NEEDS_FORCE);
    /* Lets the driver tell `git diff -w --exit-code` that only white space differs. Another
     * driver that outranks ours would be trusted too, and most exit with 0 for any diff. */
    const struct found_setting *above =
        winning_setting(&plan->file, "diff.external", FROM(SOURCE_ABOVE));
    if (!above || holder_of("diff.external", above->value) == HOLDER_US)
        set(plan, "diff.trustExitCode", "true", YIELDS);
    set(plan, "pager.log", filter, NEEDS_FORCE);
    set(plan, "pager.show", filter, NEEDS_FORCE);
    set(plan, "pager.reflog", filter, YIELDS);
    set(plan, "pager.range-diff", filter, YIELDS);
    /* This is the pager of `git stash show`. pager.stash would also page `git stash -p`. */
    set(plan, "pager.diff", filter, YIELDS);
    /* The filter starts this pager, and a highlighter there would paint over our colours. */
    plan_to_clear(plan, "core.pager", "less");
    plan_to_restore(plan, "seqdiff.pager");
    plan_for_diffs(plan);
    sd_put_string(&plan->report, "git starts the driver once for each file: for huge diffs, run "
                                 "seqdiff-git itself, or use 'setup --pager'.\n");
}

/* The pager that shows the user's output today: core.pager itself, or the one that delta starts. */
static const char *pager_of_user(const struct plan *plan)
{
    const struct found_setting *found = winning_setting(&plan->file, "core.pager", FROM_OUR_SCOPE);
    if (found && holder_of("core.pager", found->value) == HOLDER_DELTA)
        found = winning_setting(&plan->file, "delta.pager", FROM_OUR_SCOPE);
    if (!found || holder_of("core.pager", found->value) != HOLDER_USER)
        return NULL;
    return found->value[0] ? found->value : "cat";
}

static void plan_pager(struct plan *plan)
{
    static const char *const own_pagers[] = {"pager.log", "pager.show", "pager.diff",
                                             "pager.reflog", "pager.range-diff"};
    const char *behind = pager_of_user(plan);
    set(plan, "core.pager", own_command("filter"), REPLACES);
    if (behind)
        set(plan, "seqdiff.pager", behind, YIELDS);
    plan_to_clear(plan, "diff.external", NULL);
    plan_to_restore(plan, "diff.trustExitCode");
    for (size_t at = 0; at < SD_COUNT(own_pagers); at++) {
        const char *key = own_pagers[at];
        const struct found_setting *found = winning_setting(&plan->file, key, FROM_OUR_SCOPE);
        if (found && holder_of(key, found->value) == HOLDER_USER)
            set(plan, key, own_command("filter"), YIELDS);
        else
            plan_to_clear(plan, key, own_command("filter"));
    }
    plan_for_diffs(plan);
}

/* git expands every % in a driver's command. */
static const char *with_percent_doubled(const char *text)
{
    struct sd_buffer out = {0};
    for (; *text; text++)
        sd_put_repeated(&out, *text, *text == '%' ? 2 : 1);
    return keep_text(FOREVER, &out);
}

/* The settings that are ours by their names. They take effect through merge.default, an attribute
 * or `git mergetool -t seqdiff`. */
static void plan_merge_commands(struct plan *plan)
{
    static const char driver[] = "merge-driver %O %A %B %L %P %S %X %Y";
    /* If the shell cannot start the program (126 or 127), git would report a conflict in a file
     * that has only our side and no markers. So git's own merge runs then. Its 255 for a binary
     * file must become 1, or git would abandon the whole merge. */
    static const char fallback[] =
        "; code=$?; case $code in 126|127) "
        "git merge-file -L ours -L base -L theirs --marker-size=%L %A %O %B || exit 1;; "
        "*) exit $code;; esac";
    set(plan, "merge.seqdiff.name", "merge by words", YIELDS);
    plan_to_set(plan, (struct wish){.key = "merge.seqdiff.driver",
                                    .value = format_text(FOREVER, "%s %s%s",
                                                         with_percent_doubled(program_word()),
                                                         driver, fallback),
                                    .manner = REPLACES,
                                    .outdated = own_command(driver)});
    /* git merges the ancestors of a criss-cross merge itself. */
    set(plan, "merge.seqdiff.recursive", "text", YIELDS);
    set(plan, "mergetool.seqdiff.cmd",
        own_command("resolve --mergetool \"$BASE\" \"$LOCAL\" \"$REMOTE\" \"$MERGED\""), REPLACES);
    set(plan, "mergetool.seqdiff.trustExitCode", "true", REPLACES);
    /* Version 0.1 set this, and so took over git difftool and git mergetool. */
    plan_to_restore(plan, "merge.tool");
}

/* Merge settings from version 0.1 can lose work, so any setup brings them up to date. */
static bool has_outdated_merge_settings(const struct plan *plan)
{
    return own_value(&plan->file, NOTES_SECTION "merge.seqdiff.driver.value") &&
           own_value(&plan->file, "merge.seqdiff.driver") &&
           !own_value(&plan->file, "merge.seqdiff.recursive");
}

static bool plan_undo(struct plan *plan, const char *const *keys)
{
    bool found_any = false;
    for (; *keys; keys++)
        found_any |= plan_to_restore(plan, *keys);
    return found_any;
}

static void say_nothing_to_undo(const struct request *request, struct plan *plan)
{
    bool has_other_notes = false;
    for (uint32_t at = 0; at < plan->file.found.count; at++) {
        const struct found_setting *found = &plan->file.found.items[at];
        has_other_notes |= found->source == (request->is_global ? SOURCE_ABOVE : SOURCE_BELOW) &&
                           after_prefix(found->key, NOTES_SECTION);
    }
    sd_put_string(&plan->report, "nothing to undo in ");
    sd_put_visible(&plan->report, sd_string(plan->file.path));
    if (has_other_notes)
        sd_put_format(&plan->report, "; try it %s --global",
                      request->is_global ? "without" : "with");
    sd_put_char(&plan->report, '\n');
}

static void undo(const struct request *request, struct plan *plan, const struct hook_setup *hooks)
{
    bool is_all = !request->for_pager && !request->for_merges && !request->for_hooks;
    bool found_any = (is_all || request->for_pager) && plan_undo(plan, keys_of_diffs);
    found_any |= (is_all || request->for_merges) && plan_undo(plan, keys_of_merges);
    if (!request->is_dry_run)
        draft_edits(&plan->file);
    found_any |= (is_all || request->for_hooks) && remove_hooks(hooks);
    if (!found_any)
        say_nothing_to_undo(request, plan);
}

/* False if something is in the way. */
static bool install(const struct request *request, struct plan *plan,
                    const struct hook_setup *hooks)
{
    if (request->for_merges || has_outdated_merge_settings(plan))
        plan_merge_commands(plan);
    if (request->for_merges)
        set(plan, "merge.default", "seqdiff", NEEDS_FORCE);
    if (request->for_pager)
        plan_pager(plan);
    else if (!request->for_merges && !request->for_hooks)
        plan_driver(plan);

    for (uint32_t at = 0; at < plan->refusals.count; at++)
        warn("%s", plan->refusals.items[at]);
    if ((request->for_hooks && !can_install_hooks(hooks)) || plan->refusals.count > 0) {
        warn("nothing was changed%s",
             plan->has_met_delta ? "; 'setup --pager' takes the place of delta" : "");
        return false;
    }
    if (!request->is_dry_run)
        draft_edits(&plan->file);
    if (request->for_hooks)
        install_hooks(hooks);
    return true;
}

static int run_setup(struct strings words)
{
    find_repository();
    struct request request = {0};
    if (parse_options(&request, &setup_command, words).all.count > 0)
        die_usage("setup takes only options");
    if (!request.is_global)
        require_repository();
    require_git("setup");
    struct plan plan = {.file = open_config_file(request.is_global),
                        .forces = request.forces,
                        .replaces_delta = request.for_pager,
                        .is_dry_run = request.is_dry_run};
    const struct hook_setup hooks = {program_word(), request.is_global, request.is_dry_run};
    if (request.undoes) {
        undo(&request, &plan, &hooks);
    } else if (!install(&request, &plan, &hooks)) {
        sd_buffer_free(&plan.report);
        return 1;
    }
    if (!request.is_dry_run)
        commit_edits(&plan.file);
    output_buffer(&plan.report);
    flush_output();
    for (uint32_t at = 0; at < plan.remarks.count; at++)
        warn("%s", plan.remarks.items[at]);
    return 0;
}

const struct command setup_command = {
    .name = "setup",
    .summary = "Write the git configuration, or take it out again.",
    .usage = "setup [<options>]",
    .options = (const struct option_group[]){{setup_rules, 0}, {0}},
    .run = run_setup};
