#include "commands/external_relay.h"

#include "output/relay.h"
#include "repo/index.h"
#include "repo/scratch_index.h"
#include "repo/typed_git.h"
#include "system/paths.h"

static struct strings diff_words(const struct diff_caller *caller,
                                 const struct diff_settings *settings, bool reverses)
{
    struct strings words = {0};
    PUSH(FOREVER, words, "diff");
    PUSH(FOREVER, words, "--no-ext-diff");
    PUSH(FOREVER, words, "--exit-code");
    if (settings->printout.quiet)
        PUSH(FOREVER, words, "--quiet");
    add_patch_words(&words, settings, reverses);
    add_strings(&words, caller->shaping);
    if (caller->for_submodule)
        PUSH(FOREVER, words, caller->for_submodule);
    return words;
}

static const char *const *from_users_folder(struct strings words)
{
    const char *prefix = environment("GIT_PREFIX");
    struct strings line = {0};
    PUSH(FOREVER, line, "-C");
    PUSH(FOREVER, line, prefix ? prefix : ".");
    add_strings(&line, words);
    return git_as_typed(line, false);
}

static int relay_files(const struct pair *pair, const struct diff_caller *caller,
                       const struct diff_settings *settings)
{
    struct strings words = diff_words(caller, settings, false);
    PUSH(FOREVER, words, "--no-index");
    PUSH(FOREVER, words, "--");
    for (int side = SD_OLD; side <= SD_NEW; side++)
        PUSH(FOREVER, words, pair->versions[side].mode ? pair->versions[side].label : "/dev/null");
    return relay_git(from_users_folder(words), settings);
}

/* The caller compares just this pair, such as two blobs, so its operands serve again. */
static int relay_operands(const struct diff_caller *caller, const struct diff_settings *settings)
{
    struct strings words = diff_words(caller, settings, caller->reverses);
    add_strings(&words, caller->operands.all);
    return relay_git(from_users_folder(words), settings);
}

static bool is_in_work_tree(const struct version *version)
{
    return version->mode && (version->place == IN_FILE || version->is_dirty);
}

static void stage(const struct version *version)
{
    if (version->mode)
        stage_in_scratch(version->path, version->mode, &version->id);
}

/* We are not told which commits the caller compares. So git gets a tree that holds only the old
 * version and an index that holds only the new, under their real names, for attributes to apply. */
static int relay_versions(const struct pair *pair, const struct diff_caller *caller,
                          const struct diff_settings *settings)
{
    /* To git, only the new side can be the work tree. */
    bool reverses = is_in_work_tree(&pair->versions[SD_OLD]);
    const struct version *older = &pair->versions[reverses];
    const struct version *newer = &pair->versions[!reverses];
    /* git converts a file's line ends only if the index has it without CRs, so it needs that id. */
    struct version staged = *newer;
    const struct index_entry *entry = NULL;
    if (staged.mode && is_zero_id(&staged.id) && !(entry = find_in_index(staged.path, 0)))
        entry = find_in_index(staged.path, STAGE_OURS);
    staged.id = entry ? entry->id : staged.id;
    open_scratch_index();
    stage(older);
    const char *tree = write_scratch_tree();
    if (pair->status != 'C' || reverses)
        clear_scratch_index();
    stage(&staged);

    struct strings words = diff_words(caller, settings, reverses);
    PUSH(FOREVER, words, pair->status == 'R' || pair->status == 'C' ? "-M1%" : "--no-renames");
    if (pair->status == 'C') {
        PUSH(FOREVER, words, "--find-copies-harder");
        PUSH(FOREVER, words, "--diff-filter=CR");
    }
    if (!is_in_work_tree(newer))
        PUSH(FOREVER, words, "--cached");
    PUSH(FOREVER, words,
         format_text(FOREVER, "--relative=%s", caller->relative ? caller->relative : ""));
    PUSH(FOREVER, words,
         newer->is_dirty ? "--ignore-submodules=none" : "--ignore-submodules=dirty");
    PUSH(FOREVER, words, tree);
    PUSH(FOREVER, words, "--");
    int code = relay_git(git_in_scratch(words), settings);
    close_scratch_index();
    return code;
}

bool relay_pair(const struct pair *pair, const struct diff_caller *caller,
                const struct diff_settings *settings)
{
    bool has_two_names = !same_text(pair->versions[SD_OLD].label, pair->versions[SD_NEW].label);
    bool is_renamed = pair->status == 'R' || pair->status == 'C';
    int code = caller->no_index               ? relay_files(pair, caller, settings)
               : has_two_names && !is_renamed ? relay_operands(caller, settings)
                                              : relay_versions(pair, caller, settings);
    if (code > 1)
        die("git could not make the patch of '%s'", pair->versions[SD_NEW].label);
    return code == 1;
}
