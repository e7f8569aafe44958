#include "output/options.h"

#include "diff/similarity.h"
#include "output/display.h"
#include "repo/config.h"
#include "repo/repository.h"
#include "repo/short_id.h"
#include "system/paths.h"
#include "system/pool.h"

enum { DEFAULT_CONTEXT = 3, DEFAULT_RENAME_LIMIT = 1000, MOST_SCORE_DIGITS = 100000 };

struct diff_options options;

static const struct choice algorithms[] = {
    {"myers", SEQDIFF_MYERS},       {"minimal", SEQDIFF_MINIMAL},
    {"patience", SEQDIFF_PATIENCE}, {"histogram", SEQDIFF_HISTOGRAM},
    {"trace", SEQDIFF_TRACE},       {"table", SEQDIFF_TABLE},
    {"greedy", SEQDIFF_GREEDY},     {"heckel", SEQDIFF_HECKEL},
    {"default", SEQDIFF_MYERS},     {NULL, 0}};

static const struct choice formats[] = {{"unified", FORMAT_UNIFIED},
                                        {"normal", FORMAT_NORMAL},
                                        {"json", FORMAT_JSON},
                                        {"html", FORMAT_HTML},
                                        {NULL, 0}};

static const struct choice word_diffs[] = {
    {"plain", WORDS_PLAIN}, {"color", WORDS_COLOR}, {"none", WORDS_OFF}, {NULL, 0}};

static const struct choice moved_styles[] = {{"no", SD_MOVED_OFF},
                                             {"default", SD_MOVED_ZEBRA},
                                             {"plain", SD_MOVED_BLOCKS},
                                             {"blocks", SD_MOVED_BLOCKS},
                                             {"zebra", SD_MOVED_ZEBRA},
                                             {"dimmed-zebra", SD_MOVED_DIMMED_ZEBRA},
                                             {"dimmed_zebra", SD_MOVED_DIMMED_ZEBRA},
                                             {"true", SD_MOVED_ZEBRA},
                                             {"false", SD_MOVED_OFF},
                                             {NULL, 0}};

const struct choice submodule_choices[] = {{"none", IGNORE_NOTHING},
                                           {"untracked", IGNORE_UNTRACKED},
                                           {"dirty", IGNORE_DIRTY},
                                           {"all", IGNORE_SUBMODULES},
                                           {NULL, 0}};

/* The digits are a fraction, so 5 is a half, unless they have a point or a percent sign. */
static void set_rename_score(const char *value)
{
    uint64_t number = 0;
    uint64_t scale = 1;
    bool has_point = false;
    const char *at = value ? value : "";
    for (; sd_is_digit(*at) || (*at == '.' && !has_point); at++) {
        if (*at == '.') {
            has_point = true;
            scale = 1;
        } else if (scale < MOST_SCORE_DIGITS) {
            scale *= 10;
            number = number * 10 + (uint64_t)(*at - '0');
        }
    }
    if (*at == '%')
        scale = has_point ? scale * 100 : 100;
    if (at[*at == '%'])
        die_usage("'%s' is not a similarity, such as 50%%", value);
    options.rename_score = number == 0 ? SD_FULL_SCORE / 2
                                       : (int)SD_MIN(SD_FULL_SCORE * number / scale, SD_FULL_SCORE);
}

static void find_renames(const char *value)
{
    options.renames = RENAMES_ON;
    set_rename_score(value);
}

static void find_copies(const char *value)
{
    static bool was_given;
    if (was_given)
        die_usage("-C -C, which means --find-copies-harder, is not supported");
    was_given = true;
    options.renames = RENAMES_AND_COPIES;
    set_rename_score(value);
}

static void set_relative(const char *value)
{
    options.relative = value ? value : repository.prefix;
}

static void set_order_file(const char *value)
{
    options.order_file = user_path(value);
}

static void add_to_filter(const char *value)
{
    if (value[strspn(value, "ACDMRTUXBacdmrtuxb*")])
        die_usage("--diff-filter takes the letters ACDMRTUXB, not '%s'", value);
    options.filter = format_text(FOREVER, "%s%s", options.filter ? options.filter : "", value);
}

static void want_patch(const char *value)
{
    (void)value;
    options.outputs |= OUTPUT_PATCH;
}

static void set_context(const char *value)
{
    options.context = value ? option_number("--unified", value) : options.context;
    want_patch(NULL);
}

static void choose_algorithm(const char *value)
{
    (void)value;
    options.has_chosen_algorithm = true;
}

