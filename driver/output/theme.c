#include "output/theme.h"

#include "git/color.h"
#include "output/background.h"
#include "repo/config.h"
#include "system/paths.h"
#include "system/terminal.h"

const struct choice theme_names[] = {{"auto", THEME_AUTO},
                                     {"classic", THEME_CLASSIC},
                                     {"dark", THEME_DARK},
                                     {"light", THEME_LIGHT},
                                     {"dark-colorblind", THEME_DARK_COLORBLIND},
                                     {"light-colorblind", THEME_LIGHT_COLORBLIND},
                                     {NULL, 0}};

/* clang-format off */
static const struct choice git_slots[] = {
    {"meta", SD_COLOR_META},
    {"frag", SD_COLOR_FRAGMENT},
    {"func", SD_COLOR_FUNCTION},
    {"context", SD_COLOR_CONTEXT},
    {"plain", SD_COLOR_CONTEXT},
    {"commit", SD_COLOR_COMMIT},
    {"whitespace", SD_COLOR_WHITESPACE},
    {"old", SD_COLOR_OLD},
    {"new", SD_COLOR_NEW},
    {"oldMoved", SD_COLOR_OLD_MOVED},
    {"newMoved", SD_COLOR_NEW_MOVED},
    {"oldMovedAlternative", SD_COLOR_OLD_MOVED_ALTERNATIVE},
    {"newMovedAlternative", SD_COLOR_NEW_MOVED_ALTERNATIVE},
    {"oldMovedDimmed", SD_COLOR_OLD_MOVED_DIMMED},
    {"newMovedDimmed", SD_COLOR_NEW_MOVED_DIMMED},
    {NULL, 0}};

static const struct choice classic_slots[] = {
    {"oldMark", SD_COLOR_OLD_MARK},   {"newMark", SD_COLOR_NEW_MARK},
    {"oldFaint", SD_COLOR_OLD_FAINT}, {"newFaint", SD_COLOR_NEW_FAINT},
    {"lineNumber", SD_COLOR_LINE_NUMBER},
    {NULL, 0}};

static const struct choice pen_slots[] = {
    {"oldLine", SD_PEN_OLD_LINE},     {"newLine", SD_PEN_NEW_LINE},
    {"oldEdited", SD_PEN_OLD_EDITED}, {"newEdited", SD_PEN_NEW_EDITED},
    {"oldFaint", SD_PEN_OLD_FAINT},   {"newFaint", SD_PEN_NEW_FAINT},
    {"oldMark", SD_PEN_OLD_MARK},     {"newMark", SD_PEN_NEW_MARK},
    {"oldText", SD_PEN_OLD_TEXT},     {"newText", SD_PEN_NEW_TEXT},
    {"oldMoved", SD_PEN_OLD_MOVED},   {"newMoved", SD_PEN_NEW_MOVED},
    {"oldMovedAlternative", SD_PEN_OLD_MOVED_ALTERNATIVE},
    {"newMovedAlternative", SD_PEN_NEW_MOVED_ALTERNATIVE},
    {"oldMovedDimmed", SD_PEN_OLD_MOVED_DIMMED},
    {"newMovedDimmed", SD_PEN_NEW_MOVED_DIMMED},
    {"whitespace", SD_PEN_WHITESPACE},
    {"commit", SD_PEN_COMMIT},
    {"file", SD_PEN_FILE},            {"fileName", SD_PEN_FILE_NAME},
    {"fileFact", SD_PEN_FACT},        {"noise", SD_PEN_NOISE},
    {"hunk", SD_PEN_HUNK},            {"hunkFunction", SD_PEN_HUNK_FUNCTION},
    {"lineNumber", SD_PEN_LINE_NUMBER},
    {NULL, 0}};

