/* Finds the faults in the lines of one text. Whether a change brought them in is decided later. */
#ifndef SD_SCAN_H
#define SD_SCAN_H

#include "language/lexer.h"
#include "review/review.h"

enum sd_script {
    SD_SCRIPT_RIGHT_TO_LEFT = 1 << 0,
    SD_SCRIPT_GREEK = 1 << 1,
    SD_SCRIPT_CYRILLIC = 1 << 2,
    SD_SCRIPT_ARMENIAN = 1 << 3,
};

struct sd_fault {
    enum sd_check check;
    uint32_t detail; /* the character at fault, or an enum sd_space_error */
    seqdiff_span span;
    seqdiff_bytes surroundings; /* by which it is known again in another line */
};

struct sd_scan {
    struct sd_arena *arena;
    struct sd_lines lines;
    const struct sd_language *language; /* may be NULL */
    struct sd_space_rule space_rule;
    uint32_t marker_size;
    bool is_translation;

    /* Facts about the whole text, found when a line first needs them. */
    bool knows_scripts;
    unsigned scripts;
    struct sd_syntax syntax;
    bool *in_conflict; /* by line: a marker of a complete conflict */

    struct {
        struct sd_fault *items;
        uint32_t count, capacity;
    } faults;
};

static inline seqdiff_status sd_scan_add(struct sd_scan *scan, struct sd_fault fault)
{
    return SD_PUSH(scan->arena, scan->faults, fault) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

/* Each of these adds the faults of one line. */
seqdiff_status sd_scan_conflict_marker(struct sd_scan *scan, uint32_t line);
seqdiff_status sd_scan_spacing(struct sd_scan *scan, uint32_t line);
seqdiff_status sd_scan_bidi(struct sd_scan *scan, uint32_t line);
seqdiff_status sd_scan_invisible(struct sd_scan *scan, uint32_t line);
seqdiff_status sd_scan_lookalikes(struct sd_scan *scan, uint32_t line);

/* A string or a comment, or as much of one as is on a line. */
struct sd_literal {
    uint32_t start, end;
    bool is_comment;
};

struct sd_literals {
    struct sd_literal *items; /* in order */
    uint32_t count;
};

seqdiff_status sd_find_literals(struct sd_literals *out, struct sd_scan *scan, uint32_t line);

/* A fault of the character at `at`, whose surroundings reach to the nearest word on each side. */
struct sd_fault sd_character_fault(enum sd_check check, seqdiff_bytes text, size_t at);

/* The script of a letter if it is one of enum sd_script, else 0. */
unsigned sd_script_of(int32_t code);
const char *sd_script_name(unsigned script);

/* The ASCII letter that a letter of another script passes for, or 0. */
char sd_latin_twin(int32_t code);
bool sd_has_foreign_twin(char letter, unsigned script);

/* The scripts that the text is written in. Letters with a Latin twin do not count, since they may
 * be the very fault. */
unsigned sd_scan_scripts(struct sd_scan *scan);

#endif
