/* Colour, highlights and the pager: what every command that prints for a person shares. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "refine/refine.h"
#include "system/options.h"
#include "view/render.h"

enum when { NEVER, ALWAYS, ON_TERMINAL };

struct display_options {
    int color; /* enum when */
    int grain; /* enum sd_grain */
    bool pages;
};

extern struct display_options display;
extern const struct option_rule display_rules[];

/* Set by settle_style(). */
extern struct sd_style style;

/* In this order: load_display_config(), parse_options(), settle_style(), open_pager(). */
void load_display_config(void);
void settle_style(void);

/* Starts the pager that git would start for its command of this name, if it would start one. */
void open_pager(const char *git_command);

/* False under NO_COLOR and TERM=dumb. */
bool is_color_welcome(void);

#endif
