/* The texts that can be found in a file that git calls binary. */
#ifndef SD_READINGS_H
#define SD_READINGS_H

#include "language/language.h"
#include "text/lines.h"

/* A byte order mark does not prove UTF-16: it can be put before any text of even length, and a
 * compiler will still read the bytes. So a file may have both readings, or neither. */
enum sd_reading { SD_AS_UTF16, SD_AS_BYTES, SD_READINGS };

/* Gives no lines if the content is not text when read that way. `language` is what the file's name
 * promises. */
seqdiff_status sd_read_content(struct sd_lines *out, struct sd_arena *keep, seqdiff_bytes content,
                               const struct sd_language *language, enum sd_reading reading);

#endif
