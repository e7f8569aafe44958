/* What to compare and how, from the configuration and then the command line. */
#ifndef DIFF_OPTIONS_H
#define DIFF_OPTIONS_H

#include "system/options.h"
#include "view/stat.h"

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

enum format { FORMAT_UNIFIED, FORMAT_NORMAL, FORMAT_JSON, FORMAT_HTML };
enum word_diff { WORDS_OFF, WORDS_PLAIN, WORDS_COLOR };
enum renames { RENAMES_OFF, RENAMES_ON, RENAMES_AND_COPIES };

/* How much of a submodule's state is passed over. */
enum { SUBMODULES_UNSET, IGNORE_NOTHING, IGNORE_UNTRACKED, IGNORE_DIRTY, IGNORE_SUBMODULES };
extern const struct choice submodule_choices[];

struct diff_options {
    /* Which files */
    bool reverses;
    const char *relative; /* the start of the paths to show, or NULL */
    const char *filter;   /* --diff-filter */
    const char *order_file;
    int renames, rename_limit, rename_score;
    int submodules;

    /* Their lines */
    int algorithm;
    bool has_chosen_algorithm; /* on the command line, where it beats diff.<driver>.algorithm */
    unsigned ignore;           /* enum sd_ignore */
    bool ignores_blank_lines, places_for_reading, whole_functions, all_text, uses_textconv;
    int context, inter_hunk_context;

    /* What is printed */
    unsigned outputs;
    int format, word_diff;
    int moved;                      /* enum sd_moved_style */
    int side_by_side, line_numbers; /* enum when */
    bool nul_terminated, binary_patches, full_index, exit_code, quiet;
    bool omits_headers; /* for two files in the normal format, as POSIX has it */
    int abbrev;
    const char *prefixes[2]; /* NULL until set */
    struct sd_stat_limits stat_limits;
};

extern struct diff_options options;

/* How files are paired and compared; and how the result is printed. */
extern const struct option_rule comparison_rules[], output_rules[];

/* Call it before the options are parsed. It loads the display's settings too. */
void load_diff_config(void);

/* Call it after. `mnemonics` holds the letters of diff.mnemonicPrefix for the two sides. */
void settle_diff_options(const char *mnemonics);

/* For files with this `diff` attribute. */
int algorithm_of_driver(const char *driver);

#endif
