/* Exact output of each report format. tests/fuzz/report_fuzz.c holds what is true of any input. */
#include "support/sample_review.h"

#include "view/report_parts.h"

#include <setjmp.h>

#include <cmocka.h>

static void render(struct sd_buffer *out, const struct sd_view *format, const char *path,
                   const char *older, const char *newer)
{
    struct sample sample;
    review_sample(&sample, &(struct sample_file){path, {sd_string(older), sd_string(newer)}}, 1,
                  NULL);
    report_sample(out, &sample, format, NULL);
    free_sample(&sample);
}

static void expect_part(struct sd_buffer *report, const char *part)
{
    if (!strstr(sd_buffer_string(report), part))
        fail_msg("no %s in:\n%s", part, sd_buffer_string(report));
}

static void json_counts_spans_in_bytes_and_characters(void **state)
{
    (void)state;
    struct sd_buffer out = {0};
    render(&out, &sd_json_view, "n\xe9", "top\né\xff size = 1\n", "top\né\xff size = 2\n");
    assert_string_equal(
        sd_buffer_string(&out),
        "{\"version\":1,\"files\":[\n"
        "{\"path\":\"n\\ufffd\",\"path_base64\":\"buk=\",\"status\":\"modified\","
        "\"old\":{\"path\":\"n\\ufffd\",\"path_base64\":\"buk=\",\"mode\":\"100644\","
        "\"id\":\"1111111\"},"
        "\"new\":{\"path\":\"n\\ufffd\",\"path_base64\":\"buk=\",\"mode\":\"100644\","
        "\"id\":\"2222222\"},\"binary\":false,"
        "\"summary\":{\"new\":0,\"lost\":0,\"edited\":1,\"moved\":0,\"reformatted\":0},"
        "\"hunks\":[\n{\"old\":{\"start\":1,\"count\":2},\"new\":{\"start\":1,\"count\":2},"
        "\"function\":\"\",\"lines\":[\n"
        "{\"kind\":\"context\",\"old\":1,\"new\":1,\"text\":\"top\\n\"},\n"
        "{\"kind\":\"removed\",\"old\":2,\"text\":\"é\\ufffd size = 1\\n\","
        "\"text_base64\":\"w6n/IHNpemUgPSAxCg==\","
        "\"marks\":[{\"bytes\":[11,12],\"chars\":[10,11]}]},\n"
        "{\"kind\":\"added\",\"new\":2,\"text\":\"é\\ufffd size = 2\\n\","
        "\"text_base64\":\"w6n/IHNpemUgPSAyCg==\","
        "\"marks\":[{\"bytes\":[11,12],\"chars\":[10,11]}]}]}]}],\"moves\":[],"
        "\"summary\":{\"new\":0,\"lost\":0,\"edited\":1,\"moved\":0,\"reformatted\":0},"
        "\"findings\":[]}\n");
    sd_buffer_free(&out);
}

static void text_points_at_the_fault(void **state)
{
    (void)state;
    struct sd_buffer out = {0};
    render(&out, &sd_review_text_view, "a.c", "\t名 = ab;\n",
           "\t名 = a\xe2\x80\x8b"
           "b;\n");
    assert_string_equal(sd_buffer_string(&out),
                        "   new    lost  edited   moved  reformatted  file\n"
                        "     -       -       1       -            -  a.c\n\n"
                        "a.c:1:7: warning: invisible zero-width space U+200B [invisible]\n"
                        "  |     名 = a<U+200B>b;\n"
                        "  |           ^^^^^^^^\n\n"
                        "0 errors, 1 warning\n");
    sd_buffer_free(&out);
}

static void a_long_line_is_cut_around_the_fault(void **state)
{
    (void)state;
    struct sd_buffer line = {0};
    struct sd_buffer out = {0};
    for (int at = 0; at < 2000; at++)
        sd_put_string(&line, at == 1000 ? "\033" : "€");
    render(&out, &sd_review_text_view, "f", "", sd_buffer_string(&line));
    expect_part(&out, "f:1:1001: warning");
    expect_part(&out, "| ...€");
    expect_part(&out, "€^[€");
    expect_part(&out, "€...\n");
    assert_in_range(out.size, 0, 500);
    sd_buffer_free(&line);
    sd_buffer_free(&out);
}

static void names_are_escaped_as_each_format_asks(void **state)
{
    (void)state;
    const char *path = "a:b,c%\n<i \"é\xff";
    struct sd_buffer out = {0};
    render(&out, &sd_github_view, path, "", "é  \n");
    assert_string_equal(sd_buffer_string(&out),
                        "::warning file=a%3Ab%2Cc%25%0A<i \"é<FF>,line=1,col=2,endColumn=3,"
                        "title=whitespace::trailing whitespace\n");
    render(&out, &sd_sarif_view, path, "", "é  \n");
    expect_part(&out, "\"uri\":\"a%3Ab%2Cc%25%0A%3Ci%20%22%C3%A9%FF\"},"
                      "\"region\":{\"startLine\":1,\"startColumn\":2,\"endColumn\":4,");
    render(&out, &sd_html_view, path, "", "é  \n");
    expect_part(&out, "<bdi>a:b,c%^J&lt;i &quot;é&lt;FF&gt;</bdi>");
    sd_buffer_free(&out);
}

static void html_keeps_partners_level(void **state)
{
    (void)state;
    struct sd_buffer out = {0};
    render(&out, &sd_html_view, "f", "limit = a<1\n", "first\nsecond\nlimit = a<2\n");
    expect_part(&out, "<div class=b><i class=o style=\"grid-row:span 2\"></i>"
                      "<p class=\"o\" id=f1L1><a href=#f1L1>1</a>limit = a&lt;<mark>1</mark></p>"
                      "<p class=\"n\" id=f1R1><a href=#f1R1>1</a>first</p>");
    sd_buffer_free(&out);
}

static void dates_are_in_the_authors_zone(void **state)
{
    (void)state;
    static const struct {
        int64_t time;
        int32_t zone;
        const char *expected;
    } examples[] = {
        {0, -90, "1969-12-31T22:30:00-01:30"},
        {951782400, 0, "2000-02-29T00:00:00+00:00"},
        {1735669800, 330, "2025-01-01T00:00:00+05:30"},
        {4107542400, 0, "2100-03-01T00:00:00+00:00"},
        {INT64_MAX, 9999, "9999-12-30T23:59:59+00:00"},
    };
    for (size_t at = 0; at < SD_COUNT(examples); at++) {
        struct sd_buffer out = {0};
        sd_put_commit_date(
            &out, &(struct sd_report_commit){.time = examples[at].time, .zone = examples[at].zone});
        assert_string_equal(sd_buffer_string(&out), examples[at].expected);
        sd_buffer_free(&out);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_counts_spans_in_bytes_and_characters),
        cmocka_unit_test(text_points_at_the_fault),
        cmocka_unit_test(a_long_line_is_cut_around_the_fault),
        cmocka_unit_test(names_are_escaped_as_each_format_asks),
        cmocka_unit_test(html_keeps_partners_level),
        cmocka_unit_test(dates_are_in_the_authors_zone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
