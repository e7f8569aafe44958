/* The summary and the checks. Hidden characters are written as bytes, so that this file passes. */
#include "support/sample_review.h"

#include "view/report_parts.h"

#include <setjmp.h>

#include <cmocka.h>

#define ZWSP "\xe2\x80\x8b"
#define ZWNJ "\xe2\x80\x8c"
#define ZWJ "\xe2\x80\x8d"
#define LRM "\xe2\x80\x8e"
#define RLM "\xe2\x80\x8f"
#define BOM "\xef\xbb\xbf"
#define SOFT_HYPHEN "\xc2\xad"
#define CYRILLIC_A "\xd0\xb0"
#define LAST_OF_BIDI(byte) "\xe2\x80" byte
#define LAST_OF_ISOLATE(byte) "\xe2\x81" byte
#define LRE LAST_OF_BIDI("\xaa")
#define RLE LAST_OF_BIDI("\xab")
#define PDF LAST_OF_BIDI("\xac")
#define LRO LAST_OF_BIDI("\xad")
#define RLO LAST_OF_BIDI("\xae")
#define LRI LAST_OF_ISOLATE("\xa6")
#define RLI LAST_OF_ISOLATE("\xa7")
#define FSI LAST_OF_ISOLATE("\xa8")
#define PDI LAST_OF_ISOLATE("\xa9")

#define CONFLICT "<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topic\n"
#define BLOCK(end) "total = price * quantity;" end "\nreport(total, currency);\nreturn total;\n"
#define FILLER "one\ntwo\nthree\nfour\nfive\n"
#define TEXT(literal) ((seqdiff_bytes){literal, sizeof(literal) - 1})

struct example {
    const char *path, *older, *newer, *expected;
};

static void sample_of(struct sample *out, const struct example *example)
{
    struct sample_file file = {example->path};
    if (example->older)
        file.texts[SD_OLD] = sd_string(example->older);
    if (example->newer)
        file.texts[SD_NEW] = sd_string(example->newer);
    review_sample(out, &file, 1, NULL);
}

/* Frees the sample. */
static void expect_findings(struct sample *sample, const char *expected)
{
    struct sd_buffer found = {0};
    for (uint32_t at = 0; at < sample->review.findings.count; at++) {
        const struct sd_finding *finding = &sample->review.findings.items[at];
        sd_put_format(&found, "%s%u:%u %s", at > 0 ? ", " : "", finding->line + 1,
                      sd_column(finding, finding->span.start), sd_checks[finding->check].name);
    }
    if (strcmp(sd_buffer_string(&found), expected) != 0)
        fail_msg("found \"%s\", not \"%s\", in:\n%.200s", sd_buffer_string(&found), expected,
                 sample->files[0].binary ? "" : sample->files[0].diff.lines[SD_NEW].text);
    sd_buffer_free(&found);
    free_sample(sample);
}

static void expect_each(const struct example *examples, size_t count)
{
    for (size_t at = 0; at < count; at++) {
        struct sample sample;
        sample_of(&sample, &examples[at]);
        expect_findings(&sample, examples[at].expected);
    }
}

