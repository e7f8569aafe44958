#include "repo/scratch_index.h"

#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/paths.h"
#include "system/scratch_folder.h"
#include "text/lines.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static const char *index_file;

static void set_variable(const char *name, const char *value)
{
    if (setenv(name, value, 1) != 0)
        die_errno("cannot set %s", name);
}

/* In C quotes, since a colon would part the path in two. */
static const char *alternates_with(const char *folder)
{
    const char *others = environment("GIT_ALTERNATE_OBJECT_DIRECTORIES");
    struct sd_buffer list = {0};
    sd_put_char(&list, '"');
    for (; *folder; folder++)
        sd_put_format(&list, "%s%c", sd_is_one_of(*folder, "\"\\") ? "\\" : "", *folder);
    sd_put_format(&list, "\"%s%s", others ? ":" : "", others ? others : "");
    return keep_text(FOREVER, &list);
}

void open_scratch_index(void)
{
    const char *folder = make_scratch_folder();
    index_file = join_path(folder, "index");
    set_variable("GIT_INDEX_FILE", index_file);
    set_variable("GIT_ALTERNATE_OBJECT_DIRECTORIES", alternates_with(repository.object_dir));
    set_variable("GIT_OBJECT_DIRECTORY", folder);
}

void close_scratch_index(void)
{
    remove_scratch_folder();
}

const char *const *git_in_scratch(struct strings words)
{
    /* Each of these would have git write to the repository, or run the user's programs. */
    static const char *const settings[] = {"core.splitIndex=false",
                                           "core.fsmonitor=", "core.hooksPath=/dev/null",
                                           "core.sparseCheckout=false"};
    struct strings line = {0};
    PUSH(FOREVER, line, "--no-pager");
    for (size_t at = 0; at < SD_COUNT(settings); at++) {
        PUSH(FOREVER, line, "-c");
        PUSH(FOREVER, line, settings[at]);
    }
    add_strings(&line, words);
    PUSH(FOREVER, line, NULL);
    return git_command(line.items);
}

static const char *run_in_scratch(const char **words, uint32_t count)
{
    struct sd_buffer answer = {0};
    if (run_process(&answer, git_in_scratch((struct strings){words, count, 0}), sd_string(""), 0) !=
        0)
        die("'git %s' failed", words[0]);
    answer.size = sd_line_content(contents(&answer)).size;
    return keep_text(FOREVER, &answer);
}

void stage_in_scratch(const char *path, uint32_t mode, const struct object_id *id)
{
    struct object_id staged = is_zero_id(id) ? hash_object("blob", sd_string("")) : *id;
    const char *entry = format_text(FOREVER, "%o,%s,%s", mode, id_text(&staged).digits, path);
    const char *words[] = {"update-index", "--add", "--cacheinfo", entry};
    run_in_scratch(words, SD_COUNT(words));
}

void clear_scratch_index(void)
{
    if (unlink(index_file) != 0 && errno != ENOENT)
        die_errno("cannot remove '%s'", index_file);
}

const char *write_scratch_tree(void)
{
    const char *words[] = {"write-tree", "--missing-ok"};
    return run_in_scratch(words, SD_COUNT(words));
}
