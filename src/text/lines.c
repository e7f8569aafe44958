#include "text/lines.h"

#include "base/vector.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

enum {
    BINARY_PROBE = 8000,
    /* From here on, memcmp's wider vectors repay the call. */
    COMPARE_STRIDE = 512,
};

/* Counts the newlines from `from` on and, unless `ends` is NULL, stores the offset after each. */
typedef uint32_t (*newline_scan)(uint32_t *ends, seqdiff_bytes text, size_t from);

static uint32_t scan_portably(uint32_t *ends, seqdiff_bytes text, size_t from)
{
    uint32_t count = 0;
    for (const char *newline;
         from < text.size && (newline = memchr(text.data + from, '\n', text.size - from));
         count++) {
        from = (size_t)(newline - text.data) + 1;
        if (ends)
            ends[count] = (uint32_t)from;
    }
    return count;
}

/* A vector scan takes a block of 64 bytes at a time. It writes offsets in batches, whether it has
 * found them or not, because a branch for each line would be mispredicted. Few blocks of source
 * code have more than four lines. */
enum { BLOCK = 64, BATCH = 4 };

#if defined(__x86_64__) || defined(SD_HAS_NEON)
/* `found` has a bit for each newline in the block at `from`. Returns the new count. */
static inline uint32_t add_ends(uint32_t *ends, uint32_t count, size_t from, uint64_t found)
{
    uint32_t total = count + (uint32_t)__builtin_popcountll(found);
    if (!ends)
        return total;
    do {
        for (int slot = 0; slot < BATCH; slot++) {
            ends[count++] = (uint32_t)from + 1 + (found ? (uint32_t)__builtin_ctzll(found) : BLOCK);
            found &= found - 1;
        }
    } while (found);
    return total;
}
#endif

#if defined(__x86_64__)
__attribute__((target("avx2,bmi,popcnt"))) static uint32_t
scan_avx2(uint32_t *ends, seqdiff_bytes text, size_t from)
{
    const __m256i newline = _mm256_set1_epi8('\n');
    uint32_t count = 0;
    for (; from + BLOCK <= text.size; from += BLOCK) {
        __m256i low = _mm256_loadu_si256((const void *)(text.data + from));
        __m256i high = _mm256_loadu_si256((const void *)(text.data + from + 32));
        uint64_t found = (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(low, newline)) |
                         (uint64_t)(uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(high, newline))
                             << 32;
        count = add_ends(ends, count, from, found);
    }
    return count + scan_portably(ends ? ends + count : NULL, text, from);
}
#elif defined(SD_HAS_NEON)
/* NEON cannot gather a bit from each byte. So each match keeps a bit of its own among eight, and
 * three rounds of adding neighbours pack every eight bytes into one. */
static uint32_t scan_neon(uint32_t *ends, seqdiff_bytes text, size_t from)
{
    const uint8x16_t newline = vdupq_n_u8('\n');
    const uint8x16_t bits = vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    uint32_t count = 0;
    for (; from + BLOCK <= text.size; from += BLOCK) {
        const uint8_t *block = (const uint8_t *)text.data + from;
        uint8x16_t parts[4];
        for (size_t part = 0; part < SD_COUNT(parts); part++)
            parts[part] = vandq_u8(vceqq_u8(vld1q_u8(block + 16 * part), newline), bits);
        uint8x16_t sums = vpaddq_u8(vpaddq_u8(parts[0], parts[1]), vpaddq_u8(parts[2], parts[3]));
        sums = vpaddq_u8(sums, sums);
        count = add_ends(ends, count, from, vgetq_lane_u64(vreinterpretq_u64_u8(sums), 0));
    }
    return count + scan_portably(ends ? ends + count : NULL, text, from);
}
#endif

