/* A three-way merge of lists of items. The items that both sides left in place are anchors, and
 * between two anchors lies a chunk. Each base item of a chunk was removed or moved away by some
 * side, so the chunk's result is just what the sides added there.
 *
 *     base     a | b     | z
 *     ours     a | c     | z      removed b, added c
 *     theirs   a | b  k  | z      added k
 *     result   a | c  k  | z      if c and k are unordered, and theirs did not change b
 *
 * This file finds the chunks and puts their additions in order. item_chunk.c says whether it may.
 */
#include "merge/item_claims.h"
#include "merge/word_split.h"

/* Two entries of a list or a changelog that start with this many of the same names are taken for
 * two wordings of one entry. Fewer would catch phrases such as "Fix a crash in the". */
enum { NAMES_IN_AN_OPENING = 6 };

static const struct sd_slot no_item = {.kind = SD_SLOT_NOTE, .places = {SD_NONE, SD_NONE, SD_NONE}};

static bool is_anchor(const struct sd_planner *planner, int version, uint32_t place)
{
    uint32_t base_place = version == SD_BASE ? place : planner->matches[version].in_base[place];
    return base_place != SD_NONE && sd_stays(planner, SD_OURS, base_place) &&
           sd_stays(planner, SD_THEIRS, base_place);
}

/* Some files import each name on a line of its own, and so name one module several times. */
static bool repeats_a_module(const struct sd_children *children)
{
    for (uint32_t place = 1; place < children->count; place++)
        if (children->items[place]->kind == SD_ITEM_IMPORT &&
            sd_equal(sd_item_key(children->outline, children->items[place]),
                     sd_item_key(children->outline, children->items[place - 1])))
            return true;
    return false;
}

/* Unordered additions are twins wherever they stand, and others only within one chunk. */
static uint64_t twin_symbol(const struct sd_planner *planner, int side, uint32_t place)
{
    const struct sd_children *children = &planner->versions[side];
    const struct sd_item *item = children->items[place];
    uint64_t identity = sd_item_identity(children->outline, item);
    if (!sd_is_added(planner, side, place))
        return 0;
    if (identity == 0 ||
        (item->may_repeat && (item->kind != SD_ITEM_IMPORT || planner->repeats_modules)))
        identity = sd_hash_item_text(children, place);
    return item->is_unordered ? identity : identity + 2 * (uint64_t)planner->chunk_of[side][place];
}

/* The names in an addition's key, in small letters. Keys that share them, as `Port` and `port` or
 * `"a".b` and `a.b` do, may well be one key to the program that reads the file. */
static uint64_t loose_symbol(const struct sd_planner *planner, int side, uint32_t place)
{
    const struct sd_children *children = &planner->versions[side];
    const struct sd_item *item = children->items[place];
    if (!sd_is_added(planner, side, place) || !item->is_unordered || item->kind == SD_ITEM_IMPORT ||
        item->kind == SD_ITEM_IMPORTED_NAME)
        return 0;
    uint32_t left =
        item->kind == SD_ITEM_ENTRY || item->kind == SD_ITEM_LINE ? NAMES_IN_AN_OPENING : SD_NONE;
    uint64_t hash = 0;
    for (seqdiff_bytes rest = sd_item_key(children->outline, item), name;
         left > 0 && sd_next_name(&name, &rest); left--)
        hash = hash * 31 + sd_hash_loosely(name);
    return hash == 0 ? 0 : hash + item->signature;
}

