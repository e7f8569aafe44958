#include "language/line_shapes.h"

enum sd_syntax_kind sd_kind_in_lone_line(seqdiff_bytes line, uint32_t at)
{
    if (at >= line.size)
        return SD_SYNTAX_PLAIN;
    if (line.data[0] == '#')
        return SD_SYNTAX_COMMENT;
    /* A string runs from the first quote, which no more than a keyword precedes, to the end. */
    size_t head = SD_MIN((size_t)at + 1, sizeof("msgid_plural \""));
    return memchr(line.data, '"', head) && (at + 1 < line.size || line.data[at] == '"')
               ? SD_SYNTAX_STRING
               : SD_SYNTAX_PLAIN;
}

bool sd_starts_annotation(seqdiff_bytes code)
{
    return sd_starts_with(code, "@") || sd_starts_with(code, "[") || sd_starts_with(code, "#[");
}

bool sd_is_directive(seqdiff_bytes code)
{
    return sd_starts_with(code, "#") && !sd_starts_with(code, "#[") && !sd_starts_with(code, "#![");
}

bool sd_ends_in_bare_return(seqdiff_bytes code)
{
    return sd_ends_with(code, "return") || sd_ends_with(code, "yield");
}
