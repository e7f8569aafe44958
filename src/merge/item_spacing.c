#include "merge/item_spacing.h"

static bool is_longer(seqdiff_bytes one, seqdiff_bytes other)
{
    return one.size != other.size ? one.size > other.size
                                  : memcmp(one.data, other.data, one.size) > 0;
}

bool sd_choose_text(seqdiff_bytes *out, const seqdiff_bytes texts[SD_VERSIONS])
{
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        *out = texts[!side];
        if (!texts[side].data ||
            (out->data && (sd_equal(texts[side], *out) ||
                           (texts[SD_BASE].data && sd_equal(texts[side], texts[SD_BASE])))))
            return true;
    }
    *out = texts[is_longer(texts[SD_THEIRS], texts[SD_OURS])];
    return false;
}

enum gap_source { BETWEEN_THE_TWO, BEFORE_THE_LOWER, AFTER_THE_UPPER };

/* The place that a version's gap of this source lies before, or SD_NONE. An inner gap and one at
 * an end of the list never stand in for each other. */
static uint32_t place_of_gap(const struct sd_children *children, int version,
                             const struct sd_slot *above, const struct sd_slot *below,
                             enum gap_source source)
{
    uint32_t upper = !above                        ? 0
                     : above->stands_here[version] ? above->places[version] + 1
                                                   : SD_NONE;
    uint32_t lower = !below                        ? children->count
                     : below->stands_here[version] ? below->places[version]
                                                   : SD_NONE;
    if (source == BETWEEN_THE_TWO)
        return upper == lower ? upper : SD_NONE;
    uint32_t place = source == BEFORE_THE_LOWER ? lower : upper;
    return (place == 0) == !above && (place == children->count) == !below ? place : SD_NONE;
}

static seqdiff_bytes gap_from(const struct sd_children versions[SD_VERSIONS],
                              const struct sd_slot *above, const struct sd_slot *below,
                              enum gap_source source)
{
    seqdiff_bytes gaps[SD_VERSIONS] = {{0}};
    seqdiff_bytes gap;
    for (int version = 0; version < SD_VERSIONS; version++) {
        uint32_t place = place_of_gap(&versions[version], version, above, below, source);
        if (place != SD_NONE)
            gaps[version] = sd_gap_before(&versions[version], place);
    }
    sd_choose_text(&gap, gaps);
    return gap;
}

/* For two items that were each alone in their list. */
static seqdiff_bytes invent_gap(const struct sd_children versions[SD_VERSIONS],
                                const struct sd_slot *below)
{
    seqdiff_bytes opening = gap_from(versions, NULL, below, AFTER_THE_UPPER);
    if (opening.data && sd_contains(opening, "\n")) {
        size_t start = opening.size - 1;
        while (opening.data[start] != '\n')
            start--;
        return sd_rest(opening, start - (start > 0 && opening.data[start - 1] == '\r'));
    }
    if (versions[SD_BASE].parent->opener != SD_BLOCK_BODY)
        return sd_string(" ");
    if (versions[SD_BASE].parent->parent != SD_NONE)
        return (seqdiff_bytes){0};
    return sd_string(sd_contains(versions[SD_BASE].outline->text, "\r\n") ? "\r\n" : "\n");
}

static bool needs_line_end(const struct sd_children versions[SD_VERSIONS],
                           const struct sd_slot *slot)
{
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        uint32_t place = slot->places[side];
        if (place != SD_NONE && sd_contains(sd_gap_before(&versions[side], place + 1), "\n") &&
            (sd_child_comment(&versions[side], place).size > 0 ||
             versions[side].items[place]->kind == SD_ITEM_COMMENT))
            return true;
    }
    return false;
}

bool sd_choose_gap(seqdiff_bytes *out, const struct sd_children versions[SD_VERSIONS],
                   const struct sd_slot *above, const struct sd_slot *below)
{
    *out = gap_from(versions, above, below, BETWEEN_THE_TWO);
    bool is_new = !out->data;
    if (is_new) {
        seqdiff_bytes upper = gap_from(versions, above, below, AFTER_THE_UPPER);
        seqdiff_bytes lower = gap_from(versions, above, below, BEFORE_THE_LOWER);
        /* Two additions at the edge of a group each have its blank line on that side only. */
        bool are_added =
            above && below && above->kind == SD_SLOT_ADDED && below->kind == SD_SLOT_ADDED;
        *out = !lower.data || (are_added && upper.data && upper.size < lower.size) ? upper : lower;
    }
    if (!out->data)
        *out = above && below ? invent_gap(versions, below) : sd_string("");
    if (!out->data) {
        *out = sd_string("");
        return false;
    }
    const struct sd_item *parent = versions[SD_BASE].parent;
    bool shares_lines = parent->has_commas || parent->opener == SD_BARE_LIST_BODY || !is_new;
    return !above || (!below && parent->opener == SD_BLOCK_BODY) || sd_contains(*out, "\n") ||
           ((shares_lines || !below) && !needs_line_end(versions, above));
}

/* The place of the last item that is no comment, or SD_NONE. */
static uint32_t last_place(const struct sd_children *children)
{
    uint32_t place = children->count;
    while (place > 0 && children->items[place - 1]->kind == SD_ITEM_COMMENT)
        place--;
    return place - 1;
}

bool sd_wants_comma(const struct sd_children versions[SD_VERSIONS], const struct sd_slot *slot,
                    bool is_last)
{
    int commas[SD_VERSIONS]; /* 1, 0, or -1 where the version does not tell */
    for (int version = 0; version < SD_VERSIONS; version++) {
        const struct sd_children *children = &versions[version];
        uint32_t place = slot->places[version];
        if (place != SD_NONE && children->items[place]->kind == SD_ITEM_COMMENT)
            return false;
        if (is_last)
            place = last_place(children);
        else if (place != SD_NONE && !sd_has_comma(children->items[place]) &&
                 place == last_place(children))
            place = SD_NONE;
        commas[version] = place == SD_NONE ? -1 : sd_has_comma(children->items[place]);
    }
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        if (commas[!side] >= 0 && (commas[side] < 0 || commas[side] == commas[SD_BASE]))
            return commas[!side];
    return versions[SD_BASE].parent->has_commas &&
           (!is_last || commas[SD_OURS] + commas[SD_THEIRS] == 2);
}