static seqdiff_status find_chunks_and_twins(struct sd_planner *planner)
{
    uint64_t *symbols[2];
    uint32_t counts[SD_VERSIONS];
    for (int version = 0; version < SD_VERSIONS; version++) {
        counts[version] = planner->versions[version].count;
        if (!(planner->chunk_of[version] = SD_ALLOC(planner->arena, uint32_t, counts[version])))
            return SEQDIFF_NO_MEMORY;
        for (uint32_t place = 0, anchors = 0; place < counts[version]; place++) {
            planner->chunk_of[version][place] = anchors;
            anchors += is_anchor(planner, version, place);
        }
    }
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        symbols[side] = SD_ALLOC(planner->arena, uint64_t, counts[side]);
        planner->twins[side] = SD_ALLOC(planner->arena, uint32_t, counts[side]);
        if (!symbols[side] || !planner->twins[side])
            return SEQDIFF_NO_MEMORY;
        for (uint32_t place = 0; place < counts[side]; place++) {
            symbols[side][place] = twin_symbol(planner, side, place);
            planner->twins[side][place] = SD_NONE;
        }
    }
    SD_TRY(sd_pair_unique_symbols(planner->twins, planner->arena, symbols, counts));
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        for (uint32_t place = 0; place < counts[side]; place++)
            symbols[side][place] = loose_symbol(planner, side, place);
    return sd_pair_unique_symbols(planner->twins, planner->arena, symbols, counts);
}

static struct sd_slot slot_of_addition(const struct sd_chunk *chunk,
                                       const struct sd_planner *planner, int side, uint32_t place)
{
    struct sd_slot slot = {.kind = SD_SLOT_ADDED};
    uint32_t base_place = planner->matches[side].in_base[place];
    uint32_t twin = planner->twins[side][place];
    slot.places[side] = place;
    slot.places[!side] = base_place == SD_NONE ? twin : planner->matches[!side].in_side[base_place];
    slot.places[SD_BASE] = base_place;
    slot.stands_here[side] = true;
    slot.stands_here[!side] = twin != SD_NONE && planner->chunk_of[!side][twin] == chunk->number;
    if (base_place != SD_NONE && sd_carries_edit(planner, side, base_place))
        slot.verdict.how = "carried an edit to where its item was moved";
    else if (base_place == SD_NONE && twin != SD_NONE && !slot.stands_here[!side])
        slot.verdict.how = "kept one copy of the same addition";
    return slot;
}

/* Whether the item is yet to be placed, given the next place of each side. */
static bool is_pending(const struct sd_planner *planner, int side, const uint32_t next[2])
{
    uint32_t twin = planner->twins[side][next[side]];
    return sd_is_added(planner, side, next[side]) && (twin == SD_NONE || twin >= next[!side]);
}

/* A side that keeps the removed items shows where among them its additions go. */
static uint32_t count_kept_above(const struct sd_planner *planner, int side, struct sd_range places)
{
    uint32_t kept = 0;
    while (places.start + kept < places.end && !sd_is_added(planner, side, places.start + kept))
        kept++;
    return kept;
}

/* Chooses between the next additions of the two sides. Unless the list is sorted, the side that
 * `went_last` goes on, so that each side's additions stay together. */
static int choose_side(const struct sd_chunk *chunk, const struct sd_planner *planner,
                       const uint32_t next[2], bool is_sorted, int went_last)
{
    struct sd_additions additions = {.versions = planner->versions,
                                     .places = {chunk->places[SD_OURS], chunk->places[SD_THEIRS]},
                                     .folds_case = planner->folds_case};
    bool waits[2];
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        waits[side] = planner->twins[side][next[side]] < chunk->places[!side].end;
    if (waits[SD_OURS] != waits[SD_THEIRS])
        return waits[SD_OURS] ? SD_THEIRS : SD_OURS;
    if (!is_sorted && chunk->kind != SD_ITEM_RELEASE && went_last >= 0 && !waits[SD_OURS])
        return went_last;
    return sd_first_side(&additions, next, is_sorted);
}

/* Both sides may have put their additions between a comment and the item that it led into. */
static bool share_a_lead_in(const struct sd_chunk *chunk, const struct sd_planner *planner)
{
    const struct sd_children *base = &planner->versions[SD_BASE];
    uint32_t owner = chunk->places[SD_BASE].start;
    if (owner == base->count || chunk->added[SD_OURS] == 0 || chunk->added[SD_THEIRS] == 0 ||
        sd_child_lead_in(base, owner).size == 0)
        return false;
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        const struct sd_children *children = &planner->versions[side];
        uint32_t first = chunk->places[side].start;
        if (base->items[owner]->kind > SD_ITEM_KEY || !sd_is_added(planner, side, first) ||
            !sd_equal(sd_child_lead_in(children, first), sd_child_lead_in(base, owner)))
            return false;
    }
    return true;
}

