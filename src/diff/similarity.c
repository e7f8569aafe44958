#include "diff/similarity.h"

/* The hash and its range are git's, collisions and all, so that the percentages are too. */
enum { HASH_RANGE = 107927, LONGEST_CHUNK = 64 };

uint32_t *sd_fingerprint_counters(struct sd_arena *arena)
{
    /* The second half lists the hashes that were seen. */
    return SD_ALLOC_ZEROED(arena, uint32_t, 2 * (size_t)HASH_RANGE);
}

struct chunk {
    uint32_t hash;
    uint32_t size, stored_size; /* they differ by the CR of a CRLF, which text leaves out */
};

/* git's two 32-bit sums, which rotate as one. */
static uint64_t add_byte(uint64_t state, char byte)
{
    return (state << 7 | state >> 57) + ((uint64_t)(unsigned char)byte << 32);
}

static struct chunk first_chunk(seqdiff_bytes text, bool is_text)
{
    const char *newline = memchr(text.data, '\n', SD_MIN(text.size, LONGEST_CHUNK + 1));
    size_t stored_size = newline ? (size_t)(newline - text.data) + 1 : text.size;
    bool has_crlf = is_text && newline && stored_size > 1 && newline[-1] == '\r';
    stored_size = SD_MIN(stored_size, (size_t)LONGEST_CHUNK + has_crlf);
    size_t size = stored_size - has_crlf;
    uint64_t state = 0;
#pragma GCC unroll 4
    for (size_t at = 0; at < size - 1; at++)
        state = add_byte(state, text.data[at]);
    state = add_byte(state, text.data[stored_size - 1]);
    return (struct chunk){((uint32_t)(state >> 32) + (uint32_t)state * 0x61) % HASH_RANGE,
                          (uint32_t)size, (uint32_t)stored_size};
}

seqdiff_status sd_fingerprint(struct sd_fingerprint *out, struct sd_arena *keep, uint32_t *counters,
                              seqdiff_bytes content, bool is_text)
{
    if (content.size > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    uint32_t *seen = counters + HASH_RANGE;
    uint32_t count = 0;
    for (size_t at = 0; at < content.size;) {
        struct chunk chunk = first_chunk(sd_rest(content, at), is_text);
        uint32_t hash = chunk.hash;
        at += chunk.stored_size;
        if (counters[hash] == 0)
            seen[count++] = hash;
        counters[hash] += chunk.size;
    }
    struct sd_chunk_count *chunks = SD_ALLOC(keep, struct sd_chunk_count, count);
    for (uint32_t at = 0; at < count; at++) {
        if (chunks)
            chunks[at] = (struct sd_chunk_count){seen[at], counters[seen[at]]};
        counters[seen[at]] = 0;
    }
    *out = (struct sd_fingerprint){chunks, count, content.size};
    return chunks ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

seqdiff_status sd_chunk_index_build(struct sd_chunk_index *out, struct sd_arena *keep,
                                    const struct sd_fingerprint *sources, uint32_t count)
{
    size_t total = 0;
    for (uint32_t source = 0; source < count; source++)
        total += sources[source].count;
    if (total > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    uint32_t *starts = SD_ALLOC_ZEROED(keep, uint32_t, HASH_RANGE + 1);
    struct sd_chunk_count *files = SD_ALLOC(keep, struct sd_chunk_count, total);
    if (!starts || !files)
        return SEQDIFF_NO_MEMORY;

    for (uint32_t source = 0; source < count; source++)
        for (uint32_t at = 0; at < sources[source].count; at++)
            starts[sources[source].chunks[at].key]++;
    for (uint32_t hash = 1; hash <= HASH_RANGE; hash++)
        starts[hash] += starts[hash - 1];
    /* Each list is filled from its end, which leaves `starts` at the beginnings. */
    for (uint32_t source = 0; source < count; source++) {
        for (uint32_t at = 0; at < sources[source].count; at++) {
            struct sd_chunk_count chunk = sources[source].chunks[at];
            files[--starts[chunk.key]] = (struct sd_chunk_count){source, chunk.bytes};
        }
    }
    *out = (struct sd_chunk_index){starts, files, sources, count};
    return SEQDIFF_OK;
}

static uint32_t score_of(uint32_t common_bytes, const struct sd_fingerprint *source,
                         const struct sd_fingerprint *target)
{
    size_t larger = SD_MAX(source->file_size, target->file_size);
    return common_bytes == 0 ? 0 : (uint32_t)((uint64_t)common_bytes * SD_FULL_SCORE / larger);
}

void sd_score_all(uint32_t *scores, const struct sd_chunk_index *index,
                  const struct sd_fingerprint *target)
{
    memset(scores, 0, index->source_count * sizeof(*scores));
    for (uint32_t at = 0; at < target->count; at++) {
        struct sd_chunk_count chunk = target->chunks[at];
        for (uint32_t file = index->starts[chunk.key]; file < index->starts[chunk.key + 1]; file++)
            scores[index->files[file].key] += SD_MIN(index->files[file].bytes, chunk.bytes);
    }
    for (uint32_t source = 0; source < index->source_count; source++)
        scores[source] = score_of(scores[source], &index->sources[source], target);
}

uint32_t sd_score(uint32_t *counters, const struct sd_fingerprint *source,
                  const struct sd_fingerprint *target)
{
    uint32_t common_bytes = 0;
    for (uint32_t at = 0; at < source->count; at++)
        counters[source->chunks[at].key] = source->chunks[at].bytes;
    for (uint32_t at = 0; at < target->count; at++)
        common_bytes += SD_MIN(counters[target->chunks[at].key], target->chunks[at].bytes);
    for (uint32_t at = 0; at < source->count; at++)
        counters[source->chunks[at].key] = 0;
    return score_of(common_bytes, source, target);
}
