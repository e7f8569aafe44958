/* Bidirectional controls, judged by what they do. Right-to-left text needs them, so one is an error
 * only if it can make code read in another order than it runs:
 *
 *     log("<RLI>shalom<PDI>"); return;     the isolate ends inside its string, and passes
 *     log("<RLI>shalom"); return;          it runs on, so `return` may be drawn inside the quotes
 *
 * The others are reported as invisible, unless the text is written from right to left. The names
 * of the controls are those of Unicode's UAX #9. */
#include "review/scan.h"

#include "text/unicode.h"

enum {
    ALM = 0x061c,
    RLM = 0x200f,
    LRE = 0x202a,
    RLE = 0x202b,
    PDF = 0x202c,
    LRO = 0x202d,
    RLO = 0x202e,
    LRI = 0x2066,
    RLI = 0x2067,
    FSI = 0x2068,
    PDI = 0x2069,
    DEEPEST = 16 /* no honest text nests further */
};

/* The stretch that a control governs: up to its PDF or PDI, or the end of the line. */
struct scope {
    size_t at;
    int32_t code;
    bool reverses;
    bool has_right_to_left, has_scope;
    bool has_ascii_word; /* outside the scopes within it */
    bool starts_in_string;
    bool left_literal; /* that string, or any comment, has ended within the scope */
    bool covers_code;  /* a word has followed that end */
};

struct reading {
    struct sd_scan *scan;
    seqdiff_bytes text;
    struct scope open[DEEPEST];
    uint32_t depth;
    struct sd_literals literals; /* those that the reading has not passed */
};

static bool is_written_right_to_left(struct sd_scan *scan)
{
    return sd_scan_scripts(scan) & SD_SCRIPT_RIGHT_TO_LEFT;
}

static bool misleads(struct sd_scan *scan, const struct scope *scope, bool closed)
{
    bool is_expected = is_written_right_to_left(scan);
    /* Translators put RLO before text that is all right-to-left, where it changes nothing. */
    if (scope->code == RLO)
        return !scan->is_translation || !scope->has_right_to_left || scope->has_ascii_word ||
               scope->covers_code;
    /* Translators keep a number or a path in order with LRO. */
    if (scope->code == LRO)
        return !is_expected || !closed || scope->has_right_to_left || scope->has_scope;
    if (!scope->reverses)
        return !is_expected && !closed && !scan->is_translation;
    return scope->covers_code || !is_expected || (scope->has_scope && !scope->has_right_to_left);
}

static seqdiff_status add_fault(struct reading *reading, size_t at)
{
    return sd_scan_add(reading->scan, sd_character_fault(SD_CHECK_BIDI, reading->text, at));
}

/* Ends the scopes above `depth`. */
static seqdiff_status end_scopes(struct reading *reading, uint32_t depth, bool closed)
{
    while (reading->depth > depth) {
        const struct scope *scope = &reading->open[--reading->depth];
        if (misleads(reading->scan, scope, closed))
            SD_TRY(add_fault(reading, scope->at));
    }
    return SEQDIFF_OK;
}

static seqdiff_status read_control(struct reading *reading, size_t at, int32_t code)
{
    uint32_t depth = reading->depth;
    if (code == PDF && depth > 0 && reading->open[depth - 1].code < LRI)
        return end_scopes(reading, depth - 1, true);
    if (code == PDI) {
        while (depth > 0 && reading->open[depth - 1].code < LRI)
            depth--;
        return depth > 0 ? end_scopes(reading, depth - 1, true) : SEQDIFF_OK;
    }
    if (depth > 0 && reading->open[depth - 1].code == FSI && (code == RLM || code == ALM))
        reading->open[depth - 1].reverses = true;
    if (code < LRE || code == PDF)
        return SEQDIFF_OK;
    if (depth == DEEPEST)
        return add_fault(reading, at);
    if (depth > 0)
        reading->open[depth - 1].has_scope = true;
    const struct sd_literal *next = reading->literals.count > 0 ? reading->literals.items : NULL;
    reading->open[reading->depth++] =
        (struct scope){.at = at,
                       .code = code,
                       .reverses = code == RLE || code == RLI,
                       .starts_in_string = next && next->start <= at && !next->is_comment};
    return SEQDIFF_OK;
}

static void pass_literals(struct reading *reading, size_t at)
{
    struct sd_literals *literals = &reading->literals;
    for (; literals->count > 0 && literals->items->end <= at; literals->items++, literals->count--)
        for (struct scope *scope = reading->open; scope < reading->open + reading->depth; scope++)
            scope->left_literal |= literals->items->is_comment || scope->starts_in_string;
}

static void read_character(struct reading *reading, size_t at, int32_t code)
{
    bool right_to_left = sd_script_of(code) == SD_SCRIPT_RIGHT_TO_LEFT;
    if (reading->depth > 0)
        reading->open[reading->depth - 1].has_ascii_word |= sd_is_alnum(reading->text.data[at]);
    for (struct scope *scope = reading->open; scope < reading->open + reading->depth; scope++) {
        scope->has_right_to_left |= right_to_left;
        scope->reverses |= right_to_left && scope->code == FSI;
        scope->covers_code |= scope->left_literal && sd_is_alnum(reading->text.data[at]);
    }
}

/* The place of the first control at or after `at`, or the end of the text. */
static size_t next_control(seqdiff_bytes text, size_t at)
{
    while (at < text.size && !sd_is_bidi_control(sd_char_at(text, at).code))
        at += sd_char_at(text, at).size;
    return at;
}

static seqdiff_status add_stray_controls(struct sd_scan *scan, seqdiff_bytes text)
{
    for (size_t at = 0; (at = next_control(text, at)) < text.size; at += sd_char_at(text, at).size)
        SD_TRY(sd_scan_add(scan, sd_character_fault(SD_CHECK_INVISIBLE, text, at)));
    return SEQDIFF_OK;
}

seqdiff_status sd_scan_bidi(struct sd_scan *scan, uint32_t line)
{
    struct reading reading = {.scan = scan, .text = sd_line_content(sd_line(&scan->lines, line))};
    uint32_t known_faults = scan->faults.count;
    size_t at = next_control(reading.text, 0);
    if (at == reading.text.size)
        return SEQDIFF_OK;
    SD_TRY(sd_find_literals(&reading.literals, scan, line));
    for (struct sd_char next; at < reading.text.size; at += next.size) {
        next = sd_char_at(reading.text, at);
        pass_literals(&reading, at);
        if (sd_is_bidi_control(next.code))
            SD_TRY(read_control(&reading, at, next.code));
        else
            read_character(&reading, at, next.code);
    }
    SD_TRY(end_scopes(&reading, 0, false));
    if (scan->faults.count > known_faults || is_written_right_to_left(scan))
        return SEQDIFF_OK;
    return add_stray_controls(scan, reading.text);
}
