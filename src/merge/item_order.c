/* The order of items that both sides added at one place. Only their text decides it, so that
 * swapping the sides changes nothing. */
#include "merge/item_plan.h"

#include "merge/word_split.h"

/* An import sorts by its statement, and anything else by its key. */
static seqdiff_bytes sort_text(const struct sd_children *children, uint32_t place)
{
    const struct sd_item *item = children->items[place];
    if (item->kind != SD_ITEM_IMPORT && item->kind != SD_ITEM_IMPORTED_NAME)
        return sd_item_key(children->outline, item);
    seqdiff_bytes line = sd_item_head_line(children->outline, item);
    line.size -= sd_ends_with(line, ";");
    return line;
}

static int compare_texts(seqdiff_bytes one, seqdiff_bytes other, bool folds_case)
{
    for (size_t at = 0; at < SD_MIN(one.size, other.size); at++) {
        int pair[2] = {(unsigned char)one.data[at], (unsigned char)other.data[at]};
        for (int which = 0; folds_case && which < 2; which++)
            pair[which] += sd_is_upper((char)pair[which]) ? 'a' - 'A' : 0;
        if (pair[0] != pair[1])
            return pair[0] - pair[1];
    }
    return (one.size > other.size) - (one.size < other.size);
}

static uint32_t count_line_ends(seqdiff_bytes text)
{
    uint32_t count = 0;
    for (size_t at = 0; at < text.size; at++)
        count += text.data[at] == '\n';
    return count;
}

static seqdiff_bytes first_word(seqdiff_bytes text)
{
    seqdiff_bytes name;
    sd_next_name(&name, &text);
    return name;
}

/* A blank line starts a new group, and so does the step from `import` to `from`. */
static bool is_in_group_above(const struct sd_children *children, uint32_t place)
{
    if (place == 0 || place >= children->count ||
        children->items[place]->kind != children->items[place - 1]->kind ||
        count_line_ends(sd_gap_before(children, place)) > 1)
        return false;
    return children->items[place]->kind != SD_ITEM_IMPORT ||
           sd_equal(first_word(sort_text(children, place)),
                    first_word(sort_text(children, place - 1)));
}

static bool breaks_order(const struct sd_children *children, uint32_t place, bool folds_case)
{
    return is_in_group_above(children, place) &&
           compare_texts(sort_text(children, place - 1), sort_text(children, place), folds_case) >
               0;
}

bool sd_sorts_without_case(const struct sd_children versions[SD_VERSIONS])
{
    uint32_t breaks[2] = {0};
    for (int version = 0; version < SD_VERSIONS; version++)
        for (uint32_t place = 1; place < versions[version].count; place++)
            for (int folds_case = 0; folds_case < 2; folds_case++)
                breaks[folds_case] += breaks_order(&versions[version], place, folds_case);
    return breaks[true] <= breaks[false];
}

bool sd_are_sorted(const struct sd_additions *additions)
{
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        const struct sd_children *children = &additions->versions[side];
        struct sd_range places = additions->places[side];
        for (uint32_t place = places.start; place <= places.end; place++) {
            if (breaks_order(children, place, additions->folds_case))
                return false;
            if (place < places.end && (children->items[place]->kind > SD_ITEM_FIELD ||
                                       children->items[place]->kind < SD_ITEM_IMPORT))
                return false;
        }
    }
    return true;
}

static uint64_t parse_number(seqdiff_bytes *text)
{
    uint64_t number = 0;
    for (; text->size > 0 && sd_is_digit(text->data[0]); *text = sd_rest(*text, 1))
        number = number * 10 + (uint64_t)(text->data[0] - '0');
    return number;
}

/* Negative if the first is newer. 1.10 is newer than 1.9, 2.0 than 2.0-rc1, and a heading without
 * a version, which is "Unreleased", than any. */
