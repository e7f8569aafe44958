#include "commands/hand_over.h"

#include "output/relay.h"
#include "repo/config.h"
#include "repo/run_git.h"
#include "repo/typed_git.h"
#include "system/paths.h"
#include "text/whitespace.h"

static const char *spelled_out(const struct call *call, const struct given_option *option)
{
    return option->spelling[1] == '-' ? call->words.items[option->words.start] : option->spelling;
}

static bool matches_by_attribute(const char *pathspec)
{
    const char *magic = strstr(pathspec, "attr:");
    return after_prefix(pathspec, ":(") && magic && magic < pathspec + strcspn(pathspec, ")");
}

struct call parse_call(void *options, const struct command *command, struct strings words,
                       const struct diff_options *diff)
{
    struct call call = {command, words, split_command_line(command, words), NULL};
    for (uint32_t at = 0; at < call.line.count; at++) {
        const struct given_option *option = &call.line.items[at];
        /* To `git show`, --format is the shape of a commit's header. */
        bool may_be_gits =
            !option->rule || !option->rule->is_ours ||
            (same_text(option->spelling, "--format") && same_text(command->name, "show"));
        if (is_understood(option) || !may_be_gits || !git_program())
            apply_option(options, command, option);
        else if (!call.lack)
            call.lack = spelled_out(&call, option);
    }
    for (uint32_t at = 0; !call.lack && at < call.line.operands.all.count; at++)
        if (matches_by_attribute(call.line.operands.all.items[at]))
            call.lack = "the attr magic of a pathspec";
    if (!call.lack && diff->pairing.times_asked_for_copies > 1)
        call.lack = "-C -C, which means --find-copies-harder,";
    return call;
}

/* git prints patches, and we can show those only in a view that takes one file after another. */
const char *obstacle_to_git(const struct diff_settings *settings)
{
    if (!git_program())
        return "needs git, which is not on the PATH";
    if (sd_is_report(settings->view) || settings->view == &sd_normal_view)
        return format_text(FOREVER, "is left to git, so it cannot be given with --format=%s",
                           settings->view->name);
    if (settings->comparison.ignore & SD_IGNORE_INDENT)
        return "is left to git, which has no --ignore-indent";
    if (settings->comparison.has_chosen_algorithm && !gits_algorithm(&settings->comparison))
        return "is left to git, which lacks that --diff-algorithm";
    return NULL;
}

/* Ours are long options, so each has its words to itself. */
static bool is_for_us(const struct given_option *option)
{
    return option->rule && is_understood(option) &&
           (option->rule->is_ours || same_text(option->spelling, "--output"));
}

static void add_gits_words(struct strings *words, const struct call *call)
{
    bool *is_dropped = ALLOCATE(FOREVER, bool, call->words.count);
    for (uint32_t at = 0; at < call->line.count; at++) {
        const struct given_option *option = &call->line.items[at];
        for (uint32_t word = option->words.start; word < option->words.end; word++)
            is_dropped[word] = is_for_us(option);
    }
    for (uint32_t at = 0; at < call->words.count; at++)
        if (!is_dropped[at])
            PUSH(FOREVER, *words, call->words.items[at]);
}

/* Whether diff<name> is set, or diff.<driver><name> for any driver. */
static bool has_driver_setting(const char *name)
{
    const struct settings *settings = all_settings();
    for (uint32_t at = 0; at < settings->count; at++)
        if (after_prefix(settings->items[at].key, "diff.") &&
            sd_ends_with(sd_string(settings->items[at].key), name))
            return true;
    return false;
}

int hand_over(const struct call *call, const struct diff_settings *settings, const char *first_word)
{
    if (obstacle_to_git(settings))
        die_usage("%s %s", call->lack, obstacle_to_git(settings));
    const char *algorithm =
        config_text("seqdiff.algorithm") ? gits_algorithm(&settings->comparison) : NULL;
    struct strings words = {0};
    PUSH(FOREVER, words, call->command->name);
    /* It changes some exit codes, so it is given only where a driver would run. */
    if (environment("GIT_EXTERNAL_DIFF") || config_setting("diff.external") ||
        has_driver_setting(".command"))
        PUSH(FOREVER, words, "--no-ext-diff");
    PUSH(FOREVER, words, color_word(settings));
    if (first_word)
        PUSH(FOREVER, words, first_word);
    if (algorithm)
        PUSH(FOREVER, words, format_text(FOREVER, "--diff-algorithm=%s", algorithm));
    add_ignoring_words(&words, &settings->comparison);
    add_gits_words(&words, call);
    return relay_git(git_as_typed(words, settings->display.style.on_terminal), settings);
}

bool wants_gits_words(const struct diff_settings *settings)
{
    return settings->printout.word_diff != WORDS_OFF && has_driver_setting(".wordregex");
}

bool wants_submodule_logs(void)
{
    const char *format = config_text("diff.submodule");
    return format && (same_text(format, "log") || same_text(format, "diff"));
}

bool has_submodule(const struct pairs *pairs)
{
    for (uint32_t at = 0; at < pairs->count; at++)
        for (int side = SD_OLD; side <= SD_NEW; side++)
            if (pairs->items[at].versions[side].mode == MODE_SUBMODULE)
                return true;
    return false;
}
