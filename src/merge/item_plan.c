/* A three-way merge of lists of items. The items that both sides left in place are anchors, and
 * between two anchors lies a chunk. Each base item of a chunk was removed or moved away by some
 * side, so the chunk's result is just what the sides added there.
 *
 *     base     a | b     | z
 *     ours     a | c     | z      removed b, added c
 *     theirs   a | b  k  | z      added k
 *     result   a | c  k  | z      if c and k are unordered, and theirs did not change b
 */
#include "merge/item_plan.h"

#include "merge/census.h"
#include "merge/word_split.h"

/* With this many of its items gone, and most of them, a list was replaced rather than trimmed. */
enum { FEWEST_IN_A_PURGE = 3 };

static const char *const kept_both[SD_ITEM_KINDS] = {
    [SD_ITEM_OTHER] = "kept both additions",
    [SD_ITEM_COMMENT] = "kept both additions",
    [SD_ITEM_IMPORT] = "kept both imports",
    [SD_ITEM_IMPORTED_NAME] = "kept both imported names",
    [SD_ITEM_DEPENDENCY] = "kept both dependencies",
    [SD_ITEM_ATTRIBUTE] = "kept both attributes",
    [SD_ITEM_LINE] = "kept both lines",
    [SD_ITEM_ENTRY] = "kept both changelog entries",
    [SD_ITEM_KEY] = "kept both keys",
    [SD_ITEM_MESSAGE] = "kept both messages",
    [SD_ITEM_VARIABLE] = "kept both definitions",
    [SD_ITEM_FIELD] = "kept both fields",
    [SD_ITEM_FUNCTION] = "kept both functions",
    [SD_ITEM_TYPE] = "kept both types",
    [SD_ITEM_SECTION] = "kept both sections",
    [SD_ITEM_RELEASE] = "kept both releases"};

struct planner {
    struct sd_plan *plan;
    struct sd_arena *arena;
    const struct sd_children *versions;
    struct sd_item_match matches[2];
    uint32_t *chunk_of[SD_VERSIONS]; /* for each place, how many anchors come before it */
    uint32_t *twins[2];              /* for an addition, the other side's copy of it, or SD_NONE */
    bool folds_case, repeats_modules;
};

struct chunk {
    uint32_t number;
    struct sd_range places[SD_VERSIONS];
    uint32_t added[2], removed[2];
    uint32_t own[2]; /* additions without a twin */
    uint32_t removed_by_both, twins;
    bool has_release;
    bool has_ordered; /* among the additions without a twin, or else among the removed */
    int kind;         /* of those additions; SD_ITEM_OTHER if they differ, -1 if there are none */
    struct sd_slot note;
};

static const struct sd_slot no_item = {.kind = SD_SLOT_NOTE, .places = {SD_NONE, SD_NONE, SD_NONE}};

static bool stays(const struct planner *planner, int side, uint32_t base_place)
{
    return planner->matches[side].in_side[base_place] != SD_NONE &&
           !planner->matches[side].is_moved[base_place];
}

static bool is_added(const struct planner *planner, int side, uint32_t place)
{
    uint32_t base_place = planner->matches[side].in_base[place];
    return base_place == SD_NONE || planner->matches[side].is_moved[base_place];
}

static bool is_anchor(const struct planner *planner, int version, uint32_t place)
{
    uint32_t base_place = version == SD_BASE ? place : planner->matches[version].in_base[place];
    return base_place != SD_NONE && stays(planner, SD_OURS, base_place) &&
           stays(planner, SD_THEIRS, base_place);
}

static uint64_t fingerprint(const struct planner *planner, int version, uint32_t place)
{
    const struct sd_children *children = &planner->versions[version];
    return sd_item_fingerprint(children->outline, children->items[place]);
}

/* Whether a side did more to an item than format it. */
static bool is_changed(const struct planner *planner, int side, uint32_t base_place)
{
    uint32_t place = planner->matches[side].in_side[base_place];
    return fingerprint(planner, SD_BASE, base_place) != fingerprint(planner, side, place) ||
           !sd_equal(sd_trim(sd_child_comment(&planner->versions[SD_BASE], base_place)),
                     sd_trim(sd_child_comment(&planner->versions[side], place)));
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
static uint64_t twin_symbol(const struct planner *planner, int side, uint32_t place)
{
    const struct sd_children *children = &planner->versions[side];
    const struct sd_item *item = children->items[place];
    uint64_t identity = sd_item_identity(children->outline, item);
    if (!is_added(planner, side, place))
        return 0;
    if (identity == 0 ||
        (item->may_repeat && (item->kind != SD_ITEM_IMPORT || planner->repeats_modules)))
        identity = sd_hash_item_text(children, place);
    return item->is_unordered ? identity : identity + 2 * (uint64_t)planner->chunk_of[side][place];
}

static seqdiff_status find_chunks_and_twins(struct planner *planner)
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
    return sd_pair_unique_symbols(planner->twins, planner->arena, symbols, counts);
}

