#include "support/merge_properties.h"

#include "merge/conflict_markers.h"
#include "merge/word_split.h"
#include "support/support.h"

static const struct sd_merge_format plain = {.marker_size = SD_DEFAULT_MARKER_SIZE};

void run_merge(struct merged *out, const seqdiff_bytes texts[SD_VERSIONS],
               const struct sd_language *language, seqdiff_merge_grain grain,
               struct sd_merge_format format)
{
    *out = (struct merged){0};
    struct sd_memory memory = {&out->keep, &out->scratch};
    REQUIRE(sd_merge_lines(&out->merge, memory, texts, SEQDIFF_HISTOGRAM) == SEQDIFF_OK);
    out->merge.language = language;
    REQUIRE(grain == SEQDIFF_BY_LINES || sd_settle(&out->merge, memory) == SEQDIFF_OK);
    REQUIRE(sd_merge_write(&out->text, &out->conflicts, &out->merge, &out->scratch, &format) ==
            SEQDIFF_OK);
}

void free_merged(struct merged *merged)
{
    sd_arena_free(&merged->keep);
    sd_arena_free(&merged->scratch);
    sd_buffer_free(&merged->text);
}

static void require_clean(seqdiff_bytes ours, seqdiff_bytes base, seqdiff_bytes theirs,
                          seqdiff_bytes expected)
{
    struct merged merged;
    run_merge(&merged, (seqdiff_bytes[]){ours, theirs, base}, NULL, SEQDIFF_BY_WORDS, plain);
    REQUIRE(merged.conflicts == 0 && sd_equal(sd_buffer_bytes(&merged.text), expected));
    free_merged(&merged);
}

static void require_symmetry(const struct merged *merged, const seqdiff_bytes texts[SD_VERSIONS])
{
    const struct sd_language *language = merged->merge.language;
    struct merged swapped;
    run_merge(&swapped, (seqdiff_bytes[]){texts[SD_THEIRS], texts[SD_OURS], texts[SD_BASE]},
              language, SEQDIFF_BY_WORDS, plain);
    REQUIRE(swapped.merge.regions.count == merged->merge.regions.count);
    for (uint32_t at = 0; at < merged->merge.regions.count; at++) {
        const struct sd_region *one = &merged->merge.regions.items[at];
        const struct sd_region *other = &swapped.merge.regions.items[at];
        REQUIRE(one->reason == other->reason && sd_equal(one->text, other->text));
    }
    REQUIRE((swapped.conflicts == 0) == (merged->conflicts == 0));
    REQUIRE(merged->conflicts > 0 ||
            sd_equal(sd_buffer_bytes(&swapped.text), sd_buffer_bytes(&merged->text)));
    free_merged(&swapped);
}

/* The item merge adds and drops the commas of a list, which may join numbers into a word such as
 * `4,1` or part them. So in a known language only the names are counted. */
static bool next_piece(seqdiff_bytes *out, seqdiff_bytes *rest, const struct sd_merge *merge)
{
    struct sd_word word;
    if (merge->language)
        return sd_next_name(out, rest);
    if (!sd_next_word(&word, rest))
        return false;
    *out = word.text;
    return true;
}

static int count_of(seqdiff_bytes wanted, seqdiff_bytes text, const struct sd_merge *merge)
{
    int count = 0;
    for (seqdiff_bytes piece; next_piece(&piece, &text, merge);)
        count += sd_equal(piece, wanted);
    return count;
}

/* No word is made up, and none that a side brought in is lost. */
static void require_sound_words(const struct sd_merge *merge, const struct sd_region *region)
{
    seqdiff_bytes ours = sd_region_text(merge, region, SD_OURS);
    seqdiff_bytes theirs = sd_region_text(merge, region, SD_THEIRS);
    /* The item merge may align a line with another of the base than the line merge did. */
    seqdiff_bytes base = merge->language ? sd_lines_whole(&merge->lines[SD_BASE])
                                         : sd_region_text(merge, region, SD_BASE);
    seqdiff_bytes word;
    for (seqdiff_bytes rest = region->text; next_piece(&word, &rest, merge);)
        REQUIRE(count_of(word, ours, merge) + count_of(word, theirs, merge) > 0);
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        for (seqdiff_bytes rest = side == SD_OURS ? ours : theirs; next_piece(&word, &rest, merge);)
            REQUIRE(count_of(word, base, merge) + count_of(word, region->text, merge) > 0);
}

static bool holds_markers(const struct sd_merge *merge)
{
    for (int version = 0; version < SD_VERSIONS; version++)
        if (sd_contains(sd_lines_whole(&merge->lines[version]), "<<<<<<<") ||
            sd_contains(sd_lines_whole(&merge->lines[version]), "|||||||") ||
            sd_contains(sd_lines_whole(&merge->lines[version]), "=======") ||
            sd_contains(sd_lines_whole(&merge->lines[version]), ">>>>>>>"))
            return true;
    return false;
}

