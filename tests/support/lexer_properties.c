#include "support/lexer_properties.h"

#include "diff/diff.h"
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

static bool is_kind_of_word(enum sd_syntax_kind kind)
{
    return kind == SD_SYNTAX_NUMBER || kind == SD_SYNTAX_KEYWORD || kind == SD_SYNTAX_TYPE ||
           kind == SD_SYNTAX_FUNCTION || kind == SD_SYNTAX_CONSTANT;
}

static void require_same_but_words(const struct sd_syntax *whole, const struct sd_syntax *wordless,
                                   const struct sd_lines *lines)
{
    for (uint32_t index = 0; index < lines->count; index++) {
        struct sd_line_syntax first = sd_syntax_of_line(whole, index);
        struct sd_line_syntax second = sd_syntax_of_line(wordless, index);
        REQUIRE(first.starts_in == second.starts_in);
        for (uint32_t at = 0; at < sd_line(lines, index).size; at++) {
            enum sd_syntax_kind kind = sd_syntax_kind_at(first, at);
            enum sd_syntax_kind coarse = sd_syntax_kind_at(second, at);
            REQUIRE(kind == coarse ||
                    (is_kind_of_word(kind) &&
                     (coarse == SD_SYNTAX_PLAIN || coarse == SD_SYNTAX_INTERPOLATION)));
        }
    }
}

/* What a diff that ignores white space keeps, so that some of the lines are not really the same. */
static void guess_shared_lines(struct sd_versions *versions, struct sd_arena *arena)
{
    struct sd_arena scratch = {0};
    struct sd_changes changes;
    REQUIRE(sd_find_changes(&changes, (struct sd_memory){arena, &scratch}, versions->lines,
                            &(struct sd_line_options){.ignore = SD_IGNORE_ALL_SPACE}) ==
            SEQDIFF_OK);
    REQUIRE(sd_list_shared_lines(versions, arena, &changes) == SEQDIFF_OK);
    sd_arena_free(&scratch);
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
        REQUIRE(sd_lex(&whole[side], &(struct sd_lexer){&arena, language, SD_WITH_WORDS, NULL},
                       &lines[side], (struct sd_range){0, SD_NONE}) == SEQDIFF_OK);
        REQUIRE(sd_lex_fragment(&fragment,
                                &(struct sd_lexer){&arena, language, SD_WITH_WORDS, NULL},
                                &lines[side]) == SEQDIFF_OK);
        struct sd_syntax wordless;
        REQUIRE(sd_lex(&wordless, &(struct sd_lexer){&arena, language, SD_WITHOUT_WORDS, NULL},
                       &lines[side], (struct sd_range){0, SD_NONE}) == SEQDIFF_OK);
        require_same_but_words(&whole[side], &wordless, &lines[side]);
        require_tiling(&whole[side], &lines[side]);
        require_tiling(&fragment, &lines[side]);
        uint32_t count = lines[side].count;
        parts[side][0] = (struct sd_range){count / 4, count / 2};
        parts[side][1] = (struct sd_range){count - count / 4, count};
    }
    struct sd_syntax together[2];
    struct sd_versions versions = {.lines = lines,
                                   .wanted = {{parts[SD_OLD], 2}, {parts[SD_NEW], 2}}};
    guess_shared_lines(&versions, &arena);
    REQUIRE(sd_lex_versions(together, &(struct sd_lexer){&arena, language, SD_WITH_WORDS, NULL},
                            &versions) == SEQDIFF_OK);
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        require_same(&whole[side], &together[side], parts[side][0]);
        require_same(&whole[side], &together[side], parts[side][1]);
        require_same(&(struct sd_syntax){0}, &together[side],
                     (struct sd_range){parts[side][0].end, parts[side][1].start});
    }
    sd_arena_free(&arena);
}
