/* White space: the kinds that a comparison may ignore, and the kinds that are errors. */
#ifndef SD_WHITESPACE_H
#define SD_WHITESPACE_H

#include "text/lines.h"

enum sd_ignore {
    SD_IGNORE_ALL_SPACE = 1 << 0,
    SD_IGNORE_SPACE_CHANGE = 1 << 1,
    SD_IGNORE_SPACE_AT_EOL = 1 << 2,
    SD_IGNORE_CR_AT_EOL = 1 << 3,
    SD_IGNORE_INDENT = 1 << 4,
};

/* A copy of `lines` without what `ignore` names, so that the rest can compare bytes. */
seqdiff_status sd_lines_without_space(struct sd_lines *out, struct sd_arena *arena,
                                      const struct sd_lines *lines, unsigned ignore);

/* The words of core.whitespace. */
enum sd_space_error {
    SD_BLANK_AT_EOL = 1 << 0,
    SD_SPACE_BEFORE_TAB = 1 << 1,
    SD_INDENT_WITH_NON_TAB = 1 << 2,
    SD_TAB_IN_INDENT = 1 << 3,
    SD_BLANK_AT_EOF = 1 << 4,
    SD_CR_AT_EOL = 1 << 5, /* not an error: excuses a CR from SD_BLANK_AT_EOL */
};

struct sd_space_rule {
    unsigned errors;
    uint32_t tab_width;
};

/* clang-format off */
#define SD_SPACE_RULE_DEFAULT {SD_BLANK_AT_EOL | SD_SPACE_BEFORE_TAB | SD_BLANK_AT_EOF, 8}
/* clang-format on */

struct sd_space_faults {
    unsigned errors;
    seqdiff_span indent, trailing; /* empty where there is no fault */
};

struct sd_space_faults sd_space_check(seqdiff_bytes line, struct sd_space_rule rule);

/* git's words for one error. */
const char *sd_space_error_text(enum sd_space_error error);

/* The first line of the blank ones that end the new text, if it has more of them than the old
 * text had; else SD_NONE. */
uint32_t sd_new_blank_lines_at_end(const struct sd_lines lines[2]);

#endif
