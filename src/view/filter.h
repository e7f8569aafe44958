/* Prints a section of another program's output. Hunks go to a view; what the model does not hold
 * is passed on as it came. With the unified view there is one line for each line. */
#ifndef SD_FILTER_H
#define SD_FILTER_H

#include "patch/section.h"
#include "view/view.h"

struct sd_filter {
    const struct sd_style *style;
    const struct sd_view *view; /* not a report */
    /* Puts reverse video around the marks of an uncoloured diff, and changes no other byte. tig
     * understands no more than that, and stages hunks from the text. */
    bool marks_only;
};

/* The caller checks the buffer's `failed`. */
seqdiff_status sd_filter_section(struct sd_buffer *out, const struct sd_filter *filter,
                                 const struct sd_section *section, struct sd_arena *arena);

/* Whether the filter would print any input as it is, harmful controls apart. */
bool sd_filter_only_copies(const struct sd_filter *filter);

/* What the reader needs to know of the style. */
struct sd_git_colors sd_git_colors_of(const struct sd_style *style);

#endif
