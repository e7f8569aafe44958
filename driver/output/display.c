#include "output/display.h"

#include "git/color.h"
#include "repo/config.h"
#include "system/paths.h"
#include "system/stdout.h"

#include <stdlib.h>
#include <unistd.h>

struct display_options display;
struct sd_style style;

static const struct choice whens[] = {
    {"always", ALWAYS}, {"never", NEVER}, {"auto", ON_TERMINAL}, {NULL, 0}};

static const struct choice grains[] = {
    {"char", SD_GRAIN_CHAR}, {"word", SD_GRAIN_WORD}, {"none", SD_GRAIN_NONE}, {NULL, 0}};

const struct option_rule display_rules[] = {
    /* clang-format off */
    {"color", 0, "[<when>]", "always, never or auto", .number = &display.color, .choices = whens, .to = ALWAYS},
    {"no-color", .number = &display.color, .to = NEVER},
    {"highlight", 0, "<grain>", "mark changes by char, by word, or none", .number = &display.grain, .choices = grains},
    {"no-pager", 0, NULL, "do not start a pager", .flag = &display.pages, .to = false},
    {0},
    /* clang-format on */
};

void load_display_config(void)
{
    static const struct choice settings[] = {{"always", ALWAYS},    {"never", NEVER},
                                             {"auto", ON_TERMINAL}, {"true", ON_TERMINAL},
                                             {"false", NEVER},      {NULL, 0}};
    display = (struct display_options){
        .color =
            config_choice("color.diff", settings, config_choice("color.ui", settings, ON_TERMINAL)),
        .grain = config_choice("seqdiff.highlight", grains, SD_GRAIN_CHAR),
        .pages = true};
}

static const char *const *configured_colors(void)
{
    static const struct choice slots[] = {
        {"color.diff.meta", SD_COLOR_META},
        {"color.diff.frag", SD_COLOR_FRAGMENT},
        {"color.diff.func", SD_COLOR_FUNCTION},
        {"color.diff.context", SD_COLOR_CONTEXT},
        {"color.diff.plain", SD_COLOR_CONTEXT},
        {"color.diff.commit", SD_COLOR_COMMIT},
        {"color.diff.whitespace", SD_COLOR_WHITESPACE},
        {"color.diff.old", SD_COLOR_OLD},
        {"color.diff.new", SD_COLOR_NEW},
        {"color.diff.oldMoved", SD_COLOR_OLD_MOVED},
        {"color.diff.newMoved", SD_COLOR_NEW_MOVED},
        {"color.diff.oldMovedAlternative", SD_COLOR_OLD_MOVED_ALTERNATIVE},
        {"color.diff.newMovedAlternative", SD_COLOR_NEW_MOVED_ALTERNATIVE},
        {"color.diff.oldMovedDimmed", SD_COLOR_OLD_MOVED_DIMMED},
        {"color.diff.newMovedDimmed", SD_COLOR_NEW_MOVED_DIMMED},
        {"color.seqdiff.oldMark", SD_COLOR_OLD_MARK},
        {"color.seqdiff.newMark", SD_COLOR_NEW_MARK},
        {"color.seqdiff.oldFaint", SD_COLOR_OLD_FAINT},
        {"color.seqdiff.newFaint", SD_COLOR_NEW_FAINT},
        {"color.seqdiff.lineNumber", SD_COLOR_LINE_NUMBER},
        {NULL, 0}};
    static const char *colors[SD_COLOR_COUNT];
    memcpy(colors, sd_default_colors, sizeof(colors));
    const struct settings *settings = all_settings();
    for (uint32_t at = 0; at < settings->count; at++) {
        struct setting setting = settings->items[at];
        int slot;
        if (!after_prefix(setting.key, "color.") || !find_choice(&slot, slots, setting.key))
            continue;
        colors[slot] = setting.value ? parse_color(FOREVER, setting.value) : NULL;
        if (!colors[slot])
            die("%s is not a colour: '%s'", setting.key, setting.value ? setting.value : "");
    }
    return colors;
}

bool is_color_welcome(void)
{
    const char *terminal = environment("TERM");
    return !environment("NO_COLOR") && !(terminal && same_text(terminal, "dumb"));
}

/* Asks the variables, since loading a locale costs more than a small diff. */
static bool is_locale_utf8(void)
{
    const char *name = environment("LC_ALL");
    name = name ? name : environment("LC_CTYPE");
    name = name ? name : environment("LANG");
    return name && (strcasestr(name, "utf-8") || strcasestr(name, "utf8"));
}

static const char *pager_of(const char *git_command)
{
    const char *key = format_text(FOREVER, "pager.%s", git_command);
    const struct setting *own = config_setting(key);
    bool wanted = true;
    bool is_switch = !own || parse_boolean(&wanted, own->value);
    const char *candidates[] = {getenv("GIT_PAGER"), is_switch ? NULL : own->value,
                                config_text("core.pager"), getenv("PAGER"), "less"};
    for (size_t at = 0; (wanted || !is_switch) && at < SD_COUNT(candidates); at++) {
        const char *pager = candidates[at];
        /* Our own filter has nothing to add, and as the filter's pager it would never end. */
        if (pager && !(strstr(pager, "seqdiff") && strstr(pager, " filter")))
            return *pager && !same_text(pager, "cat") ? pager : NULL;
    }
    return NULL;
}

void settle_style(void)
{
    bool is_paged = environment_boolean("GIT_PAGER_IN_USE");
    bool is_terminal = isatty(STDOUT_FILENO);
    bool wants_color = (is_terminal || (is_paged && config_boolean("color.pager", true))) &&
                       environment("TERM") && is_color_welcome();
    bool has_color = display.color == ALWAYS || (display.color == ON_TERMINAL && wants_color);
    style =
        (struct sd_style){.colors = has_color ? configured_colors() : NULL,
                          .on_terminal = is_terminal || is_paged,
                          .ascii_only = !is_locale_utf8(),
                          .quote_non_ascii = config_boolean("core.quotePath", true),
                          .suppress_blank_empty = config_boolean("diff.suppressBlankEmpty", false),
                          .prefixes = {"a/", "b/"},
                          .width = terminal_width()};
}

void open_pager(const char *git_command)
{
    const char *pager = display.pages && isatty(STDOUT_FILENO) ? pager_of(git_command) : NULL;
    if (!pager)
        return;
    if (display.color == ON_TERMINAL && !config_boolean("color.pager", true))
        style.colors = NULL;
    start_pager(pager);
}