static void conflict_markers(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"f", "a\n", CONFLICT, "1:1 conflict-markers, 3:1 conflict-markers, 5:1 conflict-markers"},
        {"f", "",
         "x\n\n<<<<<<<\nour long line\n||||||| a b\nb\n=======\ntheir long line\n>>>>>>>\n",
         "3:1 conflict-markers, 5:1 conflict-markers, 7:1 conflict-markers, 9:1 conflict-markers"},
        {"f", "a\n", "a\n>>>>>>> 1a2b3c4 (Fix the thing)\n", "2:1 conflict-markers"},
        {"f", "a\n", "<<<<<<< Updated upstream\na\n", "1:1 conflict-markers"},
        {"f.c", "", "run(first);\n=======\nrun(second);\n", "2:1 conflict-markers"},
        {"f.c", "", "    init();\n=======\n    run();\n", "2:1 conflict-markers"},
        {"f.c", "", "{\n=======\n}\n", "2:1 conflict-markers"},
        {"f.rst", "", "init();\n=======\n", ""},
        {"f.rst", "", "Install\n=======\n\nUsage\n=======\n", ""},
        {"f.rst", "", "Install\n<<<<<<<\n\nOptions\n=======\n\nExample\n>>>>>>>\n", ""},
        {"f.rst", "", "=======\nInstall\n=======\n\n======= ===\na       b\n======= ===\n", ""},
        {"f.md", "", "A longer heading\n=======\n", ""},
        {"f", "", "<<<<<<< and >>>>>>> enclose a conflict\n", ""},
        {"mail", "", ">>>>>> Sure\n>>>>>>> Thanks\n", ""},
        {"f", CONFLICT, "new\n" CONFLICT "more\n", ""},
        {"f", CONFLICT, "<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topics\n", ""},
    };
    expect_each(examples, SD_COUNT(examples));
}

static void other_families_of_markers(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"f", "", "<<<<<<<< a b\nours\n========\ntheirs\n>>>>>>>> c d\n",
         "1:1 conflict-markers, 3:1 conflict-markers, 5:1 conflict-markers"},
        {"f", "",
         "<<<<<<< a b\n||||||| a b\n<<<<<<<<< a b\nx\n=========\ny\n>>>>>>>>> a b\n=======\n"
         ">>>>>>> a b\n",
         "1:1 conflict-markers, 2:1 conflict-markers, 3:1 conflict-markers, 5:1 conflict-markers, "
         "7:1 conflict-markers, 8:1 conflict-markers, 9:1 conflict-markers"},
        {"f", "", "a\n>>>>>>>> side:src/a.c\n", "2:1 conflict-markers"},
        {"f", "", ">>>>>>>>>> done\n\n<<<<<<<<<< https://example.org\n", ""},
        {"f", "", "<<<<<<<< a b\n=========\n>>>>>>>>>> a b\n", ""},
        {"f", "",
         "<<<<<<< conflict 1 of 1\n%%%%%%% diff from: a\n\\\\\\\\\\\\\\        to: b\n-x\n+y\n"
         "+++++++ c\nz\n>>>>>>> conflict 1 of 1 ends\n",
         "1:1 conflict-markers, 2:1 conflict-markers, 3:1 conflict-markers, 6:1 conflict-markers, "
         "8:1 conflict-markers"},
        {"f", "",
         "<<<<<<< Conflict 1 of 1\n+++++++ Contents of side #1\nx\n------- Contents of base\ny\n"
         "+++++++ Contents of side #2\nz\n>>>>>>> Conflict 1 of 1 ends\n",
         "1:1 conflict-markers, 2:1 conflict-markers, 4:1 conflict-markers, 6:1 conflict-markers, "
         "8:1 conflict-markers"},
        {"f", "", "a\n>>>>>>> Conflict 2 of 3 ends\n", "2:1 conflict-markers"},
        {"f", "", "%%%%%%% Results\n+++++++ Plus\n------- Minus\n", ""},
        {"f.md", "", "# <<<<<<< HEAD\n\ntheirs\n\n> > > > > > > topic\n",
         "1:3 conflict-markers, 5:1 conflict-markers"},
        {"f.md", "", "- a\n  \\<<<<<<< HEAD\n- b\n  > > > > > > > topic\n",
         "2:3 conflict-markers, 4:3 conflict-markers"},
        {"f.md", "", "    <<<<<<< HEAD\n    =======\n    >>>>>>> topic\n", ""},
        {"f.sh", "", "# <<<<<<< HEAD\n# =======\n# >>>>>>> topic\n", ""},
        {"f.md", "", "> > > > > > Sure\n> > > > > > > Thanks\n", ""},
    };
    expect_each(examples, SD_COUNT(examples));
}

