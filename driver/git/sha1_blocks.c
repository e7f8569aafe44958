#include "git/sha1_blocks.h"

/* On both processors, one step does four of SHA-1's 80 rounds. */
enum { STEPS = 20, STEPS_PER_FUNCTION = 5 };

#if defined(__x86_64__)
#define HAS_OWN_SHA1
#include <cpuid.h>
#include <immintrin.h>

#define WITH_SHA __attribute__((target("sha,sse4.1")))

enum { REVERSED_WORDS = 0x1b };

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

/* Older versions of clang offer the instructions only if the whole build may use them. */
#elif defined(__AARCH64EL__) &&                                                                    \
    (defined(__ARM_FEATURE_SHA2) || (defined(__linux__) && !defined(__clang__)))
#define HAS_OWN_SHA1
#include <arm_neon.h>

#ifdef __ARM_FEATURE_SHA2
#define WITH_SHA

static bool has_instructions(void)
{
    return true;
}
#else
#include <sys/auxv.h>

#define WITH_SHA __attribute__((target("+crypto")))

static bool has_instructions(void)
{
    return getauxval(AT_HWCAP) & HWCAP_SHA1;
}
#endif

WITH_SHA static inline uint32x4_t four_rounds(uint32x4_t abcd, uint32_t e, uint32x4_t words,
                                              int step)
{
    static const uint32_t constants[] = {0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6};
    int function = step / STEPS_PER_FUNCTION;
    words = vaddq_u32(words, vdupq_n_u32(constants[function]));
    return function == 0   ? vsha1cq_u32(abcd, e, words)
           : function == 2 ? vsha1mq_u32(abcd, e, words)
                           : vsha1pq_u32(abcd, e, words);
}

/* The words of a step, from those of the four before it. */
WITH_SHA static inline uint32x4_t schedule(const uint32x4_t words[4], int step)
{
    uint32x4_t mixed = vsha1su0q_u32(words[step % 4], words[(step + 1) % 4], words[(step + 2) % 4]);
    return vsha1su1q_u32(mixed, words[(step + 3) % 4]);
}

WITH_SHA static void hash_blocks(uint32_t state[5], const uint8_t *block, size_t count)
{
    for (; count > 0; count--, block += SHA1_BLOCK) {
        uint32x4_t abcd = vld1q_u32(state);
        uint32_t e = state[4];
        uint32x4_t words[4];
#pragma GCC unroll 20
        for (int step = 0; step < STEPS; step++) {
            words[step % 4] = step < 4
                                  ? vreinterpretq_u32_u8(vrev32q_u8(vld1q_u8(block + 16 * step)))
                                  : schedule(words, step);
            uint32_t next_e = vsha1h_u32(vgetq_lane_u32(abcd, 0));
            abcd = four_rounds(abcd, e, words[step % 4], step);
            e = next_e;
        }
        vst1q_u32(state, vaddq_u32(vld1q_u32(state), abcd));
        state[4] += e;
    }
}
#endif

#ifdef HAS_OWN_SHA1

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
