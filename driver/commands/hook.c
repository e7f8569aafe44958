/* The review as a git hook: of what is staged, or of each commit that a push brings. */
#include "commands/commands.h"

#include "commands/check_runner.h"
#include "output/commit_header.h"
#include "repo/config.h"
#include "repo/history.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/stdout.h"

#include <stdlib.h>
#include <unistd.h>

enum hook { PRE_COMMIT, PRE_PUSH, PRE_RECEIVE, POST_RECEIVE };

/* Of post-receive, whose output goes to the terminal of whoever pushes. */
enum { MOST_COMMITS_SHOWN = 50 };

static const struct pathspec everything;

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

static int review_staged(const struct review_options *options)
{
    struct object_ids trees = trees_of_parents();
    struct pairs *changes = ALLOCATE(FOREVER, struct pairs, trees.count);
    for (uint32_t at = 0; at < trees.count; at++) {
        changes[at].pairing = &options->diff.pairing;
        compare_tree_to_index(&changes[at], &trees.items[at], &everything);
        finish_pairs(&changes[at]);
    }
    struct review_run run;
    begin_review(&run, options, false, false);
    run.report.detail = SD_DETAIL_FINDINGS;
    review_change(&run, changes, trees.count, NULL);
    return end_review(&run);
}

/* One line of a hook's input. A zero id is a ref that is created or deleted. */
struct update {
    const char *ref;
    struct object_id older, newer;
};

struct updates {
    struct update *items;
    uint32_t count, capacity;
};

static seqdiff_bytes take_last_word(seqdiff_bytes *line)
{
    size_t start = line->size;
    while (start > 0 && line->data[start - 1] != ' ')
        start--;
    seqdiff_bytes word = sd_slice(*line, start, line->size);
    line->size = start - (start > 0);
    return word;
}

static bool parse_id(struct object_id *out, seqdiff_bytes word)
{
    return skip_id(out, &word) && word.size == 0;
}

/* Read from the end, since pre-push starts with the user's own words, which may hold spaces. */
static struct update parse_update(seqdiff_bytes line, enum hook hook)
{
    struct update update;
    seqdiff_bytes rest = line;
    seqdiff_bytes last = take_last_word(&rest);
    seqdiff_bytes middle = take_last_word(&rest);
    seqdiff_bytes first = take_last_word(&rest);
    bool pushes = hook == PRE_PUSH;
    if ((rest.size > 0) != pushes || !parse_id(&update.older, pushes ? last : first) ||
        !parse_id(&update.newer, pushes ? first : middle))
        die("expected '%s' on standard input, not '%s'",
            pushes ? "<local ref> <id> <remote ref> <id>" : "<old id> <new id> <ref>",
            copy_text(FOREVER, line));
    update.ref = copy_text(FOREVER, pushes ? middle : last);
    return update;
}

static struct updates read_updates(enum hook hook)
{
    struct updates updates = {0};
    struct sd_buffer input = {0};
    if (!read_descriptor(&input, STDIN_FILENO, "standard input"))
        die_errno("cannot read standard input");
    for (seqdiff_bytes rest = contents(&input), line; sd_next_field(&line, &rest, '\n');)
        PUSH(FOREVER, updates, parse_update(line, hook));
    sd_buffer_free(&input);
    return updates;
}

/* A tag may also name a tree or a blob, which brings no commit. */
static void add_if_commit(struct object_ids *commits, struct object_id id)
{
    if (!is_zero_id(&id) && peel_tags(&id) == OBJECT_COMMIT)
        PUSH(FOREVER, *commits, id);
}

/* A forced push may replace commits that were never fetched. */
static bool is_at_hand(const struct object_id *id)
{
    struct object object = {0};
    bool found = !is_zero_id(id) && find_object(&object, id);
    release_object(&object);
    return found;
}

static int by_ref(const void *one, const void *other)
{
    return strcmp(((const struct update *)one)->ref, ((const struct update *)other)->ref);
}

/* After a push, what the server had before is the old ids and the refs that were not touched. */
static void exclude_other_refs(struct history *history, struct updates updates)
{
    struct sd_buffer refs = {0};
    run_git(&refs, (const char *[]){"for-each-ref", "--format=%(objectname) %(refname)", NULL});
    qsort(updates.items, updates.count, sizeof(*updates.items), by_ref);
    for (seqdiff_bytes rest = contents(&refs), line; sd_next_field(&line, &rest, '\n');) {
        struct update other = {.ref = copy_text(FOREVER, take_last_word(&line))};
        if (!parse_id(&other.older, line))
            die("git gave no id for %s", other.ref);
        if (!bsearch(&other, updates.items, updates.count, sizeof(other), by_ref))
            add_if_commit(&history->excluded, other.older);
    }
    sd_buffer_free(&refs);
}

