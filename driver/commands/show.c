/* Commits, each with its patch against its first parent. */
#include "commands/commands.h"

#include "changes/selection.h"
#include "output/commit_header.h"
#include "output/display.h"
#include "output/options.h"
#include "output/print.h"
#include "output/report.h"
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

static bool skips_merges, oldest_first;
static int most_commits = NO_LIMIT;

static const struct option_rule show_rules[] = {
    /* clang-format off */
    {"max-count", 'n', "<n>", "show at most <n> commits, going back from those named", .number = &most_commits},
    {NULL, '#', "<n>", "the same", .number = &most_commits},
    {"no-merges", 0, NULL, "leave out merge commits", .flag = &skips_merges, .to = true},
    {"reverse", 0, NULL, "show the oldest first", .flag = &oldest_first, .to = true},
    {0},
    /* clang-format on */
};

struct listing {
    struct pathspec pathspec;
    struct object_ids batch;
    uint32_t batch_size;
    uint64_t chosen, printed;
    atomic_uint outcome;
    struct sd_report *report; /* NULL for patches */
};

static unsigned print_with_header(struct sd_buffer *out, const struct pairs *pairs,
                                  const struct commit *commit, bool is_first)
{
    struct sd_buffer header = {0};
    if (!is_first)
        sd_put_char(&header, options.nul_terminated ? '\0' : '\n');
    put_commit_header(&header, commit);
    bool has_stat_and_patch = (options.outputs & OUTPUT_STAT) && (options.outputs & OUTPUT_PATCH);
    if (pairs->count > 0 && options.outputs != OUTPUT_NOTHING)
        sd_put_string(&header, has_stat_and_patch ? "---\n" : "\n");
    emit(out, contents(&header));
    sd_buffer_free(&header);
    return print_pairs(out, pairs);
}

static void print_commit(struct sd_buffer *out, size_t index, void *context)
{
    struct listing *listing = context;
    struct sd_arena arena = {0};
    struct commit commit;
    struct pairs pairs = {.arena = &arena};
    read_commit(&commit, &arena, &listing->batch.items[index]);
    decode_commit(&commit, &arena);
    compare_to_parent(&pairs, &commit, &listing->pathspec);
    finish_pairs(&pairs);
    listing->outcome |=
        listing->report ? report_pairs(listing->report, &pairs, &commit)
                        : print_with_header(out, &pairs, &commit, listing->printed + index == 0);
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
static bool has_wanted_changes(const struct commit *commit, const struct pathspec *pathspec,
                               struct sd_arena *arena)
{
    uint32_t parents = pathspec->count > 0 ? SD_MAX(commit->parents.count, 1) : 1;
    for (uint32_t at = 0; at < parents; at++) {
        struct commit with_one_parent = *commit;
        struct pairs pairs = {.arena = arena};
        if (at > 0)
            with_one_parent.parents.items += at;
        compare_to_parent(&pairs, &with_one_parent, pathspec);
        if (at == 0 && options.filter)
            finish_pairs(&pairs);
        if (pairs.count == 0)
            return false;
    }
    return true;
}

static bool is_wanted(const struct object_id *id, const struct pathspec *pathspec)
{
    bool needs_changes = pathspec->count > 0 || options.filter;
    if (!skips_merges && !needs_changes)
        return true;
    struct sd_arena arena = {0};
    struct commit commit;
    read_commit(&commit, &arena, id);
    bool wanted = !(skips_merges && commit.parents.count > 1) &&
                  (!needs_changes || has_wanted_changes(&commit, pathspec, &arena));
    sd_arena_free(&arena);
    return wanted;
}

static bool visit_commit(const struct object_id *id, void *context)
{
    struct listing *listing = context;
    if (most_commits != NO_LIMIT && listing->chosen == (uint64_t)most_commits)
        return false;
    if (is_wanted(id, &listing->pathspec)) {
        PUSH(FOREVER, listing->batch, *id);
        listing->chosen++;
    }
    if (!oldest_first && listing->batch.count == listing->batch_size)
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
        bool is_listed = false;
        if (revision->type != OBJECT_COMMIT)
            die("'%s' is a %s, not a commit", revision->name, object_type_name(revision->type));
        for (uint32_t earlier = 0; earlier < list->count; earlier++)
            is_listed |= same_id(&list->items[earlier], &revision->id);
        if (!is_listed)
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
    load_diff_config();
    struct operands operands = parse_options(&show_command, words);
    require_repository();
    struct listing listing = {.batch_size = FIRST_BATCH};
    struct revisions revisions;
    split_operands(&revisions, &listing.pathspec, operands);
    struct history history = history_of(revisions);
    read_attributes_without_index();
    /* To git's show, --quiet is only --no-patch. */
    options.outputs = options.quiet ? OUTPUT_NOTHING : options.outputs;
    options.quiet = false;
    settle_diff_options("ab");
    enum sd_report_format format;
    struct sd_report report;
    if (wants_report(&format)) {
        report = begin_report(format, true);
        listing.report = &report;
    } else {
        open_pager("show");
    }

    bool walks = history.excluded.count > 0 || most_commits != NO_LIMIT;
    for (uint32_t at = 0; at < revisions.count; at++)
        walks |= revisions.items[at].is_left;
    if (walks)
        walk_history(&history, visit_commit, &listing);
    else
        for (uint32_t at = 0; at < history.tips.count; at++)
            visit_commit(&history.tips.items[at], &listing);
    if (oldest_first)
        reverse(&listing.batch);
    print_batch(&listing);
    if (listing.report)
        end_report(listing.report);
    return exit_code_for(listing.outcome);
}

const struct command show_command = {
    .name = "show",
    .summary = "Show commits, each with its patch against its first parent.",
    .usage = "show [<options>] [<commit> | <range>]... [--] [<path>...]",
    .options = (const struct option_rule *const[]){show_rules, comparison_rules, output_rules,
                                                   display_rules, NULL},
    .run = run_show};
