/* Finds moves by greedy string tiling: the best seed is grown over the edits around it, judged, and
 * if it passes, its tokens are taken, so that no later seed can have them. For
 *
 *     -beta = fetch(30)      ...      +beta = fetch(40)
 *
 *   1. The seed is the run `beta = fetch(`.
 *   2. Growing passes over `30` and `40` to the run `)`, since that ends both rows.
 *   3. The match has 9 letters, fills its rows and is near, where 8 are enough. So it is a move,
 *      and the tokens between its runs stay marked as its edits.
 *
 * Invariants: a token is in at most one match; the runs of a match are in order on both sides; and
 * a token loses its mark only for an equal one opposite. White space within a match that changed
 * its meaning always leaves a mark. */
#include "refine/moved_spans.h"

#include "refine/seeds.h"

enum {
    /* Bounds that keep the work linear. */
    MOST_RUNS = 32,
    STEPS_PER_TOKEN = 64,
    MOST_TOKENS_AROUND = 32,
};

/* These, and letters_needed(), were tuned on the token score. */
enum {
    LONGEST_EDIT = 8, /* tokens between two runs, on each side */
    /* A run beyond an edit needs this many letters, and one more for every two tokens passed. */
    LETTERS_IN_SAME_ROWS = 3,
    LETTERS_IN_OTHER_ROWS = 5,
    WHOLE_PERCENT = 70, /* of the letters of its rows, for a match to take them whole */
    FILLS_PERCENT = 85, /* of the letters of the mark or row that it lies in */
};

/* Runs in order, with edits between them. */
struct match {
    struct sd_run runs[MOST_RUNS];
    uint32_t count;
};

static const struct sd_token *token_at(const struct sd_leftovers *leftovers, int side, uint32_t at)
{
    return &leftovers->text.tokens[side][at];
}

static bool starts_row(const struct sd_leftovers *leftovers, int side, uint32_t at)
{
    return token_at(leftovers, side, at)->seam == SD_SEAM_LINE;
}

static bool is_between_rows(const struct sd_leftovers *leftovers, struct sd_run run,
                            uint32_t offset)
{
    return starts_row(leftovers, SD_OLD, run.start[SD_OLD] + offset) &&
           starts_row(leftovers, SD_NEW, run.start[SD_NEW] + offset);
}

static uint32_t letters_in_run(const struct sd_leftovers *leftovers, struct sd_run run)
{
    return sd_letters_in(leftovers, SD_OLD, sd_run_range(run, SD_OLD));
}

static struct sd_range extent_of(const struct match *match, int side)
{
    return (struct sd_range){match->runs[0].start[side],
                             sd_run_range(match->runs[match->count - 1], side).end};
}

/* ---- Growing a seed over edits ---- */

/* The longest part of a seed that no match has taken since it was listed. */
static struct sd_run free_part(const struct sd_leftovers *leftovers, struct sd_run seed)
{
    struct sd_run best = {{0, 0}, 0};
    struct sd_run part = {{seed.start[SD_OLD], seed.start[SD_NEW]}, 0};
    for (uint32_t at = 0; at < seed.count; at++) {
        uint32_t older = seed.start[SD_OLD] + at;
        uint32_t newer = seed.start[SD_NEW] + at;
        if (leftovers->items[SD_OLD][older].state == SD_TAKEN ||
            leftovers->items[SD_NEW][newer].state == SD_TAKEN)
            part = (struct sd_run){{older + 1, newer + 1}, 0};
        else if (++part.count > best.count)
            best = part;
    }
    return best;
}

/* The free tokens beyond one end of a run, on one side. */
struct room {
    uint32_t edge;
    uint32_t free;   /* up to one more than the longest edit */
    uint32_t in_row; /* those of them in the row that the run ends in */
};

static struct room room_beyond(const struct sd_leftovers *leftovers, struct sd_run run, int side,
                               bool forwards)
{
    struct room room = {.edge = run.start[side] + (forwards ? run.count : 0)};
    for (; room.free <= LONGEST_EDIT; room.free++) {
        uint32_t at = forwards ? room.edge + room.free : room.edge - room.free;
        if (!sd_runs_on(leftovers, side, at))
            break;
        room.in_row += room.in_row == room.free && !starts_row(leftovers, side, at);
    }
    return room;
}

/* Whether a run that comes after `skipped` tokens of each side is more than chance. One that ends a
 * row on both sides is, however short, as the `);` after an edited argument. */
