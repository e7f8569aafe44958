#include "view/filter.h"

#include "patch/colors.h"
#include "text/unicode.h"
#include "view/paint.h"

enum {
    /* A larger block is highlighted in parts, so that memory stays flat. */
    MOST_HELD_BYTES = 8 << 20,
    LONGEST_COLOR = 80,
    NO_SIDE = -1,
};

/* A line of a hunk, taken apart. */
struct sd_hunk_line {
    seqdiff_bytes raw;
    seqdiff_bytes graph; /* as it came, colours and all */
    seqdiff_bytes color; /* the input's own, which may mean moved code */
    seqdiff_bytes signs, text;
    int side;        /* or NO_SIDE */
    bool is_note;    /* that a newline is missing */
    bool is_foreign; /* not ours to paint, such as a line of a word diff */
    bool starts_file, checks_space;
};

static void pass_through(struct sd_buffer *out, const struct sd_filter *filter, seqdiff_bytes line)
{
    if (filter->style->on_terminal)
        sd_put_harmless(out, line);
    else
        sd_put(out, line);
}

/* Unlike sd_paint_line, adds no newline to a last line that has none. */
static void paint_row(struct sd_buffer *out, const struct sd_brush *brush, seqdiff_bytes signs,
                      const struct sd_row *row)
{
    sd_paint_line(out, brush, signs, row);
    out->size -= !sd_ends_with(row->text, "\n") && !out->failed;
}

static bool is_all_printable(seqdiff_bytes line)
{
    line.size -= sd_ends_with(line, "\n");
    return sd_printable_size(line) == line.size;
}

static void put_hunk_line(struct sd_buffer *out, const struct sd_filter *filter,
                          const struct sd_hunk_line *line, const struct sd_row *row)
{
    if (line->is_foreign) {
        sd_put_harmless(out, line->raw);
        return;
    }
    /* git knows the file's own rules for white space, so its colours stand where they can. */
    if (filter->reset.size > 0 && row->look == SEQDIFF_PLAIN && is_all_printable(line->text)) {
        sd_put(out, line->raw);
        return;
    }
    struct sd_brush brush =
        sd_brush_for(filter->style, line->side == NO_SIDE ? NULL : row,
                     line->side == SD_OLD ? SD_OLD : SD_NEW, !line->starts_file);
    char color[LONGEST_COLOR + 1];
    if (line->color.size > 0 && line->color.size <= LONGEST_COLOR) {
        memcpy(color, line->color.data, line->color.size);
        color[line->color.size] = '\0';
        brush.color = color;
    }
    brush.column = filter->graph_width;
    if (line->checks_space) {
        brush.space_rule = filter->space_rule;
        brush.space_rule.errors |= filter->hunk_has_lf ? 0 : SD_CR_AT_EOL;
    }
    sd_put(out, line->graph);
    paint_row(out, &brush, line->signs, row);
}

static bool is_compared(const struct sd_hunk_line *line)
{
    return line->side != NO_SIDE && !line->is_foreign;
}

static seqdiff_status flush_block(struct sd_buffer *out, struct sd_filter *filter)
{
    uint32_t count = filter->held.count;
    if (count == 0)
        return SEQDIFF_OK;
    const struct sd_hunk_line *lines = filter->held.items;
    struct sd_block block = {.rows = {SD_ALLOC(&filter->keep, struct sd_row, count),
                                      SD_ALLOC(&filter->keep, struct sd_row, count)}};
    if (!block.rows[SD_OLD] || !block.rows[SD_NEW])
        return SEQDIFF_NO_MEMORY;
    for (const struct sd_hunk_line *line = lines; line < lines + count; line++) {
        if (is_compared(line)) {
            struct sd_row *row = &block.rows[line->side][block.count[line->side]++];
            *row = sd_row_of(line->text);
            row->move = sd_is_moved_color(line->color, filter->style, line->side);
        }
    }
    SD_TRY(sd_refine(block, 0, (struct sd_memory){&filter->keep, &filter->scratch}, filter->grain));

    for (const struct sd_hunk_line *line = lines; line < lines + count; line++) {
        struct sd_row row = is_compared(line) ? *block.rows[line->side]++ : sd_row_of(line->text);
        put_hunk_line(out, filter, line, &row);
    }
    filter->held.items = NULL;
    filter->held.count = filter->held.capacity = 0;
    filter->held_size = 0;
    sd_arena_reset(&filter->keep);
    return SEQDIFF_OK;
}

