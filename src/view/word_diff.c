/* --word-diff: the new text, with what was lost set in where it stood. Since the unmarked text
 * of a block is the same on both sides, the two can be read in step. */
#include "view/paint.h"
#include "view/view.h"

#include "text/encoding.h"

/* Text of one side of a block, or a part of it. */
struct passage {
    seqdiff_bytes text;
    const char *changed; /* a flag for each byte */
};

struct writer {
    struct sd_buffer *out;
    const struct sd_style *style;
    bool brackets;
    const char *file_start;
    enum sd_encoding encodings[2]; /* of the block, since a single word is too little to go by */
};

static struct passage part_of(struct passage whole, size_t start, size_t end)
{
    return (struct passage){sd_slice(whole.text, start, end), whole.changed + start};
}

static struct passage take_front(struct passage *rest, size_t size)
{
    struct passage front = part_of(*rest, 0, size);
    *rest = part_of(*rest, size, rest->text.size);
    return front;
}

static void flag_changed_bytes(struct sd_buffer *flags, const struct sd_block *block, int side)
{
    for (uint32_t at = 0; at < block->count[side]; at++) {
        const struct sd_row *row = &block->rows[side][at];
        size_t done = 0;
        /* The marks of a moved line are against text in another block. */
        bool whole = row->look == SEQDIFF_PLAIN || row->move != 0;
        if (whole) {
            done = sd_line_content(row->text).size;
            sd_put_repeated(flags, 1, done);
        }
        for (uint32_t mark = 0; !whole && mark < row->mark_count; mark++) {
            sd_put_repeated(flags, 0, row->marks[mark].start - done);
            done = row->marks[mark].end;
            sd_put_repeated(flags, 1, done - row->marks[mark].start);
        }
        sd_put_repeated(flags, 0, row->text.size - done);
    }
}

static void put_text(const struct writer *writer, int side, seqdiff_bytes text, bool starts_file)
{
    struct sd_pieces pieces = {
        .line = text, .starts_file = starts_file, .encoding = writer->encodings[side]};
    if (!sd_style_escapes(writer->style))
        sd_put(writer->out, text);
    else
        while (sd_next_piece(&pieces))
            sd_put(writer->out, pieces.text);
}

static void put_unchanged(const struct writer *writer, seqdiff_bytes text)
{
    while (text.size > 0) {
        size_t end = SD_MIN(sd_find(text, sd_string("\n")) + 1, text.size);
        seqdiff_bytes content = sd_line_content(sd_slice(text, 0, end));
        put_text(writer, SD_NEW, content, text.data == writer->file_start);
        sd_put(writer->out, sd_slice(text, content.size, end));
        text = sd_slice(text, end, text.size);
    }
}

static void put_changed(const struct writer *writer, int side, seqdiff_bytes text)
{
    static const char *const brackets[2][2] = {{"[-", "-]"}, {"{+", "+}"}};
    sd_put_color(writer->out, writer->style, SD_COLOR_OLD + side);
    if (writer->brackets)
        sd_put_string(writer->out, brackets[side][0]);
    else if (sd_indent_size(text) == text.size) /* a coloured blank is still blank */
        sd_put_color(writer->out, writer->style, SD_COLOR_OLD_MARK + side);
    put_text(writer, side, text, false);
    if (writer->brackets)
        sd_put_string(writer->out, brackets[side][1]);
    sd_put_color(writer->out, writer->style, SD_COLOR_RESET);
}

static void put_passage(const struct writer *writer, int side, struct passage rest)
{
    while (rest.text.size > 0) {
        bool changed = rest.changed[0];
        const char *end = memchr(rest.changed, !changed, rest.text.size);
        seqdiff_bytes text =
            take_front(&rest, end ? (size_t)(end - rest.changed) : rest.text.size).text;
        if (changed)
            put_changed(writer, side, text);
        else
            put_unchanged(writer, text);
    }
}

static void end_line(struct sd_buffer *out)
{
    if (!sd_ends_with(sd_buffer_bytes(out), "\n"))
        sd_put_char(out, '\n');
}

static size_t unchanged_blanks(struct passage passage)
{
    size_t size = 0;
    while (size < passage.text.size && !passage.changed[size] &&
           sd_is_blank(passage.text.data[size]))
        size++;
    return size;
}

/* What was lost, then what is new, with the new side's spacing. */
static void put_inline(const struct writer *writer, struct passage older, struct passage newer,
                       bool starts_line)
{
    if (take_front(&older, unchanged_blanks(older)).text.size > 0 || starts_line)
        put_passage(writer, SD_NEW, take_front(&newer, unchanged_blanks(newer)));
    size_t end = older.text.size;
    while (end > 0 && !older.changed[end - 1])
        end--;
    put_passage(writer, SD_OLD, take_front(&older, end));
    if (end > 0 && newer.text.size == 0)
        put_passage(writer, SD_OLD, take_front(&older, unchanged_blanks(older)));
    put_passage(writer, SD_NEW, newer);
}

