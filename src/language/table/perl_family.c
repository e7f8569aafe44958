/* Perl, Ruby and Elixir, in which nearly any sign can be a quote. */
#include "language/table/table.h"

/* clang-format off */
static const struct sd_rule hash_holes[] = {HOLE("#{", "{", "}"), {.open = ""}};
/* clang-format on */

/* Opens a string whose quote stands at `at`. */
static struct sd_frame *open_delimited(struct sd_scan *scan, uint32_t at, unsigned flags)
{
    const struct sd_rule rule = {.kind = SD_SYNTAX_STRING,
                                 .flags = SD_ESCAPES | SD_SPANS_LINES | flags};
    struct sd_frame *frame = sd_scan_open(scan, scan->at, at + 1, &rule);
    sd_frame_delimit(frame, scan->line[at]);
    return frame;
}

static bool is_sign(char c)
{
    return c > ' ' && !sd_is_word_byte(c);
}

static bool is_first_on_line(const struct sd_scan *scan)
{
    uint32_t at = scan->at;
    while (sd_is_blank(sd_scan_byte(scan, at - 1)))
        at--;
    return at == 0;
}

/* `def /(other)` and `a./(b)` name an operator. */
static bool names_method(const struct sd_scan *scan)
{
    seqdiff_bytes code = sd_scan_code_before(scan);
    char before = sd_scan_byte(scan, scan->at - 1);
    return before == '.' || sd_ends_with(code, " def") || sd_equal(code, sd_string("def")) ||
           (before == ':' && !sd_is_word_byte(sd_scan_byte(scan, scan->at - 2)));
}

static bool starts_ruby_value(const struct sd_scan *scan)
{
    return (is_first_on_line(scan) || sd_expects_value(scan, true)) && !names_method(scan);
}

static bool read_ruby_pattern(struct sd_scan *scan, const struct sd_rule *rule)
{
    (void)rule;
    if (!starts_ruby_value(scan))
        return false;
    open_delimited(scan, scan->at, SD_TAKES_OPTIONS)->inside = hash_holes;
    return true;
}

/* %w[a b], %r{a}i and %(a) */
static bool read_ruby_percent(struct sd_scan *scan, const struct sd_rule *rule)
{
    (void)rule;
    char letter = sd_scan_byte(scan, scan->at + 1);
    uint32_t at = scan->at + 1 + sd_is_one_of(letter, "qQwWiIrsx");
    if (!is_sign(sd_scan_byte(scan, at)) || letter == '=' || !starts_ruby_value(scan))
        return false;
    struct sd_frame *frame = open_delimited(scan, at, letter == 'r' ? SD_TAKES_OPTIONS : 0);
    frame->inside = sd_is_one_of(letter, "qwis") ? NULL : hash_holes;
    return true;
}

/* ?a, but not the mark of `empty?` or of `a ? b : c`. */
static bool read_ruby_character(struct sd_scan *scan, const struct sd_rule *rule)
{
    return !sd_is_word_byte(sd_scan_byte(scan, scan->at - 1)) && sd_expects_value(scan, true) &&
           sd_read_signed_character(scan, rule);
}

static bool read_ruby_command(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (names_method(scan))
        return false;
    sd_scan_open(scan, scan->at, scan->at + 1, rule);
    return true;
}

/* $name, and those such as $' and $# whose name is a sign. */
static bool read_dollar_variable(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t name = scan->at + 1;
    uint32_t end = sd_scan_word_end(scan, name + (sd_scan_byte(scan, name) == '#'));
    if (end == name && sd_is_one_of(sd_scan_byte(scan, name), "\"'`/\\!@&?.,;<>|+~"))
        end++;
    sd_scan_token(scan, scan->at, end, rule->kind);
    return true;
}

static bool read_perl_pattern(struct sd_scan *scan, const struct sd_rule *rule)
{
    (void)rule;
    seqdiff_bytes code = sd_scan_code_before(scan);
    bool starts_statement = sd_ends_with(code, "}") && is_first_on_line(scan) &&
                            !sd_is_blank(sd_scan_byte(scan, scan->at + 1));
    if (!starts_statement && !sd_expects_value(scan, true))
        return false;
    open_delimited(scan, scan->at, SD_TAKES_OPTIONS);
    return true;
}

/* q(a), m/a/ and s{a}{b}, but not the same words as names: $h{s}, y => 1, sub m, ->q(), -s $f. */
static bool read_perl_operator(struct sd_scan *scan, const struct sd_rule *rule)
{
    (void)rule;
    uint32_t end = sd_scan_word_end(scan, scan->at);
    seqdiff_bytes word = sd_scan_slice(scan, scan->at, end);
    if (word.size > 2 || !sd_is_among(word, "m q qq qr qw qx s tr y"))
        return false;
    uint32_t at = sd_scan_blanks_end(scan, end);
    char quote = sd_scan_byte(scan, at);
    if (!is_sign(quote) || sd_is_one_of(quote, ")}];>") || sd_scan_match(scan, at, "=>") ||
        (at > end && sd_is_one_of(quote, "#=,")) ||
        sd_is_one_of(sd_scan_byte(scan, scan->at - 1), "$@%&*->:") ||
        sd_ends_with(sd_scan_code_before(scan), "sub"))
        return false;
    bool has_two_parts = sd_is_among(word, "s tr y");
    bool takes_options = has_two_parts || sd_is_among(word, "m qr");
    open_delimited(scan, at,
                   (has_two_parts ? SD_TWO_PARTS : 0) | (takes_options ? SD_TAKES_OPTIONS : 0));
    return true;
}

