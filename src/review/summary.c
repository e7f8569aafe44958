#include "review/summary.h"

#include "refine/spacing.h"

const char *const sd_fate_names[SD_FATE_COUNT] = {"new", "lost", "edited", "moved", "reformatted"};

/* Lines that are on both sides. Each pair is to count once, so the larger side counts. */
struct tally {
    uint32_t rows[2], edited[2];
};

static void add_row(struct tally *tally, int side, bool edited)
{
    tally->rows[side]++;
    tally->edited[side] += edited;
}

/* Counts the edited lines, and gives the others the fate `unedited`. */
static void count_tally(struct sd_summary *summary, struct tally tally, enum sd_fate unedited)
{
    summary->lines[SD_FATE_EDITED] += SD_MAX(tally.edited[SD_OLD], tally.edited[SD_NEW]);
    summary->lines[unedited] += SD_MAX(tally.rows[SD_OLD] - tally.edited[SD_OLD],
                                       tally.rows[SD_NEW] - tally.edited[SD_NEW]);
}

/* ---- Changes of white space alone ---- */

struct reader {
    const struct sd_lines *lines;
    uint32_t line, at; /* `at` counts from the start of the text */
};

static bool is_at_end(const struct reader *reader)
{
    return reader->line == reader->lines->count;
}

static struct sd_place place_of(const struct reader *reader)
{
    return (struct sd_place){reader->line, reader->at - reader->lines->starts[reader->line]};
}

static void step(struct reader *reader)
{
    reader->line += ++reader->at == reader->lines->starts[reader->line + 1];
}

static seqdiff_bytes skip_space(struct sd_space *out, struct reader *reader)
{
    uint32_t start = reader->at;
    out->start = place_of(reader);
    while (!is_at_end(reader) && sd_is_space(reader->lines->text[reader->at]))
        step(reader);
    out->end = place_of(reader);
    return sd_bytes(reader->lines->text + start, reader->at - start);
}

/* Skips the white space on both sides, and returns whether they differ in a way that matters. */
static bool skip_spaces(struct reader readers[2], struct sd_spacing *spacing, bool is_first)
{
    struct sd_space spaces[2];
    seqdiff_bytes older = skip_space(&spaces[SD_OLD], &readers[SD_OLD]);
    seqdiff_bytes newer = skip_space(&spaces[SD_NEW], &readers[SD_NEW]);
    if (sd_equal(older, newer))
        return false;
    if (!is_at_end(&readers[SD_OLD]) && !is_at_end(&readers[SD_NEW]))
        return is_first ? sd_indent_matters(
                              spacing, (uint32_t[]){readers[SD_OLD].line, readers[SD_NEW].line})
                        : sd_spacing_matters(spacing, spaces);
    /* At the end of the text, only the blanks that end its last line are left to judge. */
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (spaces[side].start.line == readers[side].lines->count)
            return false;
        spaces[side].end = spaces[side].start;
        spaces[side].end.at += (uint32_t)sd_indent_size(side == SD_OLD ? older : newer);
    }
    older.size = sd_indent_size(older);
    newer.size = sd_indent_size(newer);
    return !sd_equal(older, newer) && sd_blanks_matter(spacing, spaces);
}

/* A line diff cuts a re-indented block at whatever lines happen to match, so this reads on across
 * changes until both sides end one together. Returns whether they did; `*end` is the change after
 * the last that was read to its end on either side, which keeps a whole file's work linear. */
static bool only_spacing_differs(uint32_t *end, struct sd_spacing *spacing, uint32_t first)
{
    const struct sd_diff *diff = spacing->diffs[SD_NEW];
    struct reader readers[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        uint32_t line = diff->changes.items[first].lines[side].start;
        readers[side] = (struct reader){&diff->lines[side], line, diff->lines[side].starts[line]};
    }
    struct reader *older = &readers[SD_OLD];
    struct reader *newer = &readers[SD_NEW];
    *end = first;
    for (bool is_first = true;; is_first = false) {
        if (skip_spaces(readers, spacing, is_first))
            return false;
        for (; *end < diff->changes.count; ++*end) {
            const struct sd_range *lines = diff->changes.items[*end].lines;
            bool old_passed = older->line >= lines[SD_OLD].end;
            bool new_passed = newer->line >= lines[SD_NEW].end;
            if (!old_passed && !new_passed)
                break;
            if (old_passed && new_passed) {
                ++*end;
                return true;
            }
        }
        if (*end == diff->changes.count || is_at_end(older) || is_at_end(newer) ||
            older->lines->text[older->at] != newer->lines->text[newer->at])
            return false;
        step(older);
        step(newer);
    }
}

