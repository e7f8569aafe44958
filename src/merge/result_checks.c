#include "merge/result_checks.h"

#include "merge/census.h"
#include "merge/line_owners.h"

struct checker {
    struct sd_merge *merge;
    struct sd_arena *arena;
    const struct sd_outline *outlines[SD_COLUMNS];
    struct sd_outline result;
    struct sd_lines lines;    /* of the result */
    const char *stray_reason; /* of a fault outside the settled regions */
};

/* The most faults that the result may fairly have: with 1 in the base, 2 in ours and 3 in theirs,
 * the sides brought in one and two, so 4. */
static uint32_t most_expected(const uint32_t counts[SD_COLUMNS])
{
    uint32_t both = counts[SD_OURS] + counts[SD_THEIRS];
    return SD_MAX(SD_MAX(counts[SD_OURS], counts[SD_THEIRS]), both - SD_MIN(both, counts[SD_BASE]));
}

static uint32_t line_at(const struct sd_lines *lines, uint32_t offset)
{
    struct sd_range range = {0, lines->count};
    while (sd_range_size(range) > 1) {
        uint32_t middle = range.start + sd_range_size(range) / 2;
        *(lines->starts[middle] <= offset ? &range.start : &range.end) = middle;
    }
    return range.start;
}

/* `holders` gives the settled region of each line of the result, or NULL. */
static void blame(struct checker *checker, struct sd_region **holders, uint32_t offset,
                  const char *reason)
{
    struct sd_region *region = holders[line_at(&checker->lines, offset)];
    const char **place = region ? &region->reason : &checker->stray_reason;
    *place = *place ? *place : reason;
}

static seqdiff_bytes bytes_of_identity(const struct sd_repeat *repeat)
{
    return sd_bytes((const char *)&repeat->identity, sizeof(repeat->identity));
}

static seqdiff_status check_keys(struct checker *checker, struct sd_region **holders)
{
    static const char reason[] = "the result would have one key or definition twice";
    struct sd_repeats repeats[SD_COLUMNS] = {{0}};
    struct sd_interner keys;
    for (int column = 0; column < SD_COLUMNS; column++)
        SD_TRY(sd_find_repeated_keys(&repeats[column], checker->arena, checker->outlines[column]));
    const struct sd_repeats *found = &repeats[SD_RESULT];
    uint32_t(*counts)[SD_COLUMNS] =
        sd_arena_alloc_zeroed(checker->arena, found->count + 1, sizeof(*counts));
    if (!counts)
        return SEQDIFF_NO_MEMORY;
    SD_TRY(sd_interner_init(&keys, checker->arena, found->count));
    for (uint32_t at = 0; at < found->count; at++)
        sd_intern(&keys, bytes_of_identity(&found->items[at]));
    for (int column = 0; column < SD_COLUMNS; column++)
        for (uint32_t at = 0; at < repeats[column].count; at++)
            counts[sd_interner_find(&keys, bytes_of_identity(&repeats[column].items[at]))]
                  [column]++;
    for (uint32_t at = 0; at < found->count; at++) {
        const struct sd_repeat *repeat = &found->items[at];
        const uint32_t *count = counts[sd_interner_find(&keys, bytes_of_identity(repeat))];
        bool is_first_settled = holders[line_at(&checker->lines, repeat->heads[0])];
        if (count[SD_RESULT] > most_expected(count))
            blame(checker, holders, repeat->heads[!is_first_settled], reason);
    }
    return SEQDIFF_OK;
}

/* A name that is undefined in a side as well is built in, or comes from another file. */
static seqdiff_status check_names(struct checker *checker, struct sd_region **holders)
{
    struct sd_name_uses uses[SD_COLUMNS] = {{0}};
    struct sd_interner known;
    for (int column = 0; column < SD_COLUMNS; column++)
        if (column != SD_BASE)
            SD_TRY(
                sd_find_undefined_names(&uses[column], checker->arena, checker->outlines[column]));
    SD_TRY(sd_interner_init(&known, checker->arena, uses[SD_OURS].count + uses[SD_THEIRS].count));
    for (int column = 0; column < SD_COLUMNS; column++) {
        for (uint32_t at = 0; at < uses[column].count; at++) {
            struct sd_range use = uses[column].items[at];
            seqdiff_bytes name = sd_outline_text(checker->outlines[column], use.start, use.end);
            if (column != SD_RESULT)
                sd_intern(&known, name);
            else if (sd_interner_find(&known, name) == known.count)
                blame(checker, holders, use.start,
                      "one side newly uses a name that the other removed");
        }
    }
    return SEQDIFF_OK;
}

