/* Finds where one item of code starts, ends and has its body. Brackets are passed in one step, so
 * only the item's own level is read. */
#include "language/outline_reader.h"

/* The tokens of `Map<K, List<V>>` are searched this far for the closing sign. */
enum { LONGEST_TYPE_ARGUMENTS = 48 };

static const char joining_words[] = "and or not in for if";

static enum sd_outline_style style_of(const struct sd_reader *reader)
{
    return reader->outline->language->outline;
}

static bool starts_with(const struct sd_reader *reader, uint32_t at, const char *prefix)
{
    return reader->tokens[at].class != SD_CODE_COMMENT &&
           sd_starts_with(sd_token_text(reader, at), prefix);
}

static bool is_directive(const struct sd_reader *reader, uint32_t at)
{
    return sd_reader_has(reader, SD_OUTLINE_PREPROCESSOR) && reader->tokens[at].starts_line &&
           starts_with(reader, at, "#");
}

/* Passes the tokens that no white space parts, such as `@app.route("/")` or one Lisp form. */
static uint32_t skip_attached(const struct sd_reader *reader, uint32_t at, uint32_t end)
{
    do
        at = sd_skip_token(reader, at);
    while (at < end && sd_is_attached(reader, at) && reader->tokens[at].class != SD_CODE_COMMENT);
    return at;
}

/* Returns `at` if no annotation starts there. */
static uint32_t skip_annotation(const struct sd_reader *reader, uint32_t at, uint32_t end)
{
    bool has_sigil =
        (starts_with(reader, at, "@") && reader->tokens[at].syntax != SD_SYNTAX_VARIABLE &&
         reader->tokens[at].syntax != SD_SYNTAX_KEYWORD) ||
        starts_with(reader, at, "#[") ||
        (starts_with(reader, at, "#") && sd_sign_at(reader, at + 1) == '[');
    bool is_bracketed =
        sd_sign_at(reader, at) == '[' && sd_reader_has(reader, SD_OUTLINE_TYPED_HEADS);
    if (!has_sigil && !is_bracketed)
        return at;
    uint32_t next = skip_attached(reader, at, end);
    if (sd_is_word_at(reader, at, "@doc @spec @impl @tag @deprecated"))
        while (next < end && !reader->tokens[next].starts_line)
            next = sd_skip_token(reader, next);
    bool ends_line = reader->tokens[sd_skip_comments(reader, next, end)].starts_line;
    bool is_annotation = !sd_is_one_of(sd_sign_at(reader, next - 1), ";,") &&
                         (ends_line || (has_sigil && reader->tokens[next].class == SD_CODE_WORD));
    return is_annotation ? next : at;
}

/* `if (verbose)` on a line of its own governs the next statement, as an annotation does. */
static uint32_t skip_bare_condition(const struct sd_reader *reader, uint32_t at, uint32_t end)
{
    uint32_t next = at + sd_is_word_at(reader, at, "else");
    if (sd_is_word_at(reader, next, "if for foreach while") && sd_sign_at(reader, next + 1) == '(')
        next = sd_skip_token(reader, next + 1);
    uint32_t governed = sd_skip_comments(reader, next, end);
    bool is_bare = style_of(reader) == SD_OUTLINE_BRACKETS &&
                   reader->tokens[governed].starts_line && sd_sign_at(reader, governed) != '{';
    return is_bare ? next : at;
}

static uint32_t find_head(const struct sd_reader *reader, uint32_t first, uint32_t end)
{
    uint32_t head = sd_skip_comments(reader, first, end);
    while (sd_language_is(reader->outline->language, SD_FILE_CODE) &&
           style_of(reader) != SD_OUTLINE_LISP) {
        uint32_t next =
            SD_MAX(skip_annotation(reader, head, end), skip_bare_condition(reader, head, end));
        next = sd_skip_comments(reader, next, end);
        if (next == head || next >= end)
            break;
        head = next;
    }
    return head;
}

/* Passes `<K, V>` after a name, whose comma parts no items. Returns `at` for any other `<`. */
static uint32_t skip_type_arguments(const struct sd_reader *reader, uint32_t at, uint32_t end)
{
    if (sd_sign_at(reader, at) != '<' || !sd_is_attached(reader, at))
        return at;
    uint32_t depth = 0;
    for (uint32_t next = at; next < end && next - at < LONGEST_TYPE_ARGUMENTS;
         next = sd_skip_token(reader, next)) {
        char sign = sd_sign_at(reader, next);
        if (reader->tokens[next].starts_line || sign == ';')
            break;
        depth += sign == '<';
        if (sign == '>' && --depth == 0)
            return next + 1;
    }
    return at;
}

static bool ends_in_operator(const struct sd_reader *reader, uint32_t last)
{
    char sign = sd_sign_at(reader, last);
    if (sign == '\\')
        return true;
    if (style_of(reader) == SD_OUTLINE_SECTIONS)
        return false;
    bool is_doubled = sd_is_attached(reader, last) && sd_sign_at(reader, last - 1) == sign;
    /* Not `i++`, nor the `...` of an empty function, nor the `do |x|` that opens a block. */
    return sd_is_one_of(sign, is_doubled ? "&|" : "+-.,&") ||
           (sign == '=' && style_of(reader) == SD_OUTLINE_BRACKETS);
}

