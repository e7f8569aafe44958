/* C, and the other languages that compile to machine code and look like it. */
#include "language/table/table.h"

enum { LONGEST_RAW_NAME = 16 }; /* by the C++ standard */

/* The name of a directive, and the <file> of an #include. */
static bool read_directive(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t start = sd_scan_blanks_end(scan, scan->at + 1);
    uint32_t end = sd_scan_word_end(scan, start);
    sd_scan_token(scan, scan->at, end, rule->kind);
    uint32_t file = sd_scan_blanks_end(scan, end);
    if (sd_scan_byte(scan, file) == '<' &&
        sd_is_among(sd_scan_slice(scan, start, end), "include include_next import embed"))
        sd_scan_open(scan, file, file + 1,
                     &(struct sd_rule){.close = ">", .kind = SD_SYNTAX_STRING});
    return true;
}

/* R"name( ... )name" */
static bool read_cpp_raw_string(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (sd_scan_byte(scan, scan->at - 1) != 'R')
        return false;
    seqdiff_bytes prefix = sd_word_before(scan);
    uint32_t name = scan->at + 1;
    uint32_t end = name;
    while (end - name < LONGEST_RAW_NAME && !sd_is_one_of(sd_scan_byte(scan, end), "( \\"))
        end++;
    if (sd_scan_byte(scan, end) != '(' || !sd_is_among(prefix, "R LR uR UR u8R"))
        return false;
    struct sd_frame *frame = sd_scan_open(scan, scan->at - (uint32_t)prefix.size, end + 1, rule);
    frame->flags = SD_SPANS_LINES;
    sd_frame_add_closer(frame, sd_string(")"));
    sd_frame_add_closer(frame, sd_scan_slice(scan, name, end));
    sd_frame_add_closer(frame, sd_string("\""));
    return true;
}

/* r"..." and r##"..."##, with the scan at the first quote or hash. */
static bool read_rust_raw_string(struct sd_scan *scan, const struct sd_rule *rule)
{
    seqdiff_bytes prefix = sd_word_before(scan);
    uint32_t hashes = scan->at;
    uint32_t quote = sd_scan_run_end(scan, hashes, '#');
    if (sd_scan_byte(scan, quote) != '"' || !sd_is_among(prefix, "r br cr"))
        return false;
    struct sd_frame *frame = sd_scan_open(scan, hashes - (uint32_t)prefix.size, quote + 1, rule);
    frame->flags = SD_SPANS_LINES;
    sd_frame_delimit(frame, '"');
    sd_frame_add_closer(frame, sd_scan_slice(scan, hashes, quote));
    return true;
}

/* The name in #[name(...)]. The brackets stay plain, since they pair up like any others. */
static bool read_rust_attribute(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t name = scan->at + (uint32_t)strlen(rule->open);
    sd_scan_token(scan, name, sd_scan_word_end(scan, name), rule->kind);
    return true;
}

static bool read_rust_macro(struct sd_scan *scan, const struct sd_rule *rule)
{
    if (!sd_is_one_of(sd_scan_byte(scan, scan->at + 1), "([{ "))
        return false;
    uint32_t start = scan->at;
    while (start > scan->done && sd_is_word_byte(scan->line[start - 1]))
        start--;
    if (start == scan->at)
        return false;
    sd_scan_token(scan, start, scan->at + 1, rule->kind);
    return true;
}

/* #"..."# and #"""..."""# */
static bool read_swift_raw_string(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t hashes = scan->at;
    uint32_t quote = sd_scan_run_end(scan, hashes, '#');
    if (sd_scan_byte(scan, quote) != '"')
        return false;
    bool is_long = sd_scan_match(scan, quote, "\"\"\"") && quote + 3 == scan->size;
    uint32_t end = quote + (is_long ? 3 : 1);
    struct sd_frame *frame = sd_scan_open(scan, hashes, end, rule);
    frame->flags = is_long ? SD_SPANS_LINES : 0;
    sd_frame_add_closer(frame, sd_scan_slice(scan, quote, end));
    sd_frame_add_closer(frame, sd_scan_slice(scan, hashes, quote));
    return true;
}

