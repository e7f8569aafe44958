/* The properties of a two-level diff. They are judged with utf8proc directly, not with the
 * engine's shortcuts. */
#include "patch/scanner.h"
#include "support/shown.h"

#include "text/encoding.h"

#include <stdlib.h>
#include <utf8proc.h>

static void require_same(struct sd_buffer texts[2])
{
    REQUIRE(!texts[SD_OLD].failed && !texts[SD_NEW].failed);
    REQUIRE(sd_equal(sd_buffer_bytes(&texts[SD_OLD]), sd_buffer_bytes(&texts[SD_NEW])));
    sd_buffer_free(&texts[SD_OLD]);
    sd_buffer_free(&texts[SD_NEW]);
}

static seqdiff_bytes cut_line(seqdiff_bytes *rest)
{
    size_t size = SD_MIN(sd_find(*rest, sd_string("\n")) + 1, rest->size);
    seqdiff_bytes line = sd_slice(*rest, 0, size);
    *rest = sd_slice(*rest, size, rest->size);
    return line;
}

static void apply_patch(struct sd_buffer *out, seqdiff_bytes older, seqdiff_bytes patch, bool exact)
{
    unsigned long taken = 0;
    while (patch.size > 0) {
        seqdiff_bytes line = cut_line(&patch);
        if (sd_starts_with(line, "@@ -")) {
            char *end;
            unsigned long before = strtoul(line.data + strlen("@@ -"), &end, 10);
            before -= strncmp(end, ",0 ", 3) != 0;
            for (REQUIRE(taken <= before); taken < before; taken++)
                sd_put(out, cut_line(&older));
            continue;
        }
        seqdiff_bytes text = sd_slice(line, 1, line.size);
        if (sd_starts_with(patch, "\\")) {
            cut_line(&patch);
            text.size--;
        }
        REQUIRE(sd_is_one_of(line.data[0], "- +"));
        if (line.data[0] != '+') {
            bool same = sd_equal(cut_line(&older), text);
            REQUIRE(same || (!exact && line.data[0] == ' '));
            taken++;
        }
        if (line.data[0] != '-')
            sd_put(out, text);
    }
    sd_put(out, older);
}

static void check_patch(struct shown *shown)
{
    bool exact = !shown->options.lines.ignore && !shown->options.lines.ignore_blank_lines;
    seqdiff_bytes patch = shown_render(shown, sd_render_unified, (struct sd_style){0});
    struct sd_buffer rebuilt = {0};
    apply_patch(&rebuilt, shown->texts[SD_OLD], patch, exact);
    REQUIRE(!exact || sd_equal(sd_buffer_bytes(&rebuilt), shown->texts[SD_NEW]));
    struct sd_buffer solid[2] = {{0}, {0}};
    put_without_space(&solid[0], sd_buffer_bytes(&rebuilt));
    put_without_space(&solid[1], shown->texts[SD_NEW]);
    require_same(solid);
    sd_buffer_free(&rebuilt);

    struct shown bare;
    shown_init(&bare, shown->texts[SD_OLD], shown->texts[SD_NEW],
               (struct shown_options){shown->options.lines, SD_GRAIN_NONE, false});
    REQUIRE(sd_equal(patch, shown_render(&bare, sd_render_unified, (struct sd_style){0})));
    shown_free(&bare);
}

/* An invalid byte has the code -1. */
static size_t decode(int32_t *code, seqdiff_bytes text, size_t at)
{
    utf8proc_ssize_t size =
        utf8proc_iterate((const uint8_t *)text.data + at, (utf8proc_ssize_t)(text.size - at), code);
    if (size <= 0)
        *code = -1;
    return size > 0 ? (size_t)size : 1;
}

static size_t grapheme_end(seqdiff_bytes text, size_t at, bool shift_jis)
{
    if (shift_jis)
        return at + sd_shift_jis_size(text, at);
    int32_t last;
    int32_t state = 0;
    for (at += decode(&last, text, at); last >= 0 && at < text.size;) {
        int32_t next;
        size_t size = decode(&next, text, at);
        if (next < 0 || next == ' ' || utf8proc_grapheme_break_stateful(last, next, &state))
            break;
        at += size;
        last = next;
    }
    return at;
}

static void check_marks(const struct sd_row *row)
{
    REQUIRE((row->look == SEQDIFF_MARKED) == (row->mark_count > 0));
    /* The CR of a CRLF may be marked. */
    seqdiff_bytes text = sd_slice(row->text, 0, row->text.size - sd_ends_with(row->text, "\n"));
    bool shift_jis = sd_is_shift_jis(sd_line_content(row->text));
    size_t at = 0;
    for (uint32_t edge = 0; edge < 2 * row->mark_count; edge++) {
        size_t offset = edge % 2 ? row->marks[edge / 2].end : row->marks[edge / 2].start;
        REQUIRE(offset <= text.size && (edge == 0 || offset > at));
        while (at < offset)
            at = grapheme_end(text, at, shift_jis);
        REQUIRE(at == offset);
    }
}

static void check_moved_spans(const struct sd_row *row, const struct sd_lines *opposite)
{
    REQUIRE(row->moved_count == 0 || (row->move == 0 && row->look != SEQDIFF_PLAIN));
    for (uint32_t at = 0; at < row->moved_count; at++) {
        seqdiff_span span = row->moved[at].span;
        REQUIRE(span.start < span.end && span.end <= sd_line_content(row->text).size);
        REQUIRE(at == 0 || row->moved[at - 1].span.end <= span.start);
        REQUIRE(row->moved[at].line < opposite->count);
    }
}

