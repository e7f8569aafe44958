/* The rules for one chunk. A failure with a reason leaves a conflict. One without only says that
 * items do not explain the change, and leaves the lines to the word merge. */
#include "merge/item_chunk.h"

/* With this many of its items gone, and most of them, a list was replaced rather than trimmed.
 * Two of three is still an ordinary edit. */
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

static uint64_t fingerprint(const struct sd_planner *planner, int version, uint32_t place)
{
    const struct sd_children *children = &planner->versions[version];
    return sd_item_fingerprint(children->outline, children->items[place]);
}

/* Whether a side did more to an item than format it. */
static bool is_changed(const struct sd_planner *planner, int side, uint32_t base_place)
{
    uint32_t place = planner->matches[side].in_side[base_place];
    return fingerprint(planner, SD_BASE, base_place) != fingerprint(planner, side, place) ||
           !sd_equal(sd_trim(sd_child_comment(&planner->versions[SD_BASE], base_place)),
                     sd_trim(sd_child_comment(&planner->versions[side], place)));
}

bool sd_carries_edit(const struct sd_planner *planner, int mover, uint32_t base_place)
{
    return planner->matches[mover].is_moved[base_place] && sd_stays(planner, !mover, base_place) &&
           is_changed(planner, !mover, base_place);
}

/* Of two reasons the one that sorts first is kept, so that the order of the sides plays no part. */
static void fail(struct sd_chunk *chunk, const char *reason)
{
    const char *known = chunk->note.verdict.reason;
    chunk->note.verdict.has_failed = true;
    if (!known || (reason && strcmp(reason, known) < 0))
        chunk->note.verdict.reason = reason;
}

/* Only a move that carries an edit, and twins, need a link. Any other move is right at each of its
 * ends, whatever becomes of the other end. */
static void link_to(struct sd_chunk *chunk, uint32_t other)
{
    chunk->note.links += (other > chunk->number) - (other < chunk->number);
}

static void count_removal(struct sd_chunk *chunk, const struct sd_planner *planner, uint32_t place)
{
    const struct sd_item *item = planner->versions[SD_BASE].items[place];
    bool is_data = item->kind == SD_ITEM_KEY || item->kind == SD_ITEM_MESSAGE;
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        uint32_t target = planner->matches[side].in_side[place];
        if (sd_stays(planner, side, place))
            continue;
        chunk->removed[side]++;
        chunk->removes_label[side] |= item->is_label && sd_stays(planner, !side, place);
        if (sd_carries_edit(planner, side, place))
            link_to(chunk, planner->chunk_of[side][target]);
        else if (target == SD_NONE && sd_stays(planner, !side, place) &&
                 is_changed(planner, !side, place))
            fail(chunk,
                 is_data ? "one side removed or renamed an item that the other changed" : NULL);
    }
    chunk->removes_ordered |= !item->is_unordered;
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

