/* Tells from the first words of an item of code what it defines, and whether its place among its
 * siblings matters. Whatever is not recognised keeps its place. */
#include "language/outline_reader.h"

#include "text/intern.h"

static const char function_words[] = "def defp defmacro fn func fun function sub macro_rules";
static const char class_words[] = "class interface trait object impl extension protocol";
static const char record_words[] = "struct union enum record";
static const char module_words[] = "namespace module defmodule mod";

struct subject {
    struct sd_item *item;
    const struct sd_statement *statement;
    const struct sd_reader *reader;
    enum sd_scope scope;
    uint32_t stop; /* the first token that cannot be part of a name, a type or a modifier */
};

static void define(const struct subject *subject, enum sd_item_kind kind, struct sd_range name,
                   bool is_unordered)
{
    subject->item->kind = (uint8_t)kind;
    subject->item->key = sd_key_of_tokens(subject->reader, name);
    /* A file has one default export, whatever its name. */
    uint32_t head = subject->statement->head;
    bool is_default = sd_is_word_at(subject->reader, head, "export") &&
                      sd_is_word_at(subject->reader, head + 1, "default");
    subject->item->is_unordered =
        is_unordered && !is_default && sd_range_size(subject->item->key) > 0;
}

static struct sd_range one_token(uint32_t at)
{
    return (struct sd_range){at, at + 1};
}

static bool is_name(const struct sd_reader *reader, uint32_t at)
{
    return reader->tokens[at].class == SD_CODE_WORD &&
           reader->tokens[at].syntax != SD_SYNTAX_KEYWORD;
}

static bool holds_definitions(enum sd_scope scope)
{
    return scope == SD_SCOPE_TOP || scope == SD_SCOPE_CLASS || scope == SD_SCOPE_RECORD;
}

/* The brackets of `API(int) open(void)` are part of a type, as are those of Rust's `pub(crate)`. */
static bool has_bracketed_modifier(const struct sd_reader *reader, uint32_t at)
{
    if (sd_sign_at(reader, at + 1) != '(')
        return false;
    seqdiff_bytes word = sd_token_text(reader, at);
    bool is_macro = sd_reader_has(reader, SD_OUTLINE_PREPROCESSOR) &&
                    (sd_starts_with(word, "__") || sd_is_upper(word.data[word.size - 1]));
    return sd_is_word_at(reader, at, "pub") ||
           (is_macro && reader->tokens[sd_skip_token(reader, at + 1)].class == SD_CODE_WORD);
}

static uint32_t find_stop(const struct sd_reader *reader, const struct sd_statement *statement)
{
    uint32_t end = statement->opener == SD_BLOCK_BODY ? statement->body.start : statement->end;
    for (uint32_t at = statement->head; at < end; at = sd_skip_token(reader, at)) {
        if (sd_is_pair_at(reader, at, "::") || has_bracketed_modifier(reader, at))
            at++;
        else if (sd_is_one_of(sd_sign_at(reader, at), "({=;:"))
            return at;
    }
    return end;
}

/* The first keyword of the list before the stop, or SD_NONE. */
static uint32_t find_keyword(const struct subject *subject, const char *words)
{
    for (uint32_t at = subject->statement->head; at < subject->stop; at++)
        if (subject->reader->tokens[at].syntax == SD_SYNTAX_KEYWORD &&
            sd_is_word_at(subject->reader, at, words))
            return at;
    return SD_NONE;
}

/* Whether the lead-in or the head, up to the body, holds any of the words as part of a token. */
static bool mentions(const struct subject *subject, const char *words)
{
    const struct sd_statement *statement = subject->statement;
    for (uint32_t at = statement->first; at < statement->body.start; at++) {
        seqdiff_bytes rest = sd_string(words);
        seqdiff_bytes token = sd_token_text(subject->reader, at);
        for (seqdiff_bytes word; subject->reader->tokens[at].class != SD_CODE_COMMENT &&
                                 sd_next_field(&word, &rest, ' ');)
            if (sd_find(token, word) < token.size)
                return true;
    }
    return false;
}

/* A name with its qualifiers: `self.open`, `Parser::next`, `empty?`. */
static struct sd_range name_from(const struct subject *subject, uint32_t first)
{
    const struct sd_reader *reader = subject->reader;
    uint32_t end = first;
    while (end < subject->statement->end && (end == first || sd_is_attached(reader, end)) &&
           !sd_is_one_of(sd_sign_at(reader, end), "({[<;"))
        end++;
    return (struct sd_range){first, end - (end > first && sd_sign_at(reader, end - 1) == ':')};
}

