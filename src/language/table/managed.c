/* The languages with braces that run on a virtual machine: Java and its neighbours, C# and Dart. */
#include "language/table/table.h"

/* clang-format off */
static const struct sd_rule csharp_holes[] = {SKIP("{{"), HOLE("{", "{", "}"), {.open = ""}};
static const struct sd_rule dollar_holes[] = {
    HOLE("${", "{", "}"), SKIP("$$"), NAME_AFTER("$", VARIABLE), {.open = ""}};
/* clang-format on */

/* Three or more quotes, which as many close. */
static bool read_csharp_raw_string(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t start = scan->at;
    uint32_t quotes = sd_scan_run_end(scan, start, '$');
    uint32_t end = sd_scan_run_end(scan, quotes, '"');
    if (end - quotes < 3)
        return false;
    struct sd_frame *frame = sd_scan_open(scan, start, end, rule);
    frame->flags = SD_SPANS_LINES;
    frame->inside = quotes - start == 1 ? csharp_holes : NULL;
    sd_frame_add_closer(frame, sd_scan_slice(scan, quotes, end));
    return true;
}

/* A name that touches the quote, as in s"...", turns interpolation on. */
static bool read_scala_string(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t prefix = (uint32_t)sd_word_before(scan).size;
    uint32_t end = scan->at + (uint32_t)strlen(rule->open);
    sd_scan_open(scan, scan->at - prefix, end, rule)->inside = prefix > 0 ? dollar_holes : NULL;
    return true;
}

/* An r before the quote turns escapes and interpolation off. */
static bool read_dart_string(struct sd_scan *scan, const struct sd_rule *rule)
{
    bool is_raw = sd_equal(sd_word_before(scan), sd_string("r"));
    uint32_t end = scan->at + (uint32_t)strlen(rule->open);
    struct sd_frame *frame = sd_scan_open(scan, scan->at - is_raw, end, rule);
    frame->flags |= is_raw ? 0 : SD_ESCAPES;
    frame->inside = is_raw ? NULL : dollar_holes;
    return true;
}

/* clang-format off */
#define QUOTED_NAME {.open = "`", .close = "`", .kind = SD_SYNTAX_FUNCTION}
#define CSHARP_STRING(opener, ...) \
    {.open = opener, .close = "\"", .kind = SD_SYNTAX_STRING, __VA_ARGS__}
#define VERBATIM (SD_SPANS_LINES | SD_DOUBLED_CLOSER)

