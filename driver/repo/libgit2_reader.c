/* Reads a repository through libgit2. It is told where each part is, because its own search
 * differs from git's, and it is only used for repositories that have SHA-1 ids. */
#include "repo/libgit2.h"
#include "repo/loose_guard.h"
#include "repo/oid.h"
#include "repo/reader.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "repo/short_id.h"
#include "system/pool.h"

static const struct libgit2 *git2;
static struct strings folders;

static void check(int result, const char *action)
{
    if (result < 0)
        die("cannot %s: %s", action, libgit2_error());
}

static git_odb *open_store(void)
{
    enum { LOOSE = 1, GUARD, PACKED, DEFAULT_COMPRESSION = -1 };
    static const char action[] = "open the object store";
    git_odb *store;
    git_odb_backend *backend;
    check(git2->odb_new(&store), action);
    for (uint32_t at = 0; at < folders.count; at++) {
        check(git2->odb_backend_pack(&backend, folders.items[at]), action);
        check(git2->odb_add_backend(store, backend, PACKED), action);
        check(git2->odb_backend_loose(&backend, folders.items[at], DEFAULT_COMPRESSION, 0, 0, 0),
              action);
        check(git2->odb_add_backend(store, backend, LOOSE), action);
    }
    check(git2->odb_add_backend(store, new_loose_guard(&folders), GUARD), action);
    return store;
}

/* Threads that share a handle wait for each other. */
static git_odb *own_store(void)
{
    static git_odb *stores[MOST_WORKERS];
    git_odb **store = &stores[worker_number()];
    return *store ? *store : (*store = open_store());
}

static git_repository *handle(void)
{
    static git_repository *opened;
    if (!opened) {
        check(git2->repository_open_bare(&opened, repository.git_dir), "open the repository");
        check(git2->repository_set_odb(opened, own_store()), "open the repository");
    }
    return opened;
}

static void release(void *owner)
{
    git2->odb_object_free(owner);
}

static bool find_stored_object(struct object *out, const struct object_id *id)
{
    git_odb_object *found;
    git_oid oid = to_oid(id);
    int result = git2->odb_read(&found, own_store(), &oid);
    if (result == GIT_ENOTFOUND)
        return false;
    if (result < 0)
        die("object %s is damaged or unreadable: %s", id_text(id).digits, libgit2_error());
    git_object_t type = git2->odb_object_type(found);
    if (type < GIT_OBJECT_COMMIT || type > GIT_OBJECT_TAG)
        die("object %s is of no known type", id_text(id).digits);
    *out = (struct object){OBJECT_COMMIT + (unsigned)(type - GIT_OBJECT_COMMIT),
                           sd_bytes(git2->odb_object_data(found), git2->odb_object_size(found)),
                           found, release};
    return true;
}

static bool read_ref(struct object_id *out, const char *name)
{
    git_oid target;
    if (git2->reference_name_to_id(&target, handle(), name) < 0)
        return false;
    *out = from_oid(&target);
    return true;
}

static bool resolve(struct object_id *out, const char *name)
{
    git_object *object;
    int result = git2->revparse_single(&object, handle(), name);
    /* libgit2 says the same of a name that is too short to be an id. */
    if (result == GIT_EAMBIGUOUS && strspn(name, "0123456789abcdefABCDEF") >= SHORTEST_ID)
        warn("the short id in '%s' is ambiguous", name);
    if (result >= 0) {
        *out = from_oid(git2->object_id(object));
        git2->object_free(object);
        return true;
    }
    const char *obstacle = format_text(FOREVER, "'%s' (%s)", name, libgit2_error());
    /* A ref is known even if libgit2 cannot parse or find its object. */
    if (read_ref(out, name))
        return true;
    if (result != GIT_ERROR)
        return false;
    /* libgit2 is stricter than git about what an object may hold. */
    require_git(obstacle);
    return plumbing_reader.resolve(out, name);
}

static void find_merge_bases(struct object_ids *out, const struct object_id *one,
                             const struct object_id *other)
{
    git_oidarray bases;
    git_oid ends[] = {to_oid(one), to_oid(other)};
    int result = git2->merge_bases(&bases, handle(), &ends[0], &ends[1]);
    if (result == GIT_ENOTFOUND)
        return;
    if (result < 0) {
        require_git(format_text(FOREVER, "this merge base (%s)", libgit2_error()));
        plumbing_reader.merge_bases(out, one, other);
        return;
    }
    for (size_t at = 0; at < bases.count; at++)
        PUSH(FOREVER, *out, from_oid(&bases.ids[at]));
    git2->oidarray_dispose(&bases);
}

static int add_ref(const char *name, void *list)
{
    struct object_ids *targets = list;
    struct object_id id;
    if (read_ref(&id, name))
        PUSH(FOREVER, *targets, id);
    return 0;
}

static void list_refs(struct object_ids *out, const char *glob)
{
    check(git2->reference_foreach_glob(handle(), glob, add_ref, out), "list the refs");
}

const struct reader *load_libgit2_reader(void)
{
    static const struct reader reader = {find_stored_object, resolve, find_merge_bases, list_refs};
    git2 = libgit2();
    folders = object_folders();
    return &reader;
}
