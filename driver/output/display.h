/* Colour, highlights and the pager: what every command that prints for a person shares. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "refine/refine.h"
#include "system/options.h"
#include "view/render.h"

enum when { NEVER, ALWAYS, ON_TERMINAL };

/* What the configuration and the command line ask for. */
struct display_options {
    int color; /* enum when */
    int grain; /* enum sd_grain */
    bool pages;
    int moved;                      /* enum sd_moved_style */
    int side_by_side, line_numbers; /* enum when */
};

/* For every command; and for those that print hunks. */
extern const struct option_rule display_rules[], layout_rules[];

struct display_options configured_display(void);

/* What the options come to, given where the output goes. */
struct display {
    struct sd_style style;
    enum sd_grain grain;
    bool side_by_side;
    const char *pager; /* NULL for none */
};

/* The pager is the one that git would start for its command of this name; NULL asks for none. */
struct display choose_display(const struct display_options *options, const char *git_command);

void open_pager(const struct display *display);

/* False under NO_COLOR and TERM=dumb. */
bool is_color_welcome(void);

#endif
