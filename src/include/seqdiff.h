/* libseqdiff: differences between sequences and between texts, and three-way merges.
 *
 * No function does I/O or keeps state, so any may be called from several threads at once.
 * A result comes back through the first parameter, is one allocation, and is released with
 * seqdiff_free(). On an error it is set to NULL. Ranges are half-open and count from 0. */
#ifndef SEQDIFF_H
#define SEQDIFF_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define SEQDIFF_API __attribute__((visibility("default")))
#else
#define SEQDIFF_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The most items in a sequence, or bytes in a text. */
#define SEQDIFF_MAX_LENGTH 0x3fffffff

typedef enum seqdiff_status {
    SEQDIFF_OK = 0,
    SEQDIFF_NO_MEMORY = -1,
    SEQDIFF_BAD_ARGUMENT = -2,
    SEQDIFF_TOO_LARGE = -3,     /* an input is longer than SEQDIFF_MAX_LENGTH */
    SEQDIFF_TOO_DIFFERENT = -4, /* TRACE or TABLE cannot hold the input; MINIMAL can */
    SEQDIFF_BINARY = -5         /* a text to merge has a NUL in its first 8000 bytes */
} seqdiff_status;

typedef enum seqdiff_algorithm {
    SEQDIFF_MYERS,   /* shortest, unless the search grows costly */
    SEQDIFF_MINIMAL, /* always shortest */
    SEQDIFF_TRACE,   /* always shortest; for few differences */
    SEQDIFF_TABLE,   /* always shortest; for short sequences */
    SEQDIFF_GREEDY,
    SEQDIFF_HECKEL,
    SEQDIFF_HISTOGRAM,
    SEQDIFF_PATIENCE
} seqdiff_algorithm;

/* A static English sentence. */
SEQDIFF_API const char *seqdiff_status_message(seqdiff_status status);
SEQDIFF_API void seqdiff_free(void *result);

/* ---- Sequences ---- */

typedef int (*seqdiff_is_common_fn)(size_t a_index, size_t b_index, void *context);
typedef void (*seqdiff_found_fn)(size_t count, size_t a_index, size_t b_index, void *context);

/* Finds a longest common subsequence in linear space, and calls `found` for each of its runs,
 * in order. `is_common` answers non-zero for equal items. */
SEQDIFF_API seqdiff_status seqdiff_common_runs(size_t a_length, size_t b_length,
                                               seqdiff_is_common_fn is_common,
                                               seqdiff_found_fn found, void *context);

typedef enum seqdiff_edit_kind {
    SEQDIFF_DELETE = -1,
    SEQDIFF_COMMON = 0,
    SEQDIFF_INSERT = 1,
    SEQDIFF_MODIFIED = 2, /* seqdiff_greedy: similar items */
    SEQDIFF_MOVE = 3,     /* seqdiff_heckel: the same items, out of order */
    SEQDIFF_UPDATE = 4    /* seqdiff_heckel: the same keys with other content, moved or not */
} seqdiff_edit_kind;

/* `count` items from a[a_index], b[b_index] or both. The index of a side that has no part in the
 * edit is where the edit falls on that side. */
typedef struct seqdiff_edit {
    seqdiff_edit_kind kind;
    size_t a_index, b_index, count;
} seqdiff_edit;

/* Edits in the order of b, each item of a and of b in exactly one. Neighbours of one kind are
 * joined, and deletions come before the insertions beside them. */
typedef struct seqdiff_script {
    size_t count;
    const seqdiff_edit *edits;
} seqdiff_script;

/* Compares two arrays of numbers. Gives DELETE, COMMON and INSERT only. */
SEQDIFF_API seqdiff_status seqdiff_symbols(seqdiff_script **out, const uint32_t *a, size_t a_length,
                                           const uint32_t *b, size_t b_length,
                                           seqdiff_algorithm algorithm);

typedef enum seqdiff_likeness {
    SEQDIFF_DIFFERENT,
    SEQDIFF_SIMILAR,
    SEQDIFF_EQUAL
} seqdiff_likeness;
typedef seqdiff_likeness (*seqdiff_compare_fn)(size_t a_index, size_t b_index, void *context);

/* Calls `compare` at most 4 * (a_length + b_length) times. Not always shortest. */
SEQDIFF_API seqdiff_status seqdiff_greedy(seqdiff_script **out, size_t a_length, size_t b_length,
                                          seqdiff_compare_fn compare, void *context);

