#include "changes/selection.h"

#include "changes/work_tree.h"
#include "repo/repository.h"
#include "system/files.h"
#include "system/paths.h"

const struct option_rule selection_rules[] = {
    /* clang-format off */
    {"cached", 0, NULL, "compare the index with a commit, HEAD by default", SETS(struct selection_options, cached), .to = true},
    {"staged", 0, NULL, "the same as --cached", SETS(struct selection_options, cached), .to = true},
    {"merge-base", 0, NULL, "start from the merge base", SETS(struct selection_options, uses_merge_base), .to = true},
    {"no-index", 0, NULL, "compare two files or folders", SETS(struct selection_options, no_index), .to = true},
    {"base", 0, NULL, "compare unmerged files with the common ancestor", SETS(struct selection_options, stage), .to = STAGE_BASE},
    {"ours", 0, NULL, "with our side", SETS(struct selection_options, stage), .to = STAGE_OURS},
    {"theirs", 0, NULL, "with their side", SETS(struct selection_options, stage), .to = STAGE_THEIRS},
    {0},
    /* clang-format on */
};

struct strings split_operands(struct revisions *revisions, struct operands operands)
{
    struct strings paths = operands.after_dashes;
    *revisions = (struct revisions){0};
    for (uint32_t at = 0; at < operands.before_dashes.count; at++) {
        const char *word = operands.before_dashes.items[at];
        bool may_be_path = !operands.has_dashes;
        if ((!may_be_path || paths.count == 0) && add_revisions(revisions, word)) {
            if (may_be_path && repository.work_tree && path_exists(user_path(word)))
                die("'%s' is both a revision and a file; put '--' before files", word);
        } else if (may_be_path && looks_like_pathspec(word)) {
            PUSH(FOREVER, paths, word);
        } else {
            die(may_be_path ? "'%s' is neither a known revision nor a path in the work tree"
                            : "bad revision '%s'",
                word);
        }
    }
    return paths;
}

static bool refuse(struct selection *out, int code, const char *reason)
{
    out->refusal = reason;
    out->refusal_code = code;
    return false;
}

static bool find_sole_merge_base(struct object_id *base, struct selection *out,
                                 const struct revision *one, const struct revision *other)
{
    if (one->is_excluded || other->is_excluded || one->is_left)
        return refuse(out, EXIT_FATAL, "--merge-base does not work with ranges");
    if (one->type != OBJECT_COMMIT || other->type != OBJECT_COMMIT)
        return refuse(out, EXIT_FATAL, "--merge-base works only with commits");
    struct object_ids bases = merge_bases(&one->id, &other->id);
    if (bases.count != 1)
        return refuse(out, EXIT_FATAL,
                      format_text(FOREVER, "'%s' and '%s' have %s merge base", one->name,
                                  other->name, bases.count ? "more than one" : "no"));
    *base = bases.items[0];
    return true;
}

/* Reduces the bases and ends of A...B to the first base and B. */
static bool reduce_symmetric_range(const struct selection_options *asked, struct selection *out,
                                   struct revisions *revisions)
{
    if (revisions->count < 2 || !revisions->items[revisions->count - 2].is_left)
        return true;
    const struct revision *right = &revisions->items[revisions->count - 1];
    if (asked->uses_merge_base)
        return refuse(out, EXIT_FATAL, "--merge-base does not work with ranges");
    if (revisions->count == 2)
        return refuse(
            out, EXIT_FATAL,
            format_text(FOREVER, "'%s' and '%s' have no merge base", right[-1].name, right->name));
    for (uint32_t at = 0; at + 2 < revisions->count; at++)
        if (!revisions->items[at].is_excluded)
            return refuse(out, EXIT_USAGE, "A...B cannot be given with another revision");
    if (revisions->count > 3)
        warn("%s: there are several merge bases; using %s", revisions->items[0].name,
             id_text(&revisions->items[0].id).digits);
    revisions->items[1] = *right;
    revisions->count = 2;
    return true;
}

