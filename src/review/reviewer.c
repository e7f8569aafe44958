#include "review/reviewer.h"

enum { FILE_TYPE = 0170000, REGULAR_FILE = 0100000 };

unsigned sd_checks_gained(const struct sd_file *file, const struct sd_review_input *input)
{
    unsigned lenient = input->exempt[SD_OLD];
    if (sd_is_translation(sd_string(file->paths[SD_OLD])) &&
        !sd_is_translation(sd_string(file->paths[SD_NEW])))
        lenient |= sd_check_bit(SD_CHECK_BIDI) | sd_check_bit(SD_CHECK_INVISIBLE) |
                   sd_check_bit(SD_CHECK_LOOKALIKE);
    return lenient & ~input->exempt[SD_NEW];
}

unsigned sd_checks_for(const struct sd_reviewer *reviewer, uint32_t file, int side)
{
    unsigned checks = 0;
    if ((reviewer->set->files[file].modes[side] & FILE_TYPE) != REGULAR_FILE)
        return 0;
    for (enum sd_check check = 0; check < SD_CHECK_COUNT; check++)
        if (reviewer->options->levels[check] != SD_LEVEL_OFF)
            checks |= sd_check_bit(check);
    const struct sd_review_input *input = &reviewer->inputs[file];
    if (side == SD_OLD)
        checks &= ~sd_checks_gained(&reviewer->set->files[file], input);
    return checks & ~input->exempt[side];
}

seqdiff_status sd_keep_text(seqdiff_bytes *out, struct sd_arena *keep, struct sd_buffer *text)
{
    const char *string = sd_buffer_string(text);
    char *copy = text->failed ? NULL : SD_ALLOC(keep, char, text->size + 1);
    if (copy)
        *out = sd_bytes(memcpy(copy, string, text->size + 1), text->size);
    sd_buffer_free(text);
    return copy ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

seqdiff_status sd_add_finding(const struct sd_reviewer *reviewer, struct sd_finding finding,
                              const char *format, ...)
{
    struct sd_buffer draft = {0};
    seqdiff_bytes reason;
    va_list arguments;
    va_start(arguments, format);
    sd_put_format_list(&draft, format, arguments);
    va_end(arguments);
    SD_TRY(sd_keep_text(&reason, reviewer->memory.keep, &draft));
    finding.reason = reason.data;
    finding.level = reviewer->options->levels[finding.check];
    if (finding.text.size == 0)
        finding.text = sd_string("");
    return SD_PUSH(reviewer->memory.keep, reviewer->review->findings, finding) ? SEQDIFF_OK
                                                                               : SEQDIFF_NO_MEMORY;
}
