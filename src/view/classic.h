/* The painter's escapes for the classic look: git's colours, reverse video and faint text. */
#ifndef SD_CLASSIC_H
#define SD_CLASSIC_H

#include "view/painter.h"

/* Starts the colour of text under these layers, none of them a mark. */
void sd_put_classic_color(struct sd_painter *painter, unsigned layers);

/* Goes from the painter's `shown_layers` to these. */
void sd_switch_classic_layers(struct sd_painter *painter, unsigned layers);

#endif
