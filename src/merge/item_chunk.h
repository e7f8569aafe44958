/* The part of a list that lies between two anchors, and whether its changes can be merged. */
#ifndef SD_ITEM_CHUNK_H
#define SD_ITEM_CHUNK_H

#include "merge/item_plan.h"

/* What is known of the whole list. An item that both sides added is a pair of twins. */
struct sd_planner {
    struct sd_plan *plan;
    struct sd_arena *arena;
    const struct sd_children *versions;
    struct sd_item_match matches[2];
    uint32_t *chunk_of[SD_VERSIONS]; /* for each place, how many anchors come before it */
    uint32_t *twins[2];              /* for an addition, the place of its twin, or SD_NONE */
    const char **clashes[2]; /* for an addition, why one of the other side rules it out, or NULL */
    bool folds_case, repeats_modules;
};

struct sd_chunk {
    uint32_t number;
    struct sd_range places[SD_VERSIONS];

    /* Set by sd_judge_chunk. A move counts as a removal in one chunk and an addition in another. */
    uint32_t added[2], removed[2];
    uint32_t own[2]; /* additions without a twin */
    uint32_t removed_by_both, twins;
    bool removes_label[2];
    bool has_release, adds_ordered, removes_ordered;
    int kind; /* of the own additions; SD_ITEM_OTHER if they differ, -1 if there are none */
    struct sd_slot note;
};

static inline bool sd_stays(const struct sd_planner *planner, int side, uint32_t base_place)
{
    return planner->matches[side].in_side[base_place] != SD_NONE &&
           !planner->matches[side].is_moved[base_place];
}

static inline bool sd_is_added(const struct sd_planner *planner, int side, uint32_t place)
{
    uint32_t base_place = planner->matches[side].in_base[place];
    return base_place == SD_NONE || planner->matches[side].is_moved[base_place];
}

/* Whether `mover` moved an item that the other side changed where it was. */
bool sd_carries_edit(const struct sd_planner *planner, int mover, uint32_t base_place);

/* Counts what the sides did, and gives the chunk's note its verdict and its links. */
void sd_judge_chunk(struct sd_chunk *chunk, const struct sd_planner *planner);

#endif
