#include "language/spans.h"

/* Small for the many short hunks, and doubled from there so that a long text needs few blocks. */
enum { SMALLEST_BLOCK = 64, LARGEST_USUAL_BLOCK = 8192 };

/* Words are looked for in this many bytes at once, which hold most stretches of code whole. */
enum { WINDOW = 3 * SD_VECTOR_SIZE };

bool sd_spans_grow(struct sd_spans *spans)
{
    size_t count = spans->first ? (size_t)(spans->next - spans->first) : 0;
    size_t size = SD_MIN(SD_MAX(2 * spans->block_size, SMALLEST_BLOCK), LARGEST_USUAL_BLOCK);
    size = SD_MAX(size, 2 * count);
    struct sd_syntax_span *block =
        spans->failed ? NULL : SD_ALLOC(spans->arena, struct sd_syntax_span, size);
    if (!block) {
        spans->failed = true;
        return false;
    }
    if (count > 0)
        memcpy(block, spans->first, count * sizeof *block);
    spans->first = block;
    spans->next = block + count;
    spans->end = block + size;
    spans->block_size = size;
    return true;
}

static bool has_same_tail(const struct sd_known_word *known, const char *word, char case_bit)
{
    for (uint32_t at = sizeof known->head; at < known->size; at++)
        if ((known->text[at] | case_bit) != (word[at] | case_bit))
            return false;
    return true;
}

static const struct sd_known_word *known_word(const struct sd_vocabulary *vocabulary,
                                              const struct sd_code *code, struct sd_range word)
{
    const char *text = code->line + word.start;
    uint32_t size = sd_range_size(word);
    uint64_t head = sd_word_head(text, size, code->readable - word.start) | vocabulary->case_bits;
    for (uint32_t slot = sd_word_slot(head); vocabulary->slots[slot];
         slot = (slot + 1) % SD_COUNT(vocabulary->slots)) {
        const struct sd_known_word *known = &vocabulary->words[vocabulary->slots[slot]];
        if (known->head == head && known->size == size &&
            has_same_tail(known, text, (char)vocabulary->case_bits))
            return known;
    }
    return NULL;
}

/* Takes in the fraction and the signed exponent of 1.5e-3, but not the dots of 1..5. */
static uint32_t number_end(const struct sd_vocabulary *vocabulary, const struct sd_code *code,
                           uint32_t at)
{
    const char *line = code->line;
    while (at + 1 < code->end && sd_is_digit(line[at + 1]) &&
           (line[at] == '.' || line[at] == '\'' ||
            ((line[at] == '-' || line[at] == '+') && (line[at - 1] | ' ') == 'e'))) {
        for (at++; at < code->end && vocabulary->in_word[(unsigned char)line[at]];)
            at++;
    }
    return at;
}

/* The `class` of `node.class` is a name. That of `...class` or `1..class` is not. */
static bool is_member(const char *line, uint32_t start)
{
    return start > 0 && line[start - 1] == '.' && (start == 1 || line[start - 2] != '.');
}

static bool has_lower_case(const char *line, struct sd_range word)
{
    for (uint32_t at = word.start; at < word.end; at++)
        if (sd_is_lower(line[at]))
            return true;
    return false;
}

static uint8_t kind_of_name(unsigned habits, const struct sd_code *code, struct sd_range word)
{
    const char *line = code->line;
    if (word.end < code->readable && line[word.end] == '(' && (habits & SD_CALLS))
        return SD_SYNTAX_FUNCTION;
    if (sd_is_upper(line[word.start]) && (habits & SD_CAPITAL_TYPES) && has_lower_case(line, word))
        return SD_SYNTAX_TYPE;
    if ((habits & SD_SUFFIXED_TYPES) && sd_range_size(word) > 2 &&
        memcmp(line + word.end - 2, "_t", 2) == 0)
        return SD_SYNTAX_TYPE;
    if ((habits & SD_LISP_CALLS) && word.start > 0 && line[word.start - 1] == '(')
        return SD_SYNTAX_FUNCTION;
    return habits & SD_WORDS_ARE_KEYS ? SD_SYNTAX_KEY : SD_SYNTAX_PLAIN;
}

