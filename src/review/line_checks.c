/* Faults are found on both sides of a change, and each old one excuses one new one that is the
 * same fault. Marks alone would not do: an edit can turn text that it left alone into a fault, as
 * when it removes the word after a space, and a mark can be wider than the edit. */
#include "review/checks.h"

#include "review/scan.h"
#include "text/encoding.h"
#include "text/unicode.h"

#include <stdlib.h>

struct entry {
    struct sd_fault fault;
    int side;
    uint32_t file, line;
    seqdiff_bytes text;
    uint64_t block; /* the change or the move that its line is in */
    bool kept;      /* a new fault in text that the old side of the block has too */
    bool settled;   /* excused, or spent on an excuse */
};

struct ledger {
    struct entry *items;
    uint32_t count, capacity;
};

/* One side of one file on its way into the ledger. */
struct source {
    struct ledger *ledger;
    struct sd_scan scan;
    uint32_t file;
    int side;
};

static bool is_translation(const char *path)
{
    static const char *const endings[] = {".po",  ".pot", ".xlf",  ".xliff",
                                          ".ftl", ".arb", ".resx", ".strings"};
    static const char *const parts[] = {"locale", "i18n", "l10n", "translation"};
    for (size_t at = 0; at < SD_COUNT(endings); at++)
        if (sd_ends_with(sd_string(path), endings[at]))
            return true;
    for (size_t at = 0; at < SD_COUNT(parts); at++) {
        const char *part = strstr(path, parts[at]);
        if (part && strchr(part, '/'))
            return true;
    }
    return false;
}

static seqdiff_status scan_whitespace(struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_line(&scan->lines, line);
    struct sd_space_faults faults = sd_space_check(text, scan->space_rule);
    for (unsigned error = 1; error <= faults.errors; error <<= 1) {
        seqdiff_span span = error == SD_BLANK_AT_EOL ? faults.trailing : faults.indent;
        if (faults.errors & error)
            SD_TRY(sd_scan_add(
                scan, (struct sd_fault){SD_CHECK_WHITESPACE, error, span, sd_line_content(text)}));
    }
    return SEQDIFF_OK;
}

/* A mark on a word may take in the blank beside it, which says nothing about that blank. */
static bool is_kept(const struct sd_row *row, const struct sd_fault *fault)
{
    if (!row || (row->look == SEQDIFF_PLAIN && row->move == 0))
        return false;
    uint32_t first = 0;
    for (uint32_t high = row->mark_count; first < high;) {
        uint32_t middle = first + (high - first) / 2;
        if (row->marks[middle].end <= fault->span.start)
            first = middle + 1;
        else
            high = middle;
    }
    if (first == row->mark_count || row->marks[first].start >= fault->span.end)
        return true;
    seqdiff_bytes marked = sd_slice(row->text, row->marks[first].start, row->marks[first].end);
    return fault->check == SD_CHECK_WHITESPACE && sd_trim(marked).size > 0;
}

/* `row` is NULL for a line that is read without a diff. */
static seqdiff_status enter_line(struct source *source, unsigned checks, uint32_t line,
                                 const struct sd_row *row, uint64_t block)
{
    struct sd_scan *scan = &source->scan;
    seqdiff_bytes text = sd_line(&scan->lines, line);
    seqdiff_bytes content = sd_line_content(text);
    scan->faults.count = 0;
    SD_TRY(sd_scan_conflict_marker(scan, line));
    SD_TRY(scan_whitespace(scan, line));
    if (sd_printable_size(content) < content.size) {
        SD_TRY(sd_scan_bidi(scan, line));
        SD_TRY(sd_scan_invisible(scan, line));
        SD_TRY(sd_scan_lookalikes(scan, line));
    }
    for (uint32_t at = 0; at < scan->faults.count; at++) {
        const struct sd_fault *fault = &scan->faults.items[at];
        struct entry entry = {*fault, source->side, source->file,        line,
                              text,   block,        is_kept(row, fault), false};
        if ((checks & sd_check_bit(fault->check)) && !SD_PUSH(scan->arena, *source->ledger, entry))
            return SEQDIFF_NO_MEMORY;
    }
    return SEQDIFF_OK;
}

static seqdiff_status enter_changes(struct source *source, unsigned checks,
                                    const struct sd_changes *changes)
{
    for (uint32_t at = 0; checks && at < changes->count; at++) {
        struct sd_range lines = changes->items[at].lines[source->side];
        for (uint32_t line = lines.start; line < lines.end; line++) {
            const struct sd_row *row = &changes->items[at].rows[source->side][line - lines.start];
            uint64_t block = row->move > 0 ? row->move : ((uint64_t)source->file + 1) << 32 | at;
            SD_TRY(enter_line(source, checks, line, row, block));
        }
    }
    return SEQDIFF_OK;
}

