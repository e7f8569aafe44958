/* Splitting, scanning and interning lines, and their white space. */
#include "base/vector.h"
#include "support/support.h"
#include "support/unit.h"
#include "text/intern.h"
#include "text/unicode.h"
#include "text/whitespace.h"

#include <stdlib.h>

static void assert_splits_right(const struct sd_lines *lines, seqdiff_bytes text)
{
    assert_int_equal(lines->starts[0], 0);
    assert_int_equal(lines->starts[lines->count], text.size);
    for (uint32_t at = 0; at < lines->count; at++) {
        seqdiff_bytes line = sd_line(lines, at);
        assert_true(line.size > 0);
        assert_null(memchr(line.data, '\n', line.size - 1));
        assert_true(at + 1 == lines->count || sd_ends_with(line, "\n"));
    }
}

static void the_vector_splitter_equals_its_portable_twin(void **state)
{
    (void)state;
    static const uint32_t bytes_per_line[] = {1, 2, 7, 40, 500};
    uint64_t seed = 1;
    struct sd_arena arena = {0};
    for (size_t size = 0; size <= 400; size++) {
        for (size_t kind = 0; kind < SD_COUNT(bytes_per_line); kind++) {
            /* Ends where its allocation does, and starts at any alignment. */
            size_t offset = 1 + random_below(&seed, 32);
            char *memory = malloc(offset + size);
            REQUIRE(memory);
            for (size_t at = 0; at < size; at++)
                memory[offset + at] = (char)(random_below(&seed, bytes_per_line[kind]) == 0
                                                 ? '\n'
                                                 : random_below(&seed, 256));
            seqdiff_bytes text = sd_bytes(memory + offset, size);
            struct sd_lines chosen;
            struct sd_lines portable;
            assert_int_equal(sd_lines_split(&chosen, &arena, text), SEQDIFF_OK);
            assert_int_equal(sd_lines_split_portably(&portable, &arena, text), SEQDIFF_OK);
            assert_splits_right(&portable, text);
            assert_int_equal(chosen.count, portable.count);
            assert_memory_equal(chosen.starts, portable.starts,
                                (chosen.count + 1) * sizeof(uint32_t));
            sd_arena_reset(&arena);
            free(memory);
        }
    }
    sd_arena_free(&arena);
}

static void common_ends_stop_at_any_byte(void **state)
{
    (void)state;
    enum { SIZE = 1100 };
    char a[SIZE] = {0};
    char b[SIZE] = {0};
    for (size_t at = 0; at < SIZE; at++) {
        assert_int_equal(sd_common_prefix(sd_bytes(a, SIZE), sd_bytes(b, at)), at);
        assert_int_equal(sd_common_suffix(sd_bytes(a, at), sd_bytes(b, SIZE)), at);
        b[at] = 1;
        assert_int_equal(sd_common_prefix(sd_bytes(a, SIZE), sd_bytes(b, SIZE)), at);
        assert_int_equal(sd_common_suffix(sd_bytes(a, SIZE), sd_bytes(b, SIZE)), SIZE - 1 - at);
        b[at] = 0;
    }
}

static void vector_bits_equal_their_portable_twin(void **state)
{
    (void)state;
    for (uint32_t bits = 0; bits <= SD_ALL_PASSED; bits++) {
        sd_vector bytes = {0};
        for (int at = 0; at < SD_VECTOR_SIZE; at++)
            bytes[at] = bits >> at & 1 ? 0x80 : 0x7f;
        assert_int_equal(sd_bits(sd_are_between(bytes, 0x80, 0xff)), bits);
        assert_int_equal(sd_bits_portably(sd_are(bytes, 0x80)), bits);
    }
}

static bool is_visible_one_by_one(seqdiff_bytes text)
{
    for (size_t at = 0; at < text.size; at += sd_char_at(text, at).size)
        if (sd_char_at(text, at).code == SD_INVALID_CODE || sd_is_hidden(text, at))
            return false;
    return true;
}

/* Any three bytes that could start a character, at every place in and across a vector. */
static void visible_text_is_told_as_it_is_character_by_character(void **state)
{
    (void)state;
    char text[2 * SD_VECTOR_SIZE + 8];
    for (uint32_t bytes = 0, turn = 0; bytes < 1 << 24;
         bytes += bytes >> 16 >= 0xe0 ? 1 : 0x80, turn++) {
        size_t size = 3 + turn % (sizeof(text) - 3);
        size_t at = turn / 41 % (size - 2);
        memset(text, 'a', size);
        text[at] = (char)(bytes >> 16);
        text[at + 1] = (char)(bytes >> 8);
        text[at + 2] = (char)(bytes >> 16 >= 0xe0 ? bytes : 'a');
        seqdiff_bytes whole = sd_bytes(text, size);
        size_t printable = 0;
        while (printable < size && sd_is_ascii(text[printable]) && !sd_is_hidden(whole, printable))
            printable++;
        REQUIRE(sd_printable_size(whole) == printable);
        REQUIRE(sd_is_all_visible(whole) == is_visible_one_by_one(whole));
    }
    assert_true(sd_are_lines_printable(sd_string("one line\n\tand another, which is longer\n")));
    assert_false(sd_are_lines_printable(sd_string("one line\n\tand another, which is longer\r\n")));
}

