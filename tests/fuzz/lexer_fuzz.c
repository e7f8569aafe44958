/* The input is a file's name on a line, then its text. What follows a form feed is put into the
 * middle of that text, to make a second version. */
#include "support/lexer_properties.h"
#include "support/support.h"
#include "text/lines.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seqdiff_bytes rest = sd_bytes((const char *)data, size);
    seqdiff_bytes name;
    seqdiff_bytes texts[2];
    if (!sd_next_field(&name, &rest, '\n') || !sd_next_field(&texts[SD_OLD], &rest, '\f'))
        return 0;
    /* Of the exact size, so that the sanitizer sees a read past the end. */
    size_t half = texts[SD_OLD].size / 2;
    seqdiff_bytes tail = sd_rest(texts[SD_OLD], half);
    char *newer = malloc(SD_MAX(half + rest.size + tail.size, 1));
    REQUIRE(newer);
    memcpy(newer, texts[SD_OLD].data, half);
    memcpy(newer + half, rest.data, rest.size);
    memcpy(newer + half + rest.size, tail.data, tail.size);
    texts[SD_NEW] = sd_bytes(newer, half + rest.size + tail.size);
    require_lexer_properties(sd_language_of_file(name, texts[SD_OLD]), texts);
    free(newer);
    return 0;
}