static seqdiff_status hold(struct sd_buffer *out, struct sd_filter *filter,
                           struct sd_hunk_line line)
{
    /* Only an uncoloured text lies outside the raw line. */
    size_t size = line.raw.size + (filter->reset.size > 0 ? line.text.size : 0);
    char *copy = SD_ALLOC(&filter->keep, char, size);
    if (!copy)
        return SEQDIFF_NO_MEMORY;
    line.raw.data = line.graph.data = memcpy(copy, line.raw.data, line.raw.size);
    line.color.data = line.graph.data + line.graph.size;
    line.signs.data = line.color.data + line.color.size;
    line.text.data = size > line.raw.size
                         ? memcpy(copy + line.raw.size, line.text.data, line.text.size)
                         : line.signs.data + line.signs.size;
    if (!SD_PUSH(&filter->keep, filter->held, line))
        return SEQDIFF_NO_MEMORY;
    filter->held_size += size + sizeof(line);
    return filter->held_size > MOST_HELD_BYTES ? flush_block(out, filter) : SEQDIFF_OK;
}

/* A line of a coloured word diff may start with a sign that is only text. Its colours are all that
 * shows what changed, so they stay, unless they look more like the file's own. */
static void take_colors_off(struct sd_hunk_line *line, struct sd_filter *filter)
{
    const struct sd_style *style = filter->style;
    seqdiff_bytes body = line->text;
    struct sd_uncolored uncolored =
        sd_uncolor(&filter->uncolored, body, line->color, filter->reset);
    line->text = uncolored.text;
    line->checks_space = uncolored.has_space_error;
    bool is_line_diff = uncolored.is_regular;
    if (line->side == NO_SIDE)
        is_line_diff =
            !memchr(body.data, '\033', body.size) ||
            (is_line_diff && (line->color.size > 0 || !sd_contains(line->text, "\033[")));
    else if (line->color.size == 0)
        is_line_diff &= !*sd_color(style, SD_COLOR_OLD + line->side);
    line->is_foreign = !is_line_diff && sd_has_only_diff_colors(body, style);
}

/* False if the line is not one of the hunk's. */
static bool parse_hunk_line(struct sd_hunk_line *out, struct sd_filter *filter, seqdiff_bytes raw)
{
    static const char blanks[SD_MOST_PARENTS + 1] = "                ";
    size_t parents = filter->hunk.parents;
    *out = (struct sd_hunk_line){.raw = raw, .text = raw, .side = NO_SIDE};
    if (sd_take_graph(&out->graph, &out->text, filter->graph_width) < filter->graph_width)
        return false;
    if (filter->reset.size > 0)
        out->color = sd_take_colors(&out->text);
    if (sd_starts_with(out->text, "\\ ")) {
        out->is_note = true;
        out->is_foreign = filter->reset.size > 0;
        return true;
    }
    /* With diff.suppressBlankEmpty, or after a mail program, an empty common line has no sign. */
    bool bare = sd_line_content(out->text).size == 0;
    if (!bare && out->text.size < parents)
        return false;
    out->signs = sd_slice(out->text, 0, bare ? 0 : parents);
    out->text = sd_rest(out->text, out->signs.size);
    for (size_t at = 0; at < out->signs.size; at++)
        if (out->signs.data[at] != ' ')
            out->side = out->signs.data[at] == '-' ? SD_OLD : SD_NEW;
    out->starts_file = filter->hunk.line[out->side != SD_OLD] == 0;
    out->checks_space = out->side == SD_NEW;
    return sd_count_hunk_line(&filter->hunk, bare ? sd_bytes(blanks, parents) : out->signs);
}

static seqdiff_status take_hunk_line(struct sd_buffer *out, struct sd_filter *filter,
                                     struct sd_hunk_line *line)
{
    if (filter->hunk_is_highlighted) {
        pass_through(out, filter, line->raw);
        return SEQDIFF_OK;
    }
    if (!line->is_note && filter->reset.size > 0)
        take_colors_off(line, filter);
    if (!line->is_note && line->side != SD_NEW)
        filter->hunk_has_lf = !sd_has_crlf(line->text);

    /* New lines with no lost one before them have nothing to be compared with. */
    bool starts_block = is_compared(line) && line->side == SD_OLD;
    if (starts_block || (filter->held.count > 0 && (is_compared(line) || line->is_note)))
        return hold(out, filter, *line);
    SD_TRY(flush_block(out, filter));
    struct sd_row row = sd_row_of(line->text);
    put_hunk_line(out, filter, line, &row);
    return SEQDIFF_OK;
}

/* `line` is without its graph, and `rest` is what follows its last `@`. */
static void start_hunk(struct sd_buffer *out, struct sd_filter *filter, seqdiff_bytes line,
                       seqdiff_bytes rest)
{
    const struct sd_style *style = filter->style;
    seqdiff_bytes content = sd_line_content(line);
    seqdiff_bytes function = sd_line_content(rest);
    filter->place = SD_IN_HUNK;
    filter->reset = sd_leading_reset(rest);
    filter->hunk_is_highlighted =
        filter->reset.size > 0 && sd_ends_with(content, SD_HIGHLIGHTED_HUNK);
    filter->hunk_has_lf = false;
    if (filter->hunk_is_highlighted) {
        pass_through(out, filter, line);
        return;
    }
    if (filter->reset.size > 0) {
        sd_put_harmless(out, content);
    } else {
        sd_put_color(out, style, SD_COLOR_FRAGMENT);
        sd_put(out, sd_slice(line, 0, line.size - rest.size));
        sd_put_color(out, style, SD_COLOR_RESET);
        if (sd_skip(&function, sd_string(" ")))
            sd_put_char(out, ' ');
        if (function.size > 0) {
            sd_put_color(out, style, SD_COLOR_FUNCTION);
            sd_put_visible(out, function);
            sd_put_color(out, style, SD_COLOR_RESET);
        }
    }
    sd_put_string(out, SD_HIGHLIGHTED_HUNK);
    sd_put(out, sd_rest(line, content.size));
}

