/* The local hooks of `setup --hooks`. A file that is not exactly ours is never touched. */
#ifndef SETUP_HOOKS_H
#define SETUP_HOOKS_H

#include <stdbool.h>

struct hook_setup {
    const char *program; /* as a word of the shell */
    bool is_global, is_dry_run;
};

/* False, with a warning, if another hook is in the way of one. */
bool can_install_hooks(const struct hook_setup *setup);

/* Also rewrites those of an earlier version. A failure leaves no new hook. */
void install_hooks(const struct hook_setup *setup);

/* False if there was none. */
bool remove_hooks(const struct hook_setup *setup);

#endif
