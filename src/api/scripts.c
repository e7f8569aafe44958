/* The public functions that give edit scripts. */
#include "api/result.h"
#include "diff/diff.h"
#include "sequence/sequence.h"
#include "text/intern.h"
#include "text/unicode.h"

/* One call's memory and the problem that it solves. */
struct call {
    struct sd_arena keep, scratch;
    struct sd_workspace work;
    struct sd_problem problem;
    struct sd_script_draft draft;
};

static seqdiff_status begin(struct call *call, seqdiff_script **out, size_t a_length,
                            size_t b_length)
{
    *call = (struct call){.draft.arena = &call->keep};
    if (!out)
        return SEQDIFF_BAD_ARGUMENT;
    *out = NULL;
    if (a_length > SEQDIFF_MAX_LENGTH || b_length > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    call->problem = (struct sd_problem){.a_count = (uint32_t)a_length,
                                        .b_count = (uint32_t)b_length,
                                        .a_changed = SD_TAKE_ZEROED(&call->keep, uint8_t, a_length),
                                        .b_changed = SD_TAKE_ZEROED(&call->keep, uint8_t, b_length),
                                        .work = &call->work};
    return call->problem.a_changed && call->problem.b_changed ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

static seqdiff_status finish(struct call *call, seqdiff_script **out, seqdiff_status status)
{
    if (status == SEQDIFF_OK)
        status = sd_script_publish(out, &call->draft);
    sd_arena_free(&call->keep);
    sd_arena_free(&call->scratch);
    return status;
}

/* Numbers the items of both sides from 0. Item `at` is bytes `starts[at]` to `starts[at + 1]` of
 * its side's text, or with no `starts` a 32-bit number. */
static seqdiff_status intern_items(struct call *call, const void *const texts[2],
                                   uint32_t *const starts[2])
{
    uint32_t counts[2] = {call->problem.a_count, call->problem.b_count};
    uint32_t *symbols[2];
    struct sd_interner interner;
    SD_TRY(sd_interner_init(&interner, &call->keep, counts[SD_OLD]));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        const char *text = texts[side];
        symbols[side] = SD_TAKE(&call->keep, uint32_t, counts[side]);
        if (!symbols[side])
            return SEQDIFF_NO_MEMORY;
        if (!text && counts[side] > 0)
            return SEQDIFF_BAD_ARGUMENT;
        for (uint32_t at = 0; at < counts[side]; at++) {
            seqdiff_bytes item =
                starts ? sd_bytes(text + starts[side][at], starts[side][at + 1] - starts[side][at])
                       : sd_bytes(text + at * sizeof(uint32_t), sizeof(uint32_t));
            symbols[side][at] =
                side == SD_OLD ? sd_intern(&interner, item) : sd_interner_find(&interner, item);
        }
    }
    call->problem.a = symbols[SD_OLD];
    call->problem.b = symbols[SD_NEW];
    return sd_workspace_init(&call->work, &call->scratch, interner.count + 1,
                             counts[SD_OLD] + counts[SD_NEW]);
}

static seqdiff_status draft_from_flags(struct call *call)
{
    const struct sd_problem *problem = &call->problem;
    for (size_t in_a = 0, in_b = 0; in_a < problem->a_count || in_b < problem->b_count;) {
        seqdiff_edit_kind kind =
            in_a < problem->a_count && problem->a_changed[in_a] == 1   ? SEQDIFF_DELETE
            : in_b < problem->b_count && problem->b_changed[in_b] == 1 ? SEQDIFF_INSERT
            : problem->a_changed[in_a] == SD_SIMILAR_ITEM              ? SEQDIFF_MODIFIED
                                                                       : SEQDIFF_COMMON;
        SD_TRY(sd_script_add(&call->draft, (seqdiff_edit){kind, in_a, in_b, 1}));
        in_a += kind != SEQDIFF_INSERT;
        in_b += kind != SEQDIFF_DELETE;
    }
    return SEQDIFF_OK;
}

static seqdiff_status compare_symbols(struct call *call, const uint32_t *a, const uint32_t *b,
                                      seqdiff_algorithm algorithm)
{
    SD_TRY(intern_items(call, (const void *[]){a, b}, NULL));
    SD_TRY(sd_solve(call->problem, algorithm));
    return draft_from_flags(call);
}

seqdiff_status seqdiff_symbols(seqdiff_script **out, const uint32_t *a, size_t a_length,
                               const uint32_t *b, size_t b_length, seqdiff_algorithm algorithm)
{
    struct call call;
    seqdiff_status status = begin(&call, out, a_length, b_length);
    return finish(&call, out,
                  status == SEQDIFF_OK ? compare_symbols(&call, a, b, algorithm) : status);
}

seqdiff_status seqdiff_greedy(seqdiff_script **out, size_t a_length, size_t b_length,
                              seqdiff_compare_fn compare, void *context)
{
    struct call call;
    seqdiff_status status = begin(&call, out, a_length, b_length);
    if (status != SEQDIFF_OK || !compare)
        return finish(&call, out, compare ? status : SEQDIFF_BAD_ARGUMENT);
    sd_greedy_by(call.problem, compare, context);
    return finish(&call, out, draft_from_flags(&call));
}

static seqdiff_status compare_keys(struct call *call, const void *const keys[2],
                                   seqdiff_is_common_fn same_content, void *context)
{
    const struct sd_problem *problem = &call->problem;
    struct sd_pairing pairing;
    SD_TRY(intern_items(call, keys, NULL));
    SD_TRY(sd_heckel_pair(&pairing, *problem));
    SD_TRY(sd_keep_ordered_pairs(*problem, pairing));
    for (size_t in_a = 0, in_b = 0;; in_b++) {
        for (; in_a < problem->a_count && problem->a_changed[in_a]; in_a++)
            if (pairing.of_a[in_a] == SD_NONE)
                SD_TRY(sd_script_add(&call->draft, (seqdiff_edit){SEQDIFF_DELETE, in_a, in_b, 1}));
        if (in_b == problem->b_count)
            return SEQDIFF_OK;
        seqdiff_edit edit = {SEQDIFF_INSERT, in_a, in_b, 1};
        if (pairing.of_b[in_b] != SD_NONE) {
            edit.a_index = pairing.of_b[in_b];
            edit.kind = same_content && !same_content(edit.a_index, in_b, context) ? SEQDIFF_UPDATE
                        : problem->b_changed[in_b]                                 ? SEQDIFF_MOVE
                                                                                   : SEQDIFF_COMMON;
        }
        in_a += !problem->b_changed[in_b];
        SD_TRY(sd_script_add(&call->draft, edit));
    }
}

seqdiff_status seqdiff_heckel(seqdiff_script **out, const uint32_t *a_keys, size_t a_length,
                              const uint32_t *b_keys, size_t b_length,
                              seqdiff_is_common_fn same_content, void *context)
{
    struct call call;
    seqdiff_status status = begin(&call, out, a_length, b_length);
    if (status == SEQDIFF_OK)
        status = compare_keys(&call, (const void *[]){a_keys, b_keys}, same_content, context);
    return finish(&call, out, status);
}

/* Flags the bytes of the graphemes that a shortest script changes. */
static seqdiff_status flag_raw(struct call *call, const seqdiff_bytes texts[2])
{
    struct sd_problem bytes = call->problem;
    uint8_t *changed[2] = {bytes.a_changed, bytes.b_changed};
    uint32_t *starts[2];
    uint32_t counts[2] = {0};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        uint32_t *start = starts[side] =
            SD_TAKE_ZEROED(&call->keep, uint32_t, texts[side].size + 1);
        if (!start)
            return SEQDIFF_NO_MEMORY;
        for (; *start < texts[side].size; start++, counts[side]++)
            start[1] = *start + sd_grapheme_size(texts[side], *start);
    }
    call->problem.a_count = counts[SD_OLD];
    call->problem.b_count = counts[SD_NEW];
    SD_TRY(intern_items(call, (const void *[]){texts[SD_OLD].data, texts[SD_NEW].data}, starts));
    seqdiff_status status = sd_table(call->problem);
    SD_TRY(status == SEQDIFF_TOO_DIFFERENT ? sd_minimal(call->problem) : status);
    /* Backwards, since the flags for graphemes are spread over the same array. */
    for (int side = SD_OLD; side <= SD_NEW; side++)
        for (uint32_t at = counts[side]; at-- > 0;)
            memset(changed[side] + starts[side][at], changed[side][at],
                   starts[side][at + 1] - starts[side][at]);
    call->problem = bytes;
    return SEQDIFF_OK;
}

