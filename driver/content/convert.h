/* Between a file as the work tree has it and as git stores it: filters, working-tree-encoding,
 * line ends and $Id$. */
#ifndef CONVERT_H
#define CONVERT_H

#include "content/attributes.h"

struct conversion {
    const char *path;
    const char *filter, *encoding; /* each may be NULL */
    enum { KEEP_LINE_ENDS, CONVERT_IF_TEXT, CONVERT_LINE_ENDS } line_ends;
    bool wants_crlf; /* in the work tree */
    bool has_ident;
};

struct conversion conversion_for(const char *path, const struct attributes *attributes);

static inline bool converts(const struct conversion *conversion)
{
    return conversion->filter || conversion->encoding || conversion->has_ident ||
           conversion->line_ends != KEEP_LINE_ENDS;
}

/* Both replace the text. */
void convert_to_git(struct sd_buffer *text, const struct conversion *conversion);
void convert_to_work_tree(struct sd_buffer *text, const struct conversion *conversion);

/* False, with the text as it was, if iconv cannot do it. */
bool reencode(struct sd_buffer *text, const char *from, const char *to);

#endif
