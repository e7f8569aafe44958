/* A group is the changed lines between two unchanged ones, and may be empty. The sides have the
 * same number of groups, so each move on one side steps to the next group on the other. */
#include "diff/slide.h"

static struct sd_range group_from(const struct sd_flagged *side, uint32_t start)
{
    struct sd_range group = {start, start};
    while (side->changed[group.end])
        group.end++;
    return group;
}

static struct sd_range group_until(const struct sd_flagged *side, uint32_t end)
{
    struct sd_range group = {end, end};
    while (group.start > 0 && side->changed[group.start - 1])
        group.start--;
    return group;
}

static bool same_line(const struct sd_flagged *side, uint32_t one, uint32_t other)
{
    return sd_equal(sd_line(side->keys, one), sd_line(side->keys, other));
}

struct slider {
    const struct sd_flagged *side, *other;
    struct sd_range *group, *opposite;
};

static bool slide_up(const struct slider *slider)
{
    struct sd_range *group = slider->group;
    if (group->start == 0 || !same_line(slider->side, group->start - 1, group->end - 1))
        return false;
    slider->side->changed[--group->end] = 0;
    slider->side->changed[--group->start] = 1;
    group->start = group_until(slider->side, group->start).start;
    *slider->opposite = group_until(slider->other, slider->opposite->start - 1);
    return true;
}

static bool slide_down(const struct slider *slider)
{
    struct sd_range *group = slider->group;
    if (group->end == slider->side->lines->count ||
        !same_line(slider->side, group->start, group->end))
        return false;
    slider->side->changed[group->start++] = 0;
    slider->side->changed[group->end] = 1;
    group->end = group_from(slider->side, group->end).end;
    *slider->opposite = group_from(slider->other, slider->opposite->end + 1);
    return true;
}

static void place_group(const struct slider *slider, bool place_for_reading)
{
    const struct sd_range *group = slider->group;
    uint32_t size;
    uint32_t highest;
    uint32_t facing_a_change;
    do {
        size = sd_range_size(*group);
        while (slide_up(slider))
            continue;
        highest = group->start;
        facing_a_change = SD_NONE;
        do {
            if (sd_range_size(*slider->opposite) > 0)
                facing_a_change = group->start;
        } while (slide_down(slider));
    } while (size != sd_range_size(*group));

    /* Lost and new lines that can stand together do, since they are likely to be one edit. */
    uint32_t best = facing_a_change;
    if (best == SD_NONE && place_for_reading && highest < group->start)
        best = sd_best_placement(slider->side->lines, size, highest, group->start);
    while (group->start > best && slide_up(slider))
        continue;
}

bool sd_next_changed_groups(struct sd_range groups[2], const struct sd_flagged sides[2])
{
    uint32_t older = groups[SD_OLD].end;
    uint32_t newer = groups[SD_NEW].end;
    uint32_t old_count = sides[SD_OLD].lines->count;
    const uint8_t *old_changed = sides[SD_OLD].changed;
    const uint8_t *new_changed = sides[SD_NEW].changed;
    static const uint8_t unchanged[16];
    while (older + sizeof(unchanged) <= old_count &&
           newer + sizeof(unchanged) <= sides[SD_NEW].lines->count &&
           memcmp(old_changed + older, unchanged, sizeof(unchanged)) == 0 &&
           memcmp(new_changed + newer, unchanged, sizeof(unchanged)) == 0) {
        older += (uint32_t)sizeof(unchanged);
        newer += (uint32_t)sizeof(unchanged);
    }
    for (; !old_changed[older] && !new_changed[newer]; older++, newer++)
        if (older == old_count)
            return false;
    groups[SD_OLD] = group_from(&sides[SD_OLD], older);
    groups[SD_NEW] = group_from(&sides[SD_NEW], newer);
    return true;
}

void sd_slide(const struct sd_flagged sides[2], bool place_for_reading)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_range groups[2] = {{0}};
        struct slider slider = {&sides[side], &sides[!side], &groups[side], &groups[!side]};
        while (sd_next_changed_groups(groups, sides))
            if (sd_range_size(groups[side]) > 0)
                place_group(&slider, place_for_reading);
    }
}
