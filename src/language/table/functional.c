/* Haskell and the Lisps. */
#include "language/table/table.h"

#define HASKELL_SIGNS "!#$%&*+./<=>?@\\^|~:"

/* Dashes that touch another sign, as in -->, are an operator. */
static bool read_haskell_comment(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t end = scan->at;
    while (sd_scan_byte(scan, end) == '-')
        end++;
    if (sd_is_one_of(sd_scan_byte(scan, end), HASKELL_SIGNS) ||
        sd_is_one_of(sd_scan_byte(scan, scan->at - 1), HASKELL_SIGNS))
        scan->at = end;
    else
        sd_scan_token(scan, scan->at, scan->size, rule->kind);
    return true;
}

/* Between two backslashes a string may skip white space. The second one escapes nothing. */
static bool skip_end_of_string_gap(struct sd_scan *scan, const struct sd_rule *rule)
{
    (void)rule;
    if (scan->done > 0 || scan->at != sd_scan_blanks_end(scan, 0))
        return false;
    scan->at++;
    return true;
}

/* The ? of `(null? x)` is part of a name. */
static bool read_emacs_character(struct sd_scan *scan, const struct sd_rule *rule)
{
    return (scan->at == 0 || sd_is_one_of(scan->line[scan->at - 1], " \t(['")) &&
           sd_read_signed_character(scan, rule);
}

static bool read_lisp_keyword(struct sd_scan *scan, const struct sd_rule *rule)
{
    const bool *in_word = scan->top->vocabulary->in_word;
    if (in_word[(unsigned char)sd_scan_byte(scan, scan->at - 1)])
        return false;
    uint32_t end = scan->at + 1;
    while (in_word[(unsigned char)sd_scan_byte(scan, end)])
        end++;
    sd_scan_token(scan, scan->at, end, rule->kind);
    return true;
}

/* clang-format off */
#define LISP_RULES LINE_COMMENT(";"), LONG_STRING("\""), READ(":", CONSTANT, read_lisp_keyword)
#define LISP_WORDS .word_bytes = "!$%&*+-./:<=>?"
#define LISP_HABITS (SD_LISP_CALLS | SD_NUMBERS)

static const struct sd_rule common_lisp_rules[] = {
    LISP_RULES, NESTED_COMMENT("#|", "|#"), READ("#\\", STRING, sd_read_signed_character),
    COMMENT("#;(", .close = ")", .nests = "(", .flags = SD_SPANS_LINES),
    COMMENT("#;[", .close = "]", .nests = "[", .flags = SD_SPANS_LINES), SKIP("#;"),
    COMMENT("#!/", .flags = SD_IN_FIRST_COLUMN), BACKSLASH,
    {.open = "|", .close = "|", .kind = SD_SYNTAX_CONSTANT, .flags = SD_ESCAPES},
    {.open = ""}};

const struct sd_language sd_functional_languages[] = {
    {.name = "haskell", .extensions = "hs hsc", .interpreters = "runhaskell runghc",
     .traits = SD_INDENT_MATTERS | SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_INDENTED,
     .grammar = {
         .rules = RULES(
             READ("--", COMMENT, read_haskell_comment), NESTED_COMMENT("{-", "-}"), CHARACTER,
             STRING("\"", .flags = SD_ESCAPES,
                    .inside = RULES(READ("\\", PLAIN, skip_end_of_string_gap)))),
         .habits = SD_CAPITAL_TYPES | SD_NUMBERS, .word_bytes = "'",
         .keywords = "as case class data default deriving do else family forall foreign hiding if "
             "import in infix infixl infixr instance let module newtype of qualified then type "
             "where",
         .constants = "False True"}},

    {.name = "lisp", .aliases = "common-lisp", .extensions = "lisp lsp cl asd",
     .interpreters = "sbcl clisp", .outline = SD_OUTLINE_LISP,
     .grammar = {
         .rules = common_lisp_rules, LISP_WORDS, .habits = LISP_HABITS | SD_ANY_CASE,
         .keywords = "and block case cond declare defconstant defpackage defparameter defvar do "
             "dolist dotimes flet if in-package labels lambda let let* loop or progn return "
             "return-from setf setq unless unwind-protect when",
         .function_words = "defgeneric defmacro defmethod defun",
         .type_words = "defclass defstruct deftype", .constants = "nil t"}},

    {.name = "scheme", .aliases = "racket", .extensions = "scm ss sld sls rkt",
     .interpreters = "guile racket", .outline = SD_OUTLINE_LISP,
     .grammar = {
         .rules = common_lisp_rules, LISP_WORDS, .habits = LISP_HABITS,
         .keywords = "and begin case cond define define-record-type define-values delay do else "
             "export if import lambda let let* let-values letrec library or quote set! "
             "syntax-case syntax-rules unless when",
         .function_words = "define-syntax"}},

    {.name = "clojure", .extensions = "clj cljs cljc edn bb", .interpreters = "bb clojure",
     .outline = SD_OUTLINE_LISP,
     .grammar = {
         .rules = RULES(LISP_RULES, READ("\\", STRING, sd_read_signed_character),
                        {.open = "#\"", .close = "\"", .kind = SD_SYNTAX_STRING,
                         .flags = SD_ESCAPES | SD_SPANS_LINES},
                        COMMENT("#!", .flags = SD_IN_FIRST_COLUMN)),
         LISP_WORDS, .habits = LISP_HABITS,
         .keywords = "and case catch cond def do doseq finally fn for if if-let let letfn loop ns "
             "or quote recur throw try when when-let when-not",
         .function_words = "defmacro defmethod defmulti defn defn-",
         .type_words = "defprotocol defrecord deftype", .constants = "false nil true"}},

    {.name = "emacs-lisp", .aliases = "elisp", .files = ".emacs", .extensions = "el",
     .outline = SD_OUTLINE_LISP,
     .grammar = {
         .rules = RULES(LISP_RULES, READ("?", STRING, read_emacs_character), BACKSLASH),
         LISP_WORDS, .habits = LISP_HABITS,
         .keywords = "and catch cond condition-case defconst defcustom defface defgroup defvar "
             "dolist dotimes if interactive lambda let let* or pcase progn provide require "
             "save-excursion setq unless unwind-protect when while",
         .function_words = "cl-defun defmacro defsubst defun", .constants = "nil t"}},
    {0}};
/* clang-format on */
