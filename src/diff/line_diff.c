/* lines -> symbols -> flags -> slide -> changes */
#include "diff/diff.h"
#include "diff/slide.h"
#include "sequence/sequence.h"
#include "text/intern.h"

enum { PREFETCH_BATCH = 16 };

/* How many lines end at or before `offset`. */
static uint32_t lines_within(const struct sd_lines *lines, size_t offset)
{
    uint32_t low = 0;
    for (uint32_t high = lines->count; low < high;) {
        uint32_t middle = high - (high - low) / 2;
        if (lines->starts[middle] <= offset)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/* Narrows both ranges to the lines between the common head and tail. */
static void skip_common_ends(struct sd_range ranges[2], const struct sd_lines lines[2])
{
    const struct sd_lines *old = &lines[SD_OLD];
    const struct sd_lines *new = &lines[SD_NEW];
    size_t same = sd_common_prefix(sd_lines_whole(old), sd_lines_whole(new));
    uint32_t head = SD_MIN(lines_within(old, same), lines_within(new, same));
    ranges[SD_OLD].start = ranges[SD_NEW].start = head;

    same = sd_common_suffix(sd_lines_text(old, ranges[SD_OLD]), sd_lines_text(new, ranges[SD_NEW]));
    uint32_t tail = SD_NONE;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        size_t start = sd_lines_whole(&lines[side]).size - same;
        uint32_t first = lines_within(&lines[side], start);
        first += lines[side].starts[first] < start;
        tail = SD_MIN(tail, lines[side].count - first);
    }
    ranges[SD_OLD].end -= tail;
    ranges[SD_NEW].end -= tail;
}

/* Hashes a batch ahead of its look-ups, so that their cache misses overlap. */
static void intern_old(uint32_t *symbols, struct sd_interner *interner,
                       const struct sd_lines *lines, struct sd_range range)
{
    for (uint32_t first = range.start; first < range.end; first += PREFETCH_BATCH) {
        uint32_t hashes[PREFETCH_BATCH];
        uint32_t count = SD_MIN(range.end - first, PREFETCH_BATCH);
        for (uint32_t at = 0; at < count; at++) {
            hashes[at] = sd_hash(sd_line(lines, first + at));
            __builtin_prefetch(&interner->slots[hashes[at] & interner->mask]);
        }
        for (uint32_t at = 0; at < count; at++)
            *symbols++ = sd_intern_hashed(interner, sd_line(lines, first + at), hashes[at]);
    }
}

/* Symbols are given in order of first use, so the next one that the new side has not met yet is
 * a good guess, and a right guess saves the hash and the look-up. */
static void look_up_new(uint32_t *symbols, const struct sd_interner *interner,
                        const struct sd_lines *lines, struct sd_range range)
{
    uint32_t guess = 0;
    uint32_t previous = 0;
    for (uint32_t at = range.start; at < range.end; at++) {
        seqdiff_bytes line = sd_line(lines, at);
        uint32_t symbol = guess < interner->count && sd_equal(interner->texts[guess], line)
                              ? guess
                              : sd_interner_find(interner, line);
        if (symbol < interner->count && (symbol >= guess || symbol == previous + 1))
            guess = symbol + 1;
        *symbols++ = previous = symbol;
    }
}

static seqdiff_status flag_lines(uint8_t *const changed[2], struct sd_arena *scratch,
                                 const struct sd_lines keys[2], const struct sd_range ranges[2],
                                 seqdiff_algorithm algorithm)
{
    struct sd_workspace work;
    struct sd_problem problem = {.a_count = sd_range_size(ranges[SD_OLD]),
                                 .b_count = sd_range_size(ranges[SD_NEW]),
                                 .a_changed = changed[SD_OLD] + ranges[SD_OLD].start,
                                 .b_changed = changed[SD_NEW] + ranges[SD_NEW].start,
                                 .work = &work};
    if (sd_problem_settle_trivial(problem))
        return SEQDIFF_OK;
    uint32_t *a = SD_TAKE(scratch, uint32_t, problem.a_count);
    uint32_t *b = SD_TAKE(scratch, uint32_t, problem.b_count);
    if (!a || !b)
        return SEQDIFF_NO_MEMORY;

    struct sd_arena_mark mark = sd_arena_mark(scratch);
    struct sd_interner interner;
    SD_TRY(sd_interner_init(&interner, scratch, problem.a_count));
    intern_old(a, &interner, &keys[SD_OLD], ranges[SD_OLD]);
    look_up_new(b, &interner, &keys[SD_NEW], ranges[SD_NEW]);
    sd_arena_release(scratch, mark);

    problem.a = a;
    problem.b = b;
    SD_TRY(
        sd_workspace_init(&work, scratch, interner.count + 1, problem.a_count + problem.b_count));
    work.skipped = keys[SD_OLD].count - problem.a_count;
    return sd_solve(problem, algorithm);
}

static bool only_blank_lines(const struct sd_change *change, const struct sd_lines lines[2],
                             unsigned ignore)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        for (uint32_t at = change->lines[side].start; at < change->lines[side].end; at++) {
            seqdiff_bytes line = sd_line(&lines[side], at);
            if (ignore ? sd_trim_end(line).size > 0 : line.data[0] != '\n')
                return false;
        }
    }
    return true;
}

