/* Highlights a diff on standard input: in a pipeline, as git's pager, or for `git add -p`. */
#include "commands/commands.h"

#include "content/attributes.h"
#include "output/highlight.h"
#include "output/theme.h"
#include "repo/config.h"
#include "repo/repository.h"
#include "system/caller.h"
#include "system/paths.h"
#include "system/pool.h"

#include <unistd.h>

enum job { IN_PIPELINE, AS_PAGER, FOR_HUNK_PICKER };
enum words { WORDS_OFF, WORDS_PLAIN, WORDS_COLOR };

struct filter_options {
    struct display_options display;
    int words; /* enum words */
    bool marks_only;
};

static const struct choice word_modes[] = {
    {"plain", WORDS_PLAIN}, {"color", WORDS_COLOR}, {"none", WORDS_OFF}, {NULL, 0}};

static const struct option_rule filter_rules[] = {
    /* clang-format off */
    {"word-diff", 0, "[<mode>]", "show changes inside the text: plain, color or none", SETS(struct filter_options, words), .choices = word_modes, .to = WORDS_PLAIN},
    {"color-words", SETS(struct filter_options, words), .to = WORDS_COLOR},
    {"marks-only", 0, NULL, "add reverse video for the marks and no colour, as tig needs", SETS(struct filter_options, marks_only), .to = true, .is_ours = true},
    {0},
    /* clang-format on */
};

static bool asks_for_hunks(const char *word)
{
    if (word[0] == '-' && word[1] != '-')
        return strpbrk(word, "pi") != NULL;
    return after_prefix(word, "--patc") || after_prefix(word, "--inter");
}

/* `git add -p` and its like. Their hooks are told apart by the words. */
static bool picks_hunks(const struct caller *caller)
{
    static const char *const commands[] = {"add",     "checkout", "commit", "reset",
                                           "restore", "stash",    NULL};
    if (!is_listed(commands, caller->command) || isatty(STDOUT_FILENO))
        return false;
    for (uint32_t at = 0; at < caller->words.count; at++)
        if (asks_for_hunks(caller->words.items[at]))
            return true;
    return false;
}

/* A pipeline in an alias or a hook has a git above it too, but git sets LV only for its pager. */
static enum job find_job(struct caller *caller)
{
    if (!find_caller(caller))
        return IN_PIPELINE;
    if (picks_hunks(caller))
        return FOR_HUNK_PICKER;
    return environment("LV") ? AS_PAGER : IN_PIPELINE;
}

/* Before 2.46, git drops --color-moved when any external driver is set, so we do its work. */
static void obey_caller(struct filter_options *options, const struct caller *caller)
{
    static const char *const obeyed[] = {"color", "no-color", "color-moved", "no-color-moved",
                                         NULL};
    struct command_line line = split_command_line(&filter_command, caller->words);
    for (uint32_t at = 0; at < line.count; at++)
        if (line.items[at].rule && line.items[at].rule->name &&
            is_listed(obeyed, line.items[at].rule->name) && is_understood(&line.items[at]))
            apply_option(options, &filter_command, &line.items[at]);
}

static struct filter_options read_options(struct strings words, enum job job,
                                          const struct caller *caller)
{
    struct filter_options options = {.display = configured_display()};
    if (job == AS_PAGER) {
        obey_caller(&options, caller);
    } else {
        /* These settings are for git's own diffs, and git has applied them where they count. */
        options.display.color = ON_TERMINAL;
        options.display.moved =
            options.display.moved == SD_MOVED_OFF ? SD_MOVED_OFF : MOVED_BY_THEME;
    }
    if (parse_options(&options, &filter_command, words).all.count > 0)
        die_usage("filter reads standard input and takes no file");
    if (options.words != WORDS_OFF && options.display.side_by_side == ALWAYS)
        die_usage("only one of --word-diff and --side-by-side may be given");
    /* Its output is seldom a terminal, and colour is all that it is there for. */
    if (options.display.color == ON_TERMINAL)
        options.display.color = is_color_welcome() || options.marks_only ? ALWAYS : NEVER;
    if (options.marks_only) {
        options.display.theme = THEME_CLASSIC;
        options.display.moved = SD_MOVED_OFF;
    }
    options.display.is_for_person = job == FOR_HUNK_PICKER;
    options.display.never_asks = job == FOR_HUNK_PICKER;
    return options;
}

static const struct sd_view *view_of(const struct filter_options *options,
                                     const struct display *display, enum job job)
{
    /* git finds the lines of a hunk by counting them. */
    if (job == FOR_HUNK_PICKER || options->marks_only)
        return &sd_unified_view;
    if (options->words != WORDS_OFF)
        return options->words == WORDS_PLAIN ? &sd_plain_words_view : &sd_color_words_view;
    return display->side_by_side ? &sd_side_by_side_view : &sd_unified_view;
}

/* Whether the filter's own words ask for colour, whatever git was told. */
static bool insists_on_color(struct strings words)
{
    struct filter_options options = {.display.color = ON_TERMINAL};
    parse_options(&options, &filter_command, words);
    return options.display.color == ALWAYS;
}

static int run_filter_command(struct strings words)
{
    find_repository();
    set_worker_count((unsigned)config_count("seqdiff.threads", 0));
    /* Loading the index would cost more than most diffs. */
    read_attributes_without_index();
    struct caller caller;
    enum job job = find_job(&caller);
    const struct filter_options options = read_options(words, job, &caller);
    const struct display display = choose_display(&options.display, "seqdiff");
    open_pager(&display);
    highlight_stream(STDIN_FILENO,
                     &(struct highlighting){.display = &display,
                                            .view = view_of(&options, &display, job),
                                            .language = display.language,
                                            .needs_colored_input = job == AS_PAGER &&
                                                                   display.style.colors &&
                                                                   !insists_on_color(words),
                                            .marks_only = options.marks_only});
    return 0;
}

const struct command filter_command = {
    .name = "filter",
    .summary = "Highlight a diff on standard input.",
    .usage = "filter [<options>]",
    .options =
        (const struct option_group[]){{filter_rules, 0},
                                      {layout_rules, offsetof(struct filter_options, display)},
                                      {display_rules, offsetof(struct filter_options, display)},
                                      {0}},
    .run = run_filter_command};