/* What a word such as `def` says about the name that starts one byte after it. */
struct announcement {
    uint32_t start;
    uint8_t kind;
};

/* May lengthen the word, if it is a number. */
static uint8_t kind_of_word(struct sd_range *word, struct announcement *announced,
                            const struct sd_vocabulary *vocabulary, const struct sd_code *code)
{
    unsigned habits = vocabulary->grammar->habits;
    if (sd_is_digit(code->line[word->start])) {
        word->end = number_end(vocabulary, code, word->end);
        return habits & SD_NUMBERS ? SD_SYNTAX_NUMBER : SD_SYNTAX_PLAIN;
    }
    const struct sd_known_word *known = known_word(vocabulary, code, *word);
    if (known && !is_member(code->line, word->start)) {
        *announced =
            (struct announcement){known->next_kind ? word->end + 1 : SD_NONE, known->next_kind};
        return known->kind;
    }
    return word->start == announced->start ? announced->kind : kind_of_name(habits, code, *word);
}

/* A bit for each byte of a word, in the window that starts at `from`. */
static uint64_t word_bits(const struct sd_vocabulary *vocabulary, const struct sd_code *code,
                          uint32_t from)
{
    uint64_t bits = 0;
    for (uint32_t at = from; at < from + WINDOW && at < code->readable; at += SD_VECTOR_SIZE) {
        sd_vector bytes = sd_vector_within(code->line + at, code->readable - at);
        sd_vector found = sd_are_between(bytes | ' ', 'a', 'z') | sd_are_between(bytes, '0', '9') |
                          sd_are(bytes, '_') | sd_are_between(bytes, 0x80, 0xff) |
                          sd_are_in(bytes, vocabulary->word_signs);
        bits |= (uint64_t)sd_bits(found) << (at - from);
    }
    return bits & ((UINT64_C(1) << SD_MIN(code->end - from, WINDOW)) - 1);
}

/* The bytes of words in a window of the code. Start with only `end`, as where the code starts. */
struct word_finder {
    uint32_t start, end;
    uint64_t bits;
};

/* Moves `word` to the next one after it. */
static inline bool next_word(struct sd_range *word, struct word_finder *finder,
                             const struct sd_vocabulary *vocabulary, const struct sd_code *code)
{
    uint32_t at = word->end;
    uint64_t ahead = at < finder->end ? finder->bits >> (at - finder->start) : 0;
    while (ahead == 0) {
        at = finder->start = SD_MAX(at, finder->end);
        if (at >= code->end)
            return false;
        finder->end = at + WINDOW;
        ahead = finder->bits = word_bits(vocabulary, code, at);
    }
    uint32_t gap = (uint32_t)__builtin_ctzll(ahead);
    word->start = at + gap;
    word->end = word->start + sd_count_passed(ahead >> gap);
    if (word->end == finder->end)
        while (word->end < code->end && vocabulary->in_word[(unsigned char)code->line[word->end]])
            word->end++;
    return true;
}

void sd_spans_add_words(struct sd_spans *spans, const struct sd_vocabulary *vocabulary,
                        const struct sd_code *code)
{
    struct announcement announced = {SD_NONE, 0};
    struct word_finder finder = {.end = code->start};
    uint32_t covered = code->start;
    for (struct sd_range word = {0, code->start}; next_word(&word, &finder, vocabulary, code);) {
        uint8_t kind = kind_of_word(&word, &announced, vocabulary, code);
        if (kind == SD_SYNTAX_PLAIN)
            continue;
        if (code->in_string && covered < word.start)
            sd_spans_add(spans, covered, word.start, SD_SYNTAX_INTERPOLATION);
        sd_spans_append(spans, word.start, word.end, kind);
        covered = word.end;
    }
    if (code->in_string && covered < code->end)
        sd_spans_add(spans, covered, code->end, SD_SYNTAX_INTERPOLATION);
}