static void fail(struct chunk *chunk, const char *reason)
{
    const char *known = chunk->note.verdict.reason;
    chunk->note.verdict.has_failed = true;
    if (!known || (reason && strcmp(reason, known) < 0))
        chunk->note.verdict.reason = reason;
}

static void link_to(struct chunk *chunk, uint32_t other)
{
    chunk->note.links += (other > chunk->number) - (other < chunk->number);
}

/* The move of an item that the other side left as it was needs no link: it is a removal here and
 * an addition there. */
static bool carries_edit(const struct planner *planner, int mover, uint32_t base_place)
{
    return planner->matches[mover].is_moved[base_place] && stays(planner, !mover, base_place) &&
           is_changed(planner, !mover, base_place);
}

static void survey_removal(struct chunk *chunk, const struct planner *planner, uint32_t place)
{
    const struct sd_item *item = planner->versions[SD_BASE].items[place];
    bool is_data = item->kind == SD_ITEM_KEY || item->kind == SD_ITEM_MESSAGE;
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        uint32_t target = planner->matches[side].in_side[place];
        if (stays(planner, side, place))
            continue;
        chunk->removed[side]++;
        if (carries_edit(planner, side, place))
            link_to(chunk, planner->chunk_of[side][target]);
        else if (target == SD_NONE && stays(planner, !side, place) &&
                 is_changed(planner, !side, place))
            fail(chunk,
                 is_data ? "one side removed or renamed an item that the other changed" : NULL);
    }
    chunk->removed_by_both += planner->matches[SD_OURS].in_side[place] == SD_NONE &&
                              planner->matches[SD_THEIRS].in_side[place] == SD_NONE;
}

/* Both sides may start to import from one module, or open one heading of a changelog. */
static bool merges_without_base(const struct sd_item *one, const struct sd_item *other)
{
    return one->kind == other->kind && one->opener == other->opener && one->child_count > 0 &&
           other->child_count > 0 &&
           (one->kind == SD_ITEM_IMPORT || one->kind == SD_ITEM_RELEASE ||
            (one->kind == SD_ITEM_SECTION && !one->is_unordered));
}

static void survey_twins(struct chunk *chunk, const struct planner *planner, int side,
                         uint32_t place)
{
    const struct sd_children *own = &planner->versions[side];
    const struct sd_children *other = &planner->versions[!side];
    uint32_t twin = planner->twins[side][place];
    uint32_t base_place = planner->matches[side].in_base[place];
    chunk->twins++;
    link_to(chunk, planner->chunk_of[!side][twin]);
    if (base_place != planner->matches[!side].in_base[twin] ||
        (base_place != SD_NONE && planner->chunk_of[!side][twin] != chunk->number))
        fail(chunk, "both sides moved one item, to different places");
    else if (base_place == SD_NONE &&
             fingerprint(planner, side, place) != fingerprint(planner, !side, twin) &&
             !merges_without_base(own->items[place], other->items[twin]))
        fail(chunk,
             own->items[place]->kind == SD_ITEM_KEY && other->items[twin]->kind == SD_ITEM_KEY
                 ? "both sides added an item with the same key"
                 : NULL);
}

static void survey_addition(struct chunk *chunk, const struct planner *planner, int side,
                            uint32_t place)
{
    const struct sd_item *item = planner->versions[side].items[place];
    uint32_t base_place = planner->matches[side].in_base[place];
    chunk->added[side]++;
    if (planner->twins[side][place] != SD_NONE) {
        survey_twins(chunk, planner, side, place);
        return;
    }
    chunk->own[side]++;
    chunk->has_release |= item->kind == SD_ITEM_RELEASE;
    chunk->has_ordered |= !item->is_unordered && item->kind != SD_ITEM_COMMENT;
    chunk->kind = chunk->kind < 0 || chunk->kind == item->kind ? item->kind : SD_ITEM_OTHER;
    if (base_place != SD_NONE && !stays(planner, !side, base_place))
        fail(chunk, "one side moved an item that the other removed or moved");
    else if (base_place != SD_NONE && carries_edit(planner, side, base_place))
        link_to(chunk, planner->chunk_of[SD_BASE][base_place]);
}

/* The indentation of the first child, or SD_NONE if it shares its line with its parent. */
static uint32_t indent_of(const struct sd_children *children)
{
    if (children->count == 0)
        return SD_NONE;
    const char *text = children->outline->text.data;
    uint32_t start = children->items[0]->head;
    while (start > 0 && (sd_is_blank(text[start - 1]) || text[start - 1] == '-'))
        start--;
    return start == 0 || text[start - 1] == '\n' ? children->items[0]->head - start : SD_NONE;
}

