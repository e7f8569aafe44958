#include "merging/strategy.h"

#include "merging/git_options.h"
#include "repo/config.h"
#include "repo/config_files.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/caller.h"
#include "system/files.h"
#include "system/paths.h"

/* The code of git's that runs the merge. Each picks the line algorithm in its own way. */
enum engine {
    ENGINE_ORT,
    ENGINE_RECURSIVE, /* from git 2.50, another name for ort */
    ENGINE_ONE_FILE   /* no strategy at all, as in `git apply --3way` */
};

struct request {
    enum engine engine;
    struct strings options; /* as -X takes them */
    bool ignores_config;    /* plumbing does not read diff.algorithm */
    const char *style;      /* of --conflict, or NULL */
};

/* `strategies` are the values of --strategy; without any, pull.twohead names the default. */
static enum engine engine_of(struct strings strategies)
{
    const char *configured = config_text("pull.twohead");
    if (strategies.count == 0 && configured)
        strategies = split_stored_words(configured);
    bool is_recursive = strategies.count > 0 && (same_text(strategies.items[0], "recursive") ||
                                                 same_text(strategies.items[0], "subtree"));
    return is_recursive ? ENGINE_RECURSIVE : ENGINE_ORT;
}

static struct request request_in(struct strings words, const struct git_option *options)
{
    return (struct request){.engine = engine_of(values_of_option(words, options, "strategy")),
                            .options = values_of_option(words, options, "strategy-option")};
}

/* branch.<name>.mergeOptions. Finding the branch may start git, so it is done only if some branch
 * has the key. */
static struct strings options_of_branch(void)
{
    const struct settings *settings = all_settings();
    bool has_any = false;
    for (uint32_t at = 0; at < settings->count && !has_any; at++)
        has_any = subsection_of(settings->items[at].key, "branch.", ".mergeoptions") != NULL;
    const char *branch = has_any && repository.git_dir ? current_branch() : NULL;
    const char *text = branch ? config_in("branch", branch, "mergeoptions") : NULL;
    return split_stored_words(text ? text : "");
}

static struct request request_of_merge(struct strings given)
{
    static const struct git_option options[] = {{"strategy", 's', NEEDS_VALUE},
                                                {"strategy-option", 'X', NEEDS_VALUE},
                                                {"message", 'm', NEEDS_VALUE},
                                                {"file", 'F', NEEDS_VALUE},
                                                {"gpg-sign", 'S', MAY_HAVE_VALUE},
                                                {"into-name", 0, NEEDS_VALUE},
                                                {0}};
    struct strings words = options_of_branch();
    add_strings(&words, given);
    return request_in(words, options);
}

static struct request request_of_merge_tree(struct strings words)
{
    static const struct git_option options[] = {{"strategy-option", 'X', NEEDS_VALUE}, {0}};
    return (struct request){.options = values_of_option(words, options, "strategy-option"),
                            .ignores_config = true};
}

/* `git merge-recursive --theirs <base> -- <ours> <theirs>` */
static struct request request_of_backend(struct strings words)
{
    struct request request = {.engine = ENGINE_RECURSIVE, .ignores_config = true};
    for (uint32_t at = 0; at < words.count && !same_text(words.items[at], "--"); at++)
        if (after_prefix(words.items[at], "--"))
            PUSH(FOREVER, request.options, words.items[at]);
    return request;
}

static struct strings words_of_state(const char *name)
{
    struct sd_buffer text = {0};
    read_file_if_present(&text, join_path(repository.git_dir, name));
    return split_stored_words(keep_text(FOREVER, &text));
}

/* A rebase saves its options before the first pick, so its command line adds nothing. */
static struct request request_of_rebase(void)
{
    return (struct request){.engine = engine_of(words_of_state("rebase-merge/strategy")),
                            .options = words_of_state("rebase-merge/strategy_opts")};
}

static struct strings values_of_key(const struct settings *settings, const char *key)
{
    struct strings values = {0};
    for (uint32_t at = 0; at < settings->count; at++)
        if (settings->items[at].value && same_text(settings->items[at].key, key))
            PUSH(FOREVER, values, settings->items[at].value);
    return values;
}

/* The saved options count only when the sequence goes on: while it is stopped, the user may pick
 * another commit with other options. */
static struct request request_of_pick(struct strings words)
{
    static const struct git_option options[] = {{"strategy", 0, NEEDS_VALUE},
                                                {"strategy-option", 'X', NEEDS_VALUE},
                                                {"gpg-sign", 'S', MAY_HAVE_VALUE},
                                                {"continue", 0, NO_VALUE},
                                                {"skip", 0, NO_VALUE},
                                                {0}};
    if (values_of_option(words, options, "continue").count == 0 &&
        values_of_option(words, options, "skip").count == 0)
        return request_in(words, options);
    struct settings saved = read_config_file(join_path(repository.git_dir, "sequencer/opts"));
    return (struct request){.engine = engine_of(values_of_key(&saved, "options.strategy")),
                            .options = values_of_key(&saved, "options.strategy-option")};
}

