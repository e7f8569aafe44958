/* The state that the steps of comparing a block pass along:
 *
 *   sieve.c      sets aside the rows that share next to nothing with the other side
 *   split.c      the other rows -> tokens and their symbols
 *   align.c      tokens -> links, the stretches that both sides have (with chain.c)
 *   spelling.c   adds links between words that differ only in part
 *   relate.c     cuts the links at line ends, and drops those between unrelated lines
 *   cells.c      in a table, links each cell with its own column instead
 *   mend.c       drops the links that would hide an edit or tell it badly
 *   crowding.c   drops those that would chop a line into too many marks
 *   marks.c      everything outside a link -> marks and looks
 *
 * Links never cross or overlap, which is what keeps unmarked text the same on both sides. Dropping
 * a link only marks more, so no step after the search can break that. */
#ifndef SD_ALIGNMENT_H
#define SD_ALIGNMENT_H

#include "refine/block.h"
#include "sequence/sequence.h"
#include "text/tokens.h"

enum {
    SD_SHORTEST_KEPT = 3,     /* fewer unmarked letters in a marked word are a scrap */
    SD_MOST_SUBSTITUTIONS = 4 /* in one word; as many marks as a line should have */
};

enum sd_link_kind {
    SD_LINK_EQUAL,      /* the same tokens */
    SD_LINK_RESPELLED,  /* only `head` bytes at the start and `tail` at the end are the same */
    SD_LINK_SUBSTITUTED /* two long words of one length, a few of whose bytes differ */
};

struct sd_link {
    struct sd_range tokens[2];
    uint32_t head, tail;
    uint8_t kind; /* enum sd_link_kind */
    /* From sd_cut_links_at_rows on: */
    bool has_word, telling, dropped;
    uint32_t size; /* bytes in common */
};

struct sd_links {
    struct sd_link *items;
    uint32_t count;
};

