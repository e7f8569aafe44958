/* Pairs added files with the files that they came from, as git does: equal ids first, then equal
 * last names, then whatever has the most bytes in common. */
#ifndef RENAMES_H
#define RENAMES_H

#include "changes/pairs.h"

void detect_renames(struct pairs *pairs);

#endif
