/* The character diff of two strings: flags for graphemes, spread over their bytes at the end. */
#include "api/call.h"
#include "refine/refine.h"
#include "text/unicode.h"

struct side {
    seqdiff_bytes text;
    uint32_t *starts; /* of each grapheme, then the size of the text */
    uint32_t count;
    uint8_t *changed; /* has room for a flag for each byte */
};

static seqdiff_status split_graphemes(struct side *side, struct sd_arena *arena)
{
    uint32_t *start = side->starts = SD_ALLOC_ZEROED(arena, uint32_t, side->text.size + 1);
    if (!start)
        return SEQDIFF_NO_MEMORY;
    for (; *start < side->text.size; start++, side->count++)
        start[1] = *start + sd_grapheme_size(side->text, *start);
    return SEQDIFF_OK;
}

static seqdiff_bytes grapheme(const struct side *side, uint32_t at)
{
    return sd_slice(side->text, side->starts[at], side->starts[at + 1]);
}

static bool is_space(const struct side *side, uint32_t at)
{
    return sd_trim_end(grapheme(side, at)).size == 0;
}

/* Forwards and backwards, so that one array can hold the flags before and after. */
static void gather_flags(const struct side *side)
{
    for (uint32_t at = 0; at < side->count; at++)
        side->changed[at] =
            memchr(side->changed + side->starts[at], 1, grapheme(side, at).size) != NULL;
}

static void spread_flags(const struct side *side)
{
    for (uint32_t at = side->count; at-- > 0;)
        memset(side->changed + side->starts[at], side->changed[at], grapheme(side, at).size);
}

static void flag_row(const struct side *side, const struct sd_row *row)
{
    uint8_t *flags = side->changed + (row->text.data - side->text.data);
    memset(flags, row->look == SEQDIFF_PLAIN, sd_line_content(row->text).size);
    for (uint32_t at = 0; at < row->mark_count; at++)
        memset(flags + row->marks[at].start, 1, row->marks[at].end - row->marks[at].start);
}

/* Flags what a text diff would mark, if the strings were one block of changed lines. */
static seqdiff_status flag_marks(struct sd_call *call, const struct side sides[2])
{
    struct sd_block block;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_lines lines;
        SD_TRY(sd_lines_split(&lines, &call->keep, sides[side].text));
        block.count[side] = lines.count;
        block.rows[side] = SD_ALLOC(&call->keep, struct sd_row, lines.count);
        if (!block.rows[side])
            return SEQDIFF_NO_MEMORY;
        for (uint32_t at = 0; at < lines.count; at++)
            block.rows[side][at] = sd_row_of(sd_line(&lines, at));
    }
    SD_TRY(sd_refine(block, (struct sd_memory){&call->keep, &call->scratch}, SD_GRAIN_CHAR));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        for (uint32_t at = 0; at < block.count[side]; at++)
            flag_row(&sides[side], &block.rows[side][at]);
        gather_flags(&sides[side]);
    }
    return SEQDIFF_OK;
}

/* Flags a gap between common words, but for the white space that both sides start or end it with.
 */
static void flag_gap(struct sd_problem problem, const struct side *older, struct sd_range a,
                     struct sd_range b)
{
    while (a.start < a.end && b.start < b.end && problem.a[a.start] == problem.b[b.start] &&
           !problem.a_changed[a.start] && !problem.b_changed[b.start]) {
        a.start++;
        b.start++;
    }
    while (a.start < a.end && b.start < b.end && problem.a[a.end - 1] == problem.b[b.end - 1] &&
           is_space(older, a.end - 1))
        problem.a_changed[--a.end] = problem.b_changed[--b.end] = 0;
    sd_problem_flag_all(sd_problem_part(problem, a, b));
}

static uint32_t gap_end(const struct side *side, uint32_t at)
{
    while (at < side->count && (side->changed[at] || is_space(side, at)))
        at++;
    return at;
}

/* Marks leave white space aside, but a script has to account for it. */
static void flag_gaps(struct sd_problem problem, const struct side sides[2])
{
    struct sd_range a = {0};
    struct sd_range b = {0};
    for (;;) {
        a.end = gap_end(&sides[SD_OLD], a.end);
        b.end = gap_end(&sides[SD_NEW], b.end);
        if (a.end == problem.a_count || b.end == problem.b_count)
            break;
        /* Unmarked bytes are the same on both sides, but may form other graphemes. */
        if (problem.a[a.end] == problem.b[b.end]) {
            flag_gap(problem, &sides[SD_OLD], a, b);
            a.start = a.end + 1;
            b.start = b.end + 1;
        } else {
            problem.a_changed[a.end] = problem.b_changed[b.end] = 1;
        }
        a.end++;
        b.end++;
    }
    a.end = problem.a_count;
    b.end = problem.b_count;
    flag_gap(problem, &sides[SD_OLD], a, b);
}

static seqdiff_status flag_graphemes(struct sd_call *call, const struct side sides[2],
                                     seqdiff_cleanup cleanup)
{
    struct sd_problem problem = call->problem;
    if (cleanup == SEQDIFF_RAW) {
        seqdiff_status status = sd_table(problem);
        return status == SEQDIFF_TOO_DIFFERENT ? sd_minimal(problem) : status;
    }
    if (!sd_equal(sides[SD_OLD].text, sides[SD_NEW].text)) {
        SD_TRY(flag_marks(call, sides));
        flag_gaps(problem, sides);
    }
    return SEQDIFF_OK;
}

static seqdiff_status compare_strings(struct sd_call *call, seqdiff_bytes a, seqdiff_bytes b,
                                      seqdiff_cleanup cleanup)
{
    if (!sd_is_valid(a) || !sd_is_valid(b) || (unsigned)cleanup > SEQDIFF_CLEANED)
        return SEQDIFF_BAD_ARGUMENT;
    struct sd_problem bytes = call->problem;
    struct side older = {.text = a.data ? a : sd_string(""), .changed = bytes.a_changed};
    struct side newer = {.text = b.data ? b : sd_string(""), .changed = bytes.b_changed};
    SD_TRY(split_graphemes(&older, &call->keep));
    SD_TRY(split_graphemes(&newer, &call->keep));
    call->problem.a_count = older.count;
    call->problem.b_count = newer.count;
    SD_TRY(sd_call_intern(call, (const void *[]){older.text.data, newer.text.data},
                          (uint32_t *[]){older.starts, newer.starts}));
    SD_TRY(flag_graphemes(call, (struct side[]){older, newer}, cleanup));
    spread_flags(&older);
    spread_flags(&newer);
    call->problem = bytes;
    return sd_call_draft_flags(call);
}

seqdiff_status seqdiff_characters(seqdiff_script **out, seqdiff_bytes a, seqdiff_bytes b,
                                  seqdiff_cleanup cleanup)
{
    struct sd_call call;
    seqdiff_status status = sd_call_begin(&call, out, a.size, b.size);
    if (status == SEQDIFF_OK)
        status = compare_strings(&call, a, b, cleanup);
    return sd_call_finish(&call, out, status);
}
