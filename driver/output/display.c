#include "output/display.h"

#include "output/pager.h"
#include "output/theme.h"
#include "repo/config.h"
#include "system/paths.h"
#include "system/stdout.h"
#include "system/terminal.h"

#include <unistd.h>

enum {
    /* Below a standard terminal's width, each side has fewer than 34 columns for its text. */
    NARROWEST_SIDE_BY_SIDE = 80,
    /* Far beyond any use. They keep a slip of the finger from making gigabytes of spaces. */
    WIDEST_TAB = 64,
    WIDEST_LAYOUT = 1 << 15
};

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

static void want_links(void *options, const char *format)
{
    if (format)
        ((struct display_options *)options)->link_format = format;
    ((struct display_options *)options)->hyperlinks = ALWAYS;
}

const struct option_rule display_rules[] = {
    /* clang-format off */
    {"color", 0, "[<when>]", "always, never or auto", SETS(struct display_options, color), .choices = whens, .to = ALWAYS},
    {"no-color", SETS(struct display_options, color), .to = NEVER},
    {"highlight", 0, "<grain>", "mark changes by char, by word, or none", SETS(struct display_options, grain), .choices = grains, .is_ours = true},
    {"theme", 0, "<name>", "", SETS(struct display_options, theme), .choices = theme_names, .is_ours = true},
    {"language", 0, "<name>", "take every file to be in this language, or none", SETS(struct display_options, language), .is_ours = true},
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
    {"width", 0, "<n>", "lay out for this many columns", SETS(struct display_options, width), .is_ours = true},
    {"tabs", 0, "<n>", "show tabs as spaces, with a stop every <n> columns", SETS(struct display_options, tabs), .is_ours = true},
    {"hyperlinks", 0, "[<format>]", "link names and line numbers to the files", .call = want_links, .is_ours = true},
    {"no-hyperlinks", SETS(struct display_options, hyperlinks), .to = NEVER, .is_ours = true},
    {"navigate", 0, NULL, "let n and N in less jump between files and commits", SETS(struct display_options, navigates), .to = true, .is_ours = true},
    {"no-navigate", SETS(struct display_options, navigates), .to = false, .is_ours = true},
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
    int color = config_choice("color.ui", settings, ON_TERMINAL);
    return (struct display_options){
        .color =
            config_choice("color.diff", settings, config_choice("diff.color", settings, color)),
        .theme = config_choice("seqdiff.theme", theme_names, THEME_AUTO),
        .grain = config_choice("seqdiff.highlight", grains, SD_GRAIN_CHAR),
        .pages = true,
        .moved = config_choice("diff.colorMoved", moved_styles, MOVED_BY_THEME),
        .side_by_side = config_boolean("seqdiff.sideBySide", false) ? ON_TERMINAL : NEVER,
        .line_numbers = config_boolean("seqdiff.lineNumbers", false) ? ON_TERMINAL : NEVER,
        .hyperlinks = config_boolean("seqdiff.hyperlinks", false) ? ON_TERMINAL : NEVER,
        .link_format = config_text("seqdiff.hyperlinkFormat"),
        .navigates = config_boolean("seqdiff.navigate", false),
        .width = config_count("seqdiff.width", 0),
        .tabs = TABS_AS_CONFIGURED};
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

static bool holds(int when, bool on_terminal)
{
    return when == ALWAYS || (when == ON_TERMINAL && on_terminal);
}

static const struct sd_theme *theme_of(const struct display_options *options, bool is_read)
{
    bool is_named = options->theme != THEME_AUTO;
    if (!is_named && (!is_read || has_own_diff_colors()))
        return NULL;
    return load_theme((enum theme_name)options->theme, !options->never_asks);
}

static enum sd_moved_style moved_style_of(const struct display_options *options,
                                          const struct sd_style *style)
{
    if (!style->colors)
        return SD_MOVED_OFF;
    if (options->moved == MOVED_BY_THEME)
        return style->theme ? SD_MOVED_ZEBRA : SD_MOVED_OFF;
    return (enum sd_moved_style)options->moved;
}

static struct sd_links links_of(const struct display_options *options)
{
    const char *folder = real_path(options->paths_folder ? options->paths_folder : ".");
    const char *format = options->link_format ? options->link_format : "file://{path}";
    if (!strstr(format, "{path}"))
        die("the format of a link must hold {path}: '%s'", format);
    /* A folder that is gone has nothing to link to. */
    return (struct sd_links){folder ? format : NULL, folder};
}

static void choose_widths(struct sd_style *style, const struct display_options *options)
{
    bool is_window_known = style->on_terminal || environment("COLUMNS");
    style->window_width = is_window_known ? terminal_width() : width_of_terminal(STDERR_FILENO);
    style->width = options->width > 0 ? (uint32_t)options->width : terminal_width();
    int tabs = options->tabs;
    if (tabs == TABS_AS_CONFIGURED)
        tabs = style->on_terminal ? config_count("seqdiff.tabs", 0) : 0;
    if (tabs > WIDEST_TAB)
        die("a tab can be at most %d columns wide, not %d", WIDEST_TAB, tabs);
    if (options->width > WIDEST_LAYOUT)
        die("the width can be at most %d, not %d", WIDEST_LAYOUT, options->width);
    style->tab_width = (uint32_t)tabs;
}

struct display choose_display(const struct display_options *options, const char *git_command)
{
    bool is_terminal = isatty(STDOUT_FILENO);
    const char *pager = git_command && options->pages && is_terminal ? pager_of(git_command) : NULL;
    bool on_terminal = is_terminal || environment_boolean("GIT_PAGER_IN_USE");
    bool takes_color =
        (is_terminal && !pager) || (on_terminal && config_boolean("color.pager", true));
    bool has_color =
        holds(options->color, takes_color && environment("TERM") && is_color_welcome());
    struct sd_style style = {
        .colors = has_color ? configured_colors() : NULL,
        .theme = has_color ? theme_of(options, on_terminal || options->is_for_person) : NULL,
        .on_terminal = on_terminal,
        .is_unpaged = is_terminal ? !pager : options->is_for_person && !on_terminal,
        .ascii_only = !is_locale_utf8(),
        .quote_non_ascii = config_boolean("core.quotePath", true),
        .suppress_blank_empty = config_boolean("diff.suppressBlankEmpty", false),
        .line_numbers = holds(options->line_numbers, on_terminal),
        .prefixes = {"a/", "b/"}};
    style.moved = moved_style_of(options, &style);
    choose_widths(&style, options);
    if (has_color && holds(options->hyperlinks, on_terminal))
        style.links = links_of(options);
    return (struct display){
        .style = style,
        .grain = (enum sd_grain)options->grain,
        .language = options->language,
        .side_by_side =
            holds(options->side_by_side, on_terminal && style.width >= NARROWEST_SIDE_BY_SIDE),
        .wants_syntax = style.theme != NULL,
        .wants_moves = style.moved != SD_MOVED_OFF,
        .moves_across_files = style.moved != SD_MOVED_OFF && options->moved != MOVED_BY_THEME,
        .navigates = options->navigates,
        .pager = pager};
}

void open_pager(const struct display *display)
{
    if (!display->pager)
        return;
    if (display->style.theme)
        prepare_pager_for_bands();
    if (display->navigates)
        prepare_pager_for_navigation();
    start_pager(display->pager);
}
