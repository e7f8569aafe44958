/* Whether the terminal is dark or light. */
#ifndef BACKGROUND_H
#define BACKGROUND_H

#include <stdbool.h>

enum sd_background { SD_BACKGROUND_UNKNOWN, SD_BACKGROUND_DARK, SD_BACKGROUND_LIGHT };

/* Where `setup` stores the answer, as "dark" or "light", for the places that cannot ask. */
#define BACKGROUND_KEY "seqdiff.background"

/* Only the terminal's own answer. It is safe anywhere: where asking is not, it does not ask. */
enum sd_background ask_background(void);

/* By the configuration, then the terminal if `may_ask`, then COLORFGBG. */
enum sd_background find_background(bool may_ask);

#endif
