/* A seed is a run of equal tokens among the leftovers of both sides, from which a move may grow. */
#ifndef SD_SEEDS_H
#define SD_SEEDS_H

#include "refine/leftovers.h"

/* A name and a call's bracket are everywhere; with its first argument, they are not. */
enum { SD_SEED_TOKENS = 3 };

/* A move that is no longer than this fits a screen, and needs less evidence. */
enum { SD_NEAR_LINES = 20 };

struct sd_seed {
    struct sd_run run;
    uint32_t letters, distance;
};

struct sd_seeds {
    struct sd_seed *items;
    uint32_t count, capacity;
};

/* Lists the seeds in the scratch arena: those with the most letters first, then the nearest. */
seqdiff_status sd_find_seeds(struct sd_seeds *out, struct sd_leftovers *leftovers);

#endif
