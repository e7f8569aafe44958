#include "review/checks.h"
#include "review/summary.h"

#include <inttypes.h>
#include <stdlib.h>

const struct sd_check_info sd_checks[SD_CHECK_COUNT] = {
    {"conflict-markers", "Markers that a merge left behind", SD_LEVEL_ERROR},
    {"bidi", "Bidirectional controls that reorder how code reads", SD_LEVEL_ERROR},
    {"invisible", "Characters that cannot be seen", SD_LEVEL_WARN},
    {"lookalike", "A look-alike letter from another script inside a name", SD_LEVEL_WARN},
    {"whitespace", "White-space errors, as core.whitespace defines them", SD_LEVEL_WARN},
    {"line-ends", "A file's line ends flipped or mixed", SD_LEVEL_WARN},
    {"encoding", "A file's encoding changed", SD_LEVEL_WARN},
    {"size", "More lines really changed than the cap allows", SD_LEVEL_WARN},
};

struct sd_review_options sd_review_defaults(void)
{
    struct sd_review_options options = {0};
    for (int check = 0; check < SD_CHECK_COUNT; check++)
        options.levels[check] = sd_checks[check].level;
    return options;
}

/* The finding is placed at the first change of the file with the largest share. */
static seqdiff_status check_size(const struct sd_reviewer *reviewer)
{
    const struct sd_review_options *options = reviewer->options;
    struct sd_finding finding = {.check = SD_CHECK_SIZE};
    uint64_t total = 0;
    uint64_t largest = 0;
    for (uint32_t file = 0; file < reviewer->set->file_count; file++) {
        uint64_t share = sd_really_changed(&reviewer->review->summaries[file]);
        if (reviewer->inputs[file].exempt[SD_NEW] & sd_check_bit(SD_CHECK_SIZE))
            continue;
        total += share;
        if (share > largest) {
            largest = share;
            finding.file = file;
        }
    }
    if (options->levels[SD_CHECK_SIZE] == SD_LEVEL_OFF || options->most_changed == 0 ||
        total <= options->most_changed)
        return SEQDIFF_OK;
    const struct sd_diff *diff = &reviewer->set->files[finding.file].diff;
    if (diff->lines[SD_NEW].count > 0) {
        finding.line =
            SD_MIN(diff->changes.items[0].lines[SD_NEW].start, diff->lines[SD_NEW].count - 1);
        finding.text = sd_line(&diff->lines[SD_NEW], finding.line);
    }
    return sd_add_finding(reviewer, finding,
                          "%" PRIu64 " lines really changed, over the cap of %" PRIu64 "; %" PRIu64
                          " of them in this file",
                          total, options->most_changed, largest);
}

static int by_place_in_file(const struct sd_finding *a, const struct sd_finding *b)
{
    SD_ORDER_BY(a->line, b->line);
    SD_ORDER_BY(a->span.start, b->span.start);
    SD_ORDER_BY(a->check, b->check);
    return 0;
}

static int by_place(const void *a, const void *b)
{
    const struct sd_finding *left = a;
    const struct sd_finding *right = b;
    SD_ORDER_BY(left->file, right->file);
    int order = by_place_in_file(left, right);
    return order ? order : strcmp(left->reason, right->reason);
}

seqdiff_status sd_review(struct sd_review *out, struct sd_memory memory,
                         const struct sd_change_set *set, const struct sd_review_input *inputs,
                         const struct sd_review_options *options)
{
    struct sd_arena_mark mark = sd_arena_mark(memory.scratch);
    struct sd_reviewer reviewer = {out, memory, set, inputs, options};
    *out = (struct sd_review){0};
    SD_TRY(sd_summarize(out, memory, set));
    SD_TRY(sd_check_lines(&reviewer));
    for (uint32_t file = 0; file < set->file_count; file++)
        SD_TRY(sd_check_form(&reviewer, file));
    SD_TRY(check_size(&reviewer));
    if (out->findings.count > 0)
        qsort(out->findings.items, out->findings.count, sizeof(*out->findings.items), by_place);
    sd_arena_release(memory.scratch, mark);
    return SEQDIFF_OK;
}

struct named_finding {
    const char *path;
    const struct sd_finding *finding;
};

static struct named_finding named(const struct sd_finding *finding, const struct sd_change_set *set)
{
    return (struct named_finding){set->files[finding->file].paths[SD_NEW], finding};
}

static int by_name_and_place(const void *a, const void *b)
{
    const struct named_finding *left = a;
    const struct named_finding *right = b;
    int order = by_place_in_file(left->finding, right->finding);
    return order ? order : strcmp(left->path, right->path);
}

seqdiff_status sd_review_intersect(struct sd_review *review, const struct sd_change_set *set,
                                   const struct sd_review *other,
                                   const struct sd_change_set *other_set, struct sd_arena *scratch)
{
    struct sd_arena_mark mark = sd_arena_mark(scratch);
    uint32_t count = other->findings.count;
    struct named_finding *known = SD_ALLOC(scratch, struct named_finding, count);
    if (!known)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < count; at++)
        known[at] = named(&other->findings.items[at], other_set);
    qsort(known, count, sizeof(*known), by_name_and_place);

    uint32_t kept = 0;
    for (uint32_t at = 0; at < review->findings.count; at++) {
        struct named_finding wanted = named(&review->findings.items[at], set);
        if (bsearch(&wanted, known, count, sizeof(*known), by_name_and_place))
            review->findings.items[kept++] = review->findings.items[at];
    }
    review->findings.count = kept;
    sd_arena_release(scratch, mark);
    return SEQDIFF_OK;
}
