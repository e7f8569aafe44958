#include "support/outline_properties.h"

#include "support/support.h"

static void require_places_in_order(const struct sd_item *item)
{
    REQUIRE(item->start <= item->head && item->head <= item->body.start &&
            item->body.start <= item->body.end && item->body.end <= item->code_end &&
            item->code_end <= item->tail && item->tail <= item->end);
    REQUIRE(item->key.start == item->key.end ||
            (item->head <= item->key.start && item->key.start < item->key.end &&
             item->key.end <= item->code_end));
}

static void require_space(const struct sd_outline *outline, uint32_t start, uint32_t end)
{
    REQUIRE(start <= end && sd_trim(sd_outline_text(outline, start, end)).size == 0);
}

/* Recursion: through the children, which the nesting limit bounds. */
static void require_nesting(const struct sd_outline *outline, uint32_t index, uint32_t depth)
{
    const struct sd_item *item = &outline->items[index];
    uint32_t done = item->body.start;
    uint32_t child = index + 1;
    require_places_in_order(item);
    REQUIRE(depth <= SD_OUTLINE_DEEPEST && index < item->after && item->after <= outline->count);
    for (uint32_t left = item->child_count; left > 0; left--) {
        REQUIRE(child < item->after && outline->items[child].parent == index);
        REQUIRE(outline->items[child].start < outline->items[child].end);
        require_space(outline, done, outline->items[child].start);
        require_nesting(outline, child, depth + 1);
        done = outline->items[child].end;
        child = outline->items[child].after;
    }
    REQUIRE(child == item->after);
    if (item->opener != SD_NO_BODY)
        require_space(outline, done, item->body.end);
}

struct sd_outline checked_outline(struct sd_arena *arena, const struct sd_language *language,
                                  seqdiff_bytes text)
{
    struct sd_lines lines;
    struct sd_outline outline;
    struct sd_name_uses uses;
    REQUIRE(sd_lines_split(&lines, arena, text) == SEQDIFF_OK);
    REQUIRE(sd_outline(&outline, arena, language, &lines) == SEQDIFF_OK);
    REQUIRE(outline.items[0].end == text.size && outline.items[0].after == outline.count);
    require_nesting(&outline, 0, 0);
    REQUIRE(sd_find_undefined_names(&uses, arena, &outline) == SEQDIFF_OK);
    for (uint32_t at = 0; at < uses.count; at++)
        REQUIRE(uses.items[at].start < uses.items[at].end && uses.items[at].end <= text.size);
    struct sd_repeats repeats;
    REQUIRE(sd_find_repeated_keys(&repeats, arena, &outline) == SEQDIFF_OK);
    for (uint32_t at = 0; at < repeats.count; at++)
        REQUIRE(repeats.items[at].heads[0] < text.size && repeats.items[at].heads[1] < text.size);
    return outline;
}