/* clang-format off */
static const struct sd_rule c_rules[] = {
    COMMENT("//", .flags = SD_ESCAPES), BLOCK_COMMENT("/*", "*/"),
    READ("\"", STRING, read_cpp_raw_string), STRING("\"", .flags = SD_ESCAPES, .prefixes = "LuU8"),
    CHARACTER,
    {.open = "#", .kind = SD_SYNTAX_ANNOTATION, .flags = SD_FIRST_ON_LINE, .read = read_directive},
    {.open = "@\"", .close = "\"", .kind = SD_SYNTAX_STRING, .flags = SD_ESCAPES},
    NAME_AFTER("@", KEYWORD),
    {.open = ""}};

static const struct sd_rule swift_holes[] = {HOLE("\\(", "(", ")"), {.open = ""}};

#define C_KEYWORDS \
    "alignas alignof asm auto break case const constexpr continue default do else extern for " \
    "goto if inline register restrict return sizeof static static_assert switch thread_local " \
    "typedef typeof volatile while _Alignas _Alignof _Atomic _Generic _Noreturn _Static_assert " \
    "_Thread_local"
#define C_TYPES "bool char double float int long short signed unsigned void _Bool _Complex FILE"
#define C_OUTLINE (SD_OUTLINE_TYPED_HEADS | SD_OUTLINE_PREPROCESSOR)