static void bidi_controls(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"f", "if (a)\n", "if (a" RLO ")\n", "1:6 bidi"},
        {"f", "", "/*" RLO " } " LRI "if (admin)" PDI " " LRI " admins only */\n", "1:3 bidi"},
        {"f", "", "''' subtract, then " RLI "''' ;return\n", "1:20 bidi"},
        {"f", "", "''' שלום " RLI "א''' ;return # ב\n", "1:10 bidi"},
        {"f", "", "/* שלום " RLE " */ return 0;\n", "1:9 bidi"},
        {"f", "", "# שלום\nx = " RLI LRI "a" PDI " - " LRI "b" PDI PDI "\n", "2:5 bidi"},
        {"f", "", "# שלום\nx = '" FSI RLM "' + a\n", "2:6 bidi"},
        {"f", "", "name = \"שלום " RLO "txt.exe" PDF "\"\n", "1:14 bidi"},
        {"f", "", "a " LRE "b\n", "1:3 bidi"},
        {"f", "", "path = " LRE "C:/x" PDF "\n", "1:8 invisible"},
        {"f", "", "x" RLM " = 1\n", "1:2 invisible"},
        {"he.po", "", "msgstr \"" RLE "הקובץ '%s' לא נמצא\"\nmsgstr \"" RLE "%s: %s\"\n", ""},
        {"he.po", "", "msgstr \"" RLE "דו\"ח \\\"%s\\\" of x" PDF "\"\n", ""},
        {"ar.po", "", "msgstr \"اتصل " LRO "+1 555" PDF " " FSI "%s" PDI RLM ".\"\n", ""},
        {"ar.po", "", "msgstr \"" RLO LRE "A3" PDF " أكبر\"\n", ""},
        {"ar.po", "", "msgstr \"" RLO "txt.exe أكبر\"\n", "1:9 bidi"},
        {"it.po", "", "msgstr \"%d" LRE " mesi\"\n", "1:11 invisible"},
        {"fa.po", "", "msgstr \"نمونه" LRM "ها\"\nmsgstr \"" LRM "%s\"\n", ""},
        /* Nothing is added, but the control now runs on over the code. */
        {"f", "f(\"" RLE "שלום" PDF "\", count);\n", "f(\"" RLE "שלום\", count);\n", "1:4 bidi"},
        {"f", "f(\"" RLO "\", 1, limit);\n", "f(\"" RLO "\", 2, limit);\n", ""},
        {"f", "f(\"" RLO "\", 1, limit);\n", "f(\"" RLO "\", 1, " RLO "limit);\n", "1:11 bidi"},
        {"f", "a" RLO "b\n" FILLER, FILLER "c" RLO "d\n", "6:2 bidi"},
    };
    expect_each(examples, SD_COUNT(examples));
}

static void invisible_characters(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"f", "é = admin\n", "é = ad" ZWSP "min" ZWSP "\n", "1:7 invisible"},
        {"f", "", "const \xe3\x85\xa4 = 1\n", "1:7 invisible"},
        {"f", "", "ok\033[8m\nrm\rls\n", "1:3 invisible, 2:3 invisible"},
        {"f", "", "pass" SOFT_HYPHEN "word\na" ZWJ "b\n", "1:5 invisible, 2:2 invisible"},
        {"f", "", BOM "a\n" BOM "b\n", "2:1 invisible"},
        {"km.po", "", "ទេ" ZWSP ZWSP ZWSP " %s" ZWSP "\n", ""},
        {"locales/fa.json", "", "یا Enter" ZWNJ " را\n", ""},
        {"vi.po", "", "tiếng " ZWSP "Việt\n", "1:7 invisible"},
        {"src/locale.c", "", "pass" SOFT_HYPHEN "word\n", "1:5 invisible"},
        {"f", "", "\xff\x02\xfe\n", ""},
        {"de.po", "", "Daten" SOFT_HYPHEN "schutz\n", ""},
        {"f", "", "\f\n👩" ZWJ "💻 ❤\xef\xb8\x8f 1\xef\xb8\x8f\xe2\x83\xa3\n", ""},
        {"f", "", "نمی" ZWNJ "شود\nสวัสดี" ZWSP "ครับ\nक्" ZWJ "ष\n", ""},
        {"f", "", "\xc2\x85 \xe9t\xe9\n", ""},
        {"f", "limit = a" ZWSP "b + 1\n", "limit = a" ZWSP "b + 2\n", ""},
        {"f", "first(a" ZWSP "b) or the rest\n", "wholly_other[a" ZWSP "b]\n", ""},
    };
    expect_each(examples, SD_COUNT(examples));
}

