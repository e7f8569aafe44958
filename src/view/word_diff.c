/* --word-diff: the new text, with what was lost set in where it stood. Since the unmarked text
 * of a group of changes is the same on both sides, the two can be read in step. */
#include "view/links.h"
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

static struct passage cut_front(struct passage *rest, size_t size)
{
    struct passage front = part_of(*rest, 0, size);
    *rest = part_of(*rest, size, rest->text.size);
    return front;
}

/* Moved text counts as changed, since its counterpart stands elsewhere. Returns how many bytes of
 * the row are unchanged, white space aside. */
static size_t flag_row(char *flags, const struct sd_row *row)
{
    if (row->look == SEQDIFF_PLAIN || row->move != 0)
        memset(flags, 1, sd_line_content(row->text).size);
    for (uint32_t at = 0; at < row->mark_count; at++)
        memset(flags + row->marks[at].start, 1, row->marks[at].end - row->marks[at].start);
    for (uint32_t at = 0; at < row->moved_count; at++) {
        seqdiff_span span = row->moved[at].span;
        memset(flags + span.start, 1, span.end - span.start);
    }
    size_t unchanged = 0;
    for (size_t at = 0; at < row->text.size; at++)
        unchanged += !flags[at] && !sd_is_space(row->text.data[at]);
    return unchanged;
}

static void flag_common_lines(char *flags, const char *text, const struct sd_lines *lines,
                              struct sd_range range)
{
    for (uint32_t at = range.start; at < range.end; at++) {
        seqdiff_bytes solid = sd_trim(sd_line(lines, at));
        memset(flags + (solid.data - text), 1, solid.size);
    }
}

/* A bracket between two changes of a group is common only if as much unchanged text comes before
 * it on both sides. Else it is shown as lost in one place and new in the other. */
static void flag_group(char *const flags[2], const seqdiff_bytes texts[2],
                       const struct sd_diff *diff, const struct sd_change *first,
                       const struct sd_change *last)
{
    size_t unchanged[2] = {0, 0};
    for (const struct sd_change *change = first; change <= last; change++) {
        struct sd_block block = sd_change_block(change);
        bool in_step = unchanged[SD_OLD] == unchanged[SD_NEW];
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            if (!in_step)
                flag_common_lines(
                    flags[side], texts[side].data, &diff->lines[side],
                    (struct sd_range){change[-1].lines[side].end, change->lines[side].start});
            uint32_t line = change->lines[side].start;
            for (const struct sd_row *row = block.rows[side];
                 row < block.rows[side] + block.count[side]; row++)
                unchanged[side] += flag_row(
                    flags[side] + (sd_line(&diff->lines[side], line++).data - texts[side].data),
                    row);
        }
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
    const struct sd_theme *theme = writer->style->theme;
    if (theme)
        sd_put_escape(writer->out, &theme->pens[SD_PEN_OLD_MARK + side]);
    else
        sd_put_color(writer->out, writer->style, SD_COLOR_OLD + side);
    if (writer->brackets)
        sd_put_string(writer->out, brackets[side][0]);
    else if (!theme && sd_indent_size(text) == text.size) /* a coloured blank is still blank */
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
            cut_front(&rest, end ? (size_t)(end - rest.changed) : rest.text.size).text;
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
    if (cut_front(&older, unchanged_blanks(older)).text.size > 0 || starts_line)
        put_passage(writer, SD_NEW, cut_front(&newer, unchanged_blanks(newer)));
    size_t end = older.text.size;
    while (end > 0 && !older.changed[end - 1])
        end--;
    put_passage(writer, SD_OLD, cut_front(&older, end));
    if (end > 0 && newer.text.size == 0)
        put_passage(writer, SD_OLD, cut_front(&older, unchanged_blanks(older)));
    put_passage(writer, SD_NEW, newer);
}

static struct passage cut_rest_of_line(struct passage *rest)
{
    return cut_front(rest, SD_MIN(sd_find(rest->text, sd_string("\n")) + 1, rest->text.size));
}

static struct passage cut_whole_lines(struct passage *rest, bool ends_block)
{
    size_t size = rest->text.size;
    while (!ends_block && size > 0 && rest->text.data[size - 1] != '\n')
        size--;
    return cut_front(rest, size);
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
        put_inline(writer, cut_rest_of_line(&older), cut_rest_of_line(&newer), false);
        end_line(writer->out);
    }
    put_passage(writer, SD_OLD, cut_whole_lines(&older, ends_block));
    end_line(writer->out);
    put_passage(writer, SD_NEW, cut_whole_lines(&newer, ends_block));
    put_inline(writer, older, newer, true);
}

static struct passage cut_gap(struct passage *rest)
{
    size_t size = 0;
    while (size < rest->text.size && (rest->changed[size] || sd_is_space(rest->text.data[size])))
        size++;
    return cut_front(rest, size);
}

static seqdiff_bytes cut_common(struct passage *older, struct passage *newer)
{
    size_t size = 0;
    while (size < older->text.size && size < newer->text.size && !older->changed[size] &&
           !newer->changed[size] && older->text.data[size] == newer->text.data[size])
        size++;
    cut_front(older, size);
    return cut_front(newer, size).text;
}

static void put_group(struct writer writer, struct sd_buffer *flags, const struct sd_diff *diff,
                      const struct sd_change *first, const struct sd_change *last)
{
    seqdiff_bytes texts[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        texts[side] = sd_lines_text(
            &diff->lines[side], (struct sd_range){first->lines[side].start, last->lines[side].end});
        writer.encodings[side] = sd_is_shift_jis(texts[side]) ? SD_SHIFT_JIS : SD_NOT_SHIFT_JIS;
    }
    flags->size = 0;
    sd_put_repeated(flags, 0, texts[SD_OLD].size + texts[SD_NEW].size);
    if (flags->failed)
        return;
    flag_group((char *[]){flags->data, flags->data + texts[SD_OLD].size}, texts, diff, first, last);
    struct passage older = {texts[SD_OLD], flags->data};
    struct passage newer = {texts[SD_NEW], older.changed + older.text.size};
    for (;;) {
        put_unchanged(&writer, cut_common(&older, &newer));
        bool starts_line = sd_ends_with(sd_buffer_bytes(writer.out), "\n");
        struct passage gaps[2];
        gaps[SD_OLD] = cut_gap(&older);
        gaps[SD_NEW] = cut_gap(&newer);
        if (gaps[SD_OLD].text.size + gaps[SD_NEW].text.size == 0)
            return;
        put_gap(&writer, gaps[SD_OLD], gaps[SD_NEW], starts_line, newer.text.size == 0);
    }
}

static void render(struct writer writer, const struct sd_file *file)
{
    const struct sd_diff *diff = &file->diff;
    struct sd_buffer flags = {0};
    writer.file_start = diff->lines[SD_NEW].text;
    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        struct sd_walk walk = {.diff = diff, .hunk = &diff->hunks.items[at]};
        sd_render_hunk_header(writer.out, writer.style, walk.hunk, sd_linked_path(file));
        while (sd_walk_next(&walk)) {
            if (walk.change) {
                const struct sd_change *first = walk.change;
                walk.change = &diff->changes.items[sd_group_end(diff, walk.next_change) - 1];
                put_group(writer, &flags, diff, first, walk.change);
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
    render((struct writer){.out = out, .style = style, .brackets = true}, file);
}

void sd_render_words_color(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file)
{
    /* Without colours, only brackets can tell the sides apart. */
    render((struct writer){.out = out, .style = style, .brackets = !style->colors}, file);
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
