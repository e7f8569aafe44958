/* Applies both sides' edits to the base of a conflict, unless a guard objects. */
#include "merge/guards.h"
#include "merge/words.h"

/* Bytes that the search for one text in another may compare. */
enum { MOST_COMPARED = 1 << 30 };

/* An order that does not depend on which side is ours, so that no guard's answer does. */
static bool comes_first(const struct sd_edit *one, const struct sd_edit *other)
{
    if (one->base.start != other->base.start)
        return one->base.start < other->base.start;
    if (one->base.end != other->base.end)
        return one->base.end < other->base.end;
    if (one->whole_lines != other->whole_lines)
        return one->whole_lines;
    if (one->added.size != other->added.size)
        return one->added.size < other->added.size;
    return memcmp(one->added.data, other->added.data, one->added.size) < 0;
}

static bool is_same_edit(const struct sd_edit *one, const struct sd_edit *other)
{
    return one->base.start == other->base.start && one->base.end == other->base.end &&
           sd_equal(one->added, other->added);
}

/* Whether `whole` adds the lines that `part` adds, and then more before or after them. */
static bool extends(const struct sd_edit *whole, const struct sd_edit *part)
{
    size_t size = part->added.size;
    if (!whole->whole_lines || !part->whole_lines || whole->base.start != part->base.start ||
        whole->base.end != part->base.end || size == 0 || size >= whole->added.size)
        return false;
    /* A lone bracket or rule is likely to be there for each side's own reasons. */
    if (!sd_has_name(part->added) && !(part->only_space && part->lost.size == 0))
        return false;
    if (part->only_space)
        return sd_common_prefix(whole->added, part->added) == size ||
               (sd_common_suffix(whole->added, part->added) == size &&
                whole->added.data[whole->added.size - size - 1] == '\n');
    if ((uint64_t)size * (whole->added.size - size) > MOST_COMPARED)
        return false;
    size_t at = sd_find(whole->added, part->added);
    return at < whole->added.size && (at == 0 || whole->added.data[at - 1] == '\n');
}

/* Whether `whole` removes lines in which `part` only moves white space. */
static bool removes_spacing(const struct sd_edit *whole, const struct sd_edit *part)
{
    if (!whole->whole_lines || whole->only_space || whole->added.size > 0 || !part->only_space ||
        part->base.start < whole->base.start || part->base.start >= whole->base.end)
        return false;
    if (part->whole_lines)
        return part->base.end <= whole->base.end && part->base.end > whole->base.start;
    /* Without the last line end, the line after would be joined to what is removed. */
    return part->base.end < whole->base.end;
}

static bool makes_needless(const struct sd_edit *whole, const struct sd_edit *part)
{
    return extends(whole, part) || removes_spacing(whole, part);
}

/* The side whose next edit comes first, once those that the other's makes needless are passed. */
static int next_side(uint32_t next[2], const struct sd_edits sides[2])
{
    while (next[SD_OURS] < sides[SD_OURS].count && next[SD_THEIRS] < sides[SD_THEIRS].count) {
        const struct sd_edit *ours = &sides[SD_OURS].items[next[SD_OURS]];
        const struct sd_edit *theirs = &sides[SD_THEIRS].items[next[SD_THEIRS]];
        if (makes_needless(ours, theirs))
            next[SD_THEIRS]++;
        else if (makes_needless(theirs, ours))
            next[SD_OURS]++;
        else
            return comes_first(theirs, ours) ? SD_THEIRS : SD_OURS;
    }
    return next[SD_OURS] < sides[SD_OURS].count ? SD_OURS : SD_THEIRS;
}

static seqdiff_status interleave(struct sd_edits *out, struct sd_arena *arena,
                                 const struct sd_edits sides[2])
{
    uint32_t next[2] = {0};
    while (next[SD_OURS] < sides[SD_OURS].count || next[SD_THEIRS] < sides[SD_THEIRS].count) {
        int side = next_side(next, sides);
        struct sd_edit edit = sides[side].items[next[side]++];
        if (next[!side] < sides[!side].count &&
            is_same_edit(&edit, &sides[!side].items[next[!side]])) {
            edit.side = SD_BOTH_SIDES;
            next[!side]++;
        }
        if (!SD_PUSH(arena, *out, edit))
            return SEQDIFF_NO_MEMORY;
    }
    return SEQDIFF_OK;
}

static seqdiff_status apply(struct sd_proposal *proposal, struct sd_arena *keep)
{
    const struct sd_edits *edits = &proposal->edits;
    seqdiff_bytes base = proposal->texts[SD_BASE];
    size_t most = base.size;
    for (uint32_t at = 0; at < edits->count; at++)
        most += edits->items[at].added.size;
    char *text = SD_ALLOC(keep, char, most);
    if (!text)
        return SEQDIFF_NO_MEMORY;
    size_t size = 0;
    size_t done = 0;
    for (const struct sd_edit *edit = edits->items; edit < edits->items + edits->count; edit++) {
        memcpy(text + size, base.data + done, edit->base.start - done);
        size += edit->base.start - done;
        memcpy(text + size, edit->added.data, edit->added.size);
        size += edit->added.size;
        done = edit->base.end;
    }
    memcpy(text + size, base.data + done, base.size - done);
    proposal->texts[SD_RESULT] = sd_bytes(text, size + base.size - done);
    return SEQDIFF_OK;
}

static seqdiff_status settle_region(struct sd_region *region, const struct sd_merge *merge,
                                    struct sd_survey *survey, struct sd_memory memory)
{
    struct sd_proposal proposal = {.merge = merge, .region = region};
    struct sd_edits sides[2] = {{0}};
    for (int version = 0; version < SD_VERSIONS; version++)
        proposal.texts[version] = sd_region_text(merge, region, version);
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        SD_TRY(sd_find_edits(&sides[side], memory, merge, region, side));
    SD_TRY(interleave(&proposal.edits, memory.keep, sides));
    if ((region->reason = sd_veto_edits(&proposal)))
        return SEQDIFF_OK;
    SD_TRY(apply(&proposal, memory.keep));
    SD_TRY(sd_veto_outcome(&region->reason, &proposal, survey, memory));
    if (!region->reason) {
        region->text = proposal.texts[SD_RESULT];
        region->how = "merged by word";
        region->kind = SD_SETTLED;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_settle(struct sd_merge *merge, struct sd_memory memory)
{
    struct sd_survey survey = {0};
    for (uint32_t at = 0; at < merge->regions.count; at++)
        if (merge->regions.items[at].kind == SD_CONFLICT)
            SD_TRY(settle_region(&merge->regions.items[at], merge, &survey, memory));
    return SEQDIFF_OK;
}
