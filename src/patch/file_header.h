/* What the lines above a file's hunks say about it. */
#ifndef SD_FILE_HEADER_H
#define SD_FILE_HEADER_H

#include "diff/change_set.h"
#include "patch/scanner.h"

/* Keeps in `header` the header of the file that the lines are in, without graph or colours. */
void sd_track_file_header(struct sd_buffer *header, const struct sd_scanned_line *line);

/* Sets the file's paths, which are empty if it has no name, and its modes, which tell only whether
 * a side is missing. `*is_from_git` tells that the paths count from the top of a work tree. */
seqdiff_status sd_parse_file_header(struct sd_file *out, bool *is_from_git, struct sd_arena *arena,
                                    seqdiff_bytes header);

#endif
