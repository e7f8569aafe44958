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

static seqdiff_bytes take_line(seqdiff_bytes *rest)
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
        seqdiff_bytes line = take_line(&patch);
        if (sd_starts_with(line, "@@ -")) {
            char *end;
            unsigned long before = strtoul(line.data + strlen("@@ -"), &end, 10);
            before -= strncmp(end, ",0 ", 3) != 0;
            for (REQUIRE(taken <= before); taken < before; taken++)
                sd_put(out, take_line(&older));
            continue;
        }
        seqdiff_bytes text = sd_slice(line, 1, line.size);
        if (sd_starts_with(patch, "\\")) {
            take_line(&patch);
            text.size--;
        }
        REQUIRE(sd_is_one_of(line.data[0], "- +"));
        if (line.data[0] != '+') {
            bool same = sd_equal(take_line(&older), text);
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

/* A plain row of a move is unedited; any other plain row is lost or new. */
static void put_skippable(struct sd_buffer *out, const struct sd_row *row)
{
    size_t at = 0;
    for (uint32_t mark = 0; mark < row->mark_count; at = row->marks[mark++].end)
        put_without_space(out, sd_slice(row->text, at, row->marks[mark].start));
    if (row->look != SEQDIFF_PLAIN || row->move != 0)
        put_without_space(out, sd_slice(row->text, at, row->text.size));
}

/* The promise, for one block or for one move. */
static void check_promise(const struct sd_change *changes, uint32_t count, uint32_t move)
{
    struct sd_buffer skippable[2] = {{0}, {0}};
    for (uint32_t at = 0; at < count; at++) {
        struct sd_block block = sd_change_block(&changes[at]);
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            for (uint32_t index = 0; index < block.count[side]; index++) {
                const struct sd_row *row = &block.rows[side][index];
                if (row->move != move)
                    continue;
                check_marks(row);
                REQUIRE(row->partner == SD_NONE || row->partner < block.count[!side]);
                put_skippable(&skippable[side], row);
            }
        }
    }
    require_same(skippable);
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
    const struct sd_changes *changes = &shown->file.diff.changes;
    check_patch(shown);
    for (uint32_t at = 0; at < changes->count; at++)
        check_promise(&changes->items[at], 1, 0);
    for (uint32_t move = 1; move <= shown->moves.count; move++)
        check_promise(changes->items, changes->count, move);
    check_renderers(shown);
}
