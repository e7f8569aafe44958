#include "language/outline_reader.h"

#include "text/tokens.h"

/* Code and data seldom have a token in fewer bytes, or an item in fewer tokens. Room for that many
 * is taken at once, since each growth of an array in an arena leaves its old copy behind. */
enum { BYTES_PER_TOKEN = 3, TOKENS_PER_ITEM = 3 };

seqdiff_status sd_begin_item(struct sd_reader *reader, struct sd_item item)
{
    struct sd_outline *outline = reader->outline;
    item.parent = reader->open;
    if (++reader->depth >= SD_OUTLINE_DEEPEST && item.opener != SD_NO_BODY) {
        item.opener = SD_NO_BODY;
        outline->is_unsure = true;
    }
    if (item.opener == SD_NO_BODY)
        item.body = (struct sd_range){item.code_end, item.code_end};
    sd_open_item(reader)->child_count++;
    reader->open = outline->count;
    return SD_PUSH(reader->arena, *outline, item) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

void sd_end_item(struct sd_reader *reader)
{
    sd_open_item(reader)->after = reader->outline->count;
    reader->open = sd_open_item(reader)->parent;
    reader->depth--;
}

seqdiff_status sd_add_item(struct sd_reader *reader, struct sd_item item)
{
    SD_TRY(sd_begin_item(reader, item));
    sd_end_item(reader);
    return SEQDIFF_OK;
}

struct sd_range sd_package_name(const struct sd_outline *outline, struct sd_range requirement)
{
    const char *text = outline->text.data;
    uint32_t end = requirement.start;
    while (end < requirement.end && (sd_is_alnum(text[end]) || sd_is_one_of(text[end], "-_./")))
        end++;
    /* An option such as `-r base.txt`, or an address, is known by all of its text. */
    bool is_name = end > requirement.start && sd_is_alnum(text[requirement.start]) &&
                   (end == requirement.end || !sd_is_one_of(text[end], ":+"));
    return (struct sd_range){requirement.start, is_name ? end : requirement.end};
}

bool sd_names_dependencies(seqdiff_bytes key)
{
    return sd_contains(key, "dependenc") || sd_ends_with(key, "requires") ||
           sd_ends_with(key, "_require") || sd_equal(key, sd_string("deps"));
}

static bool is_in_word(char c)
{
    return sd_is_alnum(c) || c == '_' || c == '$' || !sd_is_ascii(c);
}

static enum sd_code_class class_of(enum sd_syntax_kind kind)
{
    if (kind == SD_SYNTAX_COMMENT)
        return SD_CODE_COMMENT;
    return kind == SD_SYNTAX_STRING || kind == SD_SYNTAX_NUMBER ? SD_CODE_LITERAL : SD_CODE_WORD;
}

/* Returns the size of the token that starts at `at`, which is no white space. Passes the spans
 * that end before it. */
static uint32_t measure_token(struct sd_code_token *token, seqdiff_bytes line, uint32_t at,
                              struct sd_line_syntax *syntax)
{
    for (; syntax->count > 0 && syntax->spans->end <= at; syntax->count--)
        syntax->spans++;
    if (syntax->count > 0 && syntax->spans->start <= at) {
        token->syntax = syntax->spans->kind;
        token->class = (uint8_t)class_of((enum sd_syntax_kind)token->syntax);
        return (uint32_t)sd_trim_end(sd_slice(line, at, syntax->spans->end)).size;
    }
    uint32_t limit = syntax->count > 0 ? syntax->spans->start : (uint32_t)line.size;
    uint32_t end = at;
    while (end < limit && is_in_word(line.data[end]))
        end++;
    token->syntax = SD_SYNTAX_PLAIN;
    token->class = end > at ? SD_CODE_WORD : SD_CODE_SIGN;
    return SD_MAX(end - at, 1);
}

static seqdiff_status add_tokens_of_line(struct sd_reader *reader, uint32_t index,
                                         struct sd_line_syntax syntax)
{
    struct sd_outline *outline = reader->outline;
    seqdiff_bytes line = sd_line(reader->lines, index);
    uint32_t count = outline->tokens.count;
    bool starts_line = syntax.starts_in == SD_SYNTAX_PLAIN;
    struct sd_code_token token = {.indent = sd_indent_width(line),
                                  .line = index,
                                  .partner = SD_NONE,
                                  .starts_line = starts_line,
                                  .follows_blank_line =
                                      starts_line && count > 0 &&
                                      outline->tokens.items[count - 1].line + 1 < index};
    uint32_t skipped = index == 0 ? outline->items[0].body.start : 0;
    for (uint32_t at = skipped; at < line.size;) {
        if (sd_is_space(line.data[at])) {
            at++;
            continue;
        }
        token.column = at - skipped;
        token.start = reader->lines->starts[index] + at;
        at += measure_token(&token, line, at, &syntax);
        token.end = reader->lines->starts[index] + at;
        if (!SD_PUSH(reader->arena, outline->tokens, token))
            return SEQDIFF_NO_MEMORY;
        token.starts_line = token.follows_blank_line = false;
    }
    return SEQDIFF_OK;
}

/* The brackets that are still open form a stack, linked through their `partner`. */
static uint32_t pair_brackets(const struct sd_reader *reader)
{
    struct sd_code_token *tokens = reader->outline->tokens.items;
    uint32_t top = SD_NONE;
    uint32_t unpaired = 0;
    for (uint32_t at = 0; at < reader->outline->tokens.count; at++) {
        char sign = sd_sign_at(reader, at);
        if (sd_bracket(sign) > 0) {
            tokens[at].partner = top;
            top = at;
        } else if (sd_bracket(sign) < 0) {
            int opener = sign == ')' ? '(' : sign == ']' ? '[' : '{';
            if (top == SD_NONE || sd_sign_at(reader, top) != opener) {
                /* The shell writes `*.c)` in a case statement. */
                unpaired += sign != ')' ||
                            !sd_language_has(reader->outline->language, SD_BLANKS_PART_WORDS);
                continue;
            }
            tokens[at].partner = top;
            top = tokens[top].partner;
            tokens[tokens[at].partner].partner = at;
        }
    }
    for (; top != SD_NONE; unpaired++) {
        uint32_t below = tokens[top].partner;
        tokens[top].partner = SD_NONE;
        top = below;
    }
    return unpaired;
}

static seqdiff_status make_room_for_items(struct sd_outline *outline, struct sd_arena *arena)
{
    uint32_t capacity = outline->count + outline->tokens.count / TOKENS_PER_ITEM;
    struct sd_item *items = SD_ALLOC(arena, struct sd_item, capacity);
    if (!items)
        return SEQDIFF_NO_MEMORY;
    outline->items = memcpy(items, outline->items, outline->count * sizeof(*items));
    outline->capacity = capacity;
    return SEQDIFF_OK;
}

seqdiff_status sd_read_tokens(struct sd_reader *reader, uint32_t *unpaired)
{
    struct sd_outline *outline = reader->outline;
    struct sd_syntax syntax;
    SD_TRY(sd_lex(&syntax,
                  &(struct sd_lexer){reader->arena, outline->language, SD_WITH_WORDS, NULL},
                  reader->lines, (struct sd_range){0, reader->lines->count}));
    outline->faults += syntax.unsure;
    outline->is_unsure |= syntax.unsure;
    outline->tokens.capacity = (uint32_t)(outline->text.size / BYTES_PER_TOKEN) + 1;
    if (!(outline->tokens.items =
              SD_ALLOC(reader->arena, struct sd_code_token, outline->tokens.capacity)))
        return SEQDIFF_NO_MEMORY;
    for (uint32_t line = 0; line < reader->lines->count; line++)
        SD_TRY(add_tokens_of_line(reader, line, sd_syntax_of_line(&syntax, line)));
    uint32_t size = (uint32_t)outline->text.size;
    struct sd_code_token end = {.start = size,
                                .end = size,
                                .line = reader->lines->count,
                                .partner = SD_NONE,
                                .class = SD_CODE_END,
                                .starts_line = true};
    if (!SD_PUSH(reader->arena, outline->tokens, end))
        return SEQDIFF_NO_MEMORY;
    reader->tokens = outline->tokens.items;
    *unpaired = pair_brackets(reader);
    return make_room_for_items(outline, reader->arena);
}

uint32_t sd_skip_comments(const struct sd_reader *reader, uint32_t at, uint32_t end)
{
    while (at < end && reader->tokens[at].class == SD_CODE_COMMENT)
        at++;
    return at;
}

uint32_t sd_skip_comment_block(const struct sd_reader *reader, uint32_t at, uint32_t end,
                               bool *stands_alone)
{
    uint32_t first = at;
    while (at < end && reader->tokens[at].class == SD_CODE_COMMENT &&
           (at == first || !reader->tokens[at].follows_blank_line))
        at++;
    *stands_alone = at > first && (at == end || reader->tokens[at].follows_blank_line);
    return at;
}

seqdiff_status sd_add_comment(struct sd_reader *reader, struct sd_range tokens)
{
    uint32_t start = reader->tokens[tokens.start].start;
    struct sd_item item = sd_plain_item(start, start, reader->tokens[tokens.end - 1].end);
    item.kind = SD_ITEM_COMMENT;
    return sd_add_item(reader, item);
}

struct sd_range sd_key_of_tokens(const struct sd_reader *reader, struct sd_range tokens)
{
    if (tokens.start >= tokens.end)
        return (struct sd_range){0};
    struct sd_range key = {reader->tokens[tokens.start].start, reader->tokens[tokens.end - 1].end};
    const char *text = reader->outline->text.data;
    if (sd_range_size(key) > 2 && sd_is_one_of(text[key.start], "\"'") &&
        text[key.end - 1] == text[key.start])
        return (struct sd_range){key.start + 1, key.end - 1};
    return key;
}
