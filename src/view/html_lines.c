/* The hunks of the page. Lines are in the order of a patch. For the side-by-side view the style
 * sheet sends the old and new lines of a block to two columns, where fillers keep partners level,
 * and shows each common line twice. */
#include "view/html.h"

#include "text/unicode.h"
#include "view/paint.h"

/* Browsers cap the rows of a grid, so a longer block is written as several. */
enum { MOST_BLOCK_ROWS = 5000 };

/* `text` has nothing hidden left in it but, from a legacy encoding, may not be UTF-8. */
static void put_escaped(struct sd_buffer *out, seqdiff_bytes text)
{
    size_t start = 0;
    for (size_t at = 0; at < text.size; at++) {
        char c = text.data[at];
        if (c != '<' && c != '>' && c != '&' && c != '"')
            continue;
        sd_put(out, sd_slice(text, start, at));
        sd_put_string(out, c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : "&quot;");
        start = at + 1;
    }
    sd_put(out, sd_slice(text, start, text.size));
}

static void put_escape(struct sd_buffer *out, seqdiff_bytes escape, bool as_element)
{
    sd_put_string(out, as_element ? "<span class=e>" : "");
    put_escaped(out, escape);
    sd_put_string(out, as_element ? "</span>" : "");
}

/* The page is UTF-8, so it cannot pass on the bytes of a legacy encoding as a terminal may. */
static void put_piece(struct sd_buffer *out, const struct sd_pieces *pieces, bool with_elements)
{
    static const char digits[] = "0123456789ABCDEF";
    seqdiff_bytes text = pieces->text;
    if (pieces->escaped) {
        put_escape(out, text, with_elements);
        return;
    }
    while (text.size > 0) {
        size_t size = pieces->encoding == SD_SHIFT_JIS ? sd_ascii_size(text) : sd_utf8_size(text);
        put_escaped(out, sd_slice(text, 0, size));
        if (size < text.size) {
            unsigned char byte = (unsigned char)text.data[size++];
            const char escape[] = {'<', digits[byte >> 4], digits[byte & 15], '>'};
            put_escape(out, sd_bytes(escape, sizeof(escape)), with_elements);
        }
        text = sd_slice(text, size, text.size);
    }
}

static void put_pieces(struct sd_buffer *out, struct sd_pieces pieces, bool with_elements)
{
    bool marked = false;
    while (sd_next_piece(&pieces)) {
        if (pieces.marked != marked)
            sd_put_string(out, marked ? "</mark>" : "<mark>");
        marked = pieces.marked;
        put_piece(out, &pieces, with_elements);
    }
    sd_put_string(out, marked ? "</mark>" : "");
}

void sd_put_html_text(struct sd_buffer *out, seqdiff_bytes text)
{
    put_pieces(out, (struct sd_pieces){.line = text}, false);
}

void sd_put_html_row(struct sd_buffer *out, const struct sd_row *row, bool starts_file)
{
    put_pieces(out, sd_pieces_of(row, starts_file), true);
}

void sd_put_file_anchor(const struct sd_page *page, uint32_t file)
{
    sd_put_char(page->out, 'f');
    sd_put_number(page->out, page->first_file + file + 1);
}

void sd_put_line_anchor(const struct sd_page *page, uint32_t file, int side, uint32_t line)
{
    sd_put_file_anchor(page, file);
    sd_put_char(page->out, side == SD_OLD ? 'L' : 'R');
    sd_put_number(page->out, line + 1);
}

bool sd_page_has_line(const struct sd_file *file, uint32_t line)
{
    if (file->diff.hunks.count == 0)
        return false;
    struct sd_range lines =
        file->diff.hunks.items[sd_find_hunk(&file->diff, SD_NEW, line)].lines[SD_NEW];
    return lines.start <= line && line < lines.end;
}

/* Ends the open tag of a line, and adds its number as a link to it. */
static void put_number_link(const struct sd_page *page, uint32_t file, int side, uint32_t line)
{
    sd_put_string(page->out, " id=");
    sd_put_line_anchor(page, file, side, line);
    sd_put_string(page->out, "><a href=#");
    sd_put_line_anchor(page, file, side, line);
    sd_put_char(page->out, '>');
    sd_put_number(page->out, line + 1);
    sd_put_string(page->out, "</a>");
}

static void put_in_syntax(struct sd_buffer *out, struct sd_pieces *pieces,
                          struct sd_line_syntax *syntax, size_t end)
{
    while (pieces->at < end) {
        size_t stop = end;
        enum sd_syntax_kind kind = sd_syntax_at(syntax, pieces->at, &stop);
        if (kind != SD_SYNTAX_PLAIN) {
            sd_put_string(out, "<span class=s");
            sd_put_number(out, kind);
            sd_put_char(out, '>');
        }
        while (pieces->at < stop) {
            sd_cut_piece(pieces, stop);
            put_piece(out, pieces, true);
        }
        if (kind != SD_SYNTAX_PLAIN)
            sd_put_string(out, "</span>");
    }
}

