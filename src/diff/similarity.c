#include "diff/similarity.h"

/* The hash and its range are git's, collisions and all, so that the percentages are too. */
enum { HASH_RANGE = 107927, LONGEST_CHUNK = 64 };

uint32_t *sd_fingerprint_counters(struct sd_arena *arena)
{
    /* The second half lists the hashes that were seen. */
    return SD_ALLOC_ZEROED(arena, uint32_t, 2 * (size_t)HASH_RANGE);
}

seqdiff_status sd_fingerprint(struct sd_fingerprint *out, struct sd_arena *keep, uint32_t *counters,
                              seqdiff_bytes content, bool is_text)
{
    if (content.size > SEQDIFF_MAX_LENGTH)
        return SEQDIFF_TOO_LARGE;
    uint32_t *seen = counters + HASH_RANGE;
    uint32_t count = 0;
    for (size_t at = 0; at < content.size;) {
        uint64_t state = 0;
        uint32_t size = 0;
        for (char c = 0; at < content.size && c != '\n' && size < LONGEST_CHUNK;) {
            c = content.data[at++];
            if (c == '\r' && is_text && at < content.size && content.data[at] == '\n')
                continue;
            state = (state << 7 | state >> 57) + ((uint64_t)(unsigned char)c << 32);
            size++;
        }
        uint32_t hash = ((uint32_t)(state >> 32) + (uint32_t)state * 0x61) % HASH_RANGE;
        if (counters[hash] == 0)
            seen[count++] = hash;
        counters[hash] += size;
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
