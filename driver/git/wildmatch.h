/* git's patterns: * ? [set] and, for paths, ** between slashes. */
#ifndef WILDMATCH_H
#define WILDMATCH_H

#include <stdbool.h>

enum wild_flag {
    WILD_PATH = 1 << 0, /* only ** matches a slash */
    WILD_ANY_CASE = 1 << 1
};

/* Takes time polynomial in the two lengths, whatever the pattern. */
bool matches_wildcards(const char *pattern, const char *text, unsigned flags);

static inline bool wildmatch(const char *pattern, const char *text, unsigned flags)
{
    return matches_wildcards(pattern, text, flags);
}

#endif
