/* What holds for any two texts, and for texts too large for a fixture. */
#include "support/shown.h"
#include "support/unit.h"
#include "text/encoding.h"
#include "text/unicode.h"

#include <utf8proc.h>

static void check_random_edits(const char *const *words, uint32_t count)
{
    static const char *const languages[] = {"none", "python", "c",      "shell",
                                            "tsv",  "csv",    "gettext"};
    uint64_t seed = 1;
    for (uint32_t round = 0; round < 600; round++) {
        struct sd_buffer texts[2] = {{0}, {0}};
        make_edited_texts(texts, &seed, words, count);
        struct shown_options options = SHOWN_DEFAULTS;
        options.grain = round % 4 ? SD_GRAIN_CHAR : SD_GRAIN_WORD;
        options.moves = round % 3 == 0;
        options.lines.language =
            sd_language_named(sd_string(languages[round % SD_COUNT(languages)]));
        struct shown shown;
        shown_init(&shown, sd_buffer_bytes(&texts[0]), sd_buffer_bytes(&texts[1]), options);
        shown_check(&shown);
        shown_free(&shown);
        sd_buffer_free(&texts[0]);
        sd_buffer_free(&texts[1]);
    }
}

static void skippable_text_is_the_same_on_both_sides(void **state)
{
    (void)state;
    static const char *const words[] = {"receive", "recieve", "Packet", "_", "s",  "tea", "pot",
                                        "return",  "(",       ");",     ",", "10", "12",  "\r"};
    check_random_edits(words, SD_COUNT(words));
}

static void the_promise_holds_among_strings_and_comments(void **state)
{
    (void)state;
    static const char *const words[] = {
        "check(user)", "wipe_records", "if admin:", "\"", "\"\"\"", "#",
        "//",          "\t",           ",",         "{",  "}",      "\\"};
    check_random_edits(words, SD_COUNT(words));
}

static void no_mark_splits_a_grapheme(void **state)
{
    (void)state;
    static const char *const words[] = {
        "letter", "e",  "\u0301", "\u0300", "👍",      "🏻",   "🏿",   "\u200d", "👩", "🇩",
        "🇪",      "会", "议",     "\u1100", "\u1161", "\u0600", "\ufe0f", "é",      "ก", "\u0e33"};
    check_random_edits(words, SD_COUNT(words));
}

static void no_control_character_reaches_a_terminal(void **state)
{
    (void)state;
    static const char *const words[] = {"text",         "\033[31m", "\r",       "\x7f",
                                        "\u202e\u202c", "\u200b",   "\xc2\x9d", "\x82\xa0",
                                        "\x93\xfa",     "\xfc",     "\x83\x41", "\ufeff"};
    check_random_edits(words, SD_COUNT(words));
}

static void shortcuts_agree_with_utf8proc(void **state)
{
    (void)state;
    for (int32_t code = 0x80; code < 0x11000; code++) {
        uint8_t bytes[4];
        size_t size = (size_t)utf8proc_encode_char(code, bytes);
        seqdiff_bytes text = sd_bytes((const char *)bytes, size);
        assert_int_equal(sd_char_at(text, 0).code,
                         utf8proc_codepoint_valid(code) ? code : SD_INVALID_CODE);
        assert_int_equal(sd_char_at(sd_slice(text, 0, size - 1), 0).code, SD_INVALID_CODE);
        if (sd_never_joins_back(text, 0))
            assert_true(utf8proc_grapheme_break('a', code) &&
                        utf8proc_grapheme_break(0xac00, code));
        if (!sd_is_common_letter(code))
            continue;
        assert_in_range(utf8proc_category(code), UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
        assert_false(utf8proc_get_property(code)->ignorable);
        assert_true(utf8proc_grapheme_break('a', code) && utf8proc_grapheme_break(code, 'a') &&
                    utf8proc_grapheme_break(code, code));
    }
}

static void utf16_is_decoded_in_either_byte_order(void **state)
{
    (void)state;
    static const char little[] = "\xff\xfe\xe9\0\x3d\xd8\x4d\xdc\n\0";
    static const char big[] = "\xfe\xff\0\xe9\xd8\x3d\xdc\x4d\0\n";
    struct sd_buffer out = {0};
    for (int order = 0; order < 2; order++) {
        seqdiff_bytes text = sd_bytes(order ? big : little, sizeof(big) - 1);
        assert_true(sd_is_utf16(text));
        assert_false(sd_is_utf16(sd_slice(text, 0, 6))); /* half of a surrogate pair */
        assert_false(sd_is_utf16(sd_slice(text, 0, 9)));
        assert_false(sd_is_utf16(sd_slice(text, 2, text.size)));
        sd_put_decoded_utf16(&out, text);
    }
    assert_string_equal(sd_buffer_string(&out), "é👍\né👍\n");
    assert_false(sd_is_utf16(sd_bytes("\xff\xfe\0\0a\0\0\0", 8))); /* UTF-32 */
    sd_buffer_free(&out);
}

/* Frees the texts, and gives the marked bytes of each side. */
static void collect_marked(struct sd_buffer marked[2], struct sd_buffer texts[2])
{
    struct shown shown;
    shown_init(&shown, sd_buffer_bytes(&texts[0]), sd_buffer_bytes(&texts[1]),
               (struct shown_options)SHOWN_DEFAULTS);
    struct sd_style colored = {.colors = sd_default_colors};
    assert_true(shown_render(&shown, sd_render_unified, colored).size >
                texts[0].size + texts[1].size);
    if (texts[0].size < 1 << 20)
        shown_check(&shown);
    assert_int_equal(shown.file.diff.changes.count, 1);
    struct sd_block block = sd_change_block(shown.file.diff.changes.items);
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        for (struct sd_row *row = block.rows[side]; row < block.rows[side] + block.count[side];
             row++)
            for (uint32_t at = 0; at < row->mark_count; at++)
                sd_put(&marked[side],
                       sd_slice(row->text, row->marks[at].start, row->marks[at].end));
        sd_buffer_free(&texts[side]);
    }
    shown_free(&shown);
}

