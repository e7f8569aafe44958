/* How a row of the language table describes its language to the lexer. */
#ifndef SD_GRAMMAR_H
#define SD_GRAMMAR_H

#include "base/common.h"

struct sd_scan;

enum sd_rule_flag {
    /* Where the opener counts. */
    SD_IN_FIRST_COLUMN = 1 << 0,
    SD_FIRST_ON_LINE = 1 << 1,
    SD_AFTER_BLANK = 1 << 2, /* or first on the line */
    SD_NOT_AFTER_WORD = 1 << 3,

    /* What it opens. */
    SD_HOLDS_CODE = 1 << 4, /* of `grammar`, or else of the language around it */
    SD_SPANS_LINES = 1 << 5,
    SD_ESCAPES = 1 << 6,     /* a backslash hides the next byte, or the line end */
    SD_HAS_CLASSES = 1 << 7, /* the closer does not count in [...] */
    SD_MAY_BE_KEY = 1 << 8,  /* it is a key if a colon follows */

    /* How that ends. */
    SD_DOUBLED_CLOSER = 1 << 9,    /* twice the closer stands for itself */
    SD_LONG_CLOSER = 1 << 10,      /* the closer takes in repeats of its last byte */
    SD_TAKES_OPTIONS = 1 << 11,    /* and the letters after it: /a/gi */
    SD_TWO_PARTS = 1 << 12,        /* s/a/b/ and s{a}{b} */
    SD_FENCED = 1 << 13,           /* the closer is a line of its own, and ends all inside it */
    SD_INDENTED_FENCE = 1 << 14,   /* that line may be indented */
    SD_TEXT_AFTER_FENCE = 1 << 15, /* and may go on after the closer */
    SD_ENDS_AT_OUTDENT = 1 << 16,
    SD_ENDS_AT_BLANK_LINE = 1 << 17,
    SD_CLOSES_FROM_INSIDE = 1 << 18, /* the closer ends a line comment too: // a </script> */
    SD_MAY_STAY_OPEN = 1 << 19       /* it is no fault if the text ends first */
};

/* Something that starts with fixed bytes: a comment, a string, code in a string. */
struct sd_rule {
    char open[10];
    char close[10]; /* if empty, the end of the line closes it */
    char nests[3];  /* each of these inside needs a closer of its own */
    uint8_t kind;   /* enum sd_syntax_kind */
    unsigned flags;
    const char *prefixes;             /* letters that may stand before a quote: b"...", L"..." */
    const struct sd_rule *inside;     /* rules that apply in the text: its interpolations */
    const struct sd_grammar *grammar; /* with SD_HOLDS_CODE */

    /* For what the fields above cannot say. It is called with the scan at the opener, and either
     * moves the scan on or returns false, so that the next rule is tried. To keep the lexer
     * linear, it may refuse only after a look of bounded length, or over one word or gap. */
    bool (*read)(struct sd_scan *scan, const struct sd_rule *rule);
};

enum sd_word_habit {
    SD_ANY_CASE = 1 << 0,
    SD_CALLS = 1 << 1,          /* name( is a function */
    SD_LISP_CALLS = 1 << 2,     /* (name is */
    SD_CAPITAL_TYPES = 1 << 3,  /* CamelCase is a type */
    SD_SUFFIXED_TYPES = 1 << 4, /* so is size_t */
    SD_NUMBERS = 1 << 5,
    SD_WORDS_ARE_KEYS = 1 << 6, /* as in a tag */
    SD_USUAL_CODE = SD_CALLS | SD_CAPITAL_TYPES | SD_NUMBERS
};

struct sd_grammar {
    /* The first that fits is taken. Those with the same first byte must stand together, and one
     * with no opener ends the list. */
    const struct sd_rule *rules;
    void (*start_line)(struct sd_scan *scan); /* reads what only the start of a line can hold */
    const struct sd_rule *start;              /* what a whole text starts inside, if anything */

    /* Lists of words with one space between them, or NULL. */
    const char *keywords, *types, *constants;
    const char *function_words, *type_words; /* keywords before the name that they define */
    const char *word_bytes;                  /* besides letters, digits and _ */
    unsigned habits;                         /* of enum sd_word_habit */
};

#endif
