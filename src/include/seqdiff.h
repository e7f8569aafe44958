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

/* The release that this header belongs to. The build reads its version from these three lines. */
#define SEQDIFF_VERSION_MAJOR 0
#define SEQDIFF_VERSION_MINOR 2
#define SEQDIFF_VERSION_PATCH 0

/* The same as one number, for comparisons: 1.2.3 is 10203. */
#define SEQDIFF_VERSION                                                                            \
    (SEQDIFF_VERSION_MAJOR * 10000 + SEQDIFF_VERSION_MINOR * 100 + SEQDIFF_VERSION_PATCH)

/* The most items in a sequence, or bytes in a text. */
#define SEQDIFF_MAX_LENGTH 0x3fffffff

typedef enum seqdiff_status {
    SEQDIFF_OK = 0,
    SEQDIFF_NO_MEMORY = -1,     /* an allocation failed; nothing is leaked */
    SEQDIFF_BAD_ARGUMENT = -2,  /* a required pointer is NULL, or a value is out of range */
    SEQDIFF_TOO_LARGE = -3,     /* an input is longer than SEQDIFF_MAX_LENGTH */
    SEQDIFF_TOO_DIFFERENT = -4, /* TRACE or TABLE cannot hold the input; MINIMAL can */
    SEQDIFF_BINARY = -5         /* a text to merge has a NUL in its first 8000 bytes */
} seqdiff_status;

typedef enum seqdiff_algorithm {
    SEQDIFF_MYERS,     /* shortest, unless the search grows costly */
    SEQDIFF_MINIMAL,   /* always shortest */
    SEQDIFF_TRACE,     /* always shortest; for few differences */
    SEQDIFF_TABLE,     /* always shortest; for short sequences */
    SEQDIFF_GREEDY,    /* one pass with a short look ahead; not always shortest */
    SEQDIFF_HECKEL,    /* starts from items that occur once on each side */
    SEQDIFF_HISTOGRAM, /* git's --histogram */
    SEQDIFF_PATIENCE   /* git's --patience */
} seqdiff_algorithm;

/* The SEQDIFF_VERSION of the library that is running, which may be later than the header's. */
SEQDIFF_API int seqdiff_version(void);

/* Explains a status, in a static English sentence.
 *   status   what another function returned */
SEQDIFF_API const char *seqdiff_status_message(seqdiff_status status);

/* Releases a result.
 *   result   a script, patch or merge from this library, or NULL */
SEQDIFF_API void seqdiff_free(void *result);

/* ---- Sequences ---- */

/* Returns non-zero if two items are equal.
 *   a_index, b_index   an item of each sequence
 *   context            as given to the function that calls back */
typedef int (*seqdiff_is_common_fn)(size_t a_index, size_t b_index, void *context);

/* Is told of a run of items that both sequences have.
 *   count              how many they are; at least 1
 *   a_index, b_index   where the run starts in each sequence
 *   context            as given to the function that calls back */
typedef void (*seqdiff_found_fn)(size_t count, size_t a_index, size_t b_index, void *context);

/* Finds a longest common subsequence, in linear space.
 *   a_length, b_length   how many items each sequence has
 *   is_common            compares two items
 *   found                is called for each run of the subsequence, in order
 *   context              is passed to both callbacks; may be NULL */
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

/* Compares two arrays of numbers.
 *   out                  gets a script of DELETE, COMMON and INSERT
 *   a, b                 the old array and the new; an empty one may be NULL
 *   a_length, b_length   how many numbers each has
 *   algorithm            SEQDIFF_MYERS suits most inputs */
SEQDIFF_API seqdiff_status seqdiff_symbols(seqdiff_script **out, const uint32_t *a, size_t a_length,
                                           const uint32_t *b, size_t b_length,
                                           seqdiff_algorithm algorithm);

typedef enum seqdiff_likeness {
    SEQDIFF_DIFFERENT,
    SEQDIFF_SIMILAR,
    SEQDIFF_EQUAL
} seqdiff_likeness;

/* Says how alike two items are.
 *   a_index, b_index   an item of each sequence
 *   context            as given to seqdiff_greedy() */
typedef seqdiff_likeness (*seqdiff_compare_fn)(size_t a_index, size_t b_index, void *context);

/* Compares two sequences in one pass. The script is not always shortest.
 *   out                  gets a script of DELETE, COMMON, INSERT and MODIFIED
 *   a_length, b_length   how many items each sequence has
 *   compare              is called at most 4 * (a_length + b_length) times
 *   context              is passed to `compare`; may be NULL */
SEQDIFF_API seqdiff_status seqdiff_greedy(seqdiff_script **out, size_t a_length, size_t b_length,
                                          seqdiff_compare_fn compare, void *context);

