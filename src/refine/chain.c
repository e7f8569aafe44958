/* The chain search finds the links that read best. A longest common subsequence would not: it keeps
 * every comma that happens to match, and leaves confetti. A link is a run of tokens that both sides
 * have. Each of its tokens earns a worth, it pays for its two edges, and the best-paid chain wins.
 *
 * An example, with what each possible link earns and pays by the constants below:
 *
 *     old   send(a, b)           send(     29 earned, 7 paid      kept
 *     new   send(x, y)           ,          4 earned, 9 paid      left inside the mark
 *                                )          9 earned, 7 paid      kept
 *     shown send(«a, b») and send(«x, y»)
 *
 * The recurrence. A pair (i, j) is an old token i and a new token j with the same text.
 *
 *     open(i, j)    the worth of the best chain whose last link ends with this pair, while that
 *                   link may still grow, so that its closing edge is not yet paid
 *     closed(i, j)  = open(i, j) - closing cost
 *     before(i, j)  = the best closed(i', j') with i' < i and j' < j, or 0 for the empty chain
 *
 *     open(i, j) = worth(i, j) + max( open(i-1, j-1),              go on with the link, if a pair
 *                                     before(i, j) - opening cost ) or start a new one
 *
 * The answer is the best closed value of all. Each pair remembers which pair it came from, and
 * following those back gives the links.
 *
 * The order. Only pairs are visited, not the whole table: the new tokens from first to last, and
 * for each of them its old places from last to first. So when (i, j) is visited, every closed chain
 * that is on record and ends above i also ends before j, and `before` is a question about i alone.
 *
 * Pruning. A pair with no pair next to it on its diagonal can only be a link of one token. If that
 * does not pay for its own edges, as the comma above, no best chain has it, and it is skipped. A
 * range with too many pairs is refused, and align.c cuts it smaller; that keeps the work linear.
 *
 * Invariant: the links come out in order on both sides, and never overlap. */
#include "refine/alignment.h"

/* The worths and costs were tuned on the token score, with the highlight score as a guard. A word
 * of one letter pays for itself between two spaces, and a sign alone only at the edge of a line. */
enum {
    WORTH_OF_BYTE = 4,
    WORTH_OF_WORD = 4,
    WORTH_OF_LINE_EDGE = 5, /* a token that starts, or ends, its line on both sides */
    COST_OF_LINK = 3,
    /* An edge costs one of these on each side, by the seam that it cuts. */
    COST_AT_SPACE = 1,
    COST_AT_SYMBOL = 2,
    COST_IN_WORD = 7,
};

/* Limits on one search, chosen by profiling: few blocks of source code reach them. */
enum { MOST_TOKENS = 2048, BASE_PAIRS = 256, PAIRS_PER_TOKEN = 8 };

enum trait { STARTS_LINE = 1, ENDS_LINE = 2, IN_STRING = 4, AFTER_OPENER = 8 };

/* All that the search needs of one token, so that judging a pair takes no branch. */
struct item {
    uint32_t before, after;   /* the symbols next to it; at an end, one that nothing equals */
    uint32_t next;            /* in the old side, the place above with its symbol, or SD_NONE */
    uint8_t opening, closing; /* the costs of its two seams */
    uint8_t traits;
};

/* A pair, and the best open chain that ends with it. Node 0 is the empty chain. */
struct node {
    uint32_t older, newer;
    uint32_t previous;
    int32_t worth;
};

/* A closed chain has its worth in the high half and its last node in the low half, so that
 * comparing two numbers compares chains. */
typedef uint64_t closed_chain;

enum { STRIDE = 8 }; /* a cache line of closed chains */

struct chaining {
    const struct sd_token *tokens[2];
    struct sd_problem problem;
    struct item *items; /* of the old side */
    struct node *nodes;
    uint32_t node_count;
    uint32_t *latest; /* by old token: its node for the latest new token that it equals */
    /* The best closed chain that ends above old token i is the better of near[i], for those within
     * its stride of tokens, and far[i / STRIDE], for those in the strides above. */
    closed_chain *near, *far;
};

