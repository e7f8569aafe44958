/* Finds the links that read best, rather than the most tokens: each common token earns its
 * length, and each link pays for its two edges, the more the fainter the seam that it cuts.
 * Only the pairs of equal tokens are visited, so the cost grows with their number. */
#include "refine/alignment.h"

enum {
    WORTH_OF_BYTE = 4,
    WORTH_OF_WORD = 4,
    WORTH_OF_LINE_EDGE = 4, /* a token that starts, or ends, its line on both sides */
    COST_OF_LINK = 3,
    /* Limits on one search */
    MOST_TOKENS = 2048,
    BASE_PAIRS = 256,
    PAIRS_PER_TOKEN = 8,
};

/* For each side. */
static const int32_t seam_costs[] = {
    [SD_SEAM_LINE] = 0, [SD_SEAM_SPACE] = 1, [SD_SEAM_SYMBOL] = 2, [SD_SEAM_IN_WORD] = 7};

/* A pair of equal tokens, and the best chain that ends with it. Node 0 is the empty chain. */
struct node {
    uint32_t older, newer;
    uint32_t previous;
    int32_t worth;
};

struct chaining {
    const struct sd_token *older, *newer;
    struct sd_problem problem;
    uint32_t *next_in_old; /* the next place with the same symbol, or SD_NONE */
    struct node *nodes;
    uint32_t node_count;
    uint32_t *latest; /* by old token: its node for the latest new token that it equals */
    /* A Fenwick tree over the old tokens of the best finished chain so far: its worth in the
     * high half, so that comparing entries compares chains, and its node in the low half. */
    uint64_t *best;
};

/* Where there is a choice, a mark ends neither with an opening bracket nor inside a string:
 * a[i]«[]» and f("a"«, "b"»), not a[i«][»] and f("a«", "b»"). */
static int32_t opening_cost(const struct sd_token *older, const struct sd_token *newer)
{
    bool splits_brackets = (older->seam != SD_SEAM_LINE && older[-1].bracket > 0) !=
                           (newer->seam != SD_SEAM_LINE && newer[-1].bracket > 0);
    return COST_OF_LINK + seam_costs[older->seam] + seam_costs[newer->seam] + splits_brackets +
           (older->in_quotes && newer->in_quotes);
}

/* These are the tokens after the link. */
static int32_t closing_cost(const struct sd_token *older, const struct sd_token *newer)
{
    return seam_costs[older->seam] + seam_costs[newer->seam];
}

static int32_t pair_worth(const struct sd_token *older, const struct sd_token *newer)
{
    int edges = (older[0].seam == SD_SEAM_LINE && newer[0].seam == SD_SEAM_LINE) +
                (older[1].seam == SD_SEAM_LINE && newer[1].seam == SD_SEAM_LINE);
    return (older->is_word ? WORTH_OF_WORD : 0) +
           WORTH_OF_BYTE * (int32_t)(older->end - older->start) + WORTH_OF_LINE_EDGE * edges;
}

int32_t sd_link_worth(const struct sd_alignment *alignment, const struct sd_link *link)
{
    const struct sd_token *older = alignment->tokens[SD_OLD] + link->tokens[SD_OLD].start;
    const struct sd_token *newer = alignment->tokens[SD_NEW] + link->tokens[SD_NEW].start;
    uint32_t count = sd_range_size(link->tokens[SD_OLD]);
    int32_t worth = -opening_cost(older, newer) - closing_cost(older + count, newer + count);
    for (uint32_t at = 0; at < count; at++)
        worth += pair_worth(older + at, newer + at);
    return worth;
}

static uint64_t best_before(const struct chaining *chaining, uint32_t older)
{
    uint64_t best = 0;
    for (; older > 0; older &= older - 1)
        best = SD_MAX(best, chaining->best[older]);
    return best;
}

static void offer(const struct chaining *chaining, uint32_t older, uint64_t chain)
{
    for (older++; older <= chaining->problem.a_count && chaining->best[older] < chain;
         older += older & -older)
        chaining->best[older] = chain;
}

static void visit_pair(struct chaining *chaining, uint32_t older, uint32_t newer)
{
    const struct sd_problem *problem = &chaining->problem;
    const struct sd_token *old_token = chaining->older + older;
    const struct sd_token *new_token = chaining->newer + newer;
    bool continues = older > 0 && newer > 0 && problem->a[older - 1] == problem->b[newer - 1];
    bool goes_on = older + 1 < problem->a_count && newer + 1 < problem->b_count &&
                   problem->a[older + 1] == problem->b[newer + 1];
    int32_t worth = pair_worth(old_token, new_token);
    /* At an end of the range that is within a line, a link only makes its neighbour longer. */
    bool is_first = older + newer == 0 && old_token->seam != SD_SEAM_LINE;
    bool is_last = older + 1 == problem->a_count && newer + 1 == problem->b_count;
    int32_t opening = is_first ? 0 : opening_cost(old_token, new_token);
    int32_t closing = is_last ? 0 : closing_cost(old_token + 1, new_token + 1);
    if (!continues && !goes_on && worth <= opening + closing)
        return;

    uint64_t before = best_before(chaining, older);
    struct node node = {older, newer, (uint32_t)before, (int32_t)(before >> 32) - opening};
    if (continues && chaining->nodes[chaining->latest[older - 1]].worth >= node.worth) {
        node.previous = chaining->latest[older - 1];
        node.worth = chaining->nodes[node.previous].worth;
    }
    node.worth += worth;
    chaining->latest[older] = chaining->node_count;
    if (node.worth > closing)
        offer(chaining, older, (uint64_t)(node.worth - closing) << 32 | chaining->node_count);
    chaining->nodes[chaining->node_count++] = node;
}

