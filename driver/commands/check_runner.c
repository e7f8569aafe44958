#include "commands/check_runner.h"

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
    options.diff.pairing.relative = NULL;
    return options;
}

void begin_review(struct review_run *out, const struct review_options *options, bool of_commits,
                  bool may_page)
{
    struct diff_options diff = options->diff;
    if (diff.display.grain == SD_GRAIN_NONE)
        diff.display.grain = SD_GRAIN_CHAR;
    out->options = options;
    out->settings =
        make_diff_settings(diff, (struct occasion){.git_command = may_page ? "review" : NULL,
                                                   .view = sd_views[options->format]});
    open_pager(&out->settings.display);
    out->report = begin_report(&out->settings, of_commits);
}

static unsigned exemptions_of(struct sd_arena *arena, const struct attributes *attributes)
{
    bool from_all = attribute(attributes, "seqdiff-review") == ATTRIBUTE_UNSET;
    unsigned exempt = 0;
    for (int check = 0; check < SD_CHECK_COUNT; check++) {
        if (from_all ||
            attribute(attributes, format_text(arena, "seqdiff-%s", sd_checks[check].name)) ==
                ATTRIBUTE_UNSET)
            exempt |= 1U << check;
    }
    return exempt;
}

static struct sd_review_input input_for(struct reported_set *set, const struct pairs *pairs,
                                        uint32_t index)
{
    const struct version *versions = pairs->items[set->origins[index]].versions;
    struct loaded_pair *loaded = &set->whole.loaded[set->origins[index]];
    struct sd_review_input input = {0};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        /* A deleted file still counts towards the size, so its own path decides. */
        const struct attributes *attributes =
            &loaded->attributes[versions[side].mode ? side : !side];
        input.exempt[side] = exemptions_of(&set->arena, attributes);
        input.marker_size = marker_size_of(attributes);
    }
    /* A file that was only renamed has not been read, but may have left an exemption behind. */
    bool must_read = input.exempt[SD_OLD] & ~input.exempt[SD_NEW];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (must_read && !loaded->contents[side].bytes.data)
            load_content(&loaded->contents[side], &versions[side], &loaded->attributes[side]);
        input.contents[side] = loaded->contents[side].bytes;
    }
    return input;
}

static void load_and_check(struct sd_review *out, struct reported_set *set,
                           const struct pairs *pairs, const struct review_run *run,
                           const struct sd_review_options *checks)
{
    load_reported_set(set, pairs, &run->settings);
    struct sd_review_input *inputs =
        ALLOCATE(&set->arena, struct sd_review_input, set->shown.file_count);
    for (uint32_t at = 0; at < set->shown.file_count; at++)
        inputs[at] = input_for(set, pairs, at);
    must(sd_review(out, (struct sd_memory){&set->arena, worker_scratch()}, &set->shown, inputs,
                   checks),
         "the review");
}

void review_change(struct review_run *run, const struct pairs *changes, uint32_t count,
                   const struct commit *commit)
{
    struct reported_set set;
    struct sd_review review;
    struct sd_review_options checks = run->options->checks;
    /* The lines of a merge were counted in the commits that it joins. */
    checks.most_changed = count > 1 ? 0 : (uint64_t)run->options->most_changed;
    load_and_check(&review, &set, &changes[0], run, &checks);
    for (uint32_t at = 1; at < count && review.findings.count > 0; at++) {
        struct reported_set other_set;
        struct sd_review other;
        load_and_check(&other, &other_set, &changes[at], run, &checks);
        must(sd_review_intersect(&review, &set.shown, &other, &other_set.shown, worker_scratch()),
             "the review");
        free_reported_set(&other_set);
    }
    add_to_report(&run->report, &set, commit, &review);
    free_reported_set(&set);
}

int end_review(const struct review_run *run)
{
    end_report(&run->report);
    return run->report.findings[SD_LEVEL_ERROR] > 0;
}