/* Hashes the types in a list of parameters. Their names are left out, since those make no other
 * overload: a name is the word before a colon, or the second of two before a comma. */
static uint32_t hash_parameters(const struct sd_reader *reader, uint32_t opener)
{
    uint32_t hash = 0;
    for (uint32_t at = opener + 1; at + 1 < sd_skip_token(reader, opener); at++) {
        char next = sd_sign_at(reader, at + 1);
        bool names_parameter = next == ':' || (sd_is_one_of(next, ",)=") &&
                                               sd_reader_has(reader, SD_OUTLINE_TYPED_HEADS) &&
                                               !sd_is_one_of(sd_sign_at(reader, at - 1), ",(<"));
        if (!names_parameter && reader->tokens[at].class != SD_CODE_COMMENT &&
            !sd_is_word_at(reader, at, "final"))
            hash = hash * 31 + sd_hash(sd_token_text(reader, at));
    }
    return hash;
}

static bool define_function(const struct subject *subject, struct sd_range name)
{
    const struct sd_reader *reader = subject->reader;
    if (name.start >= name.end)
        return false;
    define(subject, SD_ITEM_FUNCTION, name, !sd_open_item(reader)->has_commas);
    if (sd_reader_has(reader, SD_OUTLINE_OVERLOADS) && sd_opens_group(reader, subject->stop))
        subject->item->signature = hash_parameters(reader, subject->stop);
    /* A prototype and its definition are two items. */
    if (sd_reader_has(reader, SD_OUTLINE_PREPROCESSOR) && subject->statement->opener != '{')
        subject->item->signature++;
    return true;
}

/* def open(...), or Go's func (f *File) Open(...). */
static bool classify_worded_function(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    uint32_t word = find_keyword(subject, function_words);
    if (word == SD_NONE || word + 1 >= subject->statement->end)
        return false;
    uint32_t name = word + 1 + sd_is_one_of(sd_sign_at(reader, word + 1), "*&!");
    if (sd_sign_at(reader, name) == '(' && sd_opens_group(reader, name)) {
        uint32_t closer = reader->tokens[name].partner;
        if (subject->scope != SD_SCOPE_TOP || !is_name(reader, closer + 1))
            return false;
        subject->item->signature = sd_hash(sd_token_text(reader, closer - 1));
        name = closer + 1;
    }
    return define_function(subject, name_from(subject, name));
}

/* int open(...), a method such as open(...) {...}, or the shell's open() {...}. */
static bool classify_bare_function(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    const struct sd_statement *statement = subject->statement;
    uint32_t name = subject->stop - 1;
    if (!holds_definitions(subject->scope) || subject->stop == statement->head ||
        subject->stop == statement->end || sd_sign_at(reader, subject->stop) != '(' ||
        !is_name(reader, name) || sd_sign_at(reader, subject->stop + 1) == '*')
        return false;
    bool has_type = name > statement->head && sd_reader_has(reader, SD_OUTLINE_TYPED_HEADS);
    bool has_block = statement->opener == '{' && statement->body.start > subject->stop &&
                     (subject->scope != SD_SCOPE_TOP ||
                      sd_language_has(reader->outline->language, SD_BLANKS_PART_WORDS));
    uint32_t first = name;
    while (first >= statement->head + 3 && sd_is_pair_at(reader, first - 2, "::"))
        first -= 3;
    first -= first > statement->head && sd_sign_at(reader, first - 1) == '~';
    /* An interface has `open(path): File`. */
    bool has_result = subject->scope == SD_SCOPE_CLASS &&
                      sd_sign_at(reader, sd_skip_token(reader, subject->stop)) == ':';
    if (!has_type && !has_block && !has_result)
        return false;
    /* A getter and its setter share a name. */
    first -= first > statement->head && sd_is_word_at(reader, first - 1, "get set");
    return define_function(subject, (struct sd_range){first, name + 1});
}

static bool starts_function_value(const struct sd_reader *reader, uint32_t at, uint32_t end)
{
    at += sd_is_word_at(reader, at, "async");
    return at < end && (sd_is_word_at(reader, at, "function") ||
                        sd_is_pair_at(reader, sd_skip_token(reader, at), "=>"));
}

/* open = function (...), const open = (...) =>, R's open <- function(...), and Haskell's open :: */
static bool classify_assigned_function(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    uint32_t head = subject->statement->head;
    while (head + 1 < subject->stop && sd_is_word_at(reader, head, "export const let var local"))
        head++;
    if (subject->scope != SD_SCOPE_TOP || !is_name(reader, head))
        return false;
    struct sd_range name = name_from(subject, head);
    uint32_t value =
        name.end +
        (sd_is_pair_at(reader, name.end, "<-") ? 2 : sd_sign_at(reader, name.end) == '=');
    bool is_function =
        value > name.end && starts_function_value(reader, value, subject->statement->end);
    return (is_function || sd_is_type_signature(reader, head)) && define_function(subject, name);
}

