#include "refine/moved_spans.h"

#include "refine/leftovers.h"

#include <stdlib.h>

enum {
    SEED_TOKENS = 3,
    MOST_RUNS = 32,
    STEPS_PER_TOKEN = 64,
    SEED_LETTERS = 6,
    MOST_CANDIDATES = 8,
    LONGEST_EDIT = 8,
    LETTERS_AFTER_EDIT = 3,
    LETTERS_AFTER_BREAK = 5,
    WHOLE_PERCENT = 60,
    FILLS_PERCENT = 75,
    NEAR_LINES = 20,
};

static const uint32_t letters_needed[3][2] = {{8, 14}, {6, 20}, {20, 40}};

/* Equal tokens in a row on both sides. */
struct run {
    uint32_t start[2], count;
};

struct seed {
    struct run run;
    uint32_t letters, distance;
};

/* Runs in order, with edits between them. */
struct match {
    struct run runs[MOST_RUNS];
    uint32_t count;
};

struct search {
    struct sd_leftovers leftovers;
    struct {
        struct seed *items;
        uint32_t count, capacity;
    } seeds;
    uint32_t match_count;
    int64_t steps_left;
};

static const struct sd_token *token_at(const struct search *search, int side, uint32_t at)
{
    return &search->leftovers.text.tokens[side][at];
}

static uint32_t letters_of(const struct sd_token *token)
{
    return token->is_word ? token->end - token->start : 0;
}

static uint32_t letters_in(const struct search *search, int side, struct sd_range range)
{
    uint32_t letters = 0;
    for (uint32_t at = range.start; at < range.end; at++)
        letters += letters_of(token_at(search, side, at));
    return letters;
}

static struct sd_range range_of(struct run run, int side)
{
    return (struct sd_range){run.start[side], run.start[side] + run.count};
}

static uint32_t letters_in_run(const struct search *search, struct run run)
{
    return letters_in(search, SD_OLD, range_of(run, SD_OLD));
}

/* Whether the token and the one before it are both free, and adjacent in the text. */
static bool runs_on(const struct search *search, int side, uint32_t at)
{
    const struct sd_leftover *items = search->leftovers.items[side];
    return items[at].state == SD_FREE && items[at - 1].state != SD_TAKEN;
}

static bool are_equal(const struct search *search, uint32_t older, uint32_t newer)
{
    const struct sd_alignment *text = &search->leftovers.text;
    return text->symbols[SD_OLD][older] == text->symbols[SD_NEW][newer];
}

static bool grows_forwards(const struct search *search, struct run run)
{
    uint32_t older = run.start[SD_OLD] + run.count;
    uint32_t newer = run.start[SD_NEW] + run.count;
    return runs_on(search, SD_OLD, older) && runs_on(search, SD_NEW, newer) &&
           are_equal(search, older, newer);
}

static bool grows_backwards(const struct search *search, struct run run)
{
    return runs_on(search, SD_OLD, run.start[SD_OLD]) &&
           runs_on(search, SD_NEW, run.start[SD_NEW]) &&
           are_equal(search, run.start[SD_OLD] - 1, run.start[SD_NEW] - 1);
}

static struct run extend(struct search *search, struct run run, bool forwards)
{
    for (; forwards ? grows_forwards(search, run) : grows_backwards(search, run); run.count++) {
        run.start[SD_OLD] -= !forwards;
        run.start[SD_NEW] -= !forwards;
        search->steps_left--;
    }
    return run;
}

static uint32_t patch_line_of(const struct search *search, int side, uint32_t at)
{
    return search->leftovers.rows[side][token_at(search, side, at)->row].patch_line;
}

static uint32_t distance_of(const struct search *search, struct run run)
{
    uint32_t older = patch_line_of(search, SD_OLD, run.start[SD_OLD]);
    uint32_t newer = patch_line_of(search, SD_NEW, run.start[SD_NEW]);
    return SD_MAX(older, newer) - SD_MIN(older, newer);
}