const struct option_rule comparison_rules[] = {
    /* clang-format off */
    {"unified", 'U', "[<n>]", "show <n> lines of context", .call = set_context},
    {"inter-hunk-context", 0, "<n>", "join hunks that are up to <n> lines apart",
     .number = &options.inter_hunk_context},
    {"function-context", 'W', NULL, "show whole functions", .flag = &options.whole_functions, .to = true},
    {"ignore-all-space", 'w', NULL, "ignore white space", .bits = &options.ignore, .to = SD_IGNORE_ALL_SPACE},
    {"ignore-space-change", 'b', NULL, "ignore changes in the amount of white space",
     .bits = &options.ignore, .to = SD_IGNORE_SPACE_CHANGE},
    {"ignore-space-at-eol", 0, NULL, "ignore white space at line ends",
     .bits = &options.ignore, .to = SD_IGNORE_SPACE_AT_EOL},
    {"ignore-cr-at-eol", 0, NULL, "ignore a carriage return at line ends",
     .bits = &options.ignore, .to = SD_IGNORE_CR_AT_EOL},
    {"ignore-indent", 0, NULL, "ignore indentation, and show the new side's",
     .bits = &options.ignore, .to = SD_IGNORE_INDENT},
    {"ignore-blank-lines", 0, NULL, "ignore changes that are only blank lines",
     .flag = &options.ignores_blank_lines, .to = true},
    {"diff-algorithm", 0, "<name>", "myers, minimal, patience, histogram, trace, table, greedy or heckel",
     .number = &options.algorithm, .choices = algorithms, .call = choose_algorithm},
    {"minimal", .number = &options.algorithm, .to = SEQDIFF_MINIMAL, .call = choose_algorithm},
    {"patience", .number = &options.algorithm, .to = SEQDIFF_PATIENCE, .call = choose_algorithm},
    {"histogram", .number = &options.algorithm, .to = SEQDIFF_HISTOGRAM, .call = choose_algorithm},
    {"no-indent-heuristic", 0, NULL, "slide blocks down, not to where they read best",
     .flag = &options.places_for_reading, .to = false},
    {"indent-heuristic", .flag = &options.places_for_reading, .to = true},
    {"text", 'a', NULL, "treat all files as text", .flag = &options.all_text, .to = true},
    {"no-textconv", 0, NULL, "do not run textconv programs", .flag = &options.uses_textconv, .to = false},
    {"textconv", .flag = &options.uses_textconv, .to = true},
    {NULL, 'R', NULL, "swap the two sides", .flag = &options.reverses, .to = true},
    {"find-renames", 'M', "[<n>]", "detect renames of files that are <n> alike", .call = find_renames},
    {"find-copies", 'C', "[<n>]", "detect copies too", .call = find_copies},
    {"no-renames", 0, NULL, "do not detect renames", .number = &options.renames, .to = RENAMES_OFF},
    {NULL, 'l', "<n>", "compare at most <n> by <n> files for renames", .number = &options.rename_limit},
    {"diff-filter", 0, "<letters>", "show only files with these statuses", .call = add_to_filter},
    {NULL, 'O', "<file>", "order the files by the patterns in <file>", .call = set_order_file},
    {"relative", 0, "[<path>]", "show only this folder, with paths from there", .call = set_relative},
    {"no-relative", .text = &options.relative},
    {"ignore-submodules", 0, "[<when>]", "none, untracked, dirty or all",
     .number = &options.submodules, .choices = submodule_choices, .to = IGNORE_SUBMODULES},
    /* No other diff program is ever run, so this one is always in force. */
    {.name = "no-ext-diff"},
    {0},
    /* clang-format on */
};

static void set_stat_limits(const char *value)
{
    uint32_t *limits[] = {&options.stat_limits.width, &options.stat_limits.name_width,
                          &options.stat_limits.files};
    seqdiff_bytes rest = sd_string(value ? value : "");
    seqdiff_bytes field;
    for (size_t at = 0; at < SD_COUNT(limits) && sd_next_field(&field, &rest, ','); at++)
        *limits[at] = field.size ? (uint32_t)option_number("--stat", copy_text(FOREVER, field)) : 0;
    if (rest.size > 0)
        die_usage("--stat takes at most three numbers");
}

static void set_abbrev(const char *value)
{
    options.abbrev = value ? SD_MAX(option_number("--abbrev", value), SHORTEST_ID) : USUAL_LENGTH;
}

