/* The line diff cuts an edit wherever a blank line or a bracket happens to match. Here the two
 * changes are one edit, and only their group shows it:
 *
 *     -total = sum(«a»)
 *      }
 *     +total = sum(«b»)
 */
#include "refine/groups.h"

#include "text/tokens.h"

enum {
    /* As many as a hunk with the default context can hold, so that more context changes nothing. */
    MOST_LINES_BETWEEN = 6,
    /* Larger groups are slower to search, and gain next to nothing on the token score. */
    MOST_GROUP_BYTES = 4096,
};

/* Whether a line holds nothing but white space, brackets, commas and semicolons. */
static bool has_only_brackets(seqdiff_bytes line)
{
    for (size_t at = 0; at < line.size; at++)
        if (!sd_bracket(line.data[at]) && !sd_is_space(line.data[at]) &&
            !sd_is_one_of(line.data[at], ",;"))
            return false;
    return true;
}

static bool are_alike(seqdiff_bytes older, seqdiff_bytes newer)
{
    older = sd_trim(older);
    newer = sd_trim(newer);
    size_t head = sd_common_prefix(older, newer);
    size_t tail = sd_common_suffix(sd_rest(older, head), sd_rest(newer, head));
    return 100 * (head + tail) >= SD_IN_PLACE_PERCENT * SD_MAX(older.size, newer.size);
}

/* Such a change has nothing to gain from its neighbours, and is much faster to compare alone. */
static bool is_edited_in_place(const struct sd_change *change)
{
    struct sd_block block = sd_change_block(change);
    bool alike = block.count[SD_OLD] == block.count[SD_NEW];
    for (uint32_t at = 0; alike && at < block.count[SD_OLD]; at++)
        alike = are_alike(block.rows[SD_OLD][at].text, block.rows[SD_NEW][at].text);
    return alike;
}

/* A comment in code counts as blank, since the statements around it belong together. */
static bool is_barely_parted(const struct sd_diff *diff, const struct sd_change *change)
{
    struct sd_range between = {change[-1].lines[SD_NEW].end, change->lines[SD_NEW].start};
    bool barely = sd_range_size(between) <= MOST_LINES_BETWEEN;
    for (uint32_t line = between.start; barely && line < between.end; line++) {
        seqdiff_bytes text = sd_line(&diff->lines[SD_NEW], line);
        barely =
            has_only_brackets(text) || (sd_language_is(diff->language, SD_FILE_CODE) &&
                                        sd_comment_opener_size(diff->language, sd_trim(text)) > 0);
    }
    return barely;
}

static size_t size_of(const struct sd_diff *diff, const struct sd_change *change)
{
    return sd_lines_text(&diff->lines[SD_OLD], change->lines[SD_OLD]).size +
           sd_lines_text(&diff->lines[SD_NEW], change->lines[SD_NEW]).size;
}

static void join_changes(struct sd_diff *diff, struct sd_range changes)
{
    size_t size = 0;
    for (uint32_t at = changes.start; at < changes.end; at++) {
        struct sd_change *change = &diff->changes.items[at];
        change->joined = at > changes.start && size + size_of(diff, change) <= MOST_GROUP_BYTES &&
                         is_barely_parted(diff, change) && !is_edited_in_place(change - 1) &&
                         !is_edited_in_place(change);
        size = (change->joined ? size : 0) + size_of(diff, change);
    }
}

void sd_find_groups(struct sd_diff *diff)
{
    for (uint32_t at = 0; at < diff->changes.count; at++) {
        const struct sd_change *change = &diff->changes.items[at];
        for (int side = SD_OLD; side <= SD_NEW; side++)
            for (uint32_t row = 0; row < sd_range_size(change->lines[side]); row++)
                change->rows[side][row].line = change->lines[side].start + row;
    }
    for (uint32_t at = 0; at < diff->hunks.count; at++)
        join_changes(diff, diff->hunks.items[at].changes);
}