static bool is_worth_edit(const struct sd_leftovers *leftovers, struct sd_run run,
                          const struct room rooms[2], const uint32_t skipped[2], bool forwards)
{
    bool same_rows = true;
    bool finishes_rows = true;
    bool ends_rows_above = !forwards;
    uint32_t rest = rooms[SD_OLD].in_row - skipped[SD_OLD];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        same_rows &= skipped[side] < rooms[side].in_row;
        ends_rows_above &= skipped[side] == rooms[side].in_row;
        finishes_rows &=
            rooms[side].in_row <= LONGEST_EDIT && rooms[side].in_row - skipped[side] == rest &&
            (run.count > rest ||
             starts_row(leftovers, side, run.start[side] + (forwards ? run.count : 0)));
    }
    uint32_t needed = same_rows ? LETTERS_IN_SAME_ROWS : LETTERS_IN_OTHER_ROWS;
    return (same_rows && finishes_rows) || ends_rows_above ||
           letters_in_run(leftovers, run) >= needed + (skipped[SD_OLD] + skipped[SD_NEW]) / 2;
}

/* Finds the run beyond the smallest edit at one end of `from`. */
static bool find_next_run(struct sd_run *out, struct sd_leftovers *leftovers, struct sd_run from,
                          bool forwards)
{
    struct room rooms[2] = {room_beyond(leftovers, from, SD_OLD, forwards),
                            room_beyond(leftovers, from, SD_NEW, forwards)};
    for (uint32_t edit = 1; edit + 2 <= rooms[SD_OLD].free + rooms[SD_NEW].free; edit++) {
        for (uint32_t lost = 0; lost <= edit && lost < rooms[SD_OLD].free; lost++) {
            uint32_t skipped[2] = {lost, edit - lost};
            struct sd_run run = {.count = 1};
            for (int side = SD_OLD; side <= SD_NEW; side++)
                run.start[side] = forwards ? rooms[side].edge + skipped[side]
                                           : rooms[side].edge - 1 - skipped[side];
            if (skipped[SD_NEW] >= rooms[SD_NEW].free ||
                !sd_are_equal(leftovers, run.start[SD_OLD], run.start[SD_NEW]))
                continue;
            *out = sd_extend_run(leftovers, run, forwards);
            if (is_worth_edit(leftovers, *out, rooms, skipped, forwards))
                return true;
        }
    }
    leftovers->steps_left -= rooms[SD_OLD].free;
    return false;
}

static void grow(struct match *match, struct sd_leftovers *leftovers, struct sd_run seed)
{
    struct sd_run before[MOST_RUNS / 2];
    uint32_t count = 1;
    before[0] = seed;
    while (count < SD_COUNT(before) &&
           find_next_run(&before[count], leftovers, before[count - 1], false))
        count++;
    for (match->count = 0; count > 0;)
        match->runs[match->count++] = before[--count];
    while (match->count < MOST_RUNS && find_next_run(&match->runs[match->count], leftovers,
                                                     match->runs[match->count - 1], true))
        match->count++;
}

/* ---- Trimming a match to what reads as one piece ---- */

static bool cuts_name(const struct sd_leftovers *leftovers, struct sd_run run, uint32_t offset)
{
    return token_at(leftovers, SD_OLD, run.start[SD_OLD] + offset)->seam == SD_SEAM_IN_WORD ||
           token_at(leftovers, SD_NEW, run.start[SD_NEW] + offset)->seam == SD_SEAM_IN_WORD;
}

/* At a row, a name or a string. */
static bool may_start(const struct sd_leftovers *leftovers, struct sd_run run)
{
    const struct sd_token *first = token_at(leftovers, SD_OLD, run.start[SD_OLD]);
    bool opens_string = first->in_quotes < first[1].in_quotes;
    return is_between_rows(leftovers, run, 0) ||
           (!cuts_name(leftovers, run, 0) &&
            (first->is_word || first[1].seam == SD_SEAM_IN_WORD || opens_string));
}

/* After a row, a name, a string, or a bracket that the match opened. */
static bool may_end(const struct sd_leftovers *leftovers, struct sd_run run, int depth)
{
    const struct sd_token *last = token_at(leftovers, SD_OLD, run.start[SD_OLD] + run.count - 1);
    bool closes_string = last->in_quotes > last[1].in_quotes;
    return is_between_rows(leftovers, run, run.count) ||
           (!cuts_name(leftovers, run, run.count) &&
            (last->is_word || (last->bracket < 0 && depth >= 0) || closes_string));
}

