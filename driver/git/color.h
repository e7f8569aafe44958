/* git's words for colours, such as "bold red ul". */
#ifndef COLOR_H
#define COLOR_H

#include "system/memory.h"

/* The escape sequence that git would print, or NULL if the words are not a colour. */
const char *parse_color(struct sd_arena *arena, const char *words);

#endif
