#include "repo/grafts.h"

#include "repo/repository.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/lines.h"

#include <pthread.h>
#include <stdlib.h>

struct graft {
    struct object_id commit;
    struct object_ids parents;
    uint32_t place; /* in its file */
};

/* Sorted by commit, then by place. */
struct grafts {
    struct graft *items;
    uint32_t count, capacity;
};

static struct grafts edges, grafts;

/* A commit, and then its parents. */
static bool parse_graft(struct graft *out, seqdiff_bytes line)
{
    if (!skip_id(&out->commit, &line))
        return false;
    for (struct object_id parent; line.size > 0;) {
        if (!(skip_prefix(&line, " ") || skip_prefix(&line, "\t")) || !skip_id(&parent, &line))
            return false;
        PUSH(FOREVER, out->parents, parent);
    }
    return true;
}

static int by_commit(const void *one, const void *other)
{
    return memcmp(&((const struct graft *)one)->commit, &((const struct graft *)other)->commit,
                  sizeof(struct object_id));
}

static int by_commit_and_place(const void *one, const void *other)
{
    int order = by_commit(one, other);
    return order                                                                       ? order
           : ((const struct graft *)one)->place < ((const struct graft *)other)->place ? -1
                                                                                       : 1;
}

static struct grafts read_grafts(const char *variable, const char *name,
                                 void (*complain)(const char *format, ...) SD_PRINTF(1, 2))
{
    const char *path = getenv(variable) ? getenv(variable) : join_path(repository.common_dir, name);
    struct grafts list = {0};
    struct sd_buffer text = {0};
    read_file_if_present(&text, path);
    for (seqdiff_bytes rest = contents(&text), line; sd_next_field(&line, &rest, '\n');) {
        struct graft graft = {.place = list.count};
        line = sd_trim_end(line);
        if (parse_graft(&graft, line))
            PUSH(FOREVER, list, graft);
        else if (line.size > 0 && line.data[0] != '#')
            complain("bad line in '%s': %s", path, copy_text(FOREVER, line));
    }
    sd_buffer_free(&text);
    if (list.count > 0)
        qsort(list.items, list.count, sizeof(*list.items), by_commit_and_place);
    return list;
}

static void read_both_files(void)
{
    require_repository();
    edges = read_grafts("GIT_SHALLOW_FILE", "shallow", die);
    grafts = read_grafts("GIT_GRAFT_FILE", "info/grafts", warn);
}

static void load(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_both_files);
}

/* As in git, the first line about a commit counts. */
static const struct object_ids *find_parents(const struct grafts *list,
                                             const struct object_id *commit)
{
    const struct graft wanted = {.commit = *commit};
    const struct graft *found =
        list->count > 0 ? bsearch(&wanted, list->items, list->count, sizeof(wanted), by_commit)
                        : NULL;
    while (found && found > list->items && by_commit(found - 1, found) == 0)
        found--;
    return found ? &found->parents : NULL;
}

const struct object_ids *grafted_parents(const struct object_id *commit)
{
    load();
    const struct object_ids *parents = find_parents(&edges, commit);
    return parents ? parents : find_parents(&grafts, commit);
}

bool has_grafts(void)
{
    load();
    return grafts.count > 0;
}

bool is_shallow(void)
{
    load();
    return edges.count > 0;
}
