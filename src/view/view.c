#include "view/view.h"

#define ADDRESS(name) &sd_##name##_view,
const struct sd_view *const sd_views[] = {SD_VIEWS(ADDRESS) NULL};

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
    for (uint32_t at = 0; part.review && at < part.review->findings.count; at++)
        report->findings[part.review->findings.items[at].level]++;
}

void sd_report_end(struct sd_buffer *out, const struct sd_report *report)
{
    if (report->view->end)
        report->view->end(out, report);
}