/* ---- Other changes ---- */

struct counter {
    struct sd_summary *summary;
    struct tally *moves; /* by move */
    struct tally group;  /* the rows that stayed in the current group of changes */
    struct tally spans;  /* the rows of the file that have moved spans */
};

static void count_change(struct counter *counter, const struct sd_change *change)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        uint32_t whole = 0;
        uint32_t blank = 0;
        for (uint32_t at = 0; at < sd_range_size(change->lines[side]); at++) {
            const struct sd_row *row = &change->rows[side][at];
            if (row->move > 0)
                add_row(&counter->moves[row->move - 1], side, row->edited);
            else if (row->moved_count > 0)
                add_row(&counter->spans, side, row->edited);
            else if (sd_trim_end(row->text).size == 0 && !row->edited)
                blank++;
            else if (row->look == SEQDIFF_PLAIN)
                whole++;
            else
                add_row(&counter->group, side, row->edited);
        }
        /* Blank lines go with the lines around them; alone they are layout. */
        if (whole > 0)
            counter->summary->lines[side == SD_OLD ? SD_FATE_LOST : SD_FATE_NEW] += whole + blank;
        else
            counter->group.rows[side] += blank;
    }
}

static void end_group(struct counter *counter)
{
    count_tally(counter->summary, counter->group, SD_FATE_REFORMATTED);
    counter->group = (struct tally){0};
}

/* `diff` is a copy, since judging its white space may lex it. */
static seqdiff_status count_file(struct counter counter, struct sd_diff diff,
                                 struct sd_memory memory)
{
    struct sd_spacing spacing = sd_spacing_of(&diff, memory);
    const struct sd_change *changes = diff.changes.items;
    for (uint32_t at = 0, end; at < diff.changes.count;) {
        bool reformatted = only_spacing_differs(&end, &spacing, at);
        struct tally rows = {0};
        for (end = SD_MAX(end, at + 1); at < end; at++) {
            if (!changes[at].joined)
                end_group(&counter);
            if (changes[at].ignorable)
                continue;
            if (!reformatted)
                count_change(&counter, &changes[at]);
            for (int side = SD_OLD; reformatted && side <= SD_NEW; side++)
                rows.rows[side] += sd_range_size(changes[at].lines[side]);
        }
        count_tally(counter.summary, rows, SD_FATE_REFORMATTED);
    }
    end_group(&counter);
    count_tally(counter.summary, counter.spans, SD_FATE_MOVED);
    return spacing.status;
}

seqdiff_status sd_summarize(struct sd_review *review, struct sd_memory memory,
                            const struct sd_change_set *set)
{
    struct sd_summary *summaries = SD_ALLOC_ZEROED(memory.keep, struct sd_summary, set->file_count);
    struct tally *moves = SD_ALLOC_ZEROED(memory.scratch, struct tally, set->moves.count);
    if (!summaries || !moves)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t file = 0; file < set->file_count; file++)
        SD_TRY(count_file((struct counter){.summary = &summaries[file], .moves = moves},
                          set->files[file].diff, memory));

    /* A move and its edits belong to the file that it arrives in. */
    for (uint32_t at = 0; at < set->moves.count; at++) {
        uint64_t *lines = summaries[set->moves.items[at].diff[SD_NEW]].lines;
        uint32_t edited = SD_MAX(moves[at].edited[SD_OLD], moves[at].edited[SD_NEW]);
        lines[SD_FATE_EDITED] += edited;
        lines[SD_FATE_MOVED] += moves[at].rows[SD_NEW] - SD_MIN(edited, moves[at].rows[SD_NEW]);
    }
    review->summaries = summaries;
    review->total = (struct sd_summary){0};
    for (uint32_t file = 0; file < set->file_count; file++)
        for (int fate = 0; fate < SD_FATE_COUNT; fate++)
            review->total.lines[fate] += summaries[file].lines[fate];
    for (uint32_t at = 0; at < set->moves.count; at++) {
        const uint32_t *files = set->moves.items[at].diff;
        if (files[SD_OLD] != files[SD_NEW])
            summaries[files[SD_OLD]].lines[SD_FATE_MOVED] += moves[at].rows[SD_OLD];
    }
    return SEQDIFF_OK;
}
