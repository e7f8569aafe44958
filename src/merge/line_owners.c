/* A line in a lead-in belongs to the item below it, and any other to the items around it.
 *
 *     theirs          ours            merged by word
 *     @public                         @public           led into ping, and now into wipe
 *     def ping():     def wipe():     def wipe():
 *     def wipe():
 */
#include "merge/line_owners.h"

#include "merge/word_split.h"

/* What a line belongs to. An item's name is a hash of its key, or else of its first line, and its
 * path is a hash of its name and those of the items around it. */
struct owner {
    uint64_t parents;  /* the path of the item around the line */
    uint64_t led_into; /* the path of that item; 0 outside a lead-in */
    uint64_t led_name;
    uint64_t columns; /* in a table in prose, a hash of the names in its first row; else 0 */
    bool leads_into_statement, is_comment;
};

struct owners {
    const struct sd_lines *lines;
    struct owner *of_line;
    uint64_t *paths; /* for each item: of it and its parents */
    struct sd_interner known_paths;
};

static seqdiff_bytes bytes_of(const uint64_t *hash)
{
    return sd_bytes((const char *)hash, sizeof(*hash));
}

/* An item without a key is known by its first line. One line may hold any number of items, so to
 * stay linear only this much is hashed: twice the usual width of a line. */
enum { HASHED_BYTES = 200 };

static uint64_t name_of(const struct sd_outline *outline, const struct sd_item *item)
{
    struct sd_item start = *item;
    start.code_end = SD_MIN(item->code_end, item->head + HASHED_BYTES);
    seqdiff_bytes name = sd_range_size(item->key) > 0 ? sd_item_key(outline, item)
                                                      : sd_item_head_line(outline, &start);
    return XXH3_64bits(name.data, name.size) | 1;
}

static void find_columns(const struct owners *owners)
{
    uint64_t columns = 0;
    for (uint32_t line = 0; line < owners->lines->count; line++) {
        seqdiff_bytes rest = sd_line(owners->lines, line);
        bool is_row = sd_contains(rest, "|");
        bool is_first_row = is_row && columns == 0;
        for (seqdiff_bytes name; is_first_row && sd_next_name(&name, &rest);)
            columns = XXH3_64bits_withSeed(name.data, name.size, columns) | 1;
        columns = is_row ? columns : 0;
        owners->of_line[line].columns = is_first_row ? 0 : columns;
    }
}

static seqdiff_status find_owners(struct owners *out, struct sd_arena *arena,
                                  const struct sd_outline *outline, const struct sd_lines *lines)
{
    const struct sd_item *items = outline->items;
    *out = (struct owners){.lines = lines,
                           .of_line = SD_ALLOC(arena, struct owner, lines->count),
                           .paths = SD_ALLOC_ZEROED(arena, uint64_t, outline->count)};
    if (!out->of_line || !out->paths)
        return SEQDIFF_NO_MEMORY;
    SD_TRY(sd_interner_init(&out->known_paths, arena, outline->count));
    /* In a manual, only the nearest heading says what a paragraph is about. */
    uint64_t weight_of_parent = sd_language_is(outline->language, SD_FILE_PROSE) ? 0 : 31;
    for (uint32_t at = 0; at < outline->count; at++) {
        if (at > 0)
            out->paths[at] =
                out->paths[items[at].parent] * weight_of_parent + name_of(outline, &items[at]);
        sd_intern(&out->known_paths, bytes_of(&out->paths[at]));
    }
    for (uint32_t line = 0, item = 0, next = 1; line < lines->count; line++) {
        uint32_t offset = lines->starts[line] + (uint32_t)sd_indent_size(sd_line(lines, line));
        while (next < outline->count && items[next].start <= offset)
            item = next++;
        while (item > 0 && items[item].end <= offset)
            item = items[item].parent;
        /* A paragraph has no name, so its lines belong to the heading above it. */
        bool is_paragraph =
            outline->language->outline == SD_OUTLINE_HEADINGS && items[item].opener == SD_NO_BODY;
        bool is_below_head = item == 0 || (offset > items[item].head && !is_paragraph);
        bool leads_in = offset < items[item].head;
        out->of_line[line] =
            (struct owner){.parents = out->paths[is_below_head ? item : items[item].parent],
                           .led_into = leads_in ? out->paths[item] : 0,
                           .led_name = leads_in ? name_of(outline, &items[item]) : 0,
                           .leads_into_statement = leads_in && items[item].kind == SD_ITEM_OTHER,
                           .is_comment = sd_comment_opener_size(outline->language,
                                                                sd_trim(sd_line(lines, line))) > 0};
    }
    if (outline->language->outline == SD_OUTLINE_HEADINGS)
        find_columns(out);
    return SEQDIFF_OK;
}

