/* Reads a repository through git's plumbing commands. */
#include "repo/reader.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "text/lines.h"

#include <pthread.h>
#include <stdlib.h>

/* git's flags of an index entry, as ls-files prints them. */
enum { ASSUMED_UNCHANGED = 1 << 15, INTENT_TO_ADD = 1 << 29, SKIPS_WORK_TREE = 1 << 30 };

static void start_git(struct process *out, const char *const *arguments)
{
    if (!start_process(out, git_command(arguments), PIPE_INPUT | PIPE_OUTPUT))
        die_errno("cannot run git");
}

static bool parse_object_header(struct object *out, uint64_t *size, seqdiff_bytes line)
{
    struct object_id id;
    if (!skip_id(&id, &line) || !skip_prefix(&line, " "))
        return false;
    for (out->type = OBJECT_COMMIT; out->type <= OBJECT_TAG; out->type++)
        if (skip_prefix(&line, object_type_name(out->type)))
            return skip_prefix(&line, " ") && skip_number(size, &line, 10) && *size < SIZE_MAX;
    return false;
}

/* One git serves all threads, so that no two fetch for a partial clone at once. */
static bool find_object_with_git(struct object *out, const struct object_id *id)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static struct process git;
    static struct stream answers;
    pthread_mutex_lock(&lock);
    if (git.id == 0) {
        start_git(&git, (const char *[]){"cat-file", "--batch", NULL});
        answers.descriptor = git.output;
    }
    struct id_text name = id_text(id);
    size_t name_size = strlen(name.digits);
    name.digits[name_size] = '\n';
    seqdiff_bytes text = {"", 0};
    uint64_t size = 0;
    bool answered =
        write_all(git.input, sd_bytes(name.digits, name_size + 1)) && stream_line(&text, &answers);
    bool found = !sd_ends_with(text, " missing");
    if (!answered || (found && !(parse_object_header(out, &size, text) &&
                                 stream_bytes(&text, &answers, (size_t)size + 1))))
        die("git cannot read object %s", id_text(id).digits);
    if (found) {
        out->owner = malloc(text.size);
        if (!out->owner)
            die("out of memory for object %s", id_text(id).digits);
        out->content = sd_bytes(memcpy(out->owner, text.data, text.size), (size_t)size);
        out->release = free;
    }
    pthread_mutex_unlock(&lock);
    return found;
}

static bool skip_field(uint32_t *out, seqdiff_bytes *text, const char *label, unsigned base)
{
    uint64_t number;
    if (!skip_prefix(text, label) || !skip_number(&number, text, base))
        return false;
    *out = (uint32_t)number;
    return true;
}

static bool skip_stamp(struct file_stamp *out, seqdiff_bytes *text)
{
    uint32_t device;
    return skip_field(&out->changed.seconds, text, "  ctime: ", 10) &&
           skip_field(&out->changed.nanoseconds, text, ":", 10) &&
           skip_field(&out->modified.seconds, text, "\n  mtime: ", 10) &&
           skip_field(&out->modified.nanoseconds, text, ":", 10) &&
           skip_field(&device, text, "\n  dev: ", 10) &&
           skip_field(&out->inode, text, "\tino: ", 10) &&
           skip_field(&out->user, text, "\n  uid: ", 10) &&
           skip_field(&out->group, text, "\tgid: ", 10) &&
           skip_field(&out->size, text, "\n  size: ", 10);
}

static bool skip_index_entry(struct index_entry *out, seqdiff_bytes *text)
{
    uint32_t stage;
    uint32_t flags;
    seqdiff_bytes path;
    if (!skip_field(&out->mode, text, "", 8) || !skip_prefix(text, " ") ||
        !skip_id(&out->id, text) || !skip_field(&stage, text, " ", 10) ||
        !skip_prefix(text, "\t") || !sd_next_field(&path, text, '\0') ||
        !skip_stamp(&out->stamp, text) || !skip_field(&flags, text, "\tflags: ", 16))
        return false;
    out->path = copy_text(FOREVER, path);
    out->stage = (uint8_t)stage;
    out->assumed_unchanged = flags & ASSUMED_UNCHANGED;
    out->intent_to_add = flags & INTENT_TO_ADD;
    out->skips_work_tree = flags & SKIPS_WORK_TREE;
    return skip_prefix(text, "\n");
}

struct index list_index_with_git(void)
{
    struct index index = {0};
    struct sd_buffer listing = {0};
    run_git(&listing, (const char *[]){"-c", "advice.sparseIndexExpanded=false", "ls-files",
                                       "--stage", "--debug", "-z", NULL});
    for (seqdiff_bytes rest = contents(&listing); rest.size > 0;) {
        struct index_entry entry;
        if (!skip_index_entry(&entry, &rest))
            die("cannot understand what this version of 'git ls-files --debug' prints");
        PUSH(FOREVER, index, entry);
    }
    sd_buffer_free(&listing);
    return index;
}

static void ask_for_ids(struct object_ids *out, const char *const *arguments)
{
    struct sd_buffer answer = {0};
    struct object_id id;
    if (ask_git(&answer, arguments))
        for (seqdiff_bytes rest = contents(&answer);
             skip_id(&id, &rest) && skip_prefix(&rest, "\n");)
            PUSH(FOREVER, *out, id);
    sd_buffer_free(&answer);
}

/* The caller has refused names that start with a dash. */
static bool resolve_with_git(struct object_id *out, const char *name)
{
    struct object_ids ids = {0};
    ask_for_ids(&ids, (const char *[]){"rev-parse", "--verify", "--quiet", name, NULL});
    if (ids.count == 1)
        *out = ids.items[0];
    return ids.count == 1;
}

static void merge_bases_with_git(struct object_ids *out, const struct object_id *one,
                                 const struct object_id *other)
{
    struct id_text names[] = {id_text(one), id_text(other)};
    ask_for_ids(out,
                (const char *[]){"merge-base", "--all", names[0].digits, names[1].digits, NULL});
}

static void list_refs_with_git(struct object_ids *out, const char *glob)
{
    ask_for_ids(out, (const char *[]){"rev-parse", format_text(FOREVER, "--glob=%s", glob), NULL});
}

const struct reader plumbing_reader = {find_object_with_git, resolve_with_git, merge_bases_with_git,
                                       list_refs_with_git};