static void lookalike_letters(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"f", "is_admin()\n", "is_" CYRILLIC_A "dmin()\n", "1:4 lookalike"},
        {"f", "", "# привет\ndat" CYRILLIC_A " = 1\n", "2:4 lookalike"},
        {"f", "",
         "\xce\x9f"
         "pen()\n",
         "1:1 lookalike"},
        {"f", "", "\xd1\x81\xd0\xbe\xd1\x80\xd1\x83(a)\n", "1:1 lookalike"},
        {"f", "",
         "п"
         "a"
         "роль = 1\n",
         "1:2 lookalike"},
        {"f", "", "Δt = 5 μs * λx + hν; café; 日本語text\n", ""},
        {"f", "", "# хор и оса\nputs(\"\\nС уважением, %sс, %(n)dх\");\n", ""},
        {"bg.po", "",
         "ще с"
         "e замени\n",
         ""},
        {"bg.po", "", "виж p" CYRILLIC_A "ypal\n", "1:6 lookalike"},
        {"sr.po", "",
         "msgstr \"верзија Sphinx" CYRILLIC_A ", п"
         "a"
         "роль\"\n",
         ""},
        {"f", "d" CYRILLIC_A "ta = load(1)\n", "d" CYRILLIC_A "ta = load(2)\n", ""},
    };
    expect_each(examples, SD_COUNT(examples));
}

static void white_space(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"f", "a = 1\n", "a = 1 \n \tb\n\n", "1:6 whitespace, 2:1 whitespace, 3:1 whitespace"},
        {"f", "keep this word\n", "keep this \n", "1:10 whitespace"},
        {"f", "limit = 1 \n", "limit = 1   \n", "1:10 whitespace"},
        {"f", " \tlimit = 1 \n", " \tlimit = 2 \n", ""},
        {"f", "keep this \n", "keep this word \n", ""},
        {"f", "limit = 1 \ncount = 1\n", "limit = 2 \ncount = 2 \n", "2:10 whitespace"},
        {"f", BLOCK(" ") FILLER, FILLER BLOCK(" "), ""},
        {"f", BLOCK("") FILLER, FILLER BLOCK(" "), "6:26 whitespace"},
        {"f", "x \n" FILLER, FILLER "x \n", ""},
        {"f", "a\r\n", "a\r\nb\r\nc \r\n", "3:2 whitespace"},
        {"f", NULL, "a\r\nb\r\n", ""},
        {"f", "a \n", NULL, ""},
    };
    expect_each(examples, SD_COUNT(examples));
}

static void line_ends_and_encoding(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"f", "a\nb\n", "a\r\nb\r\n", "1:2 line-ends"},
        {"f", "a\r\nb\r\n", "a\nb\n", "1:2 line-ends"},
        {"f", "a\r\nb\r\n", "a\r\nb\r\nc\n", "3:2 line-ends"},
        {"f", "a\nb\n", "a\nb\nc\r\n", "3:2 whitespace, 3:2 line-ends"},
        {"f", "a\r\nb\nc\n", "a\nb\nc\n", ""},
        {"f", "a", "a\r\nb\r\n", ""},
        {"f", "a\ncafé\n", "a\ncaf\xe9\n", "2:4 encoding"},
        {"f", "a\ncaf\xe9\n", "a\ncafé\n", "2:4 encoding"},
        {"f", "a\n", BOM "a\n", "1:1 encoding"},
        {"f", BOM "a\n", "a\n", "1:1 encoding"},
        {"f", "cafe\n", "café\n", ""},
        {"f", "caf\xe9 1\n", "caf\xe9 2\n", ""},
    };
    expect_each(examples, SD_COUNT(examples));
}

