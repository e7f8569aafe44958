/* What the readers of the outline's styles share: adding items, and looking at tokens. */
#ifndef SD_OUTLINE_READER_H
#define SD_OUTLINE_READER_H

#include "language/outline.h"
#include "language/table/table.h"

struct sd_reader {
    struct sd_outline *outline;
    struct sd_arena *arena;
    const struct sd_lines *lines;
    const struct sd_code_token *tokens;
    uint32_t open;  /* the item that new ones become children of */
    uint32_t depth; /* of that item */
};

static inline bool sd_reader_has(const struct sd_reader *reader, enum sd_outline_trait trait)
{
    return reader->outline->language->outline_traits & trait;
}

static inline struct sd_item *sd_open_item(const struct sd_reader *reader)
{
    return &reader->outline->items[reader->open];
}

/* An item without a comma, a trailing comment or a body. */
static inline struct sd_item sd_plain_item(uint32_t start, uint32_t head, uint32_t end)
{
    return (struct sd_item){.start = start, .head = head, .code_end = end, .tail = end, .end = end};
}

/* Adds a child to the open item, and opens it. At the nesting limit it loses its body, so a
 * reader that recurses only into bodies stays within the limit. */
seqdiff_status sd_begin_item(struct sd_reader *reader, struct sd_item item);
void sd_end_item(struct sd_reader *reader);
seqdiff_status sd_add_item(struct sd_reader *reader, struct sd_item item);

/* The package that a requirement such as "flask[async]>=2" starts with. */
struct sd_range sd_package_name(const struct sd_outline *outline, struct sd_range requirement);

/* Whether the items under this key are packages. */
bool sd_names_dependencies(seqdiff_bytes key);

/* Fills the outline's tokens, and returns through `unpaired` how many brackets lack a partner. */
seqdiff_status sd_read_tokens(struct sd_reader *reader, uint32_t *unpaired);

static inline seqdiff_bytes sd_token_text(const struct sd_reader *reader, uint32_t at)
{
    return sd_outline_text(reader->outline, reader->tokens[at].start, reader->tokens[at].end);
}

/* The token's character if it is a sign, else 0. */
static inline char sd_sign_at(const struct sd_reader *reader, uint32_t at)
{
    const struct sd_code_token *token = &reader->tokens[at];
    if (token->class != SD_CODE_SIGN)
        return '\0';
    return reader->outline->text.data[token->start];
}

static inline bool sd_is_word_at(const struct sd_reader *reader, uint32_t at, const char *words)
{
    return reader->tokens[at].class == SD_CODE_WORD &&
           sd_is_among(sd_token_text(reader, at), words);
}

/* Whether no white space parts the token from the one before. */
static inline bool sd_is_attached(const struct sd_reader *reader, uint32_t at)
{
    return at > 0 && reader->tokens[at].start == reader->tokens[at - 1].end;
}

/* Whether the token and the next spell an operator of two signs, such as `=>`. */
static inline bool sd_is_pair_at(const struct sd_reader *reader, uint32_t at, const char *pair)
{
    return sd_sign_at(reader, at) == pair[0] && sd_sign_at(reader, at + 1) == pair[1] &&
           sd_is_attached(reader, at + 1);
}

/* `open :: Path -> File` */
static inline bool sd_is_type_signature(const struct sd_reader *reader, uint32_t head)
{
    return reader->outline->language->outline == SD_OUTLINE_INDENTED &&
           sd_is_pair_at(reader, head + 1, "::") && !sd_is_attached(reader, head + 1);
}

static inline bool sd_opens_group(const struct sd_reader *reader, uint32_t at)
{
    return reader->tokens[at].partner != SD_NONE && reader->tokens[at].partner > at;
}

/* The next token that is not inside brackets that this one opens. */
static inline uint32_t sd_skip_token(const struct sd_reader *reader, uint32_t at)
{
    return sd_opens_group(reader, at) ? reader->tokens[at].partner + 1 : at + 1;
}

