/* Finds blocks of lines that moved. All lost lines form one sequence and all new lines another,
 * without their indents, and Heckel's method pairs them: first the lines that occur once on each
 * side, then the equal neighbours of those.
 *
 *     -open(file)              +read(file, «all»)
 *     -read(file)       ...    +check_the_header(file)
 *     -check_the_header(file)  +close(file)
 *     -close(file)
 *
 * Here the last two lines pair off. A pair is astray if its lines are in different groups, or out
 * of order in one. From such a pair a move grows down over further pairs and the edited lines among
 * them, and must then hold enough letters. Last it grows up over lines that are alike, as `read`.
 * `open` has no counterpart, and stays lost. The edits in a move are marked as in any block.
 *
 * Invariants: a move is one range of rows in one change on each side, and no row is in two. */
#include "refine/moves.h"

#include "refine/groups.h"
#include "sequence/sequence.h"
#include "text/intern.h"
#include "text/tokens.h"

/* Lines that may differ between two runs of one move. Longer gaps hardly change the token score,
 * since the second run is then a move of its own. */
enum { LONGEST_GAP = 4 };

/* A changed line, or with no row the border between two changes. */
struct entry {
    struct sd_row *row;
    uint32_t diff, group;
};

struct search {
    struct entry *entries[2];
    uint32_t *symbols[2];
    uint32_t count[2];
    struct sd_pairing pairing;
    uint8_t *is_astray; /* by new entry: paired with a line of another group, or out of order */
    struct sd_diff *const *diffs;
};

static seqdiff_bytes key_of(const struct entry *entry)
{
    return sd_trim(entry->row->text);
}

/* Each side starts and ends with a border, so that no walk needs to check the ends. */
static seqdiff_status list_entries(struct search *search, struct sd_diff *const *diffs,
                                   uint32_t count, int side, struct sd_arena *scratch)
{
    size_t total = 1;
    for (uint32_t diff = 0; diff < count; diff++)
        for (uint32_t at = 0; at < diffs[diff]->changes.count; at++)
            total += sd_range_size(diffs[diff]->changes.items[at].lines[side]) + 1;
    if (total > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    struct entry *next = search->entries[side] = SD_ALLOC_ZEROED(scratch, struct entry, total);
    search->symbols[side] = SD_ALLOC(scratch, uint32_t, total);
    search->count[side] = (uint32_t)total;
    if (!next || !search->symbols[side])
        return SEQDIFF_NO_MEMORY;
    for (uint32_t diff = 0; diff < count; diff++) {
        for (uint32_t at = 0, group = 0; at < diffs[diff]->changes.count; at++) {
            const struct sd_change *change = &diffs[diff]->changes.items[at];
            group = change->joined ? group : at;
            next++;
            for (uint32_t row = 0; row < sd_range_size(change->lines[side]); row++)
                *next++ = (struct entry){&change->rows[side][row], diff, group};
        }
    }
    return SEQDIFF_OK;
}

static bool share_group(const struct search *search, uint32_t older, uint32_t newer)
{
    const struct entry *lost = &search->entries[SD_OLD][older];
    const struct entry *found = &search->entries[SD_NEW][newer];
    return lost->diff == found->diff && lost->group == found->group;
}

static bool pair_if_free(struct search *search, uint32_t older, uint32_t newer)
{
    if (search->symbols[SD_OLD][older] != search->symbols[SD_NEW][newer] ||
        search->pairing.of_a[older] != SD_NONE || search->pairing.of_b[newer] != SD_NONE)
        return false;
    search->pairing.of_a[older] = newer;
    search->pairing.of_b[newer] = older;
    return true;
}

/* Heckel's method needs a line that is unique; a block that moved twice has none. */
static seqdiff_status pair_repeated_lines(struct search *search, uint32_t symbol_count,
                                          struct sd_arena *scratch)
{
    uint32_t *first_free = SD_ALLOC_ZEROED(scratch, uint32_t, symbol_count);
    uint32_t *next_free = SD_ALLOC(scratch, uint32_t, search->count[SD_OLD]);
    if (!first_free || !next_free)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t older = search->count[SD_OLD] - 1; older > 0; older--) {
        next_free[older] = first_free[search->symbols[SD_OLD][older]];
        first_free[search->symbols[SD_OLD][older]] = older;
    }
    for (uint32_t newer = 1; newer < search->count[SD_NEW]; newer++) {
        uint32_t *older = &first_free[search->symbols[SD_NEW][newer]];
        while (*older > 0 && search->pairing.of_a[*older] != SD_NONE)
            *older = next_free[*older];
        if (*older == 0 ||
            2 * sd_count_letters(key_of(&search->entries[SD_NEW][newer])) <
                SD_FEWEST_MOVED_LETTERS ||
            !pair_if_free(search, *older, newer))
            continue;
        for (uint32_t step = 1; pair_if_free(search, *older + step, newer + step); step++)
            continue;
        for (uint32_t step = 1; pair_if_free(search, *older - step, newer - step); step++)
            continue;
    }
    return SEQDIFF_OK;
}

