/* The functions of libgit2 that we call, in a table.
 *
 * The shared libgit2 and its 15 libraries take about 5 ms to load, which is longer than most diffs
 * take, and git would pay that for each file of an external diff. So where the system has libgit2's
 * archive, that is linked in without its network code. Elsewhere only a small module
 * links the shared library, and is loaded on first use. The folder libgit2/ holds both. */
#ifndef LIBGIT2_H
#define LIBGIT2_H

#include <git2.h>
#include <git2/sys/odb_backend.h>
#include <git2/sys/repository.h>

/* clang-format off */
#define LIBGIT2_FUNCTIONS(X)                                                                       \
    X(diff_buffers) X(error_last) X(libgit2_init) X(libgit2_opts) X(merge_bases) X(object_free)    \
    X(object_id)                                                                                   \
    X(odb_add_backend) X(odb_backend_data_alloc) X(odb_backend_loose) X(odb_backend_pack)          \
    X(odb_new) X(odb_object_data) X(odb_object_free) X(odb_object_size) X(odb_object_type)         \
    X(odb_read) X(oidarray_dispose) X(reference_foreach_glob) X(reference_name_to_id)              \
    X(repository_open_bare) X(repository_set_odb) X(revparse_single)
/* clang-format on */

#define LIBGIT2_MEMBER(name) __typeof__(git_##name) *(name);
struct libgit2 {
    LIBGIT2_FUNCTIONS(LIBGIT2_MEMBER)
};

extern __attribute__((visibility("default"))) const struct libgit2 seqdiff_libgit2;

/* Any thread may call it. */
const struct libgit2 *libgit2(void);

const char *libgit2_error(void);

#endif
