/* The public functions that give edit scripts for sequences. */
#include "api/call.h"

static seqdiff_status compare_symbols(struct sd_call *call, const uint32_t *a, const uint32_t *b,
                                      seqdiff_algorithm algorithm)
{
    SD_TRY(sd_call_intern(call, (const void *[]){a, b}, NULL));
    SD_TRY(sd_solve(call->problem, algorithm));
    return sd_call_draft_flags(call);
}

seqdiff_status seqdiff_symbols(seqdiff_script **out, const uint32_t *a, size_t a_length,
                               const uint32_t *b, size_t b_length, seqdiff_algorithm algorithm)
{
    struct sd_call call;
    seqdiff_status status = sd_call_begin(&call, out, a_length, b_length);
    return sd_call_finish(&call, out,
                          status == SEQDIFF_OK ? compare_symbols(&call, a, b, algorithm) : status);
}

seqdiff_status seqdiff_greedy(seqdiff_script **out, size_t a_length, size_t b_length,
                              seqdiff_compare_fn compare, void *context)
{
    struct sd_call call;
    seqdiff_status status = sd_call_begin(&call, out, a_length, b_length);
    if (status != SEQDIFF_OK || !compare)
        return sd_call_finish(&call, out, compare ? status : SEQDIFF_BAD_ARGUMENT);
    sd_greedy_by(call.problem, compare, context);
    return sd_call_finish(&call, out, sd_call_draft_flags(&call));
}

static seqdiff_status compare_keys(struct sd_call *call, const void *const keys[2],
                                   seqdiff_is_common_fn same_content, void *context)
{
    const struct sd_problem *problem = &call->problem;
    struct sd_pairing pairing;
    SD_TRY(sd_call_intern(call, keys, NULL));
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
    struct sd_call call;
    seqdiff_status status = sd_call_begin(&call, out, a_length, b_length);
    if (status == SEQDIFF_OK)
        status = compare_keys(&call, (const void *[]){a_keys, b_keys}, same_content, context);
    return sd_call_finish(&call, out, status);
}
