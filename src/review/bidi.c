/* Bidirectional controls, judged by what they do. Right-to-left text needs them, so one is a fault
 * of the bidi check only if it can make code read in another order than it runs. The rest are
 * merely invisible, and not even that in a text that is written from right to left. */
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
    bool in_string;      /* where it starts */
    bool left_literal;   /* that string, or a comment, has ended */
    bool covers_code;    /* and a word has followed */
};

struct reading {
    struct sd_scan *scan;
    seqdiff_bytes text;
    struct scope open[DEEPEST];
    uint32_t depth;
    char quote; /* of the string that the reading is in, or 0 */
};

static bool is_written_right_to_left(struct sd_scan *scan)
{
    return sd_scan_scripts(scan) & SD_SCRIPT_RIGHT_TO_LEFT;
}

static bool misleads(struct sd_scan *scan, const struct scope *scope, bool closed)
{
    bool at_home = is_written_right_to_left(scan);
    /* Over nothing but right-to-left text it changes nothing, and translators do write that. */
    if (scope->code == RLO)
        return !scan->is_translation || !scope->has_right_to_left || scope->has_ascii_word ||
               scope->covers_code;
    /* Translators keep a number or a path in order with LRO. */
    if (scope->code == LRO)
        return !at_home || !closed || scope->has_right_to_left || scope->has_scope;
    if (!scope->reverses)
        return !at_home && !closed && !scan->is_translation;
    return scope->covers_code || !at_home || (scope->has_scope && !scope->has_right_to_left);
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
    reading->open[reading->depth++] = (struct scope){.at = at,
                                                     .code = code,
                                                     .reverses = code == RLE || code == RLI,
                                                     .in_string = reading->quote != 0};
    return SEQDIFF_OK;
}

/* Follows the quotes that most languages share. Returns whether a string ends at `at`. */
static bool read_quote(struct reading *reading, size_t at)
{
    seqdiff_bytes text = reading->text;
    char c = text.data[at];
    if (!sd_is_one_of(c, "\"'`") || (reading->quote && c != reading->quote))
        return false;
    /* Hebrew abbreviations and English contractions have one inside the word. */
    if (at > 0 && at + 1 < text.size && sd_classify(sd_char_before(text, at).code) == SD_LETTER &&
        sd_classify(sd_char_at(text, at + 1).code) == SD_LETTER)
        return false;
    bool ends = reading->quote != 0;
    reading->quote = (char)(ends ? 0 : c);
    return ends;
}

static void read_character(struct reading *reading, size_t at, int32_t code, bool escaped)
{
    bool ends_string = !escaped && read_quote(reading, at);
    bool ends_comment =
        !reading->quote && code == '/' && at > 0 && reading->text.data[at - 1] == '*';
    bool right_to_left = sd_script_of(code) == SD_SCRIPT_RIGHT_TO_LEFT;
    if (reading->depth > 0)
        reading->open[reading->depth - 1].has_ascii_word |= sd_is_alnum(reading->text.data[at]);
    for (struct scope *scope = reading->open; scope < reading->open + reading->depth; scope++) {
        scope->has_right_to_left |= right_to_left;
        scope->reverses |= right_to_left && scope->code == FSI;
        scope->covers_code |= scope->left_literal && sd_is_alnum(reading->text.data[at]);
        scope->left_literal |= ends_comment || (ends_string && scope->in_string);
    }
}

static seqdiff_status add_stray_controls(struct sd_scan *scan, seqdiff_bytes text)
{
    struct sd_char next;
    for (size_t at = 0; at < text.size; at += next.size) {
        next = sd_char_at(text, at);
        if (sd_is_bidi_control(next.code) && !is_written_right_to_left(scan))
            SD_TRY(sd_scan_add(scan, sd_character_fault(SD_CHECK_INVISIBLE, text, at)));
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_scan_bidi(struct sd_scan *scan, uint32_t line)
{
    struct reading reading = {.scan = scan, .text = sd_line_content(sd_line(&scan->lines, line))};
    uint32_t known_faults = scan->faults.count;
    bool escaped = false;
    struct sd_char next;
    for (size_t at = 0; at < reading.text.size; at += next.size) {
        next = sd_char_at(reading.text, at);
        if (sd_is_bidi_control(next.code))
            SD_TRY(read_control(&reading, at, next.code));
        else
            read_character(&reading, at, next.code, escaped);
        escaped = !escaped && next.code == '\\';
    }
    SD_TRY(end_scopes(&reading, 0, false));
    return scan->faults.count > known_faults ? SEQDIFF_OK : add_stray_controls(scan, reading.text);
}
