#include "output/display.h"

#include "git/color.h"
#include "repo/config.h"
#include "system/paths.h"
#include "system/stdout.h"

#include <stdlib.h>
#include <unistd.h>

static const struct choice whens[] = {
    {"always", ALWAYS}, {"never", NEVER}, {"auto", ON_TERMINAL}, {NULL, 0}};

static const struct choice grains[] = {
    {"char", SD_GRAIN_CHAR}, {"word", SD_GRAIN_WORD}, {"none", SD_GRAIN_NONE}, {NULL, 0}};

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

const struct option_rule display_rules[] = {
    /* clang-format off */
    {"color", 0, "[<when>]", "always, never or auto", SETS(struct display_options, color), .choices = whens, .to = ALWAYS},
    {"no-color", SETS(struct display_options, color), .to = NEVER},
    {"highlight", 0, "<grain>", "mark changes by char, by word, or none", SETS(struct display_options, grain), .choices = grains, .is_ours = true},
    {"no-pager", 0, NULL, "do not start a pager", SETS(struct display_options, pages), .to = false, .is_ours = true},
    {0},
    /* clang-format on */
};

const struct option_rule layout_rules[] = {
    /* clang-format off */
    {"side-by-side", 0, NULL, "show the two sides in columns", SETS(struct display_options, side_by_side), .to = ALWAYS, .is_ours = true},
    {"no-side-by-side", SETS(struct display_options, side_by_side), .to = NEVER, .is_ours = true},
    {"line-numbers", 0, NULL, "number the lines", SETS(struct display_options, line_numbers), .to = ALWAYS, .is_ours = true},
    {"no-line-numbers", SETS(struct display_options, line_numbers), .to = NEVER, .is_ours = true},
    {"color-moved", 0, "[<mode>]", "colour moved code: no, blocks, zebra or dimmed-zebra",
     SETS(struct display_options, moved), .choices = moved_styles, .to = SD_MOVED_ZEBRA},
    {"no-color-moved", SETS(struct display_options, moved), .to = SD_MOVED_OFF},
    {0},
    /* clang-format on */
};

struct display_options configured_display(void)
{
    static const struct choice settings[] = {{"always", ALWAYS},    {"never", NEVER},
                                             {"auto", ON_TERMINAL}, {"true", ON_TERMINAL},
                                             {"false", NEVER},      {NULL, 0}};
    return (struct display_options){
        .color =
            config_choice("color.diff", settings, config_choice("color.ui", settings, ON_TERMINAL)),
        .grain = config_choice("seqdiff.highlight", grains, SD_GRAIN_CHAR),
        .pages = true,
        .moved = config_choice("diff.colorMoved", moved_styles, SD_MOVED_OFF),
        .side_by_side = config_boolean("seqdiff.sideBySide", false) ? ON_TERMINAL : NEVER,
        .line_numbers = config_boolean("seqdiff.lineNumbers", false) ? ON_TERMINAL : NEVER};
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
    const char **colors = allocate(FOREVER, 1, sizeof(sd_default_colors));
    memcpy(colors, sd_default_colors, sizeof(sd_default_colors));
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

static bool holds(int when, bool on_terminal)
{
    return when == ALWAYS || (when == ON_TERMINAL && on_terminal);
}

struct display choose_display(const struct display_options *options, const char *git_command)
{
    bool is_terminal = isatty(STDOUT_FILENO);
    const char *pager = git_command && options->pages && is_terminal ? pager_of(git_command) : NULL;
    bool is_under_git_pager = environment_boolean("GIT_PAGER_IN_USE");
    bool on_terminal = is_terminal || is_under_git_pager;
    bool takes_color =
        (is_terminal && !pager) || (on_terminal && config_boolean("color.pager", true));
    bool has_color =
        holds(options->color, takes_color && environment("TERM") && is_color_welcome());
    struct sd_style style = {
        .colors = has_color ? configured_colors() : NULL,
        .on_terminal = on_terminal,
        .ascii_only = !is_locale_utf8(),
        .quote_non_ascii = config_boolean("core.quotePath", true),
        .suppress_blank_empty = config_boolean("diff.suppressBlankEmpty", false),
        .line_numbers = holds(options->line_numbers, on_terminal),
        .moved = has_color ? (enum sd_moved_style)options->moved : SD_MOVED_OFF,
        .prefixes = {"a/", "b/"},
        .width = terminal_width()};
    return (struct display){.style = style,
                            .grain = (enum sd_grain)options->grain,
                            .side_by_side = holds(options->side_by_side, on_terminal),
                            .pager = pager};
}

void open_pager(const struct display *display)
{
    if (display->pager)
        start_pager(display->pager);
}
