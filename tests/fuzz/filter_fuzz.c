/* Any bytes through the filter, for a pipe and for a terminal. */
#include "support/filter_properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seqdiff_bytes input = sd_bytes((const char *)data, size);
    struct sd_buffer out = {0};
    filter_and_check(&out, input, &(struct sd_style){.colors = sd_default_colors});
    /* Text with no diff in it is left alone. */
    if (!sd_contains(input, "@@ -") && !sd_contains(input, "diff -") && !sd_contains(input, "+++ "))
        REQUIRE(sd_equal(sd_buffer_bytes(&out), input));
    filter_and_check(&out, input,
                     &(struct sd_style){.colors = sd_default_colors, .on_terminal = true});
    sd_buffer_free(&out);
    return 0;
}
