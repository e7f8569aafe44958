/* Two new items with different names may still claim one thing: the next number of a series, or
 * the route in a decorator. */
#ifndef SD_ITEM_CLAIMS_H
#define SD_ITEM_CLAIMS_H

#include "merge/item_chunk.h"

/* Fills the planner's `clashes`. Its twins must be known. */
seqdiff_status sd_find_clashes(struct sd_planner *planner);

#endif
