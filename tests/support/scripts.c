#include "support/scripts.h"

#include <stdlib.h>

struct sequence_pair new_sequence_pair(size_t a_length, size_t b_length)
{
    struct sequence_pair pair = {calloc(SD_MAX(a_length, 1), sizeof(uint32_t)),
                                 calloc(SD_MAX(b_length, 1), sizeof(uint32_t)), a_length, b_length};
    REQUIRE(pair.a && pair.b);
    return pair;
}

void free_sequence_pair(struct sequence_pair pair)
{
    free(pair.a);
    free(pair.b);
}

struct sequence_pair random_sequence_pair(uint64_t *seed, size_t a_length, size_t b_length,
                                          uint32_t alphabet)
{
    struct sequence_pair pair = new_sequence_pair(a_length, b_length);
    for (size_t at = 0; at < a_length; at++)
        pair.a[at] = random_below(seed, alphabet);
    bool related = random_below(seed, 2);
    for (size_t at = 0, copied = 0; at < b_length; at++) {
        copied += random_below(seed, 8) == 0;
        bool copies = related && copied < a_length && random_below(seed, 8) > 0;
        pair.b[at] = copies ? pair.a[copied++] : random_below(seed, alphabet);
    }
    return pair;
}

int pair_is_common(size_t a_index, size_t b_index, void *pair)
{
    const struct sequence_pair *sides = pair;
    REQUIRE(a_index < sides->a_length && b_index < sides->b_length);
    return sides->a[a_index] == sides->b[b_index];
}

size_t require_rebuilds(const seqdiff_script *script, const void *a, size_t a_length, const void *b,
                        size_t b_length, size_t item_size)
{
    size_t in_a = 0;
    size_t in_b = 0;
    size_t common = 0;
    for (size_t at = 0; at < script->count; at++) {
        const seqdiff_edit *edit = &script->edits[at];
        REQUIRE(edit->count > 0 && edit->a_index == in_a && edit->b_index == in_b);
        REQUIRE(edit->kind >= SEQDIFF_DELETE && edit->kind <= SEQDIFF_INSERT);
        REQUIRE(at == 0 || edit[-1].kind != edit->kind);
        REQUIRE(at == 0 || edit[-1].kind != SEQDIFF_INSERT || edit->kind != SEQDIFF_DELETE);
        in_a += edit->kind == SEQDIFF_INSERT ? 0 : edit->count;
        in_b += edit->kind == SEQDIFF_DELETE ? 0 : edit->count;
        REQUIRE(in_a <= a_length && in_b <= b_length);
        if (edit->kind == SEQDIFF_COMMON) {
            REQUIRE(memcmp((const char *)a + edit->a_index * item_size,
                           (const char *)b + edit->b_index * item_size,
                           edit->count * item_size) == 0);
            common += edit->count;
        }
    }
    REQUIRE(in_a == a_length && in_b == b_length);
    return common;
}

static void put_line(struct sd_buffer *out, uint32_t number, const char *verb)
{
    static const char *const frequent[] = {"\n", "}\n", "    return 0;\n", "\t\r\n"};
    if (number % 10 < SD_COUNT(frequent))
        sd_put_string(out, frequent[number % 10]);
    else if (number % 10 == 9)
        sd_put_format(out, "int %s_%u(void) {\n", verb, number);
    else
        sd_put_format(out, "    total = %s(total, \"caf\xc3\xa9\", %u);\n", verb, number);
}

void put_random_texts(struct sd_buffer *original, struct sd_buffer *edited, uint64_t *seed,
                      uint32_t line_count)
{
    enum { LOSE, GAIN, CHANGE, EDIT_KINDS };
    uint32_t rarity = EDIT_KINDS + random_below(seed, 40);
    for (uint32_t at = 0; at < line_count; at++) {
        uint32_t number = random_below(seed, 4 * line_count);
        uint32_t edit = random_below(seed, rarity);
        put_line(original, number, "receive");
        if (edit == GAIN)
            put_line(edited, random_below(seed, 4 * line_count), "receive");
        if (edit != LOSE)
            put_line(edited, number, edit == CHANGE ? "recieve" : "receive");
    }
    original->size -= original->size > 0 && random_below(seed, 8) == 0;
    edited->size -= edited->size > 0 && random_below(seed, 8) == 0;
}
