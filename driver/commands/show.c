/* Commits, each with its patch against its first parent. */
#include "commands/commands.h"

#include "changes/selection.h"
#include "commands/gits_options.h"
#include "commands/hand_over.h"
#include "output/commit_header.h"
#include "output/ordered.h"
#include "output/print.h"
#include "output/report.h"
#include "output/settings.h"
#include "repo/commit_details.h"
#include "repo/config.h"
#include "repo/path_history.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/paths.h"
#include "system/pool.h"
#include "system/stdout.h"

#include <stdatomic.h>

enum {
    NO_LIMIT = -1,
    /* Batches grow, so that the first screen comes at once and the rest keeps all cores busy. */
    FIRST_BATCH = 16,
    LARGEST_BATCH = 1024,
    /* With fewer commits than this, the cores share the files of each commit instead. */
    SMALLEST_SHARED_BATCH = 8,
};

struct given {
    bool skips_merges, oldest_first;
    int most_commits;
    struct diff_options diff;
};

static const struct option_rule show_rules[] = {
    /* clang-format off */
    {"max-count", 'n', "<n>", "show at most <n> commits, going back from those named", SETS(struct given, most_commits)},
    {NULL, '#', "<n>", "the same", SETS(struct given, most_commits)},
    {"no-merges", 0, NULL, "leave out merge commits", SETS(struct given, skips_merges), .to = true},
    {"reverse", 0, NULL, "show the oldest first", SETS(struct given, oldest_first), .to = true},
    {0},
    /* clang-format on */
};

struct listing {
    const struct given *given;
    const struct diff_settings *settings;
    struct pathspec pathspec;
    bool is_walked_by_git; /* which has applied the pathspec to the commits */
    struct wanted_details wanted;
    struct object_ids batch;
    const struct commit_details *details; /* of the batch, or NULL */
    uint32_t batch_size;
    uint64_t chosen, printed;
    atomic_uint outcome;
    struct sd_report *report; /* NULL for patches */
};

static unsigned print_with_header(struct sd_buffer *out, const struct pairs *pairs,
                                  struct commit commit, const struct listing *listing, size_t index)
{
    const struct diff_settings *settings = listing->settings;
    struct commit_details details =
        listing->details ? listing->details[index] : (struct commit_details){0};
    if (listing->wanted.mailmap) {
        commit.author.name = details.author;
        commit.author.email = details.email;
    }
    struct sd_buffer header = {0};
    if (listing->printed + index > 0)
        sd_put_char(&header, settings->printout.nul_terminated ? '\0' : '\n');
    put_decorated_commit(&header, &commit,
                         &(struct commit_extras){details.decoration, details.notes}, settings);
    bool has_stat_and_patch =
        (settings->printout.outputs & OUTPUT_STAT) && (settings->printout.outputs & OUTPUT_PATCH);
    if (pairs->count > 0 && settings->printout.outputs != OUTPUT_NOTHING)
        sd_put_string(&header, has_stat_and_patch ? "---\n" : "\n");
    emit(out, contents(&header));
    sd_buffer_free(&header);
    return print_pairs(out, pairs, settings);
}

static void print_commit(struct sd_buffer *out, size_t index, void *context)
{
    struct listing *listing = context;
    struct sd_arena arena = {0};
    struct commit commit;
    struct pairs pairs = {.pairing = &listing->settings->pairing, .arena = &arena};
    read_commit(&commit, &arena, &listing->batch.items[index]);
    decode_commit(&commit, &arena);
    compare_to_parent(&pairs, &commit, &listing->pathspec);
    finish_pairs(&pairs);
    listing->outcome |= listing->report
                            ? report_pairs(listing->report, &pairs, &commit, listing->settings)
                            : print_with_header(out, &pairs, commit, listing, index);
    sd_arena_free(&arena);
}

