/* The nested items of a text, found from its brackets, indentation and headings. This is not a
 * parser: it never fails on any text, takes linear time, and says when it is unsure.
 *
 *     /// The user.              start    the lead-in: comments, annotations, a bare `if (x)`
 *     #[serde(skip)]
 *     user: User {               head     the key is `user`
 *         id: 7,                 body     holds one child, `id: 7`
 *     }, // never sent           code_end, then the comma, then tail, a comment, and end
 *
 * An item lies wholly in its parent's body, after the sibling before it, and only white space
 * lies between siblings or between them and the ends of the body. */
#ifndef SD_OUTLINE_H
#define SD_OUTLINE_H

#include "language/lexer.h"

/* Deeper items are not told apart, and the outline is unsure. Real code stays below 30. */
enum { SD_OUTLINE_DEEPEST = 64 };

enum sd_item_kind {
    SD_ITEM_OTHER, /* a statement, an argument, an element, a paragraph */
    SD_ITEM_COMMENT,
    SD_ITEM_IMPORT,
    SD_ITEM_IMPORTED_NAME,
    SD_ITEM_DEPENDENCY,
    SD_ITEM_ATTRIBUTE,
    SD_ITEM_LINE,  /* of a list */
    SD_ITEM_ENTRY, /* of a changelog */
    SD_ITEM_KEY,   /* of a mapping, with its value */
    SD_ITEM_MESSAGE,
    SD_ITEM_VARIABLE,
    SD_ITEM_FIELD,
    SD_ITEM_FUNCTION,
    SD_ITEM_TYPE,
    SD_ITEM_SECTION,
    SD_ITEM_RELEASE, /* a section of a changelog that is named after a version */
    SD_ITEM_KINDS
};

/* An `opener` is a bracket, or one of these. */
enum { SD_NO_BODY = 0, SD_BLOCK_BODY = '\n', SD_BARE_LIST_BODY = ' ' };

/* All places are offsets in the text. */
struct sd_item {
    uint32_t start, head, code_end, tail, end;
    struct sd_range key;  /* without quotes; empty if it has none */
    struct sd_range body; /* between its brackets, or from the end of its heading */
    uint32_t signature;   /* tells overloads, and methods of different types, apart */
    uint32_t parent;      /* SD_NONE for the root */
    uint32_t after;       /* the index that follows its last descendant */
    uint32_t child_count;
    uint8_t kind; /* enum sd_item_kind */
    char opener;
    bool has_commas;   /* between its children */
    bool is_unordered; /* it may change places with a sibling that is unordered too */
    bool is_label;     /* it governs the siblings after it, as `private:` and `#else` do */
    bool may_repeat;   /* a sibling with the same key is no mistake */
};

enum sd_code_class { SD_CODE_WORD, SD_CODE_LITERAL, SD_CODE_COMMENT, SD_CODE_SIGN, SD_CODE_END };

/* A word, a span of the lexer, or one other character. */
struct sd_code_token {
    uint32_t start, end;
    uint32_t column, indent; /* its offset in its line, and the width of that line's indentation */
    uint32_t line;
    uint32_t partner; /* the token of the matching bracket, or SD_NONE */
    uint8_t class;    /* enum sd_code_class */
    uint8_t syntax;   /* enum sd_syntax_kind */
    bool starts_line; /* never inside a string or comment that began further up */
    bool follows_blank_line;
};

struct sd_outline {
    const struct sd_language *language;
    seqdiff_bytes text;
    /* In the order of the text, each before its children. Item 0 is the whole text. */
    struct sd_item *items;
    uint32_t count, capacity;
    /* For the styles that are read by token. The last is of the class SD_CODE_END. */
    struct {
        struct sd_code_token *items;
        uint32_t count, capacity;
    } tokens;
    /* Signs of broken text: a bracket or tag with no partner, an open string, a missing comma, a
     * stray indentation, a short row. Valid text may show some, so compare the counts of two
     * versions rather than one count with zero. */
    uint32_t faults;
    bool is_unsure; /* the items still nest, but may not be those that a parser would find */
};

seqdiff_status sd_outline(struct sd_outline *out, struct sd_arena *arena,
                          const struct sd_language *language, const struct sd_lines *lines);

static inline seqdiff_bytes sd_outline_text(const struct sd_outline *outline, uint32_t start,
                                            uint32_t end)
{
    return sd_slice(outline->text, start, end);
}

static inline seqdiff_bytes sd_item_key(const struct sd_outline *outline,
                                        const struct sd_item *item)
{
    return sd_outline_text(outline, item->key.start, item->key.end);
}

/* The line that the item's own text starts with, up to the item's end. */
seqdiff_bytes sd_item_head_line(const struct sd_outline *outline, const struct sd_item *item);

/* A hash that two items share if they define the same thing, or 0 for an item without a key.
 * `Flask_Login` and `flask-login` are one package. */
uint64_t sd_item_identity(const struct sd_outline *outline, const struct sd_item *item);

/* A hash to which capitals are small letters, and `_` and `.` are `-`. */
uint64_t sd_hash_loosely(seqdiff_bytes name);

/* The first number with dots in a heading, such as "2.0.0-rc1". Empty if there is none. */
seqdiff_bytes sd_version_in(seqdiff_bytes heading);

/* Whether a comment at the top says that a program wrote the text, or it is a lock file. */
bool sd_is_generated(const struct sd_language *language, const struct sd_lines *lines);

/* The name of the attribute that a line consists of, as `#[inline]` and `@Override` do, if the
 * order of attributes is free in this language. Else empty. */
seqdiff_bytes sd_attribute_name(const struct sd_language *language, seqdiff_bytes line);

/* A hash of the item's tokens and its lead-in's, and of as much of their layout as has a meaning.
 * Two items that share it differ only in how they are formatted. */
uint64_t sd_item_fingerprint(const struct sd_outline *outline, const struct sd_item *item);

struct sd_repeat {
    uint64_t identity;
    uint32_t heads[2]; /* of the first item with that key, and of a later one */
};

struct sd_repeats {
    struct sd_repeat *items;
    uint32_t count, capacity;
};

/* The items that define what a sibling has defined already. */
seqdiff_status sd_find_repeated_keys(struct sd_repeats *out, struct sd_arena *arena,
                                     const struct sd_outline *outline);

struct sd_name_uses {
    struct sd_range *items;
    uint32_t count, capacity;
};

/* The uses of names that neither the function around them nor the file's top level defines.
 * Built-in names are among them, so this too is for comparing versions. */
seqdiff_status sd_find_undefined_names(struct sd_name_uses *out, struct sd_arena *arena,
                                       const struct sd_outline *outline);

#endif
