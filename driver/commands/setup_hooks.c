#include "commands/setup_hooks.h"

#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/stdout.h"
#include "view/paint.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const names[] = {"pre-commit", "pre-push"};

/* NULL if --global has no folder. */
static const char *hooks_folder(bool is_global)
{
    struct sd_buffer answer = {0};
    if (is_global)
        ask_git(&answer, (const char *[]){"config", "--global", "--includes", "--path", "--get",
                                          "core.hooksPath", NULL});
    else
        run_git(&answer, (const char *[]){"rev-parse", "--git-path", "hooks", NULL});
    answer.size = sd_line_content(contents(&answer)).size;
    const char *folder = keep_text(FOREVER, &answer);
    /* A relative one is another folder in each repository. */
    return is_global && folder[0] != '/' ? NULL : folder;
}

/* It names the scope, so that one repository's --undo spares the hooks that all of them share. */
static const char *script_start(bool is_global)
{
    return format_text(FOREVER, "#!/bin/sh\n# Written by seqdiff-git setup%s --hooks.\n",
                       is_global ? " --global" : "");
}

/* A script is its start, then a frame around the one word that differs: the program's file. */
struct frame {
    const char *before, *after;
};

static struct frame released_frame(const char *name)
{
    return (struct frame){"exec ", format_text(FOREVER, " hook %s -- \"$@\"\n", name)};
}

/* An editor may run git with a PATH that lacks the program, so the script also knows where it
 * was. With no program at all it refuses, since a check that is skipped lets a fault pass. */
static struct frame current_frame(const char *name)
{
    return (struct frame){
        "program=$(command -v seqdiff-git) || program=",
        format_text(FOREVER,
                    "\n"
                    "if ! test -x \"$program\"; then\n"
                    "    echo \"$0: refused, because seqdiff-git cannot be found.\" >&2\n"
                    "    echo \"Install it, or use --no-verify once, or delete this hook.\" >&2\n"
                    "    exit 1\n"
                    "fi\n"
                    "exec \"$program\" hook %s -- \"$@\"\n",
                    name)};
}

static bool fits(seqdiff_bytes text, bool is_global, struct frame frame)
{
    return skip_prefix(&text, script_start(is_global)) && skip_prefix(&text, frame.before) &&
           sd_ends_with(text, frame.after) &&
           !sd_contains(sd_slice(text, 0, text.size - strlen(frame.after)), "\n");
}

struct hook {
    const char *name, *path;
    bool exists;
    seqdiff_bytes text; /* empty unless it is a plain file */
};

static struct hook read_hook(const char *folder, const char *name)
{
    struct hook hook = {.name = name, .path = join_path(folder, name)};
    struct stat status;
    struct sd_buffer text = {0};
    hook.exists = lstat(hook.path, &status) == 0;
    if (hook.exists && S_ISREG(status.st_mode))
        must_read_file(&text, hook.path);
    size_t size = text.size;
    hook.text = sd_bytes(keep_text(FOREVER, &text), size);
    return hook;
}

static bool is_ours(const struct hook *hook, bool is_global)
{
    return fits(hook->text, is_global, current_frame(hook->name)) ||
           fits(hook->text, is_global, released_frame(hook->name));
}

static bool is_anothers(const struct hook *hook)
{
    return hook->exists && !is_ours(hook, false) && !is_ours(hook, true);
}

static const char *script_for(const char *name, bool is_global)
{
    struct frame frame = current_frame(name);
    const char *on_path = find_program("seqdiff-git");
    struct sd_buffer script = {0};
    sd_put_format(&script, "%s%s", script_start(is_global), frame.before);
    /* The one on the PATH may be a link that outlives an upgrade. */
    put_shell_word(&script, on_path && on_path[0] == '/' ? on_path : own_program());
    sd_put_string(&script, frame.after);
    return keep_text(FOREVER, &script);
}

