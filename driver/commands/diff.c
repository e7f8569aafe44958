/* What `git diff` does with the same words. */
#include "commands/commands.h"

#include "changes/selection.h"
#include "output/print.h"
#include "output/report.h"
#include "output/settings.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/stdout.h"
#include "view/filter.h"
#include "view/paint.h"

struct given {
    struct selection_options selection;
    struct diff_options diff;
};

static void output_highlighted(seqdiff_bytes patch, const struct diff_settings *settings)
{
    struct sd_filter filter = {.style = &settings->display.style, .grain = settings->display.grain};
    struct sd_buffer text = {0};
    for (size_t size; patch.size > 0; patch = sd_slice(patch, size, patch.size)) {
        size = SD_MIN(sd_find(patch, sd_string("\n")) + 1, patch.size);
        seqdiff_bytes line = sd_slice(patch, 0, size);
        if (settings->display.style.colors) {
            must(sd_filter_line(&text, &filter, line), NULL);
        } else {
            sd_put_text(&text, &settings->display.style, sd_line_content(line));
            sd_put(&text, sd_slice(line, sd_line_content(line).size, size));
        }
    }
    must(sd_filter_flush(&text, &filter), NULL);
    sd_filter_free(&filter);
    output_buffer(&text);
}

/* The combined diff of a stopped merge is git's own, with our highlights. */
static void print_conflicts(struct strings paths, const struct diff_settings *settings)
{
    static const struct choice spaces[] = {{"--ignore-all-space", SD_IGNORE_ALL_SPACE},
                                           {"--ignore-space-change", SD_IGNORE_SPACE_CHANGE},
                                           {"--ignore-space-at-eol", SD_IGNORE_SPACE_AT_EOL},
                                           {"--ignore-cr-at-eol", SD_IGNORE_CR_AT_EOL}};
    struct strings words = {0};
    PUSH(FOREVER, words, "--literal-pathspecs");
    PUSH(FOREVER, words, "diff-files");
    PUSH(FOREVER, words, "--cc");
    PUSH(FOREVER, words, settings->comparison.uses_textconv ? "--textconv" : "--no-textconv");
    PUSH(FOREVER, words, format_text(FOREVER, "--unified=%d", settings->comparison.context));
    PUSH(FOREVER, words,
         format_text(FOREVER, "--src-prefix=%s",
                     settings->display.style.prefixes[settings->pairing.reverses]));
    PUSH(FOREVER, words,
         format_text(FOREVER, "--dst-prefix=%s",
                     settings->display.style.prefixes[!settings->pairing.reverses]));
    if (settings->printout.full_index)
        PUSH(FOREVER, words, "--full-index");
    for (size_t at = 0; at < SD_COUNT(spaces); at++)
        if (settings->comparison.ignore & (unsigned)spaces[at].value)
            PUSH(FOREVER, words, spaces[at].name);
    PUSH(FOREVER, words, "--");
    for (uint32_t at = 0; at < paths.count; at++)
        PUSH(FOREVER, words, paths.items[at]);
    PUSH(FOREVER, words, NULL);
    struct sd_buffer patch = {0};
    run_git(&patch, words.items);
    output_highlighted(contents(&patch), settings);
    sd_buffer_free(&patch);
}

/* git's code for a missing file is 1, though that also means "they differ". */
static void mind_missing_files(const struct selection *selection)
{
    for (int side = SD_OLD; selection->kind == PATHS && side <= SD_NEW; side++)
        if (!same_text(selection->paths[side], "-") &&
            !path_exists(user_path(selection->paths[side])))
            set_failure_code(1);
}

static int print_selection(const struct selection *selection, const struct diff_settings *settings)
{
    struct strings conflicts = {0};
    bool is_unified = settings->printout.outputs == OUTPUT_PATCH &&
                      sd_views[settings->printout.format] == &sd_unified_view;
    struct pairs pairs = select_pairs(selection, is_unified && git_program() ? &conflicts : NULL);
    if (sd_is_report(settings->view)) {
        struct sd_report report = begin_report(settings, false);
        unsigned outcome = report_pairs(&report, &pairs, NULL, settings);
        end_report(&report);
        return exit_code_for(outcome, settings);
    }
    if (settings->printout.outputs != OUTPUT_NOTHING)
        open_pager(&settings->display);
    if (conflicts.count > 0)
        print_conflicts(conflicts, settings);
    return exit_code_for(print_pairs(NULL, &pairs, settings), settings);
}

static int run_diff(struct strings words)
{
    find_repository();
    struct given given = {.diff = configured_diff_options()};
    struct operands operands = parse_options(&given, &diff_command, words);
    const struct selection selection =
        parse_selection(&given.selection, &given.diff.pairing, operands);
    bool is_of_paths = selection.kind == PATHS;
    /* As in git, a pager must not hide the exit code that a script asked for. */
    struct occasion occasion = {
        .mnemonics = selection.mnemonics,
        .git_command = is_of_paths || !given.diff.printout.exit_code ? "diff" : NULL,
        .is_of_two_files = is_of_paths && !is_folder(user_path(selection.paths[SD_OLD])) &&
                           !is_folder(user_path(selection.paths[SD_NEW]))};
    given.diff.printout.exit_code |= is_of_paths;
    const struct diff_settings settings = make_diff_settings(given.diff, occasion);
    mind_missing_files(&selection);
    return print_selection(&selection, &settings);
}

const struct command diff_command = {
    .name = "diff",
    .summary = "Show changes as git diff does, with the changed parts highlighted.",
    .usage = "[diff] [<options>] [<commit> [<commit>]] [--] [<path>...]\n"
             "[diff] [<options>] --cached [<commit>] [--] [<path>...]\n"
             "[diff] [<options>] --no-index <path> <path>",
    .options = (const struct option_group[]){{selection_rules, offsetof(struct given, selection)},
                                             DIFF_GROUPS(offsetof(struct given, diff)),
                                             {0}},
    .run = run_diff};
