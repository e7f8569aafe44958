/* Markdown, reStructuredText, TeX, plain text and patches.
 *
 * Recursion: a block of code names its language, which is looked up in the table that these rows
 * are part of. */
#include "language/table/table.h"

/* How far the end of a span within a line is looked for. */
enum { LONGEST_INLINE_SPAN = 400, LEAST_UNDERLINE = 3 };

/* Lets a block hold code of the language that is named at `at`. If we do not know that language,
 * the code gets no colours; only a block that names none is all one string. */
static void set_block_language(struct sd_rule *block, const struct sd_scan *scan, uint32_t at)
{
    uint32_t start = sd_scan_blanks_end(scan, at);
    uint32_t end = start;
    while (sd_is_word_byte(sd_scan_byte(scan, end)) || sd_is_one_of(sd_scan_byte(scan, end), "+#-"))
        end++;
    const struct sd_language *language = sd_language_named(sd_scan_slice(scan, start, end));
    /* The first word of html+jinja, or the rs that stands for Rust. */
    seqdiff_bytes word = sd_scan_slice(scan, start, sd_scan_word_end(scan, start));
    if (!language && sd_scan_byte(scan, start + (uint32_t)word.size) == '+')
        language = sd_language_named(word);
    if (!language)
        language = sd_language_of_extension(word);
    if (word.size == 0)
        return;
    static const struct sd_grammar unknown = {0};
    bool is_known =
        sd_language_is(language, SD_FILE_CODE) || sd_language_is(language, SD_FILE_DATA);
    block->flags |= SD_HOLDS_CODE;
    block->grammar = is_known ? &language->grammar : &unknown;
}

/* Text between two equal runs of the opener's byte, on one line. */
static bool read_inline_span(struct sd_scan *scan, const struct sd_rule *rule)
{
    char sign = rule->open[0];
    uint32_t at = sd_scan_run_end(scan, scan->at, sign);
    uint32_t size = at - scan->at;
    uint32_t text = at;
    while (at < scan->size && at - text < LONGEST_INLINE_SPAN) {
        uint32_t end = sd_scan_run_end(scan, at, sign);
        if (end - at == size) {
            sd_scan_token(scan, scan->at, end, rule->kind);
            return true;
        }
        at = SD_MAX(end, at + 1);
    }
    scan->at = text;
    return true;
}

static bool read_fence(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t start = scan->at;
    uint32_t end = sd_scan_run_end(scan, start, rule->open[0]);
    if (memchr(scan->line + end, '`', scan->size - end))
        return false;
    struct sd_rule block = *rule;
    block.close[0] = '\0';
    set_block_language(&block, scan, end);
    sd_frame_add_closer(sd_scan_open(scan, start, scan->size, &block),
                        sd_scan_slice(scan, start, end));
    return true;
}

static bool read_hash_heading(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t end = sd_scan_run_end(scan, scan->at, '#');
    if (scan->at > 3 || end - scan->at > 6 || (end < scan->size && !sd_is_blank(scan->line[end])))
        return false;
    sd_scan_token(scan, scan->at, scan->size, rule->kind);
    return true;
}

/* The line under a title. The title itself was read before anything showed that it is one. */
static bool read_underline(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t end = 0;
    while (sd_scan_byte(scan, end) == scan->line[0])
        end++;
    if (end < LEAST_UNDERLINE || sd_scan_blanks_end(scan, end) < scan->size)
        return false;
    sd_scan_token(scan, 0, end, rule->kind);
    return true;
}

static void open_indented_block(struct sd_scan *scan, struct sd_rule block, uint32_t indent)
{
    block.flags |= SD_SPANS_LINES | SD_ENDS_AT_OUTDENT;
    sd_scan_open_below(scan, &block)->depth = indent + 1;
}

/* `.. name:: argument` is a directive, `.. _name:` and `.. [1]` are targets, and all else that
 * starts with two dots is a comment. */
static bool read_explicit_markup(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t start = scan->at;
    uint32_t name = sd_scan_blanks_end(scan, start + 2);
    if (name == start + 2 && name < scan->size)
        return false;
    uint32_t end = name;
    while (end < scan->size && !sd_is_blank(scan->line[end]) && !sd_scan_match(scan, end, "::"))
        end++;
    if (sd_is_one_of(sd_scan_byte(scan, name), "_[|")) {
        sd_scan_token(scan, start, end, SD_SYNTAX_ANNOTATION);
    } else if (sd_scan_match(scan, sd_scan_blanks_end(scan, end), "::")) {
        struct sd_rule block = {.kind = SD_SYNTAX_STRING};
        set_block_language(&block, scan, end + 2);
        if (sd_is_among(sd_scan_slice(scan, name, end), "code code-block sourcecode"))
            open_indented_block(scan, block, start);
        sd_scan_token(scan, start, end + 2, SD_SYNTAX_ANNOTATION);
    } else {
        open_indented_block(scan, *rule, start);
        sd_scan_token(scan, start, scan->size, rule->kind);
    }
    return true;
}

/* What is indented below a paragraph that ends in :: is shown as it is. */
static bool read_literal_mark(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (sd_scan_blanks_end(scan, scan->at + 2) < scan->size)
        return false;
    uint32_t indent = sd_scan_blanks_end(scan, 0);
    uint32_t bullet_end = indent;
    while (sd_is_one_of(sd_scan_byte(scan, bullet_end), "*-+#.0123456789"))
        bullet_end++;
    if (bullet_end > indent && sd_is_blank(sd_scan_byte(scan, bullet_end)))
        indent = sd_scan_blanks_end(scan, bullet_end);
    open_indented_block(scan, *rule, indent);
    scan->at = scan->size;
    return true;
}

