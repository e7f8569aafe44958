/* Reads the styles in which brackets nest: code, JSON, CSS, and the sections of TOML and INI. */
#include "language/outline_reader.h"

#include "text/intern.h"

struct level {
    struct sd_range tokens;
    enum sd_scope scope;
    bool is_list;
    uint32_t indent;  /* of the first item that starts a line, or SD_NONE */
    bool lacks_comma; /* after the last item of code so far */
    bool has_code;
};

static seqdiff_status read_level(struct sd_reader *reader, struct level level);

/* Braces hold a list where a value stands, as in `x = {1, 2}`, or where commas end their lines,
 * as those of an enum do. Other braces hold statements. */
static bool braces_hold_list(const struct sd_reader *reader, struct sd_range body)
{
    bool comma_ends_line = false;
    bool has_comma = false;
    for (uint32_t at = body.start; at < body.end; at = sd_skip_token(reader, at)) {
        if (sd_sign_at(reader, at) == ';')
            return false;
        if (sd_sign_at(reader, at) != ',')
            continue;
        has_comma = true;
        comma_ends_line |= reader->tokens[sd_skip_comments(reader, at + 1, body.end)].starts_line;
    }
    if (body.start < 2 || sd_reader_has(reader, SD_OUTLINE_STRICT_COMMAS) ||
        sd_reader_has(reader, SD_OUTLINE_COLON_BLOCKS))
        return true;
    uint32_t before = body.start - 2;
    char sign = sd_sign_at(reader, before);
    if (sd_is_one_of(sign, "=([,:?") || sd_is_word_at(reader, before, "return default"))
        return true;
    bool is_one_line = reader->tokens[before].line == reader->tokens[body.end].line;
    return sign != ')' && sign != '>' &&
           (comma_ends_line || (has_comma && is_one_line && sd_is_attached(reader, before + 1)));
}

static bool holds_list(const struct sd_reader *reader, const struct sd_statement *statement,
                       enum sd_scope scope)
{
    if (statement->opener == SD_BLOCK_BODY || reader->outline->language->outline == SD_OUTLINE_LISP)
        return false;
    /* Go's `import (` and `const (` hold an item to a line. */
    if (statement->opener == '(' && statement->body.start == statement->head + 2 &&
        sd_is_word_at(reader, statement->head, "import const var type require"))
        return false;
    /* Of the types that hold definitions, only a struct or an enum may part them with commas. */
    bool is_struct = false;
    for (uint32_t at = statement->head; at < statement->body.start; at = sd_skip_token(reader, at))
        is_struct |= sd_is_word_at(reader, at, "struct union");
    if (scope == SD_SCOPE_TOP || (scope == SD_SCOPE_CLASS && !is_struct))
        return false;
    return statement->opener != '{' || scope == SD_SCOPE_IMPORT ||
           braces_hold_list(reader, statement->body);
}

/* In `int t[2] = {a, b, c}` the size is too small. */
static bool outgrows_declared_size(const struct sd_reader *reader,
                                   const struct sd_statement *statement)
{
    const struct sd_item *item = sd_open_item(reader);
    uint64_t elements = 0;
    for (uint32_t at = reader->open + 1; at < reader->outline->count;
         at = reader->outline->items[at].after)
        elements += reader->outline->items[at].kind != SD_ITEM_COMMENT;
    for (uint32_t at = statement->head; item->has_commas && at + 1 < statement->body.start;
         at = sd_skip_token(reader, at)) {
        if (sd_sign_at(reader, at) != '[' || !sd_opens_group(reader, at))
            continue;
        uint32_t number = reader->tokens[at].partner - 1;
        seqdiff_bytes digits = sd_token_text(reader, number);
        uint64_t size = 0;
        for (size_t digit = 0; digit < digits.size && sd_is_digit(digits.data[digit]); digit++)
            size = size * 10 + (uint64_t)(digits.data[digit] - '0');
        return size > 0 && size < elements;
    }
    return false;
}

