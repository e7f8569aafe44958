/* How much of one file is in another, by git's measure: the bytes of the chunks that both have.
 * A chunk ends at a newline or after 64 bytes. */
#ifndef SD_SIMILARITY_H
#define SD_SIMILARITY_H

#include "base/arena.h"

enum { SD_FULL_SCORE = 60000 };

struct sd_chunk_count {
    uint32_t key; /* in a fingerprint the chunk's hash; in an index the file's number */
    uint32_t bytes;
};

struct sd_fingerprint {
    const struct sd_chunk_count *chunks; /* each hash once */
    uint32_t count;
    size_t file_size;
};

/* For each hash, the files that have it. */
struct sd_chunk_index {
    const uint32_t *starts;
    const struct sd_chunk_count *files;
    const struct sd_fingerprint *sources;
    uint32_t source_count;
};

/* The counters that sd_fingerprint works in, which it leaves zeroed. */
uint32_t *sd_fingerprint_counters(struct sd_arena *arena);

seqdiff_status sd_fingerprint(struct sd_fingerprint *out, struct sd_arena *keep, uint32_t *counters,
                              seqdiff_bytes content, bool is_text);

seqdiff_status sd_chunk_index_build(struct sd_chunk_index *out, struct sd_arena *keep,
                                    const struct sd_fingerprint *sources, uint32_t count);

/* Scores `target` against every source, from 0 to SD_FULL_SCORE. */
void sd_score_all(uint32_t *scores, const struct sd_chunk_index *index,
                  const struct sd_fingerprint *target);

uint32_t sd_score(uint32_t *counters, const struct sd_fingerprint *source,
                  const struct sd_fingerprint *target);

#endif