static seqdiff_status place_additions(const struct sd_chunk *chunk,
                                      const struct sd_planner *planner)
{
    struct sd_additions additions = {.versions = planner->versions,
                                     .places = {chunk->places[SD_OURS], chunk->places[SD_THEIRS]},
                                     .folds_case = planner->folds_case};
    bool is_sorted = sd_are_sorted(&additions);
    bool shares_lead_in = share_a_lead_in(chunk, planner);
    uint32_t next[2] = {chunk->places[SD_OURS].start, chunk->places[SD_THEIRS].start};
    int went_last = -1;
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        if (chunk->removed[side] == 0 && chunk->removed[!side] > 0)
            went_last = count_kept_above(planner, side, chunk->places[side]) > 0 ? !side : side;
    for (bool is_first = true;; is_first = false) {
        bool has_more[2];
        for (int side = SD_OURS; side <= SD_THEIRS; side++) {
            while (next[side] < chunk->places[side].end && !is_pending(planner, side, next))
                next[side]++;
            has_more[side] = next[side] < chunk->places[side].end;
        }
        if (!has_more[SD_OURS] && !has_more[SD_THEIRS])
            return SEQDIFF_OK;
        int side = has_more[SD_OURS] && has_more[SD_THEIRS]
                       ? choose_side(chunk, planner, next, is_sorted, went_last)
                       : has_more[SD_THEIRS];
        struct sd_slot slot = slot_of_addition(chunk, planner, side, next[side]);
        slot.drops_lead_in = shares_lead_in && !is_first && next[side] == chunk->places[side].start;
        went_last = slot.stands_here[!side] ? -1 : side;
        next[side]++;
        if (!SD_PUSH(planner->arena, *planner->plan, slot))
            return SEQDIFF_NO_MEMORY;
    }
}

static seqdiff_status plan_chunk(struct sd_chunk *chunk, const struct sd_planner *planner)
{
    if (sd_range_size(chunk->places[SD_OURS]) + sd_range_size(chunk->places[SD_THEIRS]) +
            sd_range_size(chunk->places[SD_BASE]) ==
        0)
        return SEQDIFF_OK;
    sd_judge_chunk(chunk, planner);
    if (!SD_PUSH(planner->arena, *planner->plan, chunk->note))
        return SEQDIFF_NO_MEMORY;
    return chunk->note.verdict.has_failed ? SEQDIFF_OK : place_additions(chunk, planner);
}

seqdiff_status sd_plan_children(struct sd_plan *out, struct sd_arena *arena,
                                const struct sd_children versions[SD_VERSIONS])
{
    struct sd_planner planner = {.plan = out,
                                 .arena = arena,
                                 .versions = versions,
                                 .folds_case = sd_sorts_without_case(versions)};
    *out = (struct sd_plan){0};
    planner.repeats_modules =
        repeats_a_module(&versions[SD_OURS]) || repeats_a_module(&versions[SD_THEIRS]);
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        SD_TRY(sd_match_items(&planner.matches[side], arena, &versions[SD_BASE], &versions[side]));
    SD_TRY(find_chunks_and_twins(&planner));
    SD_TRY(sd_find_clashes(&planner));
    uint32_t next[SD_VERSIONS] = {0};
    for (uint32_t number = 0;; number++) {
        struct sd_chunk chunk = {.number = number, .kind = -1, .note = no_item};
        struct sd_slot anchor = {.kind = SD_SLOT_ANCHOR, .stands_here = {true, true, true}};
        for (int version = 0; version < SD_VERSIONS; version++) {
            uint32_t end = next[version];
            while (end < versions[version].count && !is_anchor(&planner, version, end))
                end++;
            chunk.places[version] = (struct sd_range){next[version], end};
            anchor.places[version] = end;
            next[version] = end + 1;
        }
        SD_TRY(plan_chunk(&chunk, &planner));
        if (anchor.places[SD_BASE] == versions[SD_BASE].count)
            return SEQDIFF_OK;
        if (!SD_PUSH(arena, *out, anchor))
            return SEQDIFF_NO_MEMORY;
    }
}
