/* Reports on whole change sets, written as they come: begin, any number of sets, end. Each call
 * appends to a buffer, which may be emptied between calls; the caller checks its `failed`. */
#ifndef SD_REPORT_H
#define SD_REPORT_H

#include "review/review.h"
#include "view/render.h"

/* How much the text format says. Each includes those before it. */
enum sd_report_detail { SD_DETAIL_FINDINGS, SD_DETAIL_SUMMARY, SD_DETAIL_WORD_DIFF };

struct sd_report_commit {
    seqdiff_bytes id;
    const seqdiff_bytes *parents;
    uint32_t parent_count;
    seqdiff_bytes author, email;
    int64_t time; /* the author's, in seconds since 1970 */
    int32_t zone; /* minutes east of UTC */
    seqdiff_bytes message;
};

struct sd_report {
    const struct sd_view *view;
    bool of_commits; /* else there is exactly one set */
    const struct sd_style *style;
    enum sd_report_detail detail;
    bool has_syntax;     /* JSON gives each line's; the diffs must be lexed */
    const char *version; /* of the program, for SARIF */

    /* So far; zero at the start. */
    uint64_t sets, files, rows;
    uint64_t findings[SD_LEVEL_COUNT];
};

struct sd_report_part {
    const struct sd_change_set *set;
    const struct sd_report_commit *commit; /* NULL unless the report is of commits */
    const struct sd_review *review;        /* NULL unless it is a review */
};

void sd_report_begin(struct sd_buffer *out, const struct sd_report *report);
void sd_report_add(struct sd_buffer *out, struct sd_report *report, struct sd_report_part part);
void sd_report_end(struct sd_buffer *out, const struct sd_report *report);

#endif
