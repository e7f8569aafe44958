#include "review/summary.h"

const char *const sd_fate_names[SD_FATE_COUNT] = {"new", "lost", "edited", "moved", "reformatted"};

struct move_tally {
    uint32_t rows[2], edited[2];
};

static bool is_in_word(char c)
{
    return sd_is_alnum(c) || c == '_';
}

/* Reads a text without its white space. */
struct reader {
    seqdiff_bytes text;
    size_t at;
};

/* Returns whether the space that it skipped keeps two words apart. */
static bool skip_space(struct reader *reader)
{
    size_t start = reader->at;
    while (reader->at < reader->text.size && sd_is_space(reader->text.data[reader->at]))
        reader->at++;
    return start > 0 && reader->at > start && reader->at < reader->text.size &&
           is_in_word(reader->text.data[start - 1]) && is_in_word(reader->text.data[reader->at]);
}

static bool has_passed(const struct reader *reader, const struct sd_diff *diff, int side,
                       uint32_t change)
{
    return reader->at >= diff->lines[side].starts[diff->changes.items[change].lines[side].end];
}

/* A line diff cuts a re-indented block at whatever lines happen to match, so this reads on across
 * changes until both sides end one together. Returns whether they did; `*end` is the change after
 * the last that was read to its end on either side, which keeps a whole file's work linear. */
static bool only_spacing_differs(uint32_t *end, const struct sd_diff *diff, uint32_t first)
{
    struct reader readers[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        const struct sd_lines *lines = &diff->lines[side];
        readers[side] = (struct reader){
            sd_lines_whole(lines), lines->starts[diff->changes.items[first].lines[side].start]};
    }
    struct reader *older = &readers[SD_OLD];
    struct reader *newer = &readers[SD_NEW];
    for (*end = first;; older->at++, newer->at++) {
        if (skip_space(older) != skip_space(newer))
            return false;
        for (; *end < diff->changes.count; ++*end) {
            bool old_passed = has_passed(older, diff, SD_OLD, *end);
            bool new_passed = has_passed(newer, diff, SD_NEW, *end);
            if (!old_passed && !new_passed)
                break;
            if (old_passed && new_passed) {
                ++*end;
                return true;
            }
        }
        if (*end == diff->changes.count || older->at == older->text.size ||
            newer->at == newer->text.size ||
            older->text.data[older->at] != newer->text.data[newer->at])
            return false;
    }
}

static bool is_blank(seqdiff_bytes text)
{
    return sd_trim_end(text).size == 0;
}

static bool splits_word(seqdiff_bytes text, seqdiff_span mark)
{
    return mark.start > 0 && mark.end < text.size && is_in_word(text.data[mark.start - 1]) &&
           is_in_word(text.data[mark.end]);
}

/* A blank inside a word is an edit, unless it only stands in for the partner's other blank. */
static bool has_edit(const struct sd_row *row, const struct sd_row *partner)
{
    bool unanswered = !partner || partner->mark_count < row->mark_count;
    for (uint32_t at = 0; at < row->mark_count; at++)
        if (!is_blank(sd_slice(row->text, row->marks[at].start, row->marks[at].end)) ||
            (unanswered && splits_word(row->text, row->marks[at])))
            return true;
    return false;
}

static bool is_edited(const struct sd_change *change, int side, const struct sd_row *row)
{
    const struct sd_row *partner =
        row->partner == SD_NONE ? NULL : &change->rows[!side][row->partner];
    return has_edit(row, partner) || (partner && has_edit(partner, row));
}

static void count_change(struct sd_summary *summary, struct move_tally *moves,
                         const struct sd_change *change)
{
    uint32_t edited[2] = {0};
    uint32_t reformatted[2] = {0};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        uint32_t whole = 0;
        uint32_t blank = 0;
        for (uint32_t at = 0; at < sd_range_size(change->lines[side]); at++) {
            const struct sd_row *row = &change->rows[side][at];
            if (row->move > 0) {
                moves[row->move - 1].rows[side]++;
                moves[row->move - 1].edited[side] += has_edit(row, NULL);
            } else if (is_blank(row->text)) {
                blank++;
            } else if (row->look == SEQDIFF_PLAIN) {
                whole++;
            } else {
                (is_edited(change, side, row) ? edited : reformatted)[side]++;
            }
        }
        /* Blank lines go with the lines around them; alone they are layout. */
        if (whole > 0)
            summary->lines[side == SD_OLD ? SD_FATE_LOST : SD_FATE_NEW] += whole + blank;
        else
            reformatted[side] += blank;
    }
    summary->lines[SD_FATE_EDITED] += SD_MAX(edited[SD_OLD], edited[SD_NEW]);
    summary->lines[SD_FATE_REFORMATTED] += SD_MAX(reformatted[SD_OLD], reformatted[SD_NEW]);
}

static void count_file(struct sd_summary *summary, struct move_tally *moves,
                       const struct sd_diff *diff)
{
    const struct sd_change *changes = diff->changes.items;
    for (uint32_t at = 0, end; at < diff->changes.count;) {
        bool reformatted = only_spacing_differs(&end, diff, at);
        uint32_t rows[2] = {0};
        for (end = SD_MAX(end, at + 1); at < end; at++) {
            if (changes[at].ignorable)
                continue;
            if (!reformatted)
                count_change(summary, moves, &changes[at]);
            for (int side = SD_OLD; reformatted && side <= SD_NEW; side++)
                rows[side] += sd_range_size(changes[at].lines[side]);
        }
        summary->lines[SD_FATE_REFORMATTED] += SD_MAX(rows[SD_OLD], rows[SD_NEW]);
    }
}

seqdiff_status sd_summarize(struct sd_review *review, struct sd_memory memory,
                            const struct sd_change_set *set)
{
    struct sd_summary *summaries = SD_ALLOC_ZEROED(memory.keep, struct sd_summary, set->file_count);
    struct move_tally *moves = SD_ALLOC_ZEROED(memory.scratch, struct move_tally, set->moves.count);
    if (!summaries || !moves)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t file = 0; file < set->file_count; file++)
        count_file(&summaries[file], moves, &set->files[file].diff);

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
