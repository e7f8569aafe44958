#include "merge/edits.h"

#include "sequence/sequence.h"
#include "text/intern.h"

/* Of each side of one change. Past this it is a rewrite, not an edit. */
enum { MOST_WORDS = 8192 };

struct words {
    struct sd_word *items;
    uint32_t count, capacity;
};

struct finder {
    struct sd_edits *edits;
    struct sd_arena *keep;
    seqdiff_bytes base; /* of the whole conflict */
    int side;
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
        .only_space = sd_trim(lost).size == 0 && sd_trim(added).size == 0,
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

static seqdiff_status split_words(struct words *out, struct sd_arena *scratch, seqdiff_bytes text)
{
    *out = (struct words){0};
    for (struct sd_word word; sd_next_word(&word, &text);) {
        if (out->count == MOST_WORDS)
            return SEQDIFF_TOO_DIFFERENT;
        if (!SD_PUSH(scratch, *out, word))
            return SEQDIFF_NO_MEMORY;
    }
    return SEQDIFF_OK;
}

static seqdiff_status flag_words(uint8_t *changed[2], struct sd_arena *scratch,
                                 const struct words words[2])
{
    struct sd_interner interner;
    struct sd_workspace work;
    uint32_t *symbols[2];
    SD_TRY(sd_interner_init(&interner, scratch, words[SD_OLD].count + words[SD_NEW].count));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        symbols[side] = SD_TAKE(scratch, uint32_t, words[side].count);
        changed[side] = SD_TAKE_ZEROED(scratch, uint8_t, words[side].count + 1);
        if (!symbols[side] || !changed[side])
            return SEQDIFF_NO_MEMORY;
        for (uint32_t at = 0; at < words[side].count; at++)
            symbols[side][at] = sd_intern(&interner, words[side].items[at].text);
    }
    SD_TRY(sd_workspace_init(&work, scratch, interner.count, 0));
    return sd_table((struct sd_problem){symbols[SD_OLD], symbols[SD_NEW], words[SD_OLD].count,
                                        words[SD_NEW].count, changed[SD_OLD], changed[SD_NEW],
                                        &work});
}

static seqdiff_status add_change(const struct finder *finder, struct sd_arena *scratch,
                                 const seqdiff_bytes texts[2])
{
    struct words words[2];
    uint8_t *changed[2];
    if (texts[SD_OLD].size == 0 || texts[SD_NEW].size == 0)
        return add_edit(finder, texts[SD_OLD], texts[SD_NEW]);
    SD_TRY(split_words(&words[SD_OLD], scratch, texts[SD_OLD]));
    SD_TRY(split_words(&words[SD_NEW], scratch, texts[SD_NEW]));
    SD_TRY(flag_words(changed, scratch, words));

    uint32_t next[2] = {0};
    size_t done[2] = {0};
    for (bool more = true; more;) {
        seqdiff_bytes gaps[2];
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            while (changed[side][next[side]])
                next[side]++;
            more = next[side] < words[side].count;
            seqdiff_bytes common = more ? words[side].items[next[side]++].text
                                        : sd_slice(texts[side], texts[side].size, texts[side].size);
            gaps[side] =
                sd_slice(texts[side], done[side], (size_t)(common.data - texts[side].data));
            done[side] += gaps[side].size + common.size;
        }
        SD_TRY(add_gap(finder, gaps[SD_OLD], gaps[SD_NEW]));
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_find_edits(struct sd_edits *edits, struct sd_memory memory,
                             const struct sd_merge *merge, const struct sd_region *region, int side)
{
    struct finder finder = {edits, memory.keep, sd_region_text(merge, region, SD_BASE), side};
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
