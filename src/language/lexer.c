#include "language/lexer.h"

#include "language/fragment.h"
#include "language/read_line.h"

/* One version of a text, on its way through the lexer. */
struct side {
    const struct sd_lines *lines;
    struct sd_wanted_lines wanted; /* the ranges that are not yet passed */
    struct sd_range hull;
    struct sd_line_syntax *results; /* for the lines of the hull */
};

enum sd_syntax_kind sd_syntax_kind_at(struct sd_line_syntax line, uint32_t at)
{
    uint32_t low = 0;
    for (uint32_t high = line.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (line.spans[middle].end <= at)
            low = middle + 1;
        else
            high = middle;
    }
    return low < line.count && line.spans[low].start <= at ? line.spans[low].kind : SD_SYNTAX_PLAIN;
}

const char *sd_syntax_kind_name(enum sd_syntax_kind kind)
{
    static const char names[SD_SYNTAX_KINDS][16] = {
        [SD_SYNTAX_PLAIN] = "plain",       [SD_SYNTAX_COMMENT] = "comment",
        [SD_SYNTAX_STRING] = "string",     [SD_SYNTAX_NUMBER] = "number",
        [SD_SYNTAX_KEYWORD] = "keyword",   [SD_SYNTAX_TYPE] = "type",
        [SD_SYNTAX_FUNCTION] = "function", [SD_SYNTAX_CONSTANT] = "constant",
        [SD_SYNTAX_VARIABLE] = "variable", [SD_SYNTAX_ANNOTATION] = "annotation",
        [SD_SYNTAX_KEY] = "key",           [SD_SYNTAX_TAG] = "tag",
        [SD_SYNTAX_HEADING] = "heading",   [SD_SYNTAX_INTERPOLATION] = "interpolation"};
    return names[kind];
}

static bool prepare_side(struct side *side, struct sd_arena *arena, const struct sd_lines *lines,
                         struct sd_wanted_lines wanted)
{
    *side = (struct side){.lines = lines, .wanted = wanted};
    for (uint32_t at = 0; at < wanted.count; at++) {
        uint32_t end = SD_MIN(wanted.ranges[at].end, lines->count);
        if (wanted.ranges[at].start >= end)
            continue;
        if (side->hull.end == 0)
            side->hull.start = wanted.ranges[at].start;
        side->hull.end = SD_MAX(side->hull.end, end);
    }
    side->results = SD_ALLOC_ZEROED(arena, struct sd_line_syntax, sd_range_size(side->hull));
    return side->results != NULL;
}

/* Where the line's result belongs, or NULL if it is not wanted. Lines must be asked in order. */
static struct sd_line_syntax *result_for(struct side *side, uint32_t line)
{
    struct sd_wanted_lines *wanted = &side->wanted;
    while (wanted->count > 0 && wanted->ranges->end <= line) {
        wanted->ranges++;
        wanted->count--;
    }
    bool is_wanted = wanted->count > 0 && wanted->ranges->start <= line;
    return is_wanted ? &side->results[line - side->hull.start] : NULL;
}

/* The first line from `line` on that is wanted, but at most `limit`. */
static uint32_t next_wanted(struct side *side, uint32_t line, uint32_t limit)
{
    if (result_for(side, line))
        return line;
    return side->wanted.count > 0 ? SD_MIN(side->wanted.ranges->start, limit) : limit;
}

/* Goes on from line `from`. */
static struct sd_syntax finish_side(struct side *side, struct sd_scan *scan, uint32_t from)
{
    for (uint32_t line = from; line < side->hull.end;) {
        uint32_t wanted = next_wanted(side, line, side->hull.end);
        if (wanted > line)
            sd_skim_lines(scan, side->lines, (struct sd_range){line, wanted});
        else
            sd_read_line(result_for(side, line), scan, side->lines, line);
        line = SD_MAX(wanted, line + 1);
    }
    bool is_broken = side->hull.end == side->lines->count && sd_is_left_open(scan);
    return (struct sd_syntax){side->results, side->hull, scan->overflowed || is_broken};
}

static bool start_at_top(struct sd_scan *scan, struct sd_spans *spans,
                         const struct sd_grammar *grammar)
{
    if (!sd_scan_start(scan, spans, grammar, NULL))
        return false;
    if (grammar->start)
        sd_scan_open(scan, 0, 0, grammar->start);
    return true;
}

