#include "changes/work_tree.h"

#include "changes/submodules.h"
#include "repo/config.h"
#include "system/pool.h"

#include <errno.h>
#include <fcntl.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* A job should outweigh the opening of its first folder, and there should be enough jobs for all
 * cores to end at about the same time. */
enum { FEWEST_ENTRIES_PER_JOB = 64, MOST_JOBS = 256 };

#ifndef O_PATH
#define O_PATH O_RDONLY
#endif

struct scan {
    const struct pairing *pairing;
    const struct index_entry *const *entries;
    const struct version **touched;
    uint32_t count, entries_per_job;
    struct file_time index_written;
    bool trusts_mode, has_links, trusts_change_time, checks_owner;
    bool finds_skipped_files; /* a sparse checkout, in which a file that is present counts */
};

/* Where a job is in the work tree. Looking up a name in an open folder spares the system a walk
 * along the whole path, which is a third of what lstat costs. */
struct cursor {
    struct sd_arena arena;
    const char *checked;  /* a path whose folders are known to be real */
    seqdiff_bytes folder; /* empty, or ends in a slash */
    int descriptor;       /* of that folder; AT_FDCWD if it is not open */
    bool is_real;         /* and not missing, or reached through a link */
};

static bool same_time(struct file_time recorded, struct file_time now)
{
    /* Some programs that write an index record whole seconds. */
    return recorded.seconds == now.seconds &&
           (recorded.nanoseconds == now.nanoseconds || recorded.nanoseconds == 0);
}

/* A file written in the same tick as the index could change again and keep its stamp. */
static bool is_racy(struct file_time modified, struct file_time written)
{
    return modified.seconds != written.seconds
               ? modified.seconds > written.seconds
               : modified.nanoseconds == 0 || modified.nanoseconds >= written.nanoseconds;
}

static bool is_untouched(const struct scan *scan, const struct index_entry *entry,
                         const struct file_stamp *now)
{
    const struct file_stamp *then = &entry->stamp;
    /* git records a size of 0 for a file that it knows to have changed unseen. */
    return entry->stage == STAGE_MERGED && !entry->intent_to_add && then->size == now->size &&
           now->size > 0 && same_time(then->modified, now->modified) &&
           !is_racy(then->modified, scan->index_written) &&
           (!scan->checks_owner ||
            (then->inode == now->inode && then->user == now->user && then->group == now->group &&
             (!scan->trusts_change_time || same_time(then->changed, now->changed))));
}

static uint32_t mode_for(const struct scan *scan, const struct index_entry *entry, uint32_t mode)
{
    if (!is_regular(mode))
        return canonical_mode(mode);
    if (entry->mode == MODE_LINK && !scan->has_links)
        return MODE_LINK;
    return scan->trusts_mode         ? canonical_mode(mode)
           : is_regular(entry->mode) ? entry->mode
                                     : MODE_FILE;
}

/* A file that is reached through a link to a folder is not in the work tree. */
static bool has_real_folders(struct cursor *cursor, const char *path)
{
    for (const char *slash = path + sd_common_prefix(sd_string(path), sd_string(cursor->checked));
         (slash = strchr(slash, '/')); slash++) {
        struct file_stamp stamp;
        uint32_t mode;
        const char *folder = copy_text(&cursor->arena, sd_bytes(path, (size_t)(slash - path)));
        bool exists = stamp_file(&stamp, &mode, folder);
        if (!exists && errno != ENOENT && errno != ENOTDIR)
            die_errno("cannot read '%s'", path);
        if (!exists || !S_ISDIR(mode))
            return false;
    }
    cursor->checked = path;
    return true;
}

static void leave_folder(struct cursor *cursor)
{
    if (cursor->descriptor != AT_FDCWD)
        close(cursor->descriptor);
    cursor->descriptor = AT_FDCWD;
}

/* Opens the folder only if `later`, a path a few entries on, shows that this pays. */
static void enter_folder(struct cursor *cursor, const char *path, const char *later)
{
    const char *slash = strrchr(path, '/');
    seqdiff_bytes folder = sd_bytes(path, slash ? (size_t)(slash + 1 - path) : 0);
    if (sd_equal(folder, cursor->folder))
        return;
    leave_folder(cursor);
    cursor->folder = folder;
    cursor->is_real = has_real_folders(cursor, path);
    if (!slash || !cursor->is_real || strncmp(later, path, folder.size) != 0)
        return;
    int descriptor = open(copy_text(&cursor->arena, folder), O_PATH | O_DIRECTORY | O_CLOEXEC);
    cursor->descriptor = descriptor >= 0 ? descriptor : AT_FDCWD;
}

