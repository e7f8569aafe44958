#include "view/wrap.h"

#include "text/encoding.h"
#include "text/unicode.h"

/* From best to worst. */
enum break_kind { AFTER_BLANK, AFTER_PUNCTUATION, ANYWHERE, BREAK_KINDS };

/* What cannot be split: a grapheme, a tab, or the escape for a hidden character. */
struct unit {
    size_t end, width;
    enum break_kind break_after;
};

static struct unit next_unit(struct sd_pieces *pieces, size_t to_tab_stop)
{
    seqdiff_bytes line = pieces->line;
    size_t at = pieces->at;
    char first = line.data[at];
    bool stands_alone = at + 1 == line.size || sd_is_ascii(line.data[at + 1]);
    if (first == '\t' || (first >= ' ' && first <= '~' && stands_alone)) {
        enum break_kind kind = sd_is_blank(first)                         ? AFTER_BLANK
                               : sd_is_one_of(first, ",;:./\\([{=+-*&|>") ? AFTER_PUNCTUATION
                                                                          : ANYWHERE;
        return (struct unit){++pieces->at, first == '\t' ? to_tab_stop : 1, kind};
    }
    sd_cut_piece(pieces, at + 1);
    if (!pieces->escaped && pieces->encoding != SD_SHIFT_JIS) {
        pieces->at = at;
        sd_cut_piece(pieces, at + sd_grapheme_size(line, at));
    }
    /* Scripts without spaces break between any two letters. */
    bool is_word = first == ' ' || sd_classify(sd_char_at(line, at).code) == SD_IDEOGRAPH;
    return (struct unit){pieces->at, sd_shown_width(pieces, pieces->text),
                         is_word ? AFTER_BLANK : ANYWHERE};
}

size_t sd_find_row_end(const struct sd_pieces *pieces, size_t first_column, size_t room,
                       size_t tab_width)
{
    struct sd_pieces ahead = *pieces;
    struct unit breaks[BREAK_KINDS] = {{0}};
    size_t column = first_column;
    bool is_past_indent = false;
    while (ahead.at < ahead.line.size) {
        is_past_indent |= !sd_is_blank(ahead.line.data[ahead.at]);
        struct unit unit = next_unit(&ahead, tab_width - column % tab_width);
        column += unit.width;
        if (column > room && breaks[ANYWHERE].end > 0)
            break;
        if (ahead.at == ahead.line.size)
            return ahead.at;
        if (column < room || breaks[ANYWHERE].end == 0) {
            unit.width = column;
            /* A row that holds only the indent is poor, but better than a word cut in two. */
            breaks[ANYWHERE] = breaks[is_past_indent ? unit.break_after : AFTER_PUNCTUATION] = unit;
        }
    }
    /* A better break is not worth leaving half of the row empty. */
    for (int kind = AFTER_BLANK; kind < ANYWHERE; kind++)
        if (breaks[kind].width >= (first_column + room) / 2)
            return breaks[kind].end;
    return SD_MAX(breaks[ANYWHERE].end, pieces->at);
}
