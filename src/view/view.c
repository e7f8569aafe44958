#include "view/view.h"

#define ADDRESS(name) &sd_##name##_view,
const struct sd_view *const sd_views[] = {SD_VIEWS(ADDRESS) NULL};

uint64_t sd_patch_height(const struct sd_diff *diff)
{
    uint64_t rows = diff->hunks.count;
    for (uint32_t at = 0; at < diff->hunks.count; at++)
        rows += sd_range_size(diff->hunks.items[at].lines[SD_NEW]);
    for (uint32_t at = 0; at < diff->changes.count; at++)
        rows += sd_range_size(diff->changes.items[at].lines[SD_OLD]);
    return rows;
}

void sd_report_begin(struct sd_buffer *out, const struct sd_report *report)
{
    if (report->view->begin)
        report->view->begin(out, report);
}

void sd_report_add(struct sd_buffer *out, struct sd_report *report, struct sd_report_part part)
{
    report->view->add(out, report, part);
    report->sets++;
    report->files += part.set->file_count;
    for (uint32_t at = 0; at < part.set->file_count; at++)
        report->rows += sd_patch_height(&part.set->files[at].diff);
    for (uint32_t at = 0; part.review && at < part.review->findings.count; at++)
        report->findings[part.review->findings.items[at].level]++;
}

void sd_report_end(struct sd_buffer *out, const struct sd_report *report)
{
    if (report->view->end)
        report->view->end(out, report);
}