const struct sd_language sd_managed_languages[] = {
    {.name = "csharp", .aliases = "c#", .extensions = "cs csx", .outline = SD_OUTLINE_BRACKETS,
     .outline_traits = SD_OUTLINE_OVERLOADS | SD_OUTLINE_TYPED_HEADS | SD_OUTLINE_PREPROCESSOR,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("//"), BLOCK_COMMENT("/*", "*/"), CHARACTER,
             READ("\"\"\"", STRING, read_csharp_raw_string), SHORT_STRING("\""),
             READ("$", STRING, read_csharp_raw_string),
             CSHARP_STRING("$\"", .flags = SD_ESCAPES, .inside = csharp_holes),
             CSHARP_STRING("$@\"", .flags = VERBATIM, .inside = csharp_holes),
             CSHARP_STRING("@$\"", .flags = VERBATIM, .inside = csharp_holes),
             CSHARP_STRING("@\"", .flags = VERBATIM),
             {.open = "#", .kind = SD_SYNTAX_ANNOTATION, .flags = SD_FIRST_ON_LINE}),
         .habits = SD_CALLS | SD_NUMBERS,
         .keywords = "abstract as async await base break case catch checked const continue default "
             "delegate do else event explicit extern finally fixed for foreach get goto if "
             "implicit in init internal is lock nameof namespace operator out override params "
             "partial private protected public readonly ref required return sealed set sizeof "
             "stackalloc static switch this throw try typeof unchecked unsafe using var virtual "
             "volatile when where while yield",
         .type_words = "class enum interface new record struct",
         .types = "bool byte char decimal double dynamic float int long nint nuint object sbyte "
             "short string uint ulong ushort void",
         .constants = "false null true"}},

    {.name = "java", .extensions = "java", .outline = SD_OUTLINE_BRACKETS,
     .outline_traits = SD_OUTLINE_OVERLOADS | SD_OUTLINE_TYPED_HEADS,
     .grammar = {
         .rules = RULES(LINE_COMMENT("//"), BLOCK_COMMENT("/*", "*/"), LONG_STRING("\"\"\""),
                        SHORT_STRING("\""), CHARACTER, NAME_AFTER("@", ANNOTATION)),
         .habits = SD_USUAL_CODE, .word_bytes = "$",
         .keywords = "abstract assert break case catch continue default do else extends final "
             "finally for if implements import instanceof native package permits private "
             "protected public record return sealed static strictfp super switch synchronized "
             "this throw throws transient try var volatile while yield",
         .type_words = "class enum interface new",
         .types = "boolean byte char double float int long short void",
         .constants = "false null true"}},

    {.name = "kotlin", .extensions = "kt kts", .traits = SD_LINE_ENDS_STATEMENT,
     .outline = SD_OUTLINE_BRACKETS, .outline_traits = SD_OUTLINE_OVERLOADS,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("//"), NESTED_COMMENT("/*", "*/"),
             STRING("\"\"\"", .flags = SD_SPANS_LINES | SD_LONG_CLOSER, .inside = dollar_holes),
             STRING("\"", .flags = SD_ESCAPES, .inside = dollar_holes),
             CHARACTER, QUOTED_NAME, NAME_AFTER("@", ANNOTATION)),
         .habits = SD_USUAL_CODE,
         .keywords = "abstract annotation as break by catch companion const constructor continue "
             "crossinline do else enum external final finally for if import in infix init inline "
             "inner internal is lateinit noinline open operator out override package private "
             "protected public reified return sealed super suspend tailrec this throw try val var "
             "vararg when where while",
         .function_words = "fun", .type_words = "class interface object typealias",
         .constants = "false null true"}},

    {.name = "scala", .extensions = "scala sbt sc", .interpreters = "scala",
     .traits = SD_LINE_ENDS_STATEMENT | SD_INDENT_MATTERS,
     .outline = SD_OUTLINE_BRACKETS, .outline_traits = SD_OUTLINE_OVERLOADS,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("//"), NESTED_COMMENT("/*", "*/"),
             STRING("\"\"\"", .flags = SD_SPANS_LINES | SD_LONG_CLOSER, .read = read_scala_string),
             STRING("\"", .flags = SD_ESCAPES, .read = read_scala_string),
             CHARACTER, NAME_AFTER("'", CONSTANT), QUOTED_NAME, NAME_AFTER("@", ANNOTATION)),
         .habits = SD_USUAL_CODE,
         .keywords = "abstract case catch derives do else export extends extension final finally "
             "for given if implicit import inline lazy match new opaque override package private "
             "protected return sealed super then this throw try using val var while with yield",
         .function_words = "def", .type_words = "class enum object trait type",
         .constants = "false null true"}},

    {.name = "dart", .extensions = "dart", .interpreters = "dart",
     .outline = SD_OUTLINE_BRACKETS, .outline_traits = SD_OUTLINE_TYPED_HEADS,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("//"), NESTED_COMMENT("/*", "*/"),
             STRING("\"\"\"", .flags = SD_SPANS_LINES, .read = read_dart_string),
             STRING("\"", .read = read_dart_string),
             STRING("'''", .flags = SD_SPANS_LINES, .read = read_dart_string),
             STRING("'", .read = read_dart_string), NAME_AFTER("@", ANNOTATION)),
         .habits = SD_USUAL_CODE, .word_bytes = "$",
         .keywords = "abstract as assert async await break case catch const continue covariant "
             "default do else export extends external factory final finally for get hide if "
             "implements import in is late library new on operator part required rethrow return "
             "sealed set show static super switch sync this throw try var when while with yield",
         .type_words = "class enum extension mixin typedef",
         .types = "bool double dynamic int num void", .constants = "false null true"}},
    {0}};
/* clang-format on */
