/* libgit2 lacks or misreads some of git's spellings, so those are taken apart here. */
#include "repo/history.h"

#include "repo/grafts.h"
#include "repo/index.h"
#include "repo/partial_clone.h"
#include "repo/reader.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/paths.h"
#include "text/lines.h"

/* A name such as HEAD~2 follows parents, and libgit2 knows only those that a commit names. */
static const struct reader *reader_of_names(void)
{
    const struct reader *reader = reader_of_objects();
    if (has_grafts())
        return git_reader("a repository with grafts");
    if (environment("GIT_COMMON_DIR"))
        return git_reader("GIT_COMMON_DIR");
    /* libgit2 would step over a shallow edge, if the commit beyond it happens to be there. */
    return (is_shallow() || is_partial_clone()) && git_program() ? &plumbing_reader : reader;
}

struct object_ids merge_bases(const struct object_id *one, const struct object_id *other)
{
    struct object_ids bases = {0};
    const struct reader *reader =
        is_shallow() ? git_reader("a merge base in a shallow clone") : reader_of_names();
    reader->merge_bases(&bases, one, other);
    return bases;
}

struct object_ids commits_of_refs(const char *start)
{
    struct object_ids targets = {0};
    struct object_ids commits = {0};
    reader_of_names()->list_refs(&targets, format_text(FOREVER, "%s*", start));
    for (uint32_t at = 0; at < targets.count; at++)
        if (peel_tags(&targets.items[at]) == OBJECT_COMMIT)
            PUSH(FOREVER, commits, targets.items[at]);
    return commits;
}

/* Most words that libgit2 does not find are paths, and asking git about each would be slow. But a
 * HEAD that is wrongly missing would pass for a branch without commits, and libgit2 knows only some
 * of what `git describe` prints. */
static bool deserves_second_opinion(const char *name, size_t ref_size)
{
    size_t id_start = ref_size;
    while (id_start > 0 && sd_is_one_of(name[id_start - 1], "0123456789abcdef"))
        id_start--;
    return sd_equal(sd_bytes(name, ref_size), sd_string("HEAD")) ||
           (id_start < ref_size && sd_ends_with(sd_bytes(name, id_start), "-g"));
}

static bool resolve_without_path(struct object_id *out, const char *name)
{
    if (sd_is_one_of(name[0], "-^") || name[0] == '\0')
        return false;
    if (name[0] == '@' && (name[1] == '\0' || sd_is_one_of(name[1], "~^")))
        name = format_text(FOREVER, "HEAD%s", name + 1);
    /* libgit2 1.5 takes any name that ends in @ for HEAD. */
    size_t ref_size = strcspn(name, "~^");
    if (ref_size > 0 && name[ref_size - 1] == '@')
        return git_reader(format_text(FOREVER, "the name '%s'", name))->resolve(out, name);
    /* Braces hold what git knows best: @{push}, dates, searches, and settings given with -c. */
    bool asks_git =
        (strchr(name, '{') || name[0] == ':' || strstr(name, "worktree")) && git_program();
    const struct reader *reader = asks_git ? &plumbing_reader : reader_of_names();
    if (reader->resolve(out, name))
        return true;
    if (strstr(name, "@{") && !git_program() && !path_exists(user_path(name)))
        require_git(format_text(FOREVER, "the name '%s'", name));
    return reader != &plumbing_reader && deserves_second_opinion(name, ref_size) && git_program() &&
           plumbing_reader.resolve(out, name);
}

/* The colon of <revision>:<path>, or NULL. */
static const char *path_separator(const char *name)
{
    for (int depth = 0; *name; name++) {
        depth += *name == '{' ? 1 : *name == '}' && depth > 0 ? -1 : 0;
        if (*name == ':' && depth == 0)
            return name;
    }
    return NULL;
}

static const char *path_from_top(const char *path)
{
    bool relative = after_prefix(path, "./") || after_prefix(path, "../");
    return relative ? tree_path(path) : path;
}

static bool resolve_in_index(struct revision *out, const char *path)
{
    bool has_stage = sd_is_one_of(path[0], "0123") && path[1] == ':';
    out->name = path_from_top(path + (has_stage ? 2 : 0));
    const struct index_entry *entry =
        out->name ? find_in_index(out->name, has_stage ? (unsigned)(path[0] - '0') : 0) : NULL;
    if (entry) {
        out->id = entry->id;
        out->mode = entry->mode;
    }
    return entry != NULL;
}

