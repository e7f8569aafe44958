#include "merge/moved_lines.h"

#include "merge/word_split.h"
#include "text/intern.h"

/* A move past no more lines than this, about a screen, rearranges one passage. Of longer ones,
 * most take a whole block elsewhere, or are a common line that is lost and added by chance. */
enum { NEARBY = 24 };

/* Each array has the base at SD_OLD and the side at SD_NEW. */
struct finder {
    struct sd_arena *arena;
    const struct sd_changes *changes;
    const struct sd_lines *lines[2];
    uint32_t *partners;  /* for each line of the base, the same line on the side, or SD_NONE */
    bool *is_changed;    /* for each line of the base */
    uint32_t *homes[2];  /* see find_homes */
    uint32_t home_count; /* in the base */
    uint8_t *const *moves;
};

/* Of the changed lines that have one text. */
struct sighting {
    uint32_t counts[2];
    uint32_t first_new; /* the first that is not paired yet */
};

static void pair_kept_lines(const struct finder *finder)
{
    const struct sd_changes *changes = finder->changes;
    uint32_t older = 0;
    uint32_t newer = 0;
    for (uint32_t at = 0; at <= changes->count; at++) {
        const struct sd_range *change = at < changes->count ? changes->items[at].lines : NULL;
        for (; older < (change ? change[SD_OLD].start : finder->lines[SD_OLD]->count); older++)
            finder->partners[older] = newer++;
        for (; change && older < change[SD_OLD].end; older++)
            finder->partners[older] = SD_NONE;
        newer = change ? change[SD_NEW].end : newer;
    }
}

/* Pairs lost lines with new ones of the same text, in order, if there are as many of each. */
static seqdiff_status pair_changed_lines(const struct finder *finder)
{
    const struct sd_changes *changes = finder->changes;
    uint32_t most = 0;
    for (uint32_t at = 0; at < changes->count; at++)
        most += sd_range_size(changes->items[at].lines[SD_OLD]) +
                sd_range_size(changes->items[at].lines[SD_NEW]);
    struct sd_interner texts;
    SD_TRY(sd_interner_init(&texts, finder->arena, most));
    struct sighting *seen = SD_ALLOC_ZEROED(finder->arena, struct sighting, most);
    uint32_t *next_new = SD_ALLOC(finder->arena, uint32_t, finder->lines[SD_NEW]->count);
    if (!seen || !next_new)
        return SEQDIFF_NO_MEMORY;
    for (int version = SD_OLD; version <= SD_NEW; version++) {
        for (uint32_t at = changes->count; at-- > 0;) {
            struct sd_range lines = changes->items[at].lines[version];
            for (uint32_t line = lines.end; line-- > lines.start;) {
                struct sighting *one =
                    &seen[sd_intern(&texts, sd_trim(sd_line(finder->lines[version], line)))];
                one->counts[version]++;
                if (version == SD_NEW) {
                    next_new[line] = one->first_new;
                    one->first_new = line;
                }
            }
        }
    }
    for (uint32_t line = 0; line < finder->lines[SD_OLD]->count; line++) {
        if (finder->partners[line] != SD_NONE)
            continue;
        struct sighting *one =
            &seen[sd_interner_find(&texts, sd_trim(sd_line(finder->lines[SD_OLD], line)))];
        if (one->counts[SD_OLD] == one->counts[SD_NEW]) {
            finder->partners[line] = one->first_new;
            one->first_new = next_new[one->first_new];
        }
    }
    return SEQDIFF_OK;
}

/* A line's home is the innermost item around it whose order is free, or else the file. */
static seqdiff_status find_homes(uint32_t **out, struct sd_arena *arena,
                                 const struct sd_outline *outline, const struct sd_lines *lines)
{
    if (!(*out = SD_ALLOC_ZEROED(arena, uint32_t, lines->count)))
        return SEQDIFF_NO_MEMORY;
    for (uint32_t line = 0, item = 0, next = 1; outline && line < lines->count; line++) {
        const struct sd_item *items = outline->items;
        uint32_t offset = lines->starts[line] + (uint32_t)sd_indent_size(sd_line(lines, line));
        while (next < outline->count && items[next].start <= offset)
            item = next++;
        while (item > 0 && (items[item].end <= offset || !items[item].is_unordered))
            item = items[item].parent;
        (*out)[line] = item;
    }
    return SEQDIFF_OK;
}

static void mark(const struct finder *finder, uint32_t older, uint8_t move)
{
    finder->moves[SD_OLD][older] |= move;
    finder->moves[SD_NEW][finder->partners[older]] |= move;
}

/* Whether a line of the side is beyond another, which may be SD_NONE, in the direction of a walk.
 */
static bool is_beyond(uint32_t line, uint32_t other, bool walks_up)
{
    return other == SD_NONE || (line < other) == walks_up;
}

