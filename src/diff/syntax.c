/* Lexes the lines that a diff shows, once, for both its marks and its views. */
#include "diff/diff.h"

/* Nothing is known of the lines between the hunks of an excerpt, so each is lexed by itself. */
static seqdiff_status lex_hunk(struct sd_diff *diff, struct sd_arena *keep, struct sd_hunk *hunk,
                               int side)
{
    const struct sd_lines *all = &diff->lines[side];
    if (hunk->is_lexed[side])
        return SEQDIFF_OK;
    if (!diff->excerpt_syntax[side]) {
        diff->excerpt_syntax[side] = SD_ALLOC_ZEROED(keep, struct sd_line_syntax, all->count);
        if (!diff->excerpt_syntax[side])
            return SEQDIFF_NO_MEMORY;
        diff->syntax[side] =
            (struct sd_syntax){.lines = diff->excerpt_syntax[side], .range = {0, all->count}};
    }
    struct sd_range range = hunk->lines[side];
    struct sd_lines part = {all->text, all->starts + range.start, sd_range_size(range)};
    struct sd_syntax syntax;
    SD_TRY(sd_lex_fragment(&syntax, &diff->lexer_tables, keep, diff->language, &part));
    for (uint32_t line = 0; line < part.count; line++)
        diff->excerpt_syntax[side][range.start + line] = sd_syntax_of_line(&syntax, line);
    hunk->is_lexed[side] = true;
    return SEQDIFF_OK;
}

seqdiff_status sd_diff_lex_line(struct sd_diff *diff, struct sd_arena *keep, int side,
                                uint32_t line)
{
    if (diff->is_lexed || !diff->is_excerpt || !diff->language || diff->hunks.count == 0)
        return sd_diff_lex(diff, keep);
    return lex_hunk(diff, keep, &diff->hunks.items[sd_find_hunk(diff, side, line)], side);
}

seqdiff_status sd_diff_lex(struct sd_diff *diff, struct sd_arena *keep)
{
    if (diff->is_lexed || !diff->language || diff->hunks.count == 0)
        return SEQDIFF_OK;
    diff->is_lexed = true;
    if (diff->is_excerpt) {
        for (uint32_t at = 0; at < diff->hunks.count; at++)
            for (int side = SD_OLD; side <= SD_NEW; side++)
                SD_TRY(lex_hunk(diff, keep, &diff->hunks.items[at], side));
        return SEQDIFF_OK;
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
