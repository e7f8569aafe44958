/* The input is the base, ours and theirs, parted by form feeds. In a side, \1 stands for the
 * next eight bytes of the base and \2 skips one, so that small inputs give similar texts.
 * A fourth part may name the language. */
#include "support/merge_properties.h"
#include "support/support.h"

enum { COPY = 1, SKIP = 2, COPIED_BYTES = 8, LARGEST_TEXT = 4096 };

static void expand(struct sd_buffer *out, seqdiff_bytes script, seqdiff_bytes base)
{
    for (size_t at = 0; at < script.size; at++) {
        char code = script.data[at];
        size_t used = SD_MIN(base.size, code == COPY ? COPIED_BYTES : (size_t)(code == SKIP));
        if (code == COPY)
            sd_put(out, sd_slice(base, 0, used));
        else if (code != SKIP)
            sd_put_char(out, code);
        base = sd_slice(base, used, base.size);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seqdiff_bytes rest = sd_bytes((const char *)data, size);
    seqdiff_bytes texts[SD_VERSIONS];
    if (size > LARGEST_TEXT || sd_is_binary(rest) || !sd_next_field(&texts[SD_BASE], &rest, '\f'))
        return 0;
    struct sd_buffer sides[2] = {{0}};
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        seqdiff_bytes script;
        if (sd_next_field(&script, &rest, '\f'))
            expand(&sides[side], script, texts[SD_BASE]);
        texts[side] = sd_buffer_bytes(&sides[side]);
    }
    require_merge_properties(texts, sd_language_named(sd_trim(rest)));
    sd_buffer_free(&sides[SD_OURS]);
    sd_buffer_free(&sides[SD_THEIRS]);
    return 0;
}
