#include "merge/row_widths.h"

#include "merge/word_split.h"
#include "text/tokens.h"

enum { LAST_BIT = 31 };

/* The line up to and with its first bracket, or all of it. */
static seqdiff_bytes opening_of(seqdiff_bytes line)
{
    size_t size = 0;
    while (size < line.size && sd_bracket(line.data[size++]) <= 0)
        continue;
    return sd_slice(line, 0, size);
}

static bool next_opening(seqdiff_bytes *out, seqdiff_bytes *rest)
{
    if (!sd_next_solid_line(out, rest))
        return false;
    *out = opening_of(*out);
    return true;
}

/* The bit for the text after an opening, or 0 if the list does not end in it. */
static uint32_t width_of(seqdiff_bytes cells)
{
    uint32_t commas = 0;
    int64_t depth = 1;
    char quote = '\0';
    for (size_t at = 0; at < cells.size; at++) {
        char byte = cells.data[at];
        if (quote) {
            at += byte == '\\';
            if (byte == quote)
                quote = '\0';
        } else if (sd_is_one_of(byte, "\"'")) {
            quote = byte;
        } else if ((depth += sd_bracket(byte)) == 0) {
            return 1U << SD_MIN(commas, (uint32_t)LAST_BIT);
        } else {
            commas += byte == ',' && depth == 1;
        }
    }
    return 0;
}

seqdiff_status sd_measure_rows(struct sd_census *out, struct sd_arena *arena,
                               const seqdiff_bytes texts[SD_COLUMNS])
{
    SD_TRY(sd_census_init(out, arena, next_opening, &texts[SD_BASE], 1));
    for (int column = 0; column < SD_COLUMNS; column++) {
        for (seqdiff_bytes rest = texts[column], line; sd_next_solid_line(&line, &rest);) {
            seqdiff_bytes opening = opening_of(line);
            sd_census_row(out, opening)[column] |= width_of(sd_rest(line, opening.size));
        }
    }
    return SEQDIFF_OK;
}