static void count_twins(struct sd_chunk *chunk, const struct sd_planner *planner, int side,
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

static void count_addition(struct sd_chunk *chunk, const struct sd_planner *planner, int side,
                           uint32_t place)
{
    const struct sd_item *item = planner->versions[side].items[place];
    uint32_t base_place = planner->matches[side].in_base[place];
    chunk->added[side]++;
    if (planner->twins[side][place] != SD_NONE) {
        count_twins(chunk, planner, side, place);
        return;
    }
    chunk->own[side]++;
    if (planner->clashes[side][place])
        fail(chunk, planner->clashes[side][place]);
    chunk->has_release |= item->kind == SD_ITEM_RELEASE;
    chunk->adds_ordered |= !item->is_unordered && item->kind != SD_ITEM_COMMENT;
    chunk->kind = chunk->kind < 0 || chunk->kind == item->kind ? item->kind : SD_ITEM_OTHER;
    if (base_place != SD_NONE && !sd_stays(planner, !side, base_place))
        fail(chunk, "one side moved an item that the other removed or moved");
    else if (base_place != SD_NONE && sd_carries_edit(planner, side, base_place))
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

static bool reindents(const struct sd_planner *planner, int side)
{
    uint32_t own = indent_of(&planner->versions[side]);
    uint32_t other = indent_of(&planner->versions[!side]);
    uint32_t base = indent_of(&planner->versions[SD_BASE]);
    return own != SD_NONE && other != SD_NONE && own != other && own != base;
}

static bool purges(const struct sd_chunk *chunk, const struct sd_planner *planner, int side)
{
    uint32_t count = planner->versions[SD_BASE].count;
    uint32_t removed = chunk->removed[side] - chunk->removed_by_both;
    bool is_most = removed >= FEWEST_IN_A_PURGE && removed > count / 2;
    /* An item that is edited may look like one removed and one added. A line of a list does so too,
     * but all of them are seldom edited at once. */
    bool is_replaced = removed > chunk->added[side] || (chunk->kind == SD_ITEM_LINE && removed > 1);
    return is_replaced && (removed == count || is_most);
}

/* What one side put in the place of an item that both removed may be that item, changed beyond
 * recognition: `from old import f` became `from new import f`. Only a key is surely another. */
static bool may_revive_an_item(const struct sd_chunk *chunk)
{
    int adding_sides = (chunk->own[SD_OURS] > 0) + (chunk->own[SD_THEIRS] > 0);
    return chunk->removed_by_both > chunk->twins / 2 && adding_sides > (chunk->kind == SD_ITEM_KEY);
}

/* A new comment at the start of a body may be about the heading above it, as Python's `# type:` is,
 * so no statement may be put before it. */
static bool opens_with_new_comment(const struct sd_chunk *chunk, const struct sd_planner *planner,
                                   int side)
{
    const struct sd_children *base = &planner->versions[SD_BASE];
    return chunk->number == 0 && chunk->places[side].end == 0 && chunk->places[SD_BASE].end == 0 &&
           base->count > 0 && base->parent->kind == SD_ITEM_FUNCTION &&
           sd_child_lead_in(base, 0).size == 0 &&
           sd_child_lead_in(&planner->versions[side], 0).size > 0;
}

/* An item that is put between a comment and its old item takes the comment over. If the other side
 * removed that comment, keeping the new item whole would bring it back. */
static bool takes_over_lost_lead_in(const struct sd_chunk *chunk, const struct sd_planner *planner,
                                    int side)
{
    const struct sd_children *versions = planner->versions;
    if (chunk->places[SD_BASE].end == versions[SD_BASE].count)
        return false;
    seqdiff_bytes lead_in = sd_child_lead_in(&versions[SD_BASE], chunk->places[SD_BASE].end);
    return lead_in.size > 0 &&
           sd_equal(lead_in, sd_child_lead_in(&versions[side], chunk->places[side].start)) &&
           !sd_equal(lead_in, sd_child_lead_in(&versions[side], chunk->places[side].end)) &&
           !sd_equal(lead_in, sd_child_lead_in(&versions[!side], chunk->places[!side].end)) &&
           chunk->added[!side] == 0;
}

static void judge_rivals(struct sd_chunk *chunk, const struct sd_planner *planner)
{
    bool both_add = chunk->own[SD_OURS] > 0 && chunk->own[SD_THEIRS] > 0;
    bool only_remove = chunk->own[SD_OURS] + chunk->own[SD_THEIRS] == 0;
    bool needs_order =
        only_remove ? chunk->removes_ordered && chunk->removed[SD_OURS] != chunk->removed[SD_THEIRS]
                    : chunk->adds_ordered;
    if (needs_order || may_revive_an_item(chunk) ||
        (both_add && chunk->has_release &&
         !sd_are_releases_in_order(planner->versions, chunk->places)))
        fail(chunk, NULL);
    if (both_add)
        chunk->note.verdict.how = kept_both[chunk->kind];
    else if (!only_remove || chunk->twins == 0)
        chunk->note.verdict.how = "kept both sides' changes";
}

void sd_judge_chunk(struct sd_chunk *chunk, const struct sd_planner *planner)
{
    const struct sd_children *base = &planner->versions[SD_BASE];
    bool are_statements =
        sd_language_is(base->outline->language, SD_FILE_CODE) && !base->parent->has_commas;
    for (uint32_t place = chunk->places[SD_BASE].start; place < chunk->places[SD_BASE].end; place++)
        count_removal(chunk, planner, place);
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        for (uint32_t place = chunk->places[side].start; place < chunk->places[side].end; place++)
            if (sd_is_added(planner, side, place))
                count_addition(chunk, planner, side, place);
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        if (chunk->own[side] > 0 && purges(chunk, planner, !side))
            fail(chunk, are_statements
                            ? NULL
                            : "one side added to a list that the other removed or replaced");
        if (chunk->own[side] > 0 && chunk->removes_label[!side])
            fail(chunk, "one side added lines beside a label that the other removed");
        if (chunk->own[side] > 0 &&
            (reindents(planner, !side) || opens_with_new_comment(chunk, planner, !side) ||
             takes_over_lost_lead_in(chunk, planner, side)))
            fail(chunk, NULL);
    }
    if (chunk->added[SD_OURS] + chunk->removed[SD_OURS] > 0 &&
        chunk->added[SD_THEIRS] + chunk->removed[SD_THEIRS] > 0)
        judge_rivals(chunk, planner);
}
