#include "commands/hook_input.h"

#include "repo/run_git.h"
#include "system/files.h"
#include "text/lines.h"

#include <stdlib.h>
#include <unistd.h>

/* One line of a hook's input. A zero id is a ref that is created or deleted. */
struct update {
    const char *ref;
    struct object_id older, newer;
};

struct updates {
    struct update *items;
    uint32_t count, capacity;
};

static seqdiff_bytes cut_last_word(seqdiff_bytes *line)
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
    seqdiff_bytes last = cut_last_word(&rest);
    seqdiff_bytes middle = cut_last_word(&rest);
    seqdiff_bytes first = cut_last_word(&rest);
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
        struct update other = {.ref = copy_text(FOREVER, cut_last_word(&line))};
        if (!parse_id(&other.older, line))
            die("git gave no id for %s", other.ref);
        if (!bsearch(&other, updates.items, updates.count, sizeof(other), by_ref))
            add_if_commit(&history->excluded, other.older);
    }
    sd_buffer_free(&refs);
}

/* What is not new depends on who is believed.
 *
 * pre-push:     what any remote is known to have. It is public, so it cannot be amended, and a new
 *               fork has it without our knowing.
 * pre-receive:  only what the server's own refs reach. The old ids are the client's word, which
 *               git checks after this hook.
 * post-receive: the old ids, which git has checked by now, and the other refs. */
static struct history history_of(struct updates updates, enum hook hook)
{
    struct history history = {.may_lack_parents = hook == PRE_RECEIVE};
    if (hook != POST_RECEIVE)
        history.excluded = commits_of_refs(hook == PRE_PUSH ? "refs/remotes/" : "refs/");
    for (uint32_t at = 0; at < updates.count; at++) {
        const struct object_id *older = &updates.items[at].older;
        add_if_commit(&history.tips, updates.items[at].newer);
        /* A forced push may replace commits that were never fetched. */
        if (hook != PRE_RECEIVE && !is_zero_id(older) && has_object(older))
            add_if_commit(&history.excluded, *older);
    }
    if (hook == POST_RECEIVE && history.tips.count > 0)
        exclude_other_refs(&history, updates);
    return history;
}

struct commit_list read_pushed_commits(enum hook hook)
{
    /* A push carries the real objects, and may itself bring refs that would stand in for them. */
    if (setenv("GIT_NO_REPLACE_OBJECTS", "1", 1) != 0)
        die_errno("cannot set GIT_NO_REPLACE_OBJECTS");
    /* That file holds the edges that a client claims. Only a parent that is really missing, or the
     * server's own edge, ends a line of history. */
    if (hook != PRE_PUSH)
        unsetenv("GIT_SHALLOW_FILE");
    struct history history = history_of(read_updates(hook), hook);
    return list_history(&history);
}
