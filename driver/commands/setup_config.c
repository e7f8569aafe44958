#include "commands/setup_config.h"

#include "repo/config_files.h"
#include "repo/installation.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/lines.h"

#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static bool has_notes(const char *path)
{
    struct settings settings = read_config_file(path);
    for (uint32_t at = 0; at < settings.count; at++)
        if (after_prefix(settings.items[at].key, NOTES_SECTION))
            return true;
    return false;
}

/* The file that `git config --global` writes, unless an earlier setup wrote to the XDG file
 * before ~/.gitconfig was there. */
static const char *global_path(void)
{
    if (environment("GIT_CONFIG_GLOBAL"))
        return environment("GIT_CONFIG_GLOBAL");
    const char *home = expand_home("~/.gitconfig");
    const char *xdg = user_file("config");
    if (!home)
        die("--global needs HOME to be set");
    bool prefers_xdg =
        xdg && path_exists(xdg) && (!path_exists(home) || (has_notes(xdg) && !has_notes(home)));
    return prefers_xdg ? xdg : home;
}

static enum source source_of(const char *scope, const char *origin, const char *own_path,
                             bool is_global)
{
    static const char *const above_global[] = {"local", "worktree", "command", NULL};
    if (is_listed(is_global ? above_global : above_global + 1, scope))
        return SOURCE_ABOVE;
    if (!same_text(scope, is_global ? "global" : "local"))
        return SOURCE_BELOW;
    const char *real = real_path(origin);
    return real && own_path && same_text(real, own_path) ? SOURCE_OWN : SOURCE_BESIDE;
}

struct config_file open_config_file(bool is_global)
{
    struct config_file file = {.path = is_global ? global_path()
                                                 : join_path(repository.common_dir, "config")};
    const char *own_path = real_path(file.path);
    struct sd_buffer listing = {0};
    run_git(&listing,
            (const char *[]){"config", "--list", "--null", "--show-scope", "--show-origin", NULL});
    seqdiff_bytes rest = contents(&listing);
    for (seqdiff_bytes scope, origin, entry, key; sd_next_field(&scope, &rest, '\0') &&
                                                  sd_next_field(&origin, &rest, '\0') &&
                                                  sd_next_field(&entry, &rest, '\0');) {
        bool has_value = sd_contains(entry, "\n");
        if (!sd_next_field(&key, &entry, '\n'))
            continue;
        struct found_setting found = {
            .key = copy_text(FOREVER, key),
            .value = has_value ? copy_text(FOREVER, entry) : "true",
            .origin = skip_prefix(&origin, "file:") ? copy_text(FOREVER, origin) : "git -c"};
        found.source = source_of(copy_text(FOREVER, scope), found.origin, own_path, is_global);
        PUSH(FOREVER, file.found, found);
    }
    sd_buffer_free(&listing);
    return file;
}

struct strings own_values(const struct config_file *file, const char *key)
{
    struct strings values = {0};
    key = canonical_key(FOREVER, sd_string(key));
    for (uint32_t at = 0; at < file->found.count; at++) {
        const struct found_setting *found = &file->found.items[at];
        if (found->source == SOURCE_OWN && same_text(found->key, key))
            PUSH(FOREVER, values, found->value);
    }
    return values;
}

const struct found_setting *winning_setting(const struct config_file *file, const char *key,
                                            unsigned sources)
{
    key = canonical_key(FOREVER, sd_string(key));
    for (uint32_t at = file->found.count; at-- > 0;) {
        const struct found_setting *found = &file->found.items[at];
        if ((sources & FROM(found->source)) && same_text(found->key, key))
            return found;
    }
    return NULL;
}

const char *own_value(const struct config_file *file, const char *key)
{
    const struct found_setting *found = winning_setting(file, key, FROM(SOURCE_OWN));
    return found ? found->value : NULL;
}

static bool starts_with_values(struct strings values, struct strings start)
{
    for (uint32_t at = 0; at < start.count; at++)
        if (at == values.count || !same_text(values.items[at], start.items[at]))
            return false;
    return true;
}

void edit_values(struct config_file *file, const char *key, struct strings values)
{
    struct strings own = own_values(file, key);
    if (own.count != values.count || !starts_with_values(own, values))
        PUSH(FOREVER, file->edits, (struct config_edit){key, values, false});
}

void edit_value(struct config_file *file, const char *key, const char *value)
{
    struct strings values = {0};
    if (value)
        PUSH(FOREVER, values, value);
    edit_values(file, key, values);
}

void add_last_value(struct config_file *file, const char *key, const char *value)
{
    struct strings values = {0};
    PUSH(FOREVER, values, value);
    PUSH(FOREVER, file->edits, (struct config_edit){key, values, true});
}