/* The lines of a file that has no diff, or none if it is not text. */
static seqdiff_status split_content(struct sd_lines *out, struct sd_arena *keep,
                                    seqdiff_bytes content, bool binary)
{
    if (sd_is_utf16(content)) {
        struct sd_buffer decoded = {0};
        sd_put_decoded_utf16(&decoded, content);
        SD_TRY(sd_keep_text(&content, keep, &decoded));
    } else if ((binary || sd_is_binary(content)) && !sd_is_mostly_text(content)) {
        content = sd_string("");
    }
    return sd_lines_split(out, keep, content);
}

static seqdiff_status enter_side(struct ledger *ledger, const struct sd_reviewer *reviewer,
                                 uint32_t file, int side)
{
    const struct sd_file *entry = &reviewer->set->files[file];
    const struct sd_review_input *input = &reviewer->inputs[file];
    unsigned checks = sd_checks_for(reviewer, file, side);
    /* Text that comes from where a check was off has never passed it. */
    unsigned whole = entry->modes[SD_OLD] ? checks & ~sd_checks_for(reviewer, file, SD_OLD) : 0;
    /* Nor may one NUL byte or a `-diff` attribute hide the gravest faults. */
    if (entry->binary)
        whole = checks &= sd_check_bit(SD_CHECK_CONFLICT_MARKERS) | sd_check_bit(SD_CHECK_BIDI);
    if (!whole && (!checks || entry->diff.changes.count == 0))
        return SEQDIFF_OK;

    struct source source = {ledger,
                            {.arena = reviewer->memory.scratch,
                             .lines = entry->diff.lines[side],
                             .space_rule = entry->space_rule,
                             .marker_size = input->marker_size,
                             .is_translation = is_translation(entry->paths[side])},
                            file,
                            side};
    if (entry->binary || entry->diff.changes.count == 0)
        SD_TRY(split_content(&source.scan.lines, reviewer->memory.keep, input->contents[side],
                             entry->binary));
    /* Whether the file should have these line ends is another check's question. */
    if (sd_is_crlf_text(&source.scan.lines))
        source.scan.space_rule.errors |= SD_CR_AT_EOL;
    for (uint32_t line = 0; whole && line < source.scan.lines.count; line++)
        SD_TRY(enter_line(&source, whole, line, NULL, 0));
    return enter_changes(&source, checks & ~whole, &entry->diff.changes);
}

typedef int (*entry_order)(const struct entry *a, const struct entry *b);

static int by_kind(const struct entry *a, const struct entry *b)
{
    SD_ORDER_BY(a->fault.check, b->fault.check);
    SD_ORDER_BY(a->fault.detail, b->fault.detail);
    return 0;
}

static int by_block(const struct entry *a, const struct entry *b)
{
    SD_ORDER_BY(a->block, b->block);
    return by_kind(a, b);
}

static int by_setting(const struct entry *a, const struct entry *b)
{
    SD_ORDER_BY(a->file, b->file);
    SD_ORDER_BY(a->fault.setting.size, b->fault.setting.size);
    int order = by_kind(a, b);
    return order ? order
                 : memcmp(a->fault.setting.data, b->fault.setting.data, a->fault.setting.size);
}

static int by_line(const struct entry *a, const struct entry *b)
{
    SD_ORDER_BY(a->side, b->side);
    SD_ORDER_BY(a->file, b->file);
    SD_ORDER_BY(a->line, b->line);
    SD_ORDER_BY(a->fault.check, b->fault.check);
    return 0;
}

static int sort_by_line(const void *a, const void *b)
{
    const struct entry *left = a;
    const struct entry *right = b;
    int order = by_line(left, right);
    if (order == 0)
        SD_ORDER_BY(left->fault.span.start, right->fault.span.start);
    return order ? order : by_kind(left, right);
}

static int sort_by_block(const void *a, const void *b)
{
    int order = by_block(a, b);
    return order ? order : sort_by_line(a, b);
}

static int sort_by_setting(const void *a, const void *b)
{
    int order = by_setting(a, b);
    return order ? order : sort_by_line(a, b);
}

