/* Python, PHP, Lua and R. */
#include "language/table/table.h"

static bool read_python_string(struct sd_scan *scan, const struct sd_rule *rule);

/* clang-format off */
#define PYTHON_STRING(quote, its_flags) \
    STRING(quote, .flags = SD_ESCAPES | (its_flags), .read = read_python_string)
#define PYTHON_STRINGS \
    PYTHON_STRING("\"\"\"", SD_SPANS_LINES), PYTHON_STRING("\"", 0), \
    PYTHON_STRING("'''", SD_SPANS_LINES), PYTHON_STRING("'", 0)
#define PYTHON_CONSTANTS "False None True"

/* The field of an f-string has no comments: the # of {n:#x} is part of a format. */
static const struct sd_grammar python_field = {
    .rules = RULES(PYTHON_STRINGS), .habits = SD_USUAL_CODE,
    .keywords = "and else for if in is lambda not or", .constants = PYTHON_CONSTANTS};
/* clang-format on */

static bool read_python_field(struct sd_scan *scan, const struct sd_rule *rule)
{
    unsigned spans_lines = scan->top->flags & SD_SPANS_LINES;
    bool names_character = sd_scan_match(scan, scan->at - 2, "\\N");
    if (!names_character)
        sd_scan_open(scan, scan->at, scan->at + 1, rule)->flags |= spans_lines;
    return !names_character;
}

/* A backslash does not hide a brace. */
static bool skip_backslash_alone(struct sd_scan *scan, const struct sd_rule *rule)
{
    (void)rule;
    scan->at++;
    return true;
}

static bool read_python_string(struct sd_scan *scan, const struct sd_rule *rule)
{
    static const struct sd_rule fields[] = {SKIP("{{"),
                                            READ("\\{", PLAIN, skip_backslash_alone),
                                            {.open = "{",
                                             .nests = "{",
                                             .close = "}",
                                             .kind = SD_SYNTAX_STRING,
                                             .flags = SD_HOLDS_CODE,
                                             .grammar = &python_field,
                                             .read = read_python_field},
                                            {.open = ""}};
    seqdiff_bytes prefix = sd_word_before(scan);
    bool is_prefix = prefix.size <= 2;
    bool has_fields = false;
    for (size_t at = 0; at < prefix.size; at++) {
        is_prefix &= sd_is_one_of(prefix.data[at], "bBfFrRtTuU");
        has_fields |= sd_is_one_of(prefix.data[at], "fFtT");
    }
    uint32_t start = scan->at - (is_prefix ? (uint32_t)prefix.size : 0);
    uint32_t end = scan->at + (uint32_t)strlen(rule->open);
    sd_scan_open(scan, start, end, rule)->inside = is_prefix && has_fields ? fields : NULL;
    return true;
}

static bool read_decorator(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t end = scan->at;
    do
        end = sd_scan_word_end(scan, end + 1);
    while (sd_scan_byte(scan, end) == '.');
    sd_scan_token(scan, scan->at, end, end > scan->at + 1 ? rule->kind : SD_SYNTAX_PLAIN);
    return true;
}

/* The page around PHP's code is the text between ?> and <?. */
/* clang-format off */
#define PHP_PAGE {.open = "?>", .close = "<?", .flags = SD_SPANS_LINES | SD_MAY_STAY_OPEN}
static const struct sd_rule php_page = PHP_PAGE;
/* clang-format on */

/* A line comment ends at ?> too. */
static bool read_php_comment(struct sd_scan *scan, const struct sd_rule *rule)
{
    size_t size = sd_find(sd_scan_slice(scan, scan->at, scan->size), sd_string("?>"));
    sd_scan_token(scan, scan->at, scan->at + (uint32_t)size, rule->kind);
    return true;
}

static bool read_php_heredoc(struct sd_scan *scan, const struct sd_rule *rule)
{
    struct sd_frame *frame = sd_open_heredoc(scan, sd_scan_blanks_end(scan, scan->at + 3), rule);
    if (frame)
        frame->flags |= SD_INDENTED_FENCE | SD_TEXT_AFTER_FENCE;
    return frame != NULL;
}

/* The brace of {$a['b']} opens the code, and the dollar is part of it. */
static bool read_php_hole(struct sd_scan *scan, const struct sd_rule *rule)
{
    static const struct sd_rule hole = HOLE("{", "{", "}");
    (void)rule;
    sd_scan_open(scan, scan->at, scan->at + 1, &hole);
    return true;
}

