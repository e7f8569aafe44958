/* Characters and graphemes in text that is usually UTF-8 but may be any bytes. */
#ifndef SD_UNICODE_H
#define SD_UNICODE_H

#include "base/buffer.h"

enum { SD_INVALID_CODE = -1, SD_BYTE_ORDER_MARK = 0xfeff };

/* A byte that is not UTF-8 is a character of its own, with SD_INVALID_CODE. */
struct sd_char {
    int32_t code;
    uint32_t size;
};

enum sd_char_class {
    SD_SYMBOL,
    SD_LETTER,   /* also digits, combining marks and bytes of legacy encodings */
    SD_IDEOGRAPH /* a letter of a script that is written without spaces */
};

struct sd_char sd_char_at(seqdiff_bytes text, size_t at);
struct sd_char sd_char_before(seqdiff_bytes text, size_t at);
enum sd_char_class sd_classify(int32_t code);
uint32_t sd_grapheme_size(seqdiff_bytes text, size_t at);

/* Columns on a terminal. */
uint32_t sd_grapheme_width(seqdiff_bytes grapheme);
size_t sd_text_width(seqdiff_bytes text);

/* How many bytes at the start are ASCII; are printable ASCII or tabs; are UTF-8. */
size_t sd_ascii_size(seqdiff_bytes text);
size_t sd_printable_size(seqdiff_bytes text);
size_t sd_utf8_size(seqdiff_bytes text);

/* Whether the character at `at` would act on a terminal or pass unseen. A joiner or selector
 * that does its job in an emoji or a script is not hidden. */
bool sd_is_hidden(seqdiff_bytes text, size_t at);

bool sd_is_bidi_control(int32_t code);

#endif