/* ---- Seeds ---- */

/* A hash of the tokens from a word on, or 0 if no seed starts there. */
static uint32_t key_at(const struct search *search, int side, uint32_t at)
{
    if (!token_at(search, side, at)->is_word || !runs_on(search, side, at + 1) ||
        !runs_on(search, side, at + 2))
        return 0;
    const uint32_t *symbols = search->leftovers.text.symbols[side] + at;
    uint64_t mixed = symbols[0] ^ (uint64_t)symbols[1] << 21 ^ (uint64_t)symbols[2] << 42;
    return (uint32_t)(mixed * UINT64_C(0x9e3779b97f4a7c15) >> 32) | 1;
}

/* Lists the run through two words, unless an earlier word of it has done that. */
static seqdiff_status add_seed(struct search *search, uint32_t older, uint32_t newer)
{
    struct run run = {{older, newer}, 1};
    if (!are_equal(search, older, newer))
        return SEQDIFF_OK;
    for (; grows_backwards(search, run); run.count++, search->steps_left--) {
        run.start[SD_NEW]--;
        if (token_at(search, SD_OLD, --run.start[SD_OLD])->is_word)
            return SEQDIFF_OK;
    }
    run = extend(search, run, true);
    struct seed seed = {run, letters_in_run(search, run), distance_of(search, run)};
    if (run.count < SEED_TOKENS || seed.letters < SEED_LETTERS)
        return SEQDIFF_OK;
    return SD_PUSH(search->leftovers.text.work.scratch, search->seeds, seed) ? SEQDIFF_OK
                                                                             : SEQDIFF_NO_MEMORY;
}

static seqdiff_status find_seeds(struct search *search)
{
    const struct sd_alignment *text = &search->leftovers.text;
    uint32_t shift = (uint32_t)__builtin_clz(text->count[SD_OLD]);
    uint32_t *heads = SD_ALLOC(text->work.scratch, uint32_t, (size_t)1 << (32 - shift));
    uint32_t *next = SD_ALLOC(text->work.scratch, uint32_t, text->count[SD_OLD]);
    if (!heads || !next)
        return SEQDIFF_NO_MEMORY;
    memset(heads, 0xff, sizeof(*heads) << (32 - shift));
    for (uint32_t older = text->count[SD_OLD]; older-- > 0;) {
        uint32_t key = key_at(search, SD_OLD, older);
        if (key != 0) {
            next[older] = heads[key >> shift];
            heads[key >> shift] = older;
        }
    }
    for (uint32_t newer = 0; newer < text->count[SD_NEW] && search->steps_left > 0; newer++) {
        uint32_t key = key_at(search, SD_NEW, newer);
        if (key == 0)
            continue;
        uint32_t *head = &heads[key >> shift];
        uint32_t line = patch_line_of(search, SD_NEW, newer);
        uint32_t older = *head;
        for (uint32_t count = 0; older != SD_NONE && count < MOST_CANDIDATES; older = next[older]) {
            SD_TRY(add_seed(search, older, newer));
            if (++count == MOST_CANDIDATES / 2 && patch_line_of(search, SD_OLD, older) < line) {
                *head = next[*head];
            }
        }
    }
    return SEQDIFF_OK;
}

static int compare_seeds(const void *left, const void *right)
{
    const struct seed *a = left;
    const struct seed *b = right;
    if (a->letters != b->letters)
        return a->letters > b->letters ? -1 : 1;
    if (a->distance != b->distance)
        return a->distance < b->distance ? -1 : 1;
    int side = a->run.start[SD_NEW] != b->run.start[SD_NEW] ? SD_NEW : SD_OLD;
    return (a->run.start[side] > b->run.start[side]) - (a->run.start[side] < b->run.start[side]);
}

