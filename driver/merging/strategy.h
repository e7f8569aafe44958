/* How the git that called the merge driver would have merged the lines itself. It passes on none
 * of its options, so they are read from its command line, from the state that a rebase or a
 * cherry-pick keeps for --continue, and from the configuration. */
#ifndef STRATEGY_H
#define STRATEGY_H

#include "merging/file_merge.h"

struct strategy {
    struct line_comparison comparison;
    enum sd_favor favor;
    seqdiff_conflict_style style;
};

/* `ours_label` is git's name for our side. Where the caller cannot be read, the answer is that of
 * a `git merge` without options. */
struct strategy strategy_of_caller(const char *ours_label);

#endif
