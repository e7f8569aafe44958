/* Input: three bytes of options, the old text, a form feed, the new text. */
#include "support/shown.h"

enum { OPTION_BYTES = 3, ALGORITHMS = 8, GRAINS = 3 };

static const char *const languages[] = {"none", "python", "c",   "shell",
                                        "yaml", "tsv",    "csv", "markdown"};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < OPTION_BYTES)
        return 0;
    struct shown_options options = {
        .lines = {.algorithm = (seqdiff_algorithm)(data[0] % ALGORITHMS),
                  .place_for_reading = data[0] & 8,
                  .weigh_whole_text = data[0] & 16,
                  .whole_functions = data[0] & 32,
                  .ignore = data[1] % (2 * SD_IGNORE_INDENT),
                  .ignore_blank_lines = data[1] & 32,
                  .language =
                      sd_language_named(sd_string(languages[data[1] >> 6 << 1 | data[0] >> 7])),
                  .context = data[2] % 4,
                  .inter_hunk_context = data[2] / 4 % 2},
        .grain = (enum sd_grain)(data[2] / 8 % GRAINS),
        .moves = data[0] & 64};
    seqdiff_bytes texts = sd_bytes((const char *)data + OPTION_BYTES, size - OPTION_BYTES);
    size_t split = sd_find(texts, sd_string("\f"));
    struct shown shown;
    shown_init(&shown, sd_slice(texts, 0, split),
               sd_slice(texts, SD_MIN(split + 1, texts.size), texts.size), options);
    shown_check(&shown);
    shown_free(&shown);
    return 0;
}
