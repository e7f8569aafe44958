/* JSON strings from any bytes. */
#ifndef SD_JSON_TEXT_H
#define SD_JSON_TEXT_H

#include "base/buffer.h"

/* In quotes. Each byte that is not UTF-8 becomes one U+FFFD; returns whether there was none. */
bool sd_put_json_string(struct sd_buffer *out, seqdiff_bytes text);

/* "key":"text", and where that loses bytes, "key_base64" with all of them. */
void sd_put_json_text(struct sd_buffer *out, const char *key, seqdiff_bytes text);

#endif