/* Appends the text with one side of each conflict, and returns the number of conflicts. */
static uint32_t choose_side(struct sd_buffer *out, seqdiff_bytes text, int side)
{
    struct sd_arena arena = {0};
    struct sd_lines lines;
    REQUIRE(sd_lines_split(&lines, &arena, text) == SEQDIFF_OK);
    uint32_t count = 0;
    uint32_t done = 0;
    for (struct sd_marked_conflict found;
         sd_next_marked_conflict(&found, &lines, done, SD_DEFAULT_MARKER_SIZE); count++) {
        REQUIRE(done <= found.whole.start && found.whole.start < found.lines[side].start &&
                found.lines[side].start <= found.lines[side].end &&
                found.lines[side].end < found.whole.end && found.whole.end <= lines.count);
        sd_put(out, sd_lines_text(&lines, (struct sd_range){done, found.whole.start}));
        sd_put(out, sd_lines_text(&lines, found.lines[side]));
        done = found.whole.end;
    }
    sd_put(out, sd_lines_text(&lines, (struct sd_range){done, lines.count}));
    sd_arena_free(&arena);
    return count;
}

static void require_markers_parse_back(const seqdiff_bytes texts[SD_VERSIONS],
                                       seqdiff_conflict_style style,
                                       const struct sd_language *language)
{
    struct sd_merge_format format = plain;
    struct merged marked;
    format.style = style;
    run_merge(&marked, texts, language, SEQDIFF_BY_WORDS, format);
    for (int side = SD_OURS; side <= SD_THEIRS; side++) {
        struct sd_buffer chosen = {0};
        struct merged favored;
        format.favor = side == SD_OURS ? SD_FAVOR_OURS : SD_FAVOR_THEIRS;
        run_merge(&favored, texts, language, SEQDIFF_BY_WORDS, format);
        uint32_t count = choose_side(&chosen, sd_buffer_bytes(&marked.text), side);
        /* A marker needs a line end before it, which the last line may lack. */
        REQUIRE(
            holds_markers(&marked.merge) ||
            (count == marked.conflicts && sd_equal(sd_trim_end(sd_buffer_bytes(&chosen)),
                                                   sd_trim_end(sd_buffer_bytes(&favored.text)))));
        free_merged(&favored);
        sd_buffer_free(&chosen);
    }
    free_merged(&marked);
}

/* Settling after the line merge gives what settling at once does, and any text is safe to try. */
static void require_late_settling(const seqdiff_bytes texts[SD_VERSIONS],
                                  seqdiff_conflict_style style, const struct sd_language *language)
{
    struct sd_merge_format format = plain;
    struct merged by_lines;
    struct merged by_words;
    struct sd_buffer late = {0};
    format.style = style;
    format.labels[SD_THEIRS] = "a branch";
    run_merge(&by_lines, texts, language, SEQDIFF_BY_LINES, format);
    run_merge(&by_words, texts, language, SEQDIFF_BY_WORDS, format);
    struct sd_memory memory = {&by_words.keep, &by_words.scratch};
    REQUIRE(sd_settle_marked(&late, &by_words.merge, memory, sd_buffer_bytes(&by_lines.text),
                             format.marker_size) == SEQDIFF_OK);
    REQUIRE(holds_markers(&by_words.merge) ||
            sd_equal(sd_buffer_bytes(&late), sd_buffer_bytes(&by_words.text)));
    REQUIRE(sd_settle_marked(&late, &by_words.merge, memory, texts[SD_BASE], 1) == SEQDIFF_OK);
    sd_buffer_free(&late);
    free_merged(&by_lines);
    free_merged(&by_words);
}

uint32_t require_merge_properties(const seqdiff_bytes texts[SD_VERSIONS],
                                  const struct sd_language *language)
{
    seqdiff_bytes base = texts[SD_BASE];
    require_clean(texts[SD_OURS], base, base, texts[SD_OURS]);
    require_clean(base, base, texts[SD_THEIRS], texts[SD_THEIRS]);
    require_clean(texts[SD_OURS], base, texts[SD_OURS], texts[SD_OURS]);
    for (int style = SEQDIFF_STYLE_MERGE; style <= SEQDIFF_STYLE_ZDIFF3; style++) {
        require_markers_parse_back(texts, (seqdiff_conflict_style)style, language);
        require_late_settling(texts, (seqdiff_conflict_style)style, language);
    }

    struct merged merged;
    uint32_t settled = 0;
    run_merge(&merged, texts, language, SEQDIFF_BY_WORDS, plain);
    require_symmetry(&merged, texts);
    for (uint32_t at = 0; at < merged.merge.regions.count; at++) {
        const struct sd_region *region = &merged.merge.regions.items[at];
        REQUIRE((region->kind == SD_CONFLICT) == (region->reason != NULL));
        if (region->kind == SD_SETTLED) {
            require_sound_words(&merged.merge, region);
            settled++;
        }
    }
    free_merged(&merged);
    return settled;
}
