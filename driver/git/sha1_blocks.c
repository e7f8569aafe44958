#include "git/sha1_blocks.h"

#if defined(__x86_64__)
#include <cpuid.h>
#include <immintrin.h>

#define WITH_SHA __attribute__((target("sha,sse4.1")))

enum { STEPS = 20, STEPS_PER_FUNCTION = 5, REVERSED_WORDS = 0x1b };

/* The instruction takes its choice of function only as a constant. */
WITH_SHA static inline __m128i four_rounds(__m128i abcd, __m128i words, int step)
{
    switch (step / STEPS_PER_FUNCTION) {
    case 0:
        return _mm_sha1rnds4_epu32(abcd, words, 0);
    case 1:
        return _mm_sha1rnds4_epu32(abcd, words, 1);
    case 2:
        return _mm_sha1rnds4_epu32(abcd, words, 2);
    default:
        return _mm_sha1rnds4_epu32(abcd, words, 3);
    }
}

/* The words of a step, from those of the four before it. */
WITH_SHA static inline __m128i schedule(const __m128i words[4], int step)
{
    __m128i mixed = _mm_sha1msg1_epu32(words[step % 4], words[(step + 1) % 4]);
    return _mm_sha1msg2_epu32(_mm_xor_si128(mixed, words[(step + 2) % 4]), words[(step + 3) % 4]);
}

WITH_SHA static void hash_blocks(uint32_t state[5], const uint8_t *block, size_t count)
{
    const __m128i reversed_bytes = _mm_set_epi64x(0x0001020304050607, 0x08090a0b0c0d0e0f);
    __m128i abcd = _mm_shuffle_epi32(_mm_loadu_si128((const void *)state), REVERSED_WORDS);
    __m128i e = _mm_set_epi32((int)state[4], 0, 0, 0);
    for (; count > 0; count--, block += SHA1_BLOCK) {
        __m128i first = abcd;
        __m128i earlier = abcd; /* its a, rotated, is the e of the next step */
        __m128i words[4];
#pragma GCC unroll 20
        for (int step = 0; step < STEPS; step++) {
            words[step % 4] =
                step < 4 ? _mm_shuffle_epi8(_mm_loadu_si128((const void *)(block + 16 * step)),
                                            reversed_bytes)
                         : schedule(words, step);
            __m128i with_e = step == 0 ? _mm_add_epi32(e, words[0])
                                       : _mm_sha1nexte_epu32(earlier, words[step % 4]);
            earlier = abcd;
            abcd = four_rounds(abcd, with_e, step);
        }
        e = _mm_sha1nexte_epu32(earlier, e);
        abcd = _mm_add_epi32(abcd, first);
    }
    _mm_storeu_si128((void *)state, _mm_shuffle_epi32(abcd, REVERSED_WORDS));
    state[4] = (uint32_t)_mm_extract_epi32(e, 3);
}

/* In a virtual machine, asking the processor takes as long as hashing a small file. */
static bool has_instructions(void)
{
    enum { UNKNOWN, ABSENT, PRESENT, FEATURE_LEAF = 7 };
    static _Atomic int answer;
    unsigned registers[4];
    if (answer == UNKNOWN)
        answer = __builtin_cpu_supports("sse4.1") &&
                         __get_cpuid_count(FEATURE_LEAF, 0, &registers[0], &registers[1],
                                           &registers[2], &registers[3]) &&
                         (registers[1] & bit_SHA)
                     ? PRESENT
                     : ABSENT;
    return answer == PRESENT;
}

bool hash_sha1_blocks(uint32_t state[5], const uint8_t *blocks, size_t count)
{
    if (has_instructions())
        hash_blocks(state, blocks, count);
    return has_instructions();
}

#else

bool hash_sha1_blocks(uint32_t state[5], const uint8_t *blocks, size_t count)
{
    (void)state;
    (void)blocks;
    (void)count;
    return false;
}

#endif