/* Pairs items by key, wherever they stand.
 *   out                  gets a script of DELETE, COMMON, INSERT, MOVE and UPDATE
 *   a_keys, b_keys       the key of each old item and each new one; an empty array may be NULL
 *   a_length, b_length   how many keys each array has
 *   same_content         is asked of each pair; NULL means that all pairs are the same
 *   context              is passed to `same_content`; may be NULL */
SEQDIFF_API seqdiff_status seqdiff_heckel(seqdiff_script **out, const uint32_t *a_keys,
                                          size_t a_length, const uint32_t *b_keys, size_t b_length,
                                          seqdiff_is_common_fn same_content, void *context);

/* ---- Texts: any bytes; UTF-8 is understood ---- */

typedef struct seqdiff_bytes {
    const char *data; /* needs no terminator; may be NULL if `size` is 0 */
    size_t size;
} seqdiff_bytes;

typedef enum seqdiff_cleanup { SEQDIFF_RAW, SEQDIFF_CLEANED } seqdiff_cleanup;

/* Compares two strings by character. No edit splits a grapheme.
 *   out       gets a script of DELETE, COMMON and INSERT, whose indexes and counts are in bytes
 *   a, b      the old string and the new
 *   cleanup   RAW is shortest; CLEANED follows words, as the marks of a text diff do */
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
    const seqdiff_span *marks; /* in order */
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
    seqdiff_algorithm algorithm; /* for lines */
    uint32_t context_lines;      /* common lines around each change */
    /* The name or path of the file, or NULL. It is never opened. With a #! line it tells the
     * language, and so which white space has meaning. Since 0.2. */
    const char *file_name;
} seqdiff_text_options;

/* clang-format off */
#define SEQDIFF_TEXT_OPTIONS_INIT {sizeof(seqdiff_text_options), SEQDIFF_MYERS, 3, NULL}
/* clang-format on */

/* Compares lines, then the characters of changed lines.
 *   out                  gets the patch
 *   old_text, new_text   must outlive the patch, which points into them
 *   options              NULL for the defaults */
SEQDIFF_API seqdiff_status seqdiff_text(seqdiff_patch **out, seqdiff_bytes old_text,
                                        seqdiff_bytes new_text,
                                        const seqdiff_text_options *options);

/* ---- Merges ---- */

typedef enum seqdiff_merge_grain {
    SEQDIFF_BY_WORDS, /* by line, and then what conflicts by word and by item */
    SEQDIFF_BY_LINES  /* as git does */
} seqdiff_merge_grain;

typedef enum seqdiff_conflict_style {
    SEQDIFF_STYLE_MERGE, /* a conflict shows ours and theirs */
    SEQDIFF_STYLE_DIFF3, /* and the base */
    SEQDIFF_STYLE_ZDIFF3 /* and leaves out the lines at its ends that both sides have */
} seqdiff_conflict_style;

/* Start from the INIT macro, as above. */
typedef struct seqdiff_merge_options {
    size_t size;
    seqdiff_merge_grain grain;
    seqdiff_conflict_style style;
    uint32_t marker_size; /* how many signs a marker has: 1 to 65536 */
    const char *ours_label, *base_label, *theirs_label; /* follow the markers; each may be NULL */
    /* The name or path of the file, or NULL. It is never opened. With a #! line it tells the
     * language, which lets a merge keep imports, keys and functions whole. Since 0.2. */
    const char *file_name;
} seqdiff_merge_options;

/* clang-format off */
#define SEQDIFF_MERGE_OPTIONS_INIT \
    {sizeof(seqdiff_merge_options), SEQDIFF_BY_WORDS, SEQDIFF_STYLE_MERGE, 7, \
     "ours", "base", "theirs", NULL}
/* clang-format on */

typedef struct seqdiff_merged {
    seqdiff_bytes text;          /* with git's markers around each conflict */
    size_t conflict_count;       /* 0 for a clean merge */
    size_t settled_count;        /* places that conflicted by line and were merged all the same */
    const size_t *settled_lines; /* the line of `text` at which each of them starts */
} seqdiff_merged;

/* A three-way merge. A conflict is a result, not an error.
 *   out            gets the merged text, which is a copy
 *   ours, theirs   the two edited versions
 *   base           the version that both started from
 *   options        NULL for the defaults */
SEQDIFF_API seqdiff_status seqdiff_merge(seqdiff_merged **out, seqdiff_bytes ours,
                                         seqdiff_bytes base, seqdiff_bytes theirs,
                                         const seqdiff_merge_options *options);

#ifdef __cplusplus
}
#endif

#endif
