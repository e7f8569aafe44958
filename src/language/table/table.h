/* The table of languages. Each file of this folder holds the rows of one family, with the few
 * functions that read what a rule's fields cannot describe. A row with no name ends a family. */
#ifndef SD_TABLE_H
#define SD_TABLE_H

#include "language/language.h"
#include "language/scan.h"

extern const struct sd_language sd_c_languages[], sd_data_languages[], sd_functional_languages[],
    sd_javascript_languages[], sd_list_languages[], sd_managed_languages[], sd_markup_languages[],
    sd_perl_languages[], sd_prose_languages[], sd_script_languages[], sd_shell_languages[],
    sd_yaml_languages[];

/* What lock files and changelogs share with the formats that they are written in. */
extern const struct sd_rule sd_json_rules[], sd_toml_rules[], sd_yaml_rules[], sd_changelog_rules[];
void sd_start_toml_line(struct sd_scan *scan);
void sd_start_yaml_line(struct sd_scan *scan);

/* clang-format off */
#define JSON_GRAMMAR {.rules = sd_json_rules, .habits = SD_NUMBERS, .constants = "false null true"}
#define TOML_GRAMMAR \
    {.rules = sd_toml_rules, .start_line = sd_start_toml_line, .habits = SD_NUMBERS, \
     .constants = "false inf nan true"}
#define YAML_GRAMMAR {.rules = sd_yaml_rules, .start_line = sd_start_yaml_line}

#define RULES(...) (const struct sd_rule[]){__VA_ARGS__, {.open = ""}}

#define COMMENT(opener, ...) {.open = opener, .kind = SD_SYNTAX_COMMENT, __VA_ARGS__}
#define LINE_COMMENT(opener) COMMENT(opener, .flags = 0)
#define BLOCK_COMMENT(opener, closer) COMMENT(opener, .close = closer, .flags = SD_SPANS_LINES)
#define NESTED_COMMENT(opener, closer) \
    COMMENT(opener, .close = closer, .nests = opener, .flags = SD_SPANS_LINES)

#define STRING(quote, ...) {.open = quote, .close = quote, .kind = SD_SYNTAX_STRING, __VA_ARGS__}
#define SHORT_STRING(quote) STRING(quote, .flags = SD_ESCAPES)
#define LONG_STRING(quote) STRING(quote, .flags = SD_ESCAPES | SD_SPANS_LINES)
#define RAW_STRING(quote) STRING(quote, .flags = SD_SPANS_LINES)

/* Code inside a string, in which `nested` brackets are counted. */
#define HOLE(opener, nested, closer) \
    {.open = opener, .nests = nested, .close = closer, .kind = SD_SYNTAX_STRING, \
     .flags = SD_HOLDS_CODE | SD_SPANS_LINES}

#define READ(opener, its_kind, reader) {.open = opener, .kind = SD_SYNTAX_##its_kind, .read = reader}
#define NAME_AFTER(sign, its_kind) READ(sign, its_kind, sd_read_signed_name)
#define CHARACTER READ("'", STRING, sd_read_character)
#define SKIP(bytes) READ(bytes, PLAIN, sd_skip_opener)
#define BACKSLASH READ("\\", PLAIN, sd_skip_escape)
/* clang-format on */

/* Readers that several families use, for the `read` of a rule. */

/* The opener and the name that touches it: $name, @Override. */
bool sd_read_signed_name(struct sd_scan *scan, const struct sd_rule *rule);

/* 'a' and '\n', but not a lifetime 'a or the mark in 1'000. */
bool sd_read_character(struct sd_scan *scan, const struct sd_rule *rule);

/* The opener and one character, which may be escaped: ?a, #\a. */
bool sd_read_signed_character(struct sd_scan *scan, const struct sd_rule *rule);

/* :name, but not a::b or a ? b:c. */
bool sd_read_symbol(struct sd_scan *scan, const struct sd_rule *rule);

/* [==[ ... ]==], which starts at the last byte of the opener. */
bool sd_read_long_bracket(struct sd_scan *scan, const struct sd_rule *rule);

/* <<END and <<~"END". The rule's `inside` applies unless the name is in single quotes. */
bool sd_read_heredoc(struct sd_scan *scan, const struct sd_rule *rule);

/* Pass over the opener, or over a backslash and what it hides, so that no other rule sees it. */
bool sd_skip_opener(struct sd_scan *scan, const struct sd_rule *rule);
bool sd_skip_escape(struct sd_scan *scan, const struct sd_rule *rule);

/* Help for readers. */

/* The word that ends at the scan's place. It may be empty. */
seqdiff_bytes sd_word_before(const struct sd_scan *scan);

/* Whether a value may start at the scan's place, rather than an operator. That tells a regular
 * expression from a division. With `bare_calls`, one may start in `split /,/`, where a blank
 * stands before the sign and none after it. */
bool sd_expects_value(const struct sd_scan *scan, bool bare_calls);

/* Reads the name of a here-document at `at`, and makes its frame. NULL if there is no name. */
struct sd_frame *sd_open_heredoc(struct sd_scan *scan, uint32_t at, const struct sd_rule *rule);

/* Whether the word is one of a list with spaces between. The list may be NULL. */
bool sd_is_among(seqdiff_bytes word, const char *list);

#endif
