/* Recognises imports. One that lists names is known by its module, and any other by the name that
 * it defines, so that `import a.List` and `import b.List` are two items with one key. */
#include "language/outline_reader.h"

static uint32_t find_word(const struct sd_reader *reader, struct sd_range tokens, const char *words)
{
    while (tokens.start < tokens.end && !sd_is_word_at(reader, tokens.start, words))
        tokens.start = sd_skip_token(reader, tokens.start);
    return SD_MIN(tokens.start, tokens.end);
}

static bool is_major_version(seqdiff_bytes part)
{
    return part.size > 1 && part.data[0] == 'v' && sd_is_digit(part.data[1]);
}

/* The paths "math/rand", "math/rand/v2" and "example.org/rand.v1" all name `rand`. */
static struct sd_range name_in_path(const struct sd_outline *outline, struct sd_range path)
{
    struct sd_range name = path;
    for (uint32_t start = path.start, end = start; end <= path.end; end++) {
        if (end < path.end && !sd_is_one_of(outline->text.data[end], "/."))
            continue;
        if (end > start && !is_major_version(sd_outline_text(outline, start, end)))
            name = (struct sd_range){start, end};
        start = end + 1;
    }
    return name;
}

/* The last name before any `from` or `=`, unless the import has none or ends in `*`. */
static struct sd_range defined_name(const struct sd_reader *reader, struct sd_range tokens)
{
    struct sd_range name = tokens;
    if (sd_reader_has(reader, SD_OUTLINE_NAMING_PATHS) && sd_range_size(tokens) == 1)
        return name_in_path(reader->outline, sd_key_of_tokens(reader, tokens));
    for (uint32_t at = tokens.start; at < tokens.end; at++) {
        char sign = sd_sign_at(reader, at);
        if (at > tokens.start && (sign == '=' || sd_is_word_at(reader, at, "from")))
            break;
        if (sign == '*' || sd_equal(sd_token_text(reader, at), sd_string("_")))
            name = tokens;
        else if (reader->tokens[at].class == SD_CODE_WORD)
            name = (struct sd_range){at, at + 1};
    }
    return sd_key_of_tokens(reader, name);
}

static bool is_directive(const struct sd_reader *reader, uint32_t at)
{
    return sd_reader_has(reader, SD_OUTLINE_PREPROCESSOR) &&
           sd_is_word_at(reader, at, "#include #import");
}

/* The token after the words that make the statement an import, or SD_NONE. */
static uint32_t skip_import_words(const struct sd_reader *reader, struct sd_range tokens)
{
    uint32_t at = tokens.start;
    if (sd_is_word_at(reader, at, "pub global extern") && at + 1 < tokens.end)
        at += 1 + (sd_sign_at(reader, at + 1) == '(' ? sd_skip_token(reader, at + 1) - at - 1 : 0);
    if (at + 1 >= tokens.end || sd_is_one_of(sd_sign_at(reader, at + 1), "=,"))
        return SD_NONE;
    bool is_keyword = reader->tokens[at].syntax == SD_SYNTAX_KEYWORD;
    if (is_keyword && sd_is_word_at(reader, at, "import from use using crate alias") &&
        (!sd_is_attached(reader, at + 1) || sd_sign_at(reader, at + 1) == '{') &&
        (sd_sign_at(reader, at + 1) != '(' || sd_is_word_at(reader, at, "import")))
        return at + 1;
    if (is_keyword && sd_is_word_at(reader, at, "mod") && at + 3 == tokens.end)
        return at + 1;
    if (sd_is_word_at(reader, at, "require require_relative require_once") &&
        reader->tokens[at + 1].class == SD_CODE_LITERAL)
        return at + 1;
    /* const fs = require("fs") */
    bool assigns = sd_is_word_at(reader, at, "const var let local") && at + 3 < tokens.end &&
                   sd_sign_at(reader, sd_skip_token(reader, at + 1)) == '=' &&
                   sd_is_word_at(reader, sd_skip_token(reader, at + 1) + 1, "require @import");
    bool passes_on = sd_is_word_at(reader, at, "export") &&
                     sd_is_one_of(sd_sign_at(reader, at + 1), "{*") &&
                     find_word(reader, tokens, "from") < tokens.end;
    return assigns || passes_on ? at + 1 : SD_NONE;
}

/* In `from m import a, z` the names are a list without brackets. */
static void find_list_of_names(struct sd_statement *statement, const struct sd_reader *reader)
{
    struct sd_range tokens = {statement->head, statement->end};
    uint32_t names = find_word(reader, tokens, "import") + 1;
    bool is_grouped = statement->opener == '(' && statement->body.start == names + 1;
    if (sd_is_word_at(reader, tokens.start, "from") && names < tokens.end && !is_grouped) {
        statement->body = (struct sd_range){names, tokens.end};
        statement->opener = SD_BARE_LIST_BODY;
    } else if (statement->opener != '{' && !is_grouped) {
        statement->opener = SD_NO_BODY;
    }
}

static struct sd_range module_of(const struct sd_reader *reader,
                                 const struct sd_statement *statement)
{
    if (statement->opener == '{' && statement->body.end + 2 < statement->end)
        return sd_key_of_tokens(reader, (struct sd_range){statement->body.end + 1, statement->end});
    uint32_t end = statement->body.start - (statement->opener != SD_BARE_LIST_BODY);
    return sd_key_of_tokens(reader, (struct sd_range){statement->head, end});
}

bool sd_classify_import(struct sd_item *item, struct sd_statement *statement,
                        const struct sd_reader *reader, enum sd_scope scope)
{
    struct sd_range tokens = {statement->head, statement->end};
    if (scope == SD_SCOPE_IMPORT) {
        item->kind = sd_open_item(reader)->has_commas ? SD_ITEM_IMPORTED_NAME : SD_ITEM_IMPORT;
        item->may_repeat = statement->opener == '{';
        item->key = item->may_repeat ? module_of(reader, statement) : defined_name(reader, tokens);
        item->is_unordered = true;
        return true;
    }
    if (is_directive(reader, tokens.start)) {
        item->key = sd_key_of_tokens(reader, tokens);
        statement->opener = SD_NO_BODY;
    } else {
        uint32_t rest = skip_import_words(reader, tokens);
        if (rest == SD_NONE || sd_open_item(reader)->has_commas)
            return false;
        find_list_of_names(statement, reader);
        item->may_repeat = statement->opener != SD_NO_BODY;
        item->key = item->may_repeat ? module_of(reader, statement)
                                     : defined_name(reader, (struct sd_range){rest, tokens.end});
    }
    item->kind = SD_ITEM_IMPORT;
    /* Python's `from __future__` must come first, and a wildcard may hide the names above it. */
    uint32_t last = tokens.end - 1 - (sd_sign_at(reader, tokens.end - 1) == ';');
    bool is_wildcard = sd_is_one_of(sd_token_text(reader, last).data[0], "*_") &&
                       sd_token_text(reader, last).size == 1;
    item->is_unordered =
        !is_wildcard && !sd_contains(sd_item_key(reader->outline, item), "__future__");
    return true;
}