/* Where an indented block ends, given the first token of each line in turn. A comment that is not
 * indented belongs to the block only if code of the block follows it. `outdented_comment` starts as
 * SD_NONE, and is where the block ends if that is before the line for which this returns false. */
static inline bool sd_block_goes_on(uint32_t *outdented_comment, const struct sd_reader *reader,
                                    uint32_t at, bool is_inside)
{
    bool is_comment = reader->tokens[at].class == SD_CODE_COMMENT;
    if (is_comment && !is_inside)
        *outdented_comment = SD_MIN(*outdented_comment, at);
    else if (!is_comment && is_inside)
        *outdented_comment = SD_NONE;
    return is_comment || is_inside;
}

/* The first token from `at` that is no comment, or `end`. */
uint32_t sd_skip_comments(const struct sd_reader *reader, uint32_t at, uint32_t end);

/* Passes the comments from `at` that touch each other. `stands_alone` tells whether a blank line
 * or `end` follows them, so that they lead into nothing. */
uint32_t sd_skip_comment_block(const struct sd_reader *reader, uint32_t at, uint32_t end,
                               bool *stands_alone);

/* Adds the tokens as one item of the kind SD_ITEM_COMMENT. */
seqdiff_status sd_add_comment(struct sd_reader *reader, struct sd_range tokens);

/* The bytes of some tokens, without the quotes around them. */
struct sd_range sd_key_of_tokens(const struct sd_reader *reader, struct sd_range tokens);

/* What the children of an item are. */
enum sd_scope {
    SD_SCOPE_TOP,          /* of a file or a namespace */
    SD_SCOPE_CLASS,        /* members in any order */
    SD_SCOPE_RECORD,       /* members of which the fields have an order: a C struct, an enum */
    SD_SCOPE_CODE,         /* statements, arguments or elements */
    SD_SCOPE_MAPPING,      /* may be keys with their values */
    SD_SCOPE_IMPORT,       /* the names in an import */
    SD_SCOPE_DEPENDENCIES, /* packages, or groups of them */
    SD_SCOPE_SETTINGS      /* sections, and lines of `key = value` */
};

/* The tokens of an item of code. */
struct sd_statement {
    uint32_t first, head, end; /* `end` is before any comma or trailing comment */
    struct sd_range body;      /* without its brackets */
    char opener;
};

/* Each reads its style into children of the open item. */
seqdiff_status sd_read_code(struct sd_reader *reader, struct sd_range tokens, enum sd_scope scope);
seqdiff_status sd_read_sections(struct sd_reader *reader, struct sd_range tokens);
seqdiff_status sd_read_yaml(struct sd_reader *reader, struct sd_range tokens);
seqdiff_status sd_read_tags(struct sd_reader *reader);
seqdiff_status sd_read_headings(struct sd_reader *reader);
seqdiff_status sd_read_line_list(struct sd_reader *reader);
seqdiff_status sd_read_table(struct sd_reader *reader);
seqdiff_status sd_read_gettext(struct sd_reader *reader);

/* Counts an anchor that is set twice, and an alias with no anchor above it, as faults. */
seqdiff_status sd_check_yaml_anchors(const struct sd_reader *reader);

/* Finds where the item of code that starts at token `first` has its head, its end and its body.
 * `in_list` says that commas part the items here. */
struct sd_statement sd_find_statement(const struct sd_reader *reader, uint32_t first, uint32_t end,
                                      bool in_list);

/* Sets the kind, the key and the order of an item of code that lies in `scope`, and returns the
 * scope of its children. It may choose another body for the statement. */
enum sd_scope sd_classify_statement(struct sd_item *item, struct sd_statement *statement,
                                    const struct sd_reader *reader, enum sd_scope scope);

/* The same if the statement is an import; else it returns false. */
bool sd_classify_import(struct sd_item *item, struct sd_statement *statement,
                        const struct sd_reader *reader, enum sd_scope scope);

#endif
