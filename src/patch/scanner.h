/* Tells, line by line, what is a diff in another program's output and what is only text. */
#ifndef SD_SCANNER_H
#define SD_SCANNER_H

#include "patch/colors.h"
#include "patch/hunk_header.h"

/* Ends each coloured hunk header that we print, and changes nothing on screen. It tells our own
 * output from git's, which must not be highlighted twice. */
#define SD_OWN_HUNK_MARKER "\033[27m"

enum sd_line_role {
    SD_LINE_TEXT,
    SD_LINE_COMMIT,     /* `commit <id>`, in colour */
    SD_LINE_OWN,        /* we printed it ourselves */
    SD_LINE_FILE_START, /* `diff --git`; or `--- a`, which is text unless `+++ b` follows */
    SD_LINE_FILE_HEADER,
    SD_LINE_HUNK_HEADER,
    SD_LINE_HUNK,
    SD_LINE_NOTE, /* that a newline is missing */
};

enum sd_hunk_form { SD_UNIFIED_HUNK, SD_COMBINED_HUNK, SD_RANGE_DIFF_HUNK };

/* A line, taken apart. In `| {31}-old{}` the graph is `| `, the colour `{31}`, the signs `-` and
 * the text `old{}`. A hunk's header has its `@@ -1 +1 @@` in place of the signs. */
struct sd_scanned_line {
    seqdiff_bytes raw;
    seqdiff_bytes graph, color, signs, text;
    uint32_t numbers[2]; /* from 0, or SD_NONE; a header has those of the lines that follow */
    uint32_t graph_width;
    seqdiff_edit_kind kind;
    uint8_t role;    /* enum sd_line_role */
    uint8_t dialect; /* enum sd_dialect */
    uint8_t form;    /* enum sd_hunk_form */
    bool ends_hunk;
    bool starts_section;
};

/* A section is what is held and highlighted as a whole: as a rule one file, or one line of text.
 * Until a file has been seen, a commit's header is held too, to learn whether a diff follows. */
struct sd_scan_options {
    bool needs_colors; /* a diff without colours is only text */
    bool joins_files;  /* files that follow each other are one section */
    bool parts_files;  /* each hunk is shown by itself, so a long file may be several sections */
};

enum sd_scan_place {
    SD_OUTSIDE_DIFF,
    SD_IN_LONG_LINE,
    SD_AFTER_OLD_LABEL,
    SD_IN_FILE_HEADER,
    SD_IN_HUNK,
    SD_AFTER_COMMIT_PAIR,
    SD_IN_RANGE_DIFF,
    SD_IN_OWN_OUTPUT
};

/* Start from zeros, with `options` set. It holds no pointers, so a copy can go on from there. */
struct sd_scanner {
    struct sd_scan_options options;
    enum sd_scan_place place;
    uint32_t graph_width;
    enum sd_dialect dialect;
    struct sd_hunk_header hunk;
    size_t section_weight; /* about the memory that its lines take; 0 between sections */
    bool has_seen_file;
    bool is_script;   /* the file's first line was shown, and has #! */
    bool awaits_file; /* the section is a commit's header so far */
};

/* Scans the line that starts `rest`, and moves past it. False if the line is not whole yet; with
 * `is_final`, only when nothing is left. A very long line of text comes in pieces. The first
 * `searched` bytes are known to hold no newline. */
bool sd_scan_line(struct sd_scanned_line *out, struct sd_scanner *scanner, seqdiff_bytes *rest,
                  size_t searched, bool is_final);

/* A faster way for nearly every line of a patch: one that is whole, lies in a hunk of two sides,
 * has a sign and no graph, and starts no section. False, with nothing done, for any other. */
bool sd_scan_usual_line(struct sd_scanned_line *out, struct sd_scanner *scanner,
                        seqdiff_bytes *rest);

/* Moves past all such lines. */
void sd_skip_usual_lines(struct sd_scanner *scanner, seqdiff_bytes *rest);

/* Whether the lines so far are no part of a hunk or header that must go on. */
bool sd_may_end_section(const struct sd_scanner *scanner);

#endif
