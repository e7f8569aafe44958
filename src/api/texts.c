/* The public functions that diff and merge whole texts. */
#include "api/result.h"
#include "merge/merge.h"
#include "refine/refine.h"

#include <stdlib.h>

enum { LONGEST_MARKER = 1 << 16 };

/* Without a name not even a #! line counts, so that callers who know of no name get what they
 * always got. */
static const struct sd_language *language_of(const char *file_name, seqdiff_bytes text,
                                             seqdiff_bytes other_text)
{
    if (!file_name)
        return NULL;
    return sd_language_of_file(sd_string(file_name), text.size > 0 ? text : other_text);
}

static seqdiff_status publish_patch(seqdiff_patch **out, const struct sd_diff *diff)
{
    size_t line_count = 0;
    size_t mark_count = 0;
    for (uint32_t at = 0; at < diff->hunks.count; at++)
        for (struct sd_walk walk = {.diff = diff, .hunk = &diff->hunks.items[at]};
             sd_walk_next(&walk); line_count++)
            mark_count += walk.row ? walk.row->mark_count : 0;
    uint64_t size = sizeof(seqdiff_patch) + (uint64_t)diff->hunks.count * sizeof(seqdiff_hunk) +
                    (uint64_t)line_count * sizeof(seqdiff_line) +
                    (uint64_t)mark_count * sizeof(seqdiff_span);
    seqdiff_patch *patch = size < SIZE_MAX ? malloc((size_t)size) : NULL;
    if (!patch)
        return SEQDIFF_NO_MEMORY;
    seqdiff_hunk *hunks = (seqdiff_hunk *)(patch + 1);
    seqdiff_line *line = (seqdiff_line *)(hunks + diff->hunks.count);
    seqdiff_span *mark = (seqdiff_span *)(line + line_count);

    for (uint32_t at = 0; at < diff->hunks.count; at++) {
        struct sd_walk walk = {.diff = diff, .hunk = &diff->hunks.items[at]};
        const struct sd_range *lines = walk.hunk->lines;
        hunks[at] = (seqdiff_hunk){lines[SD_OLD].start,
                                   sd_range_size(lines[SD_OLD]),
                                   lines[SD_NEW].start,
                                   sd_range_size(lines[SD_NEW]),
                                   walk.hunk->function,
                                   0,
                                   line};
        for (; sd_walk_next(&walk); hunks[at].line_count++) {
            struct sd_row row = walk.row ? *walk.row : sd_row_of(walk.text);
            *line++ =
                (seqdiff_line){walk.kind, (seqdiff_look)row.look, row.text, row.mark_count, mark};
            for (uint32_t index = 0; index < row.mark_count; index++)
                *mark++ = row.marks[index];
        }
    }
    *patch = (seqdiff_patch){diff->hunks.count, hunks};
    *out = patch;
    return SEQDIFF_OK;
}

static seqdiff_status diff_texts(seqdiff_patch **out, struct sd_memory memory,
                                 const seqdiff_bytes texts[2], const seqdiff_text_options *given)
{
    seqdiff_text_options options = SEQDIFF_TEXT_OPTIONS_INIT;
    SD_TRY(sd_copy_options(&options, sizeof(options), given));
    if (!sd_is_valid(texts[SD_OLD]) || !sd_is_valid(texts[SD_NEW]) ||
        (unsigned)options.algorithm > SEQDIFF_PATIENCE)
        return SEQDIFF_BAD_ARGUMENT;
    struct sd_diff diff;
    struct sd_line_options line_options = {
        .algorithm = options.algorithm,
        .context = options.context_lines,
        .place_for_reading = true,
        .language = language_of(options.file_name, texts[SD_NEW], texts[SD_OLD])};
    SD_TRY(sd_diff_lines(&diff, memory, texts, &line_options));
    SD_TRY(sd_diff_refine(&diff, memory, SD_GRAIN_CHAR));
    return publish_patch(out, &diff);
}

