/* Decides what becomes of each conflict of the line merge. */
#include "merge/item_windows.h"
#include "merge/result_checks.h"
#include "merge/word_merge.h"

struct settler {
    const struct sd_merge *merge;
    struct sd_memory memory;
    struct sd_survey survey;
    struct sd_regions regions;
    bool is_generated;
    const char *stray_reason;
};

static seqdiff_status add_region(struct settler *settler, struct sd_region region)
{
    return SD_PUSH(settler->memory.keep, settler->regions, region) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

/* Adds regions of the line merge. Their conflicts get the reason, or if that is NULL, a word merge.
 */
static seqdiff_status add_line_regions(struct settler *settler, struct sd_range range,
                                       const char *reason, bool *is_clean)
{
    *is_clean = true;
    if (!reason && settler->is_generated)
        reason = "the file is generated, and these changes are not to separate entries";
    for (uint32_t at = range.start; at < range.end; at++) {
        struct sd_region region = settler->merge->line_regions.items[at];
        if (region.kind == SD_CONFLICT && !(region.reason = reason))
            SD_TRY(sd_merge_words(&region, settler->merge, &settler->survey, settler->memory));
        *is_clean &= region.kind != SD_CONFLICT;
        SD_TRY(add_region(settler, region));
    }
    return SEQDIFF_OK;
}

/* The item merge goes first where it used what it knows about order and moves. Elsewhere the word
 * merge has the closer look at how edits meet. */
static seqdiff_status add_window(struct settler *settler, const struct sd_window *window)
{
    struct sd_region region = window->region;
    bool is_clean;
    if (window->verdict.has_failed || (!window->verdict.how && !settler->is_generated)) {
        uint32_t count = settler->regions.count;
        SD_TRY(add_line_regions(settler, region.replaces, window->verdict.reason, &is_clean));
        if (is_clean || window->verdict.has_failed)
            return SEQDIFF_OK;
        settler->regions.count = count;
    }
    struct sd_proposal proposal = {
        .merge = settler->merge, .region = &region, .survey = &settler->survey};
    const char *reason;
    for (int version = 0; version < SD_VERSIONS; version++)
        proposal.texts[version] = sd_region_text(settler->merge, &region, version);
    proposal.texts[SD_RESULT] = region.text;
    SD_TRY(sd_veto_text(&reason, &proposal, settler->memory.scratch));
    if (reason)
        return add_line_regions(settler, region.replaces, reason, &is_clean);
    region.kind = SD_SETTLED;
    region.how = window->verdict.how ? window->verdict.how : "merged by item";
    return add_region(settler, region);
}

static seqdiff_status propose(struct settler *settler,
                              const struct sd_outline outlines[SD_VERSIONS])
{
    const struct sd_merge *merge = settler->merge;
    struct sd_windows windows = {0};
    bool is_outlined = true;
    bool is_clean;
    for (int version = 0; version < SD_VERSIONS; version++) {
        is_outlined &= !outlines[version].is_unsure;
        settler->is_generated |= sd_is_generated(merge->language, &merge->lines[version]);
    }
    SD_TRY(sd_survey_files(&settler->survey, settler->memory.keep, merge, is_outlined));
    if (is_outlined && !sd_language_is(merge->language, SD_FILE_TABLE))
        SD_TRY(sd_find_windows(&windows, settler->memory, merge, outlines, settler->is_generated));
    settler->stray_reason = windows.stray_reason;
    uint32_t done = 0;
    for (uint32_t at = 0; at < windows.count; at++) {
        struct sd_window *window = &windows.items[at];
        /* An entry that both changed is unsafe even where git merges its lines cleanly. */
        window->verdict.has_failed |= settler->is_generated && windows.has_failure;
        SD_TRY(add_line_regions(settler, (struct sd_range){done, window->region.replaces.start},
                                NULL, &is_clean));
        SD_TRY(add_window(settler, window));
        done = window->region.replaces.end;
    }
    return add_line_regions(settler, (struct sd_range){done, merge->line_regions.count}, NULL,
                            &is_clean);
}

static bool has_region_of(const struct sd_regions *regions, enum sd_region_kind kind)
{
    for (uint32_t at = 0; at < regions->count; at++)
        if (regions->items[at].kind == kind)
            return true;
    return false;
}

seqdiff_status sd_settle(struct sd_merge *merge, struct sd_memory memory)
{
    struct settler settler = {.merge = merge, .memory = memory};
    struct sd_outline outlines[SD_VERSIONS];
    if (!has_region_of(&merge->line_regions, SD_CONFLICT))
        return SEQDIFF_OK;
    for (int version = 0; version < SD_VERSIONS; version++)
        SD_TRY(
            sd_outline(&outlines[version], memory.keep, merge->language, &merge->lines[version]));
    SD_TRY(propose(&settler, outlines));

    struct sd_merge proposed = *merge;
    proposed.regions = settler.regions;
    if (has_region_of(&proposed.regions, SD_SETTLED))
        SD_TRY(sd_check_result(&proposed, memory.scratch, outlines, settler.stray_reason));
    settler.regions = (struct sd_regions){0};
    for (uint32_t at = 0; at < proposed.regions.count; at++) {
        struct sd_region region = proposed.regions.items[at];
        bool is_clean;
        SD_TRY(region.kind == SD_SETTLED && region.reason
                   ? add_line_regions(&settler, region.replaces, region.reason, &is_clean)
                   : add_region(&settler, region));
    }
    merge->regions = settler.regions;
    return SEQDIFF_OK;
}