/* Known by their whole heading: TEST(File, Opens) {...}, and Objective-C's - (void)open {...}. */
static bool classify_headed_function(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    const struct sd_statement *statement = subject->statement;
    uint32_t head = statement->head;
    if (subject->scope != SD_SCOPE_TOP || statement->opener != '{' ||
        !sd_reader_has(reader, SD_OUTLINE_PREPROCESSOR) || sd_sign_at(reader, head + 1) != '(')
        return false;
    if (!sd_is_one_of(sd_sign_at(reader, head), "-+") &&
        !sd_contains(sd_token_text(reader, head), "TEST"))
        return false;
    define(subject, SD_ITEM_FUNCTION, (struct sd_range){head, statement->body.start - 1}, true);
    return true;
}

/* it("reads a file", ...), and its kin in other test frameworks. */
static bool classify_test(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    const struct sd_statement *statement = subject->statement;
    if (!sd_is_word_at(reader, statement->head, "describe context it test specify"))
        return false;
    uint32_t title = statement->head + 1 + (sd_sign_at(reader, statement->head + 1) == '(');
    if (title >= statement->end || reader->tokens[title].syntax != SD_SYNTAX_STRING ||
        reader->tokens[statement->end - 1].line == reader->tokens[title].line)
        return false;
    define(subject, SD_ITEM_FUNCTION, one_token(title), true);
    return true;
}

static enum sd_scope scope_of_type(const struct subject *subject, uint32_t word)
{
    const struct sd_reader *reader = subject->reader;
    if (sd_is_word_at(reader, word, module_words))
        return SD_SCOPE_TOP;
    /* With these, the order of the fields is that of values, arguments, bytes or comparisons. */
    if (mentions(subject, "enum Enum Flag Tuple Structure dataclass attr. define repr Ord Layout"))
        return SD_SCOPE_RECORD;
    return find_keyword(subject, record_words) == SD_NONE ||
                   sd_reader_has(reader, SD_OUTLINE_NAMED_FIELDS)
               ? SD_SCOPE_CLASS
               : SD_SCOPE_RECORD;
}

static bool classify_type(const struct subject *subject, enum sd_scope *inner)
{
    const struct sd_reader *reader = subject->reader;
    const struct sd_statement *statement = subject->statement;
    uint32_t word =
        SD_MIN(SD_MIN(find_keyword(subject, class_words), find_keyword(subject, "type")),
               SD_MIN(find_keyword(subject, record_words), find_keyword(subject, module_words)));
    if (word == SD_NONE || word + 1 >= subject->stop || sd_sign_at(reader, word + 1) == '.')
        return false;
    /* `struct file *open(...)` and `struct file in = {...}` only use a type. */
    if (sd_reader_has(reader, SD_OUTLINE_TYPED_HEADS) && !sd_is_word_at(reader, word, "record") &&
        sd_is_one_of(sd_sign_at(reader, subject->stop), "(=;"))
        return false;
    bool is_extension = sd_is_word_at(reader, word, "impl extension");
    define(subject, SD_ITEM_TYPE,
           is_extension ? (struct sd_range){word, subject->stop} : name_from(subject, word + 1),
           holds_definitions(subject->scope));
    subject->item->may_repeat = is_extension || sd_is_word_at(reader, word, "namespace module");
    if (statement->opener == '{' || statement->opener == SD_BLOCK_BODY)
        *inner = scope_of_type(subject, word);
    return true;
}

/* Of the conditions under "exports" in a package.json, the first that holds wins. */
static bool is_export_condition(const struct sd_reader *reader, uint32_t head)
{
    const struct sd_item *item = sd_open_item(reader);
    for (; item->parent != SD_NONE; item = &reader->outline->items[item->parent])
        if (sd_equal(sd_item_key(reader->outline, item), sd_string("exports")) &&
            item->kind == SD_ITEM_KEY)
            return !sd_starts_with(sd_token_text(reader, head), "\".");
    return false;
}

