/* What `git diff` does with the same words. */
#include "commands/commands.h"

#include "changes/selection.h"
#include "output/display.h"
#include "output/options.h"
#include "output/print.h"
#include "output/report.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/stdout.h"
#include "view/filter.h"
#include "view/paint.h"

static void output_highlighted(seqdiff_bytes patch)
{
    struct sd_filter filter = {.style = &style, .grain = (enum sd_grain)display.grain};
    struct sd_buffer text = {0};
    for (size_t size; patch.size > 0; patch = sd_slice(patch, size, patch.size)) {
        size = SD_MIN(sd_find(patch, sd_string("\n")) + 1, patch.size);
        seqdiff_bytes line = sd_slice(patch, 0, size);
        if (style.colors) {
            must(sd_filter_line(&text, &filter, line), NULL);
        } else {
            sd_put_text(&text, &style, sd_line_content(line));
            sd_put(&text, sd_slice(line, sd_line_content(line).size, size));
        }
    }
    must(sd_filter_flush(&text, &filter), NULL);
    sd_filter_free(&filter);
    output_buffer(&text);
}

/* The combined diff of a stopped merge is git's own, with our highlights. */
static void print_conflicts(struct strings paths)
{
    static const struct choice spaces[] = {{"--ignore-all-space", SD_IGNORE_ALL_SPACE},
                                           {"--ignore-space-change", SD_IGNORE_SPACE_CHANGE},
                                           {"--ignore-space-at-eol", SD_IGNORE_SPACE_AT_EOL},
                                           {"--ignore-cr-at-eol", SD_IGNORE_CR_AT_EOL}};
    struct strings words = {0};
    PUSH(FOREVER, words, "--literal-pathspecs");
    PUSH(FOREVER, words, "diff-files");
    PUSH(FOREVER, words, "--cc");
    PUSH(FOREVER, words, options.uses_textconv ? "--textconv" : "--no-textconv");
    PUSH(FOREVER, words, format_text(FOREVER, "--unified=%d", options.context));
    PUSH(FOREVER, words, format_text(FOREVER, "--src-prefix=%s", style.prefixes[options.reverses]));
    PUSH(FOREVER, words,
         format_text(FOREVER, "--dst-prefix=%s", style.prefixes[!options.reverses]));
    if (options.full_index)
        PUSH(FOREVER, words, "--full-index");
    for (size_t at = 0; at < SD_COUNT(spaces); at++)
        if (options.ignore & (unsigned)spaces[at].value)
            PUSH(FOREVER, words, spaces[at].name);
    PUSH(FOREVER, words, "--");
    for (uint32_t at = 0; at < paths.count; at++)
        PUSH(FOREVER, words, paths.items[at]);
    PUSH(FOREVER, words, NULL);
    struct sd_buffer patch = {0};
    run_git(&patch, words.items);
    output_highlighted(contents(&patch));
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

static int run_diff(struct strings words)
{
    find_repository();
    load_diff_config();
    struct selection selection = parse_selection(parse_options(&diff_command, words));
    settle_diff_options(selection.mnemonics);
    options.omits_headers = options.format == FORMAT_NORMAL && selection.kind == PATHS &&
                            !is_folder(user_path(selection.paths[SD_OLD])) &&
                            !is_folder(user_path(selection.paths[SD_NEW]));
    mind_missing_files(&selection);
    struct strings conflicts = {0};
    bool shows_combined =
        options.outputs == OUTPUT_PATCH && options.format == FORMAT_UNIFIED && git_program();
    struct pairs pairs = select_pairs(&selection, shows_combined ? &conflicts : NULL);
    enum sd_report_format format;
    if (wants_report(&format)) {
        struct sd_report report = begin_report(format, false);
        unsigned outcome = report_pairs(&report, &pairs, NULL);
        end_report(&report);
        return exit_code_for(outcome);
    }
    /* As in git, a pager must not hide the exit code that a script asked for. */
    if (options.outputs != OUTPUT_NOTHING && (selection.kind == PATHS || !options.exit_code))
        open_pager("diff");
    if (conflicts.count > 0)
        print_conflicts(conflicts);
    return exit_code_for(print_pairs(NULL, &pairs));
}

const struct command diff_command = {
    .name = "diff",
    .summary = "Show changes as git diff does, with the changed parts highlighted.",
    .usage = "[diff] [<options>] [<commit> [<commit>]] [--] [<path>...]\n"
             "[diff] [<options>] --cached [<commit>] [--] [<path>...]\n"
             "[diff] [<options>] --no-index <path> <path>",
    .options = (const struct option_rule *const[]){selection_rules, comparison_rules, output_rules,
                                                   display_rules, NULL},
    .run = run_diff};