static uint32_t count_block_faults(const struct sd_reader *reader, struct level *level,
                                   const struct sd_statement *statement)
{
    const struct sd_code_token *head = &reader->tokens[statement->head];
    if (level->is_list || !sd_reader_has(reader, SD_OUTLINE_COLON_BLOCKS) || !head->starts_line)
        return 0;
    if (level->indent == SD_NONE)
        level->indent = reader->open == 0 ? 0 : head->indent;
    uint32_t faults = (uint32_t)(head->indent != level->indent) +
                      (sd_sign_at(reader, statement->end - 1) == ':') +
                      sd_is_word_at(reader, statement->head, "else elif except finally");
    if (statement->opener != SD_BLOCK_BODY)
        return faults;
    uint32_t last = statement->body.start - 1;
    while (reader->tokens[last].class == SD_CODE_COMMENT)
        last--;
    return faults + (sd_sign_at(reader, last) != ':');
}

static bool is_label(const struct sd_reader *reader, const struct sd_statement *statement)
{
    uint32_t head = statement->head;
    if (!sd_language_is(reader->outline->language, SD_FILE_CODE))
        return false;
    if (sd_is_word_at(reader, head, "public protected private module_function default"))
        return head + 1 == statement->end || sd_sign_at(reader, head + 1) == ':';
    return sd_is_word_at(reader, head, "FROM case #if #ifdef #ifndef #elif #else #endif");
}

/* Returns the token after the item. */
static uint32_t set_places(struct sd_item *item, const struct sd_reader *reader,
                           const struct sd_statement *statement, const struct level *level)
{
    const struct sd_code_token *tokens = reader->tokens;
    uint32_t next = statement->end;
    item->start = tokens[statement->first].start;
    item->head = tokens[statement->head].start;
    item->code_end = tokens[next - 1].end;
    if (level->is_list && next < level->tokens.end && sd_sign_at(reader, next) == ',')
        next++;
    item->tail = tokens[next - 1].end;
    uint32_t comments = next;
    while (next < level->tokens.end && tokens[next].class == SD_CODE_COMMENT &&
           !tokens[next].starts_line)
        next++;
    /* A comment between two items of one line leads into the second. */
    if (next < level->tokens.end && !tokens[next].starts_line)
        next = comments;
    item->end = tokens[next - 1].end;
    item->opener = statement->opener;
    if (item->opener != SD_NO_BODY) {
        bool is_bracketed = item->opener != SD_BLOCK_BODY && item->opener != SD_BARE_LIST_BODY;
        item->body = (struct sd_range){tokens[statement->body.start - 1].end,
                                       is_bracketed ? tokens[statement->body.end].start
                                                    : tokens[statement->body.end - 1].end};
    }
    return next;
}

static bool is_section_heading(const struct sd_reader *reader, uint32_t at)
{
    return reader->tokens[at].starts_line && reader->tokens[at].class != SD_CODE_COMMENT &&
           sd_starts_with(sd_token_text(reader, at), "[");
}

/* `[bin.flags]` belongs to the `[[bin]]` above it. */
static bool is_part_of_element(const struct sd_reader *reader, uint32_t head, uint32_t next)
{
    seqdiff_bytes element = sd_token_text(reader, head);
    seqdiff_bytes part = sd_rest(sd_token_text(reader, next), 1);
    if (!sd_skip(&element, sd_string("[[")))
        return false;
    sd_skip(&part, sd_string("["));
    size_t common = sd_common_prefix(element, part);
    return sd_starts_with(sd_rest(element, common), "]") &&
           sd_starts_with(sd_rest(part, common), ".");
}

/* A section reaches to the comments that lead into the next. */
static struct sd_statement find_section(const struct sd_reader *reader, uint32_t first,
                                        uint32_t head, uint32_t end)
{
    const struct sd_code_token *tokens = reader->tokens;
    uint32_t start = sd_skip_token(reader, head);
    while (start < end && !tokens[start].starts_line)
        start = sd_skip_token(reader, start);
    uint32_t next = start;
    uint32_t lead_in = SD_NONE;
    for (; next < end &&
           (!is_section_heading(reader, next) || is_part_of_element(reader, head, next));
         next = sd_skip_token(reader, next)) {
        if (tokens[next].class != SD_CODE_COMMENT)
            lead_in = SD_NONE;
        else if (tokens[next].starts_line &&
                 (lead_in == SD_NONE || tokens[next].follows_blank_line))
            lead_in = next;
    }
    if (next < end && lead_in != SD_NONE && !tokens[next].follows_blank_line)
        next = lead_in;
    return (struct sd_statement){first, head, next, {start, next}, SD_BLOCK_BODY};
}

