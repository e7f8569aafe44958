/* Whether a band can be carried on to the edge of the window. */
#ifndef SD_EDGE_H
#define SD_EDGE_H

#include "view/render.h"

/* After a character in the last column, many terminals keep the cursor on it, so erasing to the
 * edge would wipe it out. This says whether the last line of `out` may end there. */
bool sd_ends_at_edge(const struct sd_buffer *out, const struct sd_style *style);

#endif
