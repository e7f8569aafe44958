/* Reads YAML's block style. An item owns what follows it in a deeper column, and a key also owns
 * the dashes in its own column:
 *
 *     steps:           a key, with two elements
 *     - name: build    an element, with two keys
 *       run: make
 *     - {uses: x}      flow style is read as JSON is
 */
#include "language/outline_reader.h"

#include "text/intern.h"

static bool is_dash(const struct sd_reader *reader, uint32_t at)
{
    return sd_equal(sd_token_text(reader, at), sd_string("-")) &&
           (!sd_is_attached(reader, at + 1) || reader->tokens[at + 1].class == SD_CODE_END);
}

static uint32_t skip_line(const struct sd_reader *reader, uint32_t at, uint32_t end)
{
    do
        at++;
    while (at < end && !reader->tokens[at].starts_line);
    return at;
}

/* The colon that ends a key, or SD_NONE. */
static uint32_t find_colon(const struct sd_reader *reader, struct sd_range line)
{
    if (sd_opens_group(reader, line.start))
        return SD_NONE;
    for (uint32_t at = line.start + 1; at < line.end; at++)
        if (sd_sign_at(reader, at) == ':' &&
            (at + 1 == line.end || !sd_is_attached(reader, at + 1)))
            return at;
    return SD_NONE;
}

static uint32_t find_end(const struct sd_reader *reader, uint32_t head, uint32_t end,
                         bool owns_dashes)
{
    uint32_t column = reader->tokens[head].column;
    uint32_t outdented_comment = SD_NONE;
    uint32_t at = skip_line(reader, head, end);
    for (; at < end; at = skip_line(reader, at, end)) {
        const struct sd_code_token *token = &reader->tokens[at];
        bool is_inside = token->column > column ||
                         (token->column == column && owns_dashes && is_dash(reader, at)) ||
                         sd_is_one_of(sd_sign_at(reader, at), "]}");
        if (!sd_block_goes_on(&outdented_comment, reader, at, is_inside))
            break;
    }
    return SD_MIN(at, outdented_comment);
}

/* Passes an &anchor or a !tag, which may stand between a key and its block. */
static uint32_t skip_properties(const struct sd_reader *reader, uint32_t at, uint32_t end)
{
    while (at < end && sd_is_one_of(sd_token_text(reader, at).data[0], "&!")) {
        do
            at++;
        while (at < end && sd_is_attached(reader, at));
    }
    return at;
}

static bool starts_block(const struct sd_reader *reader, uint32_t at, uint32_t end)
{
    return at < end &&
           (is_dash(reader, at) ||
            find_colon(reader, (struct sd_range){at, skip_line(reader, at, end)}) != SD_NONE);
}

/* Returns the tokens of the body, which the item is given if the value is a collection. */
static struct sd_range find_body(struct sd_item *item, const struct sd_reader *reader,
                                 struct sd_range value, uint32_t line_end)
{
    const struct sd_code_token *tokens = reader->tokens;
    value.start = skip_properties(reader, value.start, line_end);
    uint32_t first = sd_skip_comments(reader, value.start, value.end);
    if (first < value.end && sd_is_one_of(sd_sign_at(reader, first), "[{")) {
        uint32_t closer = tokens[first].partner;
        reader->outline->faults += closer >= value.end;
        if (closer >= value.end)
            return value;
        item->opener = sd_sign_at(reader, first);
        item->has_commas = true;
        item->body = (struct sd_range){tokens[first].end, tokens[closer].start};
        return (struct sd_range){first + 1, closer};
    }
    bool has_scalar = first < line_end && item->kind == SD_ITEM_KEY;
    if (has_scalar || !starts_block(reader, first, value.end)) {
        /* A key below a plain value: `a: 1`, then a deeper `b: 2`. */
        reader->outline->faults +=
            first < line_end && !sd_is_one_of(sd_token_text(reader, first).data[0], "|>") &&
            starts_block(reader, sd_skip_comments(reader, line_end, value.end), value.end);
        return value;
    }
    if (first >= line_end)
        value.start = line_end;
    item->opener = SD_BLOCK_BODY;
    item->body = (struct sd_range){tokens[value.start - 1].end, item->end};
    return value;
}

