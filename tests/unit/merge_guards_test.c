/* For each guard, conflicts that it must leave and near misses that it must let through. */
#include "merge/conflict_markers.h"
#include "support/merge_properties.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#define BOM "\xef\xbb\xbf"

static void merge_strings(struct merged *out, const char *base, const char *ours,
                          const char *theirs)
{
    seqdiff_bytes texts[] = {sd_string(ours), sd_string(theirs), sd_string(base)};
    require_merge_properties(texts, NULL);
    run_merge(out, texts, NULL, SEQDIFF_BY_WORDS,
              (struct sd_merge_format){.marker_size = SD_DEFAULT_MARKER_SIZE});
}

static const char *first_reason(const struct sd_merge *merge)
{
    for (uint32_t at = 0; at < merge->regions.count; at++)
        if (merge->regions.items[at].kind == SD_CONFLICT)
            return merge->regions.items[at].reason;
    return "nothing was left";
}

static void leaves(const char *words_of_reason, const char *base, const char *ours,
                   const char *theirs)
{
    struct merged merged;
    merge_strings(&merged, base, ours, theirs);
    if (!strstr(first_reason(&merged.merge), words_of_reason))
        fail_msg("%s\nwanted \"%s\", but %s", base, words_of_reason, first_reason(&merged.merge));
    free_merged(&merged);
}

static void settles(const char *base, const char *ours, const char *theirs, const char *expected)
{
    struct merged merged;
    merge_strings(&merged, base, ours, theirs);
    if (merged.conflicts > 0)
        fail_msg("%s\nwas left: %s", base, first_reason(&merged.merge));
    assert_string_equal(sd_buffer_string(&merged.text), expected);
    assert_int_equal(merged.merge.regions.items[0].kind, SD_SETTLED);
    free_merged(&merged);
}

static void removed_lines(void **state)
{
    (void)state;
    leaves("removed a line", "a\nload(p, q)\nz\n", "a\nload(p, q, r)\nz\n", "a\nz\n");
    leaves("removed a line", "a\nload(p)\nz\n", "a\nawait load(p)\nz\n", "a\nz\n");
    leaves("removed a line", "a\nb\nc\nz\n", "a\nz\n", "a\nb\nz\n");
    settles("a\nb\nn = 1\n", "a\nn = 1\n", "a\nb\nn = 2\n", "a\nn = 2\n");
    settles("a\nf(p,q)\nz\n", "a\nz\n", "a\n  f(p, q)\nz\n", "a\nz\n");
}

static void overlapping_edits(void **state)
{
    (void)state;
    leaves("same text", "max = 100\n", "max = 200\n", "max = 105\n");
    leaves("same text", "v 1.4.7\n", "v 2.4.7\n", "v 1.4.8\n");
    leaves("same text", "on 2024-01-31\n", "on 2025-01-31\n", "on 2024-01-30\n");
    leaves("same text", "get_row()\n", "put_row()\n", "get_rows()\n");
    leaves("same text", "a <= b\n", "a >= b\n", "a < b\n");
    leaves("same text", "the old way to go\n", "a new plan to follow\n", "the old way to run\n");
    settles("f(a, b, c)\n", "f(x, b, z)\n", "f(x, y, c)\n", "f(x, y, z)\n");
}

static void insertions_at_one_place(void **state)
{
    (void)state;
    leaves("same place", "we left early\n", "we left so early\n", "we left there early\n");
    leaves("same place", "a\nz\n", "a\nb\nz\n", "a\nc\nz\n");
    leaves("same place", "a\n\nz\n", "a\nb\n\nz\n", "a\nc\nz\n");
    leaves("same place", "a\nz\n", "a\n}\nz\n", "a\nb {\n}\nz\n");
    leaves("same place", "a\nz\n", "a\ngo\nz\n", "a\nno go\nz\n");
    settles("a\nz\n", "a\nc\nz\n", "a\nb\nc\nd\nz\n", "a\nb\nc\nd\nz\n");
    settles("a\nold\nz\n", "a\nnew\nz\n", "a\nold\nmore\nz\n", "a\nnew\nmore\nz\n");
}

