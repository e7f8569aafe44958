/* Which language a file is in. */
#ifndef FILE_LANGUAGE_H
#define FILE_LANGUAGE_H

#include "content/attributes.h"
#include "language/language.h"

/* What --language says. A zeroed one leaves each file to be detected. */
struct language_choice {
    bool is_given;
    const struct sd_language *language; /* NULL for "none" */
};

/* Takes the name of a language, "none" or "auto". Any other is a usage error. */
struct language_choice parse_language_choice(const char *name);

/* By the choice, then the attributes `linguist-language` and `diff`, then the path, then a #! line
 * at the start of `text`. The attributes and the path may be NULL, and the text empty. */
const struct sd_language *language_of(struct language_choice choice,
                                      const struct attributes *attributes, const char *path,
                                      seqdiff_bytes text);

/* For --list-languages: a line for each, with the files that it is taken for. */
void put_language_list(struct sd_buffer *out);

#endif
