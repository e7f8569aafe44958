/* Lexes the lines that a diff shows, once, for both its marks and its views. */
#include "diff/diff.h"

/* Nothing is known of the lines between the hunks of an excerpt, so each is lexed by itself. */
static seqdiff_status lex_hunk(struct sd_diff *diff, struct sd_arena *keep, struct sd_hunk *hunk,
                               int side, enum sd_detail detail)
{
    const struct sd_lines *all = &diff->lines[side];
    if (hunk->lexed[side] >= detail)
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
    struct sd_lexer lexer = {keep, diff->language, detail, diff->lexer_tables};
    SD_TRY(sd_lex_fragment(&syntax, &lexer, &part));
    diff->lexer_tables = lexer.tables;
    for (uint32_t line = 0; line < part.count; line++)
        diff->excerpt_syntax[side][range.start + line] = sd_syntax_of_line(&syntax, line);
    hunk->lexed[side] = (uint8_t)detail;
    return SEQDIFF_OK;
}

seqdiff_status sd_list_shared_lines(struct sd_versions *out, struct sd_arena *keep,
                                    const struct sd_changes *changes)
{
    struct sd_shared_lines *shared =
        SD_ALLOC(keep, struct sd_shared_lines, (size_t)changes->count + 1);
    if (!shared)
        return SEQDIFF_NO_MEMORY;
    shared[0] = (struct sd_shared_lines){.count = SD_NONE};
    for (uint32_t at = 0; at < changes->count; at++) {
        const struct sd_range *lines = changes->items[at].lines;
        shared[at].count = lines[SD_OLD].start - shared[at].start[SD_OLD];
        shared[at + 1] = (struct sd_shared_lines){{lines[SD_OLD].end, lines[SD_NEW].end}, SD_NONE};
    }
    out->shared = shared;
    out->shared_count = changes->count + 1;
    return SEQDIFF_OK;
}

static seqdiff_status lex_whole_texts(struct sd_diff *diff, struct sd_arena *keep,
                                      enum sd_detail detail)
{
    struct sd_versions versions = {.lines = diff->lines};
    SD_TRY(sd_list_shared_lines(&versions, keep, &diff->changes));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_range *ranges = SD_ALLOC(keep, struct sd_range, diff->hunks.count);
        if (!ranges)
            return SEQDIFF_NO_MEMORY;
        for (uint32_t at = 0; at < diff->hunks.count; at++)
            ranges[at] = diff->hunks.items[at].lines[side];
        versions.wanted[side] = (struct sd_wanted_lines){ranges, diff->hunks.count};
    }
    return sd_lex_versions(diff->syntax, &(struct sd_lexer){keep, diff->language, detail, NULL},
                           &versions);
}

static bool needs_lexing(const struct sd_diff *diff, enum sd_detail detail)
{
    return diff->lexed < detail && diff->language && diff->hunks.count > 0;
}

seqdiff_status sd_diff_lex_line(struct sd_diff *diff, struct sd_arena *keep, int side,
                                uint32_t line)
{
    if (!needs_lexing(diff, SD_WITHOUT_WORDS))
        return SEQDIFF_OK;
    if (diff->is_excerpt)
        return lex_hunk(diff, keep, &diff->hunks.items[sd_find_hunk(diff, side, line)], side,
                        SD_WITHOUT_WORDS);
    diff->lexed = SD_WITHOUT_WORDS;
    return lex_whole_texts(diff, keep, SD_WITHOUT_WORDS);
}

seqdiff_status sd_diff_lex(struct sd_diff *diff, struct sd_arena *keep)
{
    if (!needs_lexing(diff, SD_WITH_WORDS))
        return SEQDIFF_OK;
    diff->lexed = SD_WITH_WORDS;
    if (!diff->is_excerpt)
        return lex_whole_texts(diff, keep, SD_WITH_WORDS);
    for (uint32_t at = 0; at < diff->hunks.count; at++)
        for (int side = SD_OLD; side <= SD_NEW; side++)
            SD_TRY(lex_hunk(diff, keep, &diff->hunks.items[at], side, SD_WITH_WORDS));
    return SEQDIFF_OK;
}