static void touching_edits(void **state)
{
    (void)state;
    leaves("touch", "v = '1.2'\n", "v = '1.3'\n", "v = '1.2+'\n");
    leaves("touch", "a\nb\n", "a\nb", "a\nb\nc\n");
    settles("one two three\n", "one\ntwo three\n", "one 2 three\n", "one\n2 three\n");
    settles("a b\nc d\n", "a b\nc d", "a x\nc d\n", "a x\nc d");
}

static void compounds(void **state)
{
    (void)state;
    leaves("compound", "see /usr/lib/x\n", "see /opt/lib/x\n", "see /usr/lib/y\n");
    leaves("compound", "use os.path.join\n", "use sys.path.join\n", "use os.path.split\n");
    settles("get(key)\n", "take(key)\n", "get(name)\n", "take(name)\n");
}

static void expressions(void **state)
{
    (void)state;
    leaves("expression", "i < n\n", "i <= n\n", "i < n + 1\n");
    leaves("expression", "x = a * b\n", "x = c * b\n", "x = a * d\n");
    leaves("expression", "for (i = 0; i < n;)\n", "for (i = 1; i < n;)\n",
           "for (i = 0; i <= n;)\n");
    leaves("expression", "if (f(a, b) < n)\n", "if (-f(a, b) < n)\n", "if (f(a, b) > n)\n");
    settles("f(a + 1, b)\n", "f(a - 1, b)\n", "f(a + 1, -b)\n", "f(a - 1, -b)\n");
    leaves("expression", "if (i<n)\n", "if (i<=n)\n", "if (i<n+1)\n");
    leaves("expression", "s == 'a'\n", "s != 'a'\n", "s == 'b'\n");
    settles("a < 1 && b < 2\n", "a <= 1 && b < 2\n", "a < 1 && b > 2\n", "a <= 1 && b > 2\n");
    settles("grep 'at /usr' f\n", "rg 'at /usr' f\n", "grep 'at /usr/lib' f\n",
            "rg 'at /usr/lib' f\n");
    settles("x = a + b\n", "y = a + b\n", "x = a - b\n", "y = a - b\n");
}

static void lists_of_numbers(void **state)
{
    (void)state;
    leaves("list of numbers", "v = (1, 4, 7)\n", "v = (2, 4, 7)\n", "v = (1, 4, 8)\n");
    settles("f(1, a, 7)\n", "f(2, a, 7)\n", "f(1, a, 8)\n", "f(2, a, 8)\n");
}

static void quantities(void **state)
{
    (void)state;
    leaves("a number and", "wait for 10 s\n", "wait for 20 s\n", "wait for 10 ms\n");
    settles("[2024-01-31 v1.5]\n", "[2024-02-01 v1.5]\n", "[2024-01-31 v1.6]\n",
            "[2024-02-01 v1.6]\n");
    settles("row 10 of a\n", "row 20 of a\n", "row 10 of b\n", "row 20 of b\n");
}

static void comment_signs(void **state)
{
    (void)state;
    leaves("comment", "f(a, b);\n", "// f(a, b);\n", "f(a, c);\n");
    leaves("comment", "f(a, b);\n", "# f(a, b);\n", "f(a,\n  b);\n");
    leaves("comment", "# f(a, b)\n", "f(a, b)\n", "# f(a, c)\n");
    settles("f(a, b);\n", "f(a, b); // both\n", "f(c, b);\n", "f(c, b); // both\n");
}

static void hanging_lines(void **state)
{
    (void)state;
    leaves("indented under", "def f(a):\n  go\n", "def f(a, b):\n  go\n",
           "def f(a):\n  # takes one\n  go\n");
    leaves("indented under", "a\nif x:\n  go\nz\n", "a\nz\n", "a\nif x:\n  go\n  on\nz\n");
    leaves("indented under", "a\n  go\nz\n", "a\nz\n", "a\nif x:\n  go\nz\n");
    settles("n = 1\nz\n", "n = 2\nz\n", "n = 1\ny\nz\n", "n = 2\ny\nz\n");
}

static void missing_base(void **state)
{
    (void)state;
    leaves("no text in common", "", "a\n", "a\nb\n");
}