static void check_form(struct checker *checker)
{
    uint32_t faults[SD_COLUMNS];
    for (int column = 0; column < SD_COLUMNS; column++)
        faults[column] = checker->outlines[column]->faults;
    if (faults[SD_RESULT] > most_expected(faults))
        checker->stray_reason = "the result would be less well formed than the two sides";
}

static seqdiff_status check_text(struct checker *checker, seqdiff_bytes text)
{
    struct sd_merge *merge = checker->merge;
    SD_TRY(sd_lines_split(&checker->lines, checker->arena, text));
    SD_TRY(sd_outline(&checker->result, checker->arena, checker->outlines[SD_BASE]->language,
                      &checker->lines));
    checker->outlines[SD_RESULT] = &checker->result;
    struct sd_region **holders =
        SD_ALLOC_ZEROED(checker->arena, struct sd_region *, checker->lines.count + 1);
    if (!holders)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < merge->regions.count; at++) {
        struct sd_region *region = &merge->regions.items[at];
        seqdiff_bytes rest = region->text;
        seqdiff_bytes line;
        for (uint32_t next = region->merged_line;
             next < checker->lines.count && sd_next_field(&line, &rest, '\n');)
            holders[next++] = region;
    }
    check_form(checker);
    for (int column = 0; column < SD_COLUMNS; column++)
        if (checker->outlines[column]->is_unsure)
            return SEQDIFF_OK;
    SD_TRY(check_keys(checker, holders));
    SD_TRY(check_names(checker, holders));
    return sd_check_line_owners(merge, checker->arena, checker->outlines, &checker->lines);
}

/* Conflicts that are left must be filled with something, and it must not depend on which side is
 * ours. */
static enum sd_favor filling_of(const struct sd_merge *merge)
{
    seqdiff_bytes ours = sd_lines_whole(&merge->lines[SD_OURS]);
    seqdiff_bytes theirs = sd_lines_whole(&merge->lines[SD_THEIRS]);
    bool is_ours = ours.size != theirs.size ? ours.size > theirs.size
                                            : memcmp(ours.data, theirs.data, ours.size) > 0;
    return is_ours ? SD_FAVOR_OURS : SD_FAVOR_THEIRS;
}

seqdiff_status sd_check_result(struct sd_merge *merge, struct sd_arena *scratch,
                               const struct sd_outline outlines[SD_VERSIONS],
                               const char *stray_reason)
{
    struct checker checker = {.merge = merge,
                              .arena = scratch,
                              .stray_reason = stray_reason,
                              .outlines = {&outlines[0], &outlines[1], &outlines[2]}};
    struct sd_merge_format format = {.style = SEQDIFF_STYLE_DIFF3, .favor = filling_of(merge)};
    struct sd_arena_mark mark = sd_arena_mark(scratch);
    struct sd_buffer text = {0};
    uint32_t conflicts;
    seqdiff_status status = sd_merge_write(&text, &conflicts, merge, scratch, &format);
    if (status == SEQDIFF_OK)
        status = check_text(&checker, sd_buffer_bytes(&text));
    sd_buffer_free(&text);
    sd_arena_release(scratch, mark);
    bool is_clean = true;
    for (uint32_t at = 0; at < merge->regions.count; at++)
        is_clean &= !merge->regions.items[at].reason;
    for (uint32_t at = 0; is_clean && at < merge->regions.count; at++)
        if (merge->regions.items[at].kind == SD_SETTLED)
            merge->regions.items[at].reason = checker.stray_reason;
    return status;
}
