/* Lexes the lines that a diff shows, once, for both its marks and its views. */
#include "diff/diff.h"

/* Nothing is known of the lines between the hunks of an excerpt, so each is lexed by itself. */
static seqdiff_status lex_excerpt(struct sd_diff *diff, struct sd_arena *keep, int side)
{
    const struct sd_lines *all = &diff->lines[side];
    struct sd_line_syntax *lines = SD_ALLOC_ZEROED(keep, struct sd_line_syntax, all->count);
    if (!lines)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        struct sd_range range = diff->hunks.items[at].lines[side];
        struct sd_lines part = {all->text, all->starts + range.start, sd_range_size(range)};
        struct sd_syntax syntax;
        SD_TRY(sd_lex_fragment(&syntax, keep, diff->language, &part));
        for (uint32_t line = 0; line < part.count; line++)
            lines[range.start + line] = sd_syntax_of_line(&syntax, line);
    }
    diff->syntax[side] = (struct sd_syntax){.lines = lines, .range = {0, all->count}};
    return SEQDIFF_OK;
}

seqdiff_status sd_diff_lex(struct sd_diff *diff, struct sd_arena *keep)
{
    if (diff->is_lexed || !diff->language || diff->hunks.count == 0)
        return SEQDIFF_OK;
    diff->is_lexed = true;
    if (diff->is_excerpt) {
        SD_TRY(lex_excerpt(diff, keep, SD_OLD));
        return lex_excerpt(diff, keep, SD_NEW);
    }
    struct sd_wanted_lines wanted[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_range *ranges = SD_ALLOC(keep, struct sd_range, diff->hunks.count);
        if (!ranges)
            return SEQDIFF_NO_MEMORY;
        for (uint32_t at = 0; at < diff->hunks.count; at++)
            ranges[at] = diff->hunks.items[at].lines[side];
        wanted[side] = (struct sd_wanted_lines){ranges, diff->hunks.count};
    }
    return sd_lex_parts(diff->syntax, keep, diff->language, diff->lines, wanted);
}
