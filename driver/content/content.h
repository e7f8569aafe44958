/* One version of one file, and its bytes as git would store them. */
#ifndef CONTENT_H
#define CONTENT_H

#include "content/attributes.h"
#include "repo/objects.h"

enum place {
    IN_STORE,  /* the object with this id */
    IN_FILE,   /* `file`, which gives the id once it is loaded */
    IN_COPY,   /* `file`, which git made from the object with this id */
    IN_MEMORY, /* `text`, from a pipe; it has no id */
};

struct version {
    const char *path;  /* from the top of the work tree; decides the attributes */
    const char *label; /* as it is printed */
    uint32_t mode;     /* 0 if the file is not there */
    struct object_id id;
    enum place place;
    const char *file;
    seqdiff_bytes text;
    bool is_dirty; /* a submodule with changes of its own */
};

static inline struct version stored_version(const char *path, uint32_t mode,
                                            const struct object_id *id)
{
    return (struct version){.path = path, .label = path, .mode = mode, .id = *id};
}

static inline struct version missing_version(const char *path)
{
    return (struct version){.path = path, .label = path};
}

/* A zeroed content may be released. */
struct content {
    seqdiff_bytes bytes;
    struct object object;
    struct sd_buffer buffer;
};

void load_content(struct content *out, const struct version *version,
                  const struct attributes *attributes);
void release_content(struct content *content);

/* The id of a version whose content is loaded. */
struct object_id id_of_content(const struct content *content, const struct version *version);

/* Replaces the content with what a textconv program prints for it. */
void apply_textconv(struct content *content, const struct version *version,
                    const struct attributes *attributes, const char *command);

/* By the `diff` attribute, diff.<driver>.binary, the size, and last the bytes. */
bool is_binary_content(seqdiff_bytes bytes, const struct attributes *attributes);

#endif
