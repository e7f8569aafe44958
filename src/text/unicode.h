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

struct sd_char sd_rare_char_at(seqdiff_bytes text, size_t at);

static inline struct sd_char sd_char_at(seqdiff_bytes text, size_t at)
{
    const unsigned char *bytes = (const unsigned char *)text.data + at;
    if (bytes[0] < 0x80)
        return (struct sd_char){bytes[0], 1};
    if (at + 1 < text.size && (bytes[1] & 0xc0) == 0x80) {
        int32_t two = (bytes[0] & 0x1f) << 6 | (bytes[1] & 0x3f);
        if (bytes[0] >= 0xc2 && bytes[0] <= 0xdf)
            return (struct sd_char){two, 2};
        if (bytes[0] >= 0xe1 && bytes[0] <= 0xec && at + 2 < text.size && (bytes[2] & 0xc0) == 0x80)
            return (struct sd_char){two << 6 | (bytes[2] & 0x3f), 3};
    }
    return sd_rare_char_at(text, at);
}

/* The commonest letters beyond ASCII, which need no look-up: each is visible, and none joins the
 * grapheme of ASCII or of another such letter. */
static inline bool sd_is_common_letter(int32_t code)
{
    if (code < 0x1e00)
        return (code >= 0xc0 && code <= 0x2af && (code | 0x20) != 0xf7) || /* Latin */
               (code >= 0x400 && code <= 0x481);                           /* Cyrillic */
    return code <= 0x1eff ||                                               /* Vietnamese */
           (code >= 0x4e00 && code <= 0x9fa5) ||                           /* Han */
           (code >= 0xac00 && code <= 0xd7a3);                             /* Hangul */
}

/* Whether the byte at `at` alone shows that its character cannot join the grapheme of ASCII or of a
 * common letter: it is ASCII, or leads Latin, Greek, Cyrillic, Han or Hangul. The end counts too.
 */
static inline bool sd_never_joins_back(seqdiff_bytes text, size_t at)
{
    /* A bit for each lead byte from 0xc0 on: c2 to cb, ce to d1, e4 to e9, eb and ec. */
    const uint64_t leads = UINT64_C(0x00001bf00003cffc);
    unsigned char byte = at < text.size ? (unsigned char)text.data[at] : 0;
    return byte < 0x80 || (byte >= 0xc0 && (leads >> (byte - 0xc0) & 1));
}

struct sd_char sd_char_before(seqdiff_bytes text, size_t at);
enum sd_char_class sd_classify(int32_t code);

/* By Unicode's rules, except that a space or tab always starts a grapheme. */
uint32_t sd_grapheme_size(seqdiff_bytes text, size_t at);

/* Whether there is a space or tab at `at` that carries no combining mark. */
static inline bool sd_is_lone_blank(seqdiff_bytes text, size_t at)
{
    return sd_is_blank(text.data[at]) && (at + 1 == text.size || sd_is_ascii(text.data[at + 1]) ||
                                          sd_grapheme_size(text, at) == 1);
}

/* Columns on a terminal. */
size_t sd_text_width(seqdiff_bytes text);

/* How many bytes at the start are ASCII; are printable ASCII or tabs; are UTF-8. */
size_t sd_ascii_size(seqdiff_bytes text);
size_t sd_printable_size(seqdiff_bytes text);
size_t sd_utf8_size(seqdiff_bytes text);

/* Whether there is nothing but printable ASCII, tabs and newlines. */
bool sd_are_lines_printable(seqdiff_bytes text);

/* Whether the character at `at` would act on a terminal or pass unseen. A joiner or selector
 * that does its job in an emoji or a script is not hidden. */
bool sd_is_hidden(seqdiff_bytes text, size_t at);

/* Whether all of the text is UTF-8, and none of it hidden. */
bool sd_is_all_visible(seqdiff_bytes text);

bool sd_is_bidi_control(int32_t code);

#endif
