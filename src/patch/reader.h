/* Cuts another program's output, as it arrives, into batches of whole sections. A batch needs
 * nothing else to be read, so batches can be worked on in parallel. Where they are cut depends on
 * how the input arrives, but the sections do not. */
#ifndef SD_READER_H
#define SD_READER_H

#include "patch/scanner.h"

/* A place in the input, with all that the lines before it mean for the lines after. */
struct sd_patch_place {
    struct sd_scanner scanner;
    struct sd_buffer file_header;
};

/* A zeroed batch is empty, and a used one can be filled again. */
struct sd_patch_batch {
    struct sd_buffer text;
    struct sd_buffer lines; /* room for those of the section that is being read */
    struct sd_patch_place start;
    bool stops_short; /* a hunk that is incomplete at its end was cut, not broken */
};

/* Start with sd_start_reader, and append the input to `input`. */
struct sd_patch_reader {
    struct sd_buffer input;
    size_t given, scanned; /* the offsets in it of `start` and `current` */
    size_t searched;       /* how many bytes after those scanned hold no newline */
    struct sd_patch_place start, current;
};

void sd_start_reader(struct sd_patch_reader *out, struct sd_scan_options options);

enum sd_input_state {
    SD_INPUT_FLOWS,
    SD_INPUT_PAUSES, /* nothing has come for a while, so a section need not wait for its end */
    SD_INPUT_ENDED,
};

/* Fills the batch, whose text stays empty if more input is needed first. */
seqdiff_status sd_next_batch(struct sd_patch_batch *out, struct sd_patch_reader *reader,
                             enum sd_input_state state);

/* Whether a pause would release lines that are held back. */
bool sd_reader_could_release(const struct sd_patch_reader *reader);

void sd_free_reader(struct sd_patch_reader *reader);
void sd_free_batch(struct sd_patch_batch *batch);

#endif