static seqdiff_status pair_lines(struct search *search, struct sd_arena *scratch)
{
    enum { OLD_BORDER, NEW_BORDER, FIRST_TEXT };
    struct sd_interner interner;
    SD_TRY(sd_interner_init(&interner, scratch, search->count[SD_OLD]));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        for (uint32_t at = 0; at < search->count[side]; at++) {
            const struct entry *entry = &search->entries[side][at];
            search->symbols[side][at] =
                !entry->row      ? (side == SD_OLD ? OLD_BORDER : NEW_BORDER)
                : side == SD_OLD ? FIRST_TEXT + sd_intern(&interner, key_of(entry))
                                 : FIRST_TEXT + sd_interner_find(&interner, key_of(entry));
        }
    }
    uint32_t symbol_count = FIRST_TEXT + interner.count + 1;
    struct sd_workspace work;
    SD_TRY(sd_workspace_init(&work, scratch, symbol_count, 0));
    SD_TRY(sd_heckel_pair(&search->pairing, (struct sd_problem){.a = search->symbols[SD_OLD],
                                                                .b = search->symbols[SD_NEW],
                                                                .a_count = search->count[SD_OLD],
                                                                .b_count = search->count[SD_NEW],
                                                                .work = &work}));
    return pair_repeated_lines(search, symbol_count, scratch);
}

/* Of the pairs within a group, as many as can keep their order have not moved. */
static seqdiff_status find_pairs_astray(struct search *search, struct sd_arena *scratch)
{
    struct sd_workspace work = {.scratch = scratch};
    struct sd_problem problem = {
        .a_count = search->count[SD_OLD],
        .b_count = search->count[SD_NEW],
        .a_changed = SD_ALLOC_ZEROED(scratch, uint8_t, search->count[SD_OLD]),
        .b_changed = SD_ALLOC_ZEROED(scratch, uint8_t, search->count[SD_NEW]),
        .work = &work};
    struct sd_pairing near = {SD_ALLOC(scratch, uint32_t, problem.a_count),
                              SD_ALLOC(scratch, uint32_t, problem.b_count)};
    if (!problem.a_changed || !problem.b_changed || !near.of_a || !near.of_b)
        return SEQDIFF_NO_MEMORY;
    memset(near.of_a, 0xff, problem.a_count * sizeof(*near.of_a));
    for (uint32_t newer = 0; newer < problem.b_count; newer++) {
        uint32_t older = search->pairing.of_b[newer];
        near.of_b[newer] = older != SD_NONE && share_group(search, older, newer) ? older : SD_NONE;
        if (near.of_b[newer] != SD_NONE)
            near.of_a[older] = newer;
    }
    search->is_astray = problem.b_changed;
    return sd_keep_ordered_pairs(problem, near);
}

/* Whether an edit may have changed the line: it has not moved, and did not stay where it was. */
static bool is_spare(const struct search *search, int side, uint32_t at)
{
    const struct entry *entry = &search->entries[side][at];
    uint32_t partner = (side == SD_OLD ? search->pairing.of_a : search->pairing.of_b)[at];
    return entry->row && entry->row->move == 0 &&
           (partner == SD_NONE || 2 * sd_count_letters(key_of(entry)) < SD_FEWEST_MOVED_LETTERS);
}

