#include "view/layers.h"

/* A lone `_` in reverse video passes for the cursor, so its mark takes in the word that follows,
 * or else the one before: ctx.«_session», «name_». */
static seqdiff_span widen_underscores(seqdiff_bytes text, seqdiff_span mark)
{
    for (uint32_t at = mark.start; at < mark.end; at++)
        if (text.data[at] != '_')
            return mark;
    seqdiff_span wide = mark;
    while (wide.end < text.size && sd_is_alnum(text.data[wide.end]))
        wide.end++;
    while (wide.end == mark.end && wide.start > 0 && sd_is_alnum(text.data[wide.start - 1]))
        wide.start--;
    return wide;
}

static bool covers(seqdiff_span span, size_t at, size_t *end)
{
    if (at < span.end)
        *end = SD_MIN(*end, at < span.start ? span.start : span.end);
    return span.start <= at && at < span.end;
}

unsigned sd_layers_at(struct sd_layers *layers, size_t at, size_t *end)
{
    const struct sd_row *row = layers->row;
    while (layers->mark.end <= at && layers->next_mark < row->mark_count) {
        layers->mark = row->marks[layers->next_mark++];
        if (layers->widens_underscores)
            layers->mark = widen_underscores(row->text, layers->mark);
    }
    unsigned found = covers(layers->mark, at, end) ? SD_LAYER_MARK : 0;
    if (layers->shows_moved_spans) {
        while (layers->next_moved + 1 < row->moved_count &&
               row->moved[layers->next_moved].span.end <= at)
            layers->next_moved++;
        found |= covers(row->moved[layers->next_moved].span, at, end) ? SD_LAYER_MOVED : 0;
    }
    if (covers(layers->faults.indent, at, end) || covers(layers->faults.trailing, at, end))
        found |= SD_LAYER_FAULT;
    return found;
}