const struct sd_language sd_c_languages[] = {
    {.name = "c", .extensions = "c",
     .outline = SD_OUTLINE_BRACKETS, .outline_traits = C_OUTLINE,
     .grammar = {
         .rules = c_rules, .habits = SD_USUAL_CODE | SD_SUFFIXED_TYPES,
         .keywords = C_KEYWORDS, .type_words = "enum struct union", .types = C_TYPES,
         .constants = "NULL false nullptr true"}},

    {.name = "cpp", .aliases = "c++ cuda",
     .extensions = "h cc cpp cxx c++ hh hpp hxx h++ inl ipp tcc cppm ixx cu cuh ino",
     .outline = SD_OUTLINE_BRACKETS, .outline_traits = C_OUTLINE | SD_OUTLINE_OVERLOADS,
     .grammar = {
         .rules = c_rules, .habits = SD_USUAL_CODE | SD_SUFFIXED_TYPES,
         .keywords = C_KEYWORDS " catch co_await co_return co_yield concept const_cast consteval "
             "constinit decltype delete dynamic_cast explicit export final friend mutable "
             "namespace new noexcept operator override private protected public reinterpret_cast "
             "requires static_cast template this throw try typeid typename using virtual",
         .type_words = "class enum struct union", .types = C_TYPES,
         .constants = "NULL false nullptr true"}},

    {.name = "objective-c", .aliases = "objc obj-c objectivec objective-c++", .extensions = "m mm",
     .outline = SD_OUTLINE_BRACKETS, .outline_traits = C_OUTLINE,
     .grammar = {
         .rules = c_rules, .habits = SD_USUAL_CODE | SD_SUFFIXED_TYPES,
         .keywords = C_KEYWORDS " in self super", .type_words = "enum struct union",
         .types = C_TYPES " BOOL IMP SEL id instancetype",
         .constants = "NO NULL Nil YES false nil true"}},

    {.name = "go", .aliases = "golang", .extensions = "go", .traits = SD_LINE_ENDS_STATEMENT,
     .outline = SD_OUTLINE_BRACKETS,
     .outline_traits = SD_OUTLINE_DECLARATIVE | SD_OUTLINE_NAMED_FIELDS | SD_OUTLINE_NAMING_PATHS,
     .grammar = {
         .rules = RULES(LINE_COMMENT("//"), BLOCK_COMMENT("/*", "*/"), SHORT_STRING("\""),
                        RAW_STRING("`"), CHARACTER),
         .habits = SD_CALLS | SD_NUMBERS,
         .keywords = "break case chan const continue default defer else fallthrough for go goto if "
             "import interface map package range return select struct switch var",
         .function_words = "func", .type_words = "type",
         .types = "any bool byte comparable complex128 complex64 error float32 float64 int int16 "
             "int32 int64 int8 rune string uint uint16 uint32 uint64 uint8 uintptr",
         .constants = "false iota nil true"}},

    {.name = "rust", .extensions = "rs", .outline = SD_OUTLINE_BRACKETS,
     .outline_traits = SD_OUTLINE_DECLARATIVE | SD_OUTLINE_NAMED_FIELDS,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("//"), NESTED_COMMENT("/*", "*/"),
             READ("\"", STRING, read_rust_raw_string),
             STRING("\"", .flags = SD_ESCAPES | SD_SPANS_LINES, .prefixes = "bc"),
             CHARACTER, NAME_AFTER("'", ANNOTATION),
             READ("#[", ANNOTATION, read_rust_attribute),
             READ("#![", ANNOTATION, read_rust_attribute), READ("#", STRING, read_rust_raw_string),
             READ("!", FUNCTION, read_rust_macro)),
         .habits = SD_USUAL_CODE,
         .keywords = "as async await break const continue crate dyn else extern for if impl in let "
             "loop match mod move mut pub ref return self static super unsafe use where while",
         .function_words = "fn", .type_words = "enum struct trait type union",
         .types = "bool char f32 f64 i128 i16 i32 i64 i8 isize str u128 u16 u32 u64 u8 usize",
         .constants = "false true"}},

    {.name = "swift", .extensions = "swift", .interpreters = "swift",
     .traits = SD_LINE_ENDS_STATEMENT,
     .outline = SD_OUTLINE_BRACKETS, .outline_traits = SD_OUTLINE_OVERLOADS,
     .grammar = {
         .rules = RULES(
             LINE_COMMENT("//"), NESTED_COMMENT("/*", "*/"),
             STRING("\"\"\"", .flags = SD_ESCAPES | SD_SPANS_LINES, .inside = swift_holes),
             STRING("\"", .flags = SD_ESCAPES, .inside = swift_holes),
             READ("#", STRING, read_swift_raw_string), NAME_AFTER("#", ANNOTATION),
             NAME_AFTER("@", ANNOTATION)),
         .habits = SD_USUAL_CODE,
         .keywords = "any as associatedtype async await break case catch continue convenience "
             "default defer deinit didSet do else fallthrough fileprivate final for get guard if "
             "import in indirect init inout internal is lazy let mutating open operator override "
             "private public repeat required rethrows return self set some static subscript super "
             "switch throw throws try unowned var weak where while willSet",
         .function_words = "func",
         .type_words = "actor class enum extension protocol struct typealias",
         .constants = "false nil true"}},

    {.name = "zig", .extensions = "zig zon", .outline = SD_OUTLINE_BRACKETS,
     .outline_traits = SD_OUTLINE_DECLARATIVE,
     .grammar = {
         .rules = RULES(LINE_COMMENT("//"), {.open = "\\\\", .kind = SD_SYNTAX_STRING},
                        SHORT_STRING("\""), CHARACTER, NAME_AFTER("@", FUNCTION)),
         .habits = SD_USUAL_CODE,
         .keywords = "align allowzero and anytype asm break callconv catch comptime const continue "
             "defer else enum errdefer error export extern for if inline noalias noinline opaque "
             "or orelse packed pub resume return struct suspend switch test threadlocal try union "
             "unreachable usingnamespace var volatile while",
         .function_words = "fn",
         .types = "anyerror anyopaque bool c_int comptime_float comptime_int f16 f32 f64 i128 i16 "
             "i32 i64 i8 isize noreturn type u128 u16 u32 u64 u8 usize void",
         .constants = "false null true undefined"}},
    {0}};
/* clang-format on */