struct sd_alignment {
    struct sd_block block;
    uint32_t move;       /* only the rows with this `move` take part */
    char cell_separator; /* of a table, else 0 */
    struct sd_spacing *spacing;
    struct sd_token *tokens[2]; /* one more than the count: the last starts a row past the block */
    const bool *strangers[2];   /* by row: set aside by the sieve; may be NULL */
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

/* The tokens of the row that holds `token`. */
static inline struct sd_range sd_row_around(const struct sd_alignment *alignment, int side,
                                            uint32_t token)
{
    struct sd_range row = {token, token + 1};
    while (alignment->tokens[side][row.start].seam != SD_SEAM_LINE)
        row.start--;
    while (alignment->tokens[side][row.end].seam != SD_SEAM_LINE)
        row.end++;
    return row;
}

/* What lies between two tokens. */
static inline struct sd_space sd_space_between(const struct sd_alignment *alignment, int side,
                                               uint32_t left, uint32_t right)
{
    const struct sd_row *rows = alignment->block.rows[side];
    const struct sd_token *tokens = alignment->tokens[side];
    return (struct sd_space){{rows[tokens[left].row].line, tokens[left].end},
                             {rows[tokens[right].row].line, tokens[right].start}};
}

static inline struct sd_problem sd_alignment_problem(struct sd_alignment *alignment,
                                                     const struct sd_range ranges[2])
{
    return (struct sd_problem){.a = alignment->symbols[SD_OLD] + ranges[SD_OLD].start,
                               .b = alignment->symbols[SD_NEW] + ranges[SD_NEW].start,
                               .a_count = sd_range_size(ranges[SD_OLD]),
                               .b_count = sd_range_size(ranges[SD_NEW]),
                               .work = &alignment->work};
}

/* ---- Links ---- */

static inline struct sd_link sd_link_of(uint32_t older, uint32_t newer, uint32_t count)
{
    return (struct sd_link){.tokens = {{older, older + count}, {newer, newer + count}}};
}

/* The row that a link starts in. */
static inline uint32_t sd_link_row(const struct sd_alignment *alignment, const struct sd_link *link,
                                   int side)
{
    return alignment->tokens[side][link->tokens[side].start].row;
}

static inline bool sd_link_starts_row(const struct sd_alignment *alignment,
                                      const struct sd_link *link, int side)
{
    return alignment->tokens[side][link->tokens[side].start].seam == SD_SEAM_LINE;
}

static inline bool sd_link_ends_row(const struct sd_alignment *alignment,
                                    const struct sd_link *link, int side)
{
    return alignment->tokens[side][link->tokens[side].end].seam == SD_SEAM_LINE;
}

/* An empty list with room for the most links that there can be: each takes a token of each side. */
static inline struct sd_links sd_links_for(const struct sd_alignment *alignment)
{
    uint32_t most = SD_MIN(alignment->count[SD_OLD], alignment->count[SD_NEW]);
    return (struct sd_links){SD_ALLOC(alignment->work.scratch, struct sd_link, most), 0};
}

static inline void sd_links_reverse_from(struct sd_links *links, uint32_t first)
{
    for (uint32_t end = links->count; first + 1 < end; first++, end--) {
        struct sd_link swapped = links->items[first];
        links->items[first] = links->items[end - 1];
        links->items[end - 1] = swapped;
    }
}

static inline void sd_links_remove_dropped(struct sd_links *links)
{
    uint32_t kept = 0;
    for (uint32_t at = 0; at < links->count; at++)
        if (!links->items[at].dropped)
            links->items[kept++] = links->items[at];
    links->count = kept;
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

/* ---- The steps ---- */

seqdiff_status sd_sieve_rows(struct sd_alignment *alignment, const size_t sizes[2]);

/* `sizes` are the bytes in each side's rows. With `takes_shortcuts`, the common ends of rows that
 * were edited in place become one token each, and other rows go through the sieve. */
seqdiff_status sd_split_rows(struct sd_alignment *alignment, const size_t sizes[2],
                             enum sd_grain grain, bool takes_shortcuts);

/* Appends the links that read best, or gives SEQDIFF_TOO_DIFFERENT if that would cost too much. */
seqdiff_status sd_chain(struct sd_alignment *alignment, const struct sd_range ranges[2]);

/* The same where it is no failure to find nothing. */
static inline seqdiff_status sd_try_chain(struct sd_alignment *alignment,
                                          const struct sd_range ranges[2])
{
    seqdiff_status status = sd_chain(alignment, ranges);
    return status == SEQDIFF_TOO_DIFFERENT ? SEQDIFF_OK : status;
}

/* What a link is worth to a reader, less what its two edges cost. */
int32_t sd_link_worth(const struct sd_alignment *alignment, const struct sd_link *link);

seqdiff_status sd_align(struct sd_alignment *alignment);
seqdiff_status sd_link_respellings(struct sd_alignment *alignment);

/* Afterwards every link lies within one row on each side, as all later steps need. */
seqdiff_status sd_cut_links_at_rows(struct sd_alignment *alignment);
seqdiff_status sd_drop_unrelated(struct sd_alignment *alignment);

/* Whether the rows of a table pair off in order, as some column shows by naming them. */
bool sd_rows_have_key(const struct sd_alignment *alignment);
/* Links cell by cell: the rows in order if `by_key`, else those that have links now. */
seqdiff_status sd_link_cells(struct sd_alignment *alignment, bool by_key);

seqdiff_status sd_keep_statements_in_place(struct sd_alignment *alignment);
void sd_drop_displaced(struct sd_alignment *alignment, const struct sd_range group_lines[2]);
void sd_drop_after_breaks(struct sd_alignment *alignment);
void sd_join_crowded_marks(struct sd_alignment *alignment);
seqdiff_status sd_mark(const struct sd_alignment *alignment, struct sd_arena *keep);

#endif
