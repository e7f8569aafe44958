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
    const char *folder =
        real_path(options->paths_folder && *options->paths_folder ? options->paths_folder : ".");
    const char *format = options->link_format ? options->link_format : "file://{path}";
    if (!strstr(format, "{path}"))
        die("the format of a link must hold {path}: '%s'", format);
    /* A folder that is gone has nothing to link to. */
    return (struct sd_links){folder ? format : NULL, folder};
}

static int count_of(int option, const char *key, bool on_terminal)
{
    return option != AS_CONFIGURED ? option : on_terminal ? config_count(key, 0) : 0;
}

static void choose_widths(struct sd_style *style, const struct display_options *options)
{
    bool is_window_known = style->on_terminal || environment("COLUMNS");
    style->window_width = is_window_known ? terminal_width() : width_of_terminal(STDERR_FILENO);
    int width = count_of(options->width, "seqdiff.width", style->on_terminal);
    int tabs = count_of(options->tabs, "seqdiff.tabs", style->on_terminal);
    if (tabs > WIDEST_TAB)
        die("a tab can be at most %d columns wide, not %d", WIDEST_TAB, tabs);
    if (width > WIDEST_LAYOUT)
        die("the width can be at most %d, not %d", WIDEST_LAYOUT, width);
    style->width = width > 0 ? (uint32_t)width : terminal_width();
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
        .fault_lines = options->fault_lines,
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