static void markers(void **state)
{
    (void)state;
    leaves("markers", "<<<<<<<<< a\nf(a, b)\n=========\ng()\n>>>>>>>>> b\n", "f(a, c)\n",
           "f(x, b)\n");
    settles("f(a, b)\n\n<<<<<<<<< a\n1\n=========\n2\n>>>>>>>>> b\n", "f(x, b)\n\n3\n",
            "f(a, y)\n\n3\n", "f(x, y)\n\n3\n");
    settles("T\n=======\nf(a, b)\n", "T\n=======\nf(x, b)\n", "T\n=======\nf(a, y)\n",
            "T\n=======\nf(x, y)\n");
}

static void binary_data_past_the_probe(void **state)
{
    (void)state;
    static const char ends[SD_VERSIONS][8] = {"x, \0, b\n", "a, \0, y\n", "a, \0, b\n"};
    struct sd_buffer buffers[SD_VERSIONS] = {{0}};
    seqdiff_bytes texts[SD_VERSIONS];
    for (int version = 0; version < SD_VERSIONS; version++) {
        sd_put_repeated(&buffers[version], '\n', 8000);
        sd_put(&buffers[version], sd_bytes(ends[version], sizeof(ends[version])));
        texts[version] = sd_buffer_bytes(&buffers[version]);
    }
    struct merged merged;
    run_merge(&merged, texts, NULL, SEQDIFF_BY_WORDS, (struct sd_merge_format){.marker_size = 1});
    assert_non_null(strstr(first_reason(&merged.merge), "binary"));
    free_merged(&merged);
    for (int version = 0; version < SD_VERSIONS; version++)
        sd_buffer_free(&buffers[version]);
}

static void glued_words(void **state)
{
    (void)state;
    leaves("two words into one", "go a (b) c\n", "go a(b) c\n", "go a x b) c\n");
    settles("f (a) c\n", "f(a) c\n", "g (a) c\n", "g(a) c\n");
}

static void indentation(void **state)
{
    (void)state;
    leaves("indentation", "  a\n  b\nz\n", "  a\n  b\n  c\nz\n", "  if x:\n    a\n    b\nz\n");
    leaves("indentation", "  a\nz\n", "  a\n  c\nz\n", "  if x:\n    a\nz\n");
    leaves("indentation", "\ta\n\tb\n", "\ta\n\tc\n\tb\n", "    a\n    b\n");
    leaves("indentation", "  a\nz\n", "  a\n  c\nz\n", "    b\nz\n");
    settles("  a\n  n = 1\n", "\ta\n  n = 2\n", "  a\n  n = 1\n  c\n", "\ta\n  n = 2\n  c\n");
    settles("a(1)\nb(1)\n", "if x:\n  a(1)\n  b(1)\n", "a(1)\nb(2)\n", "if x:\n  a(1)\n  b(2)\n");
}

static void line_ends(void **state)
{
    (void)state;
    leaves("LF and CRLF", "a\nb\n", "a\r\nb\r\n", "a\nc\nb\n");
    settles("a\nn = 1;\n", "a\r\nn = 1;\r\n", "a\nn = 2;\n", "a\r\nn = 2;\r\n");
    settles("a\nn = 1\n", "a\r\nn = 1\r\n", "a\nn = 2\n", "a\r\nn = 2\r\n");
}

static void encodings(void **state)
{
    (void)state;
    leaves("encodings", "f(th\xe9, b)\n", "f(th\xc3\xa9, b)\n", "f(th\xe9, \xfc)\n");
    leaves("byte order mark", "x = 1\n", BOM "x = 1\n", "new\nx = 1\n");
    settles("x = 1\n", BOM "x = 1\n", "x = 2\n", BOM "x = 2\n");
    settles("f(th\xe9, b)\n", "f(th\xc3\xa9, b)\n", "f(th\xe9, c)\n", "f(th\xc3\xa9, c)\n");
    /* The second byte of this Shift-JIS character is a backslash. */
    settles("f(\x95\\, b)\n", "f(\x94\\, b)\n", "f(\x95\\, c)\n", "f(\x94\\, c)\n");
}