static void expect_marked(struct sd_buffer texts[2], const char *older, const char *newer)
{
    struct sd_buffer marked[2] = {{0}, {0}};
    collect_marked(marked, texts);
    assert_string_equal(sd_buffer_string(&marked[SD_OLD]), older);
    assert_string_equal(sd_buffer_string(&marked[SD_NEW]), newer);
    sd_buffer_free(&marked[SD_OLD]);
    sd_buffer_free(&marked[SD_NEW]);
}

static void put_on_both(struct sd_buffer texts[2], const char *text, uint32_t times)
{
    for (uint32_t at = 0; at < 2 * times; at++)
        sd_put_string(&texts[at % 2], text);
}

static void an_addition_to_a_long_repetitive_line_is_marked_alone(void **state)
{
    (void)state;
    struct sd_buffer texts[2] = {{0}, {0}};
    put_on_both(texts, "k,", 20000);
    sd_put_string(&texts[SD_NEW], "z");
    expect_marked(texts, "", "z");
}

static void scattered_edits_in_a_long_line_are_each_marked(void **state)
{
    (void)state;
    struct sd_buffer texts[2] = {{0}, {0}};
    for (int edit = 0; edit < 6; edit++) {
        put_on_both(texts, "{\"key\":[1,2]},", 1000);
        sd_put_string(&texts[SD_OLD], "x,");
        sd_put_string(&texts[SD_NEW], "y,");
    }
    expect_marked(texts, "xxxxxx", "yyyyyy");
}

static void many_edits_are_found_in_a_long_line_of_few_words(void **state)
{
    (void)state;
    uint64_t seed = 1;
    struct sd_buffer texts[2] = {{0}, {0}};
    struct sd_buffer expected = {0};
    for (int edit = 0; edit < 1000; edit++) {
        for (int word = 0; word < 20; word++)
            put_on_both(texts, random_below(&seed, 2) ? "true," : "null,", 1);
        sd_put_string(&texts[SD_NEW], "!");
        sd_put_string(&expected, "!");
    }
    expect_marked(texts, "", sd_buffer_string(&expected));
    sd_buffer_free(&expected);
}

static void a_huge_line_gets_one_mark(void **state)
{
    (void)state;
    struct sd_buffer texts[2] = {{0}, {0}};
    put_on_both(texts, "abcdefghijklmnopqrstuvwxyz,", 100000);
    sd_put_string(&texts[SD_OLD], "one,same,two");
    sd_put_string(&texts[SD_NEW], "ten,same,six");
    put_on_both(texts, ",abcdefghijklmnopqrstuvwxyz", 100000);
    expect_marked(texts, "one,same,two", "ten,same,six");
}

static void unlike_long_lines_are_left_plain(void **state)
{
    (void)state;
    uint64_t seed = 1;
    struct sd_buffer texts[2] = {{0}, {0}};
    for (int side = SD_OLD; side <= SD_NEW; side++)
        while (texts[side].size < 400000)
            sd_put_format(&texts[side], "%x ", random_below(&seed, 1 << 20));
    expect_marked(texts, "", "");
}

static void every_line_of_a_huge_block_is_marked(void **state)
{
    (void)state;
    struct sd_buffer texts[2] = {{0}, {0}};
    struct sd_buffer expected = {0};
    for (int line = 0; line < 10000; line++) {
        sd_put_format(&texts[SD_OLD], "set(item_%d);\n", line);
        sd_put_format(&texts[SD_NEW], "set(&item_%d);\n", line);
        sd_put_char(&expected, '&');
    }
    expect_marked(texts, "", sd_buffer_string(&expected));
    sd_buffer_free(&expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(skippable_text_is_the_same_on_both_sides),
        cmocka_unit_test(the_promise_holds_among_strings_and_comments),
        cmocka_unit_test(no_mark_splits_a_grapheme),
        cmocka_unit_test(no_control_character_reaches_a_terminal),
        cmocka_unit_test(shortcuts_agree_with_utf8proc),
        cmocka_unit_test(utf16_is_decoded_in_either_byte_order),
        cmocka_unit_test(an_addition_to_a_long_repetitive_line_is_marked_alone),
        cmocka_unit_test(scattered_edits_in_a_long_line_are_each_marked),
        cmocka_unit_test(many_edits_are_found_in_a_long_line_of_few_words),
        cmocka_unit_test(a_huge_line_gets_one_mark),
        cmocka_unit_test(unlike_long_lines_are_left_plain),
        cmocka_unit_test(every_line_of_a_huge_block_is_marked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
