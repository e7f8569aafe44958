/* What a hook says after its findings. It goes to standard error, so a report stays whole. */
#ifndef HOOK_ADVICE_H
#define HOOK_ADVICE_H

#include "commands/check_runner.h"
#include "commands/hook_input.h"

void tell_how_to_see_all(const struct review_run *run, enum hook hook,
                         const struct commit_list *commits, uint64_t left_out);

/* Who refused, why, and how to go on. */
void explain_refusal(const struct review_run *run, enum hook hook);

#endif
