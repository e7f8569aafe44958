/* The white space and the commas between the items of a merged list. */
#ifndef SD_ITEM_SPACING_H
#define SD_ITEM_SPACING_H

#include "merge/item_plan.h"

/* The text of the side that changed it. If both did, returns false and gives the longer. A
 * version that has no text to offer has NULL for its data. */
bool sd_choose_text(seqdiff_bytes *out, const seqdiff_bytes texts[SD_VERSIONS]);

/* The white space between two neighbours of the result. NULL stands for the start or the end of
 * the list. Returns false if no version has any that is safe there. */
bool sd_choose_gap(seqdiff_bytes *out, const struct sd_children versions[SD_VERSIONS],
                   const struct sd_slot *above, const struct sd_slot *below);

bool sd_wants_comma(const struct sd_children versions[SD_VERSIONS], const struct sd_slot *slot,
                    bool is_last);

static inline bool sd_has_comma(const struct sd_item *item)
{
    return item->tail > item->code_end;
}

#endif
