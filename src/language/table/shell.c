/* The shell, and the build files that are made of commands. */
#include "language/table/table.h"

/* How far from a << the brackets of $(( a << b )) are looked for. */
enum { ARITHMETIC_REACH = 80 };

/* $name, $1 and $#. */
static bool read_shell_variable(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (!sd_is_one_of(sd_scan_byte(scan, scan->at + 1), "0123456789#?@*!$-"))
        return sd_read_signed_name(scan, rule);
    sd_scan_token(scan, scan->at, scan->at + 2, rule->kind);
    return true;
}

/* A # inside a word is a letter like any other. */
static bool read_shell_comment(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (scan->at > 0 && !sd_is_one_of(scan->line[scan->at - 1], " \t;&|("))
        return false;
    sd_scan_token(scan, scan->at, scan->size, rule->kind);
    return true;
}

static bool is_in_arithmetic(const struct sd_scan *scan)
{
    for (uint32_t at = scan->at; at > 0 && scan->at - at < ARITHMETIC_REACH; at--) {
        if (sd_scan_match(scan, at - 1, "))"))
            return false;
        if (sd_scan_match(scan, at - 1, "(("))
            return true;
    }
    return false;
}

static bool read_shell_heredoc(struct sd_scan *scan, const struct sd_rule *rule)
{
    bool is_indented = sd_scan_byte(scan, scan->at + 2) == '-';
    uint32_t name = sd_scan_blanks_end(scan, scan->at + 2 + is_indented);
    struct sd_frame *frame = is_in_arithmetic(scan) ? NULL : sd_open_heredoc(scan, name, rule);
    if (!frame)
        return false;
    frame->flags |= is_indented ? SD_INDENTED_FENCE : 0;
    frame->inside = scan->line[name] == '"' ? NULL : frame->inside;
    /* The name is a word of the shell, so END-OF-TEXT is one too. */
    uint32_t start = scan->at;
    uint32_t end = start;
    while (sd_is_one_of(sd_scan_byte(scan, end), "-."))
        end = sd_scan_word_end(scan, end + 1);
    sd_frame_add_closer(frame, sd_scan_slice(scan, start, end));
    sd_scan_token(scan, start, end, rule->kind);
    return true;
}

/* The target of a rule, or the name that an assignment sets. */
static void start_make_line(struct sd_scan *scan)
{
    uint32_t end = 0;
    while (end < scan->size && !sd_is_one_of(scan->line[end], "\t:=#$\\\"'"))
        end++;
    char sign = sd_scan_byte(scan, end);
    if (sign == ':' && !sd_is_one_of(sd_scan_byte(scan, end + 1), "=:")) {
        sd_scan_token(scan, 0, end, SD_SYNTAX_FUNCTION);
        return;
    }
    uint32_t name_end = sd_scan_word_end(scan, 0);
    if ((sign == '=' || sign == ':') && end <= sd_scan_blanks_end(scan, name_end) + 1)
        sd_scan_token(scan, 0, name_end, SD_SYNTAX_VARIABLE);
}

/* In a recipe, make leaves a # to the shell. */
static bool read_make_comment(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (scan->line[0] == '\t' && !sd_is_one_of(scan->line[scan->at - 1], " \t@;"))
        return false;
    sd_scan_open(scan, scan->at, scan->at + 1, rule);
    return true;
}

static void start_dockerfile_line(struct sd_scan *scan)
{
    uint32_t start = sd_scan_blanks_end(scan, 0);
    uint32_t end = sd_scan_word_end(scan, start);
    if (end > start && sd_is_blank(sd_scan_byte(scan, end)))
        sd_scan_token(scan, start, end, SD_SYNTAX_KEYWORD);
}

/* clang-format off */
#define VARIABLE_IN(opener, nested, closer, ...) \
    {.open = opener, .nests = nested, .close = closer, .kind = SD_SYNTAX_VARIABLE, __VA_ARGS__}
#define SHELL_VARIABLES \
    VARIABLE_IN("${", "", "}", .flags = SD_ESCAPES, .inside = in_shell_braces), \
    READ("$", VARIABLE, read_shell_variable)

static const struct sd_rule in_shell_braces[5];
static const struct sd_rule in_shell_quotes[] = {
    HOLE("$(", "(", ")"), SHELL_VARIABLES, HOLE("`", "", "`"), {.open = ""}};
