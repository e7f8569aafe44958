/* The first line of the input names the language. */
#include "support/outline_properties.h"
#include "support/support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seqdiff_bytes text = sd_bytes((const char *)data, size);
    seqdiff_bytes name;
    if (!sd_next_field(&name, &text, '\n'))
        return 0;

    struct sd_arena arena = {0};
    checked_outline(&arena, sd_language_named(name), text);
    sd_arena_free(&arena);
    return 0;
}
