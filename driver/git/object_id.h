/* The names of git's objects, in the repository's hash function. */
#ifndef OBJECT_ID_H
#define OBJECT_ID_H

#include "diff/change_set.h"

enum { SHA1_SIZE = 20, SHA256_SIZE = 32, LONGEST_ID = SHA256_SIZE };

/* A run reads ids of one hash function: SHA-1, unless another is chosen before the first id. */
void use_id_size(size_t size);
size_t id_size(void);

/* The bytes past id_size() are zero. */
struct object_id {
    uint8_t bytes[LONGEST_ID];
};

struct object_ids {
    struct object_id *items;
    uint32_t count, capacity;
};

struct id_text {
    char digits[SD_ID_TEXT_SIZE];
};

static inline bool same_id(const struct object_id *one, const struct object_id *other)
{
    return memcmp(one, other, sizeof(*one)) == 0;
}

static inline bool is_zero_id(const struct object_id *id)
{
    return same_id(id, &(struct object_id){{0}});
}

struct id_text id_text(const struct object_id *id);

/* Takes a whole id in hexadecimal off the front of `text`. */
bool skip_id(struct object_id *out, seqdiff_bytes *text);

/* `type` is "blob" or "tree". */
struct object_id hash_object(const char *type, seqdiff_bytes content);

#endif