static bool resolve(struct revision *out, const char *name)
{
    *out = (struct revision){.name = name, .mode = MODE_FILE};
    const char *colon = path_separator(name);
    if (!colon || (after_prefix(name, ":/") && name[2]))
        return resolve_without_path(&out->id, name);
    out->has_path = true;
    if (colon == name)
        return resolve_in_index(out, name + 1);
    struct tree_entry entry;
    out->name = path_from_top(colon + 1);
    if (!out->name ||
        !resolve_without_path(&out->id, copy_text(FOREVER, sd_bytes(name, (size_t)(colon - name)))))
        return false;
    struct object_id tree = tree_of(&out->id);
    if (!find_in_tree(&entry, &tree, out->name))
        return false;
    out->id = entry.id;
    out->mode = entry.mode;
    return true;
}

bool resolve_name(struct object_id *out, const char *name)
{
    struct revision revision;
    bool found = resolve(&revision, name);
    *out = revision.id;
    return found;
}

static bool resolve_peeled(struct revision *out, seqdiff_bytes name)
{
    if (!resolve(out, copy_text(FOREVER, name)))
        return false;
    out->type = peel_tags(&out->id);
    return true;
}

static void add_commit(struct revisions *out, const struct object_id *id, const char *name,
                       bool is_excluded)
{
    PUSH(FOREVER, *out,
         (struct revision){
             .id = *id, .type = OBJECT_COMMIT, .name = name, .is_excluded = is_excluded});
}

static bool add_range(struct revisions *out, const char *word)
{
    const char *dots = strstr(word, "..");
    if (!dots || same_text(word, ".."))
        return false;
    bool symmetric = dots[2] == '.';
    seqdiff_bytes names[2] = {sd_bytes(word, (size_t)(dots - word)),
                              sd_string(dots + 2 + symmetric)};
    struct revision ends[2];
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (!resolve_peeled(&ends[side], names[side].size ? names[side] : sd_string("HEAD")))
            return false;
    if (symmetric && (ends[SD_OLD].type != OBJECT_COMMIT || ends[SD_NEW].type != OBJECT_COMMIT))
        die("%s: both ends must be commits", word);
    struct object_ids bases = {0};
    if (symmetric)
        bases = merge_bases(&ends[SD_OLD].id, &ends[SD_NEW].id);
    for (uint32_t at = 0; at < bases.count; at++)
        add_commit(out, &bases.items[at], word, true);
    ends[SD_OLD].is_left = symmetric;
    ends[SD_OLD].is_excluded = !symmetric;
    PUSH(FOREVER, *out, ends[SD_OLD]);
    PUSH(FOREVER, *out, ends[SD_NEW]);
    return true;
}

/* A^@ is the parents; A^! is A without them; A^-<n> is A without the nth. */
static bool add_with_parents(struct revisions *out, const char *word, const char *suffix)
{
    struct revision child;
    struct commit commit;
    uint64_t chosen = 1;
    seqdiff_bytes digits = sd_string(suffix + 2);
    if ((suffix[1] == '-' && digits.size > 0 && !skip_number(&chosen, &digits, 10)) ||
        digits.size > 0 || !resolve_peeled(&child, sd_bytes(word, (size_t)(suffix - word))) ||
        child.type != OBJECT_COMMIT)
        return false;
    read_commit(&commit, FOREVER, &child.id);
    if (suffix[1] == '-' && (chosen == 0 || chosen > commit.parents.count))
        return false;
    for (uint32_t at = 0; at < commit.parents.count; at++)
        if (suffix[1] != '-' || at + 1 == chosen)
            add_commit(out, &commit.parents.items[at], word, suffix[1] != '@');
    if (suffix[1] != '@')
        PUSH(FOREVER, *out, child);
    return true;
}

bool add_revisions(struct revisions *out, const char *word)
{
    if (add_range(out, word))
        return true;
    const char *caret = strrchr(word, '^');
    if (caret && caret > word && sd_is_one_of(caret[1], "@!-") && !path_separator(word))
        return add_with_parents(out, word, caret);
    struct revision revision;
    if (!resolve_peeled(&revision, sd_string(word + (word[0] == '^'))))
        return false;
    revision.is_excluded = word[0] == '^';
    PUSH(FOREVER, *out, revision);
    return true;
}