/* The longest part of a seed that no match has taken since it was listed. */
static struct run free_part(const struct search *search, struct run seed)
{
    struct run best = {{0, 0}, 0};
    struct run part = {{seed.start[SD_OLD], seed.start[SD_NEW]}, 0};
    for (uint32_t at = 0; at < seed.count; at++) {
        uint32_t older = seed.start[SD_OLD] + at;
        uint32_t newer = seed.start[SD_NEW] + at;
        if (search->leftovers.items[SD_OLD][older].state == SD_TAKEN ||
            search->leftovers.items[SD_NEW][newer].state == SD_TAKEN)
            part = (struct run){{older + 1, newer + 1}, 0};
        else if (++part.count > best.count)
            best = part;
    }
    return best;
}

/* ---- Growing a seed over edits ---- */

static bool is_row_edge(const struct search *search, int side, uint32_t at)
{
    return token_at(search, side, at)->seam == SD_SEAM_LINE;
}

/* Finds the nearest run beyond an edit at one end of `from`. */
static bool find_next_run(struct run *out, struct search *search, struct run from, bool forwards)
{
    uint32_t edges[2];
    uint32_t room[2];   /* free tokens beyond the edge */
    uint32_t in_row[2]; /* those of them that are in its row */
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        edges[side] = from.start[side] + (forwards ? from.count : 0);
        in_row[side] = 0;
        for (room[side] = 0; room[side] <= LONGEST_EDIT; room[side]++) {
            uint32_t at = forwards ? edges[side] + room[side] : edges[side] - room[side];
            if (!runs_on(search, side, at))
                break;
            in_row[side] += in_row[side] == room[side] && !is_row_edge(search, side, at);
        }
    }
    for (uint32_t skipped = 1; skipped + 2 <= room[SD_OLD] + room[SD_NEW]; skipped++) {
        for (uint32_t lost = 0; lost <= skipped && lost < room[SD_OLD]; lost++) {
            uint32_t added = skipped - lost;
            if (added >= room[SD_NEW])
                continue;
            uint32_t older = forwards ? edges[SD_OLD] + lost : edges[SD_OLD] - 1 - lost;
            uint32_t newer = forwards ? edges[SD_NEW] + added : edges[SD_NEW] - 1 - added;
            if (!are_equal(search, older, newer))
                continue;
            *out = extend(search, (struct run){{older, newer}, 1}, forwards);
            uint32_t far = forwards ? out->count : 0;
            bool same_rows = lost < in_row[SD_OLD] && added < in_row[SD_NEW];
            if (same_rows &&
                (out->count > SD_MIN(in_row[SD_OLD] - lost, in_row[SD_NEW] - added) ||
                 (is_row_edge(search, SD_OLD, out->start[SD_OLD] + far) &&
                  is_row_edge(search, SD_NEW, out->start[SD_NEW] + far))) &&
                in_row[SD_OLD] - lost == in_row[SD_NEW] - added &&
                SD_MAX(in_row[SD_OLD], in_row[SD_NEW]) <= LONGEST_EDIT)
                return true;
            if (letters_in_run(search, *out) >=
                (same_rows ? LETTERS_AFTER_EDIT : LETTERS_AFTER_BREAK) + skipped / 2)
                return true;
        }
    }
    search->steps_left -= room[SD_OLD];
    return false;
}

static void grow(struct match *match, struct search *search, struct run seed)
{
    struct run before[MOST_RUNS / 2];
    uint32_t count = 1;
    before[0] = seed;
    while (count < SD_COUNT(before) &&
           find_next_run(&before[count], search, before[count - 1], false))
        count++;
    for (match->count = 0; count > 0;)
        match->runs[match->count++] = before[--count];
    while (match->count < MOST_RUNS &&
           find_next_run(&match->runs[match->count], search, match->runs[match->count - 1], true))
        match->count++;
}

static struct sd_range extent_of(const struct match *match, int side)
{
    return (struct sd_range){match->runs[0].start[side],
                             range_of(match->runs[match->count - 1], side).end};
}

