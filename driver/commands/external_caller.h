/* The options of the git that runs the external driver. git passes none on, so without this
 * `git diff -w` would lose its -w. */
#ifndef EXTERNAL_CALLER_H
#define EXTERNAL_CALLER_H

#include "output/settings.h"

/* All zero if the caller cannot be read. */
struct diff_caller {
    const char *command;
    struct operands operands;
    bool cached, no_index, reverses;
    bool asks_for_exit_code;   /* by --exit-code or --quiet */
    bool ignores_changes;      /* by -w, -I or the like, so a pair may turn out to have none */
    const char *relative;      /* what --relative takes off the paths, or "" */
    struct strings shaping;    /* its words that change a file's patch in ways that we lack */
    const char *for_submodule; /* its --submodule word, or NULL */
};

/* Applies to `options` those of the caller that bear on one file's patch. */
struct diff_caller obey_caller(struct diff_options *options);

/* The letters of diff.mnemonicPrefix, which tell what the caller compares. */
const char *mnemonics_of(const struct diff_caller *caller);

#endif