static seqdiff_status flag_marks(struct call *call, const seqdiff_bytes texts[2],
                                 uint8_t *const changed[2])
{
    struct sd_block block;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_lines lines;
        SD_TRY(sd_lines_split(&lines, &call->keep, texts[side]));
        block.count[side] = lines.count;
        block.rows[side] = SD_TAKE(&call->keep, struct sd_row, lines.count);
        if (!block.rows[side])
            return SEQDIFF_NO_MEMORY;
        for (uint32_t at = 0; at < lines.count; at++)
            block.rows[side][at] = sd_row_of(sd_line(&lines, at));
    }
    SD_TRY(sd_refine(block, 0, (struct sd_memory){&call->keep, &call->scratch}, SD_GRAIN_CHAR));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        for (const struct sd_row *row = block.rows[side];
             row < block.rows[side] + block.count[side]; row++) {
            uint8_t *flags = changed[side] + (row->text.data - texts[side].data);
            memset(flags, row->look == SEQDIFF_PLAIN, sd_line_content(row->text).size);
            for (uint32_t at = 0; at < row->mark_count; at++)
                memset(flags + row->marks[at].start, 1, row->marks[at].end - row->marks[at].start);
        }
    }
    return SEQDIFF_OK;
}

/* Marks leave white space aside. Between two common words, only what both sides start or end with
 * stays common. */
