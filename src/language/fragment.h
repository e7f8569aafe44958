/* Guesses what is open above some lines that were cut out of a text. */
#ifndef SD_FRAGMENT_H
#define SD_FRAGMENT_H

#include "language/grammar.h"
#include "text/lines.h"

/* The rule of the comment or string that the lines seem to start in, or NULL. */
const struct sd_rule *sd_guess_open_rule(const struct sd_grammar *grammar,
                                         const struct sd_lines *lines);

#endif
