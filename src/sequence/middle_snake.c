/* Myers, "An O(ND) Difference Algorithm and Its Variations" (1986), section 4b.
 *
 * A script is a path through a grid. A step right deletes an item of a, a step down inserts one
 * of b, and a slanted step keeps an item that both have. Only the first two count as edits. A run
 * of slanted steps is a snake. For a = PABCQ and b = ARBC, the shortest path has three edits:
 *
 *           P   A   B   C   Q
 *         S---+   .   .   .   .     Two searches start, at S and at E. In each round, each one
 *      A        \                   spends one more edit in every possible way, and then follows
 *         .   .   F   .   .   .     the snakes, which are free. The best moves here are:
 *      R          |
 *         .   .   G   .   .   .     Round 1, from S: delete P and keep A, to F.
 *      B            \               Round 1, from E: delete Q and keep C and B, to G.
 *         .   .   .   +   .   .     Round 2, from S: insert R and keep B and C, to M.
 *      C                \
 *         .   .   .   .   M---E     Now the two overlap on one diagonal, from G to M.
 *
 * The snake where they first overlap is the middle snake. It lies on a shortest path, with half of
 * the edits on each side, so M splits the problem into two that can be solved apart. Only the
 * latest round is needed to go on, which is why memory is linear.
 *
 *     paper     here
 *     N, M      a_count, b_count
 *     x, y      in_a, in_b
 *     D         edits
 *     k         the diagonal, in_a - in_b, which is 2 * deleted - edits
 *     V[k]      reach[deleted]. A round uses every other diagonal, so this leaves no gaps
 *     delta     a_count - b_count, the diagonal of E
 *
 * The search from E is the same code as that from S, run on reversed copies of both sides.
 *
 * Invariant: for `deleted` from `low` to `high`, reach[deleted] is the largest in_a on its diagonal
 * that `edits` edits or fewer can get to. It is never outside the grid. */
#include "sequence/middle_snake.h"

#include "base/vector.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

enum { FORWARD, BACKWARD };

enum { LANES = 8 }; /* diagonals in one AVX2 vector */

/* git's least limit, which it keeps up to 65,536 items. Beyond that git raises it with the input;
 * we do not, so that time stays linear. */
enum { CUT_AFTER_EDITS = 256 };

/* One of the two searches, in coordinates that count from its own corner. */
struct front {
    const uint32_t *a, *b;
    int32_t a_count, b_count;
    int32_t *reach, *spare;
    int32_t edits;
    int32_t low, high;
    int32_t most_passed; /* no point of the front has a larger in_a + in_b */
};

static const uint32_t *padded_copy(struct sd_arena *arena, const uint32_t *items, uint32_t count,
                                   int direction)
{
    uint32_t *copy = SD_ALLOC(arena, uint32_t, (size_t)count + 1);
    if (!copy)
        return NULL;
    for (size_t at = 0; at < count; at++)
        copy[at] = items[direction == FORWARD ? at : count - 1 - at];
    copy[count] = 0;
    return copy;
}

seqdiff_status sd_snake_search_init(struct sd_snake_search *out, struct sd_problem whole)
{
    struct sd_arena *scratch = whole.work->scratch;
    *out = (struct sd_snake_search){.whole = whole};
    for (int direction = FORWARD; direction <= BACKWARD; direction++) {
        /* One for each number of deletions, one before those, and a vector after them. */
        size_t slots = (size_t)whole.a_count + 2 + LANES;
        int32_t *reaches = SD_ALLOC(scratch, int32_t, 2 * slots);
        out->a[direction] = padded_copy(scratch, whole.a, whole.a_count, direction);
        out->b[direction] = padded_copy(scratch, whole.b, whole.b_count, direction);
        if (!reaches || !out->a[direction] || !out->b[direction])
            return SEQDIFF_NO_MEMORY;
        out->reaches[direction][0] = reaches + 1;
        out->reaches[direction][1] = reaches + slots + 1;
    }
    return SEQDIFF_OK;
}

static struct front start_front(const struct sd_snake_search *search, struct sd_problem part,
                                int direction)
{
    size_t a_start = (size_t)(part.a - search->whole.a);
    size_t b_start = (size_t)(part.b - search->whole.b);
    if (direction == BACKWARD) {
        a_start = search->whole.a_count - a_start - part.a_count;
        b_start = search->whole.b_count - b_start - part.b_count;
    }
    struct front front = {.a = search->a[direction] + a_start,
                          .b = search->b[direction] + b_start,
                          .a_count = (int32_t)part.a_count,
                          .b_count = (int32_t)part.b_count,
                          .reach = search->reaches[direction][0],
                          .spare = search->reaches[direction][1]};
    front.reach[0] = 0;
    return front;
}

static int32_t diagonal_of(const struct front *front, int32_t deleted)
{
    return deleted - (front->edits - deleted);
}