static bool starts_with_continuation(const struct sd_reader *reader, uint32_t head, uint32_t next)
{
    if (style_of(reader) == SD_OUTLINE_SECTIONS)
        return false;
    if (sd_is_word_at(reader, next, "else elif elsif elseif except catch finally rescue ensure"))
        return true;
    /* In Haskell, a function's clauses follow its type. */
    if (sd_is_type_signature(reader, head))
        return sd_equal(sd_token_text(reader, head), sd_token_text(reader, next));
    if (style_of(reader) == SD_OUTLINE_INDENTED)
        return sd_sign_at(reader, next) == '{'
                   ? sd_language_has(reader->outline->language, SD_BLANKS_PART_WORDS)
                   : sd_is_word_at(reader, next, "end fi done esac then do when") &&
                         reader->tokens[next].syntax == SD_SYNTAX_KEYWORD;
    return (sd_is_one_of(sd_sign_at(reader, next), "{.?:|=,;") &&
            !sd_is_pair_at(reader, next, "..")) ||
           sd_is_word_at(reader, next, "where") ||
           (sd_is_word_at(reader, next, "while") && sd_is_word_at(reader, head, "do"));
}

/* Whether the line that starts with `next` goes on with an item whose last token is `last`. */
static bool continues(const struct sd_reader *reader, uint32_t head, uint32_t last, uint32_t next,
                      bool in_list)
{
    char sign = sd_sign_at(reader, last);
    if (is_directive(reader, head) || is_directive(reader, next))
        return sign == '\\';
    if (ends_in_operator(reader, last) || starts_with_continuation(reader, head, next))
        return true;
    bool is_deeper = reader->tokens[next].indent > reader->tokens[head].indent;
    if (in_list)
        return is_deeper || sd_is_one_of(sign, ":<>|*/%?=") ||
               sd_is_word_at(reader, last, joining_words) ||
               sd_is_word_at(reader, next, joining_words) ||
               sd_is_one_of(sd_sign_at(reader, next), "+-*/%&|.?:<>=");
    if (style_of(reader) != SD_OUTLINE_BRACKETS)
        return is_deeper;
    if (sign == '}' || sign == ':')
        return false;
    /* Without a semicolon, only a macro or the like is followed by a blank line. */
    return is_deeper || (sd_language_is(reader->outline->language, SD_FILE_CODE) &&
                         !sd_language_has(reader->outline->language, SD_LINE_ENDS_STATEMENT) &&
                         !reader->tokens[next].follows_blank_line);
}

/* The lines from `first` that are indented more than `indent`. */
static uint32_t skip_block(const struct sd_reader *reader, uint32_t first, uint32_t end,
                           uint32_t indent)
{
    uint32_t outdented_comment = SD_NONE;
    uint32_t at = first;
    for (; at < end; at = sd_skip_token(reader, at)) {
        const struct sd_code_token *token = &reader->tokens[at];
        if (!token->starts_line)
            continue;
        bool is_inside = token->indent > indent || sd_sign_at(reader, at - 1) == '\\';
        if (!sd_block_goes_on(&outdented_comment, reader, at, is_inside))
            break;
    }
    return SD_MIN(at, outdented_comment);
}

static bool spans_lines(const struct sd_reader *reader, struct sd_range body)
{
    return reader->tokens[body.start - 1].line != reader->tokens[body.end].line;
}

/* An item has one body: its first block, or else its last brackets that span lines, or else its
 * last brackets. Braces win over what follows them on one line. */
static void offer_group(struct sd_statement *statement, const struct sd_reader *reader, uint32_t at)
{
    struct sd_range body = {at + 1, reader->tokens[at].partner};
    char opener = sd_sign_at(reader, at);
    if (statement->opener == SD_BLOCK_BODY)
        return;
    if (statement->opener == SD_NO_BODY || spans_lines(reader, body) || opener == '{' ||
        (statement->opener != '{' && !spans_lines(reader, statement->body))) {
        statement->body = body;
        statement->opener = opener;
    }
}

struct sd_statement sd_find_statement(const struct sd_reader *reader, uint32_t first, uint32_t end,
                                      bool in_list)
{
    const struct sd_code_token *tokens = reader->tokens;
    uint32_t head = find_head(reader, first, end);
    struct sd_statement statement = {.first = first, .head = head, .end = head};
    bool has_blocks = !in_list && style_of(reader) != SD_OUTLINE_BRACKETS;
    for (uint32_t at = head; at < end; at = sd_skip_comments(reader, statement.end, end)) {
        uint32_t last = statement.end - 1;
        if (at > head && style_of(reader) == SD_OUTLINE_LISP && !sd_is_attached(reader, at))
            break;
        if (at > head && tokens[at].starts_line) {
            if (!continues(reader, head, last, at, in_list))
                break;
            if (has_blocks && tokens[at].indent > tokens[head].indent &&
                !ends_in_operator(reader, last)) {
                struct sd_range block = {statement.end, at};
                while (!tokens[block.start].starts_line)
                    block.start++;
                block.end = statement.end = skip_block(reader, at, end, tokens[head].indent);
                if (statement.opener != SD_BLOCK_BODY) {
                    statement.body = block;
                    statement.opener = SD_BLOCK_BODY;
                }
                continue;
            }
        }
        char sign = sd_sign_at(reader, at);
        if (sign == ',' && in_list && at > head)
            break;
        if (sd_opens_group(reader, at))
            offer_group(&statement, reader, at);
        statement.end = SD_MAX(sd_skip_token(reader, at), skip_type_arguments(reader, at, end));
        if (sign == ';' && style_of(reader) == SD_OUTLINE_BRACKETS && !is_directive(reader, head) &&
            !sd_is_word_at(reader, head, "if for switch"))
            break;
    }
    return statement;
}
