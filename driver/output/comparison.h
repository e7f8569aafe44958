/* How the lines of two versions are compared. */
#ifndef COMPARISON_H
#define COMPARISON_H

#include "system/options.h"

struct comparison {
    int algorithm;
    bool has_chosen_algorithm; /* on the command line, where it beats diff.<driver>.algorithm */
    unsigned ignore;           /* enum sd_ignore */
    bool ignores_blank_lines, places_for_reading, whole_functions, all_text, uses_textconv;
    int context, inter_hunk_context;
    bool has_chosen_context; /* which in git also asks for a patch */
};

extern const struct option_rule comparison_rules[];

struct comparison configured_comparison(void);

/* For files with this `diff` attribute, which may be NULL. */
int algorithm_of_driver(const struct comparison *comparison, const char *driver);

/* git's name for the algorithm, or NULL if it has no such one. */
const char *gits_algorithm(const struct comparison *comparison);

/* Appends git's options for the white space that is ignored. */
void add_ignoring_words(struct strings *words, const struct comparison *comparison);

#endif
