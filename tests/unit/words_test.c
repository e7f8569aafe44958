#include "support/shown.h"
#include "support/unit.h"

/* One side of a word diff of a single hunk, without its white space. */
static void put_side(struct sd_buffer *out, seqdiff_bytes words, int side)
{
    static const char *const brackets[2][2] = {{"[-", "-]"}, {"{+", "+}"}};
    for (size_t at = sd_find(words, sd_string("\n")); at < words.size;) {
        seqdiff_bytes rest = sd_slice(words, at, words.size);
        if (sd_starts_with(rest, brackets[!side][0]))
            at += sd_find(rest, sd_string(brackets[!side][1])) + 2;
        else if (sd_starts_with(rest, brackets[side][0]) || sd_starts_with(rest, brackets[side][1]))
            at += 2;
        else
            put_without_space(out, sd_bytes(words.data + at++, 1));
    }
}

static void both_texts_can_be_read_from_a_word_diff(void **state)
{
    (void)state;
    static const char *const words[] = {"receive", "recieve", "Packet", "_", "s",  "tea",
                                        "pot",     "(",       ");",     "é", "会", "\r"};
    uint64_t seed = 1;
    for (int round = 0; round < 1500; round++) {
        struct sd_buffer texts[2] = {{0}, {0}};
        make_edited_texts(texts, &seed, words, SD_COUNT(words));
        struct shown shown;
        shown_init(&shown, sd_buffer_bytes(&texts[0]), sd_buffer_bytes(&texts[1]),
                   (struct shown_options){.lines.context = 10000, .moves = round % 2});
        seqdiff_bytes output = shown_render(&shown, sd_render_words_plain, (struct sd_style){0});
        assert_int_equal(output.size == 0, sd_equal(shown.texts[0], shown.texts[1]));
        for (int side = SD_OLD; output.size > 0 && side <= SD_NEW; side++) {
            struct sd_buffer read = {0};
            struct sd_buffer expected = {0};
            put_side(&read, output, side);
            put_without_space(&expected, shown.texts[side]);
            assert_string_equal(sd_buffer_string(&read), sd_buffer_string(&expected));
            sd_buffer_free(&read);
            sd_buffer_free(&expected);
        }
        shown_free(&shown);
        sd_buffer_free(&texts[0]);
        sd_buffer_free(&texts[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(both_texts_can_be_read_from_a_word_diff)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
