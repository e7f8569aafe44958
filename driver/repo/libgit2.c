#include "repo/libgit2.h"

#include "system/paths.h"

#include <dlfcn.h>
#include <pthread.h>

static const struct libgit2 *table;

const char *libgit2_error(void)
{
    const git_error *error = table->error_last();
    return error && error->message ? error->message : "unknown error";
}

static const struct libgit2 *find_table(void)
{
#ifdef MODULE_FROM_PROGRAM
    void *module = dlopen(join_path(folder_of(own_program()), MODULE_FROM_PROGRAM), RTLD_LAZY);
    const struct libgit2 *found = module ? dlsym(module, "seqdiff_libgit2") : NULL;
    if (!found)
        die("cannot load libgit2: %s", dlerror());
    return found;
#else
    return &seqdiff_libgit2;
#endif
}

static void load(void)
{
    table = find_table();
    /* Like git, we trust zlib's checksum rather than hash each object again; and since we read
     * most objects once, a cache of them would only grow. */
    if (table->libgit2_init() < 0 ||
        table->libgit2_opts(GIT_OPT_ENABLE_STRICT_HASH_VERIFICATION, 0) < 0 ||
        table->libgit2_opts(GIT_OPT_ENABLE_CACHING, 0) < 0)
        die("cannot start libgit2: %s", libgit2_error());
}

const struct libgit2 *libgit2(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return table;
}