/* False if nothing is left. */
static bool trim(struct match *match, const struct sd_leftovers *leftovers)
{
    while (match->count > 0 && !may_start(leftovers, match->runs[0])) {
        match->runs->start[SD_OLD]++;
        match->runs->start[SD_NEW]++;
        if (--match->runs->count == 0)
            memmove(match->runs, match->runs + 1, --match->count * sizeof(*match->runs));
    }
    if (match->count == 0)
        return false;
    int depth = 0;
    struct sd_range extent = extent_of(match, SD_OLD);
    for (uint32_t at = extent.start; at < extent.end; at++)
        depth += token_at(leftovers, SD_OLD, at)->bracket;
    while (match->count > 0 && !may_end(leftovers, match->runs[match->count - 1], depth)) {
        struct sd_run *last = &match->runs[match->count - 1];
        depth -= token_at(leftovers, SD_OLD, last->start[SD_OLD] + --last->count)->bracket;
        match->count -= last->count == 0;
    }
    return match->count > 0;
}

/* ---- Judging a match ---- */

/* How much of the free text around it a match explains. */
enum fit { WHOLE_ROWS, FILLS_ONE_SIDE, PART_OF_BOTH };

/* The less a match explains and the further it went, the more letters it takes to rule out chance.
 * In prose, neighbouring sentences share phrases as a matter of course. */
static uint32_t letters_needed(enum fit fit, bool is_near, bool is_prose)
{
    static const uint8_t near[] = {[WHOLE_ROWS] = 8, [FILLS_ONE_SIDE] = 6, [PART_OF_BOTH] = 20};
    static const uint8_t far[] = {[WHOLE_ROWS] = 14, [FILLS_ONE_SIDE] = 20, [PART_OF_BOTH] = 40};
    return is_near && !is_prose ? near[fit] : far[fit];
}

/* The range with the free tokens around it, within the rows at its ends. */
static struct sd_range surroundings(const struct sd_leftovers *leftovers, int side,
                                    struct sd_range range)
{
    struct sd_range around = range;
    while (range.start - around.start < MOST_TOKENS_AROUND &&
           !starts_row(leftovers, side, around.start) && sd_runs_on(leftovers, side, around.start))
        around.start--;
    while (around.end - range.end < MOST_TOKENS_AROUND &&
           !starts_row(leftovers, side, around.end) && sd_runs_on(leftovers, side, around.end))
        around.end++;
    return around;
}

static bool is_one_name(const struct sd_leftovers *leftovers, struct sd_range old_tokens)
{
    for (uint32_t at = old_tokens.start + 1; at < old_tokens.end; at++)
        if (token_at(leftovers, SD_OLD, at)->seam != SD_SEAM_IN_WORD)
            return false;
    return true;
}

struct verdict {
    bool is_move;
    enum fit fit;
    struct sd_range around[2];
};

static struct verdict judge(const struct sd_leftovers *leftovers, const struct match *match)
{
    uint32_t letters = 0;
    for (uint32_t at = 0; at < match->count; at++)
        letters += letters_in_run(leftovers, match->runs[at]);
    struct verdict verdict;
    bool is_whole = true;
    bool fills = false;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_range around = surroundings(leftovers, side, extent_of(match, side));
        uint32_t percent = 100 * letters / SD_MAX(sd_letters_in(leftovers, side, around), 1);
        is_whole &= starts_row(leftovers, side, around.start) &&
                    starts_row(leftovers, side, around.end) && percent >= WHOLE_PERCENT;
        fills |= percent >= FILLS_PERCENT;
        verdict.around[side] = around;
    }
    verdict.fit = is_whole ? WHOLE_ROWS : fills ? FILLS_ONE_SIDE : PART_OF_BOTH;
    bool is_near = sd_run_distance(leftovers, match->runs[0]) <= SD_NEAR_LINES;
    bool is_prose = sd_language_is(sd_spacing_language(leftovers->text.spacing), SD_FILE_PROSE);
    /* A name that turns up in another place is used there, not moved. */
    verdict.is_move = letters >= letters_needed(verdict.fit, is_near, is_prose) &&
                      (is_whole || !is_one_name(leftovers, extent_of(match, SD_OLD)));
    return verdict;
}

/* ---- Taking a match ---- */

