/* The item merge. An item that only one side changed is copied from that side. One that both
 * changed is merged child by child, or by word if it has no children.
 *
 *     base             ours             theirs           result
 *     {                {                {                {
 *       "a": 1,          "a": 2,          "a": 1,          "a": 2,     only ours changed it
 *       "b": 1           "k": 1           "b": 1,          "c": 1,     both added here: sorted
 *     }                }                  "c": 1           "k": 1      ours removed b; no comma
 *                                       }                }
 *
 * item_match.c pairs the children of each side with the base's, item_plan.c chooses and orders
 * those of the result, item_spacing.c gives the commas and gaps, and this file writes them.
 *
 * Invariants: every byte written comes from a side, but for commas and white space between items.
 * An item keeps its lead-in and its parent. No step asks which side is ours. A failure spoils only
 * the stretch that it lies in, whose text is then never used. */
#include "merge/item_merge.h"

#include "merge/item_spacing.h"
#include "merge/word_merge.h"

struct merger {
    struct sd_buffer *out;
    struct sd_stretches *stretches;
    struct sd_memory memory;
    const struct sd_outline *outlines;
    bool is_generated;
    struct sd_verdict verdict; /* on the stretch that is being written */
    int32_t open_links;        /* while there are any, it cannot end */
};

/* The versions of one item. The base's is NULL if both sides added it. */
typedef const struct sd_item *item_versions[SD_VERSIONS];

void sd_add_verdict(struct sd_verdict *verdict, struct sd_verdict other)
{
    if (!verdict->how || (other.how && strcmp(other.how, verdict->how) < 0))
        verdict->how = other.how;
    verdict->reason = verdict->reason ? verdict->reason : other.reason;
    verdict->has_failed |= other.has_failed;
}

static void fail(struct merger *merger, const char *reason)
{
    sd_add_verdict(&merger->verdict, (struct sd_verdict){.reason = reason, .has_failed = true});
}

static seqdiff_status end_stretch(struct merger *merger, const uint32_t ends[SD_VERSIONS])
{
    struct sd_stretch stretch = {{ends[0], ends[1], ends[2]}, merger->out->size, merger->verdict};
    merger->verdict = (struct sd_verdict){0};
    return SD_PUSH(merger->memory.keep, *merger->stretches, stretch) ? SEQDIFF_OK
                                                                     : SEQDIFF_NO_MEMORY;
}

/* The size of the text up to and with its first or its last line end, or 0. */
static size_t through_line_end(seqdiff_bytes text, bool is_last)
{
    size_t size = 0;
    for (size_t at = 0; at < text.size && (is_last || size == 0); at++)
        size = text.data[at] == '\n' ? at + 1 : size;
    return size;
}

/* Ends the stretch at the first or the last line end of a gap, if the gap before each version's
 * place has one too. `written` says how much of the gap is in the output. */
static seqdiff_status end_stretch_in_gap(struct merger *merger, seqdiff_bytes gap, size_t *written,
                                         const struct sd_children versions[SD_VERSIONS],
                                         const uint32_t places[SD_VERSIONS], bool is_last)
{
    uint32_t ends[SD_VERSIONS];
    size_t size = through_line_end(gap, is_last);
    for (int version = 0; version < SD_VERSIONS; version++) {
        seqdiff_bytes own = sd_gap_before(&versions[version], places[version]);
        size_t own_size = through_line_end(own, is_last);
        if (size == 0 || own_size == 0 || merger->open_links != 0)
            return SEQDIFF_OK;
        ends[version] = (uint32_t)(own.data + own_size - versions[version].outline->text.data);
    }
    sd_put(merger->out, sd_slice(gap, *written, size));
    *written = size;
    return end_stretch(merger, ends);
}

static seqdiff_bytes indent_before(const struct sd_outline *outline, seqdiff_bytes text)
{
    const char *start = text.data;
    while (start > outline->text.data && sd_is_blank(start[-1]))
        start--;
    return sd_bytes(start, (size_t)(text.data - start));
}

