#include "output/settings.h"

#include "repo/config.h"
#include "repo/repository.h"
#include "system/paths.h"
#include "system/pool.h"
#include "system/stdout.h"

struct diff_options configured_diff_options(void)
{
    set_worker_count((unsigned)config_count("seqdiff.threads", 0));
    return (struct diff_options){configured_pairing(), configured_comparison(),
                                 configured_printout(), configured_display()};
}

/* As in git, the variable outranks the command line. */
static int context_of(const struct comparison *comparison)
{
    const char *forced = environment("GIT_DIFF_OPTS");
    const char *context =
        !forced ? NULL : after_prefix(forced, forced[1] == 'u' ? "-u" : "--unified=");
    return context ? option_number("GIT_DIFF_OPTS", context) : comparison->context;
}

static unsigned outputs_of(const struct diff_options *options)
{
    unsigned outputs =
        options->printout.outputs | (options->comparison.has_chosen_context ? OUTPUT_PATCH : 0);
    unsigned sole = outputs & (OUTPUT_NAMES | OUTPUT_NAME_STATUS | OUTPUT_CHECK);
    if (sole & (sole - 1))
        die("only one of --name-only, --name-status and --check may be given");
    if (options->printout.quiet || outputs == OUTPUT_NOTHING)
        return OUTPUT_NOTHING;
    return sole ? sole : outputs ? outputs & ~(unsigned)OUTPUT_NOTHING : OUTPUT_PATCH;
}

static const struct sd_view *view_of(const struct diff_options *options)
{
    const struct printout *printout = &options->printout;
    const struct sd_view *view = sd_views[printout->format];
    if ((view != &sd_unified_view) + (printout->word_diff != WORDS_OFF) +
            (options->display.side_by_side == ALWAYS) >
        1)
        die_usage("only one of --format, --word-diff and --side-by-side may be given");
    if (printout->word_diff != WORDS_OFF)
        return printout->word_diff == WORDS_PLAIN ? &sd_plain_words_view : &sd_color_words_view;
    if (printout->quiet)
        return &sd_unified_view;
    if (sd_is_report(view) && (printout->outputs != OUTPUT_PATCH || printout->binary_patches))
        die_usage("--format=%s cannot be given with another kind of output", view->name);
    return view;
}

static const char *configured_prefix(int side, const char *mnemonics)
{
    if (config_boolean("diff.noPrefix", false))
        return "";
    if (config_boolean("diff.mnemonicPrefix", false))
        return format_text(FOREVER, "%c/", (mnemonics ? mnemonics : "ab")[side]);
    const char *prefix = config_text(side == SD_OLD ? "diff.srcPrefix" : "diff.dstPrefix");
    return prefix ? prefix : side == SD_OLD ? "a/" : "b/";
}

struct diff_settings make_diff_settings(struct diff_options options, struct occasion occasion)
{
    struct printout *printout = &options.printout;
    if (printout->file)
        redirect_output(user_path(printout->file), !occasion.appends);
    options.comparison.context = context_of(&options.comparison);
    printout->outputs = outputs_of(&options);
    printout->exit_code |= printout->quiet;
    const struct sd_view *view = occasion.view ? occasion.view : view_of(&options);
    /* A report outlives the repository's present size, for which a short id is chosen. */
    printout->full_index |= sd_is_report(view);
    options.display.never_asks |= !(printout->outputs & OUTPUT_PATCH);
    if (printout->word_diff == WORDS_COLOR)
        options.display.color = ALWAYS;
    bool is_for_programs = sd_is_report(view) && view != &sd_review_text_view;
    struct display display =
        choose_display(&options.display, is_for_programs ? NULL : occasion.git_command);
    for (int side = SD_OLD; side <= SD_NEW; side++)
        display.style.prefixes[side ^ options.pairing.reverses ^ occasion.swaps_prefixes] =
            printout->prefixes[side] ? printout->prefixes[side]
                                     : configured_prefix(side, occasion.mnemonics);
    if (printout->stat_limits.width == 0)
        printout->stat_limits.width = display.style.width;
    if (view == &sd_unified_view && display.side_by_side)
        view = &sd_side_by_side_view;
    return (struct diff_settings){
        .pairing = options.pairing,
        .comparison = options.comparison,
        .printout = *printout,
        .display = display,
        .view = view,
        .language = parse_language_choice(display.language ? display.language : "auto"),
        .omits_headers = occasion.is_of_two_files && view == &sd_normal_view};
}
