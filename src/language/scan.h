/* The lexer's state, and the steps that change it.
 *
 * The state is a stack of frames, each for something that is open. A frame holds either text,
 * which is all of one kind, or code, whose words have kinds of their own. At the caret below,
 * the stack is JavaScript, a string that ` closes, code that } closes, and a string that ' closes:
 *
 *     log(`Hello, ${names['first']}`);
 *                           ^
 * A line is read with no look at any other, so a copy of the state can go on with another version
 * of the text. Two offsets move along the line: `at` is where the reading is, and `done` is how
 * far spans have been given out. The bytes between belong to the top frame, and are given out
 * just before the stack changes. */
#ifndef SD_SCAN_H
#define SD_SCAN_H

#include "language/spans.h"

enum {
    SD_LONGEST_CLOSER = 63,
    SD_MOST_HEREDOCS = 8 /* that one line may open */
};

struct sd_frame {
    const struct sd_vocabulary *vocabulary; /* NULL for text */
    const struct sd_vocabulary *host;       /* of the nearest language that has keywords */
    const struct sd_rule *inside;
    unsigned flags; /* of enum sd_rule_flag */
    uint32_t depth; /* how many of `nests` are open; with SD_ENDS_AT_OUTDENT, the least indent */
    uint8_t kind;   /* of the text, or of the delimiters of code */
    bool in_string; /* the frame is text, or has text below it */
    bool in_class;  /* with SD_HAS_CLASSES */
    char nests[3];
    char close[SD_LONGEST_CLOSER + 1];
};

/* What all scans of one lexer share. */
struct sd_lexer_tables {
    struct sd_spans spans;
    struct sd_vocabulary *vocabularies;
};

struct sd_scan {
    const char *line;
    uint32_t size;     /* without the line end */
    uint32_t readable; /* to the end of the whole text */
    uint32_t at, done;
    bool skims; /* no spans are wanted for this line */
    bool wants_words;
    bool continues;  /* a backslash hides the line end */
    bool overflowed; /* something was opened past the limit */
    bool has_code;   /* `last_code` is of this line */
    seqdiff_bytes last_code;
    struct sd_spans *spans;
    struct sd_vocabulary **vocabularies;

    struct sd_frame *top;
    struct sd_frame frames[SD_DEEPEST_SYNTAX + 1];
    struct sd_frame unused; /* stands in for a frame that there was no room for */

    /* These start on the next line, one after the other. */
    struct sd_frame waiting[SD_MOST_HEREDOCS];
    uint32_t waiting_count;
};

/* False when memory runs out. */
bool sd_scan_start(struct sd_scan *scan, struct sd_lexer_tables *tables,
                   const struct sd_grammar *grammar, bool wants_words);

/* These two are for scans that are between lines. Those that agree will read any text alike. */
void sd_scan_copy(struct sd_scan *to, const struct sd_scan *from);
bool sd_scans_agree(const struct sd_scan *one, const struct sd_scan *other);

/* Gives out the bytes up to `end` as the top frame's. */
void sd_scan_give_out(struct sd_scan *scan, uint32_t end);

/* Gives out the bytes from `start` to `end` as one token, and moves to its end. */
void sd_scan_token(struct sd_scan *scan, uint32_t start, uint32_t end, uint8_t kind);

/* Opens a frame by the rule, with an opener from `start` to `end`. The caller may adjust it. */
struct sd_frame *sd_scan_open(struct sd_scan *scan, uint32_t start, uint32_t end,
                              const struct sd_rule *rule);

/* Makes a frame that sd_scan_open_waiting will open, at the end of the line. */
struct sd_frame *sd_scan_open_below(struct sd_scan *scan, const struct sd_rule *rule);
void sd_scan_open_waiting(struct sd_scan *scan);

/* Closes the top frame, with a closer from the scan's place to `end`. */
void sd_scan_close(struct sd_scan *scan, uint32_t end);

/* Adds to the closer, as far as there is room. */
void sd_frame_add_closer(struct sd_frame *frame, seqdiff_bytes bytes);

/* Makes the frame end at `opener` again, or at its partner if it is a bracket. */
void sd_frame_delimit(struct sd_frame *frame, char opener);

/* The code before the scan's place, without blanks and comments at its end. It may be on an
 * earlier line. After a string or other token it is a quote, and after an opener it is empty. */
seqdiff_bytes sd_scan_code_before(const struct sd_scan *scan);

/* 0 outside the line, so also for the byte before the first. */
static inline char sd_scan_byte(const struct sd_scan *scan, uint32_t at)
{
    return (char)(at < scan->size ? scan->line[at] : 0);
}

/* The size of `text` if it stands at `at`, else 0. */
static inline uint32_t sd_scan_match(const struct sd_scan *scan, uint32_t at, const char *text)
{
    uint32_t size = 0;
    for (; text[size]; size++)
        if (sd_scan_byte(scan, at + size) != text[size])
            return 0;
    return size;
}

static inline bool sd_is_word_byte(char c)
{
    return sd_is_alnum(c) || c == '_' || !sd_is_ascii(c);
}

static inline bool sd_is_word_start(char c)
{
    return sd_is_word_byte(c) && !sd_is_digit(c);
}

static inline uint32_t sd_scan_word_end(const struct sd_scan *scan, uint32_t at)
{
    while (sd_is_word_byte(sd_scan_byte(scan, at)))
        at++;
    return at;
}

static inline uint32_t sd_scan_blanks_end(const struct sd_scan *scan, uint32_t at)
{
    while (sd_is_blank(sd_scan_byte(scan, at)))
        at++;
    return at;
}

/* The end of the run of `byte` at `at`, but no further than a closer could be long. */
static inline uint32_t sd_scan_run_end(const struct sd_scan *scan, uint32_t at, char byte)
{
    uint32_t limit = SD_MIN(scan->size, at + SD_LONGEST_CLOSER / 2);
    while (at < limit && scan->line[at] == byte)
        at++;
    return at;
}

static inline seqdiff_bytes sd_scan_slice(const struct sd_scan *scan, uint32_t start, uint32_t end)
{
    return sd_bytes(scan->line + start, end - start);
}

#endif
