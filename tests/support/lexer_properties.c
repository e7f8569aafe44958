#include "support/lexer_properties.h"

#include "language/lexer.h"
#include "support/support.h"

static void require_tiling(const struct sd_syntax *syntax, const struct sd_lines *lines)
{
    for (uint32_t index = 0; index < lines->count; index++) {
        struct sd_line_syntax line = sd_syntax_of_line(syntax, index);
        uint32_t covered = 0;
        for (uint32_t at = 0; at < line.count; at++) {
            struct sd_syntax_span span = line.spans[at];
            REQUIRE(covered <= span.start && span.start < span.end);
            REQUIRE(span.kind != SD_SYNTAX_PLAIN && span.kind < SD_SYNTAX_KINDS);
            REQUIRE(sd_syntax_kind_at(line, span.start) == span.kind);
            REQUIRE(covered == span.start || sd_syntax_kind_at(line, covered) == SD_SYNTAX_PLAIN);
            covered = span.end;
        }
        REQUIRE(covered <= sd_line_content(sd_line(lines, index)).size);
    }
}

static void require_same(const struct sd_syntax *a, const struct sd_syntax *b,
                         struct sd_range range)
{
    for (uint32_t index = range.start; index < range.end; index++) {
        struct sd_line_syntax first = sd_syntax_of_line(a, index);
        struct sd_line_syntax second = sd_syntax_of_line(b, index);
        REQUIRE(first.count == second.count && first.starts_in == second.starts_in);
        for (uint32_t at = 0; at < first.count; at++)
            REQUIRE(first.spans[at].start == second.spans[at].start &&
                    first.spans[at].end == second.spans[at].end &&
                    first.spans[at].kind == second.spans[at].kind);
    }
}

void require_lexer_properties(const struct sd_language *language, const seqdiff_bytes texts[2])
{
    struct sd_arena arena = {0};
    struct sd_lines lines[2];
    struct sd_syntax whole[2];
    struct sd_range parts[2][2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_syntax fragment;
        REQUIRE(sd_lines_split(&lines[side], &arena, texts[side]) == SEQDIFF_OK);
        REQUIRE(sd_lex(&whole[side], &arena, language, &lines[side],
                       (struct sd_range){0, SD_NONE}) == SEQDIFF_OK);
        REQUIRE(sd_lex_fragment(&fragment, &(struct sd_lexer_tables *){NULL}, &arena, language,
                                &lines[side]) == SEQDIFF_OK);
        require_tiling(&whole[side], &lines[side]);
        require_tiling(&fragment, &lines[side]);
        uint32_t count = lines[side].count;
        parts[side][0] = (struct sd_range){count / 4, count / 2};
        parts[side][1] = (struct sd_range){count - count / 4, count};
    }
    struct sd_syntax together[2];
    const struct sd_wanted_lines wanted[2] = {{parts[SD_OLD], 2}, {parts[SD_NEW], 2}};
    REQUIRE(sd_lex_parts(together, &arena, language, lines, wanted) == SEQDIFF_OK);
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        require_same(&whole[side], &together[side], parts[side][0]);
        require_same(&whole[side], &together[side], parts[side][1]);
        require_same(&(struct sd_syntax){0}, &together[side],
                     (struct sd_range){parts[side][0].end, parts[side][1].start});
    }
    sd_arena_free(&arena);
}
