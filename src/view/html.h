/* The parts of the HTML page. Class names are one letter where they stand on every line:
 *
 *   b  a block of changed lines      c  a common line      o, n  an old line, a new line
 *   f  faint     m  moved     z  the next move along       e  an escape
 *   v  a moved span           s1, s2 and so on  syntax, by enum sd_syntax_kind
 */
#ifndef SD_HTML_H
#define SD_HTML_H

#include "view/report_parts.h"

struct sd_page {
    struct sd_buffer *out;
    const struct sd_change_set *set;
    uint64_t first_file; /* how many the page has had, which keeps anchors unique */
};

void sd_put_html_style(struct sd_buffer *out);

/* Only a large page has the script. The hash lets it, and no other, run. */
void sd_put_html_script(struct sd_buffer *out);
extern const char sd_html_script_hash[];

/* Any bytes as text, safe in an element or a quoted attribute; nothing stays hidden. */
void sd_put_html_text(struct sd_buffer *out, seqdiff_bytes text);

/* A line without its end, with its marks and escapes as elements. */
void sd_put_html_row(struct sd_buffer *out, const struct sd_row *row, bool starts_file);

/* The id of a file's section; of one of its lines. */
void sd_put_file_anchor(const struct sd_page *page, uint32_t file);
void sd_put_line_anchor(const struct sd_page *page, uint32_t file, int side, uint32_t line);

/* Whether a hunk shows this line of the new side. */
bool sd_page_has_line(const struct sd_file *file, uint32_t line);

void sd_put_html_hunks(const struct sd_page *page, uint32_t file);

#endif
