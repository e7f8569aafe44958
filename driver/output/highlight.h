/* Highlights the diffs in another program's output. */
#ifndef HIGHLIGHT_H
#define HIGHLIGHT_H

#include "output/display.h"
#include "view/view.h"

struct highlighting {
    const struct display *display;
    const struct sd_view *view; /* one with `put_hunks` */
    const char *language;       /* the value of --language; NULL asks each file's name */
    /* The program colours its own diffs, as git does with --color=always. So a diff without
     * colours is only text, such as a blob that holds a patch, and passes as it is. */
    bool needs_colored_input;
    bool marks_only; /* see struct sd_filter */
};

/* Copies from the descriptor to the output as the input arrives, until it ends. What is not a diff
 * of lines passes through. Open the pager first. */
void highlight_stream(int from, const struct highlighting *highlighting);

#endif
