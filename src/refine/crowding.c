/* Joins the marks of a line that has more than the eye takes in, by dropping the links between
 * them, the shortest first. With five marks, `and` goes:
 *
 *     «one» and «two» with «three» with «four» with «five»
 *     «one and two» with «three» with «four» with «five»
 */
#include "refine/alignment.h"

enum {
    MOST_MARKS = 4, /* the highlight score calls a line with more choppy */
    /* Islands go in rounds, each for twice the size of the last. One larger than a few words is
     * worth its two edges. Both sizes are in bytes, and were chosen by reading real diffs. */
    SMALLEST_ISLAND = 3,
    LARGEST_ISLAND = 24,
};

/* Goes along one row from mark to mark. An island is the unmarked text between two of them. */
struct survey {
    uint32_t largest, to_drop; /* which islands are to go, and how many of them at most */
    uint32_t marks;
    struct sd_link *island;
    uint32_t island_size;
};

static void meet_mark(struct survey *survey, struct sd_link *island_end, struct sd_link *next)
{
    if (survey->marks > 0 && survey->island_size > 0 && survey->island_size <= survey->largest &&
        survey->to_drop > 0) {
        survey->to_drop--;
        for (struct sd_link *link = survey->island; link < island_end; link++)
            link->dropped = true;
    }
    survey->marks += survey->marks == 0 || survey->island_size > 0;
    survey->island = next;
    survey->island_size = 0;
}

static uint32_t survey_row(struct survey survey, const struct sd_alignment *alignment,
                           struct sd_link *first, struct sd_link *end, int side)
{
    for (struct sd_link *link = first; link < end; link++) {
        if (link->dropped || (link == first ? !sd_link_starts_row(alignment, link, side)
                                            : link[-1].tokens[side].end < link->tokens[side].start))
            meet_mark(&survey, link, link);
        if (link->dropped)
            continue;
        if (link->kind == SD_LINK_RESPELLED &&
            link->size < sd_tokens_text(alignment, side, link->tokens[side]).size) {
            survey.island_size += link->head;
            meet_mark(&survey, link + (link->head > 0), link + (link->tail == 0));
            survey.island_size = link->tail;
        } else {
            survey.island_size += link->size;
        }
    }
    if (!sd_link_ends_row(alignment, end - 1, side))
        meet_mark(&survey, end, end);
    return survey.marks;
}

static void join_marks_of_choppy_rows(struct sd_alignment *alignment, int side)
{
    struct sd_link *all_end = alignment->links.items + alignment->links.count;
    for (struct sd_link *first = alignment->links.items, *end; first < all_end; first = end) {
        for (end = first + 1; end < all_end && sd_link_row(alignment, end, side) ==
                                                   sd_link_row(alignment, first, side);)
            end++;
        /* A link can have a mark before it and one inside. */
        for (uint32_t largest = SMALLEST_ISLAND;
             2 * (end - first) >= MOST_MARKS && largest <= LARGEST_ISLAND; largest *= 2) {
            uint32_t marks = survey_row((struct survey){0}, alignment, first, end, side);
            if (marks <= MOST_MARKS)
                break;
            survey_row((struct survey){.largest = largest, .to_drop = marks - MOST_MARKS},
                       alignment, first, end, side);
        }
    }
}

void sd_join_crowded_marks(struct sd_alignment *alignment)
{
    /* A link dropped for one side's sake can add a mark to the other. */
    for (int turn = 0; turn < 3; turn++)
        join_marks_of_choppy_rows(alignment, turn % 2);
    sd_links_remove_dropped(&alignment->links);
}
