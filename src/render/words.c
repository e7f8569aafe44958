/* --word-diff: the new text, with what was lost set in where it stood. Since the unmarked text
 * of a block is the same on both sides, the two can be read in step. */
#include "render/paint.h"

struct side {
    seqdiff_bytes text;
    const char *changed; /* a flag for each byte */
    size_t at;
};

struct writer {
    struct sd_buffer *out;
    const struct sd_style *style;
    bool brackets;
};

static void flag_changed_bytes(struct sd_buffer *flags, const struct sd_block *block, int side)
{
    for (uint32_t at = 0; at < block->count[side]; at++) {
        const struct sd_row *row = &block->rows[side][at];
        size_t done = 0;
        if (row->look == SEQDIFF_PLAIN) {
            done = sd_line_content(row->text).size;
            sd_put_repeated(flags, 1, done);
        }
        for (uint32_t mark = 0; mark < row->mark_count; mark++) {
            sd_put_repeated(flags, 0, row->marks[mark].start - done);
            done = row->marks[mark].end;
            sd_put_repeated(flags, 1, done - row->marks[mark].start);
        }
        sd_put_repeated(flags, 0, row->text.size - done);
    }
}

static void put_unchanged(const struct writer *writer, seqdiff_bytes text)
{
    while (text.size > 0) {
        size_t end = SD_MIN(sd_find(text, sd_string("\n")) + 1, text.size);
        seqdiff_bytes content = sd_line_content(sd_slice(text, 0, end));
        sd_put_text(writer->out, writer->style, content);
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
    sd_put_text(writer->out, writer->style, text);
    if (writer->brackets)
        sd_put_string(writer->out, brackets[side][1]);
    sd_put_color(writer->out, writer->style, SD_COLOR_RESET);
}

static void put_stretch(const struct writer *writer, const struct side *sides, int side, size_t end)
{
    const struct side *from = &sides[side];
    for (size_t start = from->at, at = start; start < end; start = at) {
        while (at < end && from->changed[at] == from->changed[start])
            at++;
        if (from->changed[start])
            put_changed(writer, side, sd_slice(from->text, start, at));
        else
            put_unchanged(writer, sd_slice(from->text, start, at));
    }
}

static size_t next_common_text(const struct side *side)
{
    size_t at = side->at;
    while (at < side->text.size && (side->changed[at] || sd_is_space(side->text.data[at])))
        at++;
    return at;
}

static void put_common(const struct writer *writer, struct side *old, struct side *new)
{
    size_t start = new->at;
    while (old->at < old->text.size && new->at < new->text.size && !old->changed[old->at] &&
           !new->changed[new->at] && old->text.data[old->at] == new->text.data[new->at]) {
        old->at++;
        new->at++;
    }
    put_unchanged(writer, sd_slice(new->text, start, new->at));
}

static size_t newline_count(const struct side *side, size_t start, size_t end)
{
    size_t count = 0;
    for (; start < end; start++)
        count += side->text.data[start] == '\n';
    return count;
}

/* What lies between two stretches of common text. Of the old side's unchanged white space, only
 * what separates its changes, or ends a line that the new side lacks, is kept. */
static void put_gap(const struct writer *writer, struct side sides[2], const size_t ends[2])
{
    struct side *old = &sides[SD_OLD];
    size_t end = ends[SD_OLD];
    while (end > old->at && !old->changed[end - 1])
        end--;
    while (old->at < end && !old->changed[old->at] && sd_is_blank(old->text.data[old->at]))
        old->at++;
    size_t new_newlines = newline_count(&sides[SD_NEW], sides[SD_NEW].at, ends[SD_NEW]);
    if (end > old->at && new_newlines == 0 && (old->at == 0 || old->text.data[old->at - 1] == '\n'))
        for (size_t at = end; at < ends[SD_OLD]; at++)
            end = old->text.data[at] == '\n' ? at + 1 : end;
    put_stretch(writer, sides, SD_OLD, end);
    put_stretch(writer, sides, SD_NEW, ends[SD_NEW]);
    old->at = ends[SD_OLD];
    sides[SD_NEW].at = ends[SD_NEW];
}

static void put_change(const struct writer *writer, struct sd_buffer *flags,
                       const struct sd_diff *diff, const struct sd_change *change)
{
    struct sd_block block = sd_change_block(change);
    flags->size = 0;
    flag_changed_bytes(flags, &block, SD_OLD);
    size_t old_size = flags->size;
    flag_changed_bytes(flags, &block, SD_NEW);
    if (flags->failed)
        return;
    struct side sides[2] = {
        {sd_lines_text(&diff->lines[SD_OLD], change->lines[SD_OLD]), flags->data, 0},
        {sd_lines_text(&diff->lines[SD_NEW], change->lines[SD_NEW]), flags->data + old_size, 0}};
    for (;;) {
        put_common(writer, &sides[SD_OLD], &sides[SD_NEW]);
        size_t ends[2] = {next_common_text(&sides[SD_OLD]), next_common_text(&sides[SD_NEW])};
        if (ends[SD_OLD] == sides[SD_OLD].at && ends[SD_NEW] == sides[SD_NEW].at)
            return;
        put_gap(writer, sides, ends);
    }
}

static void render(const struct writer *writer, const struct sd_diff *diff)
{
    struct sd_buffer *out = writer->out;
    struct sd_buffer flags = {0};
    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        struct sd_walk walk = {.diff = diff, .hunk = &diff->hunks.items[at]};
        sd_render_hunk_header(out, writer->style, walk.hunk);
        while (sd_walk_next(&walk)) {
            if (walk.change) {
                put_change(writer, &flags, diff, walk.change);
                sd_walk_skip_change(&walk);
            } else {
                put_unchanged(writer, walk.text);
            }
            if (!sd_ends_with(sd_buffer_bytes(out), "\n"))
                sd_put_char(out, '\n');
        }
    }
    out->failed |= flags.failed;
    sd_buffer_free(&flags);
}

void sd_render_words_plain(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file)
{
    render(&(struct writer){out, style, true}, &file->diff);
}

void sd_render_words_color(struct sd_buffer *out, const struct sd_style *style,
                           const struct sd_file *file)
{
    render(&(struct writer){out, style, false}, &file->diff);
}
