/* The quick way of splitting a line, against the one that knows all of Unicode. */
#include "support/support.h"
#include "support/unit.h"
#include "text/token_rules.h"

enum { LONGEST_LINE = 400 };

/* Whether the quick way took the text. */
static bool compare_both_ways(const struct sd_token_source *source)
{
    struct sd_token quick[LONGEST_LINE];
    struct sd_token thorough[LONGEST_LINE];
    bool is_utf8 = true;
    uint32_t count = sd_tokenize_quickly(quick, source);
    if (count == SD_NONE)
        return false;
    assert_int_equal(count, sd_tokenize_as_utf8(thorough, source, &is_utf8));
    assert_true(is_utf8);
    assert_memory_equal(quick, thorough, count * sizeof(*quick));
    return true;
}

static void random_lines_split_alike(void **state)
{
    (void)state;
    /* The last five are rare, since most lines with one of them are declined. */
    static const char *const pieces[] = {"a",
                                         "get",
                                         "Value",
                                         "HTTP",
                                         "Q",
                                         "7",
                                         "_",
                                         " ",
                                         "\t",
                                         "(",
                                         "]",
                                         "\"",
                                         "'",
                                         "\\",
                                         "é",
                                         "Ж",
                                         "\r",
                                         "                                        ",
                                         "abcdefghijklmnopqrstuvwxyzabcdefghijklmn",
                                         "×",
                                         "\xcc\x81",
                                         "\xc3",
                                         "\xa9"};
    enum { LINES = 200000, RARE = 5 };
    uint64_t seed = 1;
    uint32_t taken = 0;
    for (uint32_t line = 0; line < LINES; line++) {
        char text[LONGEST_LINE];
        size_t size = 0;
        for (size_t least = random_below(&seed, LONGEST_LINE / 2); size < least;) {
            uint32_t choices = (uint32_t)SD_COUNT(pieces) - (random_below(&seed, 30) > 0) * RARE;
            seqdiff_bytes piece = sd_string(pieces[random_below(&seed, choices)]);
            memcpy(text + size, piece.data, piece.size);
            size += piece.size;
        }
        const char *blank = line % 4 == 0 ? memchr(text, ' ', size) : NULL;
        taken += compare_both_ways(&(struct sd_token_source){sd_bytes(text, size),
                                                             blank ? (uint32_t)(blank - text) : 0,
                                                             line,
                                                             blank ? '"' : '\0',
                                                             {.split_names = line % 3 > 0}});
    }
    assert_in_range(taken, LINES / 2, LINES - 1);
}

static void any_two_bytes_split_alike_at_the_edges_of_a_window(void **state)
{
    (void)state;
    char text[] =
        "a line that is longer than one window, so that its last word goes on into the next";
    static const size_t places[] = {15, 61, 62, 63, 64};
    uint32_t taken = 0;
    for (size_t place = 0; place < SD_COUNT(places); place++) {
        for (uint32_t bytes = 0; bytes < 1 << 16; bytes++) {
            char line[sizeof(text)];
            memcpy(line, text, sizeof(text));
            line[places[place]] = (char)(bytes >> 8);
            line[places[place] + 1] = (char)bytes;
            taken += compare_both_ways(&(struct sd_token_source){
                .text = sd_bytes(line, bytes % 2 ? sizeof(text) - 1 : places[place] + 2),
                .rules.split_names = true});
        }
    }
    /* ASCII, and nine first bytes of 64 letters each, less two operators. */
    assert_int_equal(taken, SD_COUNT(places) * (128 * 128 + 9 * 64 - 2));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_lines_split_alike),
        cmocka_unit_test(any_two_bytes_split_alike_at_the_edges_of_a_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
