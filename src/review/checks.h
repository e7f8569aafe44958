/* The two families of checks. Each adds its findings to the review, in any order. */
#ifndef SD_CHECKS_H
#define SD_CHECKS_H

#include "review/reviewer.h"

/* Faults of single lines. */
seqdiff_status sd_check_lines(const struct sd_reviewer *reviewer);

/* Line ends, encoding and blank lines at the end. */
seqdiff_status sd_check_form(const struct sd_reviewer *reviewer, uint32_t file);

/* Whether most lines end in CRLF. */
bool sd_is_crlf_text(const struct sd_lines *lines);

#endif