#if defined(__x86_64__)
/* As the loop in spend_edit(), but it runs past `high` to a whole vector, which nothing reads. */
__attribute__((target("avx2"))) static void spend_edit_avx2(const struct front *front)
{
    const int32_t *earlier = front->spare;
    int32_t *reach = front->reach;
    const __m256i right = _mm256_set1_epi32(front->a_count);
    __m256i bottom =
        _mm256_add_epi32(_mm256_set1_epi32(front->b_count + diagonal_of(front, front->low)),
                         _mm256_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14));
    for (ptrdiff_t deleted = front->low, high = front->high; deleted <= high; deleted += LANES) {
        __m256i by_deletion = _mm256_add_epi32(
            _mm256_loadu_si256((const void *)(earlier + deleted - 1)), _mm256_set1_epi32(1));
        __m256i in_a =
            _mm256_max_epi32(by_deletion, _mm256_loadu_si256((const void *)(earlier + deleted)));
        _mm256_storeu_si256((void *)(reach + deleted),
                            _mm256_min_epi32(in_a, _mm256_min_epi32(right, bottom)));
        bottom = _mm256_add_epi32(bottom, _mm256_set1_epi32(2 * LANES));
    }
}
#elif defined(SD_HAS_NEON)
/* As the loop in spend_edit(), but it runs past `high` to a whole vector, which nothing reads. */
static void spend_edit_neon(const struct front *front)
{
    static const int32_t steps[] = {0, 2, 4, 6};
    const ptrdiff_t lanes = SD_COUNT(steps);
    const int32_t *earlier = front->spare;
    int32_t *reach = front->reach;
    const int32x4_t right = vdupq_n_s32(front->a_count);
    int32x4_t bottom =
        vaddq_s32(vdupq_n_s32(front->b_count + diagonal_of(front, front->low)), vld1q_s32(steps));
    for (ptrdiff_t deleted = front->low, high = front->high; deleted <= high; deleted += lanes) {
        int32x4_t by_deletion = vaddq_s32(vld1q_s32(earlier + deleted - 1), vdupq_n_s32(1));
        int32x4_t in_a = vmaxq_s32(by_deletion, vld1q_s32(earlier + deleted));
        vst1q_s32(reach + deleted, vminq_s32(in_a, vminq_s32(right, bottom)));
        bottom = vaddq_s32(bottom, vdupq_n_s32(2 * (int32_t)lanes));
    }
}
#endif

/* Each diagonal takes the better of a deletion from one neighbour and an insertion from the other,
 * and stops at the edge of the grid. The loop has no branches, so that it can be vectorised. */
static void spend_edit(struct front *front)
{
    int32_t *restrict earlier = front->reach;
    int32_t *restrict reach = front->spare;
    earlier[front->low - 1] = earlier[front->high + 1] = -1;
    front->reach = reach;
    front->spare = earlier;
    front->edits++;
    front->most_passed++;
    int32_t low = front->low = SD_MAX(0, front->edits - front->b_count);
    int32_t high = front->high = SD_MIN(front->edits, front->a_count);
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) {
        spend_edit_avx2(front);
        return;
    }
#elif defined(SD_HAS_NEON)
    spend_edit_neon(front);
    return;
#endif
    int32_t a_count = front->a_count;
    int32_t at_bottom = front->b_count - front->edits;
    for (int32_t deleted = low; deleted <= high; deleted++) {
        int32_t in_a = SD_MAX(earlier[deleted - 1] + 1, earlier[deleted]);
        int32_t edge = SD_MIN(a_count, at_bottom + deleted + deleted);
        reach[deleted] = SD_MIN(in_a, edge);
    }
}

/* Inlined, it would keep the compiler from unrolling the loop below. */
__attribute__((noinline)) static void follow_snake(struct front *front, int32_t deleted)
{
    int32_t in_a = front->reach[deleted];
    int32_t in_b = in_a - diagonal_of(front, deleted);
    while (in_a < front->a_count && in_b < front->b_count && front->a[in_a] == front->b[in_b]) {
        in_a++;
        in_b++;
    }
    front->reach[deleted] = in_a;
    front->most_passed = SD_MAX(front->most_passed, in_a + in_b);
}

/* Where the search is slow, only about one diagonal in 50 has a snake. The test for one may read
 * the item past the edge, so that it needs no check of bounds. */
static void follow_snakes(struct front *front)
{
    const uint32_t *a = front->a;
    const uint32_t *b = front->b;
    const int32_t *reach = front->reach;
    ptrdiff_t diagonal = diagonal_of(front, front->low);
#pragma GCC unroll 8
    for (ptrdiff_t deleted = front->low, high = front->high; deleted <= high;
         deleted++, diagonal += 2)
        if (__builtin_expect(a[reach[deleted]] == b[reach[deleted] - diagonal], false))
            follow_snake(front, (int32_t)deleted);
}