/* Pairs items by key, then asks `same_content` of each pair; NULL means that all are the same. */
SEQDIFF_API seqdiff_status seqdiff_heckel(seqdiff_script **out, const uint32_t *a_keys,
                                          size_t a_length, const uint32_t *b_keys, size_t b_length,
                                          seqdiff_is_common_fn same_content, void *context);

/* ---- Texts: any bytes; UTF-8 is understood ---- */

typedef struct seqdiff_bytes {
    const char *data;
    size_t size;
} seqdiff_bytes;

typedef enum seqdiff_cleanup { SEQDIFF_RAW, SEQDIFF_CLEANED } seqdiff_cleanup;

/* The character diff of two strings, as a script whose indexes and counts are in bytes. No edit
 * splits a grapheme. RAW is shortest; CLEANED follows words, as the marks of a text diff do. */
SEQDIFF_API seqdiff_status seqdiff_characters(seqdiff_script **out, seqdiff_bytes a,
                                              seqdiff_bytes b, seqdiff_cleanup cleanup);

typedef struct seqdiff_span {
    uint32_t start, end; /* bytes from the start of the line */
} seqdiff_span;

typedef enum seqdiff_look {
    SEQDIFF_PLAIN,  /* a common line, or one that is lost or new as a whole */
    SEQDIFF_MARKED, /* only the marked spans changed */
    SEQDIFF_FAINT   /* all of its text is on the other side too */
} seqdiff_look;

typedef struct seqdiff_line {
    seqdiff_edit_kind kind; /* DELETE, COMMON or INSERT */
    seqdiff_look look;
    seqdiff_bytes text; /* points into the input; includes the line end */
    size_t mark_count;
    const seqdiff_span *marks;
} seqdiff_line;

typedef struct seqdiff_hunk {
    size_t old_start, old_count, new_start, new_count; /* lines */
    seqdiff_bytes function;                            /* the heading, as in git; may be empty */
    size_t line_count;
    const seqdiff_line *lines;
} seqdiff_hunk;

typedef struct seqdiff_patch {
    size_t hunk_count;
    const seqdiff_hunk *hunks;
} seqdiff_patch;

/* Start from the INIT macro: `size` lets later releases add fields. */
typedef struct seqdiff_text_options {
    size_t size;
    seqdiff_algorithm algorithm;
    uint32_t context_lines;
} seqdiff_text_options;

/* clang-format off */
#define SEQDIFF_TEXT_OPTIONS_INIT {sizeof(seqdiff_text_options), SEQDIFF_MYERS, 3}
/* clang-format on */

/* Compares lines, then the characters of adjacent changed lines. `options` may be NULL. */
SEQDIFF_API seqdiff_status seqdiff_text(seqdiff_patch **out, seqdiff_bytes old_text,
                                        seqdiff_bytes new_text,
                                        const seqdiff_text_options *options);

/* ---- Merges ---- */

typedef enum seqdiff_merge_grain { SEQDIFF_BY_WORDS, SEQDIFF_BY_LINES } seqdiff_merge_grain;

typedef enum seqdiff_conflict_style {
    SEQDIFF_STYLE_MERGE,
    SEQDIFF_STYLE_DIFF3,
    SEQDIFF_STYLE_ZDIFF3
} seqdiff_conflict_style;

typedef struct seqdiff_merge_options {
    size_t size;
    seqdiff_merge_grain grain;
    seqdiff_conflict_style style;
    uint32_t marker_size;
    const char *ours_label, *base_label, *theirs_label; /* each may be NULL */
} seqdiff_merge_options;

/* clang-format off */
#define SEQDIFF_MERGE_OPTIONS_INIT \
    {sizeof(seqdiff_merge_options), SEQDIFF_BY_WORDS, SEQDIFF_STYLE_MERGE, 7, "ours", "base", "theirs"}
/* clang-format on */

typedef struct seqdiff_merged {
    seqdiff_bytes text;          /* with git's markers around each conflict */
    size_t conflict_count;       /* 0 for a clean merge */
    size_t settled_count;        /* places that conflicted by line and were merged by word */
    const size_t *settled_lines; /* the line of `text` at which each of them starts */
} seqdiff_merged;

/* A three-way merge. A conflict is a result, not an error. `options` may be NULL. */
SEQDIFF_API seqdiff_status seqdiff_merge(seqdiff_merged **out, seqdiff_bytes ours,
                                         seqdiff_bytes base, seqdiff_bytes theirs,
                                         const seqdiff_merge_options *options);

#ifdef __cplusplus
}
#endif

#endif
