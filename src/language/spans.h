/* Collects the spans of one line after another. */
#ifndef SD_SPANS_H
#define SD_SPANS_H

#include "language/lexer.h"
#include "language/vocabulary.h"

struct sd_spans {
    struct sd_arena *arena;
    /* In the block being filled: this line's first span, the next free one, and its end. */
    struct sd_syntax_span *first, *next, *end;
    size_t block_size;
    bool failed;
};

/* Moves this line's spans to a larger block. Those of earlier lines stay where they are. */
bool sd_spans_grow(struct sd_spans *spans);

static inline void sd_spans_append(struct sd_spans *spans, uint32_t start, uint32_t end,
                                   uint8_t kind)
{
    if (spans->next != spans->end || sd_spans_grow(spans))
        *spans->next++ = (struct sd_syntax_span){start, end, kind};
}

/* The same, but it lengthens the last span if that touches it and is of its kind. */
static inline void sd_spans_add(struct sd_spans *spans, uint32_t start, uint32_t end, uint8_t kind)
{
    if (spans->next != spans->first && spans->next[-1].end == start && spans->next[-1].kind == kind)
        spans->next[-1].end = end;
    else
        sd_spans_append(spans, start, end, kind);
}

/* Code with no comment or string in it. */
struct sd_code {
    const char *line;
    uint32_t start, end;
    uint32_t readable; /* bytes from the start of the line to the end of the whole text */
    bool in_string;
};

/* Adds its keywords, numbers, types and functions. In a string, it adds what lies between too. */
void sd_spans_add_words(struct sd_spans *spans, const struct sd_vocabulary *vocabulary,
                        const struct sd_code *code);

#endif
