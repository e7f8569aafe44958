#include "commands/review_digest.h"

#include "system/stdout.h"
#include "view/review_text.h"

static bool has_room(const struct digest *digest, uint64_t count)
{
    return digest->most_findings == 0 || count < digest->most_findings;
}

void add_to_digest(struct digest *digest, struct sd_report *report, const struct sd_change_set *set,
                   const struct commit *commit, const struct sd_review *review)
{
    /* It is never a patch, so hidden characters are always spelled out. */
    struct sd_style style = *report->style;
    style.on_terminal = true;
    bool has_title[SD_LEVEL_COUNT] = {false};
    for (uint32_t at = 0; at < review->findings.count; at++) {
        const struct sd_finding *finding = &review->findings.items[at];
        struct sd_buffer text = {0};
        if (!has_room(digest, report->findings[finding->level]++))
            continue;
        if (commit && !has_title[finding->level]) {
            struct id_text id = id_text(&commit->id);
            sd_put_char(&text, '\n');
            sd_put_commit_title(
                &text, &style,
                &(struct sd_report_commit){.id = sd_string(id.digits), .message = commit->message});
        }
        has_title[finding->level] = true;
        sd_put_finding_text(&text, &style, set, finding);
        PUSH(FOREVER, digest->texts[finding->level], keep_text(FOREVER, &text));
    }
}

uint64_t print_digest(const struct digest *digest, const struct sd_report *report)
{
    uint64_t shown = 0;
    for (int level = SD_LEVEL_ERROR; level >= SD_LEVEL_WARN; level--) {
        const struct strings *texts = &digest->texts[level];
        for (uint32_t at = 0; at < texts->count && has_room(digest, shown); at++, shown++) {
            seqdiff_bytes text = sd_string(texts->items[at]);
            if (shown == 0)
                skip_prefix(&text, "\n");
            output(text);
        }
    }
    return report->findings[SD_LEVEL_ERROR] + report->findings[SD_LEVEL_WARN] - shown;
}
