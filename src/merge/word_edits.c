#include "merge/word_edits.h"

#include "merge/line_pairing.h"

struct finder {
    struct sd_edits *edits;
    struct sd_arena *keep;
    seqdiff_bytes base; /* of the whole conflict */
    int side;
    bool tabs_part_cells;
};

static bool is_whole_lines(seqdiff_bytes text)
{
    return text.size == 0 || sd_ends_with(text, "\n");
}

static seqdiff_status add_edit(const struct finder *finder, seqdiff_bytes lost, seqdiff_bytes added)
{
    if (sd_equal(lost, added))
        return SEQDIFF_OK;
    uint32_t start = (uint32_t)(lost.data - finder->base.data);
    struct sd_edit edit = {
        .base = {start, start + (uint32_t)lost.size},
        .lost = lost,
        .added = added,
        .side = finder->side,
        .only_space =
            sd_is_blank_text(lost) && sd_is_blank_text(added) &&
            !(finder->tabs_part_cells && (sd_contains(lost, "\t") || sd_contains(added, "\t"))),
        .whole_lines =
            (start == 0 || lost.data[-1] == '\n') && is_whole_lines(lost) && is_whole_lines(added),
    };
    return SD_PUSH(finder->keep, *finder->edits, edit) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

/* Adds an edit of which at least one text is only white space, without the white space that the
 * two share. Line breaks are shared first, so that new and lost lines come out whole. */
static seqdiff_status add_trimmed_edit(const struct finder *finder, seqdiff_bytes lost,
                                       seqdiff_bytes added)
{
    size_t head = sd_common_prefix(lost, added);
    size_t lines = head;
    while (lines > 0 && lost.data[lines - 1] != '\n')
        lines--;
    bool at_line_start = lines > 0 || lost.data == finder->base.data || lost.data[-1] == '\n';
    size_t shorter = SD_MIN(lost.size, added.size);
    size_t tail = SD_MIN(sd_common_suffix(lost, added), shorter - (at_line_start ? lines : head));
    head = SD_MIN(head, shorter - tail);
    return add_edit(finder, sd_slice(lost, head, lost.size - tail),
                    sd_slice(added, head, added.size - tail));
}

/* The texts between two common words. White space around replaced words is an edit of its own,
 * so that the other side may re-wrap or re-indent there. */
static seqdiff_status add_gap(const struct finder *finder, seqdiff_bytes lost, seqdiff_bytes added)
{
    seqdiff_bytes lost_words = sd_trim(lost);
    seqdiff_bytes added_words = sd_trim(added);
    if (lost_words.size == 0 || added_words.size == 0)
        return add_trimmed_edit(finder, lost, added);
    size_t lost_start = (size_t)(lost_words.data - lost.data);
    size_t added_start = (size_t)(added_words.data - added.data);
    SD_TRY(
        add_trimmed_edit(finder, sd_slice(lost, 0, lost_start), sd_slice(added, 0, added_start)));
    SD_TRY(add_edit(finder, lost_words, added_words));
    return add_trimmed_edit(finder, sd_slice(lost, lost_start + lost_words.size, lost.size),
                            sd_slice(added, added_start + added_words.size, added.size));
}

/* The indentation of the last line that starts in a gap. False if none does. */
static bool find_indent(seqdiff_bytes *out, seqdiff_bytes gap, bool starts_line)
{
    size_t start = gap.size;
    while (start > 0 && gap.data[start - 1] != '\n')
        start--;
    *out = sd_slice(gap, start, gap.size);
    out->size = sd_indent_size(*out);
    return start > 0 || starts_line;
}

/* Notes on the last edit whether the line after these gaps is indented anew. */
static void note_indent(const struct finder *finder, const seqdiff_bytes gaps[2], bool starts_line)
{
    seqdiff_bytes older;
    seqdiff_bytes newer;
    if (find_indent(&older, gaps[SD_OLD], starts_line) &&
        find_indent(&newer, gaps[SD_NEW], starts_line) && !sd_equal(older, newer))
        finder->edits->items[finder->edits->count - 1].reindents = true;
}

static seqdiff_status add_rewrite(const struct finder *finder, const struct sd_passage passages[2])
{
    SD_TRY(add_edit(finder, passages[SD_OLD].text, passages[SD_NEW].text));
    if (passages[SD_OLD].count > 0 && passages[SD_NEW].count > 0)
        note_indent(finder,
                    (seqdiff_bytes[]){sd_trim_end(passages[SD_OLD].text),
                                      sd_trim_end(passages[SD_NEW].text)},
                    true);
    return SEQDIFF_OK;
}

/* Adds the edits between the words that are not flagged as changed. */
static seqdiff_status add_gaps(const struct finder *finder, const struct sd_passage passages[2])
{
    uint32_t next[2] = {0};
    size_t done[2] = {0};
    for (bool more = true; more;) {
        seqdiff_bytes gaps[2];
        bool is_first = done[SD_OLD] == 0;
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            seqdiff_bytes text = passages[side].text;
            while (passages[side].changed[next[side]])
                next[side]++;
            more = next[side] < passages[side].count;
            seqdiff_bytes common =
                more ? passages[side].words[next[side]++] : sd_slice(text, text.size, text.size);
            gaps[side] = sd_slice(text, done[side], (size_t)(common.data - text.data));
            done[side] += gaps[side].size + common.size;
        }
        SD_TRY(add_gap(finder, gaps[SD_OLD], gaps[SD_NEW]));
        if (more)
            note_indent(finder, gaps, is_first);
    }
    return SEQDIFF_OK;
}

static seqdiff_status add_change(const struct finder *finder, struct sd_arena *scratch,
                                 const seqdiff_bytes texts[2])
{
    if (texts[SD_OLD].size == 0 || texts[SD_NEW].size == 0)
        return add_edit(finder, texts[SD_OLD], texts[SD_NEW]);
    struct sd_matches matches;
    SD_TRY(sd_match_passages(&matches, scratch, texts));
    for (uint32_t at = 0; at < matches.count; at++) {
        const struct sd_passage *passages = matches.items[at].passages;
        SD_TRY(matches.items[at].likeness > 0 ? add_gaps(finder, passages)
                                              : add_rewrite(finder, passages));
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_find_edits(struct sd_edits *edits, struct sd_memory memory,
                             const struct sd_merge *merge, const struct sd_region *region, int side)
{
    struct finder finder = {edits, memory.keep, sd_region_text(merge, region, SD_BASE), side,
                            merge->language && merge->language->cell_separator == '\t'};
    for (uint32_t at = region->changes[side].start; at < region->changes[side].end; at++) {
        const struct sd_range *lines = merge->changes[side].items[at].lines;
        seqdiff_bytes texts[2] = {sd_lines_text(&merge->lines[SD_BASE], lines[SD_OLD]),
                                  sd_lines_text(&merge->lines[side], lines[SD_NEW])};
        struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
        seqdiff_status status = add_change(&finder, memory.scratch, texts);
        sd_arena_release(memory.scratch, mark);
        SD_TRY(status);
    }
    return SEQDIFF_OK;
}
