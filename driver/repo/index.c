#include "repo/index.h"

#include "repo/reader.h"
#include "repo/repository.h"
#include "repo/run_git.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_ctim st_ctimespec
#define st_mtim st_mtimespec
#endif

/* All of the index is read, and one call maps it faster than many page faults. */
#ifdef MAP_POPULATE
enum { MAP_ALL_AT_ONCE = MAP_POPULATE };
#else
enum { MAP_ALL_AT_ONCE = 0 };
#endif

static struct index loaded;
static atomic_bool is_loaded;

static struct file_time time_of(struct timespec time)
{
    return (struct file_time){(uint32_t)time.tv_sec, (uint32_t)time.tv_nsec};
}

bool stamp_file_in(struct file_stamp *out, uint32_t *mode, int folder, const char *path)
{
    struct stat status;
    if (fstatat(folder, path, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return false;
    *out = (struct file_stamp){time_of(status.st_ctim), time_of(status.st_mtim),
                               (uint32_t)status.st_ino, status.st_uid,
                               status.st_gid,           (uint32_t)status.st_size};
    *mode = status.st_mode;
    return true;
}

bool stamp_file(struct file_stamp *out, uint32_t *mode, const char *path)
{
    return stamp_file_in(out, mode, AT_FDCWD, path);
}

/* git replaces the index and never writes into it, so the mapping stays whole. False if there is
 * no index yet. */
static bool map_index(seqdiff_bytes *out, struct file_time *written)
{
    struct stat status;
    int descriptor = repository.git_dir ? open(repository.index_file, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0 && (!repository.git_dir || errno == ENOENT))
        return false;
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        die_errno("cannot read '%s'", repository.index_file);
    size_t size = (size_t)status.st_size;
    *out = sd_bytes(
        size > 0 ? mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ALL_AT_ONCE, descriptor, 0) : "",
        size);
    if (out->data == MAP_FAILED)
        die_errno("cannot read '%s'", repository.index_file);
    close(descriptor);
    *written = time_of(status.st_mtim);
    return true;
}

static int compare_folders(const void *one, const void *other)
{
    return strcmp(((const struct staged_tree *)one)->folder,
                  ((const struct staged_tree *)other)->folder);
}

static void load_index(void)
{
    seqdiff_bytes file;
    struct file_time written;
    if (!map_index(&file, &written))
        return;
    const char *obstacle = parse_index(&loaded, FOREVER, file, NULL);
    if (obstacle) {
        require_git(format_text(FOREVER, "this index (%s)", obstacle));
        loaded = list_index_with_git();
    }
    if (loaded.trees.count > 0)
        qsort(loaded.trees.items, loaded.trees.count, sizeof(struct staged_tree), compare_folders);
    loaded.written = written;
    is_loaded = true;
}

const struct index *read_index(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_index);
    return &loaded;
}

static const struct index_entry *find_entry(const struct index *index, const char *path,
                                            unsigned stage)
{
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

const struct index_entry *find_in_index(const char *path, unsigned stage)
{
    return find_entry(read_index(), path, stage);
}

static struct index attribute_files;

static void load_attribute_files(void)
{
    seqdiff_bytes file;
    struct file_time written;
    if (is_loaded || (map_index(&file, &written) &&
                      parse_index(&attribute_files, FOREVER, file, ".gitattributes")))
        attribute_files = *read_index();
}

const struct index_entry *find_staged_attributes(const char *path)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_attribute_files);
    const struct index_entry *merged = find_entry(&attribute_files, path, STAGE_MERGED);
    return merged ? merged : find_entry(&attribute_files, path, STAGE_OURS);
}

bool is_staged_tree(const char *folder, const struct object_id *tree)
{
    const struct index *index = read_index();
    const struct staged_tree *known =
        index->trees.count == 0
            ? NULL
            : bsearch(&(struct staged_tree){.folder = folder}, index->trees.items,
                      index->trees.count, sizeof(*known), compare_folders);
    return known && same_id(&known->id, tree);
}
