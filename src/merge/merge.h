/* A three-way merge. line_merge.c merges by line as git does. settle.c gives the conflicts to the
 * item merge (item_*.c), then what is left to the word merge (word_*.c), and has result_checks.c
 * look at the whole. write.c prints it. A merge borrows its texts and lives in the `keep` arena. */
#ifndef SD_MERGE_H
#define SD_MERGE_H

#include "base/buffer.h"
#include "diff/diff.h"
#include "language/language.h"

/* Indexes of anything that exists for each version. The sides come first, so that `!side` is
 * the other one. */
enum { SD_OURS, SD_THEIRS, SD_BASE, SD_VERSIONS };

enum sd_region_kind { SD_FROM_OURS, SD_FROM_THEIRS, SD_CONFLICT, SD_SETTLED };

/* Lines that one side changed, or that both changed with no common line between. A settled region
 * may stand for several such, and the lines between them. */
struct sd_region {
    enum sd_region_kind kind;
    struct sd_range lines[SD_VERSIONS];
    struct sd_range changes[2]; /* of each side */
    struct sd_range replaces;   /* the regions of the line merge that this one stands for */
    seqdiff_bytes text;         /* if settled */
    const char *how;            /* if settled: "merged by word", "kept both imports" */
    const char *reason;         /* why sd_settle left a conflict */
    uint32_t merged_line;       /* set by sd_merge_write, if settled */
};

struct sd_regions {
    struct sd_region *items;
    uint32_t count, capacity;
};

struct sd_merge {
    struct sd_lines lines[SD_VERSIONS];
    struct sd_lines compared[2];  /* the sides' lines without the white space that is ignored */
    struct sd_changes changes[2]; /* from the base to each side */
    struct sd_regions regions;
    struct sd_regions line_regions; /* as the line merge left them */
    seqdiff_algorithm algorithm;
    unsigned ignore;                    /* of enum sd_ignore */
    const struct sd_language *language; /* NULL until the caller sets it, before sd_settle */
};

enum sd_favor { SD_FAVOR_NEITHER, SD_FAVOR_OURS, SD_FAVOR_THEIRS, SD_FAVOR_BOTH };

struct sd_merge_format {
    seqdiff_conflict_style style;
    uint32_t marker_size;
    const char *labels[SD_VERSIONS]; /* each may be NULL */
    enum sd_favor favor;
    bool join_across_symbols; /* as merge-file does: lines without a letter part no conflicts */
};

static inline seqdiff_bytes sd_region_text(const struct sd_merge *merge,
                                           const struct sd_region *region, int version)
{
    return sd_lines_text(&merge->lines[version], region->lines[version]);
}

static inline uint32_t sd_count_line_ends(const struct sd_buffer *buffer, size_t start)
{
    uint32_t count = 0;
    for (; start < buffer->size; start++)
        count += buffer->data[start] == '\n';
    return count;
}

seqdiff_status sd_merge_lines(struct sd_merge *out, struct sd_memory memory,
                              const seqdiff_bytes texts[SD_VERSIONS], seqdiff_algorithm algorithm);

/* The same, with lines compared as git's -Xignore-space-change and its kin compare them. `ignore`
 * is of enum sd_ignore. A line that neither side changed in another way is kept as ours has it. */
seqdiff_status sd_merge_lines_ignoring(struct sd_merge *out, struct sd_memory memory,
                                       const seqdiff_bytes texts[SD_VERSIONS],
                                       seqdiff_algorithm algorithm, unsigned ignore);

/* Settles each conflict wholly or gives it a reason. After a failure the merge is still whole. */
seqdiff_status sd_settle(struct sd_merge *merge, struct sd_memory memory);

seqdiff_status sd_merge_write(struct sd_buffer *out, uint32_t *conflicts, struct sd_merge *merge,
                              struct sd_arena *scratch, const struct sd_merge_format *format);

/* In the `merge` style, conflicts with no more lines than this between them are shown as one. */
enum { SD_MOST_LINES_JOINED = 3 };

/* Some lines of ours, and all the regions that lie in them. */
struct sd_merge_part {
    struct sd_range regions, ours;
};

/* Each `merged_line` counts from the start of the part. */
seqdiff_status sd_merge_write_part(struct sd_buffer *out, uint32_t *conflicts,
                                   struct sd_merge *merge, struct sd_arena *scratch,
                                   const struct sd_merge_format *format, struct sd_merge_part part);

/* Appends `marked`, a text that git's line merge wrote and that a person may have edited since,
 * with the settled text in place of each conflict that is still exactly as git wrote it. The
 * other settled regions get SD_NONE as their `merged_line`. */
seqdiff_status sd_settle_marked(struct sd_buffer *out, struct sd_merge *merge,
                                struct sd_memory memory, seqdiff_bytes marked,
                                uint32_t marker_size);

static inline bool sd_is_applied(const struct sd_region *region)
{
    return region->kind == SD_SETTLED && region->merged_line != SD_NONE;
}

#endif