static const struct sd_rule in_shell_braces[5] = {
    HOLE("$(", "(", ")"), SHELL_VARIABLES,
    STRING("\"", .flags = SD_ESCAPES | SD_SPANS_LINES, .inside = in_shell_quotes), {.open = ""}};

#define MAKE_VARIABLES \
    SKIP("$$"), VARIABLE_IN("$(", "(", ")", .flags = SD_ESCAPES), \
    VARIABLE_IN("${", "{", "}", .flags = SD_ESCAPES)

#define COMMANDS (SD_LINE_ENDS_STATEMENT | SD_BLANKS_PART_WORDS)

const struct sd_language sd_shell_languages[] = {
    {.name = "shell", .aliases = "sh bash zsh ksh shell-script",
     .files = ".bashrc .bash_profile .bash_logout .profile .zshrc .zshenv .zprofile .envrc pkgbuild",
     .extensions = "sh bash zsh ksh bats ebuild", .interpreters = "sh ash bash dash ksh mksh zsh",
     .traits = COMMANDS, .outline = SD_OUTLINE_INDENTED,
     .grammar = {
         .rules = RULES(
             READ("#", COMMENT, read_shell_comment), BACKSLASH, RAW_STRING("'"),
             STRING("\"", .flags = SD_ESCAPES | SD_SPANS_LINES, .inside = in_shell_quotes),
             {.open = "$'", .close = "'", .kind = SD_SYNTAX_STRING,
              .flags = SD_ESCAPES | SD_SPANS_LINES},
             SHELL_VARIABLES, SKIP("<<<"),
             {.open = "<<", .kind = SD_SYNTAX_STRING, .inside = in_shell_quotes,
              .read = read_shell_heredoc}),
         .habits = SD_CALLS, .word_bytes = "-./",
         .keywords = "break case continue declare do done elif else esac eval exec exit export fi "
             "for if in local readonly return select set shift source then trap unset until while",
         .function_words = "function", .constants = "false true"}},

    {.name = "make", .aliases = "makefile", .files = "makefile gnumakefile makefile.am kbuild",
     .extensions = "mk mak make", .interpreters = "make",
     .traits = COMMANDS | SD_INDENT_MATTERS, .outline = SD_OUTLINE_INDENTED,
     .grammar = {
         .rules = RULES(
             COMMENT("#", .flags = SD_ESCAPES, .read = read_make_comment), BACKSLASH,
             STRING("\"", .flags = SD_ESCAPES, .inside = RULES(MAKE_VARIABLES)),
             STRING("'", .flags = SD_ESCAPES | SD_NOT_AFTER_WORD), MAKE_VARIABLES),
         .start_line = start_make_line, .habits = SD_CALLS, .word_bytes = "-./",
         .keywords = "-include define else endef endif export ifdef ifeq ifndef ifneq include "
             "override undefine unexport vpath"}},

    {.name = "cmake", .files = "cmakelists.txt", .extensions = "cmake",
     .traits = SD_BLANKS_PART_WORDS, .outline = SD_OUTLINE_BRACKETS,
     .grammar = {
         .rules = RULES(
             READ("#[", COMMENT, sd_read_long_bracket), LINE_COMMENT("#"), BACKSLASH,
             {.open = "[", .kind = SD_SYNTAX_STRING, .flags = SD_NOT_AFTER_WORD,
              .read = sd_read_long_bracket},
             LONG_STRING("\""), VARIABLE_IN("${", "{", "}", .flags = 0)),
         .habits = SD_CALLS | SD_NUMBERS | SD_ANY_CASE, .word_bytes = "-./",
         .keywords = "and break continue else elseif endforeach endfunction endif endmacro "
             "endwhile foreach function if macro not or return while",
         .constants = "false off on true"}},

    {.name = "dockerfile", .aliases = "docker containerfile",
     .files = "dockerfile dockerfile.* containerfile", .extensions = "dockerfile",
     .traits = COMMANDS, .outline = SD_OUTLINE_INDENTED,
     .grammar = {
         .rules = RULES(
             COMMENT("#", .flags = SD_AFTER_BLANK), BACKSLASH,
             STRING("'", .flags = SD_ESCAPES | SD_NOT_AFTER_WORD),
             STRING("\"", .flags = SD_ESCAPES, .inside = in_shell_quotes), SHELL_VARIABLES,
             SKIP("<<<"), READ("<<", STRING, read_shell_heredoc)),
         .start_line = start_dockerfile_line}},
    {0}};
/* clang-format on */
