/* The measure of renames, against its definition byte by byte. */
#include "diff/similarity.h"
#include "support/support.h"
#include "support/unit.h"

enum { HASH_RANGE = 107927, LONGEST_CHUNK = 64 };

static void count_chunks(uint32_t *bytes_by_hash, seqdiff_bytes content, bool is_text)
{
    uint32_t high = 0;
    uint32_t low = 0;
    uint32_t size = 0;
    for (size_t at = 0; at < content.size; at++) {
        if (is_text && sd_starts_with(sd_rest(content, at), "\r\n"))
            continue;
        uint32_t leaving = high >> 25;
        high = (high << 7 | low >> 25) + (unsigned char)content.data[at];
        low = low << 7 | leaving;
        if (++size == LONGEST_CHUNK || content.data[at] == '\n' || at + 1 == content.size) {
            bytes_by_hash[(high + low * 0x61) % HASH_RANGE] += size;
            high = low = size = 0;
        }
    }
}

/* Lines of about the longest chunk's size put their CR and LF on both sides of its end. */
static void chunks_end_where_they_should(void **state)
{
    (void)state;
    struct sd_arena arena = {0};
    uint32_t *counters = sd_fingerprint_counters(&arena);
    uint32_t *expected = SD_ALLOC_ZEROED(&arena, uint32_t, HASH_RANGE);
    REQUIRE(counters && expected);
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        static const char *const ends[] = {"\n", "\r\n", "\r", "\r\r\n", ""};
        struct sd_buffer text = {0};
        for (uint32_t lines = random_below(&seed, 6); lines > 0; lines--) {
            uint32_t size = random_below(&seed, 2) * (LONGEST_CHUNK - 3) + random_below(&seed, 6);
            sd_put_repeated(&text, (char)(0x70 + random_below(&seed, 32)), size);
            sd_put_string(&text, ends[random_below(&seed, SD_COUNT(ends))]);
        }
        struct sd_fingerprint found;
        count_chunks(expected, sd_buffer_bytes(&text), round % 2);
        assert_int_equal(
            sd_fingerprint(&found, &arena, counters, sd_buffer_bytes(&text), round % 2),
            SEQDIFF_OK);
        for (uint32_t at = 0; at < found.count; at++) {
            assert_int_equal(found.chunks[at].bytes, expected[found.chunks[at].key]);
            expected[found.chunks[at].key] = 0;
        }
        sd_buffer_free(&text);
    }
    assert_memory_equal(expected, counters, HASH_RANGE * sizeof(*expected));
    sd_arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(chunks_end_where_they_should)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
