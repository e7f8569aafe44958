/* Colour, highlights and the pager: what every command that prints for a person shares. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "refine/refine.h"
#include "system/options.h"
#include "view/render.h"

enum when { NEVER, ALWAYS, ON_TERMINAL };

/* Values that no option gives. */
enum { MOVED_BY_THEME = -1, AS_CONFIGURED = -1 };

/* What the configuration and the command line ask for. */
struct display_options {
    int color; /* enum when */
    int grain; /* enum sd_grain */
    int theme; /* enum theme_name */
    const char *language;
    bool pages, navigates;
    int moved;                                  /* enum sd_moved_style, or MOVED_BY_THEME */
    int side_by_side, line_numbers, hyperlinks; /* enum when */
    const char *link_format;
    unsigned fault_lines; /* enum sd_fault_lines */
    int width, tabs;      /* 0 for the window's, and for tabs that stay; or AS_CONFIGURED */

    /* What a command knows of its occasion. */
    bool is_for_person;       /* the output is a pipe that leads to the screen, as in `add -p` */
    bool never_asks;          /* the terminal for its background */
    const char *paths_folder; /* that printed paths count from; NULL for the current one */
};

/* For every command; and for those that print hunks. */
extern const struct option_rule display_rules[], layout_rules[];

struct display_options configured_display(void);

/* What the options come to, given where the output goes. */
struct display {
    struct sd_style style;
    enum sd_grain grain;
    const char *language; /* the value of --language, or NULL */
    bool side_by_side, navigates;
    bool wants_syntax, wants_moves;
    bool moves_across_files; /* else each file is searched by itself */
    const char *pager;       /* NULL for none */
};

/* The pager is the one that git would start for its command of this name; NULL asks for none. */
struct display choose_display(const struct display_options *options, const char *git_command);

void open_pager(const struct display *display);

/* False under NO_COLOR and TERM=dumb. */
bool is_color_welcome(void);

#endif