/* Extends the ranges to the next pair that follows on both sides, if it is near. */
static bool reach_next_pair(struct sd_range ranges[2], const struct search *search)
{
    for (uint32_t newer = ranges[SD_NEW].end; newer <= ranges[SD_NEW].end + LONGEST_GAP; newer++) {
        for (uint32_t older = ranges[SD_OLD].end; older <= ranges[SD_OLD].end + LONGEST_GAP;
             older++) {
            if (search->pairing.of_b[newer] == older &&
                search->entries[SD_OLD][older].row->move == 0) {
                ranges[SD_OLD].end = older + 1;
                ranges[SD_NEW].end = newer + 1;
                return true;
            }
            if (!is_spare(search, SD_OLD, older))
                break;
        }
        if (!is_spare(search, SD_NEW, newer))
            break;
    }
    return false;
}

/* Whether at least half of the longer line is common to their two ends. */
static bool are_alike(const struct search *search, uint32_t older, uint32_t newer)
{
    if (!is_spare(search, SD_OLD, older) || !is_spare(search, SD_NEW, newer))
        return false;
    seqdiff_bytes lost = key_of(&search->entries[SD_OLD][older]);
    seqdiff_bytes found = key_of(&search->entries[SD_NEW][newer]);
    return 2 * (sd_common_prefix(lost, found) + sd_common_suffix(lost, found)) >=
           SD_MAX(lost.size, found.size);
}

static void grow(struct sd_range ranges[2], const struct search *search)
{
    for (;;) {
        if (reach_next_pair(ranges, search))
            continue;
        if (!are_alike(search, ranges[SD_OLD].end, ranges[SD_NEW].end))
            break;
        ranges[SD_OLD].end++;
        ranges[SD_NEW].end++;
    }
}

static void grow_backwards(struct sd_range ranges[2], const struct search *search)
{
    while (are_alike(search, ranges[SD_OLD].start - 1, ranges[SD_NEW].start - 1)) {
        ranges[SD_OLD].start--;
        ranges[SD_NEW].start--;
    }
}

static bool is_move(const struct search *search, const struct sd_range ranges[2])
{
    bool leaves_file = search->entries[SD_OLD][ranges[SD_OLD].start].diff !=
                       search->entries[SD_NEW][ranges[SD_NEW].start].diff;
    /* Among all the files of a commit, one short line is bound to turn up twice. */
    uint32_t needed =
        (leaves_file && sd_range_size(ranges[SD_NEW]) == 1 ? 2 : 1) * SD_FEWEST_MOVED_LETTERS;
    uint32_t letters = 0;
    for (uint32_t newer = ranges[SD_NEW].start; newer < ranges[SD_NEW].end && letters < needed;
         newer++) {
        uint32_t older = search->pairing.of_b[newer];
        if (older >= ranges[SD_OLD].start && older < ranges[SD_OLD].end)
            letters += sd_count_letters(key_of(&search->entries[SD_NEW][newer]));
    }
    return letters >= needed;
}

static seqdiff_bytes without_indent(const struct sd_row *row)
{
    return sd_slice(row->text, sd_indent_size(row->text),
                    row->text.size - sd_ends_with(row->text, "\n"));
}

static uint32_t first_solid_line(const struct sd_block *block, int side)
{
    uint32_t at = 0;
    while (at + 1 < block->count[side] && sd_trim_end(block->rows[side][at].text).size == 0)
        at++;
    return block->rows[side][at].line;
}

static bool is_edited(const struct sd_block *block, struct sd_spacing *spacing)
{
    bool edited = block->count[SD_OLD] != block->count[SD_NEW];
    for (uint32_t at = 0; at < block->count[SD_OLD] && !edited; at++) {
        const struct sd_row *older = &block->rows[SD_OLD][at];
        const struct sd_row *newer = &block->rows[SD_NEW][at];
        edited = !sd_equal(without_indent(older), without_indent(newer)) ||
                 sd_indent_matters(spacing, (uint32_t[]){older->line, newer->line});
    }
    return edited;
}