/* Chains each symbol's places from the last to the first, the order in which one new token must
 * visit them if it is not to follow itself. Returns the number of equal pairs. */
static uint64_t index_old(const struct chaining *chaining)
{
    const struct sd_problem *problem = &chaining->problem;
    struct sd_tally *tallies = problem->work->tallies;
    for (uint32_t at = 0; at < problem->a_count; at++) {
        struct sd_tally *tally = &tallies[problem->a[at]];
        chaining->next_in_old[at] = tally->in_a++ > 0 ? tally->first_in_a : SD_NONE;
        tally->first_in_a = at;
    }
    uint64_t pairs = 0;
    for (uint32_t at = 0; at < problem->b_count; at++)
        pairs += tallies[problem->b[at]].in_a;
    return pairs;
}

static seqdiff_status visit_all_pairs(struct chaining *chaining)
{
    const struct sd_problem *problem = &chaining->problem;
    struct sd_arena *scratch = problem->work->scratch;
    uint64_t pairs = index_old(chaining);
    if (pairs > BASE_PAIRS + PAIRS_PER_TOKEN * ((uint64_t)problem->a_count + problem->b_count))
        return SEQDIFF_TOO_DIFFERENT;
    chaining->nodes = SD_ALLOC(scratch, struct node, (size_t)pairs + 1);
    chaining->latest = SD_ALLOC(scratch, uint32_t, problem->a_count);
    chaining->best = SD_ALLOC_ZEROED(scratch, uint64_t, (size_t)problem->a_count + 1);
    if (!chaining->nodes || !chaining->latest || !chaining->best)
        return SEQDIFF_NO_MEMORY;
    chaining->node_count = 1;
    for (uint32_t newer = 0; newer < problem->b_count; newer++) {
        const struct sd_tally *tally = &problem->work->tallies[problem->b[newer]];
        for (uint32_t older = tally->in_a > 0 ? tally->first_in_a : SD_NONE; older != SD_NONE;
             older = chaining->next_in_old[older])
            visit_pair(chaining, older, newer);
    }
    return SEQDIFF_OK;
}

static void append_links(struct sd_links *links, const struct chaining *chaining,
                         const struct sd_range ranges[2])
{
    uint32_t first = links->count;
    for (uint32_t at = (uint32_t)best_before(chaining, chaining->problem.a_count); at > 0;
         at = chaining->nodes[at].previous) {
        uint32_t older = ranges[SD_OLD].start + chaining->nodes[at].older;
        uint32_t newer = ranges[SD_NEW].start + chaining->nodes[at].newer;
        struct sd_range *last = links->count > first ? links->items[links->count - 1].tokens : NULL;
        if (last && last[SD_OLD].start == older + 1 && last[SD_NEW].start == newer + 1) {
            last[SD_OLD].start--;
            last[SD_NEW].start--;
        } else {
            links->items[links->count++] = sd_link_of(older, newer, 1);
        }
    }
    sd_links_reverse_from(links, first);
}

seqdiff_status sd_chain(struct sd_alignment *alignment, const struct sd_range ranges[2])
{
    if (sd_range_size(ranges[SD_OLD]) == 0 || sd_range_size(ranges[SD_NEW]) == 0)
        return SEQDIFF_OK;
    if (sd_range_size(ranges[SD_OLD]) + sd_range_size(ranges[SD_NEW]) > MOST_TOKENS)
        return SEQDIFF_TOO_DIFFERENT;
    struct sd_arena *scratch = alignment->work.scratch;
    struct sd_arena_mark mark = sd_arena_mark(scratch);
    struct chaining chaining = {
        .older = alignment->tokens[SD_OLD] + ranges[SD_OLD].start,
        .newer = alignment->tokens[SD_NEW] + ranges[SD_NEW].start,
        .problem = sd_alignment_problem(alignment, ranges),
        .next_in_old = SD_ALLOC(scratch, uint32_t, sd_range_size(ranges[SD_OLD])),
    };
    if (!chaining.next_in_old)
        return SEQDIFF_NO_MEMORY;
    seqdiff_status status = visit_all_pairs(&chaining);
    sd_tally_clear(chaining.problem);
    if (status == SEQDIFF_OK)
        append_links(&alignment->links, &chaining, ranges);
    sd_arena_release(scratch, mark);
    return status;
}
