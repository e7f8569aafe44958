/* The encodings other than UTF-8 that need more than being taken byte for byte. */
#ifndef SD_ENCODING_H
#define SD_ENCODING_H

#include "base/buffer.h"

/* Whether a line is not UTF-8 and reads as Shift-JIS, whose second bytes may look like ASCII. */
bool sd_is_shift_jis(seqdiff_bytes line);
uint32_t sd_shift_jis_size(seqdiff_bytes text, size_t at);

/* Whether the text has a UTF-16 byte order mark and is well formed, with no NUL character. */
bool sd_is_utf16(seqdiff_bytes text);

/* Appends a text that passed sd_is_utf16 as UTF-8, without the mark. */
void sd_put_decoded_utf16(struct sd_buffer *out, seqdiff_bytes text);

#endif
