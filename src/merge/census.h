/* Numbers that are kept for each name, or each line, of some texts. */
#ifndef SD_CENSUS_H
#define SD_CENSUS_H

#include "merge/merge.h"
#include "text/intern.h"

/* Gives the next piece of `rest`, and leaves there what follows it. */
typedef bool (*sd_splitter)(seqdiff_bytes *out, seqdiff_bytes *rest);

/* A column for each version of a merge, and one for its result. */
enum { SD_RESULT = SD_VERSIONS, SD_COLUMNS };

struct sd_census {
    sd_splitter next;
    struct sd_interner pieces;
    uint32_t (*rows)[SD_COLUMNS];
};

/* Makes a row of zeros for each piece that the texts hold. */
seqdiff_status sd_census_init(struct sd_census *out, struct sd_arena *arena, sd_splitter next,
                              const seqdiff_bytes *texts, uint32_t text_count);

/* All unknown pieces share one spare row. */
uint32_t *sd_census_row(const struct sd_census *census, seqdiff_bytes piece);

void sd_census_count(const struct sd_census *census, int column, seqdiff_bytes text);

#endif
