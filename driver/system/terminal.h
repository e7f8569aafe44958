/* What the terminal can do, and asking it. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "base/buffer.h"

enum color_depth { FEW_COLORS, INDEXED_COLORS, TRUE_COLOR };

/* By COLORTERM and TERM. Without a TERM there is no terminal to say no, and 256 are assumed. */
enum color_depth terminal_color_depth(void);

/* In columns; 0 if the descriptor is no terminal. */
uint32_t width_of_terminal(int descriptor);

/* Sends an OSC query to the terminal on standard output, and appends the OSC replies. Appends
 * nothing if the terminal gives none in time, or is not ours alone to read. Call it before the
 * pager starts. */
void ask_terminal(struct sd_buffer *out, const char *query);

#endif
