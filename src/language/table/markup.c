/* HTML, XML and style sheets. */
#include "language/table/table.h"

#include <strings.h>

static bool read_script_start(struct sd_scan *scan, const struct sd_rule *rule);

/* clang-format off */
#define QUOTES RAW_STRING("\""), RAW_STRING("'")
#define ATTRIBUTES(...) \
    {.rules = RULES(__VA_ARGS__), .word_bytes = "-:.", .habits = SD_WORDS_ARE_KEYS}

/* The closer of the > rule says which element the tag starts. */
#define STARTS(closer) {.open = ">", .close = closer, .read = read_script_start}
/* clang-format on */

/* A value needs no quotes, and a quote anywhere but after = opens nothing. */
static bool read_attribute_value(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t start = sd_scan_blanks_end(scan, scan->at + 1);
    uint32_t end = start;
    if (sd_is_one_of(sd_scan_byte(scan, start), "\"'"))
        return false;
    while (end < scan->size && !sd_is_one_of(scan->line[end], " \t>"))
        end++;
    sd_scan_token(scan, start, end, rule->kind);
    return true;
}

/* clang-format off */
#define VALUES QUOTES, READ("=", STRING, read_attribute_value)
static const struct sd_grammar attributes = ATTRIBUTES(VALUES);
static const struct sd_grammar script_attributes = ATTRIBUTES(VALUES, STARTS("</script"));
static const struct sd_grammar style_attributes = ATTRIBUTES(VALUES, STARTS("</style"));
/* clang-format on */

static bool read_script_start(struct sd_scan *scan, const struct sd_rule *rule)
{
    bool is_empty = sd_scan_byte(scan, scan->at - 1) == '/';
    sd_scan_close(scan, scan->at + 1);
    if (is_empty)
        return true;
    bool is_style = strcmp(rule->close, "</style") == 0;
    struct sd_rule content = *rule;
    content.flags = SD_HOLDS_CODE | SD_SPANS_LINES | SD_CLOSES_FROM_INSIDE;
    content.grammar =
        is_style ? &sd_markup_languages[0].grammar : &sd_javascript_languages[0].grammar;
    sd_scan_open(scan, scan->at, scan->at, &content);
    return true;
}

/* The name of the tag at the scan's place, given out. Empty if the < starts no tag. */
static seqdiff_bytes read_tag_name(struct sd_scan *scan)
{
    uint32_t start = scan->at + 1 + sd_is_one_of(sd_scan_byte(scan, scan->at + 1), "/?");
    uint32_t end = start;
    if (!sd_is_word_start(sd_scan_byte(scan, start)))
        return sd_string("");
    while (sd_is_word_byte(sd_scan_byte(scan, end)) || sd_is_one_of(sd_scan_byte(scan, end), "-:."))
        end++;
    sd_scan_token(scan, start, end, SD_SYNTAX_TAG);
    return sd_scan_slice(scan, start, end);
}

static bool read_xml_tag(struct sd_scan *scan, const struct sd_rule *rule)
{
    static const struct sd_rule tag = {
        .close = ">", .flags = SD_HOLDS_CODE | SD_SPANS_LINES, .grammar = &attributes};
    (void)rule;
    if (read_tag_name(scan).size == 0)
        return false;
    if (sd_scan_byte(scan, scan->at) != '>')
        sd_scan_open(scan, scan->at, scan->at, &tag);
    return true;
}

static bool starts_element(const struct sd_scan *scan, const char *name)
{
    uint32_t size = (uint32_t)strlen(name);
    uint32_t end = scan->at + 1 + size;
    return end <= scan->size && strncasecmp(scan->line + scan->at + 1, name, size) == 0 &&
           (end == scan->size || sd_is_one_of(scan->line[end], " \t>"));
}