static struct version version_of_blob(const struct revision *blob)
{
    return stored_version(blob->name, blob->mode, &blob->id);
}

static void select_blobs(const struct selection_options *asked, struct selection *out,
                         const struct revisions *revisions)
{
    const struct revision *items = revisions->items;
    bool two_blobs = revisions->count == 2 && items[0].type == items[1].type;
    if (asked->cached || (!two_blobs && (revisions->count != 1 || out->pathspec.count != 1)))
        die_usage("a blob can be compared only with another blob or with one file");
    out->kind = VERSIONS;
    out->versions[SD_OLD] = version_of_blob(&items[0]);
    if (two_blobs) {
        out->versions[SD_NEW] = version_of_blob(&items[1]);
        return;
    }
    require_work_tree();
    struct index_entry file = {
        .path = out->pathspec.items[0].text, .mode = items[0].mode, .intent_to_add = true};
    out->mnemonics = "ow";
    if (!items[0].has_path)
        out->versions[SD_OLD].path = out->versions[SD_OLD].label = file.path;
    out->versions[SD_NEW] = work_tree_version(&out->pairing, &file);
    if (out->versions[SD_NEW].mode == 0)
        die("'%s' is not a file", file.path);
    /* A blob that is named by its id has no mode of its own. */
    if (!items[0].has_path)
        out->versions[SD_OLD].mode = out->versions[SD_NEW].mode;
}

static void select_two_trees(const struct selection_options *asked, struct selection *out,
                             const struct revision ends[2])
{
    if (asked->cached)
        die_usage("--cached takes at most one commit");
    /* "B ^A" means A..B. */
    bool swapped = ends[1].is_excluded;
    struct object_id start = ends[swapped].id;
    if (asked->uses_merge_base && !find_sole_merge_base(&start, out, &ends[0], &ends[1]))
        return;
    out->kind = TREES;
    out->trees[SD_OLD] = tree_of(&start);
    out->trees[SD_NEW] = tree_of(&ends[!swapped].id);
}

static void select_against_index(const struct selection_options *asked, struct selection *out,
                                 struct revisions revisions)
{
    out->kind = asked->cached     ? TREE_TO_INDEX
                : revisions.count ? TREE_TO_WORK_TREE
                                  : INDEX_TO_WORK_TREE;
    out->mnemonics = asked->cached ? "ci" : revisions.count ? "cw" : "iw";
    if (!asked->cached)
        require_work_tree();
    if (asked->uses_merge_base && out->kind == INDEX_TO_WORK_TREE)
        die_usage("--merge-base needs a commit");
    /* Before the first commit, --cached compares with the empty tree. */
    if ((asked->cached && revisions.count == 0) || asked->uses_merge_base)
        add_revisions(&revisions, "HEAD");
    if (revisions.count == 0)
        return;
    struct object_id start = revisions.items[0].id;
    if (!asked->uses_merge_base || find_sole_merge_base(&start, out, &revisions.items[0],
                                                        &revisions.items[revisions.count - 1]))
        out->trees[SD_OLD] = tree_of(&start);
}

/* Without a repository, git takes the words for a wrong use of --no-index. */
static void require_repository_for_usage(void)
{
    if (!repository.git_dir)
        set_failure_code(EXIT_USAGE);
    require_repository();
}

/* Like git, takes two paths for --no-index if either is outside the repository. */
static bool are_plain_paths(const struct selection_options *asked, struct operands operands)
{
    struct strings words = operands.all;
    if (operands.has_dashes && operands.before_dashes.count > 0)
        return asked->no_index;
    return asked->no_index ||
           (words.count == 2 &&
            (!repository.git_dir || !tree_path(words.items[0]) || !tree_path(words.items[1])));
}

static bool select_paths(const struct selection_options *asked, struct selection *out,
                         struct strings paths)
{
    if (paths.count != 2 && !asked->no_index)
        require_repository_for_usage();
    if (paths.count < 2)
        die_usage("two paths are needed; usage: git diff --no-index [<options>] <path> <path>");
    /* A later git takes a pathspec after the two. */
    if (paths.count > 2 || asked->cached || asked->uses_merge_base)
        return refuse(out, EXIT_USAGE,
                      "--no-index needs two paths, and no option that names commits");
    out->kind = PATHS;
    out->mnemonics = "12";
    out->pairing.relative = NULL;
    memcpy(out->paths, paths.items, sizeof(out->paths));
    return true;
}

