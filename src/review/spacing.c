/* White-space errors as git defines them, less the white space that a file's format needs. */
#include "review/scan.h"

/* In Markdown, two spaces or more at the end of a line break it, if the paragraph goes on. */
static bool is_hard_break(const struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_line_content(sd_line(&scan->lines, line));
    return sd_ends_with(text, "  ") && sd_trim(text).size > 0 && line + 1 < scan->lines.count &&
           sd_trim(sd_line(&scan->lines, line + 1)).size > 0;
}

/* The errors that mean nothing on this line, as bits. */
static unsigned excused_errors(const struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_line_content(sd_line(&scan->lines, line));
    /* Context and removed lines must match another file, and "-- " starts a mail's signature. */
    if (sd_language_is(scan->language, SD_FILE_PATCH))
        return sd_starts_with(text, " ") || sd_starts_with(text, "-") ? ~0U : 0;
    /* Tabs at either end stand for empty cells. */
    if (scan->language && scan->language->cell_separator == '\t')
        return sd_ends_with(text, "\t") ? ~0U : ~(unsigned)SD_BLANK_AT_EOL;
    return sd_language_has(scan->language, SD_HARD_BREAKS) && is_hard_break(scan, line)
               ? SD_BLANK_AT_EOL
               : 0;
}

seqdiff_status sd_scan_spacing(struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_line(&scan->lines, line);
    struct sd_space_faults faults = sd_space_check(text, scan->space_rule);
    unsigned errors = faults.errors ? faults.errors & ~excused_errors(scan, line) : 0;
    for (unsigned error = 1; error <= errors; error <<= 1) {
        seqdiff_span span = error == SD_BLANK_AT_EOL ? faults.trailing : faults.indent;
        if (errors & error)
            SD_TRY(sd_scan_add(
                scan, (struct sd_fault){SD_CHECK_WHITESPACE, error, span, sd_line_content(text)}));
    }
    return SEQDIFF_OK;
}
