/* The whole of the module; libgit2.h says why there is one. */
#include "repo/libgit2.h"

#define ADDRESS(name) git_##name,

__attribute__((visibility("default")))
const struct libgit2 seqdiff_libgit2 = {LIBGIT2_FUNCTIONS(ADDRESS)};
