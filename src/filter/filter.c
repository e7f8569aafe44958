#include "filter/filter.h"

#include "render/paint.h"
#include "text/unicode.h"

/* A larger block is highlighted in parts, so that memory stays flat. */
enum { MOST_HELD_BYTES = 8 << 20 };

/* A line of a hunk, taken apart. */
struct sd_held_line {
    seqdiff_bytes graph; /* as it came, colours and all */
    seqdiff_bytes color; /* the input's own, which may mean moved code */
    seqdiff_bytes signs, text;
    int side; /* or NO_SIDE */
    bool starts_file;
};

enum { NO_SIDE = -1 };

static seqdiff_bytes from(seqdiff_bytes text, size_t start)
{
    return sd_slice(text, start, text.size);
}

static bool is_reset(seqdiff_bytes sequence)
{
    return sd_equal(sequence, sd_string("\033[m")) || sd_equal(sequence, sd_string("\033[0m"));
}

/* Takes a diff program's colours off a text. It sets one only at the start, after a reset or
 * after the indent; a sequence anywhere else is the file's own and stays. */
static seqdiff_bytes without_colors(struct sd_buffer *plain, seqdiff_bytes text, size_t signs)
{
    plain->size = 0;
    bool may_color = true;
    while (text.size > 0) {
        const char *escape = memchr(text.data + 1, '\033', text.size - 1);
        size_t size = sd_color_sequence_size(text);
        if (size > 0 && (may_color || is_reset(sd_slice(text, 0, size)))) {
            may_color = true;
        } else {
            size = escape ? (size_t)(escape - text.data) : text.size;
            size_t skipped = SD_MIN(size, signs - SD_MIN(signs, plain->size));
            may_color &= skipped + sd_indent_size(sd_slice(text, skipped, size)) == size;
            sd_put(plain, sd_slice(text, 0, size));
        }
        text = from(text, size);
    }
    return sd_buffer_bytes(plain);
}

/* Takes up to `most` columns of `git log --graph` off the front, and returns how many. */
static size_t take_graph(seqdiff_bytes *graph, seqdiff_bytes *line, size_t most)
{
    size_t width = 0;
    size_t end = 0;
    for (size_t at = 0; width < most && at < line->size;) {
        size_t color = sd_color_sequence_size(from(*line, at));
        if (color == 0 && !sd_is_one_of(line->data[at], "| /\\_*"))
            break;
        at += SD_MAX(color, 1);
        if (color == 0) {
            width++;
            end = at;
        }
    }
    *graph = sd_slice(*line, 0, end);
    *line = from(*line, end);
    return width;
}

static seqdiff_bytes leading_colors(seqdiff_bytes text)
{
    size_t end = 0;
    for (size_t size; (size = sd_color_sequence_size(from(text, end))) > 0;)
        end += size;
    return sd_slice(text, 0, end);
}

/* Text that is not ours to highlight. On a terminal it may set colours and do nothing else. */
static void pass_through(struct sd_buffer *out, const struct sd_filter *filter, seqdiff_bytes line)
{
    seqdiff_bytes rest = sd_line_content(line);
    while (filter->style->on_terminal && rest.size > 0) {
        size_t size = sd_color_sequence_size(rest);
        if (size > 0) {
            sd_put(out, sd_slice(rest, 0, size));
        } else {
            size = 1 + sd_find(from(rest, 1), sd_string("\033"));
            sd_put_visible(out, sd_slice(rest, 0, size));
        }
        rest = from(rest, size);
    }
    sd_put(out, from(line, (size_t)(rest.data - line.data)));
}

static void paint(struct sd_buffer *out, const struct sd_filter *filter,
                  const struct sd_held_line *line, const struct sd_row *row)
{
    int side = line->side == SD_OLD ? SD_OLD : SD_NEW;
    struct sd_brush brush =
        sd_brush_for(filter->style, line->side == NO_SIDE ? NULL : row, side, !line->starts_file);
    char color[64];
    if (line->color.size > 0 && line->color.size < sizeof(color)) {
        memcpy(color, line->color.data, line->color.size);
        color[line->color.size] = '\0';
        brush.color = color;
    }
    brush.column = filter->graph_width;
    if (line->side == SD_NEW) {
        brush.space_rule = filter->space_rule;
        brush.space_rule.errors |= filter->hunk_has_lf ? 0 : SD_CR_AT_EOL;
    }
    sd_put(out, line->graph);
    sd_paint_line(out, &brush, line->signs, row);
    if (!sd_ends_with(row->text, "\n") && !out->failed)
        out->size--;
}