/* The word merge wants whole lines, so the texts get their indentation and a line end. */
static seqdiff_status put_word_merge(struct merger *merger, const seqdiff_bytes texts[SD_VERSIONS])
{
    struct sd_arena keep = {0};
    struct sd_buffer buffers[SD_VERSIONS + 1] = {{0}};
    struct sd_buffer *merged = &buffers[SD_VERSIONS];
    seqdiff_bytes lines[SD_VERSIONS];
    seqdiff_status status = SEQDIFF_OK;
    const char *line_end = sd_contains(texts[SD_BASE], "\r\n") ? "\r\n" : "\n";
    for (int version = 0; version < SD_VERSIONS; version++) {
        sd_put(&buffers[version], indent_before(&merger->outlines[version], texts[version]));
        sd_put(&buffers[version], texts[version]);
        sd_put_string(&buffers[version], line_end);
        lines[version] = sd_buffer_bytes(&buffers[version]);
        status = buffers[version].failed ? SEQDIFF_NO_MEMORY : status;
    }
    struct sd_verdict verdict = {0};
    if (status == SEQDIFF_OK)
        status = sd_merge_texts_by_word(merged, &verdict.has_failed,
                                        (struct sd_memory){&keep, merger->memory.scratch}, lines,
                                        merger->outlines->language);
    sd_add_verdict(&merger->verdict, verdict);
    sd_put(merger->out, sd_trim(sd_buffer_bytes(merged)));
    for (size_t at = 0; at < SD_COUNT(buffers); at++)
        sd_buffer_free(&buffers[at]);
    sd_arena_free(&keep);
    return status;
}

static seqdiff_status put_text_merge(struct merger *merger, const seqdiff_bytes texts[SD_VERSIONS])
{
    seqdiff_bytes chosen;
    if (sd_choose_text(&chosen, texts))
        sd_put(merger->out, chosen);
    else if (texts[SD_BASE].size == 0 || merger->is_generated ||
             sd_trim(texts[SD_BASE]).size < texts[SD_BASE].size)
        fail(merger, NULL);
    else
        return put_word_merge(merger, texts);
    return SEQDIFF_OK;
}

enum part { WHOLE, OWN_TEXT, OPENING, CLOSING, COMMENT };

static void get_part(seqdiff_bytes texts[SD_VERSIONS], const struct merger *merger,
                     const item_versions items, enum part part)
{
    for (int version = 0; version < SD_VERSIONS; version++) {
        const struct sd_item *item = items[version];
        texts[version] = (seqdiff_bytes){0};
        if (!item)
            continue;
        const struct sd_range ranges[] = {[WHOLE] = {item->start, item->code_end},
                                          [OWN_TEXT] = {item->head, item->code_end},
                                          [OPENING] = {item->start, item->body.start},
                                          [CLOSING] = {item->body.end, item->code_end},
                                          [COMMENT] = {item->tail, item->end}};
        texts[version] =
            sd_outline_text(&merger->outlines[version], ranges[part].start, ranges[part].end);
    }
}

static seqdiff_status put_part(struct merger *merger, const item_versions items, enum part part)
{
    seqdiff_bytes texts[SD_VERSIONS];
    get_part(texts, merger, items, part);
    return put_text_merge(merger, texts);
}

static bool have_like_bodies(const item_versions items)
{
    for (int version = 0; version < SD_VERSIONS; version++)
        if (items[version] && (items[version]->opener == SD_NO_BODY ||
                               items[version]->opener != items[SD_OURS]->opener ||
                               items[version]->has_commas != items[SD_OURS]->has_commas))
            return false;
    return true;
}

/* In a lock file, an entry is an item with values of its own, such as a version and a hash. The
 * items around the entries hold nothing but named entries. */
static bool holds_only_entries(const struct merger *merger, const item_versions items)
{
    for (int version = 0; version < SD_VERSIONS; version++) {
        const struct sd_item *item = items[version];
        const struct sd_item *all = merger->outlines[version].items;
        if (!item || (item->parent == 0 && item->kind == SD_ITEM_OTHER))
            continue;
        for (const struct sd_item *child = item + 1; child < all + item->after;
             child = all + child->after)
            if (child->kind != SD_ITEM_KEY || child->opener == SD_NO_BODY)
                return false;
    }
    return true;
}

/* A string or a number of a data file has no parts. Several lines of text do, and so may an
 * unquoted value in an INI file, which is often a list. */
static bool both_change_one_value(const struct merger *merger, const item_versions items)
{
    const struct sd_language *language = merger->outlines->language;
    seqdiff_bytes texts[SD_VERSIONS];
    seqdiff_bytes chosen;
    get_part(texts, merger, items, OWN_TEXT);
    seqdiff_bytes base = texts[SD_BASE];
    if (!sd_language_is(language, SD_FILE_DATA) || !base.data || sd_choose_text(&chosen, texts) ||
        items[SD_BASE]->kind != SD_ITEM_KEY)
        return false;
    if (items[SD_OURS]->opener != items[SD_THEIRS]->opener)
        return true;
    return !sd_contains(base, "\n") && (language->outline != SD_OUTLINE_SECTIONS ||
                                        sd_is_one_of(base.data[base.size - 1], "\"'"));
}