seqdiff_status seqdiff_text(seqdiff_patch **out, seqdiff_bytes old_text, seqdiff_bytes new_text,
                            const seqdiff_text_options *options)
{
    if (!out)
        return SEQDIFF_BAD_ARGUMENT;
    *out = NULL;
    struct sd_arena keep = {0};
    struct sd_arena scratch = {0};
    seqdiff_status status = diff_texts(out, (struct sd_memory){&keep, &scratch},
                                       (seqdiff_bytes[]){old_text, new_text}, options);
    sd_arena_free(&keep);
    sd_arena_free(&scratch);
    return status;
}

static seqdiff_status publish_merge(seqdiff_merged **out, const struct sd_merge *merge,
                                    seqdiff_bytes text, uint32_t conflicts)
{
    size_t settled = 0;
    for (uint32_t at = 0; at < merge->regions.count; at++)
        settled += merge->regions.items[at].kind == SD_SETTLED;
    seqdiff_merged *merged = malloc(sizeof(*merged) + settled * sizeof(size_t) + text.size + 1);
    if (!merged)
        return SEQDIFF_NO_MEMORY;
    size_t *lines = (size_t *)(merged + 1);
    char *copy = memcpy(lines + settled, text.data, text.size);
    copy[text.size] = '\0';
    *merged = (seqdiff_merged){{copy, text.size}, conflicts, settled, lines};
    for (uint32_t at = 0; at < merge->regions.count; at++)
        if (merge->regions.items[at].kind == SD_SETTLED)
            *lines++ = merge->regions.items[at].merged_line;
    *out = merged;
    return SEQDIFF_OK;
}

static seqdiff_status merge_texts(seqdiff_merged **out, struct sd_memory memory,
                                  struct sd_buffer *text, const seqdiff_bytes texts[SD_VERSIONS],
                                  const seqdiff_merge_options *given)
{
    seqdiff_merge_options options = SEQDIFF_MERGE_OPTIONS_INIT;
    SD_TRY(sd_copy_options(&options, sizeof(options), given));
    if (!sd_is_valid(texts[SD_OURS]) || !sd_is_valid(texts[SD_THEIRS]) ||
        !sd_is_valid(texts[SD_BASE]) || options.marker_size == 0 ||
        options.marker_size > LONGEST_MARKER || (unsigned)options.style > SEQDIFF_STYLE_ZDIFF3 ||
        (unsigned)options.grain > SEQDIFF_BY_LINES)
        return SEQDIFF_BAD_ARGUMENT;
    struct sd_merge merge;
    struct sd_merge_format format = {
        .style = options.style,
        .marker_size = options.marker_size,
        .labels = {options.ours_label, options.theirs_label, options.base_label}};
    uint32_t conflicts;
    SD_TRY(sd_merge_lines(&merge, memory, texts, SEQDIFF_HISTOGRAM));
    merge.language = language_of(options.file_name, texts[SD_OURS], texts[SD_THEIRS]);
    if (options.grain == SEQDIFF_BY_WORDS)
        SD_TRY(sd_settle(&merge, memory));
    SD_TRY(sd_merge_write(text, &conflicts, &merge, memory.scratch, &format));
    return publish_merge(out, &merge, sd_buffer_bytes(text), conflicts);
}

seqdiff_status seqdiff_merge(seqdiff_merged **out, seqdiff_bytes ours, seqdiff_bytes base,
                             seqdiff_bytes theirs, const seqdiff_merge_options *options)
{
    if (!out)
        return SEQDIFF_BAD_ARGUMENT;
    *out = NULL;
    struct sd_arena keep = {0};
    struct sd_arena scratch = {0};
    struct sd_buffer text = {0};
    seqdiff_status status = merge_texts(out, (struct sd_memory){&keep, &scratch}, &text,
                                        (seqdiff_bytes[]){ours, theirs, base}, options);
    sd_buffer_free(&text);
    sd_arena_free(&keep);
    sd_arena_free(&scratch);
    return status;
}
