#include "api/call.h"

#include "text/intern.h"

seqdiff_status sd_call_begin(struct sd_call *call, seqdiff_script **out, size_t a_length,
                             size_t b_length)
{
    *call = (struct sd_call){.draft.arena = &call->keep};
    if (!out)
        return SEQDIFF_BAD_ARGUMENT;
    *out = NULL;
    if (a_length > SEQDIFF_MAX_LENGTH || b_length > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    call->problem =
        (struct sd_problem){.a_count = (uint32_t)a_length,
                            .b_count = (uint32_t)b_length,
                            .a_changed = SD_ALLOC_ZEROED(&call->keep, uint8_t, a_length),
                            .b_changed = SD_ALLOC_ZEROED(&call->keep, uint8_t, b_length),
                            .work = &call->work};
    return call->problem.a_changed && call->problem.b_changed ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

seqdiff_status sd_call_finish(struct sd_call *call, seqdiff_script **out, seqdiff_status status)
{
    if (status == SEQDIFF_OK)
        status = sd_script_publish(out, &call->draft);
    sd_arena_free(&call->keep);
    sd_arena_free(&call->scratch);
    return status;
}

seqdiff_status sd_call_intern(struct sd_call *call, const void *const texts[2],
                              uint32_t *const starts[2])
{
    uint32_t counts[2] = {call->problem.a_count, call->problem.b_count};
    uint32_t *symbols[2];
    struct sd_interner interner;
    SD_TRY(sd_interner_init(&interner, &call->keep, counts[SD_OLD]));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        const char *text = texts[side];
        symbols[side] = SD_ALLOC(&call->keep, uint32_t, counts[side]);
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

seqdiff_status sd_call_draft_flags(struct sd_call *call)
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