/* `[1, 4, 7]` is as much one value as `1.4.7` is. */
static bool is_list_of_numbers(const struct merger *merger, const struct sd_item *list)
{
    const struct sd_outline *base = &merger->outlines[SD_BASE];
    if (!list || !list->has_commas || list->child_count < 2)
        return false;
    for (const struct sd_item *child = list + 1; child < base->items + list->after;
         child = base->items + child->after)
        if (child->kind != SD_ITEM_OTHER || !sd_is_digit(base->text.data[child->head]))
            return false;
    return true;
}

static seqdiff_status put_children(struct merger *merger, const item_versions parents);

/* Recursion: an item that both sides changed is merged through its children, as deep as the
 * outline goes. */
static seqdiff_status put_item(struct merger *merger, const item_versions items, bool is_anchor)
{
    seqdiff_bytes texts[SD_VERSIONS];
    seqdiff_bytes chosen;
    get_part(texts, merger, items, WHOLE);
    bool is_plain = sd_choose_text(&chosen, texts);
    bool has_body =
        !is_plain && have_like_bodies(items) && !is_list_of_numbers(merger, items[SD_BASE]);
    if (is_plain || (!items[SD_BASE] && !has_body)) {
        sd_put(merger->out, chosen);
    } else if (merger->is_generated && !(has_body && holds_only_entries(merger, items))) {
        fail(merger, "both sides changed one entry of a generated file");
    } else if (items[SD_OURS]->kind != items[SD_THEIRS]->kind) {
        fail(merger, "one side removed or renamed an item that the other changed");
    } else if (has_body && (is_anchor || !items[SD_BASE])) {
        merger->open_links += !is_anchor;
        SD_TRY(put_part(merger, items, OPENING));
        SD_TRY(put_children(merger, items));
        SD_TRY(put_part(merger, items, CLOSING));
        merger->open_links -= !is_anchor;
    } else if (both_change_one_value(merger, items)) {
        fail(merger, "both sides changed one value");
    } else {
        return put_text_merge(merger, texts);
    }
    return SEQDIFF_OK;
}

struct list {
    struct sd_children versions[SD_VERSIONS];
    struct sd_plan plan;
    const struct sd_slot *above; /* the item written last, or NULL */
    const struct sd_slot *last;  /* the last item that is no comment, or failed chunk */
    bool may_end_stretch;        /* after `above` */
};

static seqdiff_status put_child(struct merger *merger, struct list *list,
                                const struct sd_slot *slot)
{
    item_versions items = {0};
    struct sd_item without_lead_in;
    bool wants_comma = sd_wants_comma(list->versions, slot, slot == list->last);
    list->above = slot;
    list->may_end_stretch = slot->kind == SD_SLOT_ANCHOR;
    for (int version = 0; version < SD_VERSIONS; version++) {
        if (slot->places[version] == SD_NONE)
            continue;
        items[version] = list->versions[version].items[slot->places[version]];
        list->may_end_stretch &= sd_has_comma(items[version]) == wants_comma;
    }
    if (slot->drops_lead_in && !items[SD_OURS] != !items[SD_THEIRS]) {
        int side = items[SD_OURS] ? SD_OURS : SD_THEIRS;
        without_lead_in = *items[side];
        without_lead_in.start = without_lead_in.head;
        items[side] = &without_lead_in;
    }
    sd_add_verdict(&merger->verdict, slot->verdict);
    SD_TRY(put_item(merger, items, slot->kind == SD_SLOT_ANCHOR));
    if (wants_comma)
        sd_put_char(merger->out, ',');
    return put_part(merger, items, COMMENT);
}

/* Writes the gap before `below`, which is NULL at the end. A stretch may end after an anchor and
 * before one, and the note of a chunk counts for the stretch between those two ends. */