static seqdiff_status collect_changes(struct sd_changes *out, struct sd_arena *keep,
                                      const struct sd_flagged sides[2])
{
    struct sd_range groups[2] = {{0}};
    while (sd_next_changed_groups(groups, sides)) {
        struct sd_change change = {.lines = {groups[SD_OLD], groups[SD_NEW]}};
        if (!SD_PUSH(keep, *out, change))
            return SEQDIFF_NO_MEMORY;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_find_changes(struct sd_changes *out, struct sd_memory memory,
                               const struct sd_lines lines[2],
                               const struct sd_line_options *options)
{
    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    struct sd_lines keys[2] = {lines[SD_OLD], lines[SD_NEW]};
    struct sd_range ranges[2];
    struct sd_flagged sides[2];
    uint8_t *changed[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (options->ignore)
            SD_TRY(
                sd_lines_without_space(&keys[side], memory.scratch, &lines[side], options->ignore));
        changed[side] = SD_TAKE_ZEROED(memory.scratch, uint8_t, (size_t)lines[side].count + 1);
        if (!changed[side])
            return SEQDIFF_NO_MEMORY;
        ranges[side] = (struct sd_range){0, lines[side].count};
        sides[side] = (struct sd_flagged){&lines[side], &keys[side], changed[side]};
    }
    /* These two judge a line by how rare it is in the whole file. */
    if (!options->weigh_whole_text && options->algorithm != SEQDIFF_HISTOGRAM &&
        options->algorithm != SEQDIFF_PATIENCE)
        skip_common_ends(ranges, keys);
    SD_TRY(flag_lines(changed, memory.scratch, keys, ranges, options->algorithm));
    sd_slide(sides, options->place_for_reading);

    *out = (struct sd_changes){0};
    SD_TRY(collect_changes(out, memory.keep, sides));
    for (uint32_t at = 0; options->ignore_blank_lines && at < out->count; at++)
        out->items[at].ignorable = only_blank_lines(&out->items[at], lines, options->ignore);
    sd_arena_release(memory.scratch, mark);
    return SEQDIFF_OK;
}

static seqdiff_status add_rows(struct sd_change *change, struct sd_arena *keep,
                               const struct sd_lines lines[2])
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_range range = change->lines[side];
        change->rows[side] = SD_TAKE(keep, struct sd_row, sd_range_size(range));
        if (!change->rows[side])
            return SEQDIFF_NO_MEMORY;
        for (uint32_t at = range.start; at < range.end; at++)
            change->rows[side][at - range.start] = sd_row_of(sd_line(&lines[side], at));
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_diff_lines(struct sd_diff *out, struct sd_memory memory,
                             const seqdiff_bytes texts[2], const struct sd_line_options *options)
{
    *out = (struct sd_diff){0};
    SD_TRY(sd_lines_split(&out->lines[SD_OLD], memory.keep, texts[SD_OLD]));
    SD_TRY(sd_lines_split(&out->lines[SD_NEW], memory.keep, texts[SD_NEW]));
    SD_TRY(sd_find_changes(&out->changes, memory, out->lines, options));
    for (uint32_t at = 0; at < out->changes.count; at++)
        SD_TRY(add_rows(&out->changes.items[at], memory.keep, out->lines));
    return sd_group_hunks(out, memory.keep, options);
}
