/* inflate() as libgit2 calls it. Where libdeflate stands in, it must answer as zlib does. */
#include "support/support.h"
#include "support/unit.h"

#include <zlib.h>

enum { TEXT_SIZE = 3000, ROOM = 4000 };

struct sample {
    Bytef text[TEXT_SIZE], packed[ROOM];
    uInt packed_size;
};

static struct sample new_sample(void)
{
    struct sample sample = {0};
    uint64_t seed = 1;
    for (size_t at = 0; at < TEXT_SIZE; at++)
        sample.text[at] = (Bytef)('a' + random_below(&seed, 4));
    uLongf size = ROOM;
    assert_int_equal(compress(sample.packed, &size, sample.text, TEXT_SIZE), Z_OK);
    sample.packed_size = (uInt)size;
    return sample;
}

/* Offers `input` bytes and `room` at first, and everything if that was too little. */
static int inflate_sample(struct sample *sample, uInt input, uInt room)
{
    Bytef text[ROOM];
    z_stream stream = {
        .next_in = sample->packed, .avail_in = input, .next_out = text, .avail_out = room};
    assert_int_equal(inflateInit(&stream), Z_OK);
    int result = inflate(&stream, Z_FINISH);
    if (result == Z_BUF_ERROR) {
        stream.avail_in += ROOM - input;
        stream.avail_out += ROOM - room;
        input = room = ROOM;
        result = inflate(&stream, Z_FINISH);
    }
    if (result == Z_STREAM_END) {
        assert_int_equal(input - stream.avail_in, sample->packed_size);
        assert_int_equal(room - stream.avail_out, TEXT_SIZE);
        assert_memory_equal(text, sample->text, TEXT_SIZE);
    }
    assert_int_equal(inflateEnd(&stream), Z_OK);
    return result;
}

static void a_whole_stream_leaves_what_follows_it(void **state)
{
    (void)state;
    struct sample sample = new_sample();
    assert_int_equal(inflate_sample(&sample, ROOM, TEXT_SIZE + 1), Z_STREAM_END);
    assert_int_equal(inflate_sample(&sample, sample.packed_size, TEXT_SIZE), Z_STREAM_END);
}

/* As at the edge of one of libgit2's windows on a pack. */
static void a_stream_may_come_in_two_parts(void **state)
{
    (void)state;
    struct sample sample = new_sample();
    for (uInt input = 0; input < sample.packed_size; input++)
        assert_int_equal(inflate_sample(&sample, input, ROOM), Z_STREAM_END);
    assert_int_equal(inflate_sample(&sample, ROOM, TEXT_SIZE - 1), Z_STREAM_END);
}

static void damage_is_never_taken_for_data(void **state)
{
    (void)state;
    struct sample sample = new_sample();
    uInt header_data_and_checksum[] = {0, sample.packed_size / 2, sample.packed_size - 1};
    for (size_t at = 0; at < SD_COUNT(header_data_and_checksum); at++) {
        struct sample damaged = sample;
        damaged.packed[header_data_and_checksum[at]] ^= 0x55;
        assert_int_equal(inflate_sample(&damaged, ROOM, ROOM), Z_DATA_ERROR);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_whole_stream_leaves_what_follows_it),
        cmocka_unit_test(a_stream_may_come_in_two_parts),
        cmocka_unit_test(damage_is_never_taken_for_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