static struct request request_of_apply(struct strings words)
{
    static const struct git_option sides[] = {
        {"ours", 0, NO_VALUE}, {"theirs", 0, NO_VALUE}, {"union", 0, NO_VALUE}, {0}};
    struct request request = {.engine = ENGINE_ONE_FILE};
    /* Word by word, since the last of the three wins. */
    for (uint32_t at = 0; at < words.count; at++)
        for (const struct git_option *side = sides; side->name; side++)
            if (values_of_option((struct strings){words.items + at, 1, 0}, sides, side->name).count)
                PUSH(FOREVER, request.options, side->name);
    return request;
}

/* To put a file's conflict back, git calls our side "ours". To carry local changes to another
 * branch it runs a strategy, and calls it by that branch. */
static struct request request_of_checkout(struct strings words, const char *ours_label)
{
    static const struct git_option options[] = {{"conflict", 0, NEEDS_VALUE}, {0}};
    struct strings styles = values_of_option(words, options, "conflict");
    return (struct request){.engine =
                                same_text(ours_label, "ours") ? ENGINE_ONE_FILE : ENGINE_RECURSIVE,
                            .style = styles.count > 0 ? styles.items[styles.count - 1] : NULL};
}

/* `git pull` is not here, since it runs `git merge` or `git rebase` with its options. */
static struct request request_of(const struct caller *caller, const char *ours_label)
{
    const char *command = caller->command;
    if (same_text(command, "merge"))
        return request_of_merge(caller->words);
    if (same_text(command, "rebase"))
        return request_of_rebase();
    if (is_listed((const char *[]){"cherry-pick", "revert", NULL}, command))
        return request_of_pick(caller->words);
    if (same_text(command, "merge-tree"))
        return request_of_merge_tree(caller->words);
    if (after_prefix(command, "merge-recursive") || same_text(command, "merge-subtree"))
        return request_of_backend(caller->words);
    if (is_listed((const char *[]){"checkout", "switch", "restore", NULL}, command))
        return request_of_checkout(caller->words, ours_label);
    if (same_text(command, "apply"))
        return request_of_apply(caller->words);
    if (is_listed((const char *[]){"rerere", "notes", NULL}, command))
        return (struct request){.engine = ENGINE_ONE_FILE};
    return (struct request){.engine = same_text(command, "am") ? ENGINE_RECURSIVE : ENGINE_ORT,
                            .ignores_config = same_text(command, "replay")};
}

/* `asked` is the algorithm that an option named, or NULL. Before git 2.50, ort uses histogram
 * whatever it is asked, and recursive defaults to Myers and reads diff.algorithm only from 2.47.
 * git is started for its version only where the answer depends on it. */
static seqdiff_algorithm algorithm_for(const struct request *request, const char *asked)
{
    if (request->engine == ENGINE_ONE_FILE)
        return SEQDIFF_MYERS;
    const char *configured = request->ignores_config ? NULL : config_text("diff.algorithm");
    const char *name = asked ? asked : configured;
    int algorithm = SEQDIFF_HISTOGRAM;
    if (name)
        find_choice_in_any_case(&algorithm, git_algorithms, name);
    bool is_ort = request->engine == ENGINE_ORT;
    if ((is_ort && algorithm == SEQDIFF_HISTOGRAM) || !git_program() || git_is_at_least(2, 50))
        return (seqdiff_algorithm)algorithm;
    if (is_ort)
        return SEQDIFF_HISTOGRAM;
    return asked || (configured && git_is_at_least(2, 47)) ? (seqdiff_algorithm)algorithm
                                                           : SEQDIFF_MYERS;
}

struct strategy strategy_of_caller(const char *ours_label)
{
    static const struct choice favors[] = {
        {"ours", SD_FAVOR_OURS}, {"theirs", SD_FAVOR_THEIRS}, {"union", SD_FAVOR_BOTH}, {NULL, 0}};
    static const struct choice spaces[] = {{"ignore-all-space", SD_IGNORE_ALL_SPACE},
                                           {"ignore-space-change", SD_IGNORE_SPACE_CHANGE},
                                           {"ignore-space-at-eol", SD_IGNORE_SPACE_AT_EOL},
                                           {"ignore-cr-at-eol", SD_IGNORE_CR_AT_EOL},
                                           {NULL, 0}};
    struct caller caller;
    struct request request = {0};
    if (repository.git_dir && find_caller(&caller))
        request = request_of(&caller, ours_label);
    struct strategy strategy = {.style = conflict_style(request.style)};
    const char *algorithm = NULL;
    for (uint32_t at = 0; at < request.options.count; at++) {
        const char *option = request.options.items[at];
        int value;
        option = after_prefix(option, "--") ? option + 2 : option;
        if (find_choice(&value, favors, option))
            strategy.favor = (enum sd_favor)value;
        else if (find_choice(&value, spaces, option))
            strategy.comparison.ignore |= (unsigned)value;
        else if (same_text(option, "patience") || same_text(option, "histogram"))
            algorithm = option;
        else if (after_prefix(option, "diff-algorithm="))
            algorithm = after_prefix(option, "diff-algorithm=");
    }
    strategy.comparison.algorithm = algorithm_for(&request, algorithm);
    return strategy;
}