/* Walks the base and notes how far the partners have got, in the file and in each home. A changed
 * line whose partner falls short has passed another line. One that is only indented anew has not.
 */
static seqdiff_status mark_crossings(const struct finder *finder, bool walks_up)
{
    uint32_t count = finder->lines[SD_OLD]->count;
    uint32_t farthest = SD_NONE;
    uint32_t *farthest_in_home = SD_ALLOC(finder->arena, uint32_t, finder->home_count);
    if (!farthest_in_home)
        return SEQDIFF_NO_MEMORY;
    memset(farthest_in_home, 0xff, finder->home_count * sizeof(uint32_t));
    for (uint32_t step = 0; step < count; step++) {
        uint32_t older = walks_up ? count - 1 - step : step;
        uint32_t newer = finder->partners[older];
        /* Blank lines and lone brackets are too alike to be followed. */
        if (newer == SD_NONE || !sd_has_name(sd_line(finder->lines[SD_OLD], older)))
            continue;
        if (is_beyond(newer, farthest, walks_up))
            farthest = newer;
        else if (finder->is_changed[older])
            mark(finder, older,
                 SD_MOVED | (SD_MAX(newer, farthest) - SD_MIN(newer, farthest) <= NEARBY
                                 ? SD_MOVED_LIKE_AN_EDIT
                                 : 0));
        uint32_t *at_home = &farthest_in_home[finder->homes[SD_OLD][older]];
        if (is_beyond(newer, *at_home, walks_up) ||
            finder->homes[SD_NEW][newer] != finder->homes[SD_NEW][*at_home])
            *at_home = newer;
        else if (finder->is_changed[older])
            mark(finder, older, SD_MOVED_AT_HOME);
    }
    return SEQDIFF_OK;
}

bool sd_holds_move(const uint8_t *moves, struct sd_range lines, enum sd_move move)
{
    for (uint32_t at = lines.start; at < lines.end; at++)
        if (moves[at] & move)
            return true;
    return false;
}

/* A change that loses one moved line and gains another is half of a swap, however far apart the
 * halves are. */
static void mark_swaps(const struct finder *finder)
{
    for (uint32_t at = 0; at < finder->changes->count; at++) {
        const struct sd_range *lines = finder->changes->items[at].lines;
        if (!sd_holds_move(finder->moves[SD_OLD], lines[SD_OLD], SD_MOVED) ||
            !sd_holds_move(finder->moves[SD_NEW], lines[SD_NEW], SD_MOVED))
            continue;
        for (uint32_t line = lines[SD_OLD].start; line < lines[SD_OLD].end; line++)
            if (finder->moves[SD_OLD][line])
                mark(finder, line, SD_MOVED_LIKE_AN_EDIT);
    }
}

static seqdiff_status find_moves(struct finder *finder)
{
    uint32_t count = finder->lines[SD_OLD]->count;
    finder->is_changed = SD_ALLOC(finder->arena, bool, count);
    finder->partners = SD_ALLOC(finder->arena, uint32_t, count);
    if (!finder->is_changed || !finder->partners)
        return SEQDIFF_NO_MEMORY;
    pair_kept_lines(finder);
    for (uint32_t line = 0; line < count; line++)
        finder->is_changed[line] = finder->partners[line] == SD_NONE;
    SD_TRY(pair_changed_lines(finder));
    SD_TRY(mark_crossings(finder, false));
    SD_TRY(mark_crossings(finder, true));
    mark_swaps(finder);
    return SEQDIFF_OK;
}

seqdiff_status sd_find_moved_lines(struct sd_moved_lines *out, struct sd_arena *arena,
                                   const struct sd_merge *merge, const struct sd_outline *outlines,
                                   int side)
{
    const int versions[2] = {[SD_OLD] = SD_BASE, [SD_NEW] = side};
    struct finder finder = {.arena = arena,
                            .changes = &merge->changes[side],
                            .home_count = outlines ? outlines[SD_BASE].count : 1,
                            .moves = out->of_line};
    for (int which = SD_OLD; which <= SD_NEW; which++) {
        finder.lines[which] = &merge->lines[versions[which]];
        if (!(out->of_line[which] = SD_ALLOC_ZEROED(arena, uint8_t, finder.lines[which]->count)))
            return SEQDIFF_NO_MEMORY;
    }
    struct sd_arena_mark start = sd_arena_mark(arena);
    for (int which = SD_OLD; which <= SD_NEW; which++)
        SD_TRY(find_homes(&finder.homes[which], arena, outlines ? &outlines[versions[which]] : NULL,
                          finder.lines[which]));
    SD_TRY(find_moves(&finder));
    sd_arena_release(arena, start);
    return SEQDIFF_OK;
}
