/* Formats for data and settings, and SQL. */
#include "language/table/table.h"

/* The end of the line, or the place of the first of these bytes. */
static uint32_t find_any(const struct sd_scan *scan, uint32_t at, const char *bytes)
{
    while (at < scan->size && !sd_is_one_of(scan->line[at], bytes))
        at++;
    return at;
}

static uint32_t without_end_blanks(const struct sd_scan *scan, uint32_t start, uint32_t end)
{
    return start + (uint32_t)sd_trim_end(sd_scan_slice(scan, start, end)).size;
}

/* The end of the dotted key at `at`, whose parts may be in quotes. */
static uint32_t toml_key_end(const struct sd_scan *scan, uint32_t at)
{
    for (;; at++) {
        char c = sd_scan_byte(scan, at);
        if (c == '"' || c == '\'')
            at = find_any(scan, at + 1, c == '"' ? "\"" : "'");
        else if (!sd_is_word_byte(c) && !sd_is_one_of(c, "-. \t"))
            return SD_MIN(at, scan->size);
    }
}

void sd_start_toml_line(struct sd_scan *scan)
{
    /* A line of an array may look like a heading. */
    if (scan->top->close[0] == ']')
        return;
    uint32_t start = sd_scan_blanks_end(scan, 0);
    uint32_t name = sd_scan_run_end(scan, start, '[');
    uint32_t end = toml_key_end(scan, name);
    if (name > start)
        sd_scan_token(scan, start, sd_scan_run_end(scan, end, ']'), SD_SYNTAX_HEADING);
    else if (sd_scan_byte(scan, end) == '=')
        sd_scan_token(scan, start, without_end_blanks(scan, start, end), SD_SYNTAX_KEY);
}

/* A value runs to the end of the line, or to a comment that is set off by a blank. */
static uint32_t ini_value_end(const struct sd_scan *scan, uint32_t start)
{
    bool in_quotes = false;
    uint32_t at = start;
    for (; at < scan->size; at++) {
        char c = scan->line[at];
        if ((c == ';' || c == '#') && !in_quotes && at > start && sd_is_blank(scan->line[at - 1]))
            break;
        in_quotes ^= c == '"';
    }
    return without_end_blanks(scan, start, at);
}

static void start_ini_line(struct sd_scan *scan)
{
    uint32_t start = sd_scan_blanks_end(scan, 0);
    if (sd_is_one_of(sd_scan_byte(scan, start), ";#"))
        return;
    if (sd_scan_byte(scan, start) == '[') {
        sd_scan_token(scan, start, find_any(scan, start, "]") + 1, SD_SYNTAX_HEADING);
        return;
    }
    uint32_t sign = find_any(scan, start, "=:");
    if (sign == scan->size)
        return;
    sd_scan_token(scan, start, without_end_blanks(scan, start, sign), SD_SYNTAX_KEY);
    uint32_t value = sd_scan_blanks_end(scan, sign + 1);
    sd_scan_token(scan, value, ini_value_end(scan, value), SD_SYNTAX_STRING);
}

static void start_properties_line(struct sd_scan *scan)
{
    static const struct sd_rule value = {.kind = SD_SYNTAX_STRING, .flags = SD_ESCAPES};
    uint32_t start = sd_scan_blanks_end(scan, 0);
    if (start == scan->size || sd_is_one_of(scan->line[start], "#!"))
        return;
    uint32_t at = start;
    while (at < scan->size && !sd_is_one_of(scan->line[at], "=: \t"))
        at += scan->line[at] == '\\' ? 2 : 1;
    sd_scan_token(scan, start, at, SD_SYNTAX_KEY);
    at = sd_scan_blanks_end(scan, scan->at);
    at = sd_scan_blanks_end(scan, at + sd_is_one_of(sd_scan_byte(scan, at), "=:"));
    sd_scan_open(scan, at, at, &value);
}

/* A quote counts only at the start of a cell. */
static bool read_quoted_cell(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (scan->at > 0 && !sd_is_one_of(scan->line[scan->at - 1], ",;"))
        return false;
    sd_scan_open(scan, scan->at, scan->at + 1, rule);
    return true;
}

/* PostgreSQL's $tag$ ... $tag$. After AS or DO it is the body of a function, and holds code. */
static bool read_dollar_quote(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t start = scan->at;
    uint32_t end = sd_scan_word_end(scan, start + 1);
    if (sd_scan_byte(scan, end) != '$' || sd_is_digit(sd_scan_byte(scan, start + 1)) ||
        end - start >= SD_LONGEST_CLOSER)
        return false;
    seqdiff_bytes before = sd_scan_code_before(scan);
    struct sd_rule quote = *rule;
    if (before.size >= 2 && sd_is_among(sd_rest(before, before.size - 2), "AS as DO do"))
        quote.flags |= SD_HOLDS_CODE | SD_CLOSES_FROM_INSIDE;
    sd_frame_add_closer(sd_scan_open(scan, start, end + 1, &quote),
                        sd_scan_slice(scan, start, end + 1));
    return true;
}

/* MySQL writes 'it\'s', and standard SQL 'C:\'. A letter after the quote tells them apart. */
static bool skip_escaped_quote(struct sd_scan *scan, const struct sd_rule *rule)
{
    return sd_is_letter(sd_scan_byte(scan, scan->at + 2)) && sd_skip_opener(scan, rule);
}

