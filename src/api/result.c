#include "api/result.h"

#include <stdlib.h>

const char *seqdiff_status_message(seqdiff_status status)
{
    switch (status) {
    case SEQDIFF_OK:
        return "no error";
    case SEQDIFF_NO_MEMORY:
        return "out of memory";
    case SEQDIFF_BAD_ARGUMENT:
        return "an argument is missing or out of range";
    case SEQDIFF_TOO_LARGE:
        return "the input is larger than 1 GiB";
    case SEQDIFF_TOO_DIFFERENT:
        return "the algorithm cannot hold this input in memory; 'myers' and 'minimal' can";
    case SEQDIFF_BINARY:
        return "binary files cannot be merged";
    }
    return "unknown error";
}

int seqdiff_version(void)
{
    return SEQDIFF_VERSION;
}

void seqdiff_free(void *result)
{
    free(result);
}

static bool carries_on(const seqdiff_edit *last, const seqdiff_edit *next)
{
    return last->kind == next->kind &&
           (next->kind == SEQDIFF_INSERT || last->a_index + last->count == next->a_index) &&
           (next->kind == SEQDIFF_DELETE || last->b_index + last->count == next->b_index);
}

seqdiff_status sd_script_add(struct sd_script_draft *draft, seqdiff_edit edit)
{
    if (edit.count == 0)
        return SEQDIFF_OK;
    if (draft->count > 0 && carries_on(&draft->items[draft->count - 1], &edit)) {
        draft->items[draft->count - 1].count += edit.count;
        return SEQDIFF_OK;
    }
    return SD_PUSH(draft->arena, *draft, edit) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

seqdiff_status sd_script_publish(seqdiff_script **out, const struct sd_script_draft *draft)
{
    seqdiff_script *script = malloc(sizeof(*script) + draft->count * sizeof(seqdiff_edit));
    if (!script)
        return SEQDIFF_NO_MEMORY;
    seqdiff_edit *edits = (seqdiff_edit *)(script + 1);
    if (draft->count > 0)
        memcpy(edits, draft->items, draft->count * sizeof(*edits));
    *script = (seqdiff_script){draft->count, edits};
    *out = script;
    return SEQDIFF_OK;
}

seqdiff_status sd_copy_options(void *options, size_t size, const void *given)
{
    if (!given)
        return SEQDIFF_OK;
    size_t given_size = *(const size_t *)given;
    if (given_size <= sizeof(size_t))
        return SEQDIFF_BAD_ARGUMENT;
    memcpy(options, given, SD_MIN(size, given_size));
    return SEQDIFF_OK;
}
