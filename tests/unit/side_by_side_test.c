#include "support/shown.h"
#include "support/unit.h"
#include "text/unicode.h"
#include "view/paint.h"

static void put_cell(struct sd_buffer *out, seqdiff_bytes cell)
{
    cell.size -= sd_ends_with(cell, "\\");
    put_without_space(out, cell);
}

static void check_columns(struct shown *shown, uint32_t width)
{
    struct sd_style style = {.ascii_only = true, .width = width};
    seqdiff_bytes rest = shown_render(shown, sd_render_side_by_side, style);
    size_t gutter = sd_line_number_digits(&shown->file.diff) + 2;
    struct sd_buffer columns[2] = {{0}, {0}};
    seqdiff_bytes line;
    sd_next_field(&line, &rest, '\n');
    while (rest.size > 0 && sd_next_field(&line, &rest, '\n')) {
        size_t bar = sd_find(line, sd_string("|"));
        assert_int_equal(sd_text_width(sd_slice(line, 0, bar)), (width - 1) / 2);
        assert_true(sd_text_width(line) <= width);
        put_cell(&columns[SD_OLD], sd_slice(line, gutter, bar));
        put_cell(&columns[SD_NEW], sd_rest(line, SD_MIN(bar + 1 + gutter, line.size)));
    }
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_buffer expected = {0};
        put_without_space(&expected, shown->texts[side]);
        assert_string_equal(sd_buffer_string(&columns[side]), sd_buffer_string(&expected));
        sd_buffer_free(&expected);
        sd_buffer_free(&columns[side]);
    }
}

static void columns_are_straight_and_hold_all_of_the_text(void **state)
{
    (void)state;
    static const char *const words[] = {"word",     "extraordinarily", "\t", "会议",
                                        "👍🏿", "e\u0301",         "🇩🇪", "();"};
    uint64_t seed = 1;
    for (int round = 0; round < 500; round++) {
        struct sd_buffer texts[2] = {{0}, {0}};
        make_edited_texts(texts, &seed, words, SD_COUNT(words));
        sd_put_string(&texts[SD_OLD], "old\n");
        sd_put_string(&texts[SD_NEW], "new\n");
        struct shown shown;
        shown_init(&shown, sd_buffer_bytes(&texts[0]), sd_buffer_bytes(&texts[1]),
                   (struct shown_options){.lines.context = 10000});
        check_columns(&shown, 35 + random_below(&seed, 60));
        shown_free(&shown);
        sd_buffer_free(&texts[0]);
        sd_buffer_free(&texts[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_are_straight_and_hold_all_of_the_text)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
