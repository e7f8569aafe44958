/* Passes on text that another program coloured. */
#ifndef SD_FILTER_TEXT_H
#define SD_FILTER_TEXT_H

#include "base/buffer.h"

/* Copies a line so that it can set colours and do nothing else to a terminal; with `allows_links`,
 * it can also make hyperlinks. */
void sd_put_harmless(struct sd_buffer *out, seqdiff_bytes line, bool allows_links);

#endif