static seqdiff_status flag_cleaned(struct call *call, const seqdiff_bytes texts[2])
{
    uint8_t *const changed[2] = {call->problem.a_changed, call->problem.b_changed};
    SD_TRY(flag_marks(call, texts, changed));
    for (size_t start[2] = {0}; start[SD_OLD] <= texts[SD_OLD].size;) {
        seqdiff_bytes gaps[2];
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            size_t end = start[side];
            while (end < texts[side].size &&
                   (changed[side][end] || (sd_is_space(texts[side].data[end]) &&
                                           sd_grapheme_size(texts[side], end) == 1)))
                end++;
            gaps[side] = sd_slice(texts[side], start[side], end);
        }
        size_t head = 0;
        size_t tail = 0;
        size_t most_head = sd_common_prefix(gaps[SD_OLD], gaps[SD_NEW]);
        while (head < most_head && !changed[SD_OLD][start[SD_OLD] + head] &&
               !changed[SD_NEW][start[SD_NEW] + head])
            head++;
        size_t most_tail = SD_MIN(sd_common_suffix(gaps[SD_OLD], gaps[SD_NEW]),
                                  SD_MIN(gaps[SD_OLD].size, gaps[SD_NEW].size) - head);
        while (tail < most_tail && sd_is_space(gaps[SD_OLD].data[gaps[SD_OLD].size - 1 - tail]))
            tail++;
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            memset(changed[side] + start[side] + head, 1, gaps[side].size - head - tail);
            memset(changed[side] + start[side] + gaps[side].size - tail, 0, tail);
            start[side] += gaps[side].size + 1;
        }
    }
    return SEQDIFF_OK;
}

seqdiff_status seqdiff_characters(seqdiff_script **out, seqdiff_bytes a, seqdiff_bytes b,
                                  seqdiff_cleanup cleanup)
{
    struct call call;
    seqdiff_bytes texts[2] = {a.data ? a : sd_string(""), b.data ? b : sd_string("")};
    seqdiff_status status = begin(&call, out, a.size, b.size);
    if (!sd_is_valid(a) || !sd_is_valid(b) ||
        (cleanup != SEQDIFF_RAW && cleanup != SEQDIFF_CLEANED))
        status = SEQDIFF_BAD_ARGUMENT;
    if (status == SEQDIFF_OK)
        status = cleanup == SEQDIFF_RAW ? flag_raw(&call, texts) : flag_cleaned(&call, texts);
    return finish(&call, out, status == SEQDIFF_OK ? draft_from_flags(&call) : status);
}