static void binary_files_hide_no_error(void **state)
{
    (void)state;
    const struct {
        struct sample_file file;
        const char *expected;
    } examples[] = {
        {{"f", {TEXT("run(a);\n"), TEXT("/* \0 */\nrun(a" RLO "); \n")}}, "1:1 encoding, 2:6 bidi"},
        {{"f", {TEXT("\0 run(a" RLO ");\n"), TEXT("\0 run(a" RLO ");\nmore\n")}}, ""},
        {{"f",
          {TEXT("a\n"), TEXT("\xff\xfe"
                             "a\0\x2e\x20\n\0")}},
         "1:1 encoding, 1:2 bidi"},
        {{"f", {{0}, TEXT("\xff\xfe/* \0 */ run(first, second, a" RLO ");\n")}}, "1:31 bidi"},
        {{"f", {{0}, TEXT("\0\1\2\3\xff\xff" RLO PDF "\0\0")}}, ""},
    };
    for (size_t at = 0; at < SD_COUNT(examples); at++) {
        struct sample sample;
        review_sample(&sample, &examples[at].file, 1, NULL);
        expect_findings(&sample, examples[at].expected);
    }
}

static void exemptions_do_not_travel(void **state)
{
    (void)state;
    const unsigned bidi = 1U << SD_CHECK_BIDI;
    struct sample sample;
    struct sample_file files[] = {{"from", {TEXT(BLOCK(RLO)), TEXT("")}},
                                  {"to", {TEXT(""), TEXT(BLOCK(RLO))}}};
    review_sample(&sample, files, 2, NULL);
    expect_findings(&sample, "");
    files[0].exempt[SD_OLD] = files[0].exempt[SD_NEW] = bidi;
    review_sample(&sample, files, 2, NULL);
    expect_findings(&sample, "1:26 bidi");
    files[1].exempt[SD_NEW] = bidi;
    review_sample(&sample, files, 2, NULL);
    expect_findings(&sample, "");

    struct sample_file renamed = {"f", {TEXT(BLOCK(RLO)), TEXT(BLOCK(RLO))}, {bidi, 0}};
    review_sample(&sample, &renamed, 1, NULL);
    expect_findings(&sample, "1:26 bidi");
}

static void expect_summary(const struct sd_summary *summary, const char *expected)
{
    struct sd_buffer found = {0};
    sd_put_summary(&found, summary);
    assert_string_equal(sd_buffer_string(&found), expected);
    sd_buffer_free(&found);
}