/* The ledger is sorted so that equal faults are together, the old ones first. */
static void excuse(struct ledger *ledger, entry_order order, bool only_kept)
{
    struct entry *older = ledger->items;
    for (struct entry *newer = ledger->items; newer < ledger->items + ledger->count; newer++) {
        if (newer->side == SD_OLD || newer->settled || (only_kept && !newer->kept))
            continue;
        while (older < newer &&
               (older->side == SD_NEW || older->settled || order(older, newer) != 0))
            older++;
        if (older < newer)
            older->settled = newer->settled = true;
    }
}

static const char *name_of(uint32_t code)
{
    static const struct {
        uint32_t code;
        const char *name;
    } names[] = {
        {0x000d, "carriage return"},
        {0x001b, "escape"},
        {0x00ad, "soft hyphen"},
        {0x200b, "zero-width space"},
        {0x200c, "zero-width non-joiner"},
        {0x200d, "zero-width joiner"},
        {0x200e, "left-to-right mark"},
        {0x200f, "right-to-left mark"},
        {0x202a, "left-to-right embedding"},
        {0x202b, "right-to-left embedding"},
        {0x202d, "left-to-right override"},
        {0x202e, "right-to-left override"},
        {0x2060, "word joiner"},
        {0x2066, "left-to-right isolate"},
        {0x2067, "right-to-left isolate"},
        {0x2068, "first-strong isolate"},
        {0xfeff, "byte order mark"},
    };
    for (size_t at = 0; at < SD_COUNT(names); at++)
        if (names[at].code == code)
            return names[at].name;
    return code < 0xa0 ? "control character" : "character";
}

static seqdiff_status report_lookalike(const struct sd_reviewer *reviewer,
                                       struct sd_finding finding, const struct sd_fault *fault)
{
    int32_t code = (int32_t)fault->detail;
    if (code >= 0x80)
        return sd_add_finding(reviewer, finding, "%s U+%04X in a name looks like Latin '%c'",
                              sd_script_name(sd_script_of(code)), fault->detail,
                              sd_latin_twin(code));
    unsigned script = sd_script_of(sd_char_before(finding.text, fault->span.start).code);
    return sd_add_finding(reviewer, finding, "Latin '%c' in a name looks like the %s around it",
                          (char)code, sd_script_name(script));
}

static seqdiff_status report(const struct sd_reviewer *reviewer, const struct entry *entry)
{
    const struct sd_fault *fault = &entry->fault;
    struct sd_finding finding = {.check = fault->check,
                                 .file = entry->file,
                                 .line = entry->line,
                                 .text = entry->text,
                                 .span = fault->span};
    switch (fault->check) {
    case SD_CHECK_CONFLICT_MARKERS:
        return sd_add_finding(reviewer, finding, "leftover conflict marker");
    case SD_CHECK_BIDI:
        return sd_add_finding(reviewer, finding,
                              "%s U+%04X can make this line read differently from how it runs",
                              name_of(fault->detail), fault->detail);
    case SD_CHECK_INVISIBLE:
        return sd_add_finding(reviewer, finding, "invisible %s U+%04X", name_of(fault->detail),
                              fault->detail);
    case SD_CHECK_LOOKALIKE:
        return report_lookalike(reviewer, finding, fault);
    default:
        return sd_add_finding(reviewer, finding, "%s", sd_space_error_text(fault->detail));
    }
}

seqdiff_status sd_check_lines(const struct sd_reviewer *reviewer)
{
    struct ledger ledger = {0};
    for (uint32_t file = 0; file < reviewer->set->file_count; file++)
        for (int side = SD_OLD; side <= SD_NEW; side++)
            SD_TRY(enter_side(&ledger, reviewer, file, side));
    if (ledger.count == 0)
        return SEQDIFF_OK;

    qsort(ledger.items, ledger.count, sizeof(*ledger.items), sort_by_block);
    excuse(&ledger, by_block, true);
    qsort(ledger.items, ledger.count, sizeof(*ledger.items), sort_by_setting);
    excuse(&ledger, by_setting, false);

    /* A line is reported once by a check on characters, however many it has. */
    qsort(ledger.items, ledger.count, sizeof(*ledger.items), sort_by_line);
    const struct entry *last = NULL;
    for (const struct entry *entry = ledger.items; entry < ledger.items + ledger.count; entry++) {
        if (entry->side == SD_OLD || entry->settled ||
            (last && by_line(last, entry) == 0 && entry->fault.check != SD_CHECK_WHITESPACE))
            continue;
        SD_TRY(report(reviewer, entry));
        last = entry;
    }
    return SEQDIFF_OK;
}