static bool has_path(const struct owners *owners, uint64_t path)
{
    return sd_interner_find(&owners->known_paths, bytes_of(&path)) < owners->known_paths.count;
}

/* In code, a line follows its function or block when the other side renames or edits the head of
 * that: the old head is then gone from the result, and the new one is unknown to this side. */
static bool is_same_owner(const struct sd_merge *merge, const struct owners *side, uint32_t line,
                          const struct owners *result, uint32_t merged_line, bool may_follow)
{
    struct owner older = side->of_line[line];
    struct owner newer = result->of_line[merged_line];
    /* A statement has no key, so an edit renames it. A comment stays with the edited one, and so
does a line that was there before. A new `if (verbose)` might not be meant for it. */
    bool stays_with_statement =
        older.leads_into_statement && newer.leads_into_statement &&
        (may_follow || (older.is_comment && !has_path(side, newer.led_into)));
    if (older.led_name != newer.led_name && !stays_with_statement)
        return false;
    bool follows = sd_language_is(merge->language, SD_FILE_CODE) ||
                   merge->language->outline == SD_OUTLINE_TAGS;
    return may_follow || older.parents == newer.parents ||
           (follows && !has_path(result, older.parents) && !has_path(side, newer.parents));
}

/* Only a line that one side alone has, once, can be traced into the result. */
static seqdiff_status check_region(struct sd_region *region, const struct sd_merge *merge,
                                   struct sd_arena *scratch, const struct owners owners[SD_COLUMNS])
{
    struct sd_census lines;
    SD_TRY(sd_census_init(&lines, scratch, sd_next_solid_line, &region->text, 1));
    for (int version = 0; version < SD_VERSIONS; version++)
        sd_census_count(&lines, version, sd_region_text(merge, region, version));
    sd_census_count(&lines, SD_RESULT, region->text);
    uint32_t *merged_lines = SD_ALLOC(scratch, uint32_t, lines.pieces.count + 1);
    if (!merged_lines)
        return SEQDIFF_NO_MEMORY;
    seqdiff_bytes rest = region->text;
    uint32_t next = region->merged_line;
    for (seqdiff_bytes line; sd_next_field(&line, &rest, '\n'); next++)
        merged_lines[sd_interner_find(&lines.pieces, sd_trim(line))] = next;
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        /* A line that is only edited goes with its parent, wherever the other side put that. But a
         * translation is only good for the message that it was written for. */
        bool may_follow =
            merge->language->outline != SD_OUTLINE_GETTEXT &&
            sd_range_size(region->lines[side]) <= sd_range_size(region->lines[SD_BASE]);
        for (uint32_t at = region->lines[side].start; at < region->lines[side].end; at++) {
            seqdiff_bytes line = sd_trim(sd_line(&merge->lines[side], at));
            uint32_t symbol = sd_interner_find(&lines.pieces, line);
            const uint32_t *counts = lines.rows[symbol];
            if (symbol == lines.pieces.count || counts[SD_RESULT] != 1 || counts[side] != 1 ||
                counts[!side] + counts[SD_BASE] > 0 || !sd_has_name(line))
                continue;
            if (owners[side].of_line[at].columns !=
                owners[SD_RESULT].of_line[merged_lines[symbol]].columns)
                region->reason = "one side wrote a row of a table whose heading the other changed";
            else if (!is_same_owner(merge, &owners[side], at, &owners[SD_RESULT],
                                    merged_lines[symbol], may_follow))
                region->reason =
                    "one side's lines belong to an item that the other removed, moved or renamed";
        }
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_check_line_owners(struct sd_merge *merge, struct sd_arena *scratch,
                                    const struct sd_outline *const outlines[SD_COLUMNS],
                                    const struct sd_lines *result)
{
    struct owners owners[SD_COLUMNS];
    for (int column = 0; column < SD_COLUMNS; column++)
        if (column != SD_BASE)
            SD_TRY(find_owners(&owners[column], scratch, outlines[column],
                               column == SD_RESULT ? result : &merge->lines[column]));
    for (uint32_t at = 0; at < merge->regions.count; at++) {
        struct sd_region *region = &merge->regions.items[at];
        struct sd_arena_mark mark = sd_arena_mark(scratch);
        if (region->kind == SD_SETTLED && !region->reason)
            SD_TRY(check_region(region, merge, scratch, owners));
        sd_arena_release(scratch, mark);
    }
    return SEQDIFF_OK;
}
