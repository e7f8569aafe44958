/* The word merge. Each side's change to a conflict is cut into edits of the base's bytes, the two
 * lists are interleaved by position, and the edits are applied unless a guard objects.
 *
 *     base     open(path, mode)
 *     ours     open(name, mode)          bytes 5 to 9 become "name"
 *     theirs   open(path, mode, perm)    ", perm" is added at byte 15
 *     result   open(name, mode, perm)
 *
 * Invariants: the edits of one side do not overlap, and applied alone they give that side's text.
 * An edit that both made is applied once. No step asks which side is ours, so swapping the sides
 * changes neither a result nor a reason. A conflict is settled wholly or not at all. */
#include "merge/word_merge.h"

#include "language/outline.h"
#include "merge/word_split.h"

/* Bytes that the search for one text in another may compare at worst: under a second, and enough
 * for two additions of 32 KB. Larger ones stay a conflict. */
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

/* The name of the attribute that the text consists of, or else nothing. */
static seqdiff_bytes sole_attribute(const struct sd_merge *merge, seqdiff_bytes text)
{
    bool is_one_line = sd_find(text, sd_string("\n")) + 1 == text.size;
    return sd_attribute_name(merge->language, sd_slice(text, 0, is_one_line ? text.size : 0));
}

/* Two attributes that the sides put on one item are applied in the order of their text. */
static bool add_two_attributes(const struct sd_proposal *proposal)
{
    seqdiff_bytes ours = sole_attribute(proposal->merge, proposal->texts[SD_OURS]);
    seqdiff_bytes theirs = sole_attribute(proposal->merge, proposal->texts[SD_THEIRS]);
    return proposal->texts[SD_BASE].size == 0 && ours.size > 0 && theirs.size > 0 &&
           !sd_equal(ours, theirs);
}

seqdiff_status sd_merge_words(struct sd_region *conflict, struct sd_veto *veto,
                              const struct sd_merge *merge, const struct sd_survey *survey,
                              struct sd_memory memory)
{
    struct sd_proposal proposal = {.merge = merge, .region = conflict, .survey = survey};
    struct sd_edits sides[2] = {{0}};
    for (int version = 0; version < SD_VERSIONS; version++)
        proposal.texts[version] = sd_region_text(merge, conflict, version);
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        SD_TRY(sd_find_edits(&sides[side], memory, merge, conflict, side));
    SD_TRY(interleave(&proposal.edits, memory.keep, sides));
    bool adds_attributes = add_two_attributes(&proposal);
    *veto = adds_attributes ? (struct sd_veto){0} : sd_veto_edits(&proposal);
    if (!veto->reason) {
        SD_TRY(apply(&proposal, memory.keep));
        SD_TRY(sd_veto_text(veto, &proposal, memory.scratch));
    }
    conflict->reason = veto->reason;
    if (!conflict->reason) {
        conflict->text = proposal.texts[SD_RESULT];
        conflict->how = adds_attributes ? "kept both attributes" : "merged by word";
        conflict->kind = SD_SETTLED;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_merge_texts_by_word(struct sd_buffer *out, bool *has_failed,
                                      struct sd_memory memory,
                                      const seqdiff_bytes texts[SD_VERSIONS],
                                      const struct sd_language *language)
{
    struct sd_merge merge;
    struct sd_survey survey;
    struct sd_veto veto;
    uint32_t conflicts;
    seqdiff_status status = sd_merge_lines(&merge, memory, texts, SEQDIFF_HISTOGRAM);
    *has_failed = true;
    if (status != SEQDIFF_OK)
        return status == SEQDIFF_BINARY ? SEQDIFF_OK : status;
    merge.language = language;
    SD_TRY(sd_survey_files(&survey, memory.keep, &merge, NULL, true));
    for (uint32_t at = 0; at < merge.regions.count; at++) {
        struct sd_region *region = &merge.regions.items[at];
        if (region->kind == SD_CONFLICT)
            SD_TRY(sd_merge_words(region, &veto, &merge, &survey, memory));
        if (region->kind == SD_CONFLICT)
            return SEQDIFF_OK;
    }
    *has_failed = false;
    return sd_merge_write(out, &conflicts, &merge, memory.scratch, &(struct sd_merge_format){0});
}
