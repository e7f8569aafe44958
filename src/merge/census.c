#include "merge/census.h"

seqdiff_status sd_census_init(struct sd_census *out, struct sd_arena *arena, sd_splitter next,
                              const seqdiff_bytes *texts, uint32_t text_count)
{
    seqdiff_bytes piece;
    uint64_t most = 0;
    for (uint32_t at = 0; at < text_count; at++)
        for (seqdiff_bytes rest = texts[at]; next(&piece, &rest);)
            most++;
    if (most > INT32_MAX)
        return SEQDIFF_TOO_LARGE;
    out->next = next;
    SD_TRY(sd_interner_init(&out->pieces, arena, (uint32_t)most));
    for (uint32_t at = 0; at < text_count; at++)
        for (seqdiff_bytes rest = texts[at]; next(&piece, &rest);)
            sd_intern(&out->pieces, piece);
    out->rows = sd_arena_alloc_zeroed(arena, out->pieces.count + 1, sizeof(*out->rows));
    return out->rows ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

uint32_t *sd_census_row(const struct sd_census *census, seqdiff_bytes piece)
{
    return census->rows[sd_interner_find(&census->pieces, piece)];
}

void sd_census_count(const struct sd_census *census, int column, seqdiff_bytes text)
{
    for (seqdiff_bytes piece; census->next(&piece, &text);)
        sd_census_row(census, piece)[column]++;
}
