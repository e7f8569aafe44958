/* What is printed of a change, and in which view. */
#ifndef PRINTOUT_H
#define PRINTOUT_H

#include "system/options.h"
#include "view/stat.h"
#include "view/view.h"

enum output {
    OUTPUT_PATCH = 1 << 0,
    OUTPUT_STAT = 1 << 1,
    OUTPUT_NUMSTAT = 1 << 2,
    OUTPUT_SHORTSTAT = 1 << 3,
    OUTPUT_NAMES = 1 << 4,
    OUTPUT_NAME_STATUS = 1 << 5,
    OUTPUT_CHECK = 1 << 6,
    OUTPUT_NOTHING = 1 << 7,
};

enum word_diff { WORDS_OFF, WORDS_PLAIN, WORDS_COLOR };

struct printout {
    unsigned outputs; /* enum output */
    int format;       /* a row of sd_views */
    int word_diff;
    bool nul_terminated, binary_patches, full_index, exit_code, quiet;
    bool syntax; /* in JSON */
    int abbrev;
    const char *file;        /* in place of standard output, or NULL */
    const char *prefixes[2]; /* NULL until set */
    struct sd_stat_limits stat_limits;
};

extern const struct option_rule printout_rules[];

struct printout configured_printout(void);

/* The views with this use, by name, each with its row as the value. */
const struct choice *view_choices(enum sd_view_use use);

#endif
