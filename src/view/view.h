/* Every output format is a view: one file that defines an sd_<name>_view, and one row below. */
#ifndef SD_VIEW_H
#define SD_VIEW_H

#include "view/report.h"

/* clang-format off */
#define SD_VIEWS(ROW) \
    ROW(unified)      \
    ROW(normal)       \
    ROW(side_by_side) \
    ROW(plain_words)  \
    ROW(color_words)  \
    ROW(review_text)  \
    ROW(json)         \
    ROW(html)         \
    ROW(sarif)        \
    ROW(github)
/* clang-format on */

/* The commands whose --format offers a view. One that has an option of its own has neither. */
enum sd_view_use { SD_FOR_DIFFS = 1 << 0, SD_FOR_REVIEWS = 1 << 1 };

/* A view has either `put_hunks`, and is printed file by file under git's headers, or `add`, and is
 * a report that takes each change whole. */
struct sd_view {
    const char *name;
    unsigned uses; /* enum sd_view_use */

    void (*put_hunks)(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file);
    /* One hunk without its `@@` line, for a patch that is read in pieces. May be NULL. */
    void (*put_lines)(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_file *file, const struct sd_hunk *hunk,
                      const struct sd_margin *margin);
    bool has_labels;   /* the `---` and `+++` lines come first */
    bool needs_marks;  /* even without colour */
    bool needs_syntax; /* even without a theme */
    bool hides_moves;  /* so they need not be looked for */

    /* `add` sees the counts as they were before its part. The other two may be NULL. */
    void (*begin)(struct sd_buffer *out, const struct sd_report *report);
    void (*add)(struct sd_buffer *out, const struct sd_report *report, struct sd_report_part part);
    void (*end)(struct sd_buffer *out, const struct sd_report *report);
};

#define SD_DECLARE_VIEW(name) extern const struct sd_view sd_##name##_view;
SD_VIEWS(SD_DECLARE_VIEW)

/* Ends with NULL. */
extern const struct sd_view *const sd_views[];

/* The rows that a diff's hunks take in the unified view, with their headers. */
uint64_t sd_patch_height(const struct sd_diff *diff);

static inline bool sd_is_report(const struct sd_view *view)
{
    return view->add != NULL;
}

#endif
