/* Finds keys that are given twice. */
#include "language/outline.h"

#include "text/intern.h"

/* A key, and the item that it must be alone in. */
struct definition {
    uint64_t identity, scope;
};

struct finder {
    struct sd_repeats *repeats;
    struct sd_arena *arena;
    const struct sd_outline *outline;
    struct sd_interner seen;
    const struct sd_item **first_items; /* by symbol */
};

static seqdiff_bytes bytes_of(const struct definition *definition)
{
    return sd_bytes((const char *)definition, sizeof(*definition));
}

static seqdiff_status add_repeat(const struct finder *finder, uint32_t symbol, uint64_t identity,
                                 const struct sd_item *item)
{
    struct sd_repeat repeat = {identity, {finder->first_items[symbol]->head, item->head}};
    return SD_PUSH(finder->arena, *finder->repeats, repeat) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

/* An imported name is defined beside its import. */
static struct definition definition_of(const struct sd_outline *outline, const struct sd_item *item)
{
    uint32_t scope = item->parent;
    while (outline->items[scope].kind == SD_ITEM_IMPORT ||
           outline->items[scope].kind == SD_ITEM_IMPORTED_NAME)
        scope = outline->items[scope].parent;
    return (struct definition){sd_item_identity(outline, item), scope};
}

/* In TOML, `b = 1` under `[a]` and `[a.b]` both define `a.b`, so the path is hashed part by part.
 * No item may add to a path that is a value, and no key to one that is a section: if `checks`,
 * each such item is a repeat. */
static seqdiff_status follow_path(struct definition *path, const struct finder *finder,
                                  const struct sd_item *item, bool checks)
{
    seqdiff_bytes rest = sd_item_key(finder->outline, item);
    for (seqdiff_bytes part; sd_next_field(&part, &rest, '.');) {
        path->identity = XXH3_64bits_withSeed(part.data, part.size, path->identity) | 1;
        uint32_t symbol = sd_interner_find(&finder->seen, bytes_of(path));
        if (checks && rest.size > 0 && symbol < finder->seen.count &&
            (item->kind == SD_ITEM_KEY || finder->first_items[symbol]->kind == SD_ITEM_KEY))
            SD_TRY(add_repeat(finder, symbol, path->identity, item));
    }
    return SEQDIFF_OK;
}

/* Each `[[element]]` is a scope of its own. */
static struct definition start_of_path(const struct sd_outline *outline,
                                       const struct definition *definitions, uint32_t parent)
{
    return parent == 0 || outline->items[parent].may_repeat ? (struct definition){0, parent}
                                                            : definitions[parent];
}

seqdiff_status sd_find_repeated_keys(struct sd_repeats *out, struct sd_arena *arena,
                                     const struct sd_outline *outline)
{
    struct finder finder = {.repeats = out,
                            .arena = arena,
                            .outline = outline,
                            .first_items = SD_ALLOC(arena, const struct sd_item *, outline->count)};
    struct definition *definitions = SD_ALLOC(arena, struct definition, outline->count);
    bool has_paths = outline->language && outline->language->outline == SD_OUTLINE_SECTIONS;
    *out = (struct sd_repeats){0};
    if (!definitions || !finder.first_items)
        return SEQDIFF_NO_MEMORY;
    SD_TRY(sd_interner_init(&finder.seen, arena, outline->count));
    for (uint32_t at = 1; at < outline->count; at++) {
        const struct sd_item *item = &outline->items[at];
        definitions[at] = definition_of(outline, item);
        if (definitions[at].identity == 0 || item->may_repeat)
            continue;
        if (has_paths && item->kind != SD_ITEM_DEPENDENCY) {
            definitions[at] = start_of_path(outline, definitions, item->parent);
            SD_TRY(follow_path(&definitions[at], &finder, item, false));
        }
        uint32_t known = finder.seen.count;
        uint32_t symbol = sd_intern(&finder.seen, bytes_of(&definitions[at]));
        if (symbol == known)
            finder.first_items[symbol] = item;
        else
            SD_TRY(add_repeat(&finder, symbol, definitions[at].identity, item));
    }
    for (uint32_t at = 1; has_paths && at < outline->count; at++) {
        struct definition path = start_of_path(outline, definitions, outline->items[at].parent);
        SD_TRY(follow_path(&path, &finder, &outline->items[at], true));
    }
    return SEQDIFF_OK;
}
