/* Where each line of a side stands among the statements of its text. */
#ifndef SD_NESTING_H
#define SD_NESTING_H

#include "diff/diff.h"

struct sd_nesting {
    /* Equal for two lines whose indents put them equally deep, however wide those are. */
    uint32_t depth;
    bool continues;    /* it goes on with the statement above: in brackets, or after a backslash */
    bool is_code;      /* it starts a statement, and is not blank or a comment */
    bool is_docstring; /* a string that only documents, and so is prose */
};

/* Fills `diff->nesting[side]` down to the end of the last hunk, unless that is done already. */
seqdiff_status sd_find_nesting(struct sd_diff *diff, int side, struct sd_memory memory);

#endif
