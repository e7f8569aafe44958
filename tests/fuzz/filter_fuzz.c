/* Any bytes through the filter, for a pipe and for a terminal, in each layout. */
#include "support/filter_properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seqdiff_bytes input = sd_bytes((const char *)data, size);
    struct sd_buffer out = {0};
    filter_and_check(&out, input, &(struct sd_style){.colors = sd_default_colors});
    /* Text with no diff in it is left alone. */
    if (!sd_contains(input, "@@ -") && !sd_contains(input, "diff -") &&
        !sd_contains(input, "+++ ") && !sd_contains(input, "!"))
        REQUIRE(sd_equal(sd_buffer_bytes(&out), input));
    filter_and_check(&out, input,
                     &(struct sd_style){.colors = sd_default_colors, .on_terminal = true});
    struct sd_theme theme;
    sd_make_theme(&theme, &sd_dark_palette, true);
    struct sd_style laid_out = {.colors = sd_default_colors,
                                .theme = size % 3 == 0 ? &theme : NULL,
                                .on_terminal = true,
                                .moved = SD_MOVED_ZEBRA,
                                .line_numbers = size % 2 == 0,
                                .width = 20 + size % 60};
    check_filter_view(input, &laid_out, &sd_side_by_side_view);
    check_filter_view(input, &laid_out, size % 4 < 2 ? &sd_unified_view : &sd_plain_words_view);
    sd_buffer_free(&out);
    return 0;
}