static bool classify_key(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    const struct sd_item *parent = sd_open_item(reader);
    uint32_t head = subject->statement->head;
    uint32_t sign = head + 1;
    /* An escape splits a string into several tokens, and a constant may be qualified. */
    while (sign < subject->statement->end && sd_is_attached(reader, sign) &&
           (reader->tokens[sign].class != SD_CODE_SIGN || sd_sign_at(reader, sign) == '.' ||
            sd_is_pair_at(reader, sign, "::")))
        sign += 1 + (uint32_t)sd_is_pair_at(reader, sign, "::");
    if (!parent->has_commas || sign >= subject->statement->end ||
        reader->tokens[head].class == SD_CODE_SIGN)
        return false;
    bool is_key = sd_is_pair_at(reader, sign, "=>")
                      ? reader->tokens[head].class == SD_CODE_LITERAL &&
                            !sd_reader_has(reader, SD_OUTLINE_DECLARATIVE)
                      : parent->opener == '{' && !sd_is_pair_at(reader, sign, "==") &&
                            sd_is_one_of(sd_sign_at(reader, sign), ":=");
    if (is_key)
        define(subject, SD_ITEM_KEY, (struct sd_range){head, sign},
               !is_export_condition(reader, head));
    /* Another spelling of a key with an escape would pass for another key. */
    subject->item->is_unordered &= !sd_contains(sd_item_key(reader->outline, subject->item), "\\u");
    return is_key;
}

/* The name that a declaration or an assignment gives a value to, or SD_NONE. */
static uint32_t declared_name(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    uint32_t head = subject->statement->head;
    uint32_t name = subject->stop;
    /* Go puts a field's name before its type. */
    if (subject->scope == SD_SCOPE_CLASS && sd_reader_has(reader, SD_OUTLINE_NAMED_FIELDS) &&
        sd_language_has(reader->outline->language, SD_LINE_ENDS_STATEMENT))
        return is_name(reader, head) ? head : SD_NONE;
    bool is_typed = sd_reader_has(reader, SD_OUTLINE_TYPED_HEADS);
    /* C#'s `int Size { get; }` is declared as a field is. */
    const char *followers = is_typed && subject->scope == SD_SCOPE_CLASS ? "=:;{" : "=:;";
    if (name == subject->statement->end || !sd_is_one_of(sd_sign_at(reader, name), followers) ||
        sd_is_pair_at(reader, name, "==") || sd_is_pair_at(reader, name, "=>"))
        return SD_NONE;
    while (is_typed && name > head && sd_sign_at(reader, name - 1) == ']' &&
           reader->tokens[name - 1].partner != SD_NONE)
        name = reader->tokens[name - 1].partner;
    name -= name > head && sd_is_one_of(sd_sign_at(reader, name - 1), "?!");
    if (name-- <= head || !is_name(reader, name) ||
        (name > head && sd_is_attached(reader, name) &&
         !sd_is_one_of(sd_sign_at(reader, name - 1), "*&")))
        return SD_NONE;
    if (name == head)
        return sd_is_pair_at(reader, subject->stop, ":=") ||
                       (holds_definitions(subject->scope) && !is_typed)
                   ? name
                   : SD_NONE;
    return sd_is_word_at(reader, head, "return case goto break continue throw package") ? SD_NONE
                                                                                        : name;
}

static void classify_variable(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    uint32_t name = declared_name(subject);
    if (name == SD_NONE)
        return;
    if (subject->scope == SD_SCOPE_CLASS || subject->scope == SD_SCOPE_RECORD)
        define(subject, SD_ITEM_FIELD, one_token(name), subject->scope == SD_SCOPE_CLASS);
    else
        define(subject, SD_ITEM_VARIABLE, one_token(name),
               subject->scope == SD_SCOPE_TOP &&
                   (sd_reader_has(reader, SD_OUTLINE_DECLARATIVE) ||
                    sd_is_word_at(reader, subject->statement->head, "typedef extern")));
}

static void classify_setting(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    struct sd_item *item = subject->item;
    uint32_t head = subject->statement->head;
    const char *text = reader->outline->text.data;
    if (text[reader->tokens[head].start] != '[') {
        define(subject, SD_ITEM_KEY, (struct sd_range){head, subject->stop}, true);
        return;
    }
    uint32_t end = head + 1;
    while (end < subject->statement->body.start && reader->tokens[end].class != SD_CODE_COMMENT)
        end++;
    define(subject, SD_ITEM_SECTION, (struct sd_range){head, end}, true);
    struct sd_range whole = item->key;
    while (item->key.start < item->key.end && sd_is_one_of(text[item->key.start], "[ "))
        item->key.start++;
    while (item->key.start < item->key.end && sd_is_one_of(text[item->key.end - 1], "] "))
        item->key.end--;
    /* [[bin]] is an element of an array. */
    item->may_repeat =
        sd_starts_with(sd_outline_text(reader->outline, whole.start, whole.end), "[[");
    item->is_unordered &= !item->may_repeat;
}

