#include "output/printout.h"

#include "repo/config.h"
#include "repo/short_id.h"

static const struct choice word_diffs[] = {
    {"plain", WORDS_PLAIN}, {"color", WORDS_COLOR}, {"none", WORDS_OFF}, {NULL, 0}};

const struct choice *view_choices(enum sd_view_use use)
{
    struct {
        struct choice *items;
        uint32_t count, capacity;
    } choices = {0};
    for (int row = 0; sd_views[row]; row++)
        if (sd_views[row]->uses & use)
            PUSH(FOREVER, choices, (struct choice){sd_views[row]->name, row});
    PUSH(FOREVER, choices, (struct choice){NULL, 0});
    return choices.items;
}

static const struct choice *diff_formats(void)
{
    return view_choices(SD_FOR_DIFFS);
}

static void want_patch(void *options, const char *value)
{
    (void)value;
    ((struct printout *)options)->outputs |= OUTPUT_PATCH;
}

static void set_stat_limits(void *options, const char *value)
{
    struct printout *printout = options;
    uint32_t *limits[] = {&printout->stat_limits.width, &printout->stat_limits.name_width,
                          &printout->stat_limits.files};
    seqdiff_bytes rest = sd_string(value ? value : "");
    seqdiff_bytes field;
    for (size_t at = 0; at < SD_COUNT(limits) && sd_next_field(&field, &rest, ','); at++)
        *limits[at] = field.size ? (uint32_t)option_number("--stat", copy_text(FOREVER, field)) : 0;
    if (rest.size > 0)
        die_usage("--stat takes at most three numbers");
}

static void set_abbrev(void *options, const char *value)
{
    struct printout *printout = options;
    printout->abbrev = value ? SD_MAX(option_number("--abbrev", value), SHORTEST_ID) : USUAL_LENGTH;
}

static void drop_prefixes(void *options, const char *value)
{
    struct printout *printout = options;
    (void)value;
    printout->prefixes[SD_OLD] = printout->prefixes[SD_NEW] = "";
}

static void restore_prefixes(void *options, const char *value)
{
    struct printout *printout = options;
    (void)value;
    printout->prefixes[SD_OLD] = "a/";
    printout->prefixes[SD_NEW] = "b/";
}

static void want_nothing(void *options, const char *value)
{
    struct printout *printout = options;
    (void)value;
    printout->outputs = OUTPUT_NOTHING;
}

const struct option_rule printout_rules[] = {
    /* clang-format off */
    {"format", 0, "<name>", "", SETS(struct printout, format), .list_choices = diff_formats, .is_ours = true},
    {"syntax", 0, NULL, "in JSON, give each line's comments, strings and keywords", SETS(struct printout, syntax), .to = true, .is_ours = true},
    {"word-diff", 0, "[<mode>]", "show changes inside the text: plain, color or none",
     SETS(struct printout, word_diff), .choices = word_diffs, .to = WORDS_PLAIN},
    {"color-words", SETS(struct printout, word_diff), .to = WORDS_COLOR},
    {"patch", 'p', NULL, "print the patch, beside a summary too", .call = want_patch},
    {NULL, 'u', .call = want_patch},
    {"no-patch", 's', NULL, "print no changes", .call = want_nothing},
    {"stat", 0, "[<width>[,<name-width>[,<count>]]]", "print a graph of the changes",
     SETS(struct printout, outputs), .to = OUTPUT_STAT, .call = set_stat_limits},
    {"numstat", 0, NULL, "print the counts of new and lost lines", SETS(struct printout, outputs), .to = OUTPUT_NUMSTAT},
    {"shortstat", 0, NULL, "print only the totals", SETS(struct printout, outputs), .to = OUTPUT_SHORTSTAT},
    {"name-only", 0, NULL, "print only the names", SETS(struct printout, outputs), .to = OUTPUT_NAMES},
    {"name-status", 0, NULL, "print only the names and statuses", SETS(struct printout, outputs), .to = OUTPUT_NAME_STATUS},
    {NULL, 'z', NULL, "end names with NUL and do not quote them", SETS(struct printout, nul_terminated), .to = true},
    {"check", 0, NULL, "report conflict markers and white-space errors", SETS(struct printout, outputs), .to = OUTPUT_CHECK},
    {"exit-code", 0, NULL, "exit with 1 if there are changes", SETS(struct printout, exit_code), .to = true},
    {"quiet", 0, NULL, "the same, and print nothing", SETS(struct printout, quiet), .to = true},
    {"binary", 0, NULL, "print binary changes that git apply accepts",
     SETS(struct printout, binary_patches), .to = true, .call = want_patch},
    {"full-index", 0, NULL, "print whole object ids", SETS(struct printout, full_index), .to = true},
    {"no-full-index", SETS(struct printout, full_index), .to = false},
    {"output", 0, "<file>", "print into <file>", SETS(struct printout, file)},
    {"abbrev", 0, "[<n>]", "print at least <n> digits of object ids", .call = set_abbrev},
    {"src-prefix", 0, "<prefix>", "print this in place of a/", SETS(struct printout, prefixes[SD_OLD])},
    {"dst-prefix", 0, "<prefix>", "print this in place of b/", SETS(struct printout, prefixes[SD_NEW])},
    {"no-prefix", 0, NULL, "print neither", .call = drop_prefixes},
    {"default-prefix", 0, NULL, "print a/ and b/, whatever is configured", .call = restore_prefixes},
    {0},
    /* clang-format on */
};

struct printout configured_printout(void)
{
    return (struct printout){
        .stat_limits = {.name_width = (uint32_t)config_count("diff.statNameWidth", 0),
                        .graph_width = (uint32_t)config_count("diff.statGraphWidth", 0)}};
}
