/* Moves between files. fixtures/highlights has the moves within one. */
#include "support/shown.h"
#include "support/unit.h"

#define BODY(indent, limit)                                                                        \
    indent "while (queue_length(jobs) > " limit ")\n" indent "    run_next_job(jobs);\n" indent    \
           "report_that_all_is_done();\n"

struct files {
    struct shown shown[2];
    struct sd_moves moves;
};

static void find_moves(struct files *files, const char *const texts[2][2])
{
    struct sd_diff *diffs[2];
    for (int at = 0; at < 2; at++) {
        shown_init(&files->shown[at], sd_string(texts[at][SD_OLD]), sd_string(texts[at][SD_NEW]),
                   (struct shown_options){.grain = SD_GRAIN_NONE});
        diffs[at] = &files->shown[at].file.diff;
    }
    struct sd_memory memory = {&files->shown[0].keep, &files->shown[0].scratch};
    assert_int_equal(sd_find_moves(&files->moves, diffs, 2, memory, SD_GRAIN_CHAR), SEQDIFF_OK);
}

static void free_files(struct files *files)
{
    shown_free(&files->shown[0]);
    shown_free(&files->shown[1]);
}

static void a_block_is_followed_into_another_file(void **state)
{
    (void)state;
    struct files files;
    find_moves(&files, (const char *const[2][2]){{"top\n" BODY("", "0"), "top\n"},
                                                 {"a\nb\n", "a\nb\n" BODY("\t", "0")}});
    assert_int_equal(files.moves.count, 1);
    const struct sd_move *move = files.moves.items;
    assert_true(move->diff[SD_OLD] == 0 && move->diff[SD_NEW] == 1);
    assert_true(move->lines[SD_OLD].start == 1 && move->lines[SD_OLD].end == 4);
    assert_true(move->lines[SD_NEW].start == 2 && move->lines[SD_NEW].end == 5);
    assert_false(move->edited);
    free_files(&files);
}

static void an_edit_to_the_first_line_of_a_move_is_marked(void **state)
{
    (void)state;
    struct files files;
    find_moves(&files, (const char *const[2][2]){{BODY("", "0"), ""}, {"", BODY("\t", "LIMIT")}});
    assert_int_equal(files.moves.count, 1);
    assert_true(files.moves.items->edited);
    const struct sd_row *row = files.shown[1].file.diff.changes.items->rows[SD_NEW];
    assert_true(row->move == 1 && row->mark_count == 1);
    assert_true(
        sd_equal(sd_slice(row->text, row->marks->start, row->marks->end), sd_string("LIMIT")));
    free_files(&files);
}

static void a_block_that_moved_twice_is_two_moves(void **state)
{
    (void)state;
    struct files files;
    find_moves(&files, (const char *const[2][2]){{BODY("", "0") "a\n" BODY("", "0"), "a\n"},
                                                 {"b\n", BODY("", "0") "b\n" BODY("", "0")}});
    assert_int_equal(files.moves.count, 2);
    for (int at = 0; at < 2; at++)
        assert_int_equal(sd_range_size(files.moves.items[at].lines[SD_NEW]), 3);
    free_files(&files);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_block_is_followed_into_another_file),
        cmocka_unit_test(an_edit_to_the_first_line_of_a_move_is_marked),
        cmocka_unit_test(a_block_that_moved_twice_is_two_moves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
