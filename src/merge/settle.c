/* Applies both sides' edits to the base of a conflict, unless a guard objects. */
#include "merge/edits.h"

/* The guards compare edits in pairs. */
enum { MOST_EDITS = 2000 };

static const char too_large[] = "it is too large to merge by word";

/* An order that does not depend on which side is ours, for any two edits that the guards allow. */
static bool comes_first(const struct sd_edit *one, const struct sd_edit *other)
{
    if (one->base.start != other->base.start)
        return one->base.start < other->base.start;
    return one->base.end != other->base.end ? one->base.end < other->base.end : one->whole_lines;
}

static bool is_same_edit(const struct sd_edit *one, const struct sd_edit *other)
{
    return one->base.start == other->base.start && one->base.end == other->base.end &&
           sd_equal(one->added, other->added);
}

static seqdiff_status interleave(struct sd_edits *out, struct sd_arena *keep,
                                 const struct sd_edits sides[2])
{
    uint32_t next[2] = {0};
    while (next[SD_OURS] < sides[SD_OURS].count || next[SD_THEIRS] < sides[SD_THEIRS].count) {
        bool both =
            next[SD_OURS] < sides[SD_OURS].count && next[SD_THEIRS] < sides[SD_THEIRS].count;
        int side = both ? comes_first(&sides[SD_THEIRS].items[next[SD_THEIRS]],
                                      &sides[SD_OURS].items[next[SD_OURS]])
                        : next[SD_OURS] == sides[SD_OURS].count;
        struct sd_edit edit = sides[side].items[next[side]++];
        if (both && is_same_edit(&edit, &sides[!side].items[next[!side]])) {
            edit.side = SD_BOTH_SIDES;
            next[!side]++;
        }
        if (!SD_PUSH(keep, *out, edit))
            return SEQDIFF_NO_MEMORY;
    }
    return SEQDIFF_OK;
}

static seqdiff_status apply(seqdiff_bytes *out, struct sd_arena *keep,
                            const struct sd_proposal *proposal)
{
    const struct sd_edits *edits = &proposal->edits;
    size_t most = proposal->base.size;
    for (uint32_t at = 0; at < edits->count; at++)
        most += edits->items[at].added.size;
    char *text = SD_TAKE(keep, char, most);
    if (!text)
        return SEQDIFF_NO_MEMORY;
    size_t size = 0;
    size_t done = 0;
    for (const struct sd_edit *edit = edits->items; edit < edits->items + edits->count; edit++) {
        memcpy(text + size, proposal->base.data + done, edit->base.start - done);
        size += edit->base.start - done;
        memcpy(text + size, edit->added.data, edit->added.size);
        size += edit->added.size;
        done = edit->base.end;
    }
    memcpy(text + size, proposal->base.data + done, proposal->base.size - done);
    *out = sd_bytes(text, size + proposal->base.size - done);
    return SEQDIFF_OK;
}

static seqdiff_status settle_region(struct sd_region *region, const struct sd_merge *merge,
                                    struct sd_memory memory)
{
    struct sd_edits sides[2] = {{0}};
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        SD_TRY(sd_find_edits(&sides[side], memory, merge, region, side));
        if (sides[side].count > MOST_EDITS)
            return SEQDIFF_TOO_DIFFERENT;
    }
    struct sd_proposal proposal = {merge, region, sd_region_text(merge, region, SD_BASE), {0}};
    SD_TRY(interleave(&proposal.edits, memory.keep, sides));
    region->reason = sd_objection(&proposal);
    if (!region->reason) {
        SD_TRY(apply(&region->text, memory.keep, &proposal));
        region->kind = SD_SETTLED;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_settle(struct sd_merge *merge, struct sd_memory memory)
{
    for (uint32_t at = 0; at < merge->regions.count; at++) {
        struct sd_region *region = &merge->regions.items[at];
        seqdiff_status status =
            region->kind == SD_CONFLICT ? settle_region(region, merge, memory) : SEQDIFF_OK;
        if (status == SEQDIFF_TOO_DIFFERENT)
            region->reason = too_large;
        else if (status != SEQDIFF_OK)
            return status;
    }
    return SEQDIFF_OK;
}