static bool read_html_tag(struct sd_scan *scan, const struct sd_rule *rule)
{
    bool is_script = starts_element(scan, "script");
    if (!is_script && !starts_element(scan, "style"))
        return read_xml_tag(scan, rule);
    read_tag_name(scan);
    sd_scan_open(scan, scan->at, scan->at,
                 &(struct sd_rule){.flags = SD_HOLDS_CODE | SD_SPANS_LINES,
                                   .grammar = is_script ? &script_attributes : &style_attributes});
    return true;
}

/* The address in url(...) needs no quotes, and may hold what looks like a comment. */
static bool read_bare_url(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t start = sd_scan_blanks_end(scan, scan->at + 1);
    uint32_t end = start;
    if (!sd_equal(sd_word_before(scan), sd_string("url")) ||
        sd_is_one_of(sd_scan_byte(scan, start), "\"'$"))
        return false;
    while (end < scan->size && scan->line[end] != ')')
        end++;
    sd_scan_token(scan, start, end, rule->kind);
    return true;
}

static uint32_t css_name_end(const struct sd_scan *scan, uint32_t at)
{
    while (sd_is_word_byte(sd_scan_byte(scan, at)) || sd_scan_byte(scan, at) == '-')
        at++;
    return at;
}

static bool read_css_name(struct sd_scan *scan, const struct sd_rule *rule)
{
    sd_scan_token(scan, scan->at, css_name_end(scan, scan->at + 1), rule->kind);
    return true;
}

/* The property of `color: red`, but not the element of `a:hover {`. */
static void start_css_line(struct sd_scan *scan)
{
    uint32_t start = sd_scan_blanks_end(scan, 0);
    uint32_t end = css_name_end(scan, start);
    if (end > start && sd_scan_byte(scan, end) == ':' &&
        (sd_is_blank(sd_scan_byte(scan, end + 1)) || scan->line[scan->size - 1] == ';'))
        sd_scan_token(scan, start, end, SD_SYNTAX_KEY);
}

/* clang-format off */
#define CSS_RULES \
    BLOCK_COMMENT("/*", "*/"), SHORT_STRING("\""), SHORT_STRING("'"), BACKSLASH, \
    READ("(", STRING, read_bare_url), READ("@", KEYWORD, read_css_name), \
    READ("!", KEYWORD, read_css_name), READ("#", CONSTANT, read_css_name)
#define CSS_WORDS .start_line = start_css_line, .word_bytes = "-%", .habits = SD_CALLS | SD_NUMBERS
#define DECLARATIONS \
    BLOCK_COMMENT("<!--", "-->"), \
    {.open = "<![CDATA[", .close = "]]>", .kind = SD_SYNTAX_STRING, .flags = SD_SPANS_LINES}, \
    NAME_AFTER("<!", ANNOTATION)

const struct sd_language sd_markup_languages[] = {
    /* First, where <style> finds it. */
    {.name = "css", .extensions = "css", .traits = SD_HAS_SELECTORS, .outline = SD_OUTLINE_BRACKETS,
     .grammar = {.rules = RULES(CSS_RULES), CSS_WORDS}},

    {.name = "scss", .aliases = "less", .extensions = "scss less",
     .traits = SD_HAS_SELECTORS, .outline = SD_OUTLINE_BRACKETS,
     .grammar = {.rules = RULES(LINE_COMMENT("//"), CSS_RULES, READ("$", VARIABLE, read_css_name)),
                 CSS_WORDS}},

    {.name = "html", .aliases = "xhtml vue svelte", .extensions = "html htm xhtml vue svelte",
     .kind = SD_FILE_DATA, .outline = SD_OUTLINE_TAGS,
     .grammar = {.rules = RULES(DECLARATIONS, READ("<", TAG, read_html_tag))}},

    {.name = "xml", .aliases = "svg xslt",
     .extensions = "xml xsd xsl xslt svg plist csproj fsproj vbproj vcxproj props targets xaml "
         "resx nuspec wsdl rss atom xlf storyboard xib",
     .kind = SD_FILE_DATA, .outline = SD_OUTLINE_TAGS,
     .grammar = {.rules = RULES(DECLARATIONS, READ("<", TAG, read_xml_tag))}},
    {0}};
/* clang-format on */
