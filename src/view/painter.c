#include "view/painter.h"

#include "text/unicode.h"
#include "view/classic.h"

/* The old side's classic colour and band for each kind of changed line. */
struct line_look {
    enum sd_color color;
    enum sd_pen band;
};

static struct line_look look_of(const struct sd_painter *painter)
{
    const struct sd_row *row = painter->line->row;
    enum sd_moved_style moved = painter->style->moved;
    if (!painter->is_moved)
        return (struct line_look){SD_COLOR_OLD, row->look == SEQDIFF_PLAIN   ? SD_PEN_OLD_LINE
                                                : row->look == SEQDIFF_FAINT ? SD_PEN_OLD_FAINT
                                                                             : SD_PEN_OLD_EDITED};
    if (moved == SD_MOVED_DIMMED_ZEBRA && row->look == SEQDIFF_PLAIN && !row->borders_move)
        return (struct line_look){SD_COLOR_OLD_MOVED_DIMMED, SD_PEN_OLD_MOVED_DIMMED};
    if (moved != SD_MOVED_BLOCKS && row->alternate_move)
        return (struct line_look){SD_COLOR_OLD_MOVED_ALTERNATIVE, SD_PEN_OLD_MOVED_ALTERNATIVE};
    return (struct line_look){SD_COLOR_OLD_MOVED, SD_PEN_OLD_MOVED};
}

static void choose_colors(struct sd_painter *painter)
{
    const struct sd_style *style = painter->style;
    const struct sd_patch_line *line = painter->line;
    if (line->kind == SEQDIFF_COMMON) {
        painter->color = sd_color(style, SD_COLOR_CONTEXT);
    } else {
        bool shows_moves = style->moved != SD_MOVED_OFF;
        painter->is_moved = shows_moves && sd_row_moved_whole(line->row);
        painter->layers.shows_moved_spans =
            shows_moves && !painter->is_moved && line->row->moved_count > 0;
        struct line_look look = look_of(painter);
        painter->color = sd_color(style, (int)look.color + painter->side);
        painter->band = style->theme ? &style->theme->pens[(int)look.band + painter->side] : NULL;
    }
    if (line->color)
        painter->color = line->color;
}

void sd_start_painter(struct sd_painter *out, struct sd_buffer *buffer,
                      const struct sd_style *style, const struct sd_patch_line *line)
{
    const struct sd_row *row = line->row;
    int side = line->kind == SEQDIFF_DELETE ? SD_OLD : SD_NEW;
    /* Field by field: clearing so large a struct at once takes as long as painting a line. */
    out->out = buffer;
    out->style = style;
    out->line = line;
    sd_start_pieces(&out->pieces, row, line->numbers[side] == 0);
    out->counts_columns = out->expands_tabs = out->is_moved = out->has_escapes = false;
    out->column = out->shown_layers = 0;
    out->syntax = line->syntax;
    out->tab_width = style->tab_width ? style->tab_width : SD_USUAL_TAB_WIDTH;
    out->side = side;
    out->layers = (struct sd_layers){.row = row, .widens_underscores = !style->theme};
    out->band = out->ground = out->ink = NULL;
    choose_colors(out);
    seqdiff_bytes *shown = &out->pieces.line;
    if (sd_checks_spaces(style, line)) {
        out->layers.faults = sd_space_check(row->text, line->space_rule);
        shown->size = SD_MAX(shown->size, out->layers.faults.trailing.end);
    }
    out->is_printable = line->is_printable || !sd_style_escapes(style) || sd_is_all_visible(*shown);
}

static void set_ground(struct sd_painter *painter, const struct sd_escape *ground)
{
    if ((painter->ground && painter->ground->lingers) || (painter->ink && painter->ink->lingers) ||
        (!ground && (painter->ground || painter->ink)))
        sd_put_string(painter->out, SD_RESET);
    if (ground)
        sd_put_escape(painter->out, ground);
    painter->ground = ground;
    painter->ink = NULL;
}

static void switch_layers(struct sd_painter *painter, unsigned layers)
{
    const struct sd_theme *theme = painter->style->theme;
    if (!theme && (layers & SD_LAYER_MARK))
        layers &= ~(unsigned)SD_LAYER_FAULT;
    if (layers == painter->shown_layers)
        return;
    if (!theme)
        sd_switch_classic_layers(painter, layers);
    else if (layers & SD_LAYER_FAULT)
        set_ground(painter, &theme->pens[SD_PEN_WHITESPACE]);
    else if (layers & SD_LAYER_MARK)
        set_ground(painter, &theme->pens[SD_PEN_OLD_MARK + painter->side]);
    else
        set_ground(painter,
                   layers ? &theme->pens[SD_PEN_OLD_MOVED + painter->side] : painter->band);
    painter->shown_layers = layers;
}

void sd_leave_layers(struct sd_painter *painter)
{
    if (painter->shown_layers != 0)
        switch_layers(painter, 0);
    else if (painter->ink)
        set_ground(painter, painter->band);
}

void sd_open_row(struct sd_painter *painter, seqdiff_bytes signs)
{
    const struct sd_theme *theme = painter->style->theme;
    bool is_faulty =
        painter->line->is_blank_at_end && sd_shows_faults(painter->style, SEQDIFF_INSERT);
    painter->shown_layers = is_faulty ? SD_LAYER_FAULT : 0;
    if (!theme) {
        sd_put_classic_color(painter, painter->shown_layers);
        sd_put_short(painter->out, signs);
        return;
    }
    const struct sd_escape *ground = is_faulty ? &theme->pens[SD_PEN_WHITESPACE] : painter->band;
    /* The 256 colours have no pale red or green, so a faint band is grey, and only its sign has
     * the side's colour. */
    bool is_grey =
        !theme->has_true_color && ground == &theme->pens[SD_PEN_OLD_FAINT + painter->side];
    set_ground(painter, is_grey ? &theme->pens[SD_PEN_OLD_LINE + painter->side] : ground);
    sd_put_short(painter->out, signs);
    if (is_grey)
        set_ground(painter, ground);
}

