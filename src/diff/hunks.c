/* Groups changes into hunks with context and a function line, by git's rules. */
#include "diff/diff.h"

enum { LONGEST_FUNCTION_LINE = 80 };

struct grouping {
    const struct sd_lines *older, *newer;
    const struct sd_change *changes;
    uint32_t count;
    const struct sd_line_options *options;
};

static inline bool names_function(seqdiff_bytes *name, const struct grouping *grouping,
                                  const struct sd_lines *lines, uint32_t at)
{
    const struct sd_line_options *options = grouping->options;
    *name = sd_line(lines, at);
    if (options->is_function)
        return options->is_function(name, sd_line_content(*name), options->function_context);
    return sd_is_letter(name->data[0]) || name->data[0] == '_' || name->data[0] == '$';
}

static uint32_t first_function(const struct grouping *grouping, const struct sd_lines *lines,
                               uint32_t start, uint32_t end)
{
    seqdiff_bytes name;
    for (; start < end; start++)
        if (names_function(&name, grouping, lines, start))
            return start;
    return SD_NONE;
}

/* Sets `name` only if there is one. */
static uint32_t last_function(seqdiff_bytes *name, const struct grouping *grouping, uint32_t start,
                              uint32_t end)
{
    for (seqdiff_bytes found; end-- > start;) {
        if (names_function(&found, grouping, grouping->older, end)) {
            *name = sd_trim_end(sd_slice(found, 0, SD_MIN(found.size, LONGEST_FUNCTION_LINE)));
            return end;
        }
    }
    return SD_NONE;
}

static bool is_blank_line(const struct sd_lines *lines, uint32_t at)
{
    return sd_trim_end(sd_line(lines, at)).size == 0;
}

static uint32_t lines_between(const struct grouping *grouping, uint32_t earlier, uint32_t later)
{
    return grouping->changes[later].lines[SD_OLD].start -
           grouping->changes[earlier].lines[SD_OLD].end;
}

/* An ignorable change is shown only where it falls in the context of a real one. */
static uint32_t first_shown(const struct grouping *grouping, uint32_t from)
{
    uint32_t first = from;
    for (uint32_t at = from; at < grouping->count && grouping->changes[at].ignorable; at++)
        if (at + 1 == grouping->count ||
            lines_between(grouping, at, at + 1) >= grouping->options->context)
            first = at + 1;
    return first;
}

static uint32_t last_shown(const struct grouping *grouping, uint32_t first)
{
    uint32_t context = grouping->options->context;
    uint64_t reach = 2 * (uint64_t)context + grouping->options->inter_hunk_context;
    uint32_t last = first;
    uint64_t ignored = 0;
    for (uint32_t at = first + 1; at < grouping->count; at++) {
        const struct sd_change *change = &grouping->changes[at];
        uint32_t distance = lines_between(grouping, at - 1, at);
        bool follows_last = last == at - 1;
        if (distance > reach || (distance >= context && !follows_last &&
                                 lines_between(grouping, last, at) + ignored > reach))
            break;
        if (!change->ignorable || (distance < context && follows_last)) {
            last = at;
            ignored = 0;
        } else {
            ignored += sd_range_size(change->lines[SD_NEW]);
        }
    }
    return last;
}

static uint32_t back_by(uint32_t line, uint32_t count)
{
    return line - SD_MIN(line, count);
}

/* The line where the function around a change starts, with the comment above it. */
static uint32_t function_start(const struct grouping *grouping, const struct sd_change *change)
{
    const struct sd_lines *older = grouping->older;
    uint32_t line = change->lines[SD_OLD].start;
    if (line >= older->count &&
        first_function(grouping, grouping->newer, change->lines[SD_NEW].start,
                       grouping->newer->count) != SD_NONE)
        return line;
    seqdiff_bytes name;
    uint32_t start = last_function(&name, grouping, 0, SD_MIN(line + 1, older->count));
    if (start == SD_NONE)
        return 0;
    while (start > 0 && !is_blank_line(older, start - 1) &&
           !names_function(&name, grouping, older, start - 1))
        start--;
    return start;
}

static void open_hunk(struct sd_hunk *hunk, const struct grouping *grouping, uint32_t unshown)
{
    for (;;) {
        const struct sd_change *first = &grouping->changes[hunk->changes.start];
        uint32_t context = grouping->options->context;
        if (grouping->options->whole_functions)
            context = SD_MAX(context, first->lines[SD_OLD].start - function_start(grouping, first));
        for (int side = SD_OLD; side <= SD_NEW; side++)
            hunk->lines[side].start = back_by(first->lines[side].start, context);
        if (context == grouping->options->context)
            return;
        /* The function may reach up into changes that were to be ignored. */
        while (unshown < hunk->changes.start &&
               grouping->changes[unshown].lines[SD_OLD].end <= hunk->lines[SD_OLD].start &&
               grouping->changes[unshown].lines[SD_NEW].end <= hunk->lines[SD_NEW].start)
            unshown++;
        if (unshown == hunk->changes.start)
            return;
        hunk->changes.start = unshown;
    }
}

static uint32_t function_end(const struct grouping *grouping, uint32_t line)
{
    uint32_t end = first_function(grouping, grouping->older, line, grouping->older->count);
    if (end == SD_NONE)
        return grouping->older->count;
    while (end > line && is_blank_line(grouping->older, end - 1))
        end--;
    return end;
}

static void close_hunk(struct sd_hunk *hunk, const struct grouping *grouping)
{
    const struct sd_line_options *options = grouping->options;
    for (;; hunk->changes.end++) {
        const struct sd_range *last = grouping->changes[hunk->changes.end - 1].lines;
        uint32_t context =
            SD_MIN(options->context, SD_MIN(grouping->older->count - last[SD_OLD].end,
                                            grouping->newer->count - last[SD_NEW].end));
        if (options->whole_functions) {
            uint32_t end = function_end(grouping, last[SD_OLD].end);
            context = SD_MAX(context, end - last[SD_OLD].end);
        }
        hunk->lines[SD_OLD].end = last[SD_OLD].end + context;
        hunk->lines[SD_NEW].end = SD_MIN(last[SD_NEW].end + context, grouping->newer->count);
        if (!options->whole_functions || hunk->changes.end == grouping->count)
            return;

        uint32_t end = hunk->lines[SD_OLD].end;
        uint32_t next = SD_MIN(grouping->changes[hunk->changes.end].lines[SD_OLD].start,
                               grouping->older->count - 1);
        if (back_by(next, options->context) > end &&
            first_function(grouping, grouping->older, end + 1, next + 1) != SD_NONE)
            return;
    }
}

seqdiff_status sd_group_hunks(struct sd_diff *diff, struct sd_arena *keep,
                              const struct sd_line_options *options)
{
    struct grouping grouping = {&diff->lines[SD_OLD], &diff->lines[SD_NEW], diff->changes.items,
                                diff->changes.count, options};
    struct sd_hunk hunk = {.function = {"", 0}};
    for (;;) {
        uint32_t unshown = hunk.changes.end;
        uint32_t searched = hunk.lines[SD_OLD].start;
        hunk.changes.start = first_shown(&grouping, unshown);
        if (hunk.changes.start == grouping.count)
            return SEQDIFF_OK;
        hunk.changes.end = last_shown(&grouping, hunk.changes.start) + 1;
        open_hunk(&hunk, &grouping, unshown);
        close_hunk(&hunk, &grouping);
        last_function(&hunk.function, &grouping, searched, hunk.lines[SD_OLD].start);
        if (!SD_PUSH(keep, diff->hunks, hunk))
            return SEQDIFF_NO_MEMORY;
    }
}