/* ---- Judging a match ---- */

static bool cuts_name(const struct search *search, struct run run, uint32_t offset)
{
    return token_at(search, SD_OLD, run.start[SD_OLD] + offset)->seam == SD_SEAM_IN_WORD ||
           token_at(search, SD_NEW, run.start[SD_NEW] + offset)->seam == SD_SEAM_IN_WORD;
}

static bool cuts_rows(const struct search *search, struct run run, uint32_t offset)
{
    return is_row_edge(search, SD_OLD, run.start[SD_OLD] + offset) &&
           is_row_edge(search, SD_NEW, run.start[SD_NEW] + offset);
}

static bool may_start(const struct search *search, struct run run)
{
    const struct sd_token *first = token_at(search, SD_OLD, run.start[SD_OLD]);
    return cuts_rows(search, run, 0) ||
           (!cuts_name(search, run, 0) && (first->is_word || first[1].seam == SD_SEAM_IN_WORD ||
                                           first->in_quotes < first[1].in_quotes));
}

static bool may_end(const struct search *search, struct run run, int depth)
{
    const struct sd_token *last = token_at(search, SD_OLD, run.start[SD_OLD] + run.count - 1);
    return cuts_rows(search, run, run.count) ||
           (!cuts_name(search, run, run.count) &&
            (last->is_word || (last->bracket < 0 && depth >= 0) ||
             last->in_quotes > last[1].in_quotes));
}

/* Trims the ends to whole names, strings and pairs of brackets. False if nothing is left. */
static bool trim(struct match *match, const struct search *search)
{
    while (match->count > 0 && !may_start(search, match->runs[0])) {
        match->runs->start[SD_OLD]++;
        match->runs->start[SD_NEW]++;
        if (--match->runs->count == 0)
            memmove(match->runs, match->runs + 1, --match->count * sizeof(struct run));
    }
    if (match->count == 0)
        return false;
    int depth = 0;
    struct sd_range extent = extent_of(match, SD_OLD);
    for (uint32_t at = extent.start; at < extent.end; at++)
        depth += token_at(search, SD_OLD, at)->bracket;
    while (match->count > 0 && !may_end(search, match->runs[match->count - 1], depth)) {
        struct run *last = &match->runs[match->count - 1];
        depth -= token_at(search, SD_OLD, last->start[SD_OLD] + --last->count)->bracket;
        match->count -= last->count == 0;
    }
    return match->count > 0;
}

/* The free tokens around a range, within the rows at its ends. */
static struct sd_range surroundings(struct search *search, int side, struct sd_range range)
{
    struct sd_range around = range;
    while (range.start - around.start < 32 && !is_row_edge(search, side, around.start) &&
           runs_on(search, side, around.start))
        around.start--;
    while (around.end - range.end < 32 && !is_row_edge(search, side, around.end) &&
           runs_on(search, side, around.end))
        around.end++;
    return around;
}

static bool has_moved(const struct search *search, struct run run)
{
    return search->leftovers.items[SD_OLD][run.start[SD_OLD]].kept_above !=
           search->leftovers.items[SD_NEW][run.start[SD_NEW]].kept_above;
}

enum verdict { CHANCE, PART_OF_ROWS, WHOLE_ROWS };

static enum verdict judge(struct search *search, const struct match *match,
                          struct sd_range around[2])
{
    uint32_t letters = 0;
    for (uint32_t at = 0; at < match->count; at++)
        letters += letters_in_run(search, match->runs[at]);
    uint32_t shares[2];
    bool whole = true;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        around[side] = surroundings(search, side, extent_of(match, side));
        shares[side] = 100 * letters / SD_MAX(letters_in(search, side, around[side]), 1);
        whole &= is_row_edge(search, side, around[side].start) &&
                 is_row_edge(search, side, around[side].end) && shares[side] >= WHOLE_PERCENT;
    }
    bool near = distance_of(search, match->runs[0]) <= NEAR_LINES;
    bool fills = SD_MAX(shares[0], shares[1]) >= FILLS_PERCENT;
    uint32_t need = letters_needed[whole ? 0 : fills ? 1 : 2][!near];
    struct sd_range extent = extent_of(match, SD_OLD);
    bool one_name = true;
    for (uint32_t at = extent.start + 1; at < extent.end; at++)
        one_name &= token_at(search, SD_OLD, at)->seam == SD_SEAM_IN_WORD;
    if (one_name && !whole)
        return CHANCE;
    if (letters < need)
        return CHANCE;
    return whole ? WHOLE_ROWS : PART_OF_ROWS;
}

