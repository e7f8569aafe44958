/* The folder of git's system files is chosen when git is built, so only git knows it for sure.
 * Asking takes longer than most diffs, and the external driver would ask once for each file. So
 * the usual layouts are recognised, and for any other the answer is kept in the user's cache. */
#include "repo/installation.h"

#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/intern.h"
#include "text/lines.h"

#include <pthread.h>
#include <sys/stat.h>

#define CACHE_FOLDER "seqdiff-git"

/* Apple's /usr/bin/git only starts another git. */
#ifdef __APPLE__
enum { USR_MEANS_ETC = false };
#else
enum { USR_MEANS_ETC = true };
#endif

static const char *system_folder;

/* /opt/git for /opt/git/bin/git, or NULL if the program is in none of git's own places. */
static const char *prefix_of(const char *program)
{
    static const char *const places[] = {"/bin/git", "/libexec/git-core/git", "/lib/git-core/git"};
    for (size_t at = 0; program && at < SD_COUNT(places); at++)
        if (sd_ends_with(sd_string(program), places[at]))
            return copy_text(FOREVER, sd_bytes(program, strlen(program) - strlen(places[at])));
    return NULL;
}

/* NULL unless the layout tells. */
static const char *evident_folder(const char *prefix)
{
    if (!prefix || same_text(prefix, "/usr"))
        return prefix && USR_MEANS_ETC ? "/etc" : NULL;
    const char *folder = format_text(FOREVER, "%s/etc", prefix);
    return path_exists(join_path(folder, "gitconfig")) ? folder : NULL;
}

static const char *ask_for_file(const char *const *arguments)
{
    /* Nothing of this call's may sway an answer that is kept. */
    static const char *const variables[] = {"-uGIT_CONFIG_SYSTEM",
                                            "-uGIT_CONFIG_NOSYSTEM",
                                            "-uGIT_CONFIG_PARAMETERS",
                                            "-uGIT_CONFIG_COUNT",
                                            "GIT_CONFIG_GLOBAL=/dev/null",
                                            "GIT_DIR=/dev/null",
                                            "GIT_EDITOR=echo",
                                            NULL};
    struct sd_buffer answer = {0};
    int code = run_process(&answer, git_command_elsewhere(variables, arguments), sd_string(""),
                           DROP_ERRORS);
    answer.size = sd_line_content(contents(&answer)).size;
    const char *file = keep_text(FOREVER, &answer);
    return code == 0 && file[0] == '/' ? file : NULL;
}

static const char *ask_for_folder(const char *prefix)
{
    const char *file = ask_for_file((const char *[]){"var", "GIT_CONFIG_SYSTEM", NULL});
    /* Before 2.42, git tells the name only to an editor, and only if the folder exists. */
    file = file ? file : ask_for_file((const char *[]){"config", "--system", "--edit", NULL});
    return file ? folder_of(file) : format_text(FOREVER, "%s/etc", prefix ? prefix : "");
}

/* The cache has one file for each path of a git program, since git starts its drivers with another
 * link to itself on the PATH. It holds the program's stamp, then the folder. A cache that cannot be
 * used only costs time. */
static const char *remembered_folder(const char *program)
{
    const char *caches = environment("XDG_CACHE_HOME");
    caches = caches ? caches : expand_home("~/.cache");
    struct stat status;
    if (!caches || caches[0] != '/' || stat(program, &status) != 0)
        return ask_for_folder(prefix_of(program));
    const char *file = format_text(FOREVER, "%s/" CACHE_FOLDER "/git-%08x", caches,
                                   (unsigned)sd_hash(sd_string(program)));
    const char *stamp = format_text(FOREVER, "%s\n%jd %jd\n", program, (intmax_t)status.st_ctime,
                                    (intmax_t)status.st_size);
    struct sd_buffer text = {0};
    bool was_read = read_file(&text, file);
    const char *folder = after_prefix(keep_text(FOREVER, &text), stamp);
    if (was_read && folder && folder[0] == '/')
        return folder;
    folder = ask_for_folder(prefix_of(program));
    mkdir(caches, 0700);
    mkdir(folder_of(file), 0700);
    replace_file(file, sd_string(format_text(FOREVER, "%s%s", stamp, folder)), 0600);
    return folder;
}

static void find_system_folder(void)
{
    const char *program = git_program() ? real_path(git_program()) : NULL;
    system_folder = program ? evident_folder(prefix_of(program)) : "/etc";
    if (!system_folder)
        system_folder = remembered_folder(program);
}

const char *system_file(const char *name)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_system_folder);
    return join_path(system_folder, name);
}

const char *user_file(const char *name)
{
    const char *folder = environment("XDG_CONFIG_HOME");
    folder = folder ? folder : expand_home("~/.config");
    return folder ? format_text(FOREVER, "%s/git/%s", folder, name) : NULL;
}

const char *expand_path(const char *path)
{
    const char *rest = after_prefix(path, "%(prefix)/");
    if (!rest)
        return expand_home(path);
    const char *prefix = git_program() ? prefix_of(real_path(git_program())) : NULL;
    return join_path(prefix ? prefix : "/usr", rest);
}
