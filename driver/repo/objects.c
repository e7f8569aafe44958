#include "repo/objects.h"

#include "repo/grafts.h"
#include "repo/partial_clone.h"
#include "repo/reader.h"
#include "text/lines.h"

/* Only ends a loop in a damaged store: real tags nest two or three deep. */
enum { MOST_NESTED_TAGS = 1000 };

void start_reading_objects(void)
{
    reader_of_objects();
}

bool find_object(struct object *out, const struct object_id *id)
{
    const struct reader *reader = reader_of_objects();
    return reader->find_object(out, id) ||
           (reader != &plumbing_reader && is_partial_clone() && fetch_object(out, id));
}

static struct object read_any_object(const struct object_id *id)
{
    struct object object;
    if (!find_object(&object, id))
        die("object %s is missing from the repository", id_text(id).digits);
    return object;
}

struct object read_object(const struct object_id *id, enum object_type type)
{
    struct object object = read_any_object(id);
    if (object.type != type)
        die("object %s is a %s, not a %s", id_text(id).digits, object_type_name(object.type),
            object_type_name(type));
    return object;
}

struct object read_tree(const struct object_id *id)
{
    return is_zero_id(id) ? (struct object){.type = OBJECT_TREE, .content = {"", 0}}
                          : read_object(id, OBJECT_TREE);
}

bool next_tree_entry(struct tree_entry *out, seqdiff_bytes *rest, const struct object_id *tree)
{
    if (rest->size == 0)
        return false;
    if (!skip_tree_entry(out, rest))
        die("tree %s is damaged", id_text(tree).digits);
    return true;
}

bool find_in_tree(struct tree_entry *out, const struct object_id *tree, const char *path)
{
    *out = (struct tree_entry){.mode = MODE_FOLDER, .id = *tree};
    bool found = true;
    for (seqdiff_bytes parts = sd_string(path), name; found && sd_next_field(&name, &parts, '/');) {
        if (out->mode != MODE_FOLDER)
            return false;
        struct object_id id = out->id;
        struct object folder = read_tree(&id);
        found = false;
        for (seqdiff_bytes rest = folder.content; !found && next_tree_entry(out, &rest, &id);)
            found = sd_equal(out->name, name);
        release_object(&folder);
    }
    out->name = sd_string(path);
    return found;
}

void read_commit(struct commit *out, struct sd_arena *arena, const struct object_id *id)
{
    struct object object = read_object(id, OBJECT_COMMIT);
    if (!parse_commit(out, arena, sd_bytes(copy_text(arena, object.content), object.content.size)))
        die("commit %s is damaged", id_text(id).digits);
    release_object(&object);
    out->id = *id;
    const struct object_ids *grafted = grafted_parents(id);
    if (grafted)
        out->parents.count = 0;
    for (uint32_t at = 0; grafted && at < grafted->count; at++)
        PUSH(arena, out->parents, grafted->items[at]);
}

bool has_object(const struct object_id *id)
{
    struct object object = {0};
    bool found = find_object(&object, id);
    release_object(&object);
    return found;
}

void drop_missing_parents(struct commit *commit)
{
    uint32_t kept = 0;
    for (uint32_t at = 0; at < commit->parents.count; at++)
        if (has_object(&commit->parents.items[at]))
            commit->parents.items[kept++] = commit->parents.items[at];
    commit->parents.count = kept;
}

/* Replaces the id with the one that the object's first line gives, if it has this type. */
static enum object_type follow(struct object_id *id, enum object_type from, const char *lead)
{
    struct object object = read_any_object(id);
    struct object_id target = *id;
    enum object_type type = object.type;
    seqdiff_bytes text = object.content;
    if (type == from && (!skip_prefix(&text, lead) || !skip_id(&target, &text)))
        die("%s %s is damaged", object_type_name(type), id_text(id).digits);
    release_object(&object);
    *id = target;
    return type;
}

enum object_type peel_tags(struct object_id *id)
{
    for (int depth = 0; depth < MOST_NESTED_TAGS; depth++) {
        enum object_type type = follow(id, OBJECT_TAG, "object ");
        if (type != OBJECT_TAG)
            return type;
    }
    die("tag %s leads back to itself", id_text(id).digits);
}

struct object_id tree_of(const struct object_id *id)
{
    struct object_id tree = *id;
    if (!is_zero_id(id) && peel_tags(&tree) != OBJECT_TREE &&
        follow(&tree, OBJECT_COMMIT, "tree ") != OBJECT_COMMIT)
        die("object %s is a blob, not a commit or a tree", id_text(id).digits);
    return tree;
}