static bool is_respaced(const struct search *search, uint32_t older, uint32_t newer)
{
    const struct sd_alignment *text = &search->leftovers.text;
    struct sd_space spaces[2] = {sd_space_between(text, SD_OLD, older - 1, older),
                                 sd_space_between(text, SD_NEW, newer - 1, newer)};
    return sd_spacing_matters(text->spacing, spaces);
}

static void accept(struct search *search, const struct match *match,
                   const struct sd_range extents[2])
{
    struct sd_leftovers *leftovers = &search->leftovers;
    search->match_count++;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        const struct sd_token *first = token_at(search, side, match->runs->start[side]);
        leftovers->text.spacing->first_lines[side] = leftovers->rows[side][first->row].row->line;
        for (uint32_t at = extents[side].start; at < extents[side].end; at++) {
            leftovers->items[side][at].match = search->match_count;
            leftovers->items[side][at].state = SD_TAKEN;
        }
    }
    for (const struct run *run = match->runs; run < match->runs + match->count; run++) {
        for (uint32_t at = 0; at < run->count; at++) {
            uint32_t older = run->start[SD_OLD] + at;
            uint32_t newer = run->start[SD_NEW] + at;
            if (at > 0 && is_respaced(search, older, newer))
                continue;
            leftovers->items[SD_OLD][older].opposite = newer;
            leftovers->items[SD_NEW][newer].opposite = older;
        }
    }
}

static void try_seed(struct search *search, struct run seed)
{
    search->steps_left -= seed.count;
    seed = free_part(search, seed);
    if (seed.count < SEED_TOKENS || !has_moved(search, seed))
        return;
    struct match match;
    grow(&match, search, seed);
    struct sd_range extents[2];
    if (judge(search, &match, extents) == WHOLE_ROWS) {
        accept(search, &match, extents);
    } else if (trim(&match, search) && judge(search, &match, extents) != CHANCE) {
        accept(search, &match,
               (struct sd_range[]){extent_of(&match, SD_OLD), extent_of(&match, SD_NEW)});
    }
}

seqdiff_status sd_find_moved_spans(struct sd_diff *diff, struct sd_memory memory,
                                   enum sd_grain grain)
{
    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    struct sd_spacing spacing = sd_spacing_of(diff, memory);
    spacing.is_move = true;
    struct search search = {0};
    SD_TRY(sd_list_leftovers(&search.leftovers, &spacing, grain));
    const uint32_t *counts = search.leftovers.text.count;
    if (counts[SD_OLD] > 0 && counts[SD_NEW] > 0) {
        int64_t budget = STEPS_PER_TOKEN * ((int64_t)counts[SD_OLD] + counts[SD_NEW]);
        search.steps_left = budget;
        SD_TRY(find_seeds(&search));
        if (search.seeds.count > 0)
            qsort(search.seeds.items, search.seeds.count, sizeof(struct seed), compare_seeds);
        search.steps_left = budget;
        for (uint32_t at = 0; at < search.seeds.count && search.steps_left > 0; at++)
            try_seed(&search, search.seeds.items[at].run);
        SD_TRY(sd_show_matches(&search.leftovers, memory.keep));
    }
    sd_arena_release(memory.scratch, mark);
    return spacing.status;
}
