#include "commands/review_options.h"

#include "repo/config.h"

#define CHECK_KEYS "seqdiff.check."

enum { ALL_CHECKS = SD_CHECK_COUNT };

static const struct choice *check_choices(void)
{
    struct choice *checks = ALLOCATE(FOREVER, struct choice, ALL_CHECKS + 2);
    for (int check = 0; check < SD_CHECK_COUNT; check++)
        checks[check] = (struct choice){sd_checks[check].name, check};
    checks[ALL_CHECKS] = (struct choice){"all", ALL_CHECKS};
    return checks;
}

static const struct choice *review_formats(void)
{
    return view_choices(SD_FOR_REVIEWS);
}

static void set_levels(struct review_options *options, const char *names, enum sd_level level)
{
    const struct choice *checks = check_choices();
    seqdiff_bytes rest = sd_string(names);
    seqdiff_bytes name = rest;
    do {
        int chosen;
        sd_next_field(&name, &rest, ',');
        if (!find_choice(&chosen, checks, copy_text(FOREVER, name)))
            die_usage("'%s' is not a check; choose %s", copy_text(FOREVER, name),
                      choice_names(checks));
        for (int check = 0; check < SD_CHECK_COUNT; check++)
            if (chosen == check || chosen == ALL_CHECKS)
                options->checks.levels[check] = level;
    } while (rest.size > 0);
}

static void make_errors(void *options, const char *names)
{
    set_levels(options, names, SD_LEVEL_ERROR);
}

static void make_warnings(void *options, const char *names)
{
    set_levels(options, names, SD_LEVEL_WARN);
}

static void switch_off(void *options, const char *names)
{
    set_levels(options, names, SD_LEVEL_OFF);
}

const struct option_rule review_rules[] = {
    /* clang-format off */
    {"format", 0, "<name>", "", SETS(struct review_options, format), .list_choices = review_formats},
    {"error", 0, "<checks>", "fail on these: conflict-markers, bidi, invisible, lookalike, whitespace, "
                             "line-ends, encoding, size or all", .call = make_errors},
    {"warn", 0, "<checks>", "only warn of these", .call = make_warnings},
    {"off", 0, "<checks>", "do not run these", .call = switch_off},
    {"max-changed", 0, "<n>", "the size check's cap on new, lost and edited lines; 0 for none",
     SETS(struct review_options, most_changed)},
    {0},
    /* clang-format on */
};

/* A misspelt key would leave a check weaker than its owner believes. */
static void warn_of_unknown_checks(void)
{
    const struct settings *all = all_settings();
    for (uint32_t at = 0; at < all->count; at++) {
        const char *name = after_prefix(all->items[at].key, CHECK_KEYS);
        int check;
        if (name && (!find_choice(&check, check_choices(), name) || check == ALL_CHECKS))
            warn("%s names no check", all->items[at].key);
    }
}

struct review_options configured_review(void)
{
    static const struct choice levels[] = {
        {"error", SD_LEVEL_ERROR}, {"warn", SD_LEVEL_WARN}, {"off", SD_LEVEL_OFF}, {NULL, 0}};
    struct review_options options = {.format = review_formats()[0].value,
                                     .most_changed = config_count("seqdiff.maxChanged", 0),
                                     .checks = sd_review_defaults(),
                                     .diff = configured_diff_options()};
    for (int check = 0; check < SD_CHECK_COUNT; check++)
        options.checks.levels[check] = (enum sd_level)config_choice(
            format_text(FOREVER, CHECK_KEYS "%s", sd_checks[check].name), levels,
            (int)options.checks.levels[check]);
    warn_of_unknown_checks();

    /* How someone likes to read diffs must not decide what is checked. */
    options.diff.comparison.ignore = 0;
    options.diff.comparison.uses_textconv = false;
    struct pairing configured = options.diff.pairing;
    options.diff.pairing = default_pairing();
    options.diff.pairing.order_file = configured.order_file;
    return options;
}
