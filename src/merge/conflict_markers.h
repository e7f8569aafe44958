/* Reads git's conflict markers. */
#ifndef SD_CONFLICT_MARKERS_H
#define SD_CONFLICT_MARKERS_H

#include "merge/merge.h"

enum { SD_DEFAULT_MARKER_SIZE = 7 };

/* The character of the marker that this line is, or 0. */
char sd_conflict_marker(seqdiff_bytes line, uint32_t size);

/* How many conflicts the text has markers of, even if only their first or last is left. */
uint32_t sd_count_marked(seqdiff_bytes text, uint32_t marker_size);

struct sd_marked_conflict {
    struct sd_range whole;              /* lines, markers included */
    struct sd_range lines[SD_VERSIONS]; /* the base's are empty in the `merge` style */
};

/* Finds the first complete conflict that starts at or after line `from`. */
bool sd_next_marked_conflict(struct sd_marked_conflict *out, const struct sd_lines *lines,
                             uint32_t from, uint32_t marker_size);

#endif