void sd_close_row(struct sd_painter *painter, bool fills)
{
    const struct sd_theme *theme = painter->style->theme;
    fills = fills && painter->band;
    if (theme ? fills && painter->shown_layers : painter->shown_layers & SD_LAYER_MARK)
        switch_layers(painter, theme ? 0 : painter->shown_layers & ~(unsigned)SD_LAYER_MARK);
    if (fills)
        sd_put_string(painter->out, SD_ERASE_TO_EDGE SD_RESET);
    else if (!theme || painter->ground || painter->ink)
        sd_put_color(painter->out, painter->style, SD_COLOR_RESET);
    painter->ground = painter->ink = NULL;
}

/* A terminal moves over a tab without painting it. Erasing the cells ahead paints them and leaves
 * the tab in the text; whatever follows covers the excess. */
static void put_painted_tabs(struct sd_buffer *out, seqdiff_bytes text)
{
    for (size_t size; text.size > 0; text = sd_rest(text, size)) {
        for (size = 0; size < text.size && text.data[size] == '\t';)
            size++;
        if (size > 0) {
            sd_put_string(out, "\033[");
            sd_put_number(out, size * SD_USUAL_TAB_WIDTH);
            sd_put_char(out, 'X');
        }
        size += sd_find(sd_rest(text, size), sd_string("\t"));
        sd_put(out, sd_slice(text, 0, size));
    }
}

/* The classic look has no background to erase with, so there a marked tab becomes spaces. */
static void put_counting_columns(struct sd_painter *painter, seqdiff_bytes text)
{
    bool expands = painter->expands_tabs || (painter->shown_layers & ~(unsigned)SD_LAYER_MOVED);
    for (size_t size; text.size > 0; text = sd_rest(text, size)) {
        bool is_tab = text.data[0] == '\t';
        size = is_tab ? 1 : sd_find(text, sd_string("\t"));
        size_t width = is_tab ? painter->tab_width - painter->column % painter->tab_width
                              : sd_shown_width(&painter->pieces, sd_slice(text, 0, size));
        if (is_tab && expands)
            sd_put_repeated(painter->out, ' ', width);
        else
            sd_put(painter->out, sd_slice(text, 0, size));
        painter->column += width;
    }
}

static inline void put_shown(struct sd_painter *painter, seqdiff_bytes text)
{
    if (painter->counts_columns)
        put_counting_columns(painter, text);
    else if (painter->ground && painter->style->is_unpaged)
        put_painted_tabs(painter->out, text);
    else
        sd_put(painter->out, text);
}

static inline void put_text_until(struct sd_painter *painter, size_t end)
{
    struct sd_pieces *pieces = &painter->pieces;
    if (painter->is_printable) {
        put_shown(painter, sd_slice(pieces->line, pieces->at, end));
        pieces->at = end;
    }
    while (pieces->at < end) {
        pieces->marked = painter->shown_layers & SD_LAYER_MARK;
        sd_cut_piece(pieces, end);
        painter->has_escapes |= pieces->escaped;
        put_shown(painter, pieces->text);
    }
}

/* Blanks look the same in any ink, so the indent and the gaps between words need no escape. */
static inline void put_in_ink(struct sd_painter *painter, const struct sd_escape *ink, size_t end)
{
    const struct sd_escape *current = painter->ink;
    if (!current && !painter->ground && !ink->lingers)
        current = &painter->style->theme->syntax_on_paper[SD_SYNTAX_PLAIN];
    if (ink != current) {
        size_t solid = painter->pieces.at;
        while (solid < end && sd_is_blank(painter->pieces.line.data[solid]))
            solid++;
        if (current && current->lingers)
            set_ground(painter, painter->ground);
        if (solid < end) {
            sd_put_escape(painter->out, ink);
            painter->ink = ink;
        }
    }
    put_text_until(painter, end);
}

static void put_syntax_until(struct sd_painter *painter, size_t end)
{
    const struct sd_theme *theme = painter->style->theme;
    const struct sd_escape *inks = painter->ground ? theme->syntax_on_band : theme->syntax_on_paper;
    while (painter->pieces.at < end) {
        size_t stop = end;
        enum sd_syntax_kind kind = sd_syntax_at(&painter->syntax, painter->pieces.at, &stop);
        put_in_ink(painter, &inks[kind], stop);
    }
}

void sd_paint_until(struct sd_painter *painter, size_t end)
{
    bool has_layers = sd_style_escapes(painter->style) && sd_has_layers(&painter->layers);
    unsigned everywhere =
        painter->line->is_blank_at_end ? painter->shown_layers & SD_LAYER_FAULT : 0;
    while (painter->pieces.at < end) {
        size_t stop = end;
        if (has_layers)
            switch_layers(painter,
                          everywhere | sd_layers_at(&painter->layers, painter->pieces.at, &stop));
        if (painter->style->theme && !(painter->shown_layers & ~(unsigned)SD_LAYER_MOVED))
            put_syntax_until(painter, stop);
        else
            put_text_until(painter, stop);
    }
}