static bool classify_dependency(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    const struct sd_statement *statement = subject->statement;
    bool is_line = !sd_open_item(reader)->has_commas;
    if (!is_line && (statement->end != statement->head + 1 ||
                     reader->tokens[statement->head].syntax != SD_SYNTAX_STRING))
        return false;
    define(subject, SD_ITEM_DEPENDENCY, (struct sd_range){statement->head, statement->end}, true);
    subject->item->key = sd_package_name(reader->outline, subject->item->key);
    return true;
}

/* (defun open (path) ...) and (define (open path) ...). */
static void classify_form(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    const struct sd_statement *statement = subject->statement;
    uint32_t name = statement->head + 2;
    if (subject->scope != SD_SCOPE_TOP || statement->opener != '(' || name >= statement->end)
        return;
    bool has_list = sd_sign_at(reader, name) == '(';
    if (!sd_is_word_at(reader, name - 1, has_list ? "define" : "defun defn defn- defmacro"))
        return;
    struct sd_range key = name_from(subject, name + has_list);
    while (key.end > key.start && sd_sign_at(reader, key.end - 1) == ')')
        key.end--;
    define_function(subject, key);
}

static enum sd_scope scope_of_value(const struct subject *subject)
{
    const struct sd_reader *reader = subject->reader;
    const struct sd_statement *statement = subject->statement;
    const struct sd_item *item = subject->item;
    if (item->kind == SD_ITEM_SECTION)
        return SD_SCOPE_SETTINGS;
    bool is_setting = subject->scope == SD_SCOPE_SETTINGS;
    seqdiff_bytes name = sd_range_size(item->key) > 0 ? sd_item_key(reader->outline, item)
                                                      : sd_token_text(reader, statement->head);
    bool is_group = item->kind == SD_ITEM_KEY &&
                    sd_names_dependencies(sd_item_key(reader->outline, sd_open_item(reader)));
    if ((statement->opener == '[' || (is_setting && statement->opener == SD_BLOCK_BODY)) &&
        (is_group || sd_names_dependencies(name)))
        return SD_SCOPE_DEPENDENCIES;
    if (statement->opener == '(' && sd_reader_has(reader, SD_OUTLINE_PACKAGES))
        return SD_SCOPE_DEPENDENCIES;
    if (statement->opener == '(' && subject->scope == SD_SCOPE_TOP &&
        sd_is_word_at(reader, statement->head, "var type"))
        return SD_SCOPE_TOP;
    for (uint32_t at = statement->head; at < statement->body.start; at = sd_skip_token(reader, at))
        if (sd_is_word_at(reader, at, "match switch when enum"))
            return SD_SCOPE_CODE;
    return SD_SCOPE_MAPPING;
}

enum sd_scope sd_classify_statement(struct sd_item *item, struct sd_statement *statement,
                                    const struct sd_reader *reader, enum sd_scope scope)
{
    const struct sd_language *language = reader->outline->language;
    struct subject subject = {item, statement, reader, scope, find_stop(reader, statement)};
    enum sd_scope inner = SD_SCOPE_CODE;
    if (language->outline == SD_OUTLINE_LISP) {
        classify_form(&subject);
        return inner;
    }
    if (scope == SD_SCOPE_DEPENDENCIES && classify_dependency(&subject))
        return inner;
    if (scope == SD_SCOPE_SETTINGS) {
        classify_setting(&subject);
    } else if ((scope == SD_SCOPE_MAPPING && classify_key(&subject)) ||
               !sd_language_is(language, SD_FILE_CODE)) {
        return scope_of_value(&subject);
    } else if (sd_classify_import(item, statement, reader, scope)) {
        return SD_SCOPE_IMPORT;
    } else if (sd_is_word_at(reader, statement->head, "#define") &&
               statement->head + 1 < statement->end) {
        define(&subject, SD_ITEM_VARIABLE, one_token(statement->head + 1), true);
    } else if (sd_is_word_at(reader, statement->head, "gem pod") &&
               reader->tokens[statement->head + 1].syntax == SD_SYNTAX_STRING &&
               statement->head + 1 < statement->end) {
        define(&subject, SD_ITEM_DEPENDENCY, one_token(statement->head + 1), true);
    } else if (classify_worded_function(&subject) || classify_type(&subject, &inner) ||
               classify_assigned_function(&subject) || classify_bare_function(&subject) ||
               classify_headed_function(&subject) || classify_test(&subject)) {
        return inner;
    } else if (!sd_open_item(reader)->has_commas || holds_definitions(scope)) {
        classify_variable(&subject);
    }
    return scope_of_value(&subject);
}
