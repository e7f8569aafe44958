#include "output/relay.h"

#include "output/highlight.h"
#include "repo/short_id.h"
#include "system/process.h"
#include "system/stdout.h"

int relay_git(const char *const *command_line, const struct diff_settings *settings)
{
    /* A word diff has been made by git already. */
    const struct sd_view *view = settings->printout.word_diff ? &sd_unified_view : settings->view;
    const struct sd_style *style = &settings->display.style;
    bool is_exact = view == &sd_unified_view && !sd_style_escapes(style) && !style->line_numbers;
    struct process git;
    flush_output();
    if (!start_process(&git, command_line, SHARE_INPUT | (is_exact ? 0 : PIPE_OUTPUT)))
        die_errno("cannot run git");
    if (!is_exact)
        highlight_stream(git.output,
                         &(struct highlighting){.display = &settings->display,
                                                .view = view,
                                                .language = settings->display.language,
                                                .needs_colored_input = style->colors != NULL});
    return finish_process(&git);
}

const char *color_word(const struct diff_settings *settings)
{
    return settings->display.style.colors ? "--color=always" : "--color=never";
}

static void add_word_if(struct strings *words, bool is_wanted, const char *word)
{
    if (is_wanted)
        PUSH(FOREVER, *words, word);
}

void add_patch_words(struct strings *words, const struct diff_settings *settings, bool reverses)
{
    const struct comparison *comparison = &settings->comparison;
    const struct printout *printout = &settings->printout;
    const char *const *prefixes = settings->display.style.prefixes;
    const char *algorithm = comparison->has_chosen_algorithm ? gits_algorithm(comparison) : NULL;
    PUSH(FOREVER, *words, color_word(settings));
    PUSH(FOREVER, *words, format_text(FOREVER, "--unified=%d", comparison->context));
    PUSH(FOREVER, *words,
         format_text(FOREVER, "--inter-hunk-context=%d", comparison->inter_hunk_context));
    PUSH(FOREVER, *words, format_text(FOREVER, "--src-prefix=%s", prefixes[reverses]));
    PUSH(FOREVER, *words, format_text(FOREVER, "--dst-prefix=%s", prefixes[!reverses]));
    PUSH(FOREVER, *words, comparison->uses_textconv ? "--textconv" : "--no-textconv");
    if (algorithm)
        PUSH(FOREVER, *words, format_text(FOREVER, "--diff-algorithm=%s", algorithm));
    if (printout->abbrev != USUAL_LENGTH)
        PUSH(FOREVER, *words, format_text(FOREVER, "--abbrev=%d", printout->abbrev));
    add_word_if(words, reverses, "-R");
    add_word_if(words, comparison->ignores_blank_lines, "--ignore-blank-lines");
    add_word_if(words, !comparison->places_for_reading, "--no-indent-heuristic");
    add_word_if(words, comparison->whole_functions, "--function-context");
    add_word_if(words, comparison->all_text, "--text");
    add_word_if(words, printout->binary_patches, "--binary");
    add_word_if(words, printout->full_index, "--full-index");
    add_word_if(words, printout->word_diff == WORDS_PLAIN, "--word-diff=plain");
    add_word_if(words, printout->word_diff == WORDS_COLOR, "--word-diff=color");
    add_ignoring_words(words, comparison);
}