/* Pairs token `offset` of a run with its like, and judges the white space since the last pair. An
 * indent that changes the nesting gets a mark of its own. For any other white space with a new
 * meaning, the token stays marked. */
static void pair_tokens(struct sd_leftovers *leftovers, const struct sd_run *run, uint32_t offset,
                        bool is_first_run)
{
    const struct sd_alignment *text = &leftovers->text;
    uint32_t tokens[2] = {run->start[SD_OLD] + offset, run->start[SD_NEW] + offset};
    if (offset > 0 || !is_first_run) {
        struct sd_space spaces[2];
        bool both_break = true;
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            uint32_t left = offset > 0 ? tokens[side] : sd_run_range(run[-1], side).end;
            spaces[side] = sd_space_between(text, side, left - 1, tokens[side]);
            both_break &= spaces[side].start.line < spaces[side].end.line;
        }
        uint32_t lines[2] = {spaces[SD_OLD].end.line, spaces[SD_NEW].end.line};
        if (both_break && sd_indent_matters(text->spacing, lines)) {
            for (int side = SD_OLD; side <= SD_NEW; side++)
                leftovers->rows[side][token_at(leftovers, side, tokens[side])->row].is_reindented =
                    true;
        } else if (offset > 0 && sd_spacing_matters(text->spacing, spaces)) {
            return;
        }
    }
    for (int side = SD_OLD; side <= SD_NEW; side++)
        leftovers->items[side][tokens[side]].opposite = tokens[!side];
}

static void take_match(struct sd_leftovers *leftovers, const struct match *match,
                       const struct sd_range extents[2])
{
    leftovers->match_count++;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        const struct sd_token *first = token_at(leftovers, side, match->runs->start[side]);
        leftovers->text.spacing->first_lines[side] = leftovers->rows[side][first->row].row->line;
        for (uint32_t at = extents[side].start; at < extents[side].end; at++) {
            leftovers->items[side][at].match = leftovers->match_count;
            leftovers->items[side][at].state = SD_TAKEN;
        }
    }
    for (const struct sd_run *run = match->runs; run < match->runs + match->count; run++)
        for (uint32_t at = 0; at < run->count; at++)
            pair_tokens(leftovers, run, at, run == match->runs);
}

static bool has_moved(const struct sd_leftovers *leftovers, struct sd_run run)
{
    return leftovers->items[SD_OLD][run.start[SD_OLD]].kept_above !=
           leftovers->items[SD_NEW][run.start[SD_NEW]].kept_above;
}

static void try_seed(struct sd_leftovers *leftovers, struct sd_run seed)
{
    leftovers->steps_left -= seed.count;
    seed = free_part(leftovers, seed);
    if (seed.count < SD_SEED_TOKENS || !has_moved(leftovers, seed))
        return;
    struct match match;
    grow(&match, leftovers, seed);
    struct verdict verdict = judge(leftovers, &match);
    if (verdict.is_move && verdict.fit == WHOLE_ROWS)
        take_match(leftovers, &match, verdict.around);
    else if (trim(&match, leftovers) && judge(leftovers, &match).is_move)
        take_match(leftovers, &match,
                   (struct sd_range[]){extent_of(&match, SD_OLD), extent_of(&match, SD_NEW)});
}

seqdiff_status sd_find_moved_spans(struct sd_diff *diff, struct sd_memory memory,
                                   enum sd_grain grain)
{
    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    struct sd_spacing spacing = sd_spacing_of(diff, memory);
    spacing.is_move = true;
    struct sd_leftovers leftovers;
    SD_TRY(sd_list_leftovers(&leftovers, &spacing, grain));
    const uint32_t *counts = leftovers.text.count;
    if (counts[SD_OLD] > 0 && counts[SD_NEW] > 0) {
        int64_t budget = STEPS_PER_TOKEN * ((int64_t)counts[SD_OLD] + counts[SD_NEW]);
        struct sd_seeds seeds;
        leftovers.steps_left = budget;
        SD_TRY(sd_find_seeds(&seeds, &leftovers));
        leftovers.steps_left = budget;
        for (uint32_t at = 0; at < seeds.count && leftovers.steps_left > 0; at++)
            try_seed(&leftovers, seeds.items[at].run);
        SD_TRY(sd_show_matches(&leftovers, memory.keep));
    }
    sd_arena_release(memory.scratch, mark);
    return spacing.status;
}