static inline struct item item_of(const struct sd_token *token)
{
    static const uint8_t seam_costs[] = {[SD_SEAM_LINE] = 0,
                                         [SD_SEAM_SPACE] = COST_AT_SPACE,
                                         [SD_SEAM_SYMBOL] = COST_AT_SYMBOL,
                                         [SD_SEAM_IN_WORD] = COST_IN_WORD};
    bool starts_line = token->seam == SD_SEAM_LINE;
    return (struct item){
        .opening = seam_costs[token[0].seam],
        .closing = seam_costs[token[1].seam],
        .traits =
            (uint8_t)(starts_line * STARTS_LINE | (token[1].seam == SD_SEAM_LINE) * ENDS_LINE |
                      token->in_quotes * IN_STRING |
                      (!starts_line & (token[starts_line - 1].bracket > 0)) * AFTER_OPENER)};
}

static inline int32_t token_worth(const struct sd_token *token)
{
    return token->is_word * WORTH_OF_WORD + WORTH_OF_BYTE * (int32_t)(token->end - token->start);
}

static inline int32_t edges_worth(const struct item *older, const struct item *newer)
{
    int both = older->traits & newer->traits;
    return WORTH_OF_LINE_EDGE * (((both & STARTS_LINE) != 0) + ((both & ENDS_LINE) != 0));
}

/* Where there is a choice, a mark ends neither with an opening bracket nor inside a string:
 * a[i]«[]» and f("a"«, "b"»), not a[i«][»] and f("a«", "b»"). One point each breaks the tie. */
static inline int32_t opening_cost(const struct item *older, const struct item *newer)
{
    return COST_OF_LINK + older->opening + newer->opening +
           (((older->traits ^ newer->traits) & AFTER_OPENER) != 0) +
           ((older->traits & newer->traits & IN_STRING) != 0);
}

int32_t sd_link_worth(const struct sd_alignment *alignment, const struct sd_link *link)
{
    const struct sd_token *older = alignment->tokens[SD_OLD] + link->tokens[SD_OLD].start;
    const struct sd_token *newer = alignment->tokens[SD_NEW] + link->tokens[SD_NEW].start;
    uint32_t count = sd_range_size(link->tokens[SD_OLD]);
    int32_t worth = 0;
    for (uint32_t at = 0; at < count; at++) {
        struct item items[2] = {item_of(older + at), item_of(newer + at)};
        worth += token_worth(older + at) + edges_worth(&items[SD_OLD], &items[SD_NEW]);
        worth -= at == 0 ? opening_cost(&items[SD_OLD], &items[SD_NEW]) : 0;
        worth -= at + 1 == count ? items[SD_OLD].closing + items[SD_NEW].closing : 0;
    }
    return worth;
}

static inline closed_chain best_above(const struct chaining *chaining, uint32_t older)
{
    return SD_MAX(chaining->near[older], chaining->far[older / STRIDE]);
}

/* Puts a chain that ends at an old token on record for all the tokens below that. */
static inline void record(const struct chaining *chaining, uint32_t older, closed_chain chain)
{
    if (chain < best_above(chaining, older + 1))
        return;
    closed_chain *near = chaining->near + older - older % STRIDE;
    for (uint32_t at = 1; at < STRIDE; at++)
        near[at] = SD_MAX(near[at], chain & -(uint64_t)(at > older % STRIDE));
    for (uint32_t at = older / STRIDE + 1; chaining->far[at] < chain; at++)
        chaining->far[at] = chain;
}

