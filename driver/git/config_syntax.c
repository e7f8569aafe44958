#include "git/config_syntax.h"

#include "text/lines.h"

#include <ctype.h>
#include <strings.h>

struct scanner {
    seqdiff_bytes rest;
    uint32_t line;
    struct sd_buffer word;
};

/* The end of the text reads as newlines, and CRLF as one. */
static char peek(const struct scanner *scanner)
{
    if (scanner->rest.size == 0 || sd_starts_with(scanner->rest, "\r\n"))
        return '\n';
    return scanner->rest.data[0];
}

static char advance(struct scanner *scanner)
{
    char c = peek(scanner);
    if (!skip_prefix(&scanner->rest, "\r\n") && scanner->rest.size > 0)
        scanner->rest = sd_slice(scanner->rest, 1, scanner->rest.size);
    scanner->line += c == '\n';
    return c;
}

static void skip_blanks(struct scanner *scanner)
{
    while (sd_is_one_of(peek(scanner), " \t\r"))
        advance(scanner);
}

static void skip_to_line_end(struct scanner *scanner)
{
    while (peek(scanner) != '\n')
        advance(scanner);
}

static void scan_name(struct scanner *scanner, const char *also)
{
    while (sd_is_alnum(peek(scanner)) || sd_is_one_of(peek(scanner), also))
        sd_put_char(&scanner->word, (char)tolower(advance(scanner)));
}

static bool scan_subsection(struct scanner *scanner)
{
    skip_blanks(scanner);
    if (!skip_prefix(&scanner->rest, "\""))
        return false;
    sd_put_char(&scanner->word, '.');
    while (!skip_prefix(&scanner->rest, "\"")) {
        skip_prefix(&scanner->rest, "\\");
        if (peek(scanner) == '\n')
            return false;
        sd_put_char(&scanner->word, advance(scanner));
    }
    return true;
}

static bool scan_section(struct scanner *scanner)
{
    scan_name(scanner, "-.");
    return (peek(scanner) == ']' || scan_subsection(scanner)) && scanner->word.size > 0 &&
           skip_prefix(&scanner->rest, "]");
}

static bool scan_escape(struct scanner *scanner)
{
    static const char names[] = "ntb\\\"";
    static const char meanings[] = "\n\t\b\\\"";
    char c = advance(scanner);
    if (sd_is_one_of(c, names))
        sd_put_char(&scanner->word, meanings[strchr(names, c) - names]);
    return c == '\n' || sd_is_one_of(c, names);
}

static bool scan_value(struct scanner *scanner)
{
    bool quoted = false;
    size_t solid_size = 0;
    while (peek(scanner) != '\n') {
        char c = advance(scanner);
        if (!quoted && (c == '#' || c == ';')) {
            skip_to_line_end(scanner);
        } else if (!quoted && sd_is_space(c)) {
            sd_put_repeated(&scanner->word, c, scanner->word.size > 0);
        } else {
            if (c == '"')
                quoted = !quoted;
            else if (c != '\\')
                sd_put_char(&scanner->word, c);
            else if (!scan_escape(scanner))
                return false;
            solid_size = scanner->word.size;
        }
    }
    scanner->word.size = solid_size;
    return !quoted;
}

static bool scan_setting(struct settings *out, struct sd_arena *arena, struct scanner *scanner,
                         const char *section)
{
    if (!sd_is_letter(peek(scanner)))
        return false;
    sd_put_format(&scanner->word, "%s.", section);
    scan_name(scanner, "-");
    struct setting setting = {copy_text(arena, contents(&scanner->word)), NULL};
    scanner->word.size = 0;
    skip_blanks(scanner);
    if (peek(scanner) != '\n') {
        if (!skip_prefix(&scanner->rest, "=") || !scan_value(scanner))
            return false;
        setting.value = copy_text(arena, contents(&scanner->word));
    }
    PUSH(arena, *out, setting);
    return true;
}

uint32_t parse_config(struct settings *out, struct sd_arena *arena, seqdiff_bytes text)
{
    struct scanner scanner = {.rest = text, .line = 1};
    const char *section = "";
    bool well_formed = true;
    skip_prefix(&scanner.rest, "\xef\xbb\xbf");
    while (well_formed && scanner.rest.size > 0) {
        scanner.word.size = 0;
        if (sd_is_space(peek(&scanner))) {
            advance(&scanner);
        } else if (sd_is_one_of(peek(&scanner), "#;")) {
            skip_to_line_end(&scanner);
        } else if (skip_prefix(&scanner.rest, "[")) {
            well_formed = scan_section(&scanner);
            section = copy_text(arena, contents(&scanner.word));
        } else {
            well_formed = scan_setting(out, arena, &scanner, section);
        }
    }
    sd_buffer_free(&scanner.word);
    return well_formed ? 0 : scanner.line;
}

void put_canonical_key(struct sd_buffer *out, seqdiff_bytes key)
{
    size_t section_end = sd_find(key, sd_string("."));
    size_t name_start = key.size;
    while (name_start > section_end && key.data[name_start - 1] != '.')
        name_start--;
    for (size_t at = 0; at < key.size; at++) {
        bool folds = sd_is_upper(key.data[at]) && (at < section_end || at >= name_start);
        sd_put_char(out, (char)(key.data[at] + (folds ? 'a' - 'A' : 0)));
    }
}

