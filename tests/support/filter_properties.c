#include "support/filter_properties.h"

#include "patch/colors.h"

static bool next_line(seqdiff_bytes *line, seqdiff_bytes *rest)
{
    *line = sd_slice(*rest, 0, SD_MIN(sd_find(*rest, sd_string("\n")) + 1, rest->size));
    *rest = sd_rest(*rest, line->size);
    return line->size > 0;
}

static void filter_batch(struct sd_buffer *out, const struct sd_filter *filter,
                         struct sd_patch_batch *batch)
{
    const struct sd_style *style = filter->style;
    struct sd_git_colors colors = sd_git_colors_of(style);
    struct sd_arena keep = {0};
    struct sd_arena scratch = {0};
    for (size_t offset = 0; offset < batch->text.size; sd_arena_reset(&keep)) {
        struct sd_section section;
        REQUIRE(sd_read_section(&section, batch, &offset, &keep, &colors) == SEQDIFF_OK);
        for (uint32_t at = 0; at < section.files.count; at++) {
            struct sd_file *file = &section.files.items[at].file;
            file->space_rule = (struct sd_space_rule)SD_SPACE_RULE_DEFAULT;
            file->diff.language =
                sd_language_of_file(sd_string(file->paths[SD_NEW]), sd_string(""));
            REQUIRE(sd_diff_lex(&file->diff, &keep) == SEQDIFF_OK);
        }
        enum sd_move_scope moves =
            style->moved == SD_MOVED_OFF ? SD_NO_MOVES : SD_MOVES_WITHIN_FILES;
        REQUIRE(sd_refine_section(&section, (struct sd_memory){&keep, &scratch}, SD_GRAIN_CHAR,
                                  moves) == SEQDIFF_OK);
        REQUIRE(sd_filter_section(out, filter, &section, &keep) == SEQDIFF_OK);
    }
    sd_arena_free(&keep);
    sd_arena_free(&scratch);
}

size_t run_filter(struct sd_buffer *out, const struct sd_filter *filter, seqdiff_bytes input,
                  size_t piece_size)
{
    struct sd_patch_reader reader;
    struct sd_patch_batch batch = {0};
    size_t most_held = 0;
    const struct sd_style *style = filter->style;
    bool parts_files = !style->theme && style->moved == SD_MOVED_OFF && !style->line_numbers &&
                       filter->view == &sd_unified_view;
    sd_start_reader(&reader, (struct sd_scan_options){.parts_files = parts_files});
    for (bool has_ended = false; !has_ended;) {
        seqdiff_bytes piece = sd_slice(input, 0, SD_MIN(piece_size, input.size));
        input = sd_rest(input, piece.size);
        has_ended = piece.size == 0;
        sd_put(&reader.input, piece);
        most_held = SD_MAX(most_held, reader.input.size);
        do {
            REQUIRE(sd_next_batch(&batch, &reader, has_ended ? SD_INPUT_ENDED : SD_INPUT_FLOWS) ==
                    SEQDIFF_OK);
            filter_batch(out, filter, &batch);
        } while (batch.text.size > 0);
    }
    REQUIRE(!out->failed);
    sd_free_reader(&reader);
    sd_free_batch(&batch);
    return most_held;
}

static void run_whole_and_in_pieces(struct sd_buffer *out, const struct sd_filter *filter,
                                    seqdiff_bytes input)
{
    struct sd_buffer pieced = {0};
    run_filter(out, filter, input, SIZE_MAX);
    run_filter(&pieced, filter, input, 1 + input.size % 23);
    REQUIRE(sd_equal(sd_buffer_bytes(out), sd_buffer_bytes(&pieced)));
    sd_buffer_free(&pieced);
}

static void skip_escapes(seqdiff_bytes *line)
{
    while (sd_skip_colors(line), sd_link_sequence_size(*line) > 0)
        *line = sd_rest(*line, sd_link_sequence_size(*line));
}

/* The next byte that is not colour, or -1. On a terminal a marked tab becomes spaces. */
static int next_byte(seqdiff_bytes *line, bool skips_blanks)
{
    for (skip_escapes(line); line->size > 0; skip_escapes(line)) {
        char byte = line->data[0];
        *line = sd_rest(*line, 1);
        if (!skips_blanks || !sd_is_blank(byte))
            return (unsigned char)byte;
    }
    return -1;
}

/* A line may gain spelled-out characters, but loses none. With none to spell out, it is the same.
 */
static void require_same_text(seqdiff_bytes given, seqdiff_bytes shown, bool on_terminal)
{
    bool may_gain = sd_contains(shown, "^") || sd_contains(shown, "<");
    bool follows_high_byte = false;
    for (int byte; (byte = next_byte(&given, on_terminal)) >= 0;) {
        /* The second byte of a Shift-JIS character may be ASCII. */
        bool may_be_spelled_out = byte < ' ' || byte > '~' || (follows_high_byte && byte >= '@');
        follows_high_byte = !sd_is_ascii((char)byte);
        if (may_gain && may_be_spelled_out)
            continue;
        for (int found; (found = next_byte(&shown, on_terminal)) != byte;)
            REQUIRE(may_gain && found >= 0);
    }
    REQUIRE(may_gain || next_byte(&shown, on_terminal) < 0);
}

static void require_harmless(seqdiff_bytes line)
{
    line = sd_line_content(line);
    for (int byte; (byte = next_byte(&line, true)) >= 0;)
        REQUIRE(byte >= ' ' && byte != 0x7f);
}

void filter_and_check(struct sd_buffer *out, seqdiff_bytes input, const struct sd_style *style)
{
    struct sd_buffer once = {0};
    struct sd_buffer twice = {0};
    struct sd_filter filter = {.style = style, .view = &sd_unified_view};
    run_whole_and_in_pieces(&once, &filter, input);
    run_filter(&twice, &filter, sd_buffer_bytes(&once), SIZE_MAX);
    REQUIRE(sd_equal(sd_buffer_bytes(&once), sd_buffer_bytes(&twice)));

    seqdiff_bytes output = sd_buffer_bytes(&once);
    sd_put(out, output);
    for (seqdiff_bytes given, shown; next_line(&given, &input);) {
        REQUIRE(next_line(&shown, &output));
        REQUIRE(sd_ends_with(given, "\n") == sd_ends_with(shown, "\n"));
        require_same_text(given, shown, style->on_terminal);
        if (style->on_terminal)
            require_harmless(shown);
    }
    REQUIRE(output.size == 0);
    sd_buffer_free(&once);
    sd_buffer_free(&twice);
}

void check_filter_view(seqdiff_bytes input, const struct sd_style *style,
                       const struct sd_view *view)
{
    struct sd_buffer out = {0};
    run_whole_and_in_pieces(&out, &(struct sd_filter){.style = style, .view = view}, input);
    seqdiff_bytes rest = sd_buffer_bytes(&out);
    for (seqdiff_bytes line; next_line(&line, &rest);)
        require_harmless(line);
    sd_buffer_free(&out);
}
