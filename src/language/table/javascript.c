/* JavaScript and TypeScript, with JSX.
 *
 * An element takes one frame. It is first a tag, which holds attributes, and at its > becomes the
 * list of children, which the closing tag ends:
 *
 *     <a href={url}>it's <b>here</b></a>
 *       tag         children
 */
#include "language/table/table.h"

static bool read_tag_end(struct sd_scan *scan, const struct sd_rule *rule);
static bool read_tag(struct sd_scan *scan, const struct sd_rule *rule);
static bool read_closing_tag(struct sd_scan *scan, const struct sd_rule *rule);

/* clang-format off */
#define BRACED_CODE \
    {.open = "{", .nests = "{", .close = "}", .flags = SD_HOLDS_CODE | SD_SPANS_LINES}

static const struct sd_grammar attributes = {
    .rules = RULES(RAW_STRING("\""), RAW_STRING("'"), BRACED_CODE, LINE_COMMENT("//"),
                   BLOCK_COMMENT("/*", "*/"), READ(">", PLAIN, read_tag_end)),
    .word_bytes = "-:", .habits = SD_WORDS_ARE_KEYS};

static const struct sd_grammar children = {
    .rules = RULES(BRACED_CODE, READ("</", TAG, read_closing_tag), READ("<", TAG, read_tag))};
/* clang-format on */

static uint32_t tag_name_end(const struct sd_scan *scan, uint32_t at)
{
    while (sd_is_word_byte(sd_scan_byte(scan, at)) || sd_is_one_of(sd_scan_byte(scan, at), ".-:"))
        at++;
    return at;
}

static bool read_tag(struct sd_scan *scan, const struct sd_rule *rule)
{
    static const struct sd_rule tag = {
        .close = "/>", .flags = SD_HOLDS_CODE | SD_SPANS_LINES, .grammar = &attributes};
    uint32_t name = scan->at + 1;
    sd_scan_token(scan, name, tag_name_end(scan, name), rule->kind);
    sd_scan_open(scan, scan->at, scan->at, &tag);
    return true;
}

static bool read_tag_end(struct sd_scan *scan, const struct sd_rule *rule)
{
    static const struct sd_rule element = {.flags = SD_HOLDS_CODE | SD_SPANS_LINES,
                                           .grammar = &children};
    (void)rule;
    sd_scan_close(scan, scan->at + 1);
    sd_scan_open(scan, scan->at, scan->at, &element);
    return true;
}

static bool read_closing_tag(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t name = scan->at + 2;
    sd_scan_token(scan, name, tag_name_end(scan, name), rule->kind);
    sd_scan_close(scan, scan->at + (sd_scan_byte(scan, scan->at) == '>'));
    return true;
}

/* Not a comparison, and not the type parameters of <T>(x), <T,>(x) or <T extends U>(x). */
static bool read_element(struct sd_scan *scan, const struct sd_rule *rule)
{
    char first = sd_scan_byte(scan, scan->at + 1);
    if ((first != '>' && !sd_is_word_start(first)) || sd_scan_byte(scan, scan->at - 1) == '<' ||
        !sd_expects_value(scan, false))
        return false;
    uint32_t end = tag_name_end(scan, scan->at + 1);
    uint32_t next = sd_scan_blanks_end(scan, end);
    if (sd_is_one_of(sd_scan_byte(scan, next), ",=") || sd_scan_match(scan, next, "extends ") ||
        scan->line[end - 1] == ':' || (sd_is_upper(first) && sd_scan_match(scan, end, ">(")))
        return false;
    return read_tag(scan, rule);
}

static bool follows_block(const struct sd_scan *scan)
{
    bool starts_line = !scan->has_code && sd_scan_blanks_end(scan, scan->done) >= scan->at;
    return starts_line && sd_ends_with(sd_scan_code_before(scan), "}");
}

/* The ! of `size! / 2` asserts that a value is there, and negates nothing. */
static bool follows_assertion(const struct sd_scan *scan)
{
    seqdiff_bytes code = sd_scan_code_before(scan);
    return code.size > 1 && sd_ends_with(code, "!") &&
           (sd_is_word_byte(code.data[code.size - 2]) ||
            sd_is_one_of(code.data[code.size - 2], ")]"));
}

static bool read_regular_expression(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (sd_expects_value(scan, false) ? follows_assertion(scan) : !follows_block(scan))
        return false;
    /* The slashes of <a/> and </a>, in a hunk that starts inside JSX. */
    if (sd_scan_byte(scan, scan->at - 1) == '<')
        return false;
    sd_scan_open(scan, scan->at, scan->at + 1, rule);
    return true;
}

/* clang-format off */
static const struct sd_rule rules[] = {
    READ("<", TAG, read_element),
    LINE_COMMENT("//"), BLOCK_COMMENT("/*", "*/"),
    STRING("/", .flags = SD_ESCAPES | SD_HAS_CLASSES | SD_TAKES_OPTIONS,
           .read = read_regular_expression),
    SHORT_STRING("\""), SHORT_STRING("'"),
    STRING("`", .flags = SD_ESCAPES | SD_SPANS_LINES, .inside = RULES(HOLE("${", "{", "}"))),
    COMMENT("#!", .flags = SD_IN_FIRST_COLUMN), NAME_AFTER("@", ANNOTATION),
    {.open = ""}};

/* In a .ts file, <T>x is a cast. */
#define RULES_WITHOUT_JSX (rules + 1)

#define KEYWORDS \
    "as async await break case catch const continue debugger default delete do else export " \
    "finally for from if import in instanceof let of return static super switch this throw try " \
    "typeof var void while with yield"
#define WORDS \
    .habits = SD_USUAL_CODE, .word_bytes = "$", .function_words = "function", \
    .constants = "Infinity NaN false null true undefined"
#define TYPESCRIPT_WORDS \
    WORDS, .type_words = "class enum extends implements interface new", \
    .keywords = KEYWORDS " abstract declare infer is keyof namespace override private protected " \
        "public readonly satisfies type", \
    .types = "any bigint boolean never number object string symbol unknown"
#define FACTS \
    .traits = SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_BRACKETS, \
    .outline_traits = SD_OUTLINE_DECORATORS

const struct sd_language sd_javascript_languages[] = {
    {.name = "javascript", .aliases = "js jsx node", .extensions = "js jsx mjs cjs",
     .interpreters = "node nodejs", FACTS,
     .grammar = {.rules = rules, WORDS, .keywords = KEYWORDS, .type_words = "class extends new"}},

    {.name = "typescript", .aliases = "ts", .extensions = "ts mts cts",
     .interpreters = "bun deno ts-node tsx", FACTS,
     .grammar = {.rules = RULES_WITHOUT_JSX, TYPESCRIPT_WORDS}},

    {.name = "tsx", .extensions = "tsx", FACTS, .grammar = {.rules = rules, TYPESCRIPT_WORDS}},
    {0}};
/* clang-format on */
