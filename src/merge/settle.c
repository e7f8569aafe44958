/* Decides what becomes of each conflict of the line merge. To settle one is to give it a text.
 *
 *   1. The item merge runs once over the whole file, and is cut into windows around the conflicts.
 *   2. Each window takes the item merge's text, or else each of its conflicts goes to the word
 * merge.
 *   3. The whole result is checked, and settled regions that it shows to be wrong are undone.
 *
 * Invariant: the regions stay in order, and each region of the line merge is either kept or
 * replaced by exactly one settled region. So lines far from any conflict are always git's. */
#include "merge/item_windows.h"
#include "merge/result_checks.h"
#include "merge/word_merge.h"

/* The four outlines take up to 80 bytes for each byte of the file. Above this size, which keeps
 * them under 3 GB, a file is merged as if it were too broken to outline. */
enum { LARGEST_OUTLINED = 32 << 20 };

struct settler {
    const struct sd_merge *merge;
    struct sd_memory memory;
    struct sd_survey survey;
    struct sd_regions regions;
    bool is_generated;
    const char *stray_reason;
};

/* What the word merge made of some conflicts, from best to worst. */
enum progress { ALL_SETTLED, SOME_LEFT, FINALLY_VETOED };

static seqdiff_status add_region(struct settler *settler, struct sd_region region)
{
    return SD_PUSH(settler->memory.keep, settler->regions, region) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

/* Adds regions of the line merge, and leaves their conflicts with this reason. */
static seqdiff_status leave_conflicts(struct settler *settler, struct sd_range range,
                                      const char *reason)
{
    for (uint32_t at = range.start; at < range.end; at++) {
        struct sd_region region = settler->merge->line_regions.items[at];
        region.reason = region.kind == SD_CONFLICT ? reason : NULL;
        SD_TRY(add_region(settler, region));
    }
    return SEQDIFF_OK;
}

/* Adds regions of the line merge, and gives their conflicts to the word merge. */
static seqdiff_status try_words(enum progress *out, struct settler *settler, struct sd_range range)
{
    *out = settler->is_generated ? SOME_LEFT : ALL_SETTLED;
    if (settler->is_generated)
        return leave_conflicts(
            settler, range, "the file is generated, and these changes are not to separate entries");
    for (uint32_t at = range.start; at < range.end; at++) {
        struct sd_region region = settler->merge->line_regions.items[at];
        struct sd_veto veto = {0};
        if (region.kind == SD_CONFLICT)
            SD_TRY(
                sd_merge_words(&region, &veto, settler->merge, &settler->survey, settler->memory));
        if (veto.reason && *out != FINALLY_VETOED)
            *out = veto.finality == SD_FINAL ? FINALLY_VETOED : SOME_LEFT;
        SD_TRY(add_region(settler, region));
    }
    return SEQDIFF_OK;
}

static seqdiff_status use_item_merge(struct settler *settler, const struct sd_window *window)
{
    struct sd_region region = window->region;
    struct sd_proposal proposal = {
        .merge = settler->merge, .region = &region, .survey = &settler->survey};
    struct sd_veto veto;
    for (int version = 0; version < SD_VERSIONS; version++)
        proposal.texts[version] = sd_region_text(settler->merge, &region, version);
    proposal.texts[SD_RESULT] = region.text;
    SD_TRY(sd_veto_text(&veto, &proposal, settler->memory.scratch));
    if (veto.reason)
        return leave_conflicts(settler, region.replaces, veto.reason);
    region.kind = SD_SETTLED;
    region.how = window->verdict.how ? window->verdict.how : "kept both sides' changes";
    return add_region(settler, region);
}

/* Whether the regions from `first` on, which are all settled, give the window's text. They do not
 * if the word merge took one key's line for another's, because their values were alike. */
static bool agrees_with_words(const struct settler *settler, const struct sd_region *window,
                              uint32_t first)
{
    const struct sd_lines *ours = &settler->merge->lines[SD_OURS];
    seqdiff_bytes rest = window->text;
    uint32_t done = window->lines[SD_OURS].start;
    for (uint32_t at = first; at < settler->regions.count; at++) {
        const struct sd_region *region = &settler->regions.items[at];
        seqdiff_bytes text =
            region->kind == SD_SETTLED
                ? region->text
                : sd_region_text(settler->merge, region,
                                 region->kind == SD_FROM_OURS ? SD_OURS : SD_THEIRS);
        if (!sd_skip(&rest,
                     sd_lines_text(ours, (struct sd_range){done, region->lines[SD_OURS].start})) ||
            !sd_skip(&rest, text))
            return false;
        done = region->lines[SD_OURS].end;
    }
    return sd_equal(rest, sd_lines_text(ours, (struct sd_range){done, window->lines[SD_OURS].end}));
}

/* The item merge goes first where it used what it knows about order and moves. Elsewhere the word
 * merge does, since it has the closer look at how edits meet. If both give a text, and the two
 * differ, the one that knows the keys wins. */
static seqdiff_status add_window(struct settler *settler, const struct sd_window *window)
{
    struct sd_verdict verdict = window->verdict;
    if (verdict.reason)
        return leave_conflicts(settler, window->region.replaces, verdict.reason);
    if (verdict.how && !verdict.has_failed)
        return use_item_merge(settler, window);
    uint32_t count = settler->regions.count;
    enum progress progress;
    SD_TRY(try_words(&progress, settler, window->region.replaces));
    /* The keys of a data file do not depend on each other, whatever their words suggest. */
    bool is_final =
        progress == FINALLY_VETOED && !sd_language_is(settler->merge->language, SD_FILE_DATA);
    if (is_final || verdict.has_failed ||
        (progress == ALL_SETTLED && agrees_with_words(settler, &window->region, count)))
        return SEQDIFF_OK;
    settler->regions.count = count;
    return use_item_merge(settler, window);
}

static seqdiff_status propose(struct settler *settler,
                              const struct sd_outline outlines[SD_VERSIONS])
{
    const struct sd_merge *merge = settler->merge;
    struct sd_windows windows = {0};
    bool is_outlined = true;
    for (int version = 0; version < SD_VERSIONS; version++) {
        is_outlined &= !outlines[version].is_unsure;
        settler->is_generated |= sd_is_generated(merge->language, &merge->lines[version]);
    }
    SD_TRY(sd_survey_files(&settler->survey, settler->memory.keep, merge,
                           is_outlined ? outlines : NULL, is_outlined));
    if (is_outlined && !sd_language_is(merge->language, SD_FILE_TABLE))
        SD_TRY(sd_find_windows(&windows, settler->memory, merge, outlines, settler->is_generated));
    settler->stray_reason = windows.stray_reason;
    uint32_t done = 0;
    enum progress progress;
    for (uint32_t at = 0; at < windows.count; at++) {
        struct sd_window *window = &windows.items[at];
        /* An entry that both changed is unsafe even where git merges its lines cleanly. */
        window->verdict.has_failed |= settler->is_generated && windows.has_failure;
        SD_TRY(
            try_words(&progress, settler, (struct sd_range){done, window->region.replaces.start}));
        SD_TRY(add_window(settler, window));
        done = window->region.replaces.end;
    }
    return try_words(&progress, settler, (struct sd_range){done, merge->line_regions.count});
}

static bool has_region_of(const struct sd_regions *regions, enum sd_region_kind kind)
{
    for (uint32_t at = 0; at < regions->count; at++)
        if (regions->items[at].kind == kind)
            return true;
    return false;
}

static const struct sd_language *language_to_outline(const struct sd_merge *merge)
{
    for (int version = 0; version < SD_VERSIONS; version++)
        if (sd_lines_whole(&merge->lines[version]).size > LARGEST_OUTLINED)
            return NULL;
    return merge->language;
}

seqdiff_status sd_settle(struct sd_merge *merge, struct sd_memory memory)
{
    struct settler settler = {.merge = merge, .memory = memory};
    struct sd_outline outlines[SD_VERSIONS];
    if (!has_region_of(&merge->line_regions, SD_CONFLICT))
        return SEQDIFF_OK;
    for (int version = 0; version < SD_VERSIONS; version++)
        SD_TRY(sd_outline(&outlines[version], memory.keep, language_to_outline(merge),
                          &merge->lines[version]));
    SD_TRY(propose(&settler, outlines));

    struct sd_merge proposed = *merge;
    proposed.regions = settler.regions;
    if (has_region_of(&proposed.regions, SD_SETTLED))
        SD_TRY(sd_check_result(&proposed, memory.scratch, outlines, settler.stray_reason));
    settler.regions = (struct sd_regions){0};
    for (uint32_t at = 0; at < proposed.regions.count; at++) {
        struct sd_region region = proposed.regions.items[at];
        SD_TRY(region.kind == SD_SETTLED && region.reason
                   ? leave_conflicts(&settler, region.replaces, region.reason)
                   : add_region(&settler, region));
    }
    merge->regions = settler.regions;
    return SEQDIFF_OK;
}
