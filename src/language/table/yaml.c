/* YAML. A quote or bracket means something only at the start of a value, so each line is read
 * from its start: dashes, a key, then the value. Inside brackets, ordinary rules take over. */
#include "language/table/table.h"

static bool is_blank_or_end(const struct sd_scan *scan, uint32_t at)
{
    return at >= scan->size || sd_is_blank(scan->line[at]);
}

/* A quote inside a plain value, as in [it's], opens nothing. */
static bool read_flow_string(struct sd_scan *scan, const struct sd_rule *rule)
{
    seqdiff_bytes before = sd_scan_code_before(scan);
    if (before.size > 0 && !sd_is_one_of(before.data[before.size - 1], "[{,:?"))
        return false;
    sd_scan_open(scan, scan->at, scan->at + 1, rule);
    return true;
}

/* clang-format off */
#define QUOTED(quote, its_flags) \
    STRING(quote, .flags = SD_SPANS_LINES | SD_MAY_BE_KEY | (its_flags), .read = read_flow_string)
#define FLOW(opener, closer) \
    {.open = opener, .close = closer, .flags = SD_HOLDS_CODE | SD_SPANS_LINES, .grammar = &flow}

enum { DOUBLE_QUOTED, SINGLE_QUOTED, SEQUENCE, MAPPING };
static const struct sd_grammar flow;
static const struct sd_rule flow_rules[] = {
    [DOUBLE_QUOTED] = QUOTED("\"", SD_ESCAPES), [SINGLE_QUOTED] = QUOTED("'", SD_DOUBLED_CLOSER),
    [SEQUENCE] = FLOW("[", "]"), [MAPPING] = FLOW("{", "}"),
    COMMENT("#", .flags = SD_AFTER_BLANK), {.open = ""}};
static const struct sd_grammar flow = {
    .rules = flow_rules, .habits = SD_NUMBERS, .constants = "false null true", .word_bytes = "-./"};

const struct sd_rule sd_yaml_rules[] = {COMMENT("#", .flags = SD_AFTER_BLANK), {.open = ""}};
/* clang-format on */

/* The place of the colon after a key that starts at `at`, or SD_NONE. */
static uint32_t key_end(const struct sd_scan *scan, uint32_t at)
{
    char quote = sd_scan_byte(scan, at);
    if (sd_is_one_of(quote, "[{#|>"))
        return SD_NONE;
    if (quote == '"' || quote == '\'') {
        for (at++; at < scan->size && scan->line[at] != quote; at++)
            at += quote == '"' && scan->line[at] == '\\';
        at = sd_scan_blanks_end(scan, at + 1);
        return sd_scan_byte(scan, at) == ':' ? at : SD_NONE;
    }
    for (; at < scan->size; at++) {
        if (scan->line[at] == ':' && is_blank_or_end(scan, at + 1))
            return at;
        if (scan->line[at] == '#' && sd_is_blank(scan->line[at - 1]))
            break;
    }
    return SD_NONE;
}

/* Reads &anchors, *aliases and !tags, and returns where the value starts. */
static uint32_t read_properties(struct sd_scan *scan, uint32_t at)
{
    while (sd_is_one_of(sd_scan_byte(scan, at), "&*!")) {
        uint32_t end = at;
        while (!is_blank_or_end(scan, end))
            end++;
        sd_scan_token(scan, at, end, scan->line[at] == '!' ? SD_SYNTAX_TYPE : SD_SYNTAX_VARIABLE);
        at = sd_scan_blanks_end(scan, end);
    }
    return at;
}

static uint8_t kind_of_plain_value(seqdiff_bytes value)
{
    if (value.size <= strlen("false") && sd_is_among(value, "true false null ~ True False"))
        return SD_SYNTAX_CONSTANT;
    size_t digits = 0;
    for (size_t at = 0; at < value.size; at++) {
        digits += sd_is_digit(value.data[at]);
        if (!sd_is_digit(value.data[at]) && !sd_is_one_of(value.data[at], "+-._"))
            return SD_SYNTAX_PLAIN;
    }
    return digits > 0 ? SD_SYNTAX_NUMBER : SD_SYNTAX_PLAIN;
}

/* Lines that are indented by `least_indent` or more go on with the value. */
static void read_value(struct sd_scan *scan, uint32_t at, uint32_t least_indent)
{
    static const struct sd_rule block = {.kind = SD_SYNTAX_STRING,
                                         .flags = SD_SPANS_LINES | SD_ENDS_AT_OUTDENT};
    static const struct sd_grammar more_text = {.rules = sd_yaml_rules};
    static const struct sd_rule plain = {
        .flags = SD_HOLDS_CODE | SD_SPANS_LINES | SD_ENDS_AT_OUTDENT, .grammar = &more_text};
    char first = sd_scan_byte(scan, at);
    if (at == scan->size || first == '#')
        return;
    for (int rule = DOUBLE_QUOTED; rule <= MAPPING; rule++) {
        if (first == flow_rules[rule].open[0]) {
            sd_scan_open(scan, at, at + 1, &flow_rules[rule]);
            return;
        }
    }
    uint32_t end = at;
    while (end < scan->size && !(scan->line[end] == '#' && sd_is_blank(scan->line[end - 1])))
        end++;
    seqdiff_bytes value = sd_trim_end(sd_scan_slice(scan, at, end));
    bool is_block = first == '|' || first == '>';
    sd_scan_token(scan, at, at + (uint32_t)value.size,
                  is_block ? SD_SYNTAX_KEYWORD : kind_of_plain_value(value));
    if (least_indent > 0)
        sd_scan_open_below(scan, is_block ? &block : &plain)->depth = least_indent;
}

void sd_start_yaml_line(struct sd_scan *scan)
{
    uint32_t at = sd_scan_blanks_end(scan, 0);
    uint32_t least_indent = at;
    if ((sd_scan_match(scan, 0, "---") || sd_scan_match(scan, 0, "...")) &&
        is_blank_or_end(scan, 3)) {
        sd_scan_token(scan, 0, 3, SD_SYNTAX_KEYWORD);
        at = sd_scan_blanks_end(scan, 3);
        least_indent = 1;
    }
    while (sd_is_one_of(sd_scan_byte(scan, at), "-?:") && is_blank_or_end(scan, at + 1)) {
        least_indent = at + 1;
        at = sd_scan_blanks_end(scan, at + 1);
    }
    uint32_t start = at;
    at = read_properties(scan, at);
    uint32_t colon = key_end(scan, at);
    if (colon != SD_NONE) {
        sd_scan_token(scan, at, colon, SD_SYNTAX_KEY);
        least_indent = start + 1;
        at = read_properties(scan, sd_scan_blanks_end(scan, colon + 1));
    }
    /* A line of plain text alone may be a key that we misread, so nothing goes on from it. */
    bool stands_alone = least_indent == at && !sd_is_one_of(sd_scan_byte(scan, at), "|>");
    read_value(scan, at, stands_alone ? 0 : least_indent);
}

/* clang-format off */
const struct sd_language sd_yaml_languages[] = {
    {.name = "yaml", .aliases = "yml", .files = ".clang-format .clang-tidy citation.cff",
     .extensions = "yaml yml", .kind = SD_FILE_DATA,
     .traits = SD_INDENT_MATTERS | SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_YAML,
     .grammar = YAML_GRAMMAR},
    {0}};
/* clang-format on */
