/* OSC 8 links, which a terminal lets the reader click. */
#ifndef SD_LINKS_H
#define SD_LINKS_H

#include "view/render.h"

/* Starts a link to a line of a file, counted from 0. False, with nothing written, if the style has
 * no links or `path` is NULL. */
bool sd_open_link(struct sd_buffer *out, const struct sd_style *style, const char *path,
                  uint32_t line);
void sd_close_link(struct sd_buffer *out);

/* The path to link to, or NULL if the file is gone or there is no file. */
const char *sd_linked_path(const struct sd_file *file);

#endif