/* Visits the pairs of one new token. `older` is the last old place with its symbol. */
static inline void visit_pairs(struct chaining *chaining, uint32_t older, uint32_t newer)
{
    const struct sd_problem *problem = &chaining->problem;
    bool is_last = newer + 1 == problem->b_count;
    struct item own = item_of(chaining->tokens[SD_NEW] + newer);
    own.before = newer > 0 ? problem->b[newer - 1] : SD_NONE - 1;
    own.after = is_last ? SD_NONE - 1 : problem->b[newer + 1];
    int32_t own_worth = token_worth(chaining->tokens[SD_NEW] + newer);
    for (; older != SD_NONE; older = chaining->items[older].next) {
        const struct item *item = &chaining->items[older];
        int32_t worth = own_worth + edges_worth(item, &own);
        int32_t opening = opening_cost(item, &own);
        int32_t closing = item->closing + own.closing;
        /* At an end of the range that is within a line, a link only makes its neighbour longer. */
        if (older + newer == 0 && !(item->traits & STARTS_LINE))
            opening = 0;
        if (is_last && older + 1 == problem->a_count)
            closing = 0;
        bool continues = item->before == own.before;
        if (!(continues | (item->after == own.after) | (worth > opening + closing)))
            continue;

        closed_chain before = best_above(chaining, older);
        int32_t started = (int32_t)(before >> 32) - opening;
        uint32_t diagonal = chaining->latest[older - continues] * continues;
        bool goes_on = chaining->nodes[diagonal].worth >= started;
        worth += SD_MAX(chaining->nodes[diagonal].worth, started);
        uint32_t node = chaining->latest[older] = chaining->node_count++;
        chaining->nodes[node] =
            (struct node){older, newer, goes_on ? diagonal : (uint32_t)before, worth};
        if (worth > closing)
            record(chaining, older, (closed_chain)(worth - closing) << 32 | node);
    }
}

/* Lists each symbol's old places from the last to the first, and returns the number of pairs. */
static uint64_t index_old(const struct chaining *chaining)
{
    const struct sd_problem *problem = &chaining->problem;
    struct sd_tally *tallies = problem->work->tallies;
    for (uint32_t at = 0; at < problem->a_count; at++) {
        struct sd_tally *tally = &tallies[problem->a[at]];
        struct item *item = &chaining->items[at];
        *item = item_of(chaining->tokens[SD_OLD] + at);
        item->before = at > 0 ? problem->a[at - 1] : SD_NONE;
        item->after = at + 1 < problem->a_count ? problem->a[at + 1] : SD_NONE;
        item->next = tally->first_in_a - 1; /* it counts from 1, so that 0 gives SD_NONE */
        tally->first_in_a = at + 1;
        tally->in_a++;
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
    size_t strides = problem->a_count / STRIDE + 1;
    chaining->nodes = SD_ALLOC(scratch, struct node, (size_t)pairs + 1);
    chaining->latest = SD_ALLOC_ZEROED(scratch, uint32_t, problem->a_count);
    chaining->near = SD_ALLOC_ZEROED(scratch, closed_chain, strides * (STRIDE + 1) + 1);
    if (!chaining->nodes || !chaining->latest || !chaining->near)
        return SEQDIFF_NO_MEMORY;
    chaining->far = chaining->near + strides * STRIDE;
    chaining->far[strides] = UINT64_MAX;                    /* ends the loop in record() */
    chaining->nodes[0] = (struct node){.worth = INT32_MIN}; /* no link goes on from it */
    chaining->node_count = 1;
    for (uint32_t newer = 0; newer < problem->b_count; newer++) {
        uint32_t older = problem->work->tallies[problem->b[newer]].first_in_a - 1;
        if (older != SD_NONE)
            visit_pairs(chaining, older, newer);
    }
    return SEQDIFF_OK;
}

static void append_links(struct sd_links *links, const struct chaining *chaining,
                         const struct sd_range ranges[2])
{
    uint32_t first = links->count;
    for (uint32_t at = (uint32_t)best_above(chaining, chaining->problem.a_count); at > 0;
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
        .tokens = {alignment->tokens[SD_OLD] + ranges[SD_OLD].start,
                   alignment->tokens[SD_NEW] + ranges[SD_NEW].start},
        .problem = sd_alignment_problem(alignment, ranges),
        .items = SD_ALLOC(scratch, struct item, sd_range_size(ranges[SD_OLD])),
    };
    if (!chaining.items)
        return SEQDIFF_NO_MEMORY;
    seqdiff_status status = visit_all_pairs(&chaining);
    sd_tally_clear(chaining.problem);
    if (status == SEQDIFF_OK)
        append_links(&alignment->links, &chaining, ranges);
    sd_arena_release(scratch, mark);
    return status;
}