static bool read_perl_documentation(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (!sd_is_letter(sd_scan_byte(scan, 1)))
        return false;
    if (sd_scan_match(scan, 0, rule->close))
        sd_scan_token(scan, 0, scan->size, rule->kind);
    else
        sd_scan_open(scan, 0, scan->size, rule);
    return true;
}

/* ~r/a/i and ~S"""...""". Those with a capital have no interpolation. */
static bool read_elixir_sigil(struct sd_scan *scan, const struct sd_rule *rule)
{
    (void)rule;
    char letter = sd_scan_byte(scan, scan->at + 1);
    uint32_t at = sd_scan_word_end(scan, scan->at + 1);
    if (!sd_is_letter(letter) || !sd_is_one_of(sd_scan_byte(scan, at), "/|\"'([{<"))
        return false;
    bool is_long = sd_scan_match(scan, at, "\"\"\"") || sd_scan_match(scan, at, "'''");
    struct sd_frame *frame = open_delimited(scan, at + (is_long ? 2 : 0), SD_TAKES_OPTIONS);
    if (is_long)
        sd_frame_add_closer(frame, sd_scan_slice(scan, at, at + 2));
    frame->nests[0] = '\0';
    frame->inside = sd_is_lower(letter) ? hash_holes : NULL;
    return true;
}

/* clang-format off */
#define WITH_HOLES(quote) STRING(quote, .flags = SD_ESCAPES | SD_SPANS_LINES, .inside = hash_holes)
#define REST_OF_FILE(opener) \
    COMMENT(opener, .flags = SD_IN_FIRST_COLUMN | SD_SPANS_LINES | SD_MAY_STAY_OPEN)
#define DOCUMENTATION \
    (SD_IN_FIRST_COLUMN | SD_SPANS_LINES | SD_FENCED | SD_TEXT_AFTER_FENCE | SD_MAY_STAY_OPEN)
#define PERL_OPERATOR(letter) \
    {.open = letter, .flags = SD_NOT_AFTER_WORD, .read = read_perl_operator}

const struct sd_language sd_perl_languages[] = {
    {.name = "perl", .extensions = "pl pm perl t psgi", .interpreters = "perl",
     .outline = SD_OUTLINE_BRACKETS,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("#"), LONG_STRING("\""), LONG_STRING("'"), LONG_STRING("`"),
             READ("$", VARIABLE, read_dollar_variable), NAME_AFTER("@", VARIABLE),
             NAME_AFTER("%", VARIABLE), READ("/", STRING, read_perl_pattern),
             READ("<<", STRING, sd_read_heredoc),
             PERL_OPERATOR("m"), PERL_OPERATOR("q"), PERL_OPERATOR("s"), PERL_OPERATOR("tr"),
             PERL_OPERATOR("y"), REST_OF_FILE("__END__"), REST_OF_FILE("__DATA__"),
             COMMENT("=", .close = "=cut", .flags = DOCUMENTATION,
                     .read = read_perl_documentation)),
         .habits = SD_CALLS | SD_NUMBERS,
         .keywords = "BEGIN END and cmp continue defined delete die do else elsif eq eval exists "
             "for foreach ge goto gt if last le local lt my ne next no not or our print redo "
             "require return state unless until use while xor",
         .function_words = "sub", .type_words = "package", .constants = "undef"}},

    {.name = "ruby", .aliases = "rb",
     .files = "gemfile rakefile guardfile podfile vagrantfile brewfile fastfile",
     .extensions = "rb rake gemspec podspec ru rbw", .interpreters = "ruby jruby",
     .traits = SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_INDENTED,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("#"), WITH_HOLES("\""), LONG_STRING("'"),
             STRING("`", .flags = SD_ESCAPES | SD_SPANS_LINES, .inside = hash_holes,
                    .read = read_ruby_command),
             READ("$", VARIABLE, read_dollar_variable), NAME_AFTER("@@", VARIABLE),
             NAME_AFTER("@", VARIABLE), READ(":", CONSTANT, sd_read_symbol),
             READ("/", STRING, read_ruby_pattern), READ("%", STRING, read_ruby_percent),
             READ("?", STRING, read_ruby_character),
             {.open = "<<", .kind = SD_SYNTAX_STRING, .inside = hash_holes,
              .read = sd_read_heredoc},
             COMMENT("=begin", .close = "=end", .flags = DOCUMENTATION), REST_OF_FILE("__END__")),
         .habits = SD_USUAL_CODE,
         .keywords = "BEGIN END alias and begin break case defined do else elsif end ensure extend "
             "for if in include next not or private protected raise redo require require_relative "
             "rescue retry return self super then undef unless until when while yield",
         .function_words = "def", .type_words = "class module", .constants = "false nil true"}},

    {.name = "elixir", .extensions = "ex exs", .interpreters = "elixir",
     .traits = SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_INDENTED,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("#"), WITH_HOLES("\"\"\""), WITH_HOLES("\""), WITH_HOLES("'''"),
             WITH_HOLES("'"), READ("~", STRING, read_elixir_sigil),
             {.open = "?", .kind = SD_SYNTAX_STRING, .flags = SD_NOT_AFTER_WORD,
              .read = sd_read_signed_character},
             READ(":", CONSTANT, sd_read_symbol), NAME_AFTER("@", ANNOTATION)),
         .habits = SD_USUAL_CODE, .word_bytes = "?!",
         .keywords = "after alias and case catch cond defexception defstruct do else end fn for if "
             "import in not or quote raise receive require rescue try unless unquote use when with",
         .function_words = "def defdelegate defguard defmacro defmacrop defp",
         .type_words = "defimpl defmodule defprotocol", .constants = "false nil true"}},
    {0}};
/* clang-format on */