static void advance(struct front *front, struct sd_workspace *work)
{
    spend_edit(front);
    follow_snakes(front);
    work->steps_left -= front->high - front->low;
}

static struct sd_split split_at(const struct front *front, int direction, int32_t in_a,
                                int32_t in_b)
{
    return (struct sd_split){(uint32_t)(direction == FORWARD ? in_a : front->a_count - in_a),
                             (uint32_t)(direction == FORWARD ? in_b : front->b_count - in_b),
                             SD_SPLIT_MET};
}

/* Looks for the highest diagonal on which the fronts overlap, and gives the point of the one that
 * moved last. Ties fall as they do in git. */
static bool find_meeting(struct sd_split *out, const struct front fronts[2], int moved)
{
    const struct front *forward = &fronts[FORWARD];
    const struct front *backward = &fronts[BACKWARD];
    /* Deletions outnumber insertions by the difference in length, on any whole path. */
    int32_t twice = forward->edits + backward->edits + forward->a_count - forward->b_count;
    if (twice % 2 != 0 ||
        forward->most_passed < forward->a_count + forward->b_count - backward->most_passed)
        return false;
    int32_t deletions = twice / 2;
    int32_t low = SD_MAX(forward->low, deletions - backward->high);
    for (int32_t deleted = SD_MIN(forward->high, deletions - backward->low); deleted >= low;
         deleted--) {
        if (forward->reach[deleted] + backward->reach[deletions - deleted] >= forward->a_count) {
            int32_t own = moved == FORWARD ? deleted : deletions - deleted;
            int32_t in_a = fronts[moved].reach[own];
            *out = split_at(&fronts[moved], moved, in_a, in_a - diagonal_of(&fronts[moved], own));
            return true;
        }
    }
    return false;
}

/* The point that has passed the most items. As in git, a tie goes to the highest diagonal of the
 * grid, which for the search from the end is its lowest. */
static struct sd_furthest furthest_point(const struct front *front, int direction)
{
    struct sd_furthest best = {front->a, front->b, 0, 0};
    for (int32_t step = 0; step <= front->high - front->low; step++) {
        int32_t deleted = direction == FORWARD ? front->high - step : front->low + step;
        int32_t in_a = front->reach[deleted];
        int32_t in_b = in_a - diagonal_of(front, deleted);
        if (in_a + in_b > best.in_a + best.in_b) {
            best.in_a = in_a;
            best.in_b = in_b;
        }
    }
    return best;
}

static int32_t passed_by(const struct sd_furthest *point)
{
    return point->in_a + point->in_b;
}

static struct sd_split cut(const struct sd_furthest points[2], const struct front fronts[2])
{
    int direction = passed_by(&points[FORWARD]) > passed_by(&points[BACKWARD]) ? FORWARD : BACKWARD;
    struct sd_split split =
        split_at(&fronts[direction], direction, points[direction].in_a, points[direction].in_b);
    split.reason = direction == FORWARD ? SD_SPLIT_FORWARD : SD_SPLIT_BACKWARD;
    return split;
}

/* A cut leaves a part that keeps one of its corners. The search from there would end as it did
 * before, if it stayed clear of the new edges, so only the other one runs. False if there is no
 * such corner, or the two might have met. */
static bool search_one_way(struct sd_snake_search *search, struct sd_problem part)
{
    struct sd_furthest *points = search->furthest;
    for (int kept = FORWARD; kept <= BACKWARD; kept++) {
        struct front front = start_front(search, part, kept);
        if (points[kept].a != front.a || points[kept].b != front.b ||
            passed_by(&points[kept]) >= SD_MIN(front.a_count, front.b_count))
            continue;
        int other = kept == FORWARD ? BACKWARD : FORWARD;
        front = start_front(search, part, other);
        while (front.edits < CUT_AFTER_EDITS)
            advance(&front, part.work);
        points[other] = furthest_point(&front, other);
        return passed_by(&points[other]) < front.a_count + front.b_count - passed_by(&points[kept]);
    }
    return false;
}

struct sd_split sd_find_split(struct sd_snake_search *search, struct sd_problem part, bool may_cut)
{
    bool is_cut = may_cut && search_one_way(search, part);
    struct front fronts[] = {start_front(search, part, FORWARD),
                             start_front(search, part, BACKWARD)};
    if (is_cut)
        return cut(search->furthest, fronts);
    while (!may_cut || fronts[BACKWARD].edits < CUT_AFTER_EDITS) {
        for (int direction = FORWARD; direction <= BACKWARD; direction++) {
            struct sd_split split;
            advance(&fronts[direction], part.work);
            if (find_meeting(&split, fronts, direction))
                return split;
        }
    }
    for (int direction = FORWARD; direction <= BACKWARD; direction++)
        search->furthest[direction] = furthest_point(&fronts[direction], direction);
    return cut(search->furthest, fronts);
}
