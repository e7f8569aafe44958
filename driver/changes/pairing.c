#include "changes/pairing.h"

#include "diff/similarity.h"
#include "repo/config.h"
#include "repo/repository.h"

/* Both are git's. */
enum { DEFAULT_RENAME_LIMIT = 1000, MOST_SCORE_DIGITS = 100000 };

const struct choice submodule_choices[] = {{"none", IGNORE_NOTHING},
                                           {"untracked", IGNORE_UNTRACKED},
                                           {"dirty", IGNORE_DIRTY},
                                           {"all", IGNORE_SUBMODULES},
                                           {NULL, 0}};

/* The digits are a fraction, so 5 is a half, unless they have a point or a percent sign. */
static void set_rename_score(struct pairing *pairing, const char *value)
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
    pairing->rename_score = number == 0
                                ? SD_FULL_SCORE / 2
                                : (int)SD_MIN(SD_FULL_SCORE * number / scale, SD_FULL_SCORE);
}

static void find_renames(void *options, const char *value)
{
    struct pairing *pairing = options;
    pairing->renames = RENAMES_ON;
    set_rename_score(pairing, value);
}

static void find_copies(void *options, const char *value)
{
    struct pairing *pairing = options;
    pairing->times_asked_for_copies++;
    pairing->renames = RENAMES_AND_COPIES;
    set_rename_score(pairing, value);
}

static void set_relative(void *options, const char *value)
{
    struct pairing *pairing = options;
    pairing->relative = value ? value : repository.prefix;
}

static void set_order_file(void *options, const char *value)
{
    struct pairing *pairing = options;
    pairing->order_file = user_path(value);
}

static void add_to_filter(void *options, const char *value)
{
    struct pairing *pairing = options;
    if (value[strspn(value, "ACDMRTUXBacdmrtuxb*")])
        die_usage("--diff-filter takes the letters ACDMRTUXB, not '%s'", value);
    pairing->filter = format_text(FOREVER, "%s%s", pairing->filter ? pairing->filter : "", value);
}

const struct option_rule pairing_rules[] = {
    /* clang-format off */
    {NULL, 'R', NULL, "swap the two sides", SETS(struct pairing, reverses), .to = true},
    {"find-renames", 'M', "[<n>]", "detect renames of files that are <n> alike", .call = find_renames},
    {"find-copies", 'C', "[<n>]", "detect copies too", .call = find_copies},
    {"no-renames", 0, NULL, "do not detect renames", SETS(struct pairing, renames), .to = RENAMES_OFF},
    {NULL, 'l', "<n>", "compare at most <n> by <n> files for renames", SETS(struct pairing, rename_limit)},
    {"diff-filter", 0, "<letters>", "show only files with these statuses", .call = add_to_filter},
    {NULL, 'O', "<file>", "order the files by the patterns in <file>", .call = set_order_file},
    {"relative", 0, "[<path>]", "show only this folder, with paths from there", .call = set_relative},
    {"no-relative", SETS(struct pairing, relative)},
    {"ignore-submodules", 0, "[<when>]", "none, untracked, dirty or all",
     SETS(struct pairing, submodules), .choices = submodule_choices, .to = IGNORE_SUBMODULES},
    {0},
    /* clang-format on */
};

struct pairing default_pairing(void)
{
    return (struct pairing){.renames = RENAMES_ON,
                            .rename_limit = DEFAULT_RENAME_LIMIT,
                            .rename_score = SD_FULL_SCORE / 2};
}

struct pairing configured_pairing(void)
{
    static const struct choice renames[] = {{"true", RENAMES_ON},
                                            {"false", RENAMES_OFF},
                                            {"copies", RENAMES_AND_COPIES},
                                            {"copy", RENAMES_AND_COPIES},
                                            {NULL, 0}};
    struct pairing pairing = default_pairing();
    int64_t limit = config_integer("diff.renameLimit", pairing.rename_limit);
    pairing.relative = config_boolean("diff.relative", false) ? repository.prefix : NULL;
    pairing.order_file = config_path("diff.orderFile");
    pairing.renames = config_choice("diff.renames", renames, pairing.renames);
    pairing.rename_limit = limit > 0 && limit < INT32_MAX ? (int)limit : 0;
    return pairing;
}
