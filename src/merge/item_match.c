/* Items are paired by the surest evidence first: their key, then their whole text, then their
 * first line. The longest chain of pairs that do not cross stays in place, and the other pairs are
 * moves. What is left between two pairs of the chain may still be a renamed item.
 *
 *     base   open  read  write  close
 *     side   read  put   close  open      `open` is moved; `put` is `write` if the two are alike
 */
#include "merge/item_match.h"

#include "merge/census.h"
#include "merge/word_split.h"
#include "sequence/sequence.h"

struct matcher {
    struct sd_arena *arena;
    const struct sd_children *versions[2];
    uint32_t counts[2];
    uint32_t *partners[2];
    uint64_t *symbols[2];
    bool
        *is_displaced; /* for each place in the base: an ordered item that the side has elsewhere */
};

seqdiff_status sd_list_children(struct sd_children *out, struct sd_arena *arena,
                                const struct sd_outline *outline, const struct sd_item *parent,
                                uint32_t count)
{
    *out = (struct sd_children){outline, parent, SD_ALLOC(arena, const struct sd_item *, count),
                                count};
    if (!out->items)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t place = 0; place < count; place++)
        out->items[place] = place == 0 ? parent + 1 : &outline->items[out->items[place - 1]->after];
    return SEQDIFF_OK;
}

seqdiff_status sd_pair_unique_symbols(uint32_t *partners[2], struct sd_arena *arena,
                                      uint64_t *const symbols[2], const uint32_t counts[2])
{
    struct sighting {
        uint32_t count[2], place[2];
    };
    struct sd_arena_mark mark = sd_arena_mark(arena);
    struct sd_interner interner;
    SD_TRY(sd_interner_init(&interner, arena, counts[0] + counts[1]));
    struct sighting *seen = SD_ALLOC_ZEROED(arena, struct sighting, counts[0] + counts[1]);
    if (!seen)
        return SEQDIFF_NO_MEMORY;
    for (int list = 0; list < 2; list++) {
        for (uint32_t place = 0; place < counts[list]; place++) {
            const uint64_t *symbol = &symbols[list][place];
            if (*symbol == 0 || partners[list][place] != SD_NONE)
                continue;
            struct sighting *sighting =
                &seen[sd_intern(&interner, sd_bytes((const char *)symbol, sizeof(*symbol)))];
            sighting->count[list]++;
            sighting->place[list] = place;
        }
    }
    for (const struct sighting *one = seen; one < seen + interner.count; one++) {
        if (one->count[0] == 1 && one->count[1] == 1) {
            partners[0][one->place[0]] = one->place[1];
            partners[1][one->place[1]] = one->place[0];
        }
    }
    sd_arena_release(arena, mark);
    return SEQDIFF_OK;
}

static uint64_t hash_text(seqdiff_bytes text)
{
    return XXH3_64bits(text.data, text.size) | 1;
}

uint64_t sd_hash_item_text(const struct sd_children *children, uint32_t place)
{
    struct sd_item own_text = *children->items[place];
    own_text.start = own_text.head;
    return sd_item_fingerprint(children->outline, &own_text);
}

static uint64_t hash_key(const struct sd_children *children, uint32_t place)
{
    return sd_item_identity(children->outline, children->items[place]);
}

static uint64_t hash_head_line(const struct sd_children *children, uint32_t place)
{
    const struct sd_item *item = children->items[place];
    if (item->child_count == 0 || item->kind == SD_ITEM_SECTION || item->kind == SD_ITEM_RELEASE)
        return 0;
    seqdiff_bytes line = sd_item_head_line(children->outline, item);
    line.size = item->body.start == item->head + 1 && item->parent == 0 ? 1 : line.size;
    /* A lone `{` says nothing, except around a whole file. */
    bool is_telling = sd_has_name(line) || item->parent == 0;
    return is_telling ? hash_text(line) : 0;
}

static seqdiff_status pair_by(struct matcher *matcher,
                              uint64_t (*hash)(const struct sd_children *children, uint32_t place))
{
    for (int version = SD_OLD; version <= SD_NEW; version++)
        for (uint32_t place = 0; place < matcher->counts[version]; place++)
            if (matcher->partners[version][place] == SD_NONE)
                matcher->symbols[version][place] = hash(matcher->versions[version], place);
    return sd_pair_unique_symbols(matcher->partners, matcher->arena, matcher->symbols,
                                  matcher->counts);
}

/* Only unordered items count as moved. Any other is lost in one place and new in another. */
static seqdiff_status find_moves(const struct matcher *matcher, bool *is_moved)
{
    struct sd_workspace work = {.scratch = matcher->arena};
    struct sd_problem problem = {
        .a_count = matcher->counts[SD_OLD],
        .b_count = matcher->counts[SD_NEW],
        .a_changed = SD_ALLOC_ZEROED(matcher->arena, uint8_t, matcher->counts[SD_OLD]),
        .b_changed = SD_ALLOC_ZEROED(matcher->arena, uint8_t, matcher->counts[SD_NEW]),
        .work = &work};
    if (!problem.a_changed || !problem.b_changed)
        return SEQDIFF_NO_MEMORY;
    SD_TRY(sd_keep_ordered_pairs(
        problem, (struct sd_pairing){matcher->partners[SD_OLD], matcher->partners[SD_NEW]}));
    for (uint32_t older = 0; older < problem.a_count; older++) {
        uint32_t newer = matcher->partners[SD_OLD][older];
        if (newer == SD_NONE || !problem.a_changed[older])
            continue;
        is_moved[older] = matcher->versions[SD_OLD]->items[older]->is_unordered &&
                          matcher->versions[SD_NEW]->items[newer]->is_unordered;
        matcher->is_displaced[older] = !is_moved[older];
        if (!is_moved[older])
            matcher->partners[SD_OLD][older] = matcher->partners[SD_NEW][newer] = SD_NONE;
    }
    return SEQDIFF_OK;
}