static void print_batch(struct listing *listing)
{
    struct sd_arena arena = {0};
    listing->details = ask_for_details(&arena, listing->batch, listing->wanted,
                                       listing->settings->display.style.colors);
    if (listing->batch.count >= SMALLEST_SHARED_BATCH && !listing->report)
        run_ordered(NULL, listing->batch.count, print_commit, listing);
    else
        for (uint32_t at = 0; at < listing->batch.count; at++)
            print_commit(NULL, at, listing);
    sd_arena_free(&arena);
    listing->printed += listing->batch.count;
    listing->batch.count = 0;
    listing->batch_size = SD_MIN(4 * listing->batch_size, LARGEST_BATCH);
}

/* A merge that took the paths from one parent unchanged has nothing of its own to show. */
static bool has_wanted_changes(const struct commit *commit, const struct listing *listing,
                               struct sd_arena *arena)
{
    const struct pathspec *pathspec = &listing->pathspec;
    uint32_t parents = pathspec->count > 0 ? SD_MAX(commit->parents.count, 1) : 1;
    for (uint32_t at = 0; at < parents; at++) {
        struct commit with_one_parent = *commit;
        struct pairs pairs = {.pairing = &listing->settings->pairing, .arena = arena};
        if (at > 0)
            with_one_parent.parents.items += at;
        compare_to_parent(&pairs, &with_one_parent, pathspec);
        if (at == 0 && pairs.pairing->filter)
            finish_pairs(&pairs);
        if (pairs.count == 0)
            return false;
    }
    return true;
}

static bool is_wanted(const struct object_id *id, const struct listing *listing)
{
    bool skips_merges = listing->given->skips_merges;
    bool needs_changes = (listing->pathspec.count > 0 && !listing->is_walked_by_git) ||
                         listing->settings->pairing.filter;
    if (!skips_merges && !needs_changes)
        return true;
    struct sd_arena arena = {0};
    struct commit commit;
    read_commit(&commit, &arena, id);
    bool wanted = !(skips_merges && commit.parents.count > 1) &&
                  (!needs_changes || has_wanted_changes(&commit, listing, &arena));
    sd_arena_free(&arena);
    return wanted;
}

static bool visit_commit(const struct object_id *id, void *context)
{
    struct listing *listing = context;
    int most_commits = listing->given->most_commits;
    if (most_commits != NO_LIMIT && listing->chosen == (uint64_t)most_commits)
        return false;
    if (is_wanted(id, listing)) {
        PUSH(FOREVER, listing->batch, *id);
        listing->chosen++;
    }
    if (!listing->given->oldest_first && listing->batch.count == listing->batch_size)
        print_batch(listing);
    return true;
}

static struct history history_of(struct revisions revisions)
{
    struct history history = {0};
    if (revisions.count == 0 && !add_revisions(&revisions, "HEAD"))
        die("the current branch has no commits yet");
    for (uint32_t at = 0; at < revisions.count; at++) {
        const struct revision *revision = &revisions.items[at];
        struct object_ids *list = revision->is_excluded ? &history.excluded : &history.tips;
        bool is_repeated = false;
        if (revision->type != OBJECT_COMMIT)
            die("'%s' is a %s, not a commit", revision->name, object_type_name(revision->type));
        for (uint32_t earlier = 0; earlier < list->count; earlier++)
            is_repeated |= same_id(&list->items[earlier], &revision->id);
        if (!is_repeated)
            PUSH(FOREVER, *list, revision->id);
    }
    return history;
}

static void reverse(struct object_ids *ids)
{
    for (uint32_t first = 0, end = ids->count; first + 1 < end; first++, end--) {
        struct object_id swapped = ids->items[first];
        ids->items[first] = ids->items[end - 1];
        ids->items[end - 1] = swapped;
    }
}

static bool asks_for_history(const struct given *given, struct revisions revisions)
{
    bool walks = given->most_commits != NO_LIMIT;
    for (uint32_t at = 0; at < revisions.count; at++)
        walks |= revisions.items[at].is_left || revisions.items[at].is_excluded;
    return walks;
}

