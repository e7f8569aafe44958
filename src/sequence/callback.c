/* Myers in linear space for items that only the caller can compare. middle_snake.c explains the
 * search. This copy stands apart so that no callback slows the search over symbols. */
#include "base/arena.h"

struct box {
    int32_t a_start, a_end, b_start, b_end;
};

struct search {
    seqdiff_is_common_fn is_common;
    seqdiff_found_fn found;
    void *context;
    /* For the search from the start [0] and from the end [1]: how many items of a the furthest
     * path on each diagonal has passed, counted from its own corner. */
    int32_t *passed[2];
    int32_t run_a, run_b, run_size; /* held back, in case the next run continues it */
};

static bool are_common(const struct search *search, int32_t in_a, int32_t in_b)
{
    return search->is_common((size_t)in_a, (size_t)in_b, search->context) != 0;
}

static void flush_run(struct search *search)
{
    if (search->run_size > 0)
        search->found((size_t)search->run_size, (size_t)search->run_a, (size_t)search->run_b,
                      search->context);
    search->run_size = 0;
}

static void report(struct search *search, int32_t in_a, int32_t in_b, int32_t size)
{
    if (size == 0)
        return;
    if (search->run_a + search->run_size != in_a || search->run_b + search->run_size != in_b) {
        flush_run(search);
        search->run_a = in_a;
        search->run_b = in_b;
    }
    search->run_size += size;
}

/* Extends the furthest path on a diagonal by one edit and any common items. -1: no such path. */
static int32_t extend(const struct search *search, struct box box, int backward, int32_t edits,
                      int32_t diagonal)
{
    int32_t width = box.a_end - box.a_start;
    int32_t height = box.b_end - box.b_start;
    const int32_t *passed = search->passed[backward];
    int32_t across = edits == 0 ? 0 : -1;
    if (diagonal > SD_MAX(-edits, -height) && passed[diagonal - 1] >= 0 &&
        passed[diagonal - 1] < width)
        across = passed[diagonal - 1] + 1;
    if (diagonal < SD_MIN(edits, width) && passed[diagonal + 1] - diagonal <= height)
        across = SD_MAX(across, passed[diagonal + 1]);
    while (across >= 0 && across < width && across - diagonal < height &&
           (backward ? are_common(search, box.a_end - 1 - across, box.b_end - 1 - across + diagonal)
                     : are_common(search, box.a_start + across, box.b_start + across - diagonal)))
        across++;
    return across;
}

/* The part of the box before a point in the middle of a shortest path. */
static struct box first_half(const struct search *search, struct box box)
{
    int32_t width = box.a_end - box.a_start;
    int32_t height = box.b_end - box.b_start;
    for (int32_t turn = 0;; turn++) {
        int backward = turn % 2;
        int32_t edits = turn / 2;
        int32_t opposite_edits = backward ? edits : edits - 1;
        int32_t highest = edits <= width ? edits : width - (edits - width) % 2;
        for (int32_t diagonal = highest; diagonal >= SD_MAX(-edits, -height); diagonal -= 2) {
            int32_t across = extend(search, box, backward, edits, diagonal);
            search->passed[backward][diagonal] = across;
            int32_t opposite = width - height - diagonal;
            if (across < 0 || opposite < -opposite_edits || opposite > opposite_edits ||
                (opposite + opposite_edits) % 2 != 0)
                continue;
            int32_t from_opposite = search->passed[!backward][opposite];
            if (from_opposite < 0 || across + from_opposite < width)
                continue;
            int32_t down = across - diagonal;
            box.a_end = backward ? box.a_end - across : box.a_start + across;
            box.b_end = backward ? box.b_end - down : box.b_start + down;
            return box;
        }
    }
}

static void divide(struct search *search, struct box box)
{
    int32_t head = 0;
    int32_t tail = 0;
    int32_t shorter = SD_MIN(box.a_end - box.a_start, box.b_end - box.b_start);
    while (head < shorter && are_common(search, box.a_start + head, box.b_start + head))
        head++;
    while (head + tail < shorter && are_common(search, box.a_end - 1 - tail, box.b_end - 1 - tail))
        tail++;
    report(search, box.a_start, box.b_start, head);
    box = (struct box){box.a_start + head, box.a_end - tail, box.b_start + head, box.b_end - tail};
    if (head + tail < shorter) {
        struct box half = first_half(search, box);
        divide(search, half);
        divide(search, (struct box){half.a_end, box.a_end, half.b_end, box.b_end});
    }
    report(search, box.a_end, box.b_end, tail);
}

seqdiff_status seqdiff_common_runs(size_t a_length, size_t b_length, seqdiff_is_common_fn is_common,
                                   seqdiff_found_fn found, void *context)
{
    if (!is_common || !found)
        return SEQDIFF_BAD_ARGUMENT;
    if (a_length > SEQDIFF_MAX_LENGTH || b_length > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    struct sd_arena arena = {0};
    size_t diagonals = a_length + b_length + 1;
    int32_t *memory = SD_ALLOC(&arena, int32_t, 2 * diagonals);
    if (!memory)
        return SEQDIFF_NO_MEMORY;
    struct search search = {.is_common = is_common,
                            .found = found,
                            .context = context,
                            .passed = {memory + b_length, memory + diagonals + b_length}};
    divide(&search, (struct box){0, (int32_t)a_length, 0, (int32_t)b_length});
    flush_run(&search);
    sd_arena_free(&arena);
    return SEQDIFF_OK;
}
