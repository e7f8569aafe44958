#include "language/vocabulary.h"

#include "language/lexer.h"

static void add_words(struct sd_vocabulary *vocabulary, const char *list, uint8_t kind,
                      uint8_t next_kind)
{
    const char *end = list ? list + strlen(list) : NULL;
    while (list != end && vocabulary->word_count < SD_MOST_KNOWN_WORDS) {
        uint32_t size = 0;
        while (list[size] > ' ')
            size++;
        uint64_t head = sd_word_head(list, size, (size_t)(end - list)) | vocabulary->case_bits;
        uint32_t slot = sd_word_slot(head);
        while (vocabulary->slots[slot])
            slot = (slot + 1) % SD_COUNT(vocabulary->slots);
        vocabulary->slots[slot] = (uint8_t)++vocabulary->word_count;
        vocabulary->words[vocabulary->word_count] =
            (struct sd_known_word){head, list, size, kind, next_kind};
        list += size + (list[size] == ' ');
    }
}

static bool make_set(struct sd_byte_set *out, struct sd_arena *arena, const char *bytes)
{
    size_t count = bytes ? strlen(bytes) : 0;
    uint8_t *members = SD_ALLOC(arena, uint8_t, count * SD_VECTOR_SIZE);
    for (size_t at = 0; members && at < count; at++)
        memset(members + at * SD_VECTOR_SIZE, bytes[at], SD_VECTOR_SIZE);
    *out = (struct sd_byte_set){members, (uint32_t)count};
    return members != NULL;
}

static bool fill(struct sd_vocabulary *vocabulary, struct sd_arena *arena,
                 const struct sd_grammar *grammar)
{
    char openers[UINT8_MAX + 1] = "";
    size_t opener_count = 0;
    for (uint8_t at = 0; grammar->rules && grammar->rules[at].open[0]; at++) {
        uint8_t *first = &vocabulary->first_rule[(unsigned char)grammar->rules[at].open[0]];
        if (!*first) {
            *first = (uint8_t)(at + 1);
            openers[opener_count++] = grammar->rules[at].open[0];
        }
    }
    memset(vocabulary->in_word + '0', true, 10);
    memset(vocabulary->in_word + 'A', true, 26);
    memset(vocabulary->in_word + 'a', true, 26);
    memset(vocabulary->in_word + 0x80, true, 0x80);
    vocabulary->in_word['_'] = true;
    for (const char *byte = grammar->word_bytes; byte && *byte; byte++)
        vocabulary->in_word[(unsigned char)*byte] = true;

    vocabulary->case_bits = grammar->habits & SD_ANY_CASE ? 0x2020202020202020U : 0;
    add_words(vocabulary, grammar->function_words, SD_SYNTAX_KEYWORD, SD_SYNTAX_FUNCTION);
    add_words(vocabulary, grammar->type_words, SD_SYNTAX_KEYWORD, SD_SYNTAX_TYPE);
    add_words(vocabulary, grammar->keywords, SD_SYNTAX_KEYWORD, 0);
    add_words(vocabulary, grammar->types, SD_SYNTAX_TYPE, 0);
    add_words(vocabulary, grammar->constants, SD_SYNTAX_CONSTANT, 0);
    return make_set(&vocabulary->openers, arena, openers) &&
           make_set(&vocabulary->word_signs, arena, grammar->word_bytes);
}

const struct sd_vocabulary *sd_vocabulary_of(struct sd_vocabulary **list, struct sd_arena *arena,
                                             const struct sd_grammar *grammar)
{
    for (const struct sd_vocabulary *known = *list; known; known = known->next)
        if (known->grammar == grammar)
            return known;
    struct sd_vocabulary *vocabulary = SD_ALLOC(arena, struct sd_vocabulary, 1);
    if (!vocabulary)
        return NULL;
    memset(vocabulary, 0, offsetof(struct sd_vocabulary, words));
    vocabulary->grammar = grammar;
    vocabulary->next = *list;
    if (!fill(vocabulary, arena, grammar))
        return NULL;
    return *list = vocabulary;
}
