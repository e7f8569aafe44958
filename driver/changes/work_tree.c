#include "changes/work_tree.h"

#include "changes/submodules.h"
#include "repo/config.h"
#include "system/pool.h"

#include <errno.h>
#include <strings.h>
#include <sys/stat.h>

enum { ENTRIES_PER_JOB = 64 };

struct scan {
    const struct pairing *pairing;
    const struct index_entry *const *entries;
    struct version *versions;
    uint32_t count;
    bool trusts_mode, has_links, trusts_change_time, checks_owner;
    bool finds_skipped_files; /* a sparse checkout, in which a file that is present counts */
};

static bool same_time(struct file_time recorded, struct file_time now)
{
    /* Some programs that write an index record whole seconds. */
    return recorded.seconds == now.seconds &&
           (recorded.nanoseconds == now.nanoseconds || recorded.nanoseconds == 0);
}

/* A file written in the same tick as the index could change again and keep its stamp. */
static bool is_racy(struct file_time modified)
{
    struct file_time written = read_index()->written;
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
           now->size > 0 && same_time(then->modified, now->modified) && !is_racy(then->modified) &&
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

/* A file that is reached through a link to a folder is not in the work tree. `checked` is a path
 * whose folders are known to be real. */
static bool has_real_folders(struct sd_arena *arena, const char *path, const char **checked)
{
    for (const char *slash = path + sd_common_prefix(sd_string(path), sd_string(*checked));
         (slash = strchr(slash, '/')); slash++) {
        struct file_stamp stamp;
        uint32_t mode;
        if (!stamp_file(&stamp, &mode, copy_text(arena, sd_bytes(path, (size_t)(slash - path)))) ||
            !S_ISDIR(mode))
            return false;
    }
    *checked = path;
    return true;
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

static struct version look_at(const struct scan *scan, const struct index_entry *entry,
                              struct sd_arena *arena, const char **checked)
{
    struct version staged = stored_version(entry->path, entry->mode, &entry->id);
    if (entry->assumed_unchanged || (entry->skips_work_tree && !scan->finds_skipped_files))
        return staged;
    struct file_stamp stamp;
    uint32_t mode;
    bool exists = stamp_file(&stamp, &mode, entry->path);
    if (!exists && errno != ENOENT && errno != ENOTDIR)
        die_errno("cannot read '%s'", entry->path);
    if (!exists || !has_real_folders(arena, entry->path, checked))
        return entry->skips_work_tree ? staged : missing_version(entry->path);
    if (S_ISDIR(mode))
        return submodule_version(scan->pairing, &staged);
    if (!S_ISREG(mode) && !S_ISLNK(mode))
        die("'%s' is neither a file nor a link", entry->path);

    struct version version = staged;
    version.mode = mode_for(scan, entry, mode);
    if (version.mode != entry->mode || !is_untouched(scan, entry, &stamp))
        hash_file(&version, arena);
    return version;
}

static void scan_entries(size_t job, void *context)
{
    const struct scan *scan = context;
    struct sd_arena arena = {0};
    const char *checked = "";
    for (size_t at = job * ENTRIES_PER_JOB; at < SD_MIN((job + 1) * ENTRIES_PER_JOB, scan->count);
         at++)
        scan->versions[at] = look_at(scan, scan->entries[at], &arena, &checked);
    sd_arena_free(&arena);
}

/* The first job starts the reader of objects, which the diff is about to need. */
static void run_job(size_t job, void *context)
{
    if (job == 0)
        start_reading_objects();
    else
        scan_entries(job - 1, context);
}

struct version *scan_work_tree(struct sd_arena *arena, const struct pairing *pairing,
                               const struct index_entry *const *entries, uint32_t count)
{
    const char *check = config_text("core.checkStat");
    struct scan scan = {.pairing = pairing,
                        .entries = entries,
                        .versions = ALLOCATE(arena, struct version, count),
                        .count = count,
                        .trusts_mode = config_boolean("core.fileMode", true),
                        .has_links = config_boolean("core.symlinks", true),
                        .trusts_change_time = config_boolean("core.trustCtime", true),
                        .checks_owner = !check || strcasecmp(check, "minimal") != 0,
                        .finds_skipped_files =
                            config_boolean("core.sparseCheckout", false) &&
                            !config_boolean("sparse.expectFilesOutsideOfPatterns", false)};
    run_parallel(1 + (count + ENTRIES_PER_JOB - 1) / ENTRIES_PER_JOB, run_job, &scan);
    return scan.versions;
}
