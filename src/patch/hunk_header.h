/* The `@@` line of a unified or combined diff. Its counts tell a removed `-- x` from a header. */
#ifndef SD_HUNK_HEADER_H
#define SD_HUNK_HEADER_H

#include "base/common.h"

enum { SD_MOST_PARENTS = 16 };

/* What a hunk's header says, counted down as its lines go by. */
struct sd_hunk_header {
    uint32_t parents;
    uint32_t lines_left[SD_MOST_PARENTS + 1]; /* in each parent, then in the result */
    uint32_t line[2];                         /* in the first parent and in the result, from 0 */
    size_t size;                              /* up to the function line */
};

bool sd_parse_hunk_header(struct sd_hunk_header *out, seqdiff_bytes line);

/* Counts a line with these signs. False, with nothing counted, if it cannot be in the hunk. */
bool sd_count_hunk_line(struct sd_hunk_header *header, seqdiff_bytes signs);
bool sd_is_hunk_complete(const struct sd_hunk_header *header);

#endif
