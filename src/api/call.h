/* What the public functions that give edit scripts have in common. */
#ifndef SD_CALL_H
#define SD_CALL_H

#include "api/result.h"
#include "sequence/sequence.h"

/* One call's memory and the problem that it solves. */
struct sd_call {
    struct sd_arena keep, scratch;
    struct sd_workspace work;
    struct sd_problem problem;
    struct sd_script_draft draft;
};

/* Sets the problem's counts and clears its flags. Whatever it returns, sd_call_finish follows. */
seqdiff_status sd_call_begin(struct sd_call *call, seqdiff_script **out, size_t a_length,
                             size_t b_length);

/* Publishes the draft unless `status` is an error, and frees the call's memory. */
seqdiff_status sd_call_finish(struct sd_call *call, seqdiff_script **out, seqdiff_status status);

/* Numbers the items of both sides from 0. Item `at` is bytes `starts[at]` to `starts[at + 1]` of
 * its side's text, or with no `starts` a 32-bit number. */
seqdiff_status sd_call_intern(struct sd_call *call, const void *const texts[2],
                              uint32_t *const starts[2]);

/* Drafts the script that the problem's flags stand for. */
seqdiff_status sd_call_draft_flags(struct sd_call *call);

#endif
