/* The table of longest common subsequences, 64 cells at a time. After Crochemore, Iliopoulos,
 * Pinzon and Reid, "A fast and practical bit-vector algorithm for the longest common subsequence
 * problem" (2001).
 *
 * The textbook table holds the length for each start of a against each start of b. Along a row it
 * grows by 0 or 1, so one bit can stand for a cell: clear where it grows. For a = ABCB and b = BCA,
 * with the lowest bit drawn on the left:
 *
 *               lengths      matches      bits
 *               A B C B      A B C B      A B C B
 *      (none)   0 0 0 0                   1 1 1 1
 *      B        0 1 1 1      . x . x      1 0 1 1
 *      C        0 1 2 2      . . x .      1 0 0 1
 *      A        1 1 2 2      x . . .      0 1 0 1
 *
 * From one row to the next, in each run of set bits, the first match becomes clear, and the clear
 * bit that ended the run becomes set: the same length is now reached sooner. A run at the end of
 * the row has no such bit, and so the length grows. One addition does this for all runs at once,
 * since the carry from a first match ripples to the end of its run. An OR then restores the bits
 * that it crossed.
 *
 *     paper     here
 *     x, y      a, b
 *     M[c]      matches: the mask of the places of a symbol in a
 *     V         a row:   row = (above + (above & matches)) | (above & ~matches)
 *
 * Invariant: among its first i bits, rows[j] has as many clear ones as the first i items of a and
 * the first j of b have in common. Bits past the end of a never affect those before them. */
#include "sequence/sequence.h"

/* A cap on memory: 128 MiB for the rows, and as much again for the masks at worst. */
enum { MOST_WORDS = 1 << 24 };

static void fill_row(uint64_t *row, const uint64_t *above, const uint64_t *matches, size_t words)
{
    bool carry = false;
    for (size_t word = 0; word < words; word++) {
        uint64_t sum;
        bool first = __builtin_add_overflow(above[word], above[word] & matches[word], &sum);
        bool second = __builtin_add_overflow(sum, (uint64_t)carry, &sum);
        carry = first || second;
        row[word] = sum | (above[word] & ~matches[word]);
    }
}

/* From the last cell to the first. A set bit says that the item of a adds nothing, so it is
 * deleted. In the example: delete B, insert A, keep C, keep B, delete A. */
static void walk_back(struct sd_problem problem, const uint64_t *const *rows)
{
    uint32_t in_a = problem.a_count;
    uint32_t in_b = problem.b_count;
    while (in_a > 0 && in_b > 0) {
        if (problem.a[in_a - 1] == problem.b[in_b - 1]) {
            in_a--;
            in_b--;
        } else if (rows[in_b][(in_a - 1) / 64] >> ((in_a - 1) % 64) & 1) {
            problem.a_changed[--in_a] = 1;
        } else {
            problem.b_changed[--in_b] = 1;
        }
    }
    sd_problem_flag_all(sd_problem_before(problem, in_a, in_b));
}

/* Gives each symbol that both sides have a mask of its places in a. Its number, from 1, is
 * left in the tally's first_in_a; the other symbols get 0. */
static uint64_t *build_masks(struct sd_problem problem, size_t words)
{
    struct sd_tally *tallies = problem.work->tallies;
    uint32_t shared = 0;
    for (uint32_t at = 0; at < problem.b_count; at++)
        tallies[problem.b[at]].in_b = 1;
    for (uint32_t at = 0; at < problem.a_count; at++) {
        struct sd_tally *tally = &tallies[problem.a[at]];
        if (tally->in_b && !tally->first_in_a)
            tally->first_in_a = ++shared;
    }
    uint64_t *masks = SD_ALLOC_ZEROED(problem.work->scratch, uint64_t, (shared + 1) * words);
    for (uint32_t at = 0; masks && at < problem.a_count; at++)
        masks[tallies[problem.a[at]].first_in_a * words + at / 64] |= UINT64_C(1) << (at % 64);
    return masks;
}

seqdiff_status sd_table(struct sd_problem problem)
{
    problem = sd_problem_trim(problem);
    if (sd_solve_if_one_sided(problem))
        return SEQDIFF_OK;
    size_t words = (problem.a_count + 63) / 64;
    if ((uint64_t)words * problem.b_count > MOST_WORDS)
        return SEQDIFF_TOO_DIFFERENT;

    struct sd_arena *scratch = problem.work->scratch;
    struct sd_arena_mark mark = sd_arena_mark(scratch);
    const uint64_t **rows = SD_ALLOC(scratch, const uint64_t *, problem.b_count + 1);
    uint64_t *cells = SD_ALLOC(scratch, uint64_t, (problem.b_count + 1) * words);
    const uint64_t *masks = build_masks(problem, words);
    bool allocated = rows && cells && masks;
    if (allocated) {
        rows[0] = memset(cells, 0xff, words * sizeof(*cells));
        for (uint32_t at = 0; at < problem.b_count; at++) {
            uint32_t mask = problem.work->tallies[problem.b[at]].first_in_a;
            /* An item that a lacks changes nothing, and shares the row above. */
            if (mask > 0) {
                cells += words;
                fill_row(cells, rows[at], masks + mask * words, words);
            }
            rows[at + 1] = cells;
        }
        walk_back(problem, rows);
    }
    sd_tally_clear(problem);
    sd_arena_release(scratch, mark);
    return allocated ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}
