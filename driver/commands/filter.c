/* Highlights a diff on standard input, line for line. */
#include "commands/commands.h"

#include "output/highlight.h"
#include "repo/repository.h"

#include <unistd.h>

static int run_filter_command(struct strings words)
{
    find_repository();
    struct display_options options = configured_display();
    /* Its output is seldom a terminal, and colour is all that it is there for. */
    options.color = ON_TERMINAL;
    if (parse_options(&options, &filter_command, words).all.count > 0)
        die_usage("filter reads standard input and takes no file");
    if (options.color == ON_TERMINAL)
        options.color = is_color_welcome() ? ALWAYS : NEVER;
    const struct display display = choose_display(&options, "seqdiff");
    open_pager(&display);
    highlight_stream(STDIN_FILENO, &(struct highlighting){&display, &sd_unified_view, NULL, false});
    return 0;
}

const struct command filter_command = {
    .name = "filter",
    .summary = "Highlight a diff on standard input, line for line.",
    .usage = "filter [<options>]",
    .options = (const struct option_group[]){{display_rules, 0}, {0}},
    .run = run_filter_command};
