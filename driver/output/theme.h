/* The colours to paint with: git's, a theme's, and the user's over both. */
#ifndef THEME_H
#define THEME_H

#include "system/options.h"
#include "view/render.h"

enum theme_name {
    THEME_AUTO,
    THEME_CLASSIC,
    THEME_DARK,
    THEME_LIGHT,
    THEME_DARK_COLORBLIND,
    THEME_LIGHT_COLORBLIND
};

extern const struct choice theme_names[];

/* Those of the classic look, by enum sd_color. */
const char *const *configured_colors(void);

bool has_own_diff_colors(void);

/* NULL for the classic look, which is also what a terminal with few colours gets. THEME_AUTO goes
 * by the background, for which it may ask the terminal. */
const struct sd_theme *load_theme(enum theme_name name, bool may_ask);

#endif
