/* Finds which children of an item in the base became which children on one side. */
#ifndef SD_ITEM_MATCH_H
#define SD_ITEM_MATCH_H

#include "language/outline.h"

/* The children of one version of an item. A child's place is its number among them. */
struct sd_children {
    const struct sd_outline *outline;
    const struct sd_item *parent;
    const struct sd_item **items;
    uint32_t count;
};

struct sd_item_match {
    uint32_t *in_side; /* for each place in the base, the place on the side, or SD_NONE */
    uint32_t *in_base; /* the other way round */
    bool *is_moved;    /* for each place in the base; the pairs that are not moved do not cross */
};

seqdiff_status sd_list_children(struct sd_children *out, struct sd_arena *arena,
                                const struct sd_outline *outline, const struct sd_item *parent,
                                uint32_t count);

seqdiff_status sd_match_items(struct sd_item_match *out, struct sd_arena *arena,
                              const struct sd_children *base, const struct sd_children *side);

/* Pairs the places whose symbol occurs once in each list and is not 0. Places that have a partner
 * already are not counted. */
seqdiff_status sd_pair_unique_symbols(uint32_t *partners[2], struct sd_arena *arena,
                                      uint64_t *const symbols[2], const uint32_t counts[2]);

uint64_t sd_hash_item_text(const struct sd_children *children, uint32_t place);

/* An item with its lead-in, but without its comma and its trailing comment. */
static inline seqdiff_bytes sd_child_text(const struct sd_children *children, uint32_t place)
{
    const struct sd_item *item = children->items[place];
    return sd_outline_text(children->outline, item->start, item->code_end);
}

static inline seqdiff_bytes sd_child_lead_in(const struct sd_children *children, uint32_t place)
{
    const struct sd_item *item = children->items[place];
    return sd_outline_text(children->outline, item->start, item->head);
}

static inline seqdiff_bytes sd_child_comment(const struct sd_children *children, uint32_t place)
{
    const struct sd_item *item = children->items[place];
    return sd_outline_text(children->outline, item->tail, item->end);
}

/* The white space before a place. That before the place `count` ends the body. */
static inline seqdiff_bytes sd_gap_before(const struct sd_children *children, uint32_t place)
{
    struct sd_range body = children->parent->body;
    if (children->count == 0 && children->parent->child_count > 0)
        body.end = body.start;
    return sd_outline_text(children->outline,
                           place > 0 ? children->items[place - 1]->end : body.start,
                           place < children->count ? children->items[place]->start : body.end);
}

#endif
