/* Findings as the workflow commands that GitHub Actions turns into annotations. Every line is one
 * whole command, because the runner looks for commands inside any line that is not. */
#include "view/report_parts.h"

/* Properties end at a colon or a comma; messages only at the end of the line. */
#define SPECIAL_IN_MESSAGE "%\r\n"
#define SPECIAL_IN_PROPERTY SPECIAL_IN_MESSAGE ":,"

static void put_escaped(struct sd_buffer *out, seqdiff_bytes text, const char *special)
{
    while (text.size > 0) {
        size_t size = 0;
        while (size < text.size && !sd_is_one_of(text.data[size], special))
            size++;
        sd_put_visible_utf8(out, sd_slice(text, 0, size));
        if (size < text.size)
            sd_put_format(out, "%%%02X", (unsigned char)text.data[size++]);
        text = sd_slice(text, size, text.size);
    }
}

static void add(struct sd_buffer *out, const struct sd_report *report, struct sd_report_part part)
{
    (void)report;
    for (uint32_t at = 0; at < part.review->findings.count; at++) {
        const struct sd_finding *finding = &part.review->findings.items[at];
        uint32_t column = sd_column(finding, finding->span.start);
        /* Unlike SARIF's, this end column is inside the range. */
        uint32_t last = SD_MAX(column, sd_column(finding, finding->span.end) - 1);
        sd_put_format(out, "::%s file=", sd_level_word(finding->level));
        put_escaped(out, sd_string(part.set->files[finding->file].paths[SD_NEW]),
                    SPECIAL_IN_PROPERTY);
        sd_put_format(out, ",line=%u,col=%u,endColumn=%u,title=%s::", finding->line + 1, column,
                      last, sd_checks[finding->check].name);
        put_escaped(out, sd_string(finding->reason), SPECIAL_IN_MESSAGE);
        if (part.commit) {
            sd_put_string(out, ", in commit ");
            put_escaped(out, sd_short_id(part.commit), SPECIAL_IN_MESSAGE);
        }
        sd_put_char(out, '\n');
    }
}

const struct sd_view sd_github_view = {.name = "github", .uses = SD_FOR_REVIEWS, .add = add};
