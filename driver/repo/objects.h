/* The object store. Any thread may read from it. */
#ifndef OBJECTS_H
#define OBJECTS_H

#include "git/object_syntax.h"

/* A zeroed object may be released. */
struct object {
    enum object_type type;
    seqdiff_bytes content;
    void *owner;
    void (*release)(void *owner);
};

static inline void release_object(struct object *object)
{
    if (object->release)
        object->release(object->owner);
    *object = (struct object){0};
}

/* Loads the reader now, which the first read would otherwise wait for. */
void start_reading_objects(void);

/* False if there is no such object. A damaged one is fatal. */
bool find_object(struct object *out, const struct object_id *id);
bool has_object(const struct object_id *id);

/* Dies unless the object is there and has this type. */
struct object read_object(const struct object_id *id, enum object_type type);

/* A zero id gives the empty tree. */
struct object read_tree(const struct object_id *id);

/* Takes the next entry off the content of a tree. False at its end. */
bool next_tree_entry(struct tree_entry *out, seqdiff_bytes *rest, const struct object_id *tree);

/* Sets the mode and the id. */
bool find_in_tree(struct tree_entry *out, const struct object_id *tree, const char *path);

/* The parents are those that git sees: none at the edge of a shallow clone, or a graft's. */
void read_commit(struct commit *out, struct sd_arena *arena, const struct object_id *id);

/* Takes the parents that the store lacks off the list. */
void drop_missing_parents(struct commit *commit);

/* Follows tags, and gives the type of what they lead to. */
enum object_type peel_tags(struct object_id *id);

/* The tree of a tag, commit or tree. A zero id stays zero. */
struct object_id tree_of(const struct object_id *id);

#endif
