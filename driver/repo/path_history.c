#include "repo/path_history.h"

#include "repo/typed_git.h"
#include "system/process.h"

static void add_commits(struct strings *words, const char *sign, struct object_ids commits)
{
    for (uint32_t at = 0; at < commits.count; at++)
        PUSH(FOREVER, *words,
             format_text(FOREVER, "%s%s", sign, id_text(&commits.items[at]).digits));
}

void walk_path_history(const struct history *history, struct strings paths, struct strings options,
                       bool (*visit)(const struct object_id *commit, void *context), void *context)
{
    struct strings words = {0};
    PUSH(FOREVER, words, "rev-list");
    add_strings(&words, options);
    add_commits(&words, "", history->tips);
    add_commits(&words, "^", history->excluded);
    PUSH(FOREVER, words, "--");
    add_strings(&words, paths);
    struct process git;
    if (!start_process(&git, git_as_typed(words, false), PIPE_OUTPUT))
        die_errno("cannot run git");
    struct stream commits = {.descriptor = git.output};
    bool wants_more = true;
    for (seqdiff_bytes line; wants_more && stream_line(&line, &commits);) {
        struct object_id id;
        if (!skip_id(&id, &line))
            die("'git rev-list' gave a line that is no id");
        wants_more = visit(&id, context);
    }
    sd_buffer_free(&commits.buffer);
    if (finish_process(&git) != 0 && wants_more)
        die("'git rev-list' failed");
}
