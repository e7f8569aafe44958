/* Which pager to start, and what less must know before it does. */
#ifndef PAGER_H
#define PAGER_H

/* The one that git would start for its command of this name, or NULL. */
const char *pager_of(const char *git_command);

void prepare_pager_for_bands(void);

/* Makes `n` and `N` jump between files and commits. */
void prepare_pager_for_navigation(void);

#endif