static struct passage take_rest_of_line(struct passage *rest)
{
    return take_front(rest, SD_MIN(sd_find(rest->text, sd_string("\n")) + 1, rest->text.size));
}

static struct passage take_whole_lines(struct passage *rest, bool ends_block)
{
    size_t size = rest->text.size;
    while (!ends_block && size > 0 && rest->text.data[size - 1] != '\n')
        size--;
    return take_front(rest, size);
}

/* What lies between two stretches of common text: the end of one line, whole lines, and the start
 * of another. Each of the three shows its old part before its new part. */
static void put_gap(const struct writer *writer, struct passage older, struct passage newer,
                    bool starts_line, bool ends_block)
{
    if (!starts_line && !ends_block && !sd_contains(newer.text, "\n")) {
        put_inline(writer, older, newer, false);
        return;
    }
    if (!starts_line) {
        put_inline(writer, take_rest_of_line(&older), take_rest_of_line(&newer), false);
        end_line(writer->out);
    }
    put_passage(writer, SD_OLD, take_whole_lines(&older, ends_block));
    end_line(writer->out);
    put_passage(writer, SD_NEW, take_whole_lines(&newer, ends_block));
    put_inline(writer, older, newer, true);
}

static struct passage take_gap(struct passage *rest)
{
    size_t size = 0;
    while (size < rest->text.size && (rest->changed[size] || sd_is_space(rest->text.data[size])))
        size++;
    return take_front(rest, size);
}

static seqdiff_bytes take_common(struct passage *older, struct passage *newer)
{
    size_t size = 0;
    while (size < older->text.size && size < newer->text.size && !older->changed[size] &&
           !newer->changed[size] && older->text.data[size] == newer->text.data[size])
        size++;
    take_front(older, size);
    return take_front(newer, size).text;
}

static void put_change(struct writer writer, struct sd_buffer *flags, const struct sd_diff *diff,
                       const struct sd_change *change)
{
    struct sd_block block = sd_change_block(change);
    seqdiff_bytes texts[2];
    flags->size = 0;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        flag_changed_bytes(flags, &block, side);
        texts[side] = sd_lines_text(&diff->lines[side], change->lines[side]);
        writer.encodings[side] = sd_is_shift_jis(texts[side]) ? SD_SHIFT_JIS : SD_NOT_SHIFT_JIS;
    }
    if (flags->failed)
        return;
    struct passage older = {texts[SD_OLD], sd_buffer_bytes(flags).data};
    struct passage newer = {texts[SD_NEW], older.changed + older.text.size};
    for (;;) {
        put_unchanged(&writer, take_common(&older, &newer));
        bool starts_line = sd_ends_with(sd_buffer_bytes(writer.out), "\n");
        struct passage gaps[2];
        gaps[SD_OLD] = take_gap(&older);
        gaps[SD_NEW] = take_gap(&newer);
        if (gaps[SD_OLD].text.size + gaps[SD_NEW].text.size == 0)
            return;
        put_gap(&writer, gaps[SD_OLD], gaps[SD_NEW], starts_line, newer.text.size == 0);
    }
}

static void render(struct writer writer, const struct sd_diff *diff)
{
    struct sd_buffer flags = {0};
    writer.file_start = diff->lines[SD_NEW].text;
    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        struct sd_walk walk = {.diff = diff, .hunk = &diff->hunks.items[at]};
        sd_render_hunk_header(writer.out, writer.style, walk.hunk);
        while (sd_walk_next(&walk)) {
            if (walk.change) {
                put_change(writer, &flags, diff, walk.change);
                sd_walk_skip_change(&walk);
            } else {
                put_unchanged(&writer, walk.text);
            }
            end_line(writer.out);
        }
    }
    writer.out->failed |= flags.failed;
    sd_buffer_free(&flags);
}

void sd_render_words_plain(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file)
{
    render((struct writer){.out = out, .style = style, .brackets = true}, &file->diff);
}

void sd_render_words_color(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file)
{
    /* Without colours, only brackets can tell the sides apart. */
    render((struct writer){.out = out, .style = style, .brackets = !style->colors}, &file->diff);
}

const struct sd_view sd_plain_words_view = {.name = "word-diff",
                                            .put_hunks = sd_render_words_plain,
                                            .has_labels = true,
                                            .needs_marks = true,
                                            .hides_moves = true};

const struct sd_view sd_color_words_view = {.name = "color-words",
                                            .put_hunks = sd_render_words_color,
                                            .has_labels = true,
                                            .needs_marks = true,
                                            .hides_moves = true};