static void tell(const char *verb, const char *path)
{
    struct sd_buffer line = {0};
    sd_put_format(&line, "%s ", verb);
    sd_put_visible(&line, sd_string(path));
    sd_put_char(&line, '\n');
    output_buffer(&line);
}

static void make_folder(const char *folder)
{
    if (is_folder(folder))
        return;
    make_folder(folder_of(folder));
    if (mkdir(folder, 0777) != 0 && !is_folder(folder))
        die_errno("cannot make the folder '%s'", folder);
}

/* False leaves the cause in errno, and no file. */
static bool create_hook(const char *path, const char *script)
{
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0777);
    if (file < 0)
        return false;
    if (write_all(file, sd_string(script)) && close(file) == 0)
        return true;
    int cause = errno;
    unlink(path);
    errno = cause;
    return false;
}

bool can_install_hooks(const struct hook_setup *setup)
{
    const char *folder = hooks_folder(setup->is_global);
    if (!folder)
        die("--global --hooks needs an absolute core.hooksPath in your global configuration");
    bool is_free = true;
    for (size_t at = 0; at < SD_COUNT(names); at++) {
        struct hook hook = read_hook(folder, names[at]);
        if (!is_anothers(&hook))
            continue;
        bool runs_us = sd_contains(hook.text, "seqdiff") &&
                       sd_contains(hook.text, format_text(FOREVER, " hook %s", hook.name));
        if (runs_us)
            warn("left %s, which is another hook and already runs ours", hook.path);
        else
            warn("left %s, which is another hook; add this to it: %s hook %s -- \"$@\" || exit",
                 hook.path, setup->program, hook.name);
        is_free &= runs_us;
    }
    return is_free;
}

static void create_missing(const struct hook_setup *setup, const struct hook *hooks)
{
    for (size_t at = 0; at < SD_COUNT(names); at++) {
        if (hooks[at].exists)
            continue;
        make_folder(folder_of(hooks[at].path));
        if (create_hook(hooks[at].path, script_for(hooks[at].name, setup->is_global)))
            continue;
        int cause = errno;
        for (size_t made = 0; made < at; made++)
            if (!hooks[made].exists)
                unlink(hooks[made].path);
        errno = cause;
        die_errno("cannot create '%s'", hooks[at].path);
    }
}

/* A hook of the other scope stays as it is. */
static void update(const struct hook_setup *setup, const struct hook *hook)
{
    seqdiff_bytes script = sd_string(script_for(hook->name, setup->is_global));
    if (!is_ours(hook, setup->is_global) || sd_equal(script, hook->text)) {
        tell("already installed:", hook->path);
        return;
    }
    if (!setup->is_dry_run && !replace_file(hook->path, script, 0777))
        die_errno("cannot write '%s'", hook->path);
    tell(setup->is_dry_run ? "would update" : "updated", hook->path);
}

void install_hooks(const struct hook_setup *setup)
{
    const char *folder = hooks_folder(setup->is_global);
    struct hook hooks[SD_COUNT(names)];
    for (size_t at = 0; at < SD_COUNT(names); at++)
        hooks[at] = read_hook(folder, names[at]);
    if (!setup->is_dry_run)
        create_missing(setup, hooks);
    for (size_t at = 0; at < SD_COUNT(names); at++) {
        if (!hooks[at].exists)
            tell(setup->is_dry_run ? "would install" : "installed", hooks[at].path);
        else if (!is_anothers(&hooks[at]))
            update(setup, &hooks[at]);
    }
}

bool remove_hooks(const struct hook_setup *setup)
{
    const char *folder = hooks_folder(setup->is_global);
    bool found_any = false;
    for (size_t at = 0; folder && at < SD_COUNT(names); at++) {
        struct hook hook = read_hook(folder, names[at]);
        if (!is_ours(&hook, setup->is_global))
            continue;
        if (!setup->is_dry_run && unlink(hook.path) != 0)
            die_errno("cannot remove '%s'", hook.path);
        tell(setup->is_dry_run ? "would remove" : "removed", hook.path);
        found_any = true;
    }
    return found_any;
}