/* An opener must touch its text, which may go on to the end of the paragraph. */
static bool read_rst_span(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t end = scan->at + (uint32_t)strlen(rule->open);
    if (end == scan->size || sd_is_blank(scan->line[end]))
        return false;
    sd_scan_open(scan, scan->at, end, rule);
    return true;
}

static bool read_verbatim_environment(struct sd_scan *scan, uint32_t brace)
{
    static const struct sd_rule text = {
        .close = "\\end", .kind = SD_SYNTAX_STRING, .flags = SD_SPANS_LINES};
    uint32_t end = sd_scan_word_end(scan, brace + 1);
    if (sd_scan_byte(scan, end) != '}' ||
        !sd_is_among(sd_scan_slice(scan, brace + 1, end), "verbatim Verbatim lstlisting minted"))
        return false;
    sd_frame_add_closer(sd_scan_open(scan, end + 1, end + 1, &text),
                        sd_scan_slice(scan, brace, end + 1));
    return true;
}

static bool read_tex_command(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t start = scan->at;
    uint32_t end = start + 1;
    while (sd_is_letter(sd_scan_byte(scan, end)) || sd_scan_byte(scan, end) == '@')
        end++;
    seqdiff_bytes name = sd_scan_slice(scan, start + 1, end);
    sd_scan_token(scan, start, end + (name.size == 0), rule->kind);
    char next = sd_scan_byte(scan, end);
    if (next == '{' && sd_equal(name, sd_string("begin"))) {
        read_verbatim_environment(scan, end);
    } else if (next && sd_equal(name, sd_string("verb"))) {
        struct sd_rule text = {.close = {next}, .kind = SD_SYNTAX_STRING};
        sd_scan_open(scan, end, end + 1, &text);
    }
    return true;
}

/* clang-format off */
#define FENCE(signs) \
    STRING(signs, .read = read_fence, \
           .flags = SD_FIRST_ON_LINE | SD_SPANS_LINES | SD_FENCED | SD_INDENTED_FENCE | \
                    SD_LONG_CLOSER)
#define UNDERLINE(sign) \
    {.open = sign, .kind = SD_SYNTAX_HEADING, .flags = SD_IN_FIRST_COLUMN, .read = read_underline}
#define RST_SPAN(quote, its_kind) \
    {.open = quote, .close = quote, .kind = SD_SYNTAX_##its_kind, .read = read_rst_span, \
     .flags = SD_NOT_AFTER_WORD | SD_SPANS_LINES | SD_ENDS_AT_BLANK_LINE | SD_LONG_CLOSER}
#define WHOLE_LINE(opener, its_kind) \
    {.open = opener, .kind = SD_SYNTAX_##its_kind, .flags = SD_IN_FIRST_COLUMN}

#define MARKDOWN_RULES \
    FENCE("```"), READ("`", STRING, read_inline_span), BACKSLASH, \
    {.open = "#", .kind = SD_SYNTAX_HEADING, .flags = SD_FIRST_ON_LINE, .read = read_hash_heading}, \
    UNDERLINE("="), UNDERLINE("-"), BLOCK_COMMENT("<!--", "-->")

/* A changelog may be reStructuredText, where tildes underline a title. */
const struct sd_rule sd_changelog_rules[] = {MARKDOWN_RULES, UNDERLINE("~"), {.open = ""}};

const struct sd_language sd_prose_languages[] = {
    {.name = "markdown", .aliases = "md", .extensions = "md markdown mdx mkd",
     .kind = SD_FILE_PROSE, .traits = SD_INDENT_MATTERS | SD_HARD_BREAKS,
     .outline = SD_OUTLINE_HEADINGS, .grammar = {.rules = RULES(MARKDOWN_RULES, FENCE("~~~"))}},

    {.name = "rst", .aliases = "restructuredtext", .extensions = "rst rest",
     .kind = SD_FILE_PROSE, .traits = SD_INDENT_MATTERS, .outline = SD_OUTLINE_HEADINGS,
     .grammar = {.rules = RULES(
         COMMENT("..", .flags = SD_FIRST_ON_LINE, .read = read_explicit_markup),
         READ("::", STRING, read_literal_mark), UNDERLINE("```"),
         RST_SPAN("``", STRING), RST_SPAN("`", VARIABLE), BACKSLASH,
         UNDERLINE("="), UNDERLINE("-"), UNDERLINE("~"), UNDERLINE("^"), UNDERLINE("*"),
         UNDERLINE("#"), UNDERLINE("+"), UNDERLINE("\""))}},

    {.name = "tex", .aliases = "latex", .extensions = "tex ltx sty cls", .kind = SD_FILE_PROSE,
     .grammar = {.rules = RULES(LINE_COMMENT("%"), READ("\\", KEYWORD, read_tex_command),
                                READ("$", STRING, read_inline_span))}},

    {.name = "text", .aliases = "plain-text", .files = "readme license licence copying notice",
     .extensions = "txt text", .kind = SD_FILE_PROSE},

    {.name = "diff", .aliases = "patch udiff", .extensions = "diff patch", .kind = SD_FILE_PATCH,
     .traits = SD_INDENT_MATTERS | SD_LINE_ENDS_STATEMENT,
     .grammar = {.rules = RULES(WHOLE_LINE("diff ", HEADING), WHOLE_LINE("@@ ", ANNOTATION))}},
    {0}};
/* clang-format on */