/* Two items are alike if more than half of the pieces of each, lines or names, are in the other. */
static seqdiff_status are_alike(bool *out, struct sd_arena *arena, sd_splitter next,
                                const seqdiff_bytes texts[2])
{
    struct sd_arena_mark mark = sd_arena_mark(arena);
    struct sd_census census;
    uint32_t totals[2] = {0};
    uint32_t common = 0;
    SD_TRY(sd_census_init(&census, arena, next, texts, 2));
    for (int version = SD_OLD; version <= SD_NEW; version++)
        sd_census_count(&census, version, texts[version]);
    for (uint32_t piece = 0; piece < census.pieces.count; piece++) {
        if (!sd_has_name(census.pieces.texts[piece]))
            continue;
        totals[SD_OLD] += census.rows[piece][SD_OLD];
        totals[SD_NEW] += census.rows[piece][SD_NEW];
        common += SD_MIN(census.rows[piece][SD_OLD], census.rows[piece][SD_NEW]);
    }
    *out = common > SD_MAX(totals[SD_OLD], totals[SD_NEW]) / 2;
    sd_arena_release(arena, mark);
    return SEQDIFF_OK;
}

/* Code that is renamed is still the same code, but under another key or heading, data means
 * something else. */
static bool may_be_renamed(const struct sd_item *item)
{
    return item->child_count > 0 && (item->kind == SD_ITEM_FUNCTION || item->kind == SD_ITEM_TYPE ||
                                     item->kind == SD_ITEM_OTHER);
}

static seqdiff_status pair_if_same(bool *is_paired, const struct matcher *matcher, uint32_t older,
                                   uint32_t newer)
{
    const struct sd_item *items[2] = {matcher->versions[SD_OLD]->items[older],
                                      matcher->versions[SD_NEW]->items[newer]};
    seqdiff_bytes texts[2] = {sd_child_text(matcher->versions[SD_OLD], older),
                              sd_child_text(matcher->versions[SD_NEW], newer)};
    *is_paired = false;
    if (matcher->partners[SD_OLD][older] != SD_NONE || matcher->partners[SD_NEW][newer] != SD_NONE)
        return SEQDIFF_OK;
    bool is_one_tag = matcher->versions[SD_OLD]->outline->language->outline == SD_OUTLINE_TAGS &&
                      !sd_contains(texts[SD_OLD], "\n");
    *is_paired = sd_equal(texts[SD_OLD], texts[SD_NEW]);
    if (!*is_paired && !matcher->is_displaced[older] &&
        items[SD_OLD]->kind == items[SD_NEW]->kind && may_be_renamed(items[SD_OLD]))
        SD_TRY(are_alike(is_paired, matcher->arena, is_one_tag ? sd_next_name : sd_next_solid_line,
                         texts));
    if (*is_paired) {
        matcher->partners[SD_OLD][older] = newer;
        matcher->partners[SD_NEW][newer] = older;
    }
    return SEQDIFF_OK;
}

/* Where a side has as many items between two pairs as the base, they are tried one by one. Else
 * there is no telling which became which. */
static seqdiff_status pair_between(const struct matcher *matcher, struct sd_range older,
                                   struct sd_range newer)
{
    bool is_paired;
    if (sd_range_size(older) != sd_range_size(newer))
        return SEQDIFF_OK;
    while (older.start < older.end)
        SD_TRY(pair_if_same(&is_paired, matcher, older.start++, newer.start++));
    return SEQDIFF_OK;
}

seqdiff_status sd_match_items(struct sd_item_match *out, struct sd_arena *arena,
                              const struct sd_children *base, const struct sd_children *side)
{
    struct matcher matcher = {
        .arena = arena, .versions = {base, side}, .counts = {base->count, side->count}};
    for (int version = SD_OLD; version <= SD_NEW; version++) {
        matcher.partners[version] = SD_ALLOC(arena, uint32_t, matcher.counts[version]);
        matcher.symbols[version] = SD_ALLOC(arena, uint64_t, matcher.counts[version]);
        if (!matcher.partners[version] || !matcher.symbols[version])
            return SEQDIFF_NO_MEMORY;
        memset(matcher.partners[version], 0xff, matcher.counts[version] * sizeof(uint32_t));
    }
    *out = (struct sd_item_match){matcher.partners[SD_OLD], matcher.partners[SD_NEW],
                                  SD_ALLOC_ZEROED(arena, bool, base->count)};
    matcher.is_displaced = SD_ALLOC_ZEROED(arena, bool, base->count);
    if (!out->is_moved || !matcher.is_displaced)
        return SEQDIFF_NO_MEMORY;
    SD_TRY(pair_by(&matcher, hash_key));
    SD_TRY(pair_by(&matcher, sd_hash_item_text));
    SD_TRY(pair_by(&matcher, hash_head_line));
    SD_TRY(find_moves(&matcher, out->is_moved));
    uint32_t done[2] = {0};
    for (uint32_t older = 0; older <= base->count; older++) {
        uint32_t newer = older < base->count ? out->in_side[older] : side->count;
        if (newer == SD_NONE || (older < base->count && out->is_moved[older]))
            continue;
        SD_TRY(pair_between(&matcher, (struct sd_range){done[SD_OLD], older},
                            (struct sd_range){done[SD_NEW], newer}));
        done[SD_OLD] = older + 1;
        done[SD_NEW] = newer + 1;
    }
    return SEQDIFF_OK;
}