/* As in a theme, a mark has no syntax colours. A moved span links to its other end. */
static void put_text(const struct sd_page *page, uint32_t file, const struct sd_row *row, int side,
                     uint32_t line)
{
    struct sd_buffer *out = page->out;
    struct sd_line_syntax syntax =
        sd_syntax_of_line(&page->set->files[file].diff.syntax[side], line);
    struct sd_pieces pieces = sd_pieces_of(row, line == 0);
    struct sd_layers layers = {.row = row, .shows_moved_spans = row->moved_count > 0};
    while (pieces.at < pieces.line.size) {
        size_t end = pieces.line.size;
        unsigned found = sd_layers_at(&layers, pieces.at, &end);
        pieces.marked = found & SD_LAYER_MARK;
        if (pieces.marked) {
            sd_put_string(out, "<mark>");
            put_in_syntax(out, &pieces, &(struct sd_line_syntax){0}, end);
            sd_put_string(out, "</mark>");
        } else if (found & SD_LAYER_MOVED) {
            sd_put_string(out, "<a class=v href=#");
            sd_put_line_anchor(page, file, !side, row->moved[layers.next_moved].line);
            sd_put_char(out, '>');
            put_in_syntax(out, &pieces, &syntax, end);
            sd_put_string(out, "</a>");
        } else {
            put_in_syntax(out, &pieces, &syntax, end);
        }
    }
    if (!sd_ends_with(row->text, "\n"))
        sd_put_string(out, "<small>no newline at end of file</small>");
}

static void put_common_line(const struct sd_page *page, uint32_t file, const struct sd_walk *walk)
{
    struct sd_row row = sd_row_of(walk->text);
    sd_put_string(page->out, "<p class=c data-n=");
    sd_put_number(page->out, walk->line[SD_OLD] + 1);
    put_number_link(page, file, SD_NEW, walk->line[SD_NEW]);
    put_text(page, file, &row, SD_NEW, walk->line[SD_NEW]);
    sd_put_string(page->out, "</p>");
}

static void put_move_link(const struct sd_page *page, const struct sd_move *move, int side)
{
    struct sd_buffer *out = page->out;
    sd_put_string(out, "<a class=jump href=#");
    sd_put_line_anchor(page, move->diff[!side], !side, move->lines[!side].start);
    sd_put_string(out, side == SD_OLD ? ">moved to " : ">moved from ");
    if (move->diff[SD_OLD] == move->diff[SD_NEW]) {
        sd_put_string(out, "line ");
    } else {
        sd_put_html_text(out, sd_string(page->set->files[move->diff[!side]].paths[!side]));
        sd_put_char(out, ':');
    }
    sd_put_format(out, "%u</a>", move->lines[!side].start + 1);
}

static void put_changed_line(const struct sd_page *page, uint32_t file,
                             const struct sd_change *change, int side, uint32_t index)
{
    struct sd_buffer *out = page->out;
    const struct sd_row *row = &change->rows[side][index];
    uint32_t line = change->lines[side].start + index;
    sd_put_string(out, side == SD_OLD ? "<p class=\"o" : "<p class=\"n");
    sd_put_string(out, !sd_row_moved_whole(row) ? "" : row->alternate_move ? " m z" : " m");
    sd_put_string(out, row->look == SEQDIFF_FAINT ? " f\"" : "\"");
    put_number_link(page, file, side, line);
    put_text(page, file, row, side, line);
    if (row->move > 0 && (index == 0 || row[-1].move != row->move))
        put_move_link(page, &page->set->moves.items[row->move - 1], side);
    sd_put_string(out, "</p>");
}

/* One side of the next rows that face each other. Returns the state after them. */
static struct sd_facing put_column(const struct sd_page *page, uint32_t file,
                                   const struct sd_change *change, struct sd_facing facing,
                                   int side)
{
    uint32_t gap = 0;
    for (uint32_t rows = 0; rows < MOST_BLOCK_ROWS && sd_next_facing(&facing); rows++) {
        if (facing.row[side] == SD_NONE) {
            gap++;
            continue;
        }
        if (gap > 0)
            sd_put_format(page->out, "<i class=%c style=\"grid-row:span %u\"></i>", "on"[side],
                          gap);
        gap = 0;
        put_changed_line(page, file, change, side, facing.row[side]);
    }
    return facing;
}

static void put_change(const struct sd_page *page, uint32_t file, const struct sd_change *change)
{
    struct sd_facing facing = {.block = sd_change_block(change)};
    while (facing.next[SD_OLD] < facing.block.count[SD_OLD] ||
           facing.next[SD_NEW] < facing.block.count[SD_NEW]) {
        sd_put_string(page->out, "<div class=b>");
        put_column(page, file, change, facing, SD_OLD);
        facing = put_column(page, file, change, facing, SD_NEW);
        sd_put_string(page->out, "</div>");
    }
}

void sd_put_html_hunks(const struct sd_page *page, uint32_t file)
{
    const struct sd_diff *diff = &page->set->files[file].diff;
    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        struct sd_walk walk = {.diff = diff, .hunk = &diff->hunks.items[at]};
        sd_put_string(page->out, "\n<h4>@@");
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            struct sd_range lines = walk.hunk->lines[side];
            sd_put_format(page->out, " %c%u,%u", "-+"[side],
                          lines.start + (lines.end > lines.start), sd_range_size(lines));
        }
        sd_put_string(page->out, " @@ ");
        sd_put_html_text(page->out, walk.hunk->function);
        sd_put_string(page->out, "</h4>");
        while (sd_walk_next(&walk)) {
            if (walk.change) {
                put_change(page, file, walk.change);
                sd_walk_skip_change(&walk);
            } else {
                put_common_line(page, file, &walk);
            }
        }
    }
}