/* clang-format off */
const struct sd_rule sd_json_rules[] = {
    STRING("\"", .flags = SD_ESCAPES | SD_MAY_BE_KEY),
    STRING("'", .flags = SD_ESCAPES | SD_MAY_BE_KEY),
    LINE_COMMENT("//"), BLOCK_COMMENT("/*", "*/"), {.open = ""}};

const struct sd_rule sd_toml_rules[] = {
    LINE_COMMENT("#"),
    STRING("\"\"\"", .flags = SD_ESCAPES | SD_SPANS_LINES | SD_LONG_CLOSER), SHORT_STRING("\""),
    STRING("'''", .flags = SD_SPANS_LINES | SD_LONG_CLOSER), STRING("'", .flags = 0),
    {.open = "[", .nests = "[", .close = "]", .flags = SD_HOLDS_CODE | SD_SPANS_LINES,
     .grammar = &sd_data_languages[0].grammar},
    {.open = ""}};

#define SETTINGS .kind = SD_FILE_DATA, .traits = SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_SECTIONS

const struct sd_language sd_data_languages[] = {
    /* First, where its arrays find it. */
    {.name = "toml", .files = "pipfile", .extensions = "toml", SETTINGS, .grammar = TOML_GRAMMAR},

    {.name = "json", .aliases = "jsonc json5 json-with-comments",
     .files = ".babelrc .eslintrc .jshintrc",
     .extensions = "json jsonc json5 jsonl geojson webmanifest ipynb", .kind = SD_FILE_DATA,
     .outline = SD_OUTLINE_BRACKETS, .outline_traits = SD_OUTLINE_STRICT_COMMAS,
     .grammar = JSON_GRAMMAR},

    {.name = "ini", .aliases = "dosini editorconfig git-config",
     .files = ".editorconfig .gitconfig .gitmodules .npmrc .pylintrc .coveragerc .flake8",
     .extensions = "ini cfg desktop service", .kind = SD_FILE_DATA,
     .traits = SD_LINE_ENDS_STATEMENT | SD_INDENT_MATTERS, .outline = SD_OUTLINE_SECTIONS,
     .grammar = {.rules = RULES(COMMENT(";", .flags = SD_AFTER_BLANK),
                                COMMENT("#", .flags = SD_AFTER_BLANK)),
                 .start_line = start_ini_line}},

    {.name = "properties", .aliases = "java-properties", .extensions = "properties", SETTINGS,
     .grammar = {.rules = RULES(LINE_COMMENT("#"), LINE_COMMENT("!")),
                 .start_line = start_properties_line}},

    {.name = "csv", .extensions = "csv", .kind = SD_FILE_TABLE, .cell_separator = ',',
     .traits = SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_LINES,
     .grammar = {.rules = RULES(STRING("\"", .flags = SD_SPANS_LINES | SD_DOUBLED_CLOSER,
                                       .read = read_quoted_cell))}},

    {.name = "tsv", .extensions = "tsv tab", .kind = SD_FILE_TABLE, .cell_separator = '\t',
     .traits = SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_LINES},

    {.name = "gettext", .aliases = "po pot gettext-catalog", .extensions = "po pot",
     .kind = SD_FILE_GETTEXT, .outline = SD_OUTLINE_GETTEXT,
     .grammar = {.rules = RULES(LINE_COMMENT("#"), SHORT_STRING("\"")), .habits = SD_NUMBERS,
                 .keywords = "msgctxt msgid msgid_plural msgstr"}},

    {.name = "sql", .aliases = "plpgsql plsql tsql", .extensions = "sql ddl pgsql",
     .outline = SD_OUTLINE_BRACKETS,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("--"), BLOCK_COMMENT("/*", "*/"),
             COMMENT("# ", .flags = SD_FIRST_ON_LINE),
             STRING("'", .flags = SD_SPANS_LINES | SD_DOUBLED_CLOSER, .prefixes = "bBeEnNxX",
                    .inside = RULES(SKIP("\\\\"), READ("\\'", PLAIN, skip_escaped_quote))),
             STRING("\"", .flags = SD_DOUBLED_CLOSER),
             {.open = "`", .close = "`", .kind = SD_SYNTAX_VARIABLE},
             {.open = "$", .kind = SD_SYNTAX_STRING, .read = read_dollar_quote,
              .flags = SD_NOT_AFTER_WORD | SD_SPANS_LINES}),
         .habits = SD_CALLS | SD_NUMBERS | SD_ANY_CASE,
         .keywords = "add all alter and as asc begin between by cascade case check column commit "
             "constraint create cross database declare default delete desc distinct drop else end "
             "except exists foreign from full function grant group having if in index inner "
             "insert intersect into is join key left like limit not offset on or order outer over "
             "partition primary procedure references replace return returning returns right "
             "rollback select set table then trigger union unique update using values view when "
             "where with",
         .types = "bigint blob boolean char date decimal double float int integer json numeric "
             "real serial smallint text time timestamp uuid varchar",
         .constants = "false null true"}},
    {0}};
/* clang-format on */
