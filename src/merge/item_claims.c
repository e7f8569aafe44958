/* A claim is a piece of an item's text. Two additions clash if they make the same claim and no
 * other sibling in any version does, since one that is shared already is free for all.
 *
 *     base         ours         theirs
 *     A = 1        A = 1        A = 1
 *                  B = 2        C = 2        clash, but `B = 1` and `C = 1` would not
 */
#include "merge/item_claims.h"

#include "language/line_shapes.h"
#include "merge/census.h"
#include "merge/word_split.h"
#include "text/tokens.h"

struct claim_kind {
    seqdiff_bytes (*text_of)(const struct sd_children *children, uint32_t place);
    sd_splitter next; /* gives the claims in that text */
    bool (*applies)(const struct sd_children *children, uint32_t place);
    const char *reason;
};

/* What follows the name of a one-line item and its type, if that ends in a number: `2`, `1 << 4`,
 * `BASE + 2`. Else empty. */
static seqdiff_bytes number_of(const struct sd_children *children, uint32_t place)
{
    const struct sd_item *item = children->items[place];
    seqdiff_bytes value =
        sd_outline_text(children->outline,
                        SD_MIN(SD_MAX(item->head, item->key.end), item->code_end), item->code_end);
    seqdiff_bytes none = sd_slice(value, 0, 0);
    if (sd_range_size(item->key) == 0 || sd_contains(value, "\n"))
        return none;
    size_t sign = sd_find(value, sd_string("="));
    value = sd_trim(sd_rest(value, sign < value.size ? sign + 1 : 0));
    value.size -= sd_ends_with(value, ";");
    seqdiff_bytes last = none;
    for (seqdiff_bytes rest = value, name; sd_next_name(&name, &rest);)
        last = name;
    return last.size > 0 && sd_is_digit(last.data[0]) ? value : none;
}

static bool follows_a_number(const struct sd_children *children, uint32_t place)
{
    return place > 0 && number_of(children, place - 1).size > 0;
}

static seqdiff_bytes lead_in_of(const struct sd_children *children, uint32_t place)
{
    return sd_child_lead_in(children, place);
}

/* Gives the next annotation that has arguments, up to their end, which may be on a later line. */
static bool next_annotation(seqdiff_bytes *out, seqdiff_bytes *rest)
{
    for (seqdiff_bytes line; sd_next_solid_line(&line, rest);) {
        size_t open = sd_find(line, sd_string("("));
        if (open == line.size || sd_starts_with(sd_rest(line, open), "()") ||
            !sd_starts_annotation(line))
            continue;
        *out = line;
        for (int64_t depth = 0;;) {
            for (size_t at = 0; at < line.size; at++)
                depth += sd_bracket(line.data[at]);
            out->size = (size_t)(line.data + line.size - out->data);
            if (depth <= 0 || !sd_next_solid_line(&line, rest))
                return true;
        }
    }
    return false;
}

static bool is_function(const struct sd_children *children, uint32_t place)
{
    return children->items[place]->kind == SD_ITEM_FUNCTION;
}

static const struct claim_kind kinds[] = {
    {number_of, sd_next_solid_line, follows_a_number,
     "both sides took the same number for a new name"},
    {lead_in_of, next_annotation, is_function,
     "both sides added a function with the same annotation and arguments"},
};

static bool is_own_addition(const struct sd_planner *planner, int side, uint32_t place)
{
    return planner->matches[side].in_base[place] == SD_NONE &&
           planner->twins[side][place] == SD_NONE;
}

/* Counts the claims of all children. The result's column gets those of the sides' own additions. */
static seqdiff_status count_claims(struct sd_census *out, const struct sd_planner *planner,
                                   const struct claim_kind *kind)
{
    const struct sd_children *versions = planner->versions;
    seqdiff_bytes *texts = SD_ALLOC(planner->arena, seqdiff_bytes,
                                    (size_t)versions[SD_OURS].count + versions[SD_THEIRS].count);
    if (!texts)
        return SEQDIFF_NO_MEMORY;
    uint32_t count = 0;
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        for (uint32_t place = 0; place < versions[side].count; place++)
            if (is_own_addition(planner, side, place) && kind->applies(&versions[side], place))
                texts[count++] = kind->text_of(&versions[side], place);
    SD_TRY(sd_census_init(out, planner->arena, kind->next, texts, count));
    for (uint32_t at = 0; at < count; at++)
        sd_census_count(out, SD_RESULT, texts[at]);
    for (int version = 0; out->pieces.count > 0 && version < SD_VERSIONS; version++)
        for (uint32_t place = 0; place < versions[version].count; place++)
            sd_census_count(out, version, kind->text_of(&versions[version], place));
    return SEQDIFF_OK;
}

static bool has_rival(const struct sd_census *claims, seqdiff_bytes text)
{
    for (seqdiff_bytes claim; claims->next(&claim, &text);) {
        const uint32_t *counts = sd_census_row(claims, claim);
        if (counts[SD_OURS] == 1 && counts[SD_THEIRS] == 1 && counts[SD_RESULT] == 2)
            return true;
    }
    return false;
}

seqdiff_status sd_find_clashes(struct sd_planner *planner)
{
    const struct sd_children *versions = planner->versions;
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        if (!(planner->clashes[side] =
                  SD_ALLOC_ZEROED(planner->arena, const char *, versions[side].count)))
            return SEQDIFF_NO_MEMORY;
    /* In a data file, two keys often have one value by chance. */
    if (!sd_language_is(versions->outline->language, SD_FILE_CODE))
        return SEQDIFF_OK;
    for (const struct claim_kind *kind = kinds; kind < kinds + SD_COUNT(kinds); kind++) {
        struct sd_census claims;
        SD_TRY(count_claims(&claims, planner, kind));
        for (int side = SD_OURS; side <= SD_THEIRS; side++)
            for (uint32_t place = 0; place < versions[side].count; place++)
                if (is_own_addition(planner, side, place) &&
                    has_rival(&claims, kind->text_of(&versions[side], place)))
                    planner->clashes[side][place] = kind->reason;
    }
    return SEQDIFF_OK;
}
