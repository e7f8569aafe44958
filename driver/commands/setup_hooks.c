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
        ask_git(&answer,
                (const char *[]){"config", "--global", "--path", "--get", "core.hooksPath", NULL});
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
    return format_text(FOREVER, "#!/bin/sh\n# Written by seqdiff-git setup%s --hooks.\nexec ",
                       is_global ? " --global" : "");
}

static const char *command_end(const char *name)
{
    return format_text(FOREVER, " hook %s -- \"$@\"\n", name);
}

static bool is_ours(const char *path, const char *name, bool is_global)
{
    struct stat status;
    if (lstat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    struct sd_buffer text = {0};
    must_read_file(&text, path);
    seqdiff_bytes rest = contents(&text);
    bool ours = skip_prefix(&rest, script_start(is_global)) &&
                sd_ends_with(rest, command_end(name)) &&
                sd_find(rest, sd_string("\n")) == rest.size - 1;
    sd_buffer_free(&text);
    return ours;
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

static void write_hook(const char *path, const char *script)
{
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0777);
    if (file < 0)
        die_errno("cannot create '%s'", path);
    if (write_all(file, sd_string(script)) && close(file) == 0)
        return;
    int cause = errno;
    unlink(path);
    errno = cause;
    die_errno("cannot write '%s'", path);
}

static bool install(const struct hook_setup *setup, const char *folder, const char *name)
{
    const char *path = join_path(folder, name);
    struct stat status;
    if (is_ours(path, name, false) || is_ours(path, name, true)) {
        tell("already installed:", path);
        return true;
    }
    if (lstat(path, &status) == 0) {
        flush_output();
        warn("left %s, which is another hook; add this to it: %s hook %s -- \"$@\" || exit", path,
             setup->program, name);
        return false;
    }
    if (!setup->is_dry_run) {
        make_folder(folder);
        write_hook(path, format_text(FOREVER, "%s%s%s", script_start(setup->is_global),
                                     setup->program, command_end(name)));
    }
    tell(setup->is_dry_run ? "would install" : "installed", path);
    return true;
}

bool install_hooks(const struct hook_setup *setup)
{
    const char *folder = hooks_folder(setup->is_global);
    if (!folder)
        die("--global --hooks needs an absolute core.hooksPath in your global configuration");
    bool complete = true;
    for (size_t at = 0; at < SD_COUNT(names); at++)
        complete &= install(setup, folder, names[at]);
    return complete;
}

void remove_hooks(const struct hook_setup *setup)
{
    const char *folder = hooks_folder(setup->is_global);
    for (size_t at = 0; folder && at < SD_COUNT(names); at++) {
        const char *path = join_path(folder, names[at]);
        if (!is_ours(path, names[at], setup->is_global))
            continue;
        if (!setup->is_dry_run && unlink(path) != 0)
            die_errno("cannot remove '%s'", path);
        tell(setup->is_dry_run ? "would remove" : "removed", path);
    }
}
