/* Part of the program, or else the whole of the module: libgit2.h says why. */
#include "repo/libgit2.h"

#define ADDRESS(name) git_##name,

const struct libgit2 seqdiff_libgit2 = {LIBGIT2_FUNCTIONS(ADDRESS)};

#ifdef IN_MODULE
/* Built with Mbed TLS, as on Debian, libgit2 spends half of its start on reading the system's root
 * certificates. We never connect to anything. The module comes before that library in the search
 * for the name, so libgit2 is left with no certificates, and trusts no host. */
int mbedtls_x509_crt_parse_file(void *chain, const char *path);

__attribute__((visibility("default"))) int mbedtls_x509_crt_parse_file(void *chain,
                                                                       const char *path)
{
    (void)chain;
    (void)path;
    return 0;
}
#endif