static bool reindents(const struct planner *planner, int side)
{
    uint32_t own = indent_of(&planner->versions[side]);
    uint32_t other = indent_of(&planner->versions[!side]);
    uint32_t base = indent_of(&planner->versions[SD_BASE]);
    return own != SD_NONE && other != SD_NONE && own != other && own != base;
}

static bool purges(const struct chunk *chunk, const struct planner *planner, int side)
{
    uint32_t count = planner->versions[SD_BASE].count;
    uint32_t removed = chunk->removed[side] - chunk->removed_by_both;
    bool is_most = removed >= FEWEST_IN_A_PURGE && removed > count / 2;
    return removed > chunk->added[side] && (removed == count || is_most);
}

/* An item that both sides removed may live on, changed, in what one of them added. It is taken to
 * if half of its names are there. Items that are known by a name are new under another. */
static seqdiff_status find_survivor(bool *out, const struct chunk *chunk,
                                    const struct planner *planner, int side)
{
    const struct sd_children *base = &planner->versions[SD_BASE];
    const struct sd_children *children = &planner->versions[side];
    struct sd_range places = chunk->places[side];
    seqdiff_bytes added = sd_outline_text(children->outline, children->items[places.start]->start,
                                          children->items[places.end - 1]->end);
    struct sd_arena_mark mark = sd_arena_mark(planner->arena);
    struct sd_census names;
    SD_TRY(sd_census_init(&names, planner->arena, sd_next_name, &added, 1));
    for (uint32_t place = chunk->places[SD_BASE].start; place < chunk->places[SD_BASE].end;
         place++) {
        enum sd_item_kind kind = base->items[place]->kind;
        if (planner->matches[SD_OURS].in_side[place] != SD_NONE ||
            planner->matches[SD_THEIRS].in_side[place] != SD_NONE ||
            (kind >= SD_ITEM_IMPORT && kind <= SD_ITEM_ATTRIBUTE) || kind == SD_ITEM_KEY ||
            kind == SD_ITEM_FIELD)
            continue;
        int64_t lead = 0;
        for (seqdiff_bytes rest = sd_child_text(base, place), name; sd_next_name(&name, &rest);)
            lead += sd_interner_find(&names.pieces, name) < names.pieces.count ? 1 : -1;
        *out |= lead >= 0;
    }
    sd_arena_release(planner->arena, mark);
    return SEQDIFF_OK;
}

/* Whether the other side made all of this side's changes too. */
static bool is_subsumed(const struct chunk *chunk, int side)
{
    return chunk->own[side] == 0 && chunk->removed[side] == chunk->removed_by_both;
}

static seqdiff_status judge(struct chunk *chunk, const struct planner *planner)
{
    const struct sd_children *base = &planner->versions[SD_BASE];
    bool are_statements =
        sd_language_is(base->outline->language, SD_FILE_CODE) && !base->parent->has_commas;
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        if (chunk->own[side] > 0 && purges(chunk, planner, !side))
            fail(chunk, are_statements
                            ? NULL
                            : "one side added to a list that the other removed or replaced");
        if (chunk->own[side] > 0 && reindents(planner, !side))
            fail(chunk, NULL);
    }
    uint32_t own = chunk->own[SD_OURS] + chunk->own[SD_THEIRS];
    if (chunk->added[SD_OURS] + chunk->removed[SD_OURS] == 0 ||
        chunk->added[SD_THEIRS] + chunk->removed[SD_THEIRS] == 0)
        return SEQDIFF_OK;
    bool has_survivor = false;
    if (chunk->removed_by_both > chunk->twins / 2 && own > 0) {
        has_survivor =
            chunk->own[SD_OURS] > 0 && chunk->own[SD_THEIRS] > 0 && chunk->kind != SD_ITEM_IMPORT;
        SD_TRY(find_survivor(&has_survivor, chunk, planner, chunk->own[SD_THEIRS] > 0));
    }
    bool is_one_sided = is_subsumed(chunk, SD_OURS) || is_subsumed(chunk, SD_THEIRS);
    if (has_survivor || (chunk->has_ordered && !is_one_sided))
        fail(chunk, NULL);
    if (chunk->own[SD_OURS] > 0 && chunk->own[SD_THEIRS] > 0 && chunk->has_release &&
        !sd_are_releases_in_order(planner->versions, chunk->places))
        fail(chunk, NULL);
    if (chunk->own[SD_OURS] > 0 && chunk->own[SD_THEIRS] > 0)
        chunk->note.verdict.how = kept_both[chunk->kind];
    else if (own > 0 || chunk->twins == 0)
        chunk->note.verdict.how = "merged by item";
    return SEQDIFF_OK;
}

