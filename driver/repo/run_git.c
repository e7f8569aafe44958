#include "repo/run_git.h"

#include "repo/repository.h"
#include "system/paths.h"

#include <pthread.h>

static const char *program;

static void find_git(void)
{
    program = find_program("git");
}

const char *git_program(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_git);
    return program;
}

void require_git(const char *what)
{
    if (!git_program())
        die("%s needs git, which is not on the PATH", what);
}

const char *const *git_command(const char *const *arguments)
{
    struct strings words = {0};
    require_git(format_text(FOREVER, "'git %s'", arguments[0]));
    PUSH(FOREVER, words, "git");
    if (repository.git_dir)
        PUSH(FOREVER, words, format_text(FOREVER, "--git-dir=%s", repository.git_dir));
    if (repository.work_tree)
        PUSH(FOREVER, words, format_text(FOREVER, "--work-tree=%s", repository.work_tree));
    do
        PUSH(FOREVER, words, *arguments);
    while (*arguments++);
    return words.items;
}

const char *const repository_variables[] = {"GIT_DIR",
                                            "GIT_COMMON_DIR",
                                            "GIT_WORK_TREE",
                                            "GIT_IMPLICIT_WORK_TREE",
                                            "GIT_PREFIX",
                                            "GIT_INDEX_FILE",
                                            "GIT_OBJECT_DIRECTORY",
                                            "GIT_ALTERNATE_OBJECT_DIRECTORIES",
                                            "GIT_GRAFT_FILE",
                                            "GIT_SHALLOW_FILE",
                                            "GIT_NO_REPLACE_OBJECTS",
                                            "GIT_REPLACE_REF_BASE",
                                            "GIT_ATTR_SOURCE",
                                            "GIT_CONFIG",
                                            NULL};

const char *const *git_command_elsewhere(const char *const *variables, const char *const *arguments)
{
    struct strings words = {0};
    PUSH(FOREVER, words, "/usr/bin/env");
    for (const char *const *name = repository_variables; *name; name++)
        PUSH(FOREVER, words, format_text(FOREVER, "-u%s", *name));
    for (; *variables; variables++)
        PUSH(FOREVER, words, *variables);
    PUSH(FOREVER, words, "git");
    do
        PUSH(FOREVER, words, *arguments);
    while (*arguments++);
    return words.items;
}

bool ask_git(struct sd_buffer *out, const char *const *arguments)
{
    int code = run_process(out, git_command(arguments), sd_string(""), 0);
    if (code > 1)
        die("'git %s' failed with exit code %d", arguments[0], code);
    return code == 0;
}

void run_git(struct sd_buffer *out, const char *const *arguments)
{
    struct sd_buffer unwanted = {0};
    if (!ask_git(out ? out : &unwanted, arguments))
        die("'git %s' failed", arguments[0]);
    sd_buffer_free(&unwanted);
}

bool git_is_at_least(unsigned major, unsigned minor)
{
    struct sd_buffer answer = {0};
    run_git(&answer, (const char *[]){"version", NULL});
    seqdiff_bytes text = sd_string(keep_text(FOREVER, &answer));
    uint64_t numbers[2];
    return skip_prefix(&text, "git version ") && skip_number(&numbers[0], &text, 10) &&
           skip_prefix(&text, ".") && skip_number(&numbers[1], &text, 10) &&
           (numbers[0] > major || (numbers[0] == major && numbers[1] >= minor));
}
