/* The languages we know, and which one a file is in. Everywhere, a NULL language stands for one
 * that is unknown or switched off, and every function here accepts it. */
#ifndef SD_LANGUAGE_H
#define SD_LANGUAGE_H

#include "language/grammar.h"
#include "language/outline_style.h"

enum sd_file_kind {
    SD_FILE_CODE,
    SD_FILE_DATA,      /* keys and values, or tags: JSON, YAML, INI, XML */
    SD_FILE_PROSE,     /* Markdown, reStructuredText, TeX */
    SD_FILE_TABLE,     /* CSV, TSV */
    SD_FILE_LINE_LIST, /* an entry to a line: .gitignore, requirements.txt, AUTHORS */
    SD_FILE_CHANGELOG,
    SD_FILE_LOCK, /* written by a package manager, with versions and their hashes */
    SD_FILE_GETTEXT,
    SD_FILE_PATCH
};

enum sd_language_trait {
    SD_INDENT_MATTERS = 1 << 0,      /* Python, YAML, Make */
    SD_LINE_ENDS_STATEMENT = 1 << 1, /* outside brackets, at least: Python, Go, shell */
    SD_BLANKS_PART_WORDS = 1 << 2,   /* `rm /tmp/ x` is not `rm /tmp/x`: shell, Make */
    SD_HARD_BREAKS = 1 << 3,         /* two spaces at the end of a line break it: Markdown */
    SD_HAS_SELECTORS = 1 << 4,       /* `a .b` is not `a.b`: CSS */
    SD_HAS_DOCSTRINGS = 1 << 5       /* a string that opens a block is prose: Python */
};

struct sd_language {
    const char *name; /* in lower case, as --language takes it */

    /* Lists of words in lower case with one space between them, or NULL. */
    const char *aliases;      /* what Linguist and git's diff drivers call it */
    const char *files;        /* whole names, in which one `*` may stand for anything */
    const char *extensions;   /* without the dot */
    const char *interpreters; /* of a #! line, without their version */

    enum sd_file_kind kind;
    unsigned traits;     /* of enum sd_language_trait */
    char cell_separator; /* of a table, else 0 */
    enum sd_outline_style outline;
    unsigned outline_traits; /* of enum sd_outline_trait */
    struct sd_grammar grammar;
};

/* A row of the table, or NULL past its end. */
const struct sd_language *sd_language_at(size_t index);

/* By name or alias, in any case: "c++", "Python", "golang". */
const struct sd_language *sd_language_named(seqdiff_bytes name);

/* By an extension without its dot, in any case. */
const struct sd_language *sd_language_of_extension(seqdiff_bytes extension);

/* By the last part of `path`, then its extension, then the #! line at the start of `text`.
 * Either may be empty. */
const struct sd_language *sd_language_of_file(seqdiff_bytes path, seqdiff_bytes text);

/* Whether a file holds translated messages, by its format or its folder. */
bool sd_is_translation(seqdiff_bytes path);

static inline bool sd_language_has(const struct sd_language *language, enum sd_language_trait trait)
{
    return language && (language->traits & trait);
}

static inline bool sd_language_is(const struct sd_language *language, enum sd_file_kind kind)
{
    return language && language->kind == kind;
}

/* The size of the comment opener that `text` starts with, or 0. For a line that is looked at
 * alone, so the `*` that continues a block comment counts. If the language is unknown, the
 * openers that many languages share count. */
size_t sd_comment_opener_size(const struct sd_language *language, seqdiff_bytes text);

#endif