static void drop_prefixes(const char *value)
{
    (void)value;
    options.prefixes[SD_OLD] = options.prefixes[SD_NEW] = "";
}

static void restore_prefixes(const char *value)
{
    (void)value;
    options.prefixes[SD_OLD] = "a/";
    options.prefixes[SD_NEW] = "b/";
}

static void want_nothing(const char *value)
{
    (void)value;
    options.outputs = OUTPUT_NOTHING;
}

const struct option_rule output_rules[] = {
    /* clang-format off */
    {"format", 0, "<name>", "unified, normal, json or html", .number = &options.format, .choices = formats},
    {"word-diff", 0, "[<mode>]", "show changes inside the text: plain, color or none",
     .number = &options.word_diff, .choices = word_diffs, .to = WORDS_PLAIN},
    {"color-words", .number = &options.word_diff, .to = WORDS_COLOR},
    {"side-by-side", 0, NULL, "show the two sides in columns", .number = &options.side_by_side, .to = ALWAYS},
    {"no-side-by-side", .number = &options.side_by_side, .to = NEVER},
    {"line-numbers", 0, NULL, "number the lines", .number = &options.line_numbers, .to = ALWAYS},
    {"no-line-numbers", .number = &options.line_numbers, .to = NEVER},
    {"color-moved", 0, "[<mode>]", "colour moved code: no, blocks, zebra or dimmed-zebra",
     .number = &options.moved, .choices = moved_styles, .to = SD_MOVED_ZEBRA},
    {"no-color-moved", .number = &options.moved, .to = SD_MOVED_OFF},
    {"patch", 'p', NULL, "print the patch, beside a summary too", .call = want_patch},
    {NULL, 'u', .call = want_patch},
    {"no-patch", 's', NULL, "print no changes", .call = want_nothing},
    {"stat", 0, "[<width>[,<name-width>[,<count>]]]", "print a graph of the changes",
     .bits = &options.outputs, .to = OUTPUT_STAT, .call = set_stat_limits},
    {"numstat", 0, NULL, "print the counts of new and lost lines", .bits = &options.outputs, .to = OUTPUT_NUMSTAT},
    {"shortstat", 0, NULL, "print only the totals", .bits = &options.outputs, .to = OUTPUT_SHORTSTAT},
    {"name-only", 0, NULL, "print only the names", .bits = &options.outputs, .to = OUTPUT_NAMES},
    {"name-status", 0, NULL, "print only the names and statuses", .bits = &options.outputs, .to = OUTPUT_NAME_STATUS},
    {NULL, 'z', NULL, "end names with NUL and do not quote them", .flag = &options.nul_terminated, .to = true},
    {"check", 0, NULL, "report conflict markers and white-space errors", .bits = &options.outputs, .to = OUTPUT_CHECK},
    {"exit-code", 0, NULL, "exit with 1 if there are changes", .flag = &options.exit_code, .to = true},
    {"quiet", 0, NULL, "the same, and print nothing", .flag = &options.quiet, .to = true},
    {"binary", 0, NULL, "print binary changes that git apply accepts",
     .flag = &options.binary_patches, .to = true, .call = want_patch},
    {"full-index", 0, NULL, "print whole object ids", .flag = &options.full_index, .to = true},
    {"abbrev", 0, "[<n>]", "print at least <n> digits of object ids", .call = set_abbrev},
    {"src-prefix", 0, "<prefix>", "print this in place of a/", .text = &options.prefixes[SD_OLD]},
    {"dst-prefix", 0, "<prefix>", "print this in place of b/", .text = &options.prefixes[SD_NEW]},
    {"no-prefix", 0, NULL, "print neither", .call = drop_prefixes},
    {"default-prefix", 0, NULL, "print a/ and b/, whatever is configured", .call = restore_prefixes},
    {0},
    /* clang-format on */
};

int algorithm_of_driver(const char *driver)
{
    const char *name = options.has_chosen_algorithm ? NULL : config_in("diff", driver, "algorithm");
    int algorithm = options.algorithm;
    if (name && !find_choice(&algorithm, algorithms, name))
        die("diff.%s.algorithm must be %s, not '%s'", driver, choice_names(algorithms), name);
    return algorithm;
}

