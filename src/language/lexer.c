#include "language/lexer.h"

#include "language/fragment.h"
#include "language/read_line.h"

/* One version of a text, on its way through the lexer. */
struct side {
    const struct sd_lines *lines;
    struct sd_wanted_lines wanted; /* the ranges that are not yet passed */
    struct sd_range hull;
    struct sd_line_syntax *results; /* for the lines of the hull */
    uint32_t line;                  /* the next to read */
    struct sd_scan scan;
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

static bool prepare_side(struct side *side, struct sd_lexer *lexer, const struct sd_lines *lines,
                         struct sd_wanted_lines wanted)
{
    if (!lexer->tables &&
        !(lexer->tables = SD_ALLOC_ZEROED(lexer->arena, struct sd_lexer_tables, 1)))
        return false;
    lexer->tables->spans.arena = lexer->arena;
    memset(side, 0, offsetof(struct side, scan));
    side->lines = lines;
    side->wanted = wanted;
    for (uint32_t at = 0; at < wanted.count; at++) {
        uint32_t end = SD_MIN(wanted.ranges[at].end, lines->count);
        if (wanted.ranges[at].start >= end)
            continue;
        if (side->hull.end == 0)
            side->hull.start = wanted.ranges[at].start;
        side->hull.end = SD_MAX(side->hull.end, end);
    }
    side->results = SD_ALLOC_ZEROED(lexer->arena, struct sd_line_syntax, sd_range_size(side->hull));
    return side->results && sd_scan_start(&side->scan, lexer->tables, &lexer->language->grammar,
                                          lexer->detail == SD_WITH_WORDS);
}

/* How many lines, from the next on, are not wanted; at most `limit`. */
static uint32_t count_unwanted(struct side *side, uint32_t limit)
{
    struct sd_wanted_lines *wanted = &side->wanted;
    while (wanted->count > 0 && wanted->ranges->end <= SD_MAX(side->line, wanted->ranges->start)) {
        wanted->ranges++;
        wanted->count--;
    }
    if (wanted->count == 0)
        return limit;
    return SD_MIN(SD_MAX(wanted->ranges->start, side->line) - side->line, limit);
}

static struct sd_line_syntax *next_result(const struct side *side)
{
    return &side->results[side->line - side->hull.start];
}

static void read_until(struct side *side, uint32_t end)
{
    while (side->line < end) {
        uint32_t unwanted = count_unwanted(side, end - side->line);
        if (unwanted > 0)
            sd_skim_lines(&side->scan, side->lines,
                          (struct sd_range){side->line, side->line + unwanted});
        else
            sd_read_line(next_result(side), &side->scan, side->lines, side->line);
        side->line += SD_MAX(unwanted, 1);
    }
}

static struct sd_syntax finish_side(struct side *side)
{
    read_until(side, side->hull.end);
    bool is_broken = side->hull.end == side->lines->count && sd_is_left_open(&side->scan);
    return (struct sd_syntax){side->results, side->hull, side->scan.overflowed || is_broken};
}

static void open_at_start(struct side *side, const struct sd_rule *rule)
{
    if (rule)
        sd_scan_open(&side->scan, 0, 0, rule);
}

static seqdiff_status status_of(const struct sd_lexer *lexer)
{
    return lexer->tables->spans.failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}

static seqdiff_status lex_one_text(struct sd_syntax *out, struct sd_lexer *lexer,
                                   const struct sd_lines *lines, struct sd_range wanted,
                                   bool is_fragment)
{
    *out = (struct sd_syntax){0};
    if (!lexer->language)
        return SEQDIFF_OK;
    const struct sd_grammar *grammar = &lexer->language->grammar;
    struct side side;
    if (!prepare_side(&side, lexer, lines, (struct sd_wanted_lines){&wanted, 1}))
        return SEQDIFF_NO_MEMORY;
    open_at_start(&side, is_fragment ? sd_guess_open_rule(grammar, lines) : grammar->start);
    *out = finish_side(&side);
    return status_of(lexer);
}

seqdiff_status sd_lex(struct sd_syntax *out, struct sd_lexer *lexer, const struct sd_lines *lines,
                      struct sd_range wanted)
{
    return lex_one_text(out, lexer, lines, wanted, false);
}

seqdiff_status sd_lex_fragment(struct sd_syntax *out, struct sd_lexer *lexer,
                               const struct sd_lines *lines)
{
    return lex_one_text(out, lexer, lines, (struct sd_range){0, lines->count}, true);
}

/* How many of the lines both sides must read, or 0 unless those have the same bytes. */
static uint32_t count_truly_shared(const struct side sides[2], struct sd_shared_lines shared)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (shared.start[side] >= sides[side].hull.end)
            return 0;
        shared.count = SD_MIN(shared.count, sides[side].hull.end - shared.start[side]);
    }
    seqdiff_bytes texts[2];
    for (int side = SD_OLD; side <= SD_NEW; side++)
        texts[side] =
            sd_lines_text(sides[side].lines,
                          (struct sd_range){shared.start[side], shared.start[side] + shared.count});
    return sd_equal(texts[SD_OLD], texts[SD_NEW]) ? shared.count : 0;
}

/* The old side's scan reads the next lines for both. */
static void read_for_both(struct side *older, struct side *newer, uint32_t count)
{
    for (uint32_t end = older->line + count, step; older->line < end;
         older->line += step, newer->line += step) {
        uint32_t old_unwanted = count_unwanted(older, end - older->line);
        uint32_t new_unwanted = count_unwanted(newer, end - older->line);
        step = SD_MAX(SD_MIN(old_unwanted, new_unwanted), 1);
        if (old_unwanted > 0 && new_unwanted > 0) {
            sd_skim_lines(&older->scan, older->lines,
                          (struct sd_range){older->line, older->line + step});
            continue;
        }
        struct sd_line_syntax result;
        sd_read_line(&result, &older->scan, older->lines, older->line);
        if (old_unwanted == 0)
            *next_result(older) = result;
        if (new_unwanted == 0)
            *next_result(newer) = result;
    }
    sd_scan_copy(&newer->scan, &older->scan);
}

/* A change may leave the two scans in different states, as when it opens a comment. They read each
 * for itself until they agree again, which is mostly after one line. */
static void read_shared(struct side sides[2], struct sd_shared_lines shared)
{
    uint32_t count = count_truly_shared(sides, shared);
    for (uint32_t done = 0; done < count; done++) {
        for (int side = SD_OLD; side <= SD_NEW; side++)
            read_until(&sides[side], shared.start[side] + done);
        if (sd_scans_agree(&sides[SD_OLD].scan, &sides[SD_NEW].scan)) {
            read_for_both(&sides[SD_OLD], &sides[SD_NEW], count - done);
            return;
        }
    }
}

seqdiff_status sd_lex_versions(struct sd_syntax out[2], struct sd_lexer *lexer,
                               const struct sd_versions *versions)
{
    out[SD_OLD] = out[SD_NEW] = (struct sd_syntax){0};
    if (!lexer->language)
        return SEQDIFF_OK;
    struct side sides[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (!prepare_side(&sides[side], lexer, &versions->lines[side], versions->wanted[side]))
            return SEQDIFF_NO_MEMORY;
        open_at_start(&sides[side], lexer->language->grammar.start);
    }
    for (uint32_t at = 0; at < versions->shared_count; at++)
        read_shared(sides, versions->shared[at]);
    for (int side = SD_OLD; side <= SD_NEW; side++)
        out[side] = finish_side(&sides[side]);
    return status_of(lexer);
}