/* Recursion: a value that is a block is read like the whole text, down to the nesting limit. */
static seqdiff_status read_item(struct sd_reader *reader, struct sd_range *rest, uint32_t head)
{
    const struct sd_code_token *tokens = reader->tokens;
    uint32_t line_end = skip_line(reader, head, rest->end);
    bool is_element = is_dash(reader, head);
    uint32_t colon = is_element ? SD_NONE : find_colon(reader, (struct sd_range){head, line_end});
    struct sd_range value = {colon == SD_NONE ? head + 1 : colon + 1, 0};
    bool awaits_value = sd_skip_comments(reader, skip_properties(reader, value.start, line_end),
                                         line_end) == line_end;
    value.end = find_end(reader, head, rest->end, colon != SD_NONE && awaits_value);
    struct sd_item item =
        sd_plain_item(tokens[rest->start].start, tokens[head].start, tokens[value.end - 1].end);
    rest->start = value.end;
    if (colon != SD_NONE) {
        item.kind = SD_ITEM_KEY;
        item.key = sd_key_of_tokens(reader, (struct sd_range){head, colon});
        item.is_unordered = true;
    } else if (is_element && value.end == head + 2 &&
               sd_names_dependencies(sd_item_key(reader->outline, sd_open_item(reader)))) {
        item.kind = SD_ITEM_DEPENDENCY;
        item.key = sd_package_name(reader->outline, sd_key_of_tokens(reader, value));
        item.is_unordered = true;
    }
    struct sd_range body =
        is_element || colon != SD_NONE ? find_body(&item, reader, value, line_end) : value;
    SD_TRY(sd_begin_item(reader, item));
    if (sd_open_item(reader)->opener != SD_NO_BODY)
        SD_TRY(item.has_commas ? sd_read_code(reader, body, SD_SCOPE_MAPPING)
                               : sd_read_yaml(reader, body));
    sd_end_item(reader);
    return SEQDIFF_OK;
}

seqdiff_status sd_read_yaml(struct sd_reader *reader, struct sd_range tokens)
{
    uint32_t first = sd_skip_comments(reader, tokens.start, tokens.end);
    while (tokens.start < tokens.end) {
        bool stands_alone;
        uint32_t head = sd_skip_comment_block(reader, tokens.start, tokens.end, &stands_alone);
        if (stands_alone) {
            SD_TRY(sd_add_comment(reader, (struct sd_range){tokens.start, head}));
            tokens.start = head;
            continue;
        }
        /* Siblings share a column, and are all keys or all elements. */
        reader->outline->faults +=
            reader->tokens[head].column != reader->tokens[first].column ||
            (reader->open > 0 && is_dash(reader, head) != is_dash(reader, first));
        SD_TRY(read_item(reader, &tokens, head));
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_check_yaml_anchors(const struct sd_reader *reader)
{
    struct sd_outline *outline = reader->outline;
    struct sd_interner anchors;
    uint32_t count = 0;
    for (uint32_t at = 0; at + 1 < outline->tokens.count; at++)
        count += sd_starts_with(sd_token_text(reader, at), "&");
    SD_TRY(sd_interner_init(&anchors, reader->arena, count));
    for (uint32_t at = 0; at + 1 < outline->tokens.count; at++) {
        seqdiff_bytes name = sd_token_text(reader, at);
        uint32_t known = anchors.count;
        if (reader->tokens[at].class != SD_CODE_WORD)
            continue;
        if (sd_skip(&name, sd_string("&")))
            outline->faults += sd_intern(&anchors, name) < known;
        else if (sd_skip(&name, sd_string("*")))
            outline->faults += sd_interner_find(&anchors, name) == known;
    }
    return SEQDIFF_OK;
}