static seqdiff_status put_gap(struct merger *merger, const struct list *list,
                              const struct sd_slot *note, const struct sd_slot *below)
{
    uint32_t after[SD_VERSIONS];
    uint32_t before[SD_VERSIONS];
    for (int version = 0; version < SD_VERSIONS; version++) {
        after[version] = list->above ? list->above->places[version] + 1 : 0;
        before[version] = below ? below->places[version] : list->versions[version].count;
    }
    seqdiff_bytes gap;
    bool is_safe = sd_choose_gap(&gap, list->versions, list->above, below);
    size_t written = 0;
    if (list->may_end_stretch)
        SD_TRY(end_stretch_in_gap(merger, gap, &written, list->versions, after, false));
    if (!is_safe)
        fail(merger, NULL);
    if (note) {
        sd_add_verdict(&merger->verdict, note->verdict);
        merger->open_links += note->links;
    }
    if (!below || below->kind == SD_SLOT_ANCHOR)
        SD_TRY(end_stretch_in_gap(merger, gap, &written, list->versions, before, true));
    sd_put(merger->out, sd_rest(gap, written));
    return SEQDIFF_OK;
}

static seqdiff_status plan_list(struct list *list, const struct merger *merger,
                                const item_versions parents)
{
    for (int version = 0; version < SD_VERSIONS; version++) {
        /* With no base, an empty copy of ours stands in for it. */
        int source = parents[version] ? version : SD_OURS;
        SD_TRY(sd_list_children(&list->versions[version], merger->memory.scratch,
                                &merger->outlines[source], parents[source],
                                parents[version] ? parents[version]->child_count : 0));
    }
    SD_TRY(sd_plan_children(&list->plan, merger->memory.scratch, list->versions));
    for (uint32_t at = 0; at < list->plan.count; at++) {
        const struct sd_slot *slot = &list->plan.items[at];
        int side = slot->places[SD_OURS] == SD_NONE ? SD_THEIRS : SD_OURS;
        if (slot->kind == SD_SLOT_NOTE
                ? slot->verdict.has_failed
                : list->versions[side].items[slot->places[side]]->kind != SD_ITEM_COMMENT)
            list->last = slot;
    }
    return SEQDIFF_OK;
}

/* A block or an import needs some content, and `(a,)` without its comma is no tuple. */
static bool is_left_too_short(const struct list *list)
{
    const struct sd_item *parent = list->versions[SD_BASE].parent;
    uint32_t count = 0;
    for (uint32_t at = 0; at < list->plan.count; at++) {
        if (list->plan.items[at].verdict.has_failed)
            return false;
        count += list->plan.items[at].kind != SD_SLOT_NOTE;
    }
    if (count >= list->versions[SD_OURS].count || count >= list->versions[SD_THEIRS].count)
        return false;
    if (parent->opener == '(')
        return count <= (parent->kind != SD_ITEM_IMPORT);
    return !list->last && parent->parent != SD_NONE && parent->kind < SD_ITEM_SECTION &&
           parent->opener != '{' && parent->opener != '[';
}

static seqdiff_status put_children(struct merger *merger, const item_versions parents)
{
    struct sd_arena_mark mark = sd_arena_mark(merger->memory.scratch);
    struct list list = {.may_end_stretch = true};
    const struct sd_slot *note = NULL;
    SD_TRY(plan_list(&list, merger, parents));
    if (is_left_too_short(&list)) {
        fail(merger, "the two sides together would leave a block or a list too short");
        list.may_end_stretch = false;
    }
    for (uint32_t at = 0; at < list.plan.count; at++) {
        const struct sd_slot *slot = &list.plan.items[at];
        if (slot->kind == SD_SLOT_NOTE) {
            note = slot;
            continue;
        }
        SD_TRY(put_gap(merger, &list, note, slot));
        SD_TRY(put_child(merger, &list, slot));
        note = NULL;
    }
    SD_TRY(put_gap(merger, &list, note, NULL));
    sd_arena_release(merger->memory.scratch, mark);
    return SEQDIFF_OK;
}

seqdiff_status sd_merge_items(struct sd_buffer *out, struct sd_stretches *stretches,
                              struct sd_memory memory,
                              const struct sd_outline outlines[SD_VERSIONS], bool is_generated)
{
    struct merger merger = {out, stretches, memory, outlines, is_generated, {0}, 0};
    item_versions roots;
    uint32_t ends[SD_VERSIONS];
    for (int version = 0; version < SD_VERSIONS; version++) {
        roots[version] = outlines[version].items;
        ends[version] = roots[version]->end;
    }
    *stretches = (struct sd_stretches){0};
    SD_TRY(put_part(&merger, roots, OPENING));
    SD_TRY(put_children(&merger, roots));
    SD_TRY(end_stretch(&merger, ends));
    return out->failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}
