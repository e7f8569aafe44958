#include "commands/check_runner.h"

#include "output/display.h"
#include "output/options.h"
#include "repo/config.h"

#define CHECK_KEYS "seqdiff.check."

enum { ALL_CHECKS = SD_CHECK_COUNT };

static int format = SD_REPORT_TEXT;
static int most_changed;
static struct sd_review_options settings;

/* Filled from the engine's names. The lists end with an empty entry. */
static struct choice formats[SD_REPORT_FORMAT_COUNT + 1], checks[ALL_CHECKS + 2];
static const char *attribute_names[SD_CHECK_COUNT];

static void set_levels(const char *names, enum sd_level level)
{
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
                settings.levels[check] = level;
    } while (rest.size > 0);
}

static void make_errors(const char *names)
{
    set_levels(names, SD_LEVEL_ERROR);
}

static void make_warnings(const char *names)
{
    set_levels(names, SD_LEVEL_WARN);
}

static void switch_off(const char *names)
{
    set_levels(names, SD_LEVEL_OFF);
}

const struct option_rule review_rules[] = {
    /* clang-format off */
    {"format", 0, "<name>", "text, json, html, sarif or github", .number = &format, .choices = formats},
    {"error", 0, "<checks>", "fail on these: conflict-markers, bidi, invisible, lookalike, whitespace, "
                             "line-ends, encoding, size or all", .call = make_errors},
    {"warn", 0, "<checks>", "only warn of these", .call = make_warnings},
    {"off", 0, "<checks>", "do not run these", .call = switch_off},
    {"max-changed", 0, "<n>", "the size check's cap on new, lost and edited lines; 0 for none",
     .number = &most_changed},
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
        if (name && (!find_choice(&check, checks, name) || check == ALL_CHECKS))
            warn("%s names no check", all->items[at].key);
    }
}

void load_review_config(void)
{
    static const struct choice levels[] = {
        {"error", SD_LEVEL_ERROR}, {"warn", SD_LEVEL_WARN}, {"off", SD_LEVEL_OFF}, {NULL, 0}};
    settings = sd_review_defaults();
    for (int at = 0; at < SD_REPORT_FORMAT_COUNT; at++)
        formats[at] = (struct choice){sd_report_format_names[at], at};
    for (int check = 0; check < SD_CHECK_COUNT; check++) {
        const struct sd_check_info *info = &sd_checks[check];
        checks[check] = (struct choice){info->name, check};
        attribute_names[check] = format_text(FOREVER, "seqdiff-%s", info->name);
        settings.levels[check] = (enum sd_level)config_choice(
            format_text(FOREVER, CHECK_KEYS "%s", info->name), levels, (int)settings.levels[check]);
    }
    checks[ALL_CHECKS] = (struct choice){"all", ALL_CHECKS};
    warn_of_unknown_checks();
    most_changed = config_count("seqdiff.maxChanged", 0);

    /* How someone likes to read diffs must not decide what is checked. */
    load_diff_config();
    options.ignore = 0;
    options.relative = NULL;
    options.uses_textconv = false;
}

struct sd_report begin_review(bool of_commits, bool may_page)
{
    settle_diff_options("ab");
    if (display.grain == SD_GRAIN_NONE)
        display.grain = SD_GRAIN_CHAR;
    if (may_page && format == SD_REPORT_TEXT)
        open_pager("review");
    return begin_report((enum sd_report_format)format, of_commits);
}

static unsigned exemptions_of(const struct attributes *attributes)
{
    bool from_all = attribute(attributes, "seqdiff-review") == ATTRIBUTE_UNSET;
    unsigned exempt = 0;
    for (int check = 0; check < SD_CHECK_COUNT; check++) {
        if (from_all || attribute(attributes, attribute_names[check]) == ATTRIBUTE_UNSET)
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
        input.exempt[side] = exemptions_of(attributes);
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
                           const struct pairs *pairs)
{
    load_reported_set(set, pairs);
    struct sd_review_input *inputs =
        ALLOCATE(&set->arena, struct sd_review_input, set->shown.file_count);
    for (uint32_t at = 0; at < set->shown.file_count; at++)
        inputs[at] = input_for(set, pairs, at);
    must(sd_review(out, (struct sd_memory){&set->arena, worker_scratch()}, &set->shown, inputs,
                   &settings),
         "the review");
}

void review_change(struct sd_report *report, const struct pairs *changes, uint32_t count,
                   const struct commit *commit)
{
    struct reported_set set;
    struct sd_review review;
    /* The lines of a merge were counted in the commits that it joins. */
    settings.most_changed = count > 1 ? 0 : (uint64_t)most_changed;
    load_and_check(&review, &set, &changes[0]);
    for (uint32_t at = 1; at < count && review.findings.count > 0; at++) {
        struct reported_set other_set;
        struct sd_review other;
        load_and_check(&other, &other_set, &changes[at]);
        must(sd_review_intersect(&review, &set.shown, &other, &other_set.shown, worker_scratch()),
             "the review");
        free_reported_set(&other_set);
    }
    add_to_report(report, &set, commit, &review);
    free_reported_set(&set);
}

int end_review(const struct sd_report *report)
{
    end_report(report);
    return report->findings[SD_LEVEL_ERROR] > 0;
}
