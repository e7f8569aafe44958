/* Tests on sixteen bytes at once. A loop over single bytes ends at a place that the processor
 * cannot predict; with a bit for each byte, that place is counted instead:
 *
 *     bytes                         s e n d ( a ,   b ) ;
 *     those from a to z             1 1 1 1 0 1 0 0 1 0 0      the first byte has the lowest bit
 *     sd_count_passed               4
 *
 * The compiler turns the comparisons into SSE2 or NEON, which every x86-64 and arm64 has. */
#ifndef SD_VECTOR_H
#define SD_VECTOR_H

#include "base/common.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#define SD_HAS_NEON
#include <arm_neon.h>
#endif

enum { SD_VECTOR_SIZE = 16, SD_ALL_PASSED = 0xffff };

/* As the result of a test, it has 0xff where a byte passed, and 0 elsewhere. */
typedef uint8_t sd_vector __attribute__((vector_size(SD_VECTOR_SIZE)));

static inline sd_vector sd_vector_at(const void *bytes)
{
    sd_vector vector;
    memcpy(&vector, bytes, sizeof(vector));
    return vector;
}

/* The same where only `readable` bytes may be read. Those that are missing are 0. */
static inline sd_vector sd_vector_within(const char *bytes, size_t readable)
{
    if (readable >= SD_VECTOR_SIZE)
        return sd_vector_at(bytes);
    sd_vector vector = {0};
    if (readable > 0)
        memcpy(&vector, bytes, readable);
    return vector;
}

static inline sd_vector sd_are(sd_vector bytes, uint8_t value)
{
    return (sd_vector)(bytes == value);
}

static inline sd_vector sd_are_between(sd_vector bytes, uint8_t first, uint8_t last)
{
    return (sd_vector)(bytes - first <= (uint8_t)(last - first));
}

/* The twin that every machine can run, for the tests to hold the others against. */
static inline uint32_t sd_bits_portably(sd_vector passed)
{
    uint32_t bits = 0;
    for (int at = 0; at < SD_VECTOR_SIZE; at++)
        bits |= (uint32_t)(passed[at] & 1) << at;
    return bits;
}

/* A bit for each byte that passed a test. */
static inline uint32_t sd_bits(sd_vector passed)
{
#if defined(__SSE2__)
    return (uint32_t)_mm_movemask_epi8((__m128i)passed);
#elif defined(SD_HAS_NEON)
    /* Each byte keeps a bit of its own among eight, so the sum of eight bytes has them all. */
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    uint8x16_t own = vandq_u8((uint8x16_t)passed, weights);
    return vaddv_u8(vget_low_u8(own)) | (uint32_t)vaddv_u8(vget_high_u8(own)) << 8;
#else
    return sd_bits_portably(passed);
#endif
}

/* How many bytes in a row passed, from the first on. Some bit must be 0. */
static inline uint32_t sd_count_passed(uint64_t bits)
{
    return (uint32_t)__builtin_ctzll(~bits);
}

#endif