static int compare_releases(seqdiff_bytes heading, seqdiff_bytes other_heading)
{
    seqdiff_bytes one = sd_version_in(heading);
    seqdiff_bytes other = sd_version_in(other_heading);
    if (one.size == 0 || other.size == 0)
        return (one.size > 0) - (other.size > 0);
    do {
        uint64_t numbers[2] = {parse_number(&one), parse_number(&other)};
        if (numbers[0] != numbers[1])
            return numbers[0] > numbers[1] ? -1 : 1;
    } while (sd_skip(&one, sd_string(".")) + sd_skip(&other, sd_string(".")) > 0);
    return one.size == 0 || other.size == 0 ? (one.size > 0) - (other.size > 0)
                                            : compare_texts(other, one, true);
}

static bool descends(const struct sd_children *children, struct sd_range places)
{
    for (uint32_t place = places.start; place <= places.end && place < children->count; place++) {
        bool is_release = children->items[place]->kind == SD_ITEM_RELEASE;
        if (!is_release && place < places.end)
            return false;
        if (is_release && place > 0 && children->items[place - 1]->kind == SD_ITEM_RELEASE &&
            compare_releases(sort_text(children, place - 1), sort_text(children, place)) >= 0)
            return false;
    }
    return true;
}

bool sd_are_releases_in_order(const struct sd_children versions[SD_VERSIONS],
                              const struct sd_range places[2])
{
    if (!descends(&versions[SD_OURS], places[SD_OURS]) ||
        !descends(&versions[SD_THEIRS], places[SD_THEIRS]))
        return false;
    /* One version must not come under two headings, such as with two dates. */
    uint32_t ours = places[SD_OURS].start;
    uint32_t theirs = places[SD_THEIRS].start;
    while (ours < places[SD_OURS].end && theirs < places[SD_THEIRS].end) {
        seqdiff_bytes headings[2] = {sort_text(&versions[SD_OURS], ours),
                                     sort_text(&versions[SD_THEIRS], theirs)};
        int order = compare_releases(headings[SD_OURS], headings[SD_THEIRS]);
        if (order == 0 && !sd_equal(headings[SD_OURS], headings[SD_THEIRS]))
            return false;
        ours += order <= 0;
        theirs += order >= 0;
    }
    return true;
}

/* 0 for an item that ends the group above, 2 for one that only starts the group below, and 1 for
 * one between the two. */
static int closeness(const struct sd_additions *additions, int side, uint32_t place, bool is_sorted)
{
    const struct sd_children *children = &additions->versions[side];
    uint32_t first = place;
    uint32_t next = is_sorted ? place + 1 : additions->places[side].end;
    if (is_in_group_above(children, first))
        return 0;
    return is_in_group_above(children, next) && (first > 0 || !is_sorted) ? 2 : first > 0;
}

int sd_first_side(const struct sd_additions *additions, const uint32_t places[2], bool is_sorted)
{
    const struct sd_children *ours = &additions->versions[SD_OURS];
    const struct sd_children *theirs = &additions->versions[SD_THEIRS];
    /* The kinds are listed as files have them: imports before fields, keys before sections. */
    int order = ours->items[places[SD_OURS]]->kind - theirs->items[places[SD_THEIRS]]->kind;
    /* The links at the end of a changelog are named after its releases. */
    uint8_t kind = ours->items[places[SD_OURS]]->kind;
    if (order == 0 && sd_language_is(ours->outline->language, SD_FILE_CHANGELOG) &&
        (kind == SD_ITEM_RELEASE || kind == SD_ITEM_KEY))
        order = compare_releases(sort_text(ours, places[SD_OURS]),
                                 sort_text(theirs, places[SD_THEIRS]));
    if (order == 0)
        order = closeness(additions, SD_OURS, places[SD_OURS], is_sorted) -
                closeness(additions, SD_THEIRS, places[SD_THEIRS], is_sorted);
    if (order == 0)
        order = compare_texts(sort_text(ours, places[SD_OURS]),
                              sort_text(theirs, places[SD_THEIRS]), additions->folds_case);
    if (order == 0)
        order = compare_texts(sd_child_text(ours, places[SD_OURS]),
                              sd_child_text(theirs, places[SD_THEIRS]), false);
    return order <= 0 ? SD_OURS : SD_THEIRS;
}