static void put_file_header_line(struct sd_buffer *out, const struct sd_filter *filter,
                                 seqdiff_bytes line)
{
    if (sd_color_sequence_size(line) > 0 || sd_ends_with(sd_line_content(line), "\033[m")) {
        pass_through(out, filter, line);
        return;
    }
    struct sd_brush brush = {.style = filter->style,
                             .color = sd_color(filter->style, SD_COLOR_META)};
    struct sd_row row = sd_row_of(line);
    paint_row(out, &brush, sd_string(""), &row);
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

/* A commit message, which may quote a diff, is four columns further in than the diff itself. */
static bool is_indented_as_message(seqdiff_bytes graph)
{
    return sd_ends_with(graph, sd_contains(graph, "|") ? "     " : "   ");
}

static void take_other_line(struct sd_buffer *out, struct sd_filter *filter, seqdiff_bytes raw)
{
    seqdiff_bytes graph;
    seqdiff_bytes line = raw;
    size_t width = sd_take_graph(&graph, &line, SIZE_MAX);
    seqdiff_bytes plain = line;
    bool is_colored = sd_take_colors(&plain).size > 0;
    /* git leaves the graph off this line of a combined diff. */
    if (filter->place == SD_IN_FILE_HEADER && sd_starts_with(plain, "mode "))
        width = filter->graph_width;
    bool is_in_line = width == filter->graph_width;
    bool follows_header = is_in_line && filter->place == SD_IN_FILE_HEADER;
    bool follows_diff = is_in_line && filter->place != SD_OUTSIDE_DIFF;
    filter->graph_width = width;
    filter->place = SD_OUTSIDE_DIFF;

    if ((width == 0 || follows_diff || is_colored) && sd_parse_hunk_header(&filter->hunk, plain)) {
        sd_put(out, graph);
        start_hunk(out, filter, line, sd_rest(plain, filter->hunk.size));
    } else if ((follows_header && continues_file_header(plain)) ||
               (sd_starts_with(plain, "diff -") && width % 2 == 0 &&
                (is_colored || !is_indented_as_message(graph)))) {
        filter->place = SD_IN_FILE_HEADER;
        sd_put(out, graph);
        put_file_header_line(out, filter, line);
    } else if (sd_starts_with(raw, "--- ")) {
        sd_put(&filter->label, raw);
    } else {
        pass_through(out, filter, raw);
    }
}

/* `diff -u` starts with its two labels. */
static void flush_label(struct sd_buffer *out, struct sd_filter *filter, seqdiff_bytes next_line)
{
    if (filter->label.size == 0)
        return;
    if (sd_starts_with(next_line, "+++ ")) {
        filter->place = SD_IN_FILE_HEADER;
        put_file_header_line(out, filter, sd_buffer_bytes(&filter->label));
    } else {
        pass_through(out, filter, sd_buffer_bytes(&filter->label));
    }
    filter->label.size = 0;
}

static seqdiff_status status_of(const struct sd_buffer *out, const struct sd_filter *filter)
{
    return out->failed || filter->label.failed || filter->uncolored.failed ? SEQDIFF_NO_MEMORY
                                                                           : SEQDIFF_OK;
}

seqdiff_status sd_filter_line(struct sd_buffer *out, struct sd_filter *filter, seqdiff_bytes line)
{
    if (line.size > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    struct sd_hunk_line parsed;
    if (!filter->style->colors) {
        pass_through(out, filter, line);
    } else if (filter->place == SD_IN_HUNK && parse_hunk_line(&parsed, filter, line)) {
        SD_TRY(take_hunk_line(out, filter, &parsed));
        if (sd_is_hunk_complete(&filter->hunk))
            SD_TRY(flush_block(out, filter));
    } else {
        SD_TRY(flush_block(out, filter));
        flush_label(out, filter, line);
        take_other_line(out, filter, line);
    }
    return status_of(out, filter);
}

seqdiff_status sd_filter_flush(struct sd_buffer *out, struct sd_filter *filter)
{
    SD_TRY(flush_block(out, filter));
    flush_label(out, filter, sd_string(""));
    return status_of(out, filter);
}

void sd_filter_free(struct sd_filter *filter)
{
    sd_buffer_free(&filter->label);
    sd_buffer_free(&filter->uncolored);
    sd_arena_free(&filter->keep);
    sd_arena_free(&filter->scratch);
}
