/* Where to split a problem, by Myers' search from both ends. middle_snake.c explains it. */
#ifndef SD_MIDDLE_SNAKE_H
#define SD_MIDDLE_SNAKE_H

#include "sequence/sequence.h"

struct sd_split {
    uint32_t in_a, in_b;
    enum {
        SD_SPLIT_MET,     /* in the middle of a shortest path */
        SD_SPLIT_FORWARD, /* the search gave up; the part before the point needs few edits */
        SD_SPLIT_BACKWARD /* the same, for the part after it */
    } reason;
};

/* How far a search had come when it gave up, counted from its corner. */
struct sd_furthest {
    const uint32_t *a, *b; /* the corner */
    int32_t in_a, in_b;
};

/* Room for searches in one problem, or in any part of it. */
struct sd_snake_search {
    struct sd_problem whole;
    const uint32_t *a[2], *b[2]; /* forwards and backwards, with one more item at the end */
    int32_t *reaches[2][2];      /* for each direction, this round's and the last one's */
    struct sd_furthest furthest[2];
};

/* Allocates from the scratch arena and leaves the releasing to the caller. */
seqdiff_status sd_snake_search_init(struct sd_snake_search *out, struct sd_problem whole);

/* `part` must have items on both sides, and differ in its first and in its last ones. With
 * `may_cut`, a search that grows costly gives up, and splits at its furthest point. */
struct sd_split sd_find_split(struct sd_snake_search *search, struct sd_problem part, bool may_cut);

#endif