/* r"(...)" and R"--[...]--" */
static bool read_r_raw_string(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t quote = scan->at;
    uint32_t bracket = sd_scan_run_end(scan, quote + 1, '-');
    if (!sd_is_one_of(sd_scan_byte(scan, bracket), "([{") ||
        !sd_is_among(sd_word_before(scan), "r R"))
        return false;
    struct sd_frame *frame = sd_scan_open(scan, quote - 1, bracket + 1, rule);
    sd_frame_delimit(frame, scan->line[bracket]);
    frame->nests[0] = '\0';
    frame->flags = SD_SPANS_LINES;
    sd_frame_add_closer(frame, sd_scan_slice(scan, quote + 1, bracket));
    sd_frame_add_closer(frame, sd_scan_slice(scan, quote, quote + 1));
    return true;
}

/* clang-format off */
static const struct sd_rule php_holes[] = {
    READ("{$", STRING, read_php_hole), NAME_AFTER("$", VARIABLE), {.open = ""}};

const struct sd_language sd_script_languages[] = {
    {.name = "python", .aliases = "py python3 starlark",
     .files = "sconstruct sconscript build.bazel", .extensions = "py pyi pyw bzl star",
     .interpreters = "python pypy",
     .traits = SD_INDENT_MATTERS | SD_LINE_ENDS_STATEMENT | SD_HAS_DOCSTRINGS,
     .outline = SD_OUTLINE_INDENTED,
     .outline_traits = SD_OUTLINE_DECORATORS | SD_OUTLINE_COLON_BLOCKS,
     .grammar = {
         .rules = RULES(LINE_COMMENT("#"), PYTHON_STRINGS,
                        {.open = "@", .kind = SD_SYNTAX_ANNOTATION, .flags = SD_FIRST_ON_LINE,
                         .read = read_decorator}),
         .habits = SD_USUAL_CODE,
         .keywords = "and as assert async await break continue del elif else except finally for "
             "from global if import in is lambda nonlocal not or pass raise return try while with "
             "yield",
         .function_words = "def", .type_words = "class",
         .types = "bool bytes dict float frozenset int list object set str tuple",
         .constants = PYTHON_CONSTANTS}},

    {.name = "php", .extensions = "php phtml php3 php4 php5 phpt", .interpreters = "php",
     .outline = SD_OUTLINE_BRACKETS,
     .grammar = {
         .rules = RULES(
             READ("//", COMMENT, read_php_comment), BLOCK_COMMENT("/*", "*/"),
             SKIP("#["), READ("#", COMMENT, read_php_comment), LONG_STRING("'"),
             STRING("\"", .flags = SD_ESCAPES | SD_SPANS_LINES, .inside = php_holes),
             STRING("`", .flags = SD_ESCAPES | SD_SPANS_LINES, .inside = php_holes),
             {.open = "<<<", .kind = SD_SYNTAX_STRING, .inside = php_holes,
              .read = read_php_heredoc},
             NAME_AFTER("$", VARIABLE), PHP_PAGE),
         .start = &php_page, .habits = SD_USUAL_CODE | SD_ANY_CASE,
         .keywords = "abstract and as break case catch clone const continue declare default do "
             "echo else elseif endfor endforeach endif endswitch endwhile final finally fn for "
             "foreach global goto if include include_once instanceof insteadof match namespace or "
             "parent php print private protected public readonly require require_once return self "
             "static switch throw try use var while xor yield",
         .function_words = "function",
         .type_words = "class enum extends implements interface new trait",
         .types = "array bool callable float int iterable mixed never object string void",
         .constants = "false null true"}},

    {.name = "lua", .extensions = "lua rockspec", .interpreters = "lua luajit",
     .outline = SD_OUTLINE_INDENTED,
     .grammar = {
         .rules = RULES(READ("--[", COMMENT, sd_read_long_bracket), LINE_COMMENT("--"),
                        READ("[", STRING, sd_read_long_bracket), SHORT_STRING("\""),
                        SHORT_STRING("'"), COMMENT("#!", .flags = SD_IN_FIRST_COLUMN)),
         .habits = SD_CALLS | SD_NUMBERS,
         .keywords = "and break do else elseif end for function goto if in local not or repeat "
             "return then until while",
         .constants = "false nil true"}},

    {.name = "r", .aliases = "rscript", .files = ".rprofile", .extensions = "r",
     .interpreters = "rscript", .traits = SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_BRACKETS,
     .grammar = {
         .rules = RULES(LINE_COMMENT("#"), READ("\"", STRING, read_r_raw_string), LONG_STRING("\""),
                        READ("'", STRING, read_r_raw_string), LONG_STRING("'"),
                        {.open = "`", .close = "`", .kind = SD_SYNTAX_VARIABLE}),
         .habits = SD_CALLS | SD_NUMBERS, .word_bytes = ".",
         .keywords = "break else for function if in next repeat return while",
         .constants = "FALSE Inf NA NA_character_ NA_integer_ NA_real_ NULL NaN TRUE"}},
    {0}};
/* clang-format on */