seqdiff_status sd_lex(struct sd_syntax *out, struct sd_arena *arena,
                      const struct sd_language *language, const struct sd_lines *lines,
                      struct sd_range wanted)
{
    *out = (struct sd_syntax){0};
    if (!language)
        return SEQDIFF_OK;
    struct sd_spans spans = {.arena = arena};
    struct sd_scan scan;
    struct side side;
    if (!prepare_side(&side, arena, lines, (struct sd_wanted_lines){&wanted, 1}) ||
        !start_at_top(&scan, &spans, &language->grammar))
        return SEQDIFF_NO_MEMORY;
    *out = finish_side(&side, &scan, 0);
    return spans.failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}

/* Lexes the lines that both sides start with and both must read. Returns how many they are. */
static uint32_t read_common_start(struct side sides[2], struct sd_scan *scan)
{
    uint32_t limit = SD_MIN(sides[SD_OLD].hull.end, sides[SD_NEW].hull.end);
    if (limit == 0)
        return 0;
    const struct sd_lines *older = sides[SD_OLD].lines;
    const struct sd_lines *newer = sides[SD_NEW].lines;
    struct sd_range range = {0, limit};
    size_t size = sd_common_prefix(sd_lines_text(older, range), sd_lines_text(newer, range));
    uint32_t common = 0;
    while (common < limit && older->starts[common + 1] - older->starts[0] <= size &&
           newer->starts[common + 1] - newer->starts[0] <= size)
        common++;
    for (uint32_t line = 0; line < common; line++) {
        uint32_t wanted =
            next_wanted(&sides[SD_NEW], line, next_wanted(&sides[SD_OLD], line, common));
        if (wanted > line) {
            sd_skim_lines(scan, older, (struct sd_range){line, wanted});
            line = wanted - 1;
            continue;
        }
        struct sd_line_syntax *old_result = result_for(&sides[SD_OLD], line);
        struct sd_line_syntax *new_result = result_for(&sides[SD_NEW], line);
        sd_read_line(old_result ? old_result : new_result, scan, older, line);
        if (old_result && new_result)
            *new_result = *old_result;
    }
    return common;
}

seqdiff_status sd_lex_parts(struct sd_syntax out[2], struct sd_arena *arena,
                            const struct sd_language *language, const struct sd_lines lines[2],
                            const struct sd_wanted_lines wanted[2])
{
    out[SD_OLD] = out[SD_NEW] = (struct sd_syntax){0};
    if (!language)
        return SEQDIFF_OK;
    struct sd_spans spans = {.arena = arena};
    struct sd_scan scans[2];
    struct side sides[2];
    if (!prepare_side(&sides[SD_OLD], arena, &lines[SD_OLD], wanted[SD_OLD]) ||
        !prepare_side(&sides[SD_NEW], arena, &lines[SD_NEW], wanted[SD_NEW]) ||
        !start_at_top(&scans[SD_OLD], &spans, &language->grammar))
        return SEQDIFF_NO_MEMORY;
    uint32_t common = read_common_start(sides, &scans[SD_OLD]);
    sd_scan_copy(&scans[SD_NEW], &scans[SD_OLD]);
    for (int side = SD_OLD; side <= SD_NEW; side++)
        out[side] = finish_side(&sides[side], &scans[side], common);
    return spans.failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}

struct sd_lexer_tables {
    struct sd_spans spans;
    struct sd_vocabulary *vocabularies;
};

seqdiff_status sd_lex_fragment(struct sd_syntax *out, struct sd_lexer_tables **shared,
                               struct sd_arena *arena, const struct sd_language *language,
                               const struct sd_lines *lines)
{
    *out = (struct sd_syntax){0};
    if (!language)
        return SEQDIFF_OK;
    if (!*shared && !(*shared = SD_ALLOC_ZEROED(arena, struct sd_lexer_tables, 1)))
        return SEQDIFF_NO_MEMORY;
    struct sd_spans *spans = &(*shared)->spans;
    spans->arena = arena;
    struct sd_range all = {0, lines->count};
    struct sd_scan scan;
    struct side side;
    if (!prepare_side(&side, arena, lines, (struct sd_wanted_lines){&all, 1}) ||
        !sd_scan_start(&scan, spans, &language->grammar, (*shared)->vocabularies))
        return SEQDIFF_NO_MEMORY;
    const struct sd_rule *open = sd_guess_open_rule(&language->grammar, lines);
    if (open)
        sd_scan_open(&scan, 0, 0, open);
    *out = finish_side(&side, &scan, 0);
    (*shared)->vocabularies = scan.vocabularies;
    return spans->failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}
