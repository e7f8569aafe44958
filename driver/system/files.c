#include "system/files.h"

#include "system/paths.h"
#include "system/pool.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 64 << 10, MOST_NAME_TRIES = 100, MOST_MILLISECONDS_WAITED = 500 };

bool read_descriptor(struct sd_buffer *out, int descriptor, const char *name)
{
    struct stat before;
    struct stat after;
    if (fstat(descriptor, &before) != 0)
        return false;
    size_t expected = S_ISREG(before.st_mode) ? (size_t)before.st_size : 0;
    size_t start = out->size;
    for (size_t room = expected ? expected + 1 : READ_SIZE;; room = 1) {
        if (!sd_buffer_reserve(out, room))
            die("out of memory for '%s'", name);
        ssize_t size = read(descriptor, out->data + out->size, out->capacity - out->size - 1);
        if (size == 0)
            break;
        if (size < 0 && errno != EINTR)
            return false;
        out->size += (size_t)SD_MAX(size, 0);
    }
    /* Some files of the system always claim more than they hold. */
    if (out->size - start < expected && fstat(descriptor, &after) == 0 &&
        after.st_size != before.st_size)
        die("'%s' shrank while it was being read", name);
    return true;
}

bool read_file(struct sd_buffer *out, const char *path)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool done = read_descriptor(out, descriptor, path);
    int cause = errno;
    close(descriptor);
    errno = cause;
    return done;
}

bool read_link(struct sd_buffer *out, const char *path)
{
    char target[PATH_MAX + 1];
    ssize_t size = readlink(path, target, sizeof(target));
    if (size >= 0)
        sd_put(out, sd_bytes(target, (size_t)size));
    return size >= 0;
}

void must_read_file(struct sd_buffer *out, const char *path)
{
    if (!read_file(out, path))
        die_errno("cannot read '%s'", path);
}

bool read_file_if_present(struct sd_buffer *out, const char *path)
{
    if (read_file(out, path))
        return true;
    if (errno != ENOENT && errno != ENOTDIR)
        die_errno("cannot read '%s'", path);
    return false;
}

/* In fixed memory, which a signal handler can read at any moment. */
static struct temporary {
    char folder[PATH_MAX], file[PATH_MAX];
    atomic_bool has_folder, has_file; /* set before either is made */
} temporaries[MOST_WORKERS];

static void discard(struct temporary *temporary)
{
    int cause = errno;
    if (temporary->has_file)
        unlink(temporary->file);
    if (temporary->has_folder)
        rmdir(temporary->folder);
    temporary->has_file = temporary->has_folder = false;
    errno = cause;
}

/* Other workers get a moment to finish with theirs, and start no new ones. */
static void discard_all(void)
{
    for (size_t at = 0, waited = 0; at < MOST_WORKERS; at++) {
        while (at != worker_number() && (temporaries[at].has_folder || temporaries[at].has_file) &&
               waited++ < MOST_MILLISECONDS_WAITED)
            poll(NULL, 0, 1);
        discard(&temporaries[at]);
    }
}

static void arrange_cleanup(void)
{
    on_failure(discard_all);
}

static struct temporary *own_temporary(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, arrange_cleanup);
    return &temporaries[worker_number()];
}

static bool fits(int size)
{
    if (size >= 0 && size < PATH_MAX)
        return true;
    errno = ENAMETOOLONG;
    return false;
}

/* `like` is the file whose mode and owner it gets, or NULL. */
static bool create(struct temporary *temporary, seqdiff_bytes content, unsigned mode,
                   const struct stat *like)
{
    temporary->has_file = true;
    stop_if_ending();
    int descriptor = open(temporary->file, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    temporary->has_file = descriptor >= 0;
    if (descriptor < 0)
        return false;
    /* Only root may give a file away; for others the file becomes theirs, as with git. */
    bool done = !like || ((fchown(descriptor, like->st_uid, like->st_gid) == 0 || errno != EIO) &&
                          fchmod(descriptor, like->st_mode & 07777) == 0);
    done = done && write_all(descriptor, content);
    int cause = errno;
    if (close(descriptor) != 0)
        return false;
    errno = cause;
    return done;
}

bool replace_file(const char *path, seqdiff_bytes content, unsigned new_mode)
{
    char real[PATH_MAX];
    struct stat older;
    bool exists = realpath(path, real) && stat(real, &older) == 0;
    path = exists ? real : path;
    if (exists && !S_ISREG(older.st_mode)) {
        errno = S_ISDIR(older.st_mode) ? EISDIR : ENOTSUP;
        return false;
    }
    struct temporary *temporary = own_temporary();
    bool done = false;
    errno = EEXIST;
    for (int attempt = 0; !done && errno == EEXIST && attempt < MOST_NAME_TRIES; attempt++)
        done = fits(snprintf(temporary->file, PATH_MAX, "%.*s.seqdiff-%ld-%u-%d",
                             (int)(base_name(path) - path), path, (long)getpid(), worker_number(),
                             attempt)) &&
               create(temporary, content, exists ? 0600 : new_mode, exists ? &older : NULL);
    done = done && rename(temporary->file, path) == 0;
    discard(temporary);
    return done;
}

const char *write_temporary_file(const char *name, seqdiff_bytes content)
{
    struct temporary *temporary = own_temporary();
    const char *parent = temporary_root();
    temporary->has_folder =
        fits(snprintf(temporary->folder, PATH_MAX, "%s/seqdiff-XXXXXX", parent));
    stop_if_ending();
    if (!temporary->has_folder || !mkdtemp(temporary->folder))
        die_errno("cannot make a temporary folder in '%s'", parent);
    char folder[PATH_MAX];
    memcpy(folder, temporary->folder, sizeof(folder));
    if (!fits(snprintf(temporary->file, PATH_MAX, "%s/%s", folder, name)) ||
        !create(temporary, content, 0600, NULL))
        die_errno("cannot write a temporary file in '%s'", parent);
    return temporary->file;
}

void remove_temporary_file(void)
{
    discard(own_temporary());
}

bool list_folder(struct strings *out, struct sd_arena *arena, const char *path)
{
    *out = (struct strings){0};
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (struct dirent *entry; errno = 0, (entry = readdir(folder));)
        if (!same_text(entry->d_name, ".") && !same_text(entry->d_name, ".."))
            PUSH(arena, *out, copy_text(arena, sd_string(entry->d_name)));
    int cause = errno;
    closedir(folder);
    sort_strings(out);
    errno = cause;
    return cause == 0;
}
