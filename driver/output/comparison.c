#include "output/comparison.h"

#include "repo/config.h"
#include "text/whitespace.h"

enum { DEFAULT_CONTEXT = 3 };

static const struct choice algorithms[] = {
    {"myers", SEQDIFF_MYERS},       {"minimal", SEQDIFF_MINIMAL},
    {"patience", SEQDIFF_PATIENCE}, {"histogram", SEQDIFF_HISTOGRAM},
    {"trace", SEQDIFF_TRACE},       {"table", SEQDIFF_TABLE},
    {"greedy", SEQDIFF_GREEDY},     {"heckel", SEQDIFF_HECKEL},
    {"default", SEQDIFF_MYERS},     {NULL, 0}};

static void set_context(void *options, const char *value)
{
    struct comparison *comparison = options;
    comparison->context = value ? option_number("--unified", value) : comparison->context;
    comparison->has_chosen_context = true;
}

static void choose_algorithm(void *options, const char *value)
{
    (void)value;
    ((struct comparison *)options)->has_chosen_algorithm = true;
}

const struct option_rule comparison_rules[] = {
    /* clang-format off */
    {"unified", 'U', "[<n>]", "show <n> lines of context", .call = set_context},
    {"inter-hunk-context", 0, "<n>", "join hunks that are up to <n> lines apart",
     SETS(struct comparison, inter_hunk_context)},
    {"function-context", 'W', NULL, "show whole functions", SETS(struct comparison, whole_functions), .to = true},
    {"ignore-all-space", 'w', NULL, "ignore white space", SETS(struct comparison, ignore), .to = SD_IGNORE_ALL_SPACE},
    {"ignore-space-change", 'b', NULL, "ignore changes in the amount of white space",
     SETS(struct comparison, ignore), .to = SD_IGNORE_SPACE_CHANGE},
    {"ignore-space-at-eol", 0, NULL, "ignore white space at line ends",
     SETS(struct comparison, ignore), .to = SD_IGNORE_SPACE_AT_EOL},
    {"ignore-cr-at-eol", 0, NULL, "ignore a carriage return at line ends",
     SETS(struct comparison, ignore), .to = SD_IGNORE_CR_AT_EOL},
    {"ignore-indent", 0, NULL, "ignore indentation, and show the new side's",
     SETS(struct comparison, ignore), .to = SD_IGNORE_INDENT, .is_ours = true},
    {"ignore-blank-lines", 0, NULL, "ignore changes that are only blank lines",
     SETS(struct comparison, ignores_blank_lines), .to = true},
    {"diff-algorithm", 0, "<name>", "myers, minimal, patience, histogram, trace, table, greedy or heckel",
     SETS(struct comparison, algorithm), .choices = algorithms, .call = choose_algorithm},
    {"minimal", SETS(struct comparison, algorithm), .to = SEQDIFF_MINIMAL, .call = choose_algorithm},
    {"patience", SETS(struct comparison, algorithm), .to = SEQDIFF_PATIENCE, .call = choose_algorithm},
    {"histogram", SETS(struct comparison, algorithm), .to = SEQDIFF_HISTOGRAM, .call = choose_algorithm},
    {"no-indent-heuristic", 0, NULL, "slide blocks down, not to where they read best",
     SETS(struct comparison, places_for_reading), .to = false},
    {"indent-heuristic", SETS(struct comparison, places_for_reading), .to = true},
    {"text", 'a', NULL, "treat all files as text", SETS(struct comparison, all_text), .to = true},
    {"no-text", SETS(struct comparison, all_text), .to = false},
    {"no-function-context", SETS(struct comparison, whole_functions), .to = false},
    {"no-textconv", 0, NULL, "do not run textconv programs", SETS(struct comparison, uses_textconv), .to = false},
    {"textconv", SETS(struct comparison, uses_textconv), .to = true},
    /* No other diff program is ever run, so this one is always in force. */
    {.name = "no-ext-diff"},
    {0},
    /* clang-format on */
};

int algorithm_of_driver(const struct comparison *comparison, const char *driver)
{
    const char *name =
        !driver || comparison->has_chosen_algorithm ? NULL : config_in("diff", driver, "algorithm");
    int algorithm = comparison->algorithm;
    if (name && !find_choice(&algorithm, algorithms, name))
        die("diff.%s.algorithm must be %s, not '%s'", driver, choice_names(algorithms), name);
    return algorithm;
}

struct comparison configured_comparison(void)
{
    static const struct choice spaces[] = {{"none", 0},
                                           {"all", SD_IGNORE_ALL_SPACE},
                                           {"change", SD_IGNORE_SPACE_CHANGE},
                                           {"at-eol", SD_IGNORE_SPACE_AT_EOL},
                                           {"cr-at-eol", SD_IGNORE_CR_AT_EOL},
                                           {"indent", SD_IGNORE_INDENT},
                                           {NULL, 0}};
    int algorithm = config_choice("diff.algorithm", algorithms, SEQDIFF_MYERS);
    return (struct comparison){.algorithm =
                                   config_choice("seqdiff.algorithm", algorithms, algorithm),
                               .ignore = (unsigned)config_choice("seqdiff.ignoreSpace", spaces, 0),
                               .places_for_reading = config_boolean("diff.indentHeuristic", true),
                               .uses_textconv = true,
                               .context = config_count("diff.context", DEFAULT_CONTEXT),
                               .inter_hunk_context = config_count("diff.interHunkContext", 0)};
}

const char *gits_algorithm(const struct comparison *comparison)
{
    static const char *const names[] = {[SEQDIFF_MYERS] = "myers",
                                        [SEQDIFF_MINIMAL] = "minimal",
                                        [SEQDIFF_HISTOGRAM] = "histogram",
                                        [SEQDIFF_PATIENCE] = "patience"};
    return (size_t)comparison->algorithm < SD_COUNT(names) ? names[comparison->algorithm] : NULL;
}

void add_ignoring_words(struct strings *words, const struct comparison *comparison)
{
    for (const struct option_rule *rule = comparison_rules; is_rule(rule); rule++)
        if (rule->effect == SETS_BITS && !rule->is_ours &&
            (comparison->ignore & (unsigned)rule->to))
            PUSH(FOREVER, *words, format_text(FOREVER, "--%s", rule->name));
}
