/* What the two ways of splitting a line share. Most lines take the quick one, and any that it
 * declines take the one that knows all of Unicode. They must give the same tokens. */
#ifndef SD_TOKEN_RULES_H
#define SD_TOKEN_RULES_H

#include "text/tokens.h"

/* A shorter piece, such as the "is" of isEmpty, would be a scrap if it were left unmarked. */
enum { SD_SHORTEST_PART = 3 };

/* The part of a line that is to be split. */
struct sd_token_source {
    seqdiff_bytes text; /* from the start of the line to the end of the part */
    uint32_t start, row;
    char quote; /* that is open at `start`, or 0 */
    struct sd_token_rules rules;
};

/* Whether the capital at `at` starts a part of the word: getValue, HTTPServer, but not toJS or a
 * hash. `start` is where the part before it starts. */
static inline bool sd_starts_part(seqdiff_bytes text, uint32_t start, uint32_t at,
                                  bool follows_small_letter)
{
    if (at - start < SD_SHORTEST_PART || at + SD_SHORTEST_PART > text.size ||
        !sd_is_letter(text.data[at + 2]))
        return false;
    if (follows_small_letter)
        return sd_is_lower(text.data[at + 1]) ||
               (sd_is_upper(text.data[at + 1]) && sd_is_upper(text.data[at + 2]));
    return sd_is_lower(text.data[at + 1]) && sd_is_lower(text.data[at + 2]);
}

/* The quote that is open after the byte at `at`, or 0. An apostrophe opens none. */
static inline char sd_quote_after(char open, seqdiff_bytes text, uint32_t at)
{
    char c = text.data[at];
    if (c != '"' && c != '\'')
        return open;
    char before = (char)(at > 0 ? text.data[at - 1] : ' ');
    if (open)
        return (char)(c == open && before != '\\' ? 0 : open);
    return (char)(c == '\'' && sd_is_alnum(before) ? 0 : c);
}

/* Gives SD_NONE unless the text is ASCII and the usual Latin and Cyrillic letters, and has no token
 * of 64 bytes or more. */
uint32_t sd_tokenize_quickly(struct sd_token *out, const struct sd_token_source *source);

/* Clears `is_utf8` if some byte is not. */
uint32_t sd_tokenize_as_utf8(struct sd_token *out, const struct sd_token_source *source,
                             bool *is_utf8);

#endif