/* Within a move, an unedited line looks plain, and a line without a counterpart has not moved. */
static void give_move_looks(struct sd_block block)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        for (struct sd_row *row = block.rows[side]; row < block.rows[side] + block.count[side];
             row++) {
            if (row->look == SEQDIFF_PLAIN && sd_trim(row->text).size > 0)
                row->move = 0;
            else if (row->look == SEQDIFF_FAINT)
                row->look = SEQDIFF_PLAIN;
            row->partner = SD_NONE;
        }
    }
}

static seqdiff_status add_move(struct sd_moves *moves, const struct search *search,
                               const struct sd_range ranges[2], struct sd_memory memory,
                               enum sd_grain grain)
{
    struct sd_move move = {0};
    struct sd_block block;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        const struct entry *first = &search->entries[side][ranges[side].start];
        block.rows[side] = first->row;
        block.count[side] = sd_range_size(ranges[side]);
        move.diff[side] = first->diff;
        move.lines[side] =
            (struct sd_range){first->row->line, first->row->line + block.count[side]};
        for (uint32_t at = 0; at < block.count[side]; at++)
            first->row[at].move = moves->count + 1;
    }
    struct sd_spacing spacing = {
        .diffs = {search->diffs[move.diff[SD_OLD]], search->diffs[move.diff[SD_NEW]]},
        .memory = memory,
        .is_move = true,
        .first_lines = {first_solid_line(&block, SD_OLD), first_solid_line(&block, SD_NEW)}};
    move.edited = is_edited(&block, &spacing);
    if (!SD_PUSH(memory.keep, *moves, move))
        return SEQDIFF_NO_MEMORY;
    if (move.edited) {
        /* Without marks an edited line would pass for an unedited one. */
        SD_TRY(sd_compare_block(
            (struct sd_comparison){.block = block,
                                   .move = moves->count,
                                   .grain = grain == SD_GRAIN_NONE ? SD_GRAIN_WORD : grain,
                                   .spacing = &spacing}));
        give_move_looks(block);
    }
    return spacing.status;
}

static void tell_neighbours_apart(const struct search *search, int side)
{
    for (uint32_t at = 1; at < search->count[side]; at++) {
        struct sd_row *above = search->entries[side][at - 1].row;
        struct sd_row *row = search->entries[side][at].row;
        if (!above || !row || above->move == 0 || row->move == 0)
            continue;
        row->alternate_move = above->alternate_move != (above->move != row->move);
        if (above->move != row->move)
            above->borders_move = row->borders_move = true;
    }
}

seqdiff_status sd_find_moves(struct sd_moves *out, struct sd_diff *const *diffs, uint32_t count,
                             struct sd_memory memory, enum sd_grain grain)
{
    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    struct search search = {.diffs = diffs};
    *out = (struct sd_moves){0};
    bool has_text[2] = {false, false};
    for (uint32_t at = 0; at < count; at++) {
        diffs[at]->follows_moves = true;
        sd_find_groups(diffs[at]);
        for (int side = SD_OLD; side <= SD_NEW; side++)
            has_text[side] |= diffs[at]->lines[side].count > 0;
    }
    if (!has_text[SD_OLD] || !has_text[SD_NEW])
        return SEQDIFF_OK;
    SD_TRY(list_entries(&search, diffs, count, SD_OLD, memory.scratch));
    SD_TRY(list_entries(&search, diffs, count, SD_NEW, memory.scratch));
    SD_TRY(pair_lines(&search, memory.scratch));
    SD_TRY(find_pairs_astray(&search, memory.scratch));
    for (uint32_t newer = 0; newer < search.count[SD_NEW];) {
        uint32_t older = search.pairing.of_b[newer];
        struct sd_range ranges[2] = {{older, older + 1}, {newer, newer + 1}};
        if (older != SD_NONE && search.is_astray[newer] &&
            search.entries[SD_OLD][older].row->move == 0) {
            grow(ranges, &search);
            if (is_move(&search, ranges)) {
                grow_backwards(ranges, &search);
                SD_TRY(add_move(out, &search, ranges, memory, grain));
            }
        }
        newer = ranges[SD_NEW].end;
    }
    tell_neighbours_apart(&search, SD_OLD);
    tell_neighbours_apart(&search, SD_NEW);
    sd_arena_release(memory.scratch, mark);
    return SEQDIFF_OK;
}
