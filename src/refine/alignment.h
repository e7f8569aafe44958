/* The state that the steps of refinement pass along:
 *
 *   split.c     rows -> tokens and their symbols
 *   align.c     tokens -> links, the stretches that both sides have (with chain.c)
 *   spelling.c  links between words that differ only in part
 *   prune.c     drops the links that would mislead or clutter
 *   marks.c     everything outside a link -> marks and looks
 *
 * Links never cross or overlap, which is what keeps unmarked text the same on both sides. */
#ifndef SD_ALIGNMENT_H
#define SD_ALIGNMENT_H

#include "refine/refine.h"
#include "sequence/sequence.h"
#include "text/tokens.h"

struct sd_link {
    struct sd_range tokens[2];
    /* In a respelled link only this many bytes at the start and at the end are the same. */
    uint32_t head, tail;
    bool respelled;
    /* For prune.c */
    bool has_word, telling, dropped;
    uint32_t size; /* bytes in common */
};

struct sd_links {
    struct sd_link *items;
    uint32_t count;
};

struct sd_alignment {
    struct sd_block block;
    uint32_t move;              /* only the rows with this `move` take part */
    struct sd_token *tokens[2]; /* one more than the count: the last starts a row past the block */
    uint32_t *symbols[2];
    uint32_t count[2];
    struct sd_links links;
    struct sd_workspace work;
};

static inline seqdiff_bytes sd_tokens_text(const struct sd_alignment *alignment, int side,
                                           struct sd_range tokens)
{
    const struct sd_token *first = &alignment->tokens[side][tokens.start];
    return sd_slice(alignment->block.rows[side][first->row].text, first->start,
                    alignment->tokens[side][tokens.end - 1].end);
}

/* An empty list with room for the most links that there can be: each takes a token of each side. */
static inline struct sd_links sd_links_for(const struct sd_alignment *alignment)
{
    uint32_t most = SD_MIN(alignment->count[SD_OLD], alignment->count[SD_NEW]);
    return (struct sd_links){SD_ALLOC(alignment->work.scratch, struct sd_link, most), 0};
}

static inline struct sd_link sd_link_of(uint32_t older, uint32_t newer, uint32_t count)
{
    return (struct sd_link){.tokens = {{older, older + count}, {newer, newer + count}}};
}

static inline void sd_links_reverse_from(struct sd_links *links, uint32_t first)
{
    for (uint32_t end = links->count; first + 1 < end; first++, end--) {
        struct sd_link swapped = links->items[first];
        links->items[first] = links->items[end - 1];
        links->items[end - 1] = swapped;
    }
}

/* The tokens between link `index` and the one before. `index` may be the count. */
static inline struct sd_range sd_gap_before(const struct sd_alignment *alignment, uint32_t index,
                                            int side)
{
    const struct sd_links *links = &alignment->links;
    return (struct sd_range){index > 0 ? links->items[index - 1].tokens[side].end : 0,
                             index < links->count ? links->items[index].tokens[side].start
                                                  : alignment->count[side]};
}

struct sd_problem sd_alignment_problem(struct sd_alignment *alignment,
                                       const struct sd_range ranges[2]);

/* Appends the links that read best, or gives SEQDIFF_TOO_DIFFERENT if that would cost too much. */
seqdiff_status sd_chain(struct sd_alignment *alignment, const struct sd_range ranges[2]);

/* What a link is worth to a reader, less what its two edges cost. */
int32_t sd_link_worth(const struct sd_alignment *alignment, const struct sd_link *link);

/* `sizes` are the bytes in each side's rows. */
seqdiff_status sd_split_rows(struct sd_alignment *alignment, const size_t sizes[2],
                             enum sd_grain grain);
seqdiff_status sd_align(struct sd_alignment *alignment);
seqdiff_status sd_link_respellings(struct sd_alignment *alignment);

/* Afterwards every link lies within one row on each side. */
seqdiff_status sd_prune(struct sd_alignment *alignment);
seqdiff_status sd_mark(const struct sd_alignment *alignment, struct sd_arena *keep);

#endif
