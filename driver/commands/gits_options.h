/* The options of git that we leave to git. They are listed so that their values are not taken for
 * options or operands, and so that the external driver knows which of them it must act on. */
#ifndef GITS_OPTIONS_H
#define GITS_OPTIONS_H

#include "system/options.h"

/* Those that change the text of a file's patch. */
extern const struct option_rule patch_shaping_rules[];

/* Those that choose files or commits, or print something beside the patch. */
extern const struct option_rule gits_other_rules[];

/* clang-format off */
#define GITS_GROUPS {patch_shaping_rules, 0}, {gits_other_rules, 0}
/* clang-format on */

#endif