seqdiff_status sd_filter_flush(struct sd_buffer *out, struct sd_filter *filter)
{
    uint32_t count = filter->held.count;
    if (count == 0)
        return SEQDIFF_OK;
    const struct sd_held_line *lines = filter->held.items;
    struct sd_block block = {.rows = {SD_TAKE(&filter->keep, struct sd_row, count),
                                      SD_TAKE(&filter->keep, struct sd_row, count)}};
    if (!block.rows[SD_OLD] || !block.rows[SD_NEW])
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < count; at++)
        if (lines[at].side != NO_SIDE)
            block.rows[lines[at].side][block.count[lines[at].side]++] = sd_row_of(lines[at].text);
    SD_TRY(sd_refine(block, 0, (struct sd_memory){&filter->keep, &filter->scratch}, filter->grain));

    for (uint32_t at = 0; at < count; at++) {
        if (lines[at].side == NO_SIDE)
            pass_through(out, filter, lines[at].text);
        else
            paint(out, filter, &lines[at], block.rows[lines[at].side]++);
    }
    filter->held.items = NULL;
    filter->held.count = filter->held.capacity = 0;
    filter->held_size = 0;
    sd_arena_reset(&filter->keep);
    return SEQDIFF_OK;
}

static seqdiff_status hold(struct sd_buffer *out, struct sd_filter *filter,
                           struct sd_held_line line)
{
    seqdiff_bytes *parts[] = {&line.graph, &line.color, &line.signs, &line.text};
    size_t size = line.graph.size + line.color.size + line.signs.size + line.text.size;
    char *copy = SD_TAKE(&filter->keep, char, size);
    if (!copy)
        return SEQDIFF_NO_MEMORY;
    for (size_t at = 0; at < SD_COUNT(parts); at++) {
        if (parts[at]->size > 0)
            parts[at]->data = memcpy(copy, parts[at]->data, parts[at]->size);
        copy += parts[at]->size;
    }
    if (!SD_PUSH(&filter->keep, filter->held, line))
        return SEQDIFF_NO_MEMORY;
    filter->held_size += size + sizeof(line);
    return filter->held_size > MOST_HELD_BYTES ? sd_filter_flush(out, filter) : SEQDIFF_OK;
}

static bool is_hunk_complete(const struct sd_hunk_header *hunk)
{
    for (uint32_t at = 0; at <= hunk->parents; at++)
        if (hunk->lines_left[at] > 0)
            return false;
    return true;
}

/* False if the line is not one of the hunk's. */
static bool parse_hunk_line(struct sd_held_line *out, struct sd_filter *filter, seqdiff_bytes raw)
{
    size_t parents = filter->hunk.parents;
    *out = (struct sd_held_line){.side = NO_SIDE};
    if (take_graph(&out->graph, &raw, filter->graph_width) < filter->graph_width)
        return false;
    if (filter->hunk_is_colored) {
        out->color = leading_colors(raw);
        raw = without_colors(&filter->plain, raw, parents);
    }
    if (sd_starts_with(raw, "\\"))
        return true;
    /* With diff.suppressBlankEmpty, or after a mail program, an empty common line has no sign. */
    bool bare = sd_line_content(raw).size == 0;
    if (!bare && raw.size < parents)
        return false;
    out->signs = sd_slice(raw, 0, bare ? 0 : parents);
    out->text = from(raw, out->signs.size);
    out->side = sd_contains(out->signs, "-")   ? SD_OLD
                : sd_contains(out->signs, "+") ? SD_NEW
                                               : NO_SIDE;
    out->starts_file = filter->hunk.line[out->side != SD_OLD] == 0;
    static const char blanks[SD_MOST_PARENTS + 1] = "                ";
    return sd_count_hunk_line(&filter->hunk, bare ? sd_bytes(blanks, parents) : out->signs);
}