static void only_an_early_nul_makes_a_text_binary(void **state)
{
    (void)state;
    char text[8001] = {0};
    memset(text, 'x', 8000);
    assert_false(sd_is_binary(sd_bytes(text, sizeof(text))));
    assert_true(sd_is_binary(sd_bytes(text + 1, sizeof(text) - 1)));
}

static void texts_with_one_hash_keep_their_own_symbols(void **state)
{
    (void)state;
    struct sd_arena arena = {0};
    struct sd_interner interner;
    REQUIRE(sd_interner_init(&interner, &arena, 2) == SEQDIFF_OK);
    for (int round = 0; round < 2; round++) {
        assert_int_equal(sd_intern_hashed(&interner, sd_string("one"), UINT32_MAX), 0);
        assert_int_equal(sd_intern_hashed(&interner, sd_string("two"), UINT32_MAX), 1);
    }
    assert_int_equal(sd_interner_find(&interner, sd_string("three")), 2);
    sd_arena_free(&arena);
}

static void each_option_ignores_its_own_white_space(void **state)
{
    (void)state;
    enum {
        ALL = SD_IGNORE_ALL_SPACE,
        CHANGE = ALL | SD_IGNORE_SPACE_CHANGE,
        AT_EOL = CHANGE | SD_IGNORE_SPACE_AT_EOL,
        CR = AT_EOL | SD_IGNORE_CR_AT_EOL,
    };
    static const struct {
        const char *two_lines;
        unsigned equal_under;
    } cases[] = {
        {"a b\nab\n", ALL},
        {"a b\na \t b\n", CHANGE},
        {"a\na \t\n", AT_EOL},
        {"a\na\r\n", CR},
        {"a\na", CR},
        {"a\na\r", AT_EOL},
        {"a\n  a\n", ALL | SD_IGNORE_INDENT},
        {"\ta\n  a\n", CHANGE | SD_IGNORE_INDENT},
        {"a\na\f\n", 0},
    };
    struct sd_arena arena = {0};
    for (size_t at = 0; at < SD_COUNT(cases); at++) {
        struct sd_lines lines;
        struct sd_lines keys;
        REQUIRE(sd_lines_split(&lines, &arena, sd_string(cases[at].two_lines)) == SEQDIFF_OK);
        unsigned equal_under = 0;
        for (unsigned ignore = SD_IGNORE_ALL_SPACE; ignore <= SD_IGNORE_INDENT; ignore *= 2) {
            REQUIRE(sd_lines_without_space(&keys, &arena, &lines, ignore) == SEQDIFF_OK);
            equal_under |= sd_equal(sd_line(&keys, 0), sd_line(&keys, 1)) ? ignore : 0;
        }
        assert_int_equal(equal_under, cases[at].equal_under);
    }
    sd_arena_free(&arena);
}

static void white_space_errors_follow_the_rule(void **state)
{
    (void)state;
    enum { USUAL = SD_BLANK_AT_EOL | SD_SPACE_BEFORE_TAB };
    static const struct {
        const char *line;
        unsigned rule;
        struct sd_space_faults faults;
    } cases[] = {
        {"\t  a b\n", USUAL, {0, {0, 0}, {0, 0}}},
        {"a \t\n", USUAL, {SD_BLANK_AT_EOL, {0, 0}, {1, 3}}},
        {"a\r\n", USUAL, {SD_BLANK_AT_EOL, {0, 0}, {1, 2}}},
        {"a\r\n", USUAL | SD_CR_AT_EOL, {0, {0, 0}, {0, 0}}},
        {"\t \ta \n", USUAL, {USUAL, {1, 3}, {4, 5}}},
        {"        a\n", SD_INDENT_WITH_NON_TAB, {SD_INDENT_WITH_NON_TAB, {0, 8}, {0, 0}}},
        {"       a\n", SD_INDENT_WITH_NON_TAB, {0, {0, 0}, {0, 0}}},
        {"\ta\n", SD_TAB_IN_INDENT, {SD_TAB_IN_INDENT, {0, 1}, {0, 0}}},
    };
    for (size_t at = 0; at < SD_COUNT(cases); at++) {
        struct sd_space_faults faults =
            sd_space_check(sd_string(cases[at].line), (struct sd_space_rule){cases[at].rule, 8});
        assert_memory_equal(&faults, &cases[at].faults, sizeof(faults));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_vector_splitter_equals_its_portable_twin),
        cmocka_unit_test(common_ends_stop_at_any_byte),
        cmocka_unit_test(vector_bits_equal_their_portable_twin),
        cmocka_unit_test(visible_text_is_told_as_it_is_character_by_character),
        cmocka_unit_test(only_an_early_nul_makes_a_text_binary),
        cmocka_unit_test(texts_with_one_hash_keep_their_own_symbols),
        cmocka_unit_test(each_option_ignores_its_own_white_space),
        cmocka_unit_test(white_space_errors_follow_the_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
