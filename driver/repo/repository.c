#include "repo/repository.h"

#include "git/config_syntax.h"
#include "git/object_id.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/lines.h"

struct repository repository = {
    .prefix = "", .why_missing = "not a git repository (or any of the parent directories)"};

void require_repository(void)
{
    if (!repository.git_dir)
        die("%s", repository.why_missing);
}

void require_work_tree(void)
{
    require_repository();
    if (!repository.work_tree)
        die("this needs a work tree, and '%s' has none here", repository.git_dir);
}

const char *read_head(const char *git_dir)
{
    const char *path = join_path(git_dir, "HEAD");
    struct sd_buffer text = {0};
    /* With core.preferSymlinkRefs it is a link to the ref. */
    bool names_ref = read_link(&text, path);
    if (!names_ref && !read_file(&text, path))
        text.size = 0;
    seqdiff_bytes head = sd_string(keep_text(FOREVER, &text));
    names_ref = names_ref || skip_prefix(&head, "ref:");
    const char *target = copy_text(FOREVER, sd_trim(head));
    if (names_ref)
        return after_prefix(target, "refs/") ? target : NULL;
    return strspn(target, "0123456789abcdefABCDEF") >= (size_t)2 * SHA1_SIZE ? target : NULL;
}

const char *user_path(const char *path)
{
    bool started_outside =
        repository.work_tree && !path_below(repository.start_folder, repository.work_tree);
    return join_path(started_outside ? repository.start_folder : repository.prefix, path);
}

const char *tree_path(const char *path)
{
    const char *normal = normal_path(join_path(repository.prefix, path));
    if (!normal || normal[0] != '/')
        return normal;
    /* The work tree may be named through a link; links inside it are not followed. */
    for (size_t size = 1; repository.work_tree && size <= strlen(normal); size++) {
        if (size > 1 && normal[size] && normal[size] != '/')
            continue;
        const char *real = real_path(copy_text(FOREVER, sd_bytes(normal, size)));
        if (real && same_text(real, repository.work_tree))
            return normal + size + (normal[size] == '/');
    }
    return NULL;
}

static void add_object_folders(struct strings *out, seqdiff_bytes list, char separator,
                               const char *base);

static void add_object_folder(struct strings *out, const char *path)
{
    path = real_path(path);
    for (uint32_t at = 0; path && at < out->count; at++)
        if (same_text(out->items[at], path))
            return;
    if (!path)
        return;
    PUSH(FOREVER, *out, path);
    struct sd_buffer list = {0};
    if (read_file(&list, join_path(path, "info/alternates")))
        add_object_folders(out, contents(&list), '\n', path);
    sd_buffer_free(&list);
}

static void add_object_folders(struct strings *out, seqdiff_bytes list, char separator,
                               const char *base)
{
    while (list.size > 0) {
        const char *path = skip_quoted(FOREVER, &list);
        seqdiff_bytes entry = {"", 0};
        sd_next_field(&entry, &list, separator);
        if (path || (entry.size > 0 && entry.data[0] != '#'))
            add_object_folder(out, join_path(base, path ? path : copy_text(FOREVER, entry)));
    }
}

struct strings object_folders(void)
{
    struct strings folders = {0};
    const char *borrowed = environment("GIT_ALTERNATE_OBJECT_DIRECTORIES");
    if (repository.git_dir)
        add_object_folder(&folders, repository.object_dir);
    if (repository.git_dir && borrowed)
        add_object_folders(&folders, sd_string(borrowed), ':', "");
    return folders;
}
