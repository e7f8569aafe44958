#include "support/sample_review.h"

#include "refine/moves.h"

#include "support/support.h"

static void diff_file(struct sd_file *out, struct sd_memory memory, const struct sample_file *file)
{
    const seqdiff_bytes *texts = file->texts;
    *out = (struct sd_file){.paths = {file->path, file->path},
                            .ids = {"1111111", "2222222"},
                            .status = 'M',
                            .binary = sd_is_binary(texts[SD_OLD]) || sd_is_binary(texts[SD_NEW]),
                            .space_rule = SD_SPACE_RULE_DEFAULT};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (texts[side].data)
            out->modes[side] = 0100644;
        else
            out->status = "AD"[side];
    }
    struct sd_line_options options = {
        .context = 3,
        .place_for_reading = true,
        .language = sd_language_of_file(sd_string(file->path),
                                        texts[SD_NEW].data ? texts[SD_NEW] : sd_string(""))};
    REQUIRE(out->binary || sd_diff_lines(&out->diff, memory, texts, &options) == SEQDIFF_OK);
    REQUIRE(sd_diff_lex(&out->diff, memory.keep) == SEQDIFF_OK);
}

void review_sample(struct sample *out, const struct sample_file *files, uint32_t count,
                   const struct sd_review_options *options)
{
    REQUIRE(count <= MOST_SAMPLE_FILES);
    *out = (struct sample){.set = {.files = out->files, .file_count = count}};
    struct sd_memory memory = {&out->keep, &out->scratch};
    struct sd_diff *diffs[MOST_SAMPLE_FILES] = {0};
    struct sd_review_input inputs[MOST_SAMPLE_FILES] = {0};
    for (uint32_t at = 0; at < count; at++) {
        diff_file(&out->files[at], memory, &files[at]);
        diffs[at] = &out->files[at].diff;
        inputs[at].marker_size = 7;
        inputs[at].language = diffs[at]->language;
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            inputs[at].contents[side] = files[at].texts[side];
            inputs[at].exempt[side] = files[at].exempt[side];
        }
    }
    REQUIRE(sd_find_moves(&out->set.moves, diffs, count, memory, SD_GRAIN_CHAR) == SEQDIFF_OK);
    for (uint32_t at = 0; at < count; at++)
        REQUIRE(sd_diff_refine(diffs[at], memory, SD_GRAIN_CHAR) == SEQDIFF_OK);
    struct sd_review_options defaults = sd_review_defaults();
    REQUIRE(sd_review(&out->review, memory, &out->set, inputs, options ? options : &defaults) ==
            SEQDIFF_OK);
}

void free_sample(struct sample *sample)
{
    sd_arena_free(&sample->keep);
    sd_arena_free(&sample->scratch);
}

void report_sample(struct sd_buffer *out, const struct sample *sample, const struct sd_view *format,
                   const struct sd_report_commit *commit)
{
    struct sd_style style = {.prefixes = {"a/", "b/"}};
    struct sd_report report = {.view = format,
                               .of_commits = commit != NULL,
                               .style = &style,
                               .detail = commit ? SD_DETAIL_WORD_DIFF : SD_DETAIL_SUMMARY,
                               .has_syntax = commit != NULL,
                               .version = "1.0"};
    out->size = 0;
    sd_report_begin(out, &report);
    for (int copies = commit ? 2 : 1; copies > 0; copies--)
        sd_report_add(out, &report, (struct sd_report_part){&sample->set, commit, &sample->review});
    sd_report_end(out, &report);
    REQUIRE(!out->failed);
}
