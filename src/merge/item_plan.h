/* Decides which children the merge of an item has, and in which order. */
#ifndef SD_ITEM_PLAN_H
#define SD_ITEM_PLAN_H

#include "merge/item_match.h"
#include "merge/merge.h"

/* What became of some text in the item merge. */
struct sd_verdict {
    const char *how;    /* if it took more than merging each item by itself */
    const char *reason; /* why it must stay a conflict, even if its words could be merged */
    bool has_failed;    /* with no reason, the word merge may still try */
};

enum sd_slot_kind {
    SD_SLOT_ANCHOR, /* in place in all three versions */
    SD_SLOT_ADDED,  /* by one side or both, or moved here */
    SD_SLOT_NOTE    /* no item: only the verdict and the links count */
};

/* One child of the result. */
struct sd_slot {
    enum sd_slot_kind kind;
    uint32_t places[SD_VERSIONS];  /* SD_NONE in a version that lacks it */
    bool stands_here[SD_VERSIONS]; /* else that version has it elsewhere, or not at all */
    bool drops_lead_in;
    /* Two places that must be settled together, as both ends of a move, are linked: the first
     * adds one here, and the second takes one away. */
    int32_t links;
    struct sd_verdict verdict;
};

struct sd_plan {
    struct sd_slot *items;
    uint32_t count, capacity;
};

seqdiff_status sd_plan_children(struct sd_plan *out, struct sd_arena *arena,
                                const struct sd_children versions[SD_VERSIONS]);

/* The items that the two sides put between the same two anchors. */
struct sd_additions {
    const struct sd_children *versions;
    struct sd_range places[2];
    bool folds_case;
};

/* Whether the children read as sorted better with capitals and small letters taken as one. */
bool sd_sorts_without_case(const struct sd_children versions[SD_VERSIONS]);

/* Whether the additions are single entries in the sorted order of the list around them. */
bool sd_are_sorted(const struct sd_additions *additions);

/* Whether the items at these places are releases that have one order, the newest first, together
 * with each other and with those around them. */
bool sd_are_releases_in_order(const struct sd_children versions[SD_VERSIONS],
                              const struct sd_range places[2]);

/* The side whose item comes first. It does not depend on which side is ours. */
int sd_first_side(const struct sd_additions *additions, const uint32_t places[2], bool is_sorted);

#endif