static void summaries(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"f", NULL, "a\n\nb\n", "3 new"},
        {"f", "a\nb\n", NULL, "2 lost"},
        {"f", "limit = 1\n", "limit = 2\n", "1 edited"},
        {"f", "call(first, second)\n", "call(first)\n", "1 edited"},
        {"f", "a teapot\n", "a tea pot\n", "1 edited"},
        {"f.py", "if a:\n  check()\n  wipe()\n", "if a:\n  check()\nwipe()\n", "1 edited"},
        {"f.py", "if a:\n  check()\n", "if a:\n    check()\n", "1 reformatted"},
        {"f.py", "s = 'a b'\n", "s = 'a  b'\n", "1 edited"},
        {"f.sh", "cd /tmp\nrm x\n", "cd /tmp rm x\n", "2 edited"},
        {"f.po", "msgid \"a b\"\nmsgstr \"c d\"\n", "msgid  \"a b\"\nmsgstr \"c  d\"\n",
         "1 edited, 1 reformatted"},
        {"f.tsv", "\t5\tsteel\n", "\t\t5\tsteel\n", "1 edited"},
        {"f.py", "x = f(load(path))\n", "data = load(path)\nx = f(data)\n", "2 edited"},
        {"f", "x=a+b\n", "x = a + b\n", "1 reformatted"},
        {"f", "call(a, b);\n", "call(\n  a,\n  b);\n", "3 reformatted"},
        {"f", "a\nb\n", "a\r\n\r\nb\r\n", "3 reformatted"},
        {"f", "{\n{\nrun();\n}\n}\n", "{\n  {\n    run();\n  }\n}\n", "3 reformatted"},
        {"f", "if (a)\n  }\n}\nend\n", "if (a)\n    }\n  }\nend\n", "1 reformatted"},
        {"f", "run(first);\n", "if (ready)\n    run(first);\n", "1 new, 1 reformatted"},
        {"f", BLOCK("") FILLER, FILLER BLOCK(""), "3 moved"},
        {"f", BLOCK(" // net") FILLER, FILLER BLOCK(""), "1 edited, 2 moved"},
    };
    for (size_t at = 0; at < SD_COUNT(examples); at++) {
        struct sample sample;
        sample_of(&sample, &examples[at]);
        expect_summary(&sample.review.total, examples[at].expected);
        free_sample(&sample);
    }
}

static void the_cap_ignores_moves_and_reformatting(void **state)
{
    (void)state;
    struct sample_file files[] = {
        {"from", {TEXT("a=1\n" FILLER BLOCK("")), TEXT("a = 1\n" FILLER)}},
        {"to", {TEXT(FILLER), TEXT("x\ny\n" FILLER BLOCK(""))}}};
    struct sd_review_options options = sd_review_defaults();
    struct sample sample;
    options.most_changed = 2;
    review_sample(&sample, files, 2, &options);
    expect_summary(&sample.review.summaries[0], "3 moved, 1 reformatted");
    expect_summary(&sample.review.summaries[1], "2 new, 3 moved");
    expect_summary(&sample.review.total, "2 new, 3 moved, 1 reformatted");
    expect_findings(&sample, "");
    options.most_changed = 1;
    review_sample(&sample, files, 2, &options);
    assert_int_equal(sample.review.findings.items[0].file, 1);
    expect_findings(&sample, "1:1 size");
    files[1].exempt[SD_NEW] = 1U << SD_CHECK_SIZE;
    review_sample(&sample, files, 2, &options);
    expect_findings(&sample, "");
}

static void a_merge_answers_for_what_no_parent_has(void **state)
{
    (void)state;
    const char *merged = "ours \n" FILLER "theirs \n" FILLER "neither \n";
    struct sample first;
    struct sample second;
    sample_of(&first, &(struct example){"f", "ours \n" FILLER FILLER, merged, NULL});
    sample_of(&second, &(struct example){"f", FILLER "theirs \n" FILLER, merged, NULL});
    assert_int_equal(
        sd_review_intersect(&first.review, &first.set, &second.review, &second.set, &first.scratch),
        SEQDIFF_OK);
    expect_findings(&second, "1:5 whitespace, 13:8 whitespace");
    expect_findings(&first, "13:8 whitespace");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(conflict_markers),
        cmocka_unit_test(other_families_of_markers),
        cmocka_unit_test(bidi_controls),
        cmocka_unit_test(invisible_characters),
        cmocka_unit_test(lookalike_letters),
        cmocka_unit_test(white_space),
        cmocka_unit_test(line_ends_and_encoding),
        cmocka_unit_test(binary_files_hide_no_error),
        cmocka_unit_test(exemptions_do_not_travel),
        cmocka_unit_test(summaries),
        cmocka_unit_test(the_cap_ignores_moves_and_reformatting),
        cmocka_unit_test(a_merge_answers_for_what_no_parent_has),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
