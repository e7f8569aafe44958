/* Puts the fault of a line into words. */
#ifndef SD_REASONS_H
#define SD_REASONS_H

#include "review/reviewer.h"
#include "review/scan.h"

/* Adds it as a finding. `text` is the line, whose number is on the new side. */
seqdiff_status sd_report_fault(const struct sd_reviewer *reviewer, const struct sd_fault *fault,
                               uint32_t file, uint32_t line, seqdiff_bytes text);

#endif
