/* Sets aside the items that cannot, or should not, find a partner before a search begins. */
#include "sequence/sequence.h"

/* A stranger is an item that the other side lacks. A frequent item, such as a blank line, is
 * stranded if it stands among many strangers: to match it would only cut a rewritten block in two.
 */
enum standing { STRANGER, CANDIDATE, FREQUENT }; /* by how often the other side has the item */

/* These three are git's values: a merge has to see the same changes that git sees. */
enum { ALWAYS_FREQUENT = 1024, NEIGHBOURHOOD = 100, STRANGERS_PER_FREQUENT = 3 };

struct sifted {
    uint32_t *symbols, *origins;
    uint8_t *changed;
    uint32_t count;
};

/* The power of two next above the square root of the length. */
static uint32_t frequent_from(uint32_t length)
{
    uint32_t root = 1;
    for (; length > 0 && root < ALWAYS_FREQUENT; length /= 4)
        root *= 2;
    return root;
}

/* In a run of strangers and frequent items, such as blank lines, flags the strangers and the
 * frequent items whose neighbourhood is mostly rewritten. */
static void flag_stranded(uint8_t *changed, const uint8_t *standings, uint32_t count)
{
    uint32_t before = 0; /* strangers from `start` up to the item */
    uint32_t after = 0;  /* and from there up to `end` */
    for (uint32_t at = 0, start = 0, end = 0; at < count; at++) {
        for (; end < count && end <= at + NEIGHBOURHOOD; end++)
            after += standings[end] == STRANGER;
        if (at - start > NEIGHBOURHOOD)
            before -= standings[start++] == STRANGER;
        bool is_stranger = standings[at] == STRANGER;
        after -= is_stranger;
        /* git counts the item itself once for each direction. */
        uint32_t frequent = end - start + 1 - before - after;
        changed[at] = is_stranger || (before > 0 && after > 0 &&
                                      before + after > STRANGERS_PER_FREQUENT * frequent);
        before += is_stranger;
    }
}

static void flag_runs_with_strangers(uint8_t *changed, const uint8_t *standings, uint32_t count)
{
    const uint8_t *stranger;
    for (uint32_t end = 0; (stranger = memchr(standings + end, STRANGER, count - end));) {
        uint32_t start = end = (uint32_t)(stranger - standings);
        while (start > 0 && standings[start - 1] != CANDIDATE)
            start--;
        bool has_frequent = start < end;
        for (; end < count && standings[end] != CANDIDATE; end++)
            has_frequent |= standings[end] == FREQUENT;
        if (has_frequent)
            flag_stranded(changed + start, standings + start, end - start);
        else
            memset(changed + start, 1, end - start);
    }
}

static seqdiff_status sift_side(struct sifted *out, struct sd_problem problem, int side,
                                uint32_t frequent)
{
    const uint32_t *symbols = side == SD_OLD ? problem.a : problem.b;
    uint32_t count = side == SD_OLD ? problem.a_count : problem.b_count;
    uint8_t *changed = side == SD_OLD ? problem.a_changed : problem.b_changed;
    struct sd_arena *scratch = problem.work->scratch;
    const uint32_t *in_skipped = problem.work->in_skipped;

    uint8_t *standings = SD_ALLOC(scratch, uint8_t, count);
    *out = (struct sifted){SD_ALLOC(scratch, uint32_t, count), SD_ALLOC(scratch, uint32_t, count),
                           SD_ALLOC_ZEROED(scratch, uint8_t, count), 0};
    if (!standings || !out->symbols || !out->origins || !out->changed)
        return SEQDIFF_NO_MEMORY;

    const struct sd_tally *tallies = problem.work->tallies;
    for (uint32_t at = 0; at < count; at++) {
        const struct sd_tally *tally = &tallies[symbols[at]];
        uint32_t opposite = side == SD_OLD ? tally->in_b : tally->in_a;
        opposite += in_skipped ? in_skipped[symbols[at]] : 0;
        standings[at] = (uint8_t)((opposite > 0) + (opposite >= frequent));
    }
    flag_runs_with_strangers(changed, standings, count);
    struct sifted kept = *out;
    for (uint32_t at = 0; at < count; at++) {
        kept.symbols[kept.count] = symbols[at];
        kept.origins[kept.count] = at;
        kept.count += !changed[at];
    }
    *out = kept;
    return SEQDIFF_OK;
}

static void copy_flags_back(uint8_t *changed, const struct sifted *sifted)
{
    for (uint32_t at = 0, count = sifted->count; at < count; at++)
        changed[sifted->origins[at]] = sifted->changed[at];
}

seqdiff_status sd_solve_sifted(struct sd_problem problem, sd_solver solver, bool drop_stranded)
{
    struct sd_problem middle = sd_problem_trim(problem);
    if (sd_solve_if_one_sided(middle))
        return SEQDIFF_OK;

    struct sd_workspace *work = problem.work;
    struct sd_arena_mark mark = sd_arena_mark(work->scratch);
    uint32_t frequent_a = drop_stranded ? frequent_from(problem.a_count + work->skipped) : SD_NONE;
    uint32_t frequent_b = drop_stranded ? frequent_from(problem.b_count + work->skipped) : SD_NONE;
    struct sifted a;
    struct sifted b;
    sd_tally_count(problem);
    seqdiff_status status = sift_side(&a, middle, SD_OLD, frequent_a);
    if (status == SEQDIFF_OK)
        status = sift_side(&b, middle, SD_NEW, frequent_b);
    sd_tally_clear(problem);
    SD_TRY(status);

    SD_TRY(solver(
        (struct sd_problem){a.symbols, b.symbols, a.count, b.count, a.changed, b.changed, work}));
    copy_flags_back(middle.a_changed, &a);
    copy_flags_back(middle.b_changed, &b);
    sd_arena_release(work->scratch, mark);
    return SEQDIFF_OK;
}
