#include "changes/pairs.h"

#include "changes/order.h"
#include "changes/renames.h"
#include "changes/submodules.h"
#include "repo/partial_clone.h"

/* False if the version is outside the folder of --relative. */
static bool shorten_label(struct version *version, const char *relative)
{
    const char *rest = relative ? after_prefix(version->label, relative) : NULL;
    if (rest && *relative)
        version->label = rest + (*rest == '/');
    return rest || !relative;
}

static bool is_ignored_submodule(const struct pairing *pairing, const struct version *older,
                                 const struct version *newer)
{
    bool only_submodules = (older->mode == MODE_SUBMODULE || older->mode == 0) &&
                           (newer->mode == MODE_SUBMODULE || newer->mode == 0);
    return only_submodules && submodule_ignoring(pairing, newer->path) == IGNORE_SUBMODULES;
}

void add_pair(struct pairs *pairs, struct version older, struct version newer)
{
    if (!shorten_label(&older, pairs->pairing->relative) ||
        !shorten_label(&newer, pairs->pairing->relative) ||
        is_ignored_submodule(pairs->pairing, &older, &newer))
        return;
    struct pair pair = {.versions = {pairs->pairing->reverses ? newer : older,
                                     pairs->pairing->reverses ? older : newer}};
    pair.status = (char)(pair.versions[SD_OLD].mode == 0        ? 'A'
                         : pair.versions[SD_NEW].mode == 0      ? 'D'
                         : is_same_kind(older.mode, newer.mode) ? 'M'
                                                                : 'T');
    PUSH(pairs->arena, *pairs, pair);
}

void add_unmerged(struct pairs *pairs, const char *path)
{
    struct version version = missing_version(path);
    if (shorten_label(&version, pairs->pairing->relative))
        PUSH(pairs->arena, *pairs, (struct pair){.versions = {version, version}, .status = 'U'});
}

/* Capitals choose, small letters leave out. */
static bool passes_filter(const char *filter, char status)
{
    bool chooses = strpbrk(filter, "ACDMRTUXB");
    return (!chooses || strchr(filter, status)) && !strchr(filter, status | ' ');
}

static void apply_filter(struct pairs *pairs)
{
    bool all_or_none = strchr(pairs->pairing->filter, '*');
    uint32_t kept = 0;
    for (uint32_t at = 0; at < pairs->count; at++) {
        if (!passes_filter(pairs->pairing->filter, pairs->items[at].status))
            continue;
        if (all_or_none)
            return;
        pairs->items[kept++] = pairs->items[at];
    }
    pairs->count = kept;
}

static void expect_blobs(const struct pairs *pairs)
{
    for (uint32_t at = 0; at < pairs->count; at++) {
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            const struct version *version = &pairs->items[at].versions[side];
            if (version->place == IN_STORE && version->mode && version->mode != MODE_SUBMODULE)
                expect_object(&version->id);
        }
    }
}

void finish_pairs(struct pairs *pairs)
{
    if (is_partial_clone())
        expect_blobs(pairs);
    if (pairs->pairing->renames != RENAMES_OFF)
        detect_renames(pairs);
    if (pairs->pairing->filter)
        apply_filter(pairs);
    if (pairs->pairing->order_file && pairs->count > 1)
        order_pairs(pairs);
}

struct pairs split_type_changes(const struct pairs *pairs, struct sd_arena *arena)
{
    struct pairs split = {.pairing = pairs->pairing, .arena = arena};
    bool has_any = false;
    for (uint32_t at = 0; at < pairs->count; at++)
        has_any |= pairs->items[at].status == 'T';
    if (!has_any)
        return *pairs;
    for (uint32_t at = 0; at < pairs->count; at++) {
        struct pair pair = pairs->items[at];
        const struct version *versions = pairs->items[at].versions;
        if (pair.status == 'T') {
            PUSH(arena, split,
                 (struct pair){{versions[SD_OLD], missing_version(versions[SD_OLD].path)}, 'D', 0});
            pair =
                (struct pair){{missing_version(versions[SD_NEW].path), versions[SD_NEW]}, 'A', 0};
        }
        PUSH(arena, split, pair);
    }
    return split;
}
