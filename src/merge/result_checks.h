/* Looks at the whole merged file, and turns settled regions back into conflicts where it is worse
 * than the sides: less well formed, with a key twice, or with a name that nothing defines. */
#ifndef SD_RESULT_CHECKS_H
#define SD_RESULT_CHECKS_H

#include "language/outline.h"
#include "merge/merge.h"

/* Gives a `reason` to each settled region that must not stand. A fault that lies in none of them
 * counts against all, if the file would otherwise be clean. So does `stray_reason`, which is NULL
 * or such a fault that the caller has found. */
seqdiff_status sd_check_result(struct sd_merge *merge, struct sd_arena *scratch,
                               const struct sd_outline outlines[SD_VERSIONS],
                               const char *stray_reason);

#endif
