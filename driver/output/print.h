/* Prints pairs in the formats that the options ask for. */
#ifndef PRINT_H
#define PRINT_H

#include "changes/pairs.h"
#include "output/settings.h"

/* Bits of git's exit code. */
enum { HAS_CHANGES = 1, HAS_FAULTS = 2 };

/* Appends to `out`, or with NULL outputs each file as soon as it is ready. Returns the bits. */
unsigned print_pairs(struct sd_buffer *out, const struct pairs *pairs,
                     const struct diff_settings *settings);

/* The exit code for those bits. */
int exit_code_for(unsigned outcome, const struct diff_settings *settings);

#endif