/* Recursion: an item's body is read as a level of its own, down to the nesting limit. */
static seqdiff_status read_item(struct sd_reader *reader, struct level *level, uint32_t head)
{
    uint32_t first = level->tokens.start;
    struct sd_statement statement =
        level->scope == SD_SCOPE_SETTINGS && is_section_heading(reader, head)
            ? find_section(reader, first, head, level->tokens.end)
            : sd_find_statement(reader, first, level->tokens.end, level->is_list);
    struct sd_item item = {0};
    enum sd_scope scope = sd_classify_statement(&item, &statement, reader, level->scope);
    level->tokens.start = set_places(&item, reader, &statement, level);
    item.is_label = is_label(reader, &statement);
    item.has_commas = item.opener != SD_NO_BODY && holds_list(reader, &statement, scope);
    reader->outline->faults +=
        count_block_faults(reader, level, &statement) +
        (level->is_list && (level->lacks_comma || sd_sign_at(reader, head) == ','));
    level->lacks_comma = item.tail == item.code_end;
    level->has_code = true;
    SD_TRY(sd_begin_item(reader, item));
    if (sd_open_item(reader)->opener != SD_NO_BODY) {
        SD_TRY(read_level(reader, (struct level){.tokens = statement.body,
                                                 .scope = scope,
                                                 .is_list = item.has_commas,
                                                 .indent = SD_NONE}));
        reader->outline->faults += outgrows_declared_size(reader, &statement);
    }
    sd_end_item(reader);
    return SEQDIFF_OK;
}

static seqdiff_status read_level(struct sd_reader *reader, struct level level)
{
    while (level.tokens.start < level.tokens.end) {
        bool stands_alone;
        uint32_t next =
            sd_skip_comment_block(reader, level.tokens.start, level.tokens.end, &stands_alone);
        if (stands_alone) {
            SD_TRY(sd_add_comment(reader, (struct sd_range){level.tokens.start, next}));
            level.tokens.start = next;
        } else {
            SD_TRY(read_item(reader, &level, next));
        }
    }
    reader->outline->faults += level.is_list && level.has_code && !level.lacks_comma &&
                               sd_reader_has(reader, SD_OUTLINE_STRICT_COMMAS);
    return SEQDIFF_OK;
}

seqdiff_status sd_read_code(struct sd_reader *reader, struct sd_range tokens, enum sd_scope scope)
{
    return read_level(reader, (struct level){.tokens = tokens,
                                             .scope = scope,
                                             .is_list = sd_open_item(reader)->has_commas,
                                             .indent = SD_NONE});
}

/* `[a.b]` needs no `[a]`, but a merge that leaves it without one has lost what it belonged to. */
static seqdiff_status count_orphaned_sections(const struct sd_reader *reader)
{
    struct sd_outline *outline = reader->outline;
    struct sd_interner sections;
    SD_TRY(sd_interner_init(&sections, reader->arena, outline->items[0].child_count));
    for (uint32_t at = 1; at < outline->count; at = outline->items[at].after)
        sd_intern(&sections, sd_item_key(outline, &outline->items[at]));
    for (uint32_t at = 1; at < outline->count; at = outline->items[at].after) {
        seqdiff_bytes parent = sd_item_key(outline, &outline->items[at]);
        while (parent.size > 0 && parent.data[--parent.size] != '.')
            continue;
        outline->faults += outline->items[at].kind == SD_ITEM_SECTION && parent.size > 0 &&
                           sd_interner_find(&sections, parent) == sections.count;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_read_sections(struct sd_reader *reader, struct sd_range tokens)
{
    SD_TRY(sd_read_code(reader, tokens, SD_SCOPE_SETTINGS));
    return count_orphaned_sections(reader);
}