static const struct choice syntax_slots[] = {
    {"text", SD_SYNTAX_PLAIN},        {"comment", SD_SYNTAX_COMMENT},
    {"string", SD_SYNTAX_STRING},     {"number", SD_SYNTAX_NUMBER},
    {"keyword", SD_SYNTAX_KEYWORD},   {"type", SD_SYNTAX_TYPE},
    {"function", SD_SYNTAX_FUNCTION}, {"constant", SD_SYNTAX_CONSTANT},
    {"variable", SD_SYNTAX_VARIABLE}, {"annotation", SD_SYNTAX_ANNOTATION},
    {"key", SD_SYNTAX_KEY},           {"tag", SD_SYNTAX_TAG},
    {"heading", SD_SYNTAX_HEADING},   {"interpolation", SD_SYNTAX_INTERPOLATION},
    {NULL, 0}};
/* clang-format on */

static const char *color_of(const struct setting *setting)
{
    const char *color = setting->value ? parse_color(FOREVER, setting->value) : NULL;
    if (!color)
        die("%s is not a colour: '%s'", setting->key, setting->value ? setting->value : "");
    return color;
}

static bool find_slot(int *out, const struct choice *slots, const char *key, const char *prefix)
{
    const char *name = after_prefix(key, prefix);
    return name && find_choice(out, slots, name);
}

/* git still reads diff.color.*, the name that these keys once had. */
static bool find_git_slot(int *out, const char *key)
{
    return find_slot(out, git_slots, key, "color.diff.") ||
           find_slot(out, git_slots, key, "diff.color.");
}

const char *const *configured_colors(void)
{
    const char **colors = allocate(FOREVER, 1, sizeof(sd_default_colors));
    memcpy(colors, sd_default_colors, sizeof(sd_default_colors));
    const struct settings *settings = all_settings();
    for (uint32_t at = 0; at < settings->count; at++) {
        const struct setting *setting = &settings->items[at];
        int slot;
        if (find_git_slot(&slot, setting->key) ||
            find_slot(&slot, classic_slots, setting->key, "color.seqdiff."))
            colors[slot] = color_of(setting);
    }
    return colors;
}

bool has_own_diff_colors(void)
{
    const struct settings *settings = all_settings();
    int slot;
    for (uint32_t at = 0; at < settings->count; at++)
        if (find_git_slot(&slot, settings->items[at].key))
            return true;
    return false;
}

static void override_escape(struct sd_escape *escape, const char *name)
{
    const struct setting *setting = config_setting(format_text(FOREVER, "color.seqdiff.%s", name));
    if (setting && !sd_override_escape(escape, color_of(setting)))
        die("%s has too many words: '%s'", setting->key, setting->value);
}

static void override_escapes(struct sd_theme *theme)
{
    for (const struct choice *slot = pen_slots; slot->name; slot++)
        override_escape(&theme->pens[slot->value], slot->name);
    for (const struct choice *slot = syntax_slots; slot->name; slot++) {
        override_escape(&theme->syntax_on_paper[slot->value], slot->name);
        override_escape(&theme->syntax_on_band[slot->value], slot->name);
    }
}

static bool overrides_any(void)
{
    const struct settings *settings = all_settings();
    for (uint32_t at = 0; at < settings->count; at++)
        if (after_prefix(settings->items[at].key, "color.seqdiff."))
            return true;
    return false;
}

const struct sd_theme *load_theme(enum theme_name name, bool may_ask)
{
    static const struct sd_palette *const named[] = {
        [THEME_DARK] = &sd_dark_palette,
        [THEME_LIGHT] = &sd_light_palette,
        [THEME_DARK_COLORBLIND] = &sd_dark_colorblind_palette,
        [THEME_LIGHT_COLORBLIND] = &sd_light_colorblind_palette};
    static const struct sd_palette *const by_background[] = {
        [SD_BACKGROUND_UNKNOWN] = &sd_neutral_palette,
        [SD_BACKGROUND_DARK] = &sd_dark_palette,
        [SD_BACKGROUND_LIGHT] = &sd_light_palette};
    enum color_depth depth = terminal_color_depth();
    if (name == THEME_CLASSIC || depth == FEW_COLORS)
        return NULL;
    struct sd_theme *theme = ALLOCATE(FOREVER, struct sd_theme, 1);
    sd_make_theme(theme, name == THEME_AUTO ? by_background[find_background(may_ask)] : named[name],
                  depth == TRUE_COLOR);
    if (overrides_any())
        override_escapes(theme);
    return theme;
}