/* What a reader may skip on one side. */
struct skippable {
    struct sd_buffer kept; /* of the current group or move */
    /* How often each byte is in the file's moved spans, and in those that are no exact copy. */
    size_t moved_bytes[256], uncopied_bytes[256];
};

/* Whether the row is shown as moved from a line with the same text. Several rows may name one. */
static bool is_copy(const struct sd_row *row, const struct sd_lines *opposite)
{
    return row->moved_count == 1 &&
           sd_equal(sd_trim(row->text), sd_trim(sd_line(opposite, row->moved->line)));
}

/* A plain row of a move is unedited; any other plain row is lost or new. In a table with tabs
 * between its cells, those count as text. */
static void add_skippable(struct skippable *out, const struct sd_row *row, bool copied,
                          bool tabs_count)
{
    uint32_t mark = 0;
    uint32_t moved = 0;
    for (uint32_t at = 0; (row->look != SEQDIFF_PLAIN || row->move != 0) && at < row->text.size;
         at++) {
        char c = row->text.data[at];
        mark += mark < row->mark_count && row->marks[mark].end == at;
        moved += moved < row->moved_count && row->moved[moved].span.end == at;
        if ((sd_is_space(c) && !(c == '\t' && tabs_count)) ||
            (mark < row->mark_count && row->marks[mark].start <= at))
            continue;
        if (moved < row->moved_count && row->moved[moved].span.start <= at) {
            out->moved_bytes[(unsigned char)c]++;
            out->uncopied_bytes[(unsigned char)c] += !copied;
        } else {
            sd_put_char(&out->kept, c);
        }
    }
}

/* The promise, for the rows of some changes that are in one move, or in none. */
static void check_kept(struct skippable sides[2], const struct sd_diff *diff,
                       struct sd_range changes, uint32_t move)
{
    bool tabs_count = diff->language && diff->language->cell_separator == '\t' && move == 0;
    for (uint32_t at = changes.start; at < changes.end; at++) {
        struct sd_block block = sd_change_block(&diff->changes.items[at]);
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            for (uint32_t index = 0; index < block.count[side]; index++) {
                const struct sd_row *row = &block.rows[side][index];
                if (row->move != move)
                    continue;
                check_marks(row);
                check_moved_spans(row, &diff->lines[!side]);
                REQUIRE(row->partner == SD_NONE || row->partner < block.count[!side]);
                add_skippable(&sides[side], row, is_copy(row, &diff->lines[!side]), tabs_count);
            }
        }
    }
    require_same((struct sd_buffer[]){sides[SD_OLD].kept, sides[SD_NEW].kept});
    sides[SD_OLD].kept = sides[SD_NEW].kept = (struct sd_buffer){0};
}

/* Unmarked text is on the other side too, and in the same order unless it is shown as moved. */
static void check_promise(const struct shown *shown)
{
    const struct sd_diff *diff = &shown->file.diff;
    struct skippable sides[2] = {0};
    for (uint32_t at = 0; at < diff->changes.count; at = sd_group_end(diff, at))
        check_kept(sides, diff, (struct sd_range){at, sd_group_end(diff, at)}, 0);
    for (uint32_t move = 1; move <= shown->moves.count; move++)
        check_kept(sides, diff, (struct sd_range){0, diff->changes.count}, move);
    for (size_t byte = 0; byte < SD_COUNT(sides->moved_bytes); byte++) {
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            REQUIRE(sides[side].uncopied_bytes[byte] <= sides[!side].moved_bytes[byte]);
            REQUIRE(shown->options.moves || sides[side].moved_bytes[byte] == 0);
        }
    }
}

static void require_harmless(seqdiff_bytes output)
{
    for (size_t at = 0, size; at < output.size; at += size) {
        seqdiff_bytes rest = sd_slice(output, at, output.size);
        int32_t code;
        size = decode(&code, output, at);
        if (sd_starts_with(rest, SD_OWN_HUNK_MARKER "\n") || sd_starts_with(rest, "\r\n") ||
            code == '\n' || code == '\t' || code < 0)
            continue;
        REQUIRE(utf8proc_category(code) != UTF8PROC_CATEGORY_CC);
        REQUIRE(code != 0x200b && code != 0x2060);
        REQUIRE(!(code >= 0x202a && code <= 0x202e) && !(code >= 0x2066 && code <= 0x2069));
    }
}

/* The colours are plain text here, so that a control character can only be the input's. */
static void check_renderers(struct shown *shown)
{
    static const renderer_fn renderers[] = {sd_render_unified, sd_render_normal,
                                            sd_render_side_by_side, sd_render_words_plain,
                                            sd_render_words_color};
    const char *colors[SD_COLOR_COUNT];
    for (size_t at = 0; at < SD_COLOR_COUNT; at++)
        colors[at] = "~";
    uint32_t width = (uint32_t)shown->texts[SD_OLD].size % 100;
    struct sd_style colored = {.colors = colors, .moved = SD_MOVED_DIMMED_ZEBRA, .width = width};
    struct sd_style terminal = {.on_terminal = true, .line_numbers = true, .width = width};
    for (size_t at = 0; at < SD_COUNT(renderers); at++) {
        require_harmless(shown_render(shown, renderers[at], colored));
        require_harmless(shown_render(shown, renderers[at], terminal));
        seqdiff_bytes plain = shown_render(shown, renderers[at], (struct sd_style){0});
        REQUIRE(sd_ends_with(plain, "\n") == (shown->file.diff.hunks.count > 0));
    }
}

void shown_check(struct shown *shown)
{
    check_patch(shown);
    check_promise(shown);
    check_renderers(shown);
}
