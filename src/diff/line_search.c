/* Gives each line a number, its symbol, such that equal lines have equal symbols, and lets an
 * algorithm of src/sequence compare those. Most of the work here is to hash few of the lines. */
#include "diff/line_search.h"

#include "sequence/sequence.h"
#include "text/intern.h"

enum {
    /* About as many cache misses as a core can have under way. */
    PREFETCH_BATCH = 16,
    /* How far to look on the old side for a line that was not the expected one. Like the batch, it
     * affects only the speed. */
    NEARBY_LINES = 4,
    /* From this many lines on, a table of them all no longer fits the cache. */
    MANY_LINES = 1 << 16,
    /* A greedy walk that changed over one line in 8 has probably lost its way, and is dropped. */
    LINES_PER_WALKED_CHANGE = 8,
    /* Otherwise it is kept if its patch is at most 0.1% longer than the shortest. */
    CHANGES_PER_NEEDLESS_ONE = 1024,
};

struct search {
    struct sd_lines lines[2];
    struct sd_range ranges[2]; /* the lines that are compared */
    struct sd_arena *scratch;
};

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
static void skip_common_ends(struct search *search)
{
    struct sd_range *ranges = search->ranges;
    const struct sd_lines *lines = search->lines;
    const struct sd_lines *older = &lines[SD_OLD];
    const struct sd_lines *newer = &lines[SD_NEW];
    size_t same = sd_common_prefix(sd_lines_whole(older), sd_lines_whole(newer));
    uint32_t head = SD_MIN(lines_within(older, same), lines_within(newer, same));
    ranges[SD_OLD].start = ranges[SD_NEW].start = head;

    same = sd_common_suffix(sd_lines_text(older, ranges[SD_OLD]),
                            sd_lines_text(newer, ranges[SD_NEW]));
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

static inline seqdiff_bytes compared_line(const struct search *search, int side, size_t at)
{
    return sd_line(&search->lines[side], search->ranges[side].start + (uint32_t)at);
}

static seqdiff_likeness compare_lines(size_t in_old, size_t in_new, void *search)
{
    return sd_equal(compared_line(search, SD_OLD, in_old), compared_line(search, SD_NEW, in_new))
               ? SEQDIFF_EQUAL
               : SEQDIFF_DIFFERENT;
}

static uint32_t count_flags(const uint8_t *changed, uint32_t count)
{
    uint32_t flags = 0;
    for (uint32_t at = 0; at < count; at++)
        flags += changed[at];
    return flags;
}

/* A script can only be shortened by as many pairs as it inserts lines that it also deletes. */
static seqdiff_status is_nearly_shortest(bool *out, const struct search *search,
                                         struct sd_problem problem)
{
    uint32_t deleted = count_flags(problem.a_changed, problem.a_count);
    uint32_t changes = deleted + (problem.b_count - (problem.a_count - deleted));
    *out = false;
    if (changes > (problem.a_count + problem.b_count) / LINES_PER_WALKED_CHANGE)
        return SEQDIFF_OK;
    struct sd_interner interner;
    SD_TRY(sd_interner_init(&interner, search->scratch, deleted));
    for (uint32_t at = 0; at < problem.a_count; at++)
        if (problem.a_changed[at])
            sd_intern(&interner, compared_line(search, SD_OLD, at));
    uint32_t needless = 0;
    for (uint32_t at = 0; at < problem.b_count; at++)
        if (problem.b_changed[at] &&
            sd_interner_find(&interner, compared_line(search, SD_NEW, at)) < interner.count)
            needless += 2;
    *out = needless <= changes / CHANGES_PER_NEEDLESS_ONE;
    return SEQDIFF_OK;
}

/* Scattered edits in a long text need no symbols: a greedy walk over the lines themselves finds
 * them. If its script cannot be shown to be good, the flags are cleared again. */
static seqdiff_status try_walking(bool *done, struct search *search, struct sd_problem problem)
{
    sd_greedy_by(problem, compare_lines, search);
    SD_TRY(is_nearly_shortest(done, search, problem));
    if (!*done) {
        memset(problem.a_changed, 0, problem.a_count);
        memset(problem.b_changed, 0, problem.b_count);
    }
    return SEQDIFF_OK;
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

/* Where the old side goes on after a line that was not the expected one. Symbols are given in
 * order of first use, so two in a row are likely to be at that first use. */
static uint32_t find_place(const struct search *search, const struct sd_interner *interner,
                           const uint32_t *older, uint32_t expected, uint32_t symbol, bool in_order)
{
    uint32_t end = SD_MIN(expected + NEARBY_LINES, sd_range_size(search->ranges[SD_OLD]));
    for (uint32_t at = expected; at < end; at++)
        if (older[at] == symbol)
            return at + 1;
    if (!in_order)
        return expected;
    const struct sd_lines *lines = &search->lines[SD_OLD];
    size_t offset = (size_t)(interner->texts[symbol].data - lines->text);
    return lines_within(lines, offset) + 1 - search->ranges[SD_OLD].start;
}

/* Reads the old side along with the new: a line that is the expected one needs no hash and no
 * look-up. Without `add`, the lines that the old side lacks share one symbol. Returns whether
 * the sides have a line in common. */
static bool look_up_new(uint32_t *newer, struct sd_interner *interner, const struct search *search,
                        const uint32_t *older, bool add)
{
    uint32_t old_symbols = interner->count;
    uint32_t old_count = sd_range_size(search->ranges[SD_OLD]);
    uint32_t expected = 0;
    bool shared = false;
    for (uint32_t at = 0; at < sd_range_size(search->ranges[SD_NEW]); at++) {
        seqdiff_bytes line = compared_line(search, SD_NEW, at);
        if (expected < old_count && sd_equal(compared_line(search, SD_OLD, expected), line)) {
            newer[at] = older[expected++];
        } else {
            newer[at] = add ? sd_intern(interner, line) : sd_interner_find(interner, line);
            if (newer[at] < old_symbols)
                expected = find_place(search, interner, older, expected, newer[at],
                                      at > 0 && newer[at] == newer[at - 1] + 1);
        }
        shared |= newer[at] < old_symbols;
    }
    return shared;
}

/* Counts how often each symbol occurs in the common head and tail. Most of those lines can be
 * told from all of the compared ones by their length, unhashed. */
static void count_skipped(uint32_t *counts, const struct search *search,
                          const struct sd_interner *interner)
{
    const struct sd_lines *lines = &search->lines[SD_OLD];
    uint64_t lengths = 0;
    for (uint32_t symbol = 0; symbol < interner->count; symbol++)
        lengths |= UINT64_C(1) << interner->texts[symbol].size % 64;
    struct sd_range ends[] = {{0, search->ranges[SD_OLD].start},
                              {search->ranges[SD_OLD].end, lines->count}};
    for (size_t end = 0; end < SD_COUNT(ends); end++) {
        for (uint32_t at = ends[end].start; at < ends[end].end; at++) {
            seqdiff_bytes line = sd_line(lines, at);
            if (lengths >> line.size % 64 & 1)
                counts[sd_interner_find(interner, line)]++;
        }
    }
}

/* With `weigh_ends`, the skipped lines count towards how frequent a line is, as they do in git,
 * so that ties fall the same way. */
static seqdiff_status solve_by_symbols(const struct search *search, struct sd_problem problem,
                                       seqdiff_algorithm algorithm, bool weigh_ends)
{
    struct sd_arena *scratch = search->scratch;
    uint32_t most_symbols = problem.a_count + (weigh_ends ? problem.b_count : 0);
    uint32_t *a = SD_ALLOC(scratch, uint32_t, problem.a_count);
    uint32_t *b = SD_ALLOC(scratch, uint32_t, problem.b_count);
    uint32_t *in_skipped = weigh_ends ? SD_ALLOC_ZEROED(scratch, uint32_t, most_symbols + 1) : NULL;
    if (!a || !b || (weigh_ends && !in_skipped))
        return SEQDIFF_NO_MEMORY;

    struct sd_arena_mark mark = sd_arena_mark(scratch);
    struct sd_interner interner;
    SD_TRY(sd_interner_init(&interner, scratch, most_symbols));
    intern_old(a, &interner, &search->lines[SD_OLD], search->ranges[SD_OLD]);
    if (!look_up_new(b, &interner, search, a, weigh_ends)) {
        sd_problem_flag_all(problem);
        return SEQDIFF_OK;
    }
    if (weigh_ends)
        count_skipped(in_skipped, search, &interner);
    sd_arena_release(scratch, mark);

    struct sd_workspace work;
    SD_TRY(
        sd_workspace_init(&work, scratch, interner.count + 1, problem.a_count + problem.b_count));
    work.skipped = search->lines[SD_OLD].count - problem.a_count;
    work.in_skipped = in_skipped;
    problem.a = a;
    problem.b = b;
    problem.work = &work;
    return sd_solve(problem, algorithm);
}

seqdiff_status sd_flag_lines(const struct sd_flagged sides[2], struct sd_arena *scratch,
                             const struct sd_line_options *options)
{
    seqdiff_algorithm algorithm = options->algorithm;
    struct search search = {{*sides[SD_OLD].keys, *sides[SD_NEW].keys},
                            {{0, sides[SD_OLD].keys->count}, {0, sides[SD_NEW].keys->count}},
                            scratch};
    /* These judge a line by how rare it is in the whole file. */
    bool whole = options->weigh_whole_text || algorithm == SEQDIFF_HISTOGRAM ||
                 algorithm == SEQDIFF_PATIENCE;
    if (!whole)
        skip_common_ends(&search);
    struct sd_problem problem = {.a_count = sd_range_size(search.ranges[SD_OLD]),
                                 .b_count = sd_range_size(search.ranges[SD_NEW]),
                                 .a_changed = sides[SD_OLD].changed + search.ranges[SD_OLD].start,
                                 .b_changed = sides[SD_NEW].changed + search.ranges[SD_NEW].start};
    if (sd_solve_if_one_sided(problem))
        return SEQDIFF_OK;

    bool is_long = problem.a_count + problem.b_count >= MANY_LINES;
    bool done = false;
    if (is_long && !whole && algorithm == SEQDIFF_MYERS)
        SD_TRY(try_walking(&done, &search, problem));
    bool weigh_ends =
        !is_long && !whole && (algorithm == SEQDIFF_MYERS || algorithm == SEQDIFF_MINIMAL);
    return done ? SEQDIFF_OK : solve_by_symbols(&search, problem, algorithm, weigh_ends);
}
