#include "repo/commit_details.h"

#include "repo/config.h"
#include "repo/history.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/paths.h"
#include "text/lines.h"

static bool wants_decoration(bool is_for_person)
{
    const struct setting *setting = config_setting("log.decorate");
    bool truth;
    if (!setting || (setting->value && same_text(setting->value, "auto")))
        return is_for_person;
    return !parse_boolean(&truth, setting->value) || truth;
}

static bool has_mailmap(void)
{
    struct object_id blob;
    return config_setting("mailmap.file") || config_setting("mailmap.blob") ||
           (repository.work_tree ? path_exists(".mailmap") : resolve_name(&blob, "HEAD:.mailmap"));
}

struct wanted_details find_wanted_details(bool is_for_person)
{
    struct object_id notes;
    if (!git_program())
        return (struct wanted_details){0};
    return (struct wanted_details){.decoration = wants_decoration(is_for_person),
                                   .mailmap = config_boolean("log.mailmap", true) && has_mailmap(),
                                   .notes = resolve_name(&notes, "refs/notes/commits")};
}

const struct commit_details *ask_for_details(struct sd_arena *arena, struct object_ids commits,
                                             struct wanted_details wanted, bool in_color)
{
    if (commits.count == 0 || !(wanted.decoration || wanted.mailmap || wanted.notes))
        return NULL;
    const char *format =
        format_text(arena, "--format=%s%%x00%s%%x00%s", wanted.decoration ? "%C(auto)%d" : "",
                    wanted.mailmap ? "%aN%x00%aE" : "%x00", wanted.notes ? "%N" : "");
    const char *words[] = {"log",     "--no-walk=unsorted",
                           "--stdin", "-z",
                           format,    in_color ? "--color=always" : "--color=never",
                           NULL};
    struct sd_buffer ids = {0};
    struct sd_buffer answer = {0};
    for (uint32_t at = 0; at < commits.count; at++)
        sd_put_format(&ids, "%s\n", id_text(&commits.items[at]).digits);
    if (run_process(&answer, git_command(words), contents(&ids), 0) != 0)
        die("'git log' failed");
    sd_buffer_free(&ids);
    size_t size = answer.size;
    seqdiff_bytes rest = sd_bytes(keep_text(arena, &answer), size);
    struct commit_details *all = ALLOCATE(arena, struct commit_details, commits.count);
    for (struct commit_details *one = all; one < all + commits.count; one++) {
        seqdiff_bytes *fields[] = {&one->decoration, &one->author, &one->email, &one->notes};
        for (size_t at = 0; at < SD_COUNT(fields); at++)
            if (!sd_next_field(fields[at], &rest, '\0'))
                die("'git log' left out a commit");
    }
    return all;
}