static seqdiff_status take_hunk_line(struct sd_buffer *out, struct sd_filter *filter,
                                     const struct sd_held_line *line, seqdiff_bytes raw)
{
    if (line->side != SD_NEW && line->text.size > 0)
        filter->hunk_has_lf = !sd_has_crlf(line->text);
    /* In a coloured word diff, a line may start with a sign that is only text. */
    bool is_change = line->side != NO_SIDE && (!filter->hunk_is_colored || line->color.size > 0);
    bool is_note = line->side == NO_SIDE && !line->text.data;
    if (filter->held.count > 0 && is_note)
        return hold(out, filter, (struct sd_held_line){.text = raw, .side = NO_SIDE});
    if (is_change && !filter->hunk_is_highlighted &&
        (line->side == SD_OLD || filter->held.count > 0))
        return hold(out, filter, *line);

    SD_TRY(sd_filter_flush(out, filter));
    seqdiff_bytes content = sd_line_content(line->text);
    bool keeps_its_colors = filter->hunk_is_colored && sd_contains(content, "\033[");
    if (filter->hunk_is_highlighted || is_note ||
        (!is_change && (keeps_its_colors || sd_printable_size(content) == content.size))) {
        pass_through(out, filter, raw);
    } else {
        struct sd_row row = sd_row_of(line->text);
        paint(out, filter, line, &row);
    }
    return SEQDIFF_OK;
}

static void put_hunk_header(struct sd_buffer *out, const struct sd_filter *filter,
                            seqdiff_bytes line)
{
    seqdiff_bytes content = sd_line_content(line);
    if (filter->hunk_is_colored) {
        pass_through(out, filter, content);
    } else {
        sd_put_color(out, filter->style, SD_COLOR_FRAGMENT);
        sd_put(out, sd_slice(content, 0, filter->hunk.size));
        sd_put_color(out, filter->style, SD_COLOR_RESET);
        sd_put_visible(out, from(content, filter->hunk.size));
    }
    if (!filter->hunk_is_highlighted)
        sd_put_string(out, SD_HIGHLIGHTED_HUNK);
    sd_put(out, from(line, content.size));
}

static bool continues_file_header(seqdiff_bytes line)
{
    static const char *const starts[] = {"index ",         "--- ",          "+++ ",  "new ",
                                         "old mode ",      "deleted file ", "mode ", "similarity ",
                                         "dissimilarity ", "rename ",       "copy "};
    for (size_t at = 0; at < SD_COUNT(starts); at++)
        if (sd_starts_with(line, starts[at]))
            return true;
    return false;
}

static void take_other_line(struct sd_buffer *out, struct sd_filter *filter, seqdiff_bytes raw)
{
    seqdiff_bytes graph;
    seqdiff_bytes line = raw;
    size_t width = take_graph(&graph, &line, SIZE_MAX);
    bool colored = leading_colors(line).size > 0;
    seqdiff_bytes plain = from(line, leading_colors(line).size);
    bool follows_diff = (filter->in_file_header || filter->in_hunk) && width == filter->graph_width;
    /* An indented header that follows no diff is a quotation in a commit message. */
    filter->in_hunk = (width == 0 || follows_diff) && sd_parse_hunk_header(&filter->hunk, plain);
    bool starts_header =
        sd_starts_with(plain, "diff -") && (width == 0 || sd_contains(graph, "|") || width == 2);
    filter->in_file_header =
        starts_header || (filter->in_file_header && follows_diff && continues_file_header(plain));
    filter->graph_width = width;

    if (filter->in_hunk) {
        filter->hunk_is_colored = colored;
        filter->hunk_is_highlighted =
            colored && sd_ends_with(sd_line_content(line), SD_HIGHLIGHTED_HUNK);
        filter->hunk_has_lf = false;
        sd_put(out, graph);
        put_hunk_header(out, filter, line);
    } else if (filter->in_file_header && !colored) {
        struct sd_brush brush = {.style = filter->style,
                                 .color = sd_color(filter->style, SD_COLOR_META)};
        struct sd_row row = sd_row_of(line);
        sd_put(out, graph);
        sd_paint_line(out, &brush, sd_string(""), &row);
        out->size -= !sd_ends_with(line, "\n") && !out->failed;
    } else {
        pass_through(out, filter, raw);
    }
}

seqdiff_status sd_filter_line(struct sd_buffer *out, struct sd_filter *filter, seqdiff_bytes line)
{
    if (line.size > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    struct sd_held_line parsed;
    if (filter->in_hunk && parse_hunk_line(&parsed, filter, line)) {
        SD_TRY(take_hunk_line(out, filter, &parsed, line));
        if (is_hunk_complete(&filter->hunk))
            SD_TRY(sd_filter_flush(out, filter));
    } else {
        SD_TRY(sd_filter_flush(out, filter));
        take_other_line(out, filter, line);
    }
    return filter->plain.failed || out->failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}

void sd_filter_free(struct sd_filter *filter)
{
    sd_buffer_free(&filter->plain);
    sd_arena_free(&filter->keep);
    sd_arena_free(&filter->scratch);
}
