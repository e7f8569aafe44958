/* How the lines above commits, files and hunks look. None of these writes a newline. */
#ifndef SD_HEADINGS_H
#define SD_HEADINGS_H

#include "view/render.h"

enum sd_heading {
    SD_HEADING_FILE,        /* diff --git */
    SD_HEADING_FACT,        /* new file, rename, mode */
    SD_HEADING_NOISE,       /* index, ---, +++ */
    SD_HEADING_COMMIT,      /* commit <id> */
    SD_HEADING_COMMIT_FIELD /* Author:, Date:, Merge: */
};

/* `text` is without colours. The name in a file's first line stands out, and links to `path`, which
 * may be NULL. */
void sd_put_heading(struct sd_buffer *out, const struct sd_style *style, enum sd_heading kind,
                    seqdiff_bytes text, const char *path);

/* The same, where the name is known to be `name` of the text. It links to `line` of `path`. */
void sd_put_named_heading(struct sd_buffer *out, const struct sd_style *style, enum sd_heading kind,
                          seqdiff_bytes text, seqdiff_span name, const char *path, uint32_t line);

/* A line that stands where a hunk's header would. */
void sd_put_caption(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes text);

/* `numbers`, such as "@@ -1 +1 @@", link to `line` of `path`, which may be NULL. */
void sd_put_hunk_heading(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes numbers,
                         seqdiff_bytes function, const char *path, uint32_t line);

#endif