static bool find_file(struct file_stamp *out, uint32_t *mode, const struct cursor *cursor,
                      const char *path)
{
    const char *name = cursor->descriptor == AT_FDCWD ? path : path + cursor->folder.size;
    if (!cursor->is_real)
        return false;
    if (stamp_file_in(out, mode, cursor->descriptor, name))
        return true;
    if (errno != ENOENT && errno != ENOTDIR)
        die_errno("cannot read '%s'", path);
    return false;
}

static void hash_file(struct version *version, struct sd_arena *arena)
{
    struct attributes attributes = attributes_of(arena, version->path);
    struct content content;
    version->place = IN_FILE;
    version->file = version->path;
    load_content(&content, version, &attributes);
    version->id = id_of_content(&content, version);
    release_content(&content);
}

static const struct version *keep_version(struct version version)
{
    return memcpy(ALLOCATE(FOREVER, struct version, 1), &version, sizeof(version));
}

/* NULL if the file is taken to equal its entry, unread. */
static const struct version *look_at(const struct scan *scan, struct cursor *cursor, uint32_t at)
{
    enum { LOOKUPS_THAT_PAY_FOR_OPENING = 3 };
    const struct index_entry *entry = scan->entries[at];
    if (entry->assumed_unchanged || (entry->skips_work_tree && !scan->finds_skipped_files))
        return NULL;
    uint32_t later = at + LOOKUPS_THAT_PAY_FOR_OPENING;
    enter_folder(cursor, entry->path, later < scan->count ? scan->entries[later]->path : "");
    struct file_stamp stamp;
    uint32_t mode;
    if (!find_file(&stamp, &mode, cursor, entry->path))
        return entry->skips_work_tree ? NULL : keep_version(missing_version(entry->path));
    if (S_ISDIR(mode)) {
        struct version staged = stored_version(entry->path, entry->mode, &entry->id);
        return keep_version(submodule_version(scan->pairing, &staged));
    }
    if (!S_ISREG(mode) && !S_ISLNK(mode))
        die("'%s' is neither a file nor a link", entry->path);

    mode = mode_for(scan, entry, mode);
    if (mode == entry->mode && is_untouched(scan, entry, &stamp))
        return NULL;
    struct version version = stored_version(entry->path, mode, &entry->id);
    hash_file(&version, &cursor->arena);
    return keep_version(version);
}

static void scan_entries(size_t job, const struct scan *scan)
{
    struct cursor cursor = {.checked = "", .descriptor = AT_FDCWD, .is_real = true};
    size_t end = SD_MIN((job + 1) * scan->entries_per_job, scan->count);
    for (size_t at = job * scan->entries_per_job; at < end; at++)
        scan->touched[at] = look_at(scan, &cursor, (uint32_t)at);
    leave_folder(&cursor);
    sd_arena_free(&cursor.arena);
}

/* The first job starts the reader of objects, which the diff is about to need. */
static void run_job(size_t job, void *context)
{
    if (job == 0)
        start_reading_objects();
    else
        scan_entries(job - 1, context);
}

const struct version **find_touched_files(const struct pairing *pairing,
                                          const struct index_entry *const *entries, uint32_t count)
{
    const char *check = config_text("core.checkStat");
    struct scan scan = {.pairing = pairing,
                        .entries = entries,
                        .touched = ALLOCATE(FOREVER, const struct version *, count),
                        .count = count,
                        .entries_per_job = SD_MAX(FEWEST_ENTRIES_PER_JOB, count / MOST_JOBS),
                        .index_written = read_index()->written,
                        .trusts_mode = config_boolean("core.fileMode", true),
                        .has_links = config_boolean("core.symlinks", true),
                        .trusts_change_time = config_boolean("core.trustCtime", true),
                        .checks_owner = !check || strcasecmp(check, "minimal") != 0,
                        .finds_skipped_files =
                            config_boolean("core.sparseCheckout", false) &&
                            !config_boolean("sparse.expectFilesOutsideOfPatterns", false)};
    run_parallel(1 + ((size_t)count + scan.entries_per_job - 1) / scan.entries_per_job, run_job,
                 &scan);
    return scan.touched;
}

struct version work_tree_version(const struct pairing *pairing, const struct index_entry *entry)
{
    const struct version *touched = *find_touched_files(pairing, &entry, 1);
    return touched ? *touched : stored_version(entry->path, entry->mode, &entry->id);
}