static bool list_commit(const struct object_id *id, void *commits)
{
    PUSH(FOREVER, *(struct object_ids *)commits, *id);
    return true;
}

/* Newest first. */
static struct object_ids commits_brought(enum hook hook, const char *remote)
{
    struct updates updates = read_updates(hook);
    struct history history = {0};
    for (uint32_t at = 0; at < updates.count; at++) {
        add_if_commit(&history.tips, updates.items[at].newer);
        if (is_at_hand(&updates.items[at].older))
            add_if_commit(&history.excluded, updates.items[at].older);
    }
    if (hook != POST_RECEIVE) {
        struct object_ids known = commits_of_refs(hook == PRE_RECEIVE ? "refs/" : "refs/remotes/");
        for (uint32_t at = 0; at < known.count; at++)
            PUSH(FOREVER, history.excluded, known.items[at]);
        (void)remote;
    } else if (history.tips.count > 0)
        exclude_other_refs(&history, updates);
    struct object_ids commits = {0};
    walk_history(&history, list_commit, &commits);
    return commits;
}

static void review_commit(struct review_run *run, const struct object_id *id, enum hook hook)
{
    struct sd_arena arena = {0};
    struct commit commit;
    read_commit(&commit, &arena, id);
    decode_commit(&commit, &arena);
    uint32_t count = SD_MAX(commit.parents.count, 1);
    struct pairs *changes = ALLOCATE(&arena, struct pairs, count);
    for (uint32_t at = 0; at < count; at++) {
        struct object_id tree = {{0}};
        if (commit.parents.count > 0)
            tree = tree_of(&commit.parents.items[at]);
        changes[at] = (struct pairs){.pairing = &run->settings.pairing, .arena = &arena};
        compare_trees(&changes[at], &tree, &commit.tree, &everything);
        finish_pairs(&changes[at]);
    }
    /* A merge's words are those of the commits that it joins. */
    run->report.detail = hook != POST_RECEIVE ? SD_DETAIL_FINDINGS
                         : count > 1          ? SD_DETAIL_SUMMARY
                                              : SD_DETAIL_WORD_DIFF;
    review_change(run, changes, count, &commit);
    sd_arena_free(&arena);
}

static int review_push(const struct review_options *options, enum hook hook, const char *remote)
{
    /* A push carries the real objects, and may itself bring refs that would stand in for them. */
    if (setenv("GIT_NO_REPLACE_OBJECTS", "1", 1) != 0)
        die_errno("cannot set GIT_NO_REPLACE_OBJECTS");
    /* Every tree on a server was pushed by someone, so none may give attributes. */
    if (hook != PRE_PUSH)
        read_attributes_from(&(struct object_id){{0}});
    struct object_ids commits = commits_brought(hook, remote);
    struct review_run run;
    begin_review(&run, options, true, false);
    if (hook == POST_RECEIVE && run.report.view == &sd_review_text_view &&
        commits.count > MOST_COMMITS_SHOWN) {
        output_format("The last %d of %u commits:\n\n", MOST_COMMITS_SHOWN, commits.count);
        commits.count = MOST_COMMITS_SHOWN;
    }
    while (commits.count > 0)
        review_commit(&run, &commits.items[--commits.count], hook);
    int code = end_review(&run);
    return hook == POST_RECEIVE ? 0 : code;
}

static int run_hook(struct strings words)
{
    static const struct choice hooks[] = {{"pre-commit", PRE_COMMIT},
                                          {"pre-push", PRE_PUSH},
                                          {"pre-receive", PRE_RECEIVE},
                                          {"post-receive", POST_RECEIVE},
                                          {NULL, 0}};
    find_repository();
    struct review_options options = configured_review();
    struct strings operands = parse_options(&options, &hook_command, words).all;
    int hook;
    if (operands.count == 0 || !find_choice(&hook, hooks, operands.items[0]))
        die_usage("name the hook: %s", choice_names(hooks));
    if (operands.count > (hook == PRE_PUSH ? 3 : 1))
        die_usage("too many arguments for %s", operands.items[0]);
    require_repository();
    return hook == PRE_COMMIT ? review_staged(&options)
                              : review_push(&options, (enum hook)hook,
                                            operands.count > 1 ? operands.items[1] : NULL);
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
