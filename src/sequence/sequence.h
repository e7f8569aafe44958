/* The algorithms. Each compares two arrays of symbols and flags the items that it finds no
 * partner for; the unflagged items of a and of b are then equal, in order. */
#ifndef SD_SEQUENCE_H
#define SD_SEQUENCE_H

#include "base/arena.h"

/* What an algorithm knows of one symbol. All zero between uses, so that work on a small part
 * of a large problem costs nothing for the rest. */
struct sd_tally {
    uint32_t in_a, in_b;
    uint32_t first_in_a;
};

/* Shared by a problem and all of its parts. */
struct sd_workspace {
    struct sd_arena *scratch;
    struct sd_tally *tallies; /* one for each symbol */
    uint32_t symbol_count;
    int64_t steps_left;         /* once spent, algorithms that may cut corners do */
    uint32_t skipped;           /* equal items that the caller left off the ends of each side */
    const uint32_t *in_skipped; /* how often each symbol is among those; may be NULL */
};

struct sd_problem {
    const uint32_t *a, *b;
    uint32_t a_count, b_count;
    uint8_t *a_changed, *b_changed; /* start as zeros */
    struct sd_workspace *work;
};

typedef seqdiff_status (*sd_solver)(struct sd_problem problem);

/* Symbols must be below `symbol_count`; `item_count` covers both sides and sets the budget. */
seqdiff_status sd_workspace_init(struct sd_workspace *work, struct sd_arena *scratch,
                                 uint32_t symbol_count, uint32_t item_count);

seqdiff_status sd_solve(struct sd_problem problem, seqdiff_algorithm algorithm);

seqdiff_status sd_myers(struct sd_problem problem);
seqdiff_status sd_minimal(struct sd_problem problem);
seqdiff_status sd_trace(struct sd_problem problem);
seqdiff_status sd_table(struct sd_problem problem);
seqdiff_status sd_greedy(struct sd_problem problem);
seqdiff_status sd_heckel(struct sd_problem problem);
seqdiff_status sd_histogram(struct sd_problem problem);
seqdiff_status sd_patience(struct sd_problem problem);

/* Gives SEQDIFF_TOO_DIFFERENT, with nothing flagged, past either limit. */
seqdiff_status sd_trace_within(struct sd_problem problem, uint32_t most_edits, int64_t most_steps);

/* Greedy's flag for an item whose partner is similar rather than equal. */
enum { SD_SIMILAR_ITEM = 2 };

/* Greedy with the caller's comparison. Reads only the counts and flags of `problem`. */
void sd_greedy_by(struct sd_problem problem, seqdiff_compare_fn compare, void *context);

/* For each item, the index of its partner on the other side, or SD_NONE. */
struct sd_pairing {
    uint32_t *of_a, *of_b;
};

uint32_t sd_count_unique_pairs(struct sd_problem problem);

/* These allocate from the scratch arena and leave the releasing to the caller. */
seqdiff_status sd_pair_unique(struct sd_pairing *out, struct sd_problem problem);
seqdiff_status sd_heckel_pair(struct sd_pairing *out, struct sd_problem problem);

/* Flags every item but those of the most pairs that do not cross. */
seqdiff_status sd_keep_ordered_pairs(struct sd_problem problem, struct sd_pairing pairing);

/* Splits a problem at the items that occur once on each side, and gives the gaps to `solver`. */
seqdiff_status sd_solve_between_anchors(struct sd_problem problem, sd_solver solver);

/* Gives `solver` only the items that may have a partner. With `drop_stranded`, frequent items
 * amid partnerless ones go too: faster and more readable, but no longer shortest. */
seqdiff_status sd_solve_sifted(struct sd_problem problem, sd_solver solver, bool drop_stranded);

void sd_tally_count(struct sd_problem problem);
void sd_tally_clear(struct sd_problem problem);

static inline struct sd_problem sd_problem_part(struct sd_problem whole, struct sd_range a,
                                                struct sd_range b)
{
    return (struct sd_problem){
        whole.a + a.start,         whole.b + b.start,         sd_range_size(a), sd_range_size(b),
        whole.a_changed + a.start, whole.b_changed + b.start, whole.work};
}

static inline struct sd_problem sd_problem_before(struct sd_problem whole, uint32_t a, uint32_t b)
{
    return sd_problem_part(whole, (struct sd_range){0, a}, (struct sd_range){0, b});
}

static inline struct sd_problem sd_problem_after(struct sd_problem whole, uint32_t a, uint32_t b)
{
    return sd_problem_part(whole, (struct sd_range){a, whole.a_count},
                           (struct sd_range){b, whole.b_count});
}

/* The problem without the items that are equal at its start and at its end. */
struct sd_problem sd_problem_trim(struct sd_problem problem);
void sd_problem_flag_all(struct sd_problem problem);

/* If a side is empty, flags the other and returns true. */
bool sd_solve_if_one_sided(struct sd_problem problem);

#endif
