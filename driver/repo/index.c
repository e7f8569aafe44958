#include "repo/index.h"

#include "base/files.h"
#include "git/config.h"
#include "git/repository.h"
#include "repo/reader.h"

#include <errno.h>
#include <pthread.h>
#include <sys/stat.h>

#ifdef __APPLE__
#define st_ctim st_ctimespec
#define st_mtim st_mtimespec
#endif

static struct index loaded;

static struct file_time time_of(struct timespec time)
{
    return (struct file_time){(uint32_t)time.tv_sec, (uint32_t)time.tv_nsec};
}

bool stamp_file(struct file_stamp *out, uint32_t *mode, const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return false;
    *out = (struct file_stamp){time_of(status.st_ctim), time_of(status.st_mtim),
                               (uint32_t)status.st_ino, status.st_uid,
                               status.st_gid,           (uint32_t)status.st_size};
    *mode = status.st_mode;
    return true;
}

static void load_index(void)
{
    struct file_stamp stamp;
    uint32_t mode;
    if (!repository.git_dir)
        return;
    if (!stamp_file(&stamp, &mode, repository.index_file)) {
        if (errno != ENOENT)
            die_errno("cannot read '%s'", repository.index_file);
        return;
    }
    /* libgit2 refuses a split or sparse index, and one without a checksum. */
    const char *refusal = reader_of_objects()->read_index(&loaded);
    if (refusal) {
        loaded.count = 0;
        git_reader(format_text(FOREVER, "this index (%s)", refusal))->read_index(&loaded);
    }
    loaded.written = stamp.modified;
}

const struct index *read_index(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_index);
    return &loaded;
}

const struct index_entry *find_in_index(const char *path, unsigned stage)
{
    const struct index *index = read_index();
    for (uint32_t low = 0, high = index->count; low < high;) {
        const struct index_entry *entry = &index->items[low + (high - low) / 2];
        int order = strcmp(entry->path, path);
        if (order == 0 && entry->stage == stage)
            return entry;
        if (order < 0 || (order == 0 && entry->stage < stage))
            low = (uint32_t)(entry - index->items) + 1;
        else
            high = (uint32_t)(entry - index->items);
    }
    return NULL;
}

/* The bytes of the index file, and where in them a name that ends in .gitattributes ends. */
static struct {
    struct sd_buffer file;
    size_t *items;
    uint32_t count, capacity;
    bool spells_out_names;
} glimpse;

static bool has_shared_index(void)
{
    struct strings names;
    list_folder(&names, FOREVER, repository.git_dir);
    for (uint32_t at = 0; at < names.count; at++)
        if (after_prefix(names.items[at], "sharedindex."))
            return true;
    return false;
}

static void take_glimpse(void)
{
    static const char name[] = ".gitattributes";
    enum { VERSION_AT = 7, FIRST_COMPRESSED_VERSION = 4 };
    read_file_if_present(&glimpse.file, repository.index_file);
    seqdiff_bytes file = contents(&glimpse.file);
    glimpse.spells_out_names =
        file.size <= VERSION_AT ||
        (file.data[VERSION_AT] < FIRST_COMPRESSED_VERSION &&
         !config_boolean("core.sparseCheckout", false) && !has_shared_index());
    for (const char *at = file.data;
         (at = memmem(at, file.size - (size_t)(at - file.data), name, sizeof(name)));) {
        at += strlen(name);
        PUSH(FOREVER, glimpse, (size_t)(at - file.data));
    }
}

/* An entry's flags, which end in the low byte of its name's length, stand before the name, or two
 * bytes further up. */
bool index_may_have_attributes(const char *path)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!repository.git_dir)
        return false;
    pthread_once(&once, take_glimpse);
    size_t size = strlen(path);
    for (uint32_t at = 0; at < glimpse.count; at++) {
        if (glimpse.items[at] < size + 3)
            continue;
        const char *name = glimpse.file.data + glimpse.items[at] - size;
        if (memcmp(name, path, size) == 0 && (name[-1] == (char)size || name[-3] == (char)size))
            return true;
    }
    return !glimpse.spells_out_names;
}
