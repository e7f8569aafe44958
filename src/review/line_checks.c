/* Reports the faults of single lines that a change brings in.
 *
 * The changed lines of both sides are scanned, and their faults go into a ledger. Then each old
 * fault excuses at most one new fault of its kind, in two rounds:
 *
 *  1. within a change or a move, a new fault in text that is not marked as edited;
 *  2. within a file, a new fault with the same surroundings, wherever it has gone.
 *
 * With _ for a space:   -limit = 1_     +limit = 2_     excused in round 1
 *                       -keep this word +keep this_     reported
 *
 * The second line shows why marks alone would not do: the space is not new, but the fault is. */
#include "review/checks.h"

#include "review/readings.h"
#include "review/reasons.h"
#include "review/scan.h"
#include "text/unicode.h"

#include <stdlib.h>

struct entry {
    struct sd_fault fault;
    int side;
    uint32_t file, line;
    seqdiff_bytes text;
    uint64_t block; /* the change or the move that its line is in */
    bool kept;      /* a new fault in text that the old side of the block has too */
    bool is_paired; /* with the fault that it excuses, or that excuses it */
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

/* Whether the fault lies in text that the edit left alone. The mark on a word may include the blank
 * beside it, so a white-space fault counts as edited only under a mark that is all blank. */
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
    SD_TRY(sd_scan_spacing(scan, line));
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

static struct source source_for(struct ledger *ledger, const struct sd_reviewer *reviewer,
                                uint32_t file, int side, struct sd_lines lines)
{
    const struct sd_file *entry = &reviewer->set->files[file];
    struct sd_scan scan = {.arena = reviewer->memory.scratch,
                           .lines = lines,
                           .language = reviewer->inputs[file].language,
                           .space_rule = entry->space_rule,
                           .marker_size = reviewer->inputs[file].marker_size,
                           .is_translation = sd_is_translation(sd_string(entry->paths[side]))};
    /* Whether the file should have these line ends is another check's question. */
    if (sd_is_crlf_text(&lines))
        scan.space_rule.errors |= SD_CR_AT_EOL;
    return (struct source){ledger, scan, file, side};
}

static seqdiff_status enter_all_lines(struct source *source, unsigned checks)
{
    for (uint32_t line = 0; checks && line < source->scan.lines.count; line++)
        SD_TRY(enter_line(source, checks, line, NULL, 0));
    return SEQDIFF_OK;
}

static seqdiff_status enter_binary(struct ledger *ledger, const struct sd_reviewer *reviewer,
                                   uint32_t file, int side, unsigned checks)
{
    const struct sd_review_input *input = &reviewer->inputs[file];
    for (enum sd_reading reading = 0; checks && reading < SD_READINGS; reading++) {
        struct sd_lines lines;
        SD_TRY(sd_read_content(&lines, reviewer->memory.keep, input->contents[side],
                               input->language, reading));
        struct source source = source_for(ledger, reviewer, file, side, lines);
        SD_TRY(enter_all_lines(&source, checks));
    }
    return SEQDIFF_OK;
}

static seqdiff_status enter_side(struct ledger *ledger, const struct sd_reviewer *reviewer,
                                 uint32_t file, int side)
{
    const unsigned gravest = sd_check_bit(SD_CHECK_CONFLICT_MARKERS) | sd_check_bit(SD_CHECK_BIDI);
    const struct sd_file *entry = &reviewer->set->files[file];
    unsigned checks = sd_checks_for(reviewer, file, side);
    /* Text that comes from where a check was off has never passed it, so all of it is new. */
    unsigned gained = entry->modes[SD_OLD] ? checks & ~sd_checks_for(reviewer, file, SD_OLD) : 0;
    seqdiff_bytes content = reviewer->inputs[file].contents[side];
    /* A file that was only renamed has no diff, and is not yet known to be binary. */
    bool has_diff = entry->diff.changes.count > 0;
    if (!entry->binary && !has_diff && !gained)
        return SEQDIFF_OK;
    /* One NUL byte or a `-diff` attribute must not hide the gravest faults. */
    if (entry->binary || (!has_diff && sd_is_binary(content)))
        return enter_binary(ledger, reviewer, file, side,
                            (entry->binary ? checks : gained) & gravest);
    struct sd_lines lines = entry->diff.lines[side];
    if (!has_diff)
        SD_TRY(sd_lines_split(&lines, reviewer->memory.keep, content));
    struct source source = source_for(ledger, reviewer, file, side, lines);
    SD_TRY(enter_all_lines(&source, gained));
    return enter_changes(&source, checks & ~gained, &entry->diff.changes);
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

static int by_surroundings(const struct entry *a, const struct entry *b)
{
    SD_ORDER_BY(a->file, b->file);
    SD_ORDER_BY(a->fault.surroundings.size, b->fault.surroundings.size);
    int order = by_kind(a, b);
    return order ? order
                 : memcmp(a->fault.surroundings.data, b->fault.surroundings.data,
                          a->fault.surroundings.size);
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

static int sort_by_surroundings(const void *a, const void *b)
{
    int order = by_surroundings(a, b);
    return order ? order : sort_by_line(a, b);
}

/* The ledger is sorted so that equal faults are together, the old ones first. */
static void excuse(struct ledger *ledger, entry_order order, bool only_kept)
{
    struct entry *older = ledger->items;
    for (struct entry *newer = ledger->items; newer < ledger->items + ledger->count; newer++) {
        if (newer->side == SD_OLD || newer->is_paired || (only_kept && !newer->kept))
            continue;
        while (older < newer &&
               (older->side == SD_NEW || older->is_paired || order(older, newer) != 0))
            older++;
        if (older < newer)
            older->is_paired = newer->is_paired = true;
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
    qsort(ledger.items, ledger.count, sizeof(*ledger.items), sort_by_surroundings);
    excuse(&ledger, by_surroundings, false);

    /* A line is reported once by a check on characters, however many it has. */
    qsort(ledger.items, ledger.count, sizeof(*ledger.items), sort_by_line);
    const struct entry *last = NULL;
    for (const struct entry *entry = ledger.items; entry < ledger.items + ledger.count; entry++) {
        if (entry->side == SD_OLD || entry->is_paired ||
            (last && by_line(last, entry) == 0 && entry->fault.check != SD_CHECK_WHITESPACE))
            continue;
        SD_TRY(sd_report_fault(reviewer, &entry->fault, entry->file, entry->line, entry->text));
        last = entry;
    }
    return SEQDIFF_OK;
}