static void brackets(void **state)
{
    (void)state;
    leaves("brackets", "go a, b, c\n", "go [a, b, c]\n", "go a, [b, c]\n");
    leaves("brackets", "f(g(a, b, c)\n", "f(g(a), b, c)\n", "f(g(a, b), c)\n");
    settles("go a, b, c\n", "go [a], b, c\n", "go a, b, [c]\n", "go [a], b, [c]\n");
}

static void words_added_twice(void **state)
{
    (void)state;
    leaves("same word", "[red, pink]\n", "[red, blue, pink]\n", "[red, pink, blue]\n");
    leaves("same word", "[red,\n pink]\n", "[blue, red,\n pink]\n", "[red,\n pink, blue]\n");
    leaves("same word", "[red, pink]\n", "[blue, pink]\n", "[red, blue]\n");
    settles("a = no\nb = no\n", "a = yes\nb = no\n", "a = no\nb = yes\n", "a = yes\nb = yes\n");
}

static void lines_added_twice(void **state)
{
    (void)state;
    leaves("same line", "use a\nz\n", "use b\nz\n", "use a\nuse b\nz\n");
    leaves("same line", "n = 1\nx\ny\n", "use b\nn = 1\nx\ny\n", "n = 2\nx\ny\nuse b\n");
}

static void repeated_lines(void **state)
{
    (void)state;
    leaves("copy", "step(1)\n", "step(1)\nstep(1)\n", "step(2)\n");
    leaves("copy", "step(1)\nstep(1)\n", "step(1)\n", "step(2)\nstep(1)\n");
    leaves("copy", "f(a)\n", "if x:\n  f(a)\nelse:\n  f(a)\n", "f(b)\n");
}

static void lost_names(void **state)
{
    (void)state;
    leaves("newly uses", "int n = 0;\nlog(1);\n", "int len = 0;\nlog(1);\n",
           "int n = 0;\nlog(n);\n");
    leaves("newly uses", "use n\n\nf(a, b)\n", "\nf(x, b)\n", "use n\n\nf(a, n)\n");
    settles("f(n, b)\n", "f(x, b)\n", "f(n, b)  # not n\n", "f(x, b)  # not n\n");
    settles("f(n, b)\n\nuse n\n", "f(x, b)\n\nuse n\n", "f(n, n)\n\nuse n\n", "f(x, n)\n\nuse n\n");
}

static void rewrapping_with_edits(void **state)
{
    (void)state;
    settles("one two three four\nfive six seven eight\n", "one two three\nfour five six\nseven 8\n",
            "one two three for\nfive six seven eight\n", "one two three\nfor five six\nseven 8\n");
    settles("f(a,\n  b, c)\n", "f(a, b, c)\n", "f(a,\n  b, d)\n", "f(a, b, d)\n");
    settles("def get(self, rule, more) -> A:\n", "def get(\n  self, rule, more\n) -> B:\n",
            "@route\ndef get(self, rule, more) -> A:\n",
            "@route\ndef get(\n  self, rule, more\n) -> B:\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(removed_lines),
        cmocka_unit_test(overlapping_edits),
        cmocka_unit_test(insertions_at_one_place),
        cmocka_unit_test(touching_edits),
        cmocka_unit_test(compounds),
        cmocka_unit_test(expressions),
        cmocka_unit_test(lists_of_numbers),
        cmocka_unit_test(quantities),
        cmocka_unit_test(comment_signs),
        cmocka_unit_test(hanging_lines),
        cmocka_unit_test(missing_base),
        cmocka_unit_test(markers),
        cmocka_unit_test(binary_data_past_the_probe),
        cmocka_unit_test(glued_words),
        cmocka_unit_test(indentation),
        cmocka_unit_test(line_ends),
        cmocka_unit_test(encodings),
        cmocka_unit_test(brackets),
        cmocka_unit_test(words_added_twice),
        cmocka_unit_test(lines_added_twice),
        cmocka_unit_test(repeated_lines),
        cmocka_unit_test(lost_names),
        cmocka_unit_test(rewrapping_with_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