static struct sd_slot slot_of_addition(const struct chunk *chunk, const struct planner *planner,
                                       int side, uint32_t place)
{
    struct sd_slot slot = {.kind = SD_SLOT_ADDED};
    uint32_t base_place = planner->matches[side].in_base[place];
    uint32_t twin = planner->twins[side][place];
    slot.places[side] = place;
    slot.places[!side] = base_place == SD_NONE ? twin : planner->matches[!side].in_side[base_place];
    slot.places[SD_BASE] = base_place;
    slot.stands_here[side] = true;
    slot.stands_here[!side] = twin != SD_NONE && planner->chunk_of[!side][twin] == chunk->number;
    if (base_place != SD_NONE && carries_edit(planner, side, base_place))
        slot.verdict.how = "carried an edit to where its item was moved";
    else if (base_place == SD_NONE && twin != SD_NONE && !slot.stands_here[!side])
        slot.verdict.how = "kept one copy of the same addition";
    return slot;
}

/* Whether the item is yet to be placed, given the next place of each side. */
static bool is_pending(const struct planner *planner, int side, const uint32_t next[2])
{
    uint32_t twin = planner->twins[side][next[side]];
    return is_added(planner, side, next[side]) && (twin == SD_NONE || twin >= next[!side]);
}

/* A side that keeps the removed items shows where among them its additions go. */
static uint32_t count_kept_above(const struct planner *planner, int side, struct sd_range places)
{
    uint32_t kept = 0;
    while (places.start + kept < places.end && !is_added(planner, side, places.start + kept))
        kept++;
    return kept;
}

/* Chooses between the next additions of the two sides. Unless the list is sorted, the side that
 * `went_last` goes on, so that each side's additions stay together. */
static int choose_side(const struct chunk *chunk, const struct planner *planner,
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
static bool share_a_lead_in(const struct chunk *chunk, const struct planner *planner)
{
    const struct sd_children *base = &planner->versions[SD_BASE];
    uint32_t owner = chunk->places[SD_BASE].start;
    if (owner == base->count || chunk->added[SD_OURS] == 0 || chunk->added[SD_THEIRS] == 0 ||
        sd_child_lead_in(base, owner).size == 0)
        return false;
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        const struct sd_children *children = &planner->versions[side];
        uint32_t first = chunk->places[side].start;
        if (base->items[owner]->kind > SD_ITEM_KEY || !is_added(planner, side, first) ||
            !sd_equal(sd_child_lead_in(children, first), sd_child_lead_in(base, owner)))
            return false;
    }
    return true;
}

static seqdiff_status place_additions(const struct chunk *chunk, const struct planner *planner)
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

static seqdiff_status plan_chunk(struct chunk *chunk, const struct planner *planner)
{
    for (uint32_t place = chunk->places[SD_BASE].start; place < chunk->places[SD_BASE].end; place++)
        survey_removal(chunk, planner, place);
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        for (uint32_t place = chunk->places[side].start; place < chunk->places[side].end; place++)
            if (is_added(planner, side, place))
                survey_addition(chunk, planner, side, place);
    if (chunk->added[SD_OURS] + chunk->added[SD_THEIRS] + sd_range_size(chunk->places[SD_BASE]) ==
        0)
        return SEQDIFF_OK;
    for (uint32_t place = chunk->places[SD_BASE].start;
         chunk->removed[SD_OURS] != chunk->removed[SD_THEIRS] && place < chunk->places[SD_BASE].end;
         place++)
        chunk->has_ordered |=
            chunk->kind < 0 && !planner->versions[SD_BASE].items[place]->is_unordered;
    SD_TRY(judge(chunk, planner));
    if (!SD_PUSH(planner->arena, *planner->plan, chunk->note))
        return SEQDIFF_NO_MEMORY;
    return chunk->note.verdict.has_failed ? SEQDIFF_OK : place_additions(chunk, planner);
}

seqdiff_status sd_plan_children(struct sd_plan *out, struct sd_arena *arena,
                                const struct sd_children versions[SD_VERSIONS])
{
    struct planner planner = {.plan = out,
                              .arena = arena,
                              .versions = versions,
                              .folds_case = sd_sorts_without_case(versions)};
    *out = (struct sd_plan){0};
    planner.repeats_modules =
        repeats_a_module(&versions[SD_OURS]) || repeats_a_module(&versions[SD_THEIRS]);
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        SD_TRY(sd_match_items(&planner.matches[side], arena, &versions[SD_BASE], &versions[side]));
    SD_TRY(find_chunks_and_twins(&planner));
    uint32_t next[SD_VERSIONS] = {0};
    for (uint32_t number = 0;; number++) {
        struct chunk chunk = {.number = number, .kind = -1, .note = no_item};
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