/* Where the words can only mean one commit against the work tree, the files are looked at while
 * libgit2 starts, which takes as long, rather than after it has resolved the commit. */
static const struct work_tree *look_ahead(const struct selection_options *asked,
                                          const struct pairing *pairing, struct operands operands)
{
    const char *word = operands.before_dashes.count == 1 ? operands.before_dashes.items[0] : NULL;
    if (!word || asked->cached || !repository.work_tree || strpbrk(word, ":!@") ||
        strstr(word, "..") || strstr(word, "^-") ||
        (!operands.has_dashes && looks_like_pathspec(word)))
        return NULL;
    struct pathspec pathspec = parse_pathspec(operands.after_dashes);
    return look_at_work_tree(pairing, &pathspec, STAGE_MERGED);
}

struct selection parse_selection(const struct selection_options *asked,
                                 const struct pairing *pairing, struct operands operands)
{
    struct selection selection = {
        .mnemonics = "ab", .pairing = *pairing, .stage = (unsigned)asked->stage};
    if (are_plain_paths(asked, operands)) {
        select_paths(asked, &selection, operands.all);
        return selection;
    }
    require_repository_for_usage();
    selection.work_tree = look_ahead(asked, pairing, operands);
    struct revisions revisions;
    selection.pathspec = parse_pathspec(split_operands(&revisions, operands));
    if (!reduce_symmetric_range(asked, &selection, &revisions))
        return selection;
    if (revisions.count > 2)
        refuse(&selection, EXIT_USAGE, "a combined diff of more than two commits is left to git");
    else if (revisions.count > 0 && (revisions.items[0].type == OBJECT_BLOB ||
                                     revisions.items[revisions.count - 1].type == OBJECT_BLOB))
        select_blobs(asked, &selection, &revisions);
    else if (revisions.count == 2)
        select_two_trees(asked, &selection, revisions.items);
    else
        select_against_index(asked, &selection, revisions);
    return selection;
}

struct pairs select_pairs(const struct selection *selection, struct strings *conflicts)
{
    struct pairs pairs = {.pairing = &selection->pairing, .arena = FOREVER};
    const struct version *versions = selection->versions;
    if (selection->refusal) {
        set_failure_code(selection->refusal_code);
        die("%s", selection->refusal);
    }
    switch (selection->kind) {
    case INDEX_TO_WORK_TREE:
        compare_index_to_work_tree(&pairs, selection->stage ? NULL : conflicts,
                                   selection->stage ? selection->stage : STAGE_OURS,
                                   &selection->pathspec);
        break;
    case TREE_TO_INDEX:
        compare_tree_to_index(&pairs, &selection->trees[SD_OLD], &selection->pathspec);
        break;
    case TREE_TO_WORK_TREE:
        compare_tree_to_work_tree(
            &pairs, &selection->trees[SD_OLD], &selection->pathspec,
            selection->work_tree
                ? selection->work_tree
                : look_at_work_tree(pairs.pairing, &selection->pathspec, STAGE_MERGED));
        break;
    case TREES:
        read_attributes_without_index();
        compare_trees(&pairs, &selection->trees[SD_OLD], &selection->trees[SD_NEW],
                      &selection->pathspec);
        break;
    case VERSIONS:
        if (versions[SD_OLD].mode != versions[SD_NEW].mode ||
            !same_id(&versions[SD_OLD].id, &versions[SD_NEW].id))
            add_pair(&pairs, versions[SD_OLD], versions[SD_NEW]);
        break;
    case PATHS:
        compare_paths(&pairs, selection->paths[SD_OLD], selection->paths[SD_NEW]);
        break;
    }
    finish_pairs(&pairs);
    return pairs;
}