static seqdiff_status split(struct sd_lines *out, struct sd_arena *arena, seqdiff_bytes text,
                            newline_scan scan)
{
    if (text.size > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    uint32_t count = scan(NULL, text, 0);
    uint32_t *starts = SD_ALLOC(arena, uint32_t, (size_t)count + 2 + BATCH);
    if (!starts)
        return SEQDIFF_NO_MEMORY;
    starts[0] = 0;
    scan(starts + 1, text, 0);
    if (starts[count] < text.size)
        starts[++count] = (uint32_t)text.size;
    *out = (struct sd_lines){text.data ? text.data : "", starts, count};
    return SEQDIFF_OK;
}

seqdiff_status sd_lines_split(struct sd_lines *out, struct sd_arena *arena, seqdiff_bytes text)
{
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi"))
        return split(out, arena, text, scan_avx2);
#endif
#if defined(SD_HAS_NEON)
    return split(out, arena, text, scan_neon);
#else
    return split(out, arena, text, scan_portably);
#endif
}

seqdiff_status sd_lines_split_portably(struct sd_lines *out, struct sd_arena *arena,
                                       seqdiff_bytes text)
{
    return split(out, arena, text, scan_portably);
}

bool sd_next_field(seqdiff_bytes *out, seqdiff_bytes *rest, char separator)
{
    if (rest->size == 0)
        return false;
    const char *end = memchr(rest->data, separator, rest->size);
    *out = sd_slice(*rest, 0, end ? (size_t)(end - rest->data) : rest->size);
    *rest = sd_slice(*rest, out->size + (end != NULL), rest->size);
    return true;
}

static uint32_t equal_bits(const char *one, const char *other)
{
    return sd_bits((sd_vector)(sd_vector_at(one) == sd_vector_at(other)));
}

size_t sd_common_prefix(seqdiff_bytes a, seqdiff_bytes b)
{
    size_t limit = SD_MIN(a.size, b.size);
    size_t size = 0;
    while (size + COMPARE_STRIDE <= limit &&
           memcmp(a.data + size, b.data + size, COMPARE_STRIDE) == 0)
        size += COMPARE_STRIDE;
    for (; size + SD_VECTOR_SIZE <= limit; size += SD_VECTOR_SIZE) {
        uint32_t same = equal_bits(a.data + size, b.data + size);
        if (same != SD_ALL_PASSED)
            return size + sd_count_passed(same);
    }
    while (size < limit && a.data[size] == b.data[size])
        size++;
    return size;
}

size_t sd_common_suffix(seqdiff_bytes a, seqdiff_bytes b)
{
    size_t limit = SD_MIN(a.size, b.size);
    size_t size = 0;
    while (size + COMPARE_STRIDE <= limit &&
           memcmp(a.data + a.size - size - COMPARE_STRIDE, b.data + b.size - size - COMPARE_STRIDE,
                  COMPARE_STRIDE) == 0)
        size += COMPARE_STRIDE;
    for (; size + SD_VECTOR_SIZE <= limit; size += SD_VECTOR_SIZE) {
        uint32_t same = equal_bits(a.data + a.size - size - SD_VECTOR_SIZE,
                                   b.data + b.size - size - SD_VECTOR_SIZE);
        if (same != SD_ALL_PASSED)
            return size + (size_t)__builtin_clz(~same << (32 - SD_VECTOR_SIZE));
    }
    while (size < limit && a.data[a.size - size - 1] == b.data[b.size - size - 1])
        size++;
    return size;
}

size_t sd_find(seqdiff_bytes text, seqdiff_bytes needle)
{
    if (needle.size == 0)
        return 0;
    for (size_t at = 0; at + needle.size <= text.size; at++) {
        const char *first =
            memchr(text.data + at, needle.data[0], text.size - needle.size - at + 1);
        if (!first)
            break;
        at = (size_t)(first - text.data);
        if (memcmp(first, needle.data, needle.size) == 0)
            return at;
    }
    return text.size;
}

bool sd_is_binary(seqdiff_bytes text)
{
    return text.size > 0 && memchr(text.data, '\0', SD_MIN(text.size, BINARY_PROBE)) != NULL;
}