void load_diff_config(void)
{
    static const struct choice renames[] = {{"true", RENAMES_ON},
                                            {"false", RENAMES_OFF},
                                            {"copies", RENAMES_AND_COPIES},
                                            {"copy", RENAMES_AND_COPIES},
                                            {NULL, 0}};
    static const struct choice spaces[] = {{"none", 0},
                                           {"all", SD_IGNORE_ALL_SPACE},
                                           {"change", SD_IGNORE_SPACE_CHANGE},
                                           {"at-eol", SD_IGNORE_SPACE_AT_EOL},
                                           {"cr-at-eol", SD_IGNORE_CR_AT_EOL},
                                           {"indent", SD_IGNORE_INDENT},
                                           {NULL, 0}};
    int algorithm = config_choice("diff.algorithm", algorithms, SEQDIFF_MYERS);
    int64_t rename_limit = config_integer("diff.renameLimit", DEFAULT_RENAME_LIMIT);
    options = (struct diff_options){
        .relative = config_boolean("diff.relative", false) ? repository.prefix : NULL,
        .order_file = config_path("diff.orderFile"),
        .renames = config_choice("diff.renames", renames, RENAMES_ON),
        .rename_limit = rename_limit > 0 && rename_limit < INT32_MAX ? (int)rename_limit : 0,
        .rename_score = SD_FULL_SCORE / 2,
        .algorithm = config_choice("seqdiff.algorithm", algorithms, algorithm),
        .ignore = (unsigned)config_choice("seqdiff.ignoreSpace", spaces, 0),
        .places_for_reading = config_boolean("diff.indentHeuristic", true),
        .uses_textconv = true,
        .context = config_count("diff.context", DEFAULT_CONTEXT),
        .inter_hunk_context = config_count("diff.interHunkContext", 0),
        .moved = config_choice("diff.colorMoved", moved_styles, SD_MOVED_OFF),
        .side_by_side = config_boolean("seqdiff.sideBySide", false) ? ON_TERMINAL : NEVER,
        .line_numbers = config_boolean("seqdiff.lineNumbers", false) ? ON_TERMINAL : NEVER,
        .stat_limits = {.name_width = (uint32_t)config_count("diff.statNameWidth", 0),
                        .graph_width = (uint32_t)config_count("diff.statGraphWidth", 0)}};
    set_worker_count((unsigned)config_count("seqdiff.threads", 0));
    load_display_config();
}

static void settle_outputs(void)
{
    unsigned sole = options.outputs & (OUTPUT_NAMES | OUTPUT_NAME_STATUS | OUTPUT_CHECK);
    if (sole & (sole - 1))
        die("only one of --name-only, --name-status and --check may be given");
    if (options.outputs != OUTPUT_NOTHING)
        options.outputs &= ~(unsigned)OUTPUT_NOTHING;
    options.outputs = options.quiet     ? OUTPUT_NOTHING
                      : sole            ? sole
                      : options.outputs ? options.outputs
                                        : OUTPUT_PATCH;
    options.exit_code |= options.quiet;
    if ((options.format != FORMAT_UNIFIED) + (options.word_diff != WORDS_OFF) +
            (options.side_by_side == ALWAYS) >
        1)
        die_usage("only one of --format, --word-diff and --side-by-side may be given");
}

static const char *configured_prefix(int side, const char *mnemonics)
{
    if (config_boolean("diff.noPrefix", false))
        return "";
    if (config_boolean("diff.mnemonicPrefix", false))
        return format_text(FOREVER, "%c/", mnemonics[side]);
    const char *prefix = config_text(side == SD_OLD ? "diff.srcPrefix" : "diff.dstPrefix");
    return prefix ? prefix : side == SD_OLD ? "a/" : "b/";
}

static bool holds(int when)
{
    return when == ALWAYS || (when == ON_TERMINAL && style.on_terminal);
}

void settle_diff_options(const char *mnemonics)
{
    const char *forced = environment("GIT_DIFF_OPTS");
    const char *context =
        !forced ? NULL : after_prefix(forced, forced[1] == 'u' ? "-u" : "--unified=");
    if (context)
        options.context = option_number("GIT_DIFF_OPTS", context);
    settle_outputs();
    if (options.word_diff == WORDS_COLOR)
        display.color = ALWAYS;
    settle_style();
    for (int side = SD_OLD; side <= SD_NEW; side++)
        style.prefixes[side != options.reverses] =
            options.prefixes[side] ? options.prefixes[side] : configured_prefix(side, mnemonics);
    style.moved = style.colors ? (enum sd_moved_style)options.moved : SD_MOVED_OFF;
    style.line_numbers = holds(options.line_numbers);
    options.side_by_side = holds(options.side_by_side) ? ALWAYS : NEVER;
    if (options.stat_limits.width == 0)
        options.stat_limits.width = style.width;
}