const char *canonical_key(struct sd_arena *arena, seqdiff_bytes key)
{
    struct sd_buffer canonical = {0};
    put_canonical_key(&canonical, key);
    return keep_text(arena, &canonical);
}

const struct setting *find_setting(const struct settings *settings, const char *key)
{
    const char *canonical = canonical_key(FOREVER, sd_string(key));
    for (uint32_t at = settings->count; at-- > 0;)
        if (same_text(settings->items[at].key, canonical))
            return &settings->items[at];
    return NULL;
}

const char *subsection_of(const char *key, const char *section, const char *name)
{
    seqdiff_bytes rest = sd_string(key);
    if (!skip_prefix(&rest, section) || !sd_ends_with(rest, name))
        return NULL;
    return copy_text(FOREVER, sd_slice(rest, 0, rest.size - strlen(name)));
}

/* Takes a word in the shell's single quotes off the front of `text`. NULL if there is none. */
static const char *skip_shell_word(struct sd_arena *arena, seqdiff_bytes *text)
{
    struct sd_buffer word = {0};
    while (skip_prefix(text, "'") && sd_contains(*text, "'")) {
        seqdiff_bytes part;
        sd_next_field(&part, text, '\'');
        sd_put(&word, part);
        if (skip_prefix(text, "\\'"))
            sd_put_char(&word, '\'');
        else if (skip_prefix(text, "\\!"))
            sd_put_char(&word, '!');
        else
            return keep_text(arena, &word);
    }
    sd_buffer_free(&word);
    return NULL;
}

/* Each setting is 'key'='value', 'key'= or, from an older git, 'key=value'. */
bool parse_config_parameters(struct settings *out, struct sd_arena *arena, seqdiff_bytes text)
{
    while ((text = sd_trim(text)).size > 0) {
        const char *key = skip_shell_word(arena, &text);
        if (!key)
            return false;
        size_t key_size = strlen(key);
        const char *value = NULL;
        if (!skip_prefix(&text, "=")) {
            key_size = strcspn(key, "=");
            value = key[key_size] ? key + key_size + 1 : NULL;
        } else if (sd_starts_with(text, "'") && !(value = skip_shell_word(arena, &text))) {
            return false;
        }
        PUSH(arena, *out, (struct setting){canonical_key(arena, sd_bytes(key, key_size)), value});
    }
    return true;
}

bool parse_boolean(bool *out, const char *value)
{
    static const char *const words[] = {"true", "yes", "on", "false", "no", "off", ""};
    for (size_t at = 0; at < SD_COUNT(words); at++) {
        if (!value || strcasecmp(value, words[at]) == 0) {
            *out = at < 3;
            return true;
        }
    }
    int64_t number = 0;
    bool is_number = parse_integer(&number, value);
    *out = number != 0;
    return is_number;
}

bool parse_integer(int64_t *out, const char *value)
{
    static const char units[] = "kKmMgG";
    seqdiff_bytes rest = sd_string(value ? value : "");
    rest = sd_rest(rest, sd_indent_size(rest));
    bool negative = skip_prefix(&rest, "-");
    if (!negative)
        skip_prefix(&rest, "+");
    uint64_t number;
    unsigned base = skip_prefix(&rest, "0x") ? 16 : sd_starts_with(rest, "0") ? 8 : 10;
    if (!skip_number(&number, &rest, base) || rest.size > 1 ||
        (rest.size == 1 && !sd_is_one_of(rest.data[0], units)))
        return false;
    long shift = rest.size ? 10 * (1 + (strchr(units, rest.data[0]) - units) / 2) : 0;
    if (number > (uint64_t)INT64_MAX >> shift)
        return false;
    *out = (int64_t)(number << shift) * (negative ? -1 : 1);
    return true;
}

const char *skip_quoted(struct sd_arena *arena, seqdiff_bytes *text)
{
    static const char names[] = "abtnvfr\"\\";
    static const char meanings[] = "\a\b\t\n\v\f\r\"\\";
    if (!sd_starts_with(*text, "\""))
        return NULL;
    char *name = ALLOCATE(arena, char, text->size);
    for (size_t at = 1, size = 0; at < text->size; at++) {
        char c = text->data[at];
        if (c == '"') {
            *text = sd_slice(*text, at + 1, text->size);
            return name;
        }
        seqdiff_bytes digits = sd_slice(*text, at + 1, SD_MIN(at + 4, text->size));
        uint64_t code;
        if (c != '\\') {
            name[size++] = c;
        } else if (digits.size > 0 && sd_is_one_of(digits.data[0], names)) {
            name[size++] = meanings[strchr(names, text->data[++at]) - names];
        } else if (digits.size == 3 && skip_number(&code, &digits, 8) && digits.size == 0) {
            name[size++] = (char)code;
            at += 3;
        } else {
            break;
        }
    }
    return NULL;
}
