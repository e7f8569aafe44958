/* What the configuration and the command line can say about the display. */
#include "output/display.h"

#include "output/theme.h"
#include "repo/config.h"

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

/* The words of --ws-error-highlight. Each adds to those before it, or else starts afresh. */
static bool parse_fault_lines(unsigned *out, const char *words)
{
    static const struct choice fresh[] = {{"none", SD_NO_FAULTS_ON_NEW},
                                          {"default", 0},
                                          {"all", SD_FAULTS_ON_OLD | SD_FAULTS_ON_COMMON},
                                          {NULL, 0}};
    *out = SD_NO_FAULTS_ON_NEW;
    for (seqdiff_bytes rest = sd_string(words), field;
         rest.size > 0 && sd_next_field(&field, &rest, ',');) {
        const char *word = copy_text(FOREVER, field);
        int lines;
        if (find_choice(&lines, fresh, word))
            *out = (unsigned)lines;
        else if (same_text(word, "new"))
            *out &= ~(unsigned)SD_NO_FAULTS_ON_NEW;
        else if (same_text(word, "old") || same_text(word, "context"))
            *out |= word[0] == 'o' ? SD_FAULTS_ON_OLD : SD_FAULTS_ON_COMMON;
        else
            return false;
    }
    return true;
}

#define FAULT_WORDS "old, new, context, all, none or default"

static void set_fault_lines(void *options, const char *words)
{
    if (!parse_fault_lines(&((struct display_options *)options)->fault_lines, words))
        die_usage("--ws-error-highlight takes " FAULT_WORDS ", not '%s'", words);
}

static unsigned configured_fault_lines(void)
{
    const char *words = config_text("diff.wsErrorHighlight");
    unsigned lines = 0;
    if (words && !parse_fault_lines(&lines, words))
        die("diff.wsErrorHighlight takes " FAULT_WORDS ", not '%s'", words);
    return lines;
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
    {"ws-error-highlight", 0, "<kinds>", "colour white-space errors on these lines: old, new, context", .call = set_fault_lines},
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
        .fault_lines = configured_fault_lines(),
        .width = AS_CONFIGURED,
        .tabs = AS_CONFIGURED};
}
