/* A public result is one allocation: its struct, then the arrays that it points to. */
#ifndef SD_RESULT_H
#define SD_RESULT_H

#include "base/arena.h"

struct sd_script_draft {
    seqdiff_edit *items;
    uint32_t count, capacity;
    struct sd_arena *arena;
};

/* Appends an edit, or joins it to the last if it carries straight on from that. */
seqdiff_status sd_script_add(struct sd_script_draft *draft, seqdiff_edit edit);
seqdiff_status sd_script_publish(seqdiff_script **out, const struct sd_script_draft *draft);

/* Copies as much of a caller's options as both releases know over the defaults. */
seqdiff_status sd_copy_options(void *options, size_t size, const void *given);

static inline bool sd_is_valid(seqdiff_bytes bytes)
{
    return bytes.data || bytes.size == 0;
}

#endif
