/* Abbreviated object ids. They come from the pack indexes themselves, since libgit2 does not
 * choose their length as git does, and the external driver must not load it. */
#ifndef SHORT_ID_H
#define SHORT_ID_H

#include "git/object_id.h"

enum { USUAL_LENGTH = 0, SHORTEST_ID = 4, WHOLE_ID = 2 * LONGEST_ID };

/* At least `length` digits, and enough to name no other object. USUAL_LENGTH follows
 * core.abbrev. Any thread may call it. */
struct id_text short_id(const struct object_id *id, int length);

/* The sorted ids of a pack. */
struct id_table {
    const uint8_t *first;
    size_t count, stride;
};

bool parse_pack_index(struct id_table *out, seqdiff_bytes file);

/* The most leading digits that `id` shares with a different id in the table. */
size_t digits_shared_with(const struct id_table *table, const struct object_id *id);

#endif
