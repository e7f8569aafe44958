/* Commits, each with its patch against its first parent. */
#include "commands/commands.h"

#include "changes/selection.h"
#include "output/commit_header.h"
#include "output/ordered.h"
#include "output/print.h"
#include "output/report.h"
#include "output/settings.h"
#include "repo/repository.h"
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
    struct object_ids batch;
    uint32_t batch_size;
    uint64_t chosen, printed;
    atomic_uint outcome;
    struct sd_report *report; /* NULL for patches */
};

static unsigned print_with_header(struct sd_buffer *out, const struct pairs *pairs,
                                  const struct commit *commit, bool is_first,
                                  const struct diff_settings *settings)
{
    struct sd_buffer header = {0};
    if (!is_first)
        sd_put_char(&header, settings->printout.nul_terminated ? '\0' : '\n');
    put_commit_header(&header, commit, settings);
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
                            : print_with_header(out, &pairs, &commit, listing->printed + index == 0,
                                                listing->settings);
    sd_arena_free(&arena);
}

static void print_batch(struct listing *listing)
{
    if (listing->batch.count >= SMALLEST_SHARED_BATCH && !listing->report)
        run_ordered(NULL, listing->batch.count, print_commit, listing);
    else
        for (uint32_t at = 0; at < listing->batch.count; at++)
            print_commit(NULL, at, listing);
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
    bool needs_changes = listing->pathspec.count > 0 || listing->settings->pairing.filter;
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

static int run_show(struct strings words)
{
    find_repository();
    struct given given = {.most_commits = NO_LIMIT, .diff = configured_diff_options()};
    struct operands operands = parse_options(&given, &show_command, words);
    require_repository();
    struct listing listing = {.given = &given, .batch_size = FIRST_BATCH};
    struct revisions revisions;
    split_operands(&revisions, &listing.pathspec, operands);
    struct history history = history_of(revisions);
    read_attributes_without_index();
    /* To git's show, --quiet is only --no-patch. */
    given.diff.printout.outputs =
        given.diff.printout.quiet ? OUTPUT_NOTHING : given.diff.printout.outputs;
    given.diff.printout.quiet = false;
    const struct diff_settings settings =
        make_diff_settings(given.diff, (struct occasion){.git_command = "show"});
    listing.settings = &settings;
    struct sd_report report;
    if (sd_is_report(settings.view)) {
        report = begin_report(&settings, true);
        listing.report = &report;
    }
    open_pager(&settings.display);

    bool walks = history.excluded.count > 0 || given.most_commits != NO_LIMIT;
    for (uint32_t at = 0; at < revisions.count; at++)
        walks |= revisions.items[at].is_left;
    if (walks)
        walk_history(&history, visit_commit, &listing);
    else
        for (uint32_t at = 0; at < history.tips.count; at++)
            visit_commit(&history.tips.items[at], &listing);
    if (given.oldest_first)
        reverse(&listing.batch);
    print_batch(&listing);
    if (listing.report)
        end_report(listing.report);
    return exit_code_for(listing.outcome, &settings);
}

const struct command show_command = {
    .name = "show",
    .summary = "Show commits, each with its patch against its first parent.",
    .usage = "show [<options>] [<commit> | <range>]... [--] [<path>...]",
    .options = (const struct option_group[]){{show_rules, 0},
                                             DIFF_GROUPS(offsetof(struct given, diff)),
                                             {0}},
    .run = run_show};
