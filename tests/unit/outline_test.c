/* The outline: what it finds in each style, when it is unsure, and that items nest in any text. */
#include "support/outline_properties.h"
#include "support/support.h"
#include "support/unit.h"

/* Recursion: through the children. An item is drawn as its key or `_`, with `^` before it if it has
 * a lead-in, `~` after it if it is unordered, and its children in brackets. */
static void draw_children(struct sd_buffer *out, const struct sd_outline *outline, uint32_t parent)
{
    for (uint32_t at = parent + 1; at < outline->items[parent].after;
         at = outline->items[at].after) {
        const struct sd_item *item = &outline->items[at];
        seqdiff_bytes key = sd_item_key(outline, item);
        sd_put_string(out, at > parent + 1 ? " " : "");
        sd_put_string(out, item->start < item->head ? "^" : "");
        sd_put(out, key.size > 0 ? key : sd_string("_"));
        sd_put_string(out, item->is_unordered ? "~" : "");
        if (item->child_count > 0) {
            sd_put_char(out, '(');
            draw_children(out, outline, at);
            sd_put_char(out, ')');
        }
    }
}

static struct sd_outline outline_of(struct sd_arena *arena, const char *name, seqdiff_bytes text)
{
    const struct sd_language *language = sd_language_named(sd_string(name));
    assert_non_null(language);
    return checked_outline(arena, language, text);
}

static void finds(const char *language, const char *text, const char *expected)
{
    struct sd_arena arena = {0};
    struct sd_buffer drawn = {0};
    struct sd_outline outline = outline_of(&arena, language, sd_string(text));
    draw_children(&drawn, &outline, 0);
    assert_string_equal(sd_buffer_string(&drawn), expected);
    assert_false(outline.is_unsure);
    assert_int_equal(outline.faults, 0);
    sd_buffer_free(&drawn);
    sd_arena_free(&arena);
}

static void code_has_lead_ins_keys_and_order(void **state)
{
    (void)state;
    finds("python", "import os\n\n@cached\ndef f():\n    a\n    b\n", "os~ ^f~(_ _)");
    finds("python", "from m import a, z\nfrom n import *\n",
          "from m import~(a~ z~) from n import(*~)");
    finds("c", "struct s { int a; };\n/* Why. */\nAPI(int) f();\n", "s~(a) ^f~");
    finds("c", "void f() {\n  if (x)\n    a;\n  b; /* } */\n}\n", "f~(^_ _)");
    finds("rust", "struct S {\n  #[skip]\n  a: u8,\n  b: Map<K, V>,\n}\n", "S~(^a~ b~)");
    finds("java", "enum E {\n  A,\n  B\n}\n", "E~(_ _)");
}

static void data_has_keys_and_elements(void **state)
{
    (void)state;
    finds("json", "{\"a\": [1, 2], \"b\": {\"c\": \"}\"}}", "_(a~(_ _) b~(c~))");
    finds("yaml", "# Why.\na:\n- b: 1\n  c: 2\nd: |\n  e: 3\n", "^a~(_(b~ c~)) d~");
    finds("toml", "n = 1\n[a]\nb = 2\n\n# Why.\n[[c]]\nd = 3\n", "n~ a~(b~) ^c(d~)");
    finds("xml", "<a b=\"1\"><c/></a>", "_(<a(b~) _(<c))");
}

static void prose_and_lists_have_headings_and_lines(void **state)
{
    (void)state;
    finds("markdown", "# A\n\nText\n\n## B\n```\n# no\n```\n# C\n", "# A(_ ## B(_)) # C");
    finds("changelog", "## 1.1\n- One\n- Two\n", "## 1.1~(- One~ - Two~)");
    finds("gitignore", "# Why.\n*.o\n!a.o\n", "^*.o~ !a.o");
    finds("requirements", "flask[async]>=2\n", "flask~");
}

static void broken_text_is_unsure_or_has_faults(void **state)
{
    (void)state;
    struct sd_arena arena = {0};
    assert_true(outline_of(&arena, "c", sd_string("int f() {\n")).is_unsure);
    assert_true(outline_of(&arena, "c", sd_string("/* open\n")).is_unsure);
    assert_true(outline_of(&arena, "xml", sd_string("<a><b></a>")).is_unsure);
    assert_true(checked_outline(&arena, NULL, sd_string("a\n")).is_unsure);
    assert_int_equal(outline_of(&arena, "json", sd_string("{\"a\": 1,}")).faults, 1);
    assert_int_equal(outline_of(&arena, "json", sd_string("[1\n2]")).faults, 1);
    assert_int_equal(outline_of(&arena, "python", sd_string("if a:\nb\n")).faults, 1);
    assert_int_equal(outline_of(&arena, "csv", sd_string("a,b\nc\n")).faults, 1);
    sd_arena_free(&arena);
}

static bool is_unsure_at_depth(const char *language, const char *opener, const char *closer,
                               uint32_t depth)
{
    struct sd_arena arena = {0};
    struct sd_buffer text = {0};
    for (uint32_t at = 0; at < 2 * depth; at++)
        sd_put_string(&text, at < depth ? opener : closer);
    bool is_unsure = outline_of(&arena, language, sd_buffer_bytes(&text)).is_unsure;
    sd_buffer_free(&text);
    sd_arena_free(&arena);
    return is_unsure;
}

static void nesting_has_a_limit(void **state)
{
    (void)state;
    assert_false(is_unsure_at_depth("json", "[", "]", SD_OUTLINE_DEEPEST - 1));
    assert_true(is_unsure_at_depth("json", "[", "]", SD_OUTLINE_DEEPEST));
    assert_true(is_unsure_at_depth("json", "[", "]", 100000));
    assert_true(is_unsure_at_depth("xml", "<a>", "</a>", 100000));
    assert_true(is_unsure_at_depth("yaml", "- ", "", 100000));
}

static void items_nest_in_any_text(void **state)
{
    (void)state;
    static const char *const pieces[] = {
        "a",      "b1",   " ",    "\n",  "\n",     "\n  ",        "\r\n",    "\t",    "(",
        ")",      "{",    "}",    "[",   "]",      ",",           ";",       ":",     " = ",
        "\"",     "'",    "#",    "//",  "/*",     "*/",          "- ",      "@",     "<a",
        ">",      "</a>", "\\",   "---", "```",    "*",           "import ", "from ", "def ",
        "class ", "if ",  "else", "fn ", "msgstr", "\xef\xbb\xbf"};
    uint64_t seed = 1;
    const struct sd_language *language;
    for (size_t row = 0; (language = sd_language_at(row)); row++)
        for (int round = 0; round < 500; round++) {
            struct sd_arena arena = {0};
            struct sd_buffer text = {0};
            for (uint32_t left = random_below(&seed, 24); left > 0; left--)
                sd_put_string(&text, pieces[random_below(&seed, SD_COUNT(pieces))]);
            checked_outline(&arena, language, sd_buffer_bytes(&text));
            sd_buffer_free(&text);
            sd_arena_free(&arena);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(code_has_lead_ins_keys_and_order),
        cmocka_unit_test(data_has_keys_and_elements),
        cmocka_unit_test(prose_and_lists_have_headings_and_lines),
        cmocka_unit_test(broken_text_is_unsure_or_has_faults),
        cmocka_unit_test(nesting_has_a_limit),
        cmocka_unit_test(items_nest_in_any_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