static void list_commits(struct listing *listing, const struct history *history, bool walks,
                         struct strings paths)
{
    const struct given *given = listing->given;
    if (!walks) {
        for (uint32_t at = 0; at < history->tips.count; at++)
            visit_commit(&history->tips.items[at], listing);
    } else if (paths.count > 0 && git_program()) {
        /* Without a limit of its own, git would go on to look for one commit more. */
        struct strings options = {0};
        if (given->skips_merges)
            PUSH(FOREVER, options, "--no-merges");
        if (given->most_commits != NO_LIMIT && !given->diff.pairing.filter)
            PUSH(FOREVER, options, format_text(FOREVER, "--max-count=%d", given->most_commits));
        listing->is_walked_by_git = true;
        walk_path_history(history, paths, options, visit_commit, listing);
    } else {
        walk_history(history, visit_commit, listing);
    }
    if (given->oldest_first)
        reverse(&listing->batch);
    print_batch(listing);
}

/* A revision has its tags peeled. */
static bool is_plain_commit(const struct revision *revision)
{
    struct object_id named;
    return revision->type == OBJECT_COMMIT &&
           (!resolve_name(&named, revision->name) || same_id(&named, &revision->id));
}

/* Whether git would print more than our headers and patches, or print them otherwise. */
static bool is_for_git(const struct given *given, struct revisions revisions)
{
    static const char *const texts[] = {"format.pretty", "log.date", "i18n.logOutputEncoding",
                                        "core.notesRef", "notes.displayRef"};
    for (size_t at = 0; at < SD_COUNT(texts); at++)
        if (config_setting(texts[at]))
            return true;
    bool walks = asks_for_history(given, revisions);
    for (uint32_t at = 0; !walks && at < revisions.count; at++)
        if (!is_plain_commit(&revisions.items[at]))
            return true;
    return config_boolean("log.abbrevCommit", false) ||
           config_boolean("log.showSignature", false) || !config_boolean("log.showRoot", true) ||
           environment("GIT_NOTES_REF") || environment("GIT_NOTES_DISPLAY_REF") ||
           (wants_submodule_logs() && path_exists(".gitmodules"));
}

static int run_show(struct strings words)
{
    find_repository();
    struct given given = {.most_commits = NO_LIMIT, .diff = configured_diff_options()};
    struct call call = parse_call(&given, &show_command, words, &given.diff);
    /* To git's show, --quiet is only --no-patch. */
    if (given.diff.printout.quiet)
        given.diff.printout.outputs = OUTPUT_NOTHING;
    given.diff.printout.quiet = false;
    given.diff.display.paths_folder = given.diff.pairing.relative;
    const struct diff_settings settings =
        make_diff_settings(given.diff, (struct occasion){.git_command = "show"});
    if (call.lack) {
        open_pager(&settings.display);
        return hand_over(&call, &settings, NULL);
    }
    require_repository();
    struct revisions revisions;
    struct strings paths = split_operands(&revisions, call.line.operands);
    open_pager(&settings.display);
    if ((is_for_git(&given, revisions) || wants_gits_words(&settings)) &&
        !obstacle_to_git(&settings))
        return hand_over(&call, &settings, "--diff-merges=first-parent");

    struct sd_report report;
    struct listing listing = {.given = &given,
                              .settings = &settings,
                              .pathspec = parse_pathspec(paths),
                              .batch_size = FIRST_BATCH};
    struct history history = history_of(revisions);
    read_attributes_without_index();
    if (sd_is_report(settings.view)) {
        report = begin_report(&settings, true);
        listing.report = &report;
    } else {
        listing.wanted = find_wanted_details(settings.display.style.on_terminal);
    }
    list_commits(&listing, &history, asks_for_history(&given, revisions), paths);
    if (listing.report)
        end_report(listing.report);
    return exit_code_for(listing.outcome, &settings);
}

const struct command show_command = {
    .name = "show",
    .summary = "Show commits, each with its patch against its first parent.",
    .usage = "show [<options>] [<commit> | <range>]... [--] [<path>...]",
    .options =
        (const struct option_group[]){
            {show_rules, 0}, DIFF_GROUPS(offsetof(struct given, diff)), GITS_GROUPS, {0}},
    .run = run_show};