/* The copy while we hold it, and the lock that git takes to edit the copy, which stays if git is
 * killed. A signal handler reads them. */
static _Atomic(const char *) draft, lock_of_draft;

static void discard_draft(void)
{
    const char *path = atomic_exchange(&draft, NULL);
    if (path) {
        unlink(atomic_load(&lock_of_draft));
        unlink(path);
    }
}

/* Like git, changes the file that a link leads to. */
static const char *target_of(const struct config_file *file)
{
    struct sd_buffer link = {0};
    const char *real = real_path(file->path);
    if (!real && read_link(&link, file->path))
        return join_path(folder_of(file->path), keep_text(FOREVER, &link));
    sd_buffer_free(&link);
    return real ? real : file->path;
}

static void append_and_close(int descriptor, seqdiff_bytes text)
{
    if (descriptor < 0 || !write_all(descriptor, text) || close(descriptor) != 0)
        die_errno("cannot write '%s'", atomic_load(&draft));
}

static void start_draft(const char *target)
{
    const char *path = format_text(FOREVER, "%s.lock", target);
    struct stat older;
    bool exists = stat(target, &older) == 0;
    if (exists && !S_ISREG(older.st_mode))
        die("'%s' is not a file", target);
    atomic_store(&lock_of_draft, format_text(FOREVER, "%s.lock", path));
    on_failure(discard_draft);
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    if (descriptor < 0)
        die_errno("nothing was changed: cannot create '%s'", path);
    atomic_store(&draft, path);
    if (exists && fchmod(descriptor, older.st_mode & 07777) != 0)
        die_errno("cannot set the mode of '%s'", path);
    struct sd_buffer text = {0};
    read_file_if_present(&text, target);
    append_and_close(descriptor, contents(&text));
    sd_buffer_free(&text);
}

/* git adds a key to the last section of its name, so a new heading sends it to the end. */
static void append_heading(const char *key)
{
    int section = (int)strcspn(key, ".");
    int subsection = (int)(strrchr(key, '.') - key) - section - 1;
    const char *heading = subsection < 0 ? format_text(FOREVER, "\n[%.*s]\n", section, key)
                                         : format_text(FOREVER, "\n[%.*s \"%.*s\"]\n", section, key,
                                                       subsection, key + section + 1);
    struct sd_buffer text = {0};
    must_read_file(&text, atomic_load(&draft));
    bool is_line_open = text.size > 0 && !sd_ends_with(contents(&text), "\n");
    sd_buffer_free(&text);
    append_and_close(open(atomic_load(&draft), O_WRONLY | O_APPEND | O_CLOEXEC),
                     sd_string(heading + !is_line_open));
}

static void run_config(const char *action, const char *key, const char *value)
{
    run_git(NULL, (const char *[]){"config", "--file", atomic_load(&draft), action, "--", key,
                                   value, NULL});
}

/* Whether the edit takes back add_last_value(). The values before must then stay where they are. */
static bool drops_only_the_last(struct strings own, struct strings values)
{
    if (own.count < 2 || values.count != own.count - 1 || !starts_with_values(own, values))
        return false;
    for (uint32_t at = 0; at < values.count; at++)
        if (same_text(values.items[at], own.items[values.count]))
            return false;
    return true;
}

static void make_edit(const struct config_file *file, const struct config_edit *edit)
{
    struct strings own = own_values(file, edit->key);
    if (edit->goes_last) {
        append_heading(edit->key);
        run_config("--add", edit->key, edit->values.items[0]);
    } else if (edit->values.count == 0) {
        run_config("--unset-all", edit->key, NULL);
    } else if (drops_only_the_last(own, edit->values)) {
        run_git(NULL, (const char *[]){"config", "--file", atomic_load(&draft), "--fixed-value",
                                       "--unset", "--", edit->key, own.items[own.count - 1], NULL});
    } else {
        for (uint32_t at = 0; at < edit->values.count; at++)
            run_config(at == 0 ? "--replace-all" : "--add", edit->key, edit->values.items[at]);
    }
}

void draft_edits(const struct config_file *file)
{
    if (file->edits.count > 0)
        start_draft(target_of(file));
    for (uint32_t at = 0; at < file->edits.count; at++)
        make_edit(file, &file->edits.items[at]);
}

void commit_edits(const struct config_file *file)
{
    if (file->edits.count > 0 && rename(atomic_load(&draft), target_of(file)) != 0)
        die_errno("cannot replace '%s'", file->path);
    atomic_store(&draft, NULL);
}
