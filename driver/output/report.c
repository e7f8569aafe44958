#include "output/report.h"

#include "output/print.h"
#include "system/stdout.h"

void load_reported_set(struct reported_set *out, const struct pairs *pairs,
                       const struct diff_settings *settings)
{
    *out = (struct reported_set){0};
    load_change_set(&out->whole, pairs, settings, FOR_READING);
    struct sd_file *files = ALLOCATE(&out->arena, struct sd_file, pairs->count);
    uint32_t *places = ALLOCATE(&out->arena, uint32_t, pairs->count);
    out->origins = ALLOCATE(&out->arena, uint32_t, pairs->count);
    out->shown = (struct sd_change_set){.files = files, .moves = out->whole.moves};
    for (uint32_t at = 0; at < pairs->count; at++) {
        if (!sd_file_is_shown(&out->whole.files[at]))
            continue;
        places[at] = out->shown.file_count++;
        files[places[at]] = out->whole.files[at];
        out->origins[places[at]] = at;
    }
    for (uint32_t at = 0; at < out->shown.moves.count; at++) {
        uint32_t *ends = out->shown.moves.items[at].diff;
        ends[SD_OLD] = places[ends[SD_OLD]];
        ends[SD_NEW] = places[ends[SD_NEW]];
    }
}

void free_reported_set(struct reported_set *set)
{
    free_change_set(&set->whole);
    sd_arena_free(&set->arena);
}

struct sd_report begin_report(const struct diff_settings *settings, bool of_commits)
{
    struct sd_report report = {.view = settings->view,
                               .of_commits = of_commits,
                               .style = &settings->display.style,
                               .detail = SD_DETAIL_SUMMARY,
                               .has_syntax = settings->printout.syntax,
                               .version = VERSION};
    struct sd_buffer text = {0};
    sd_report_begin(&text, &report);
    output_buffer(&text);
    return report;
}

static seqdiff_bytes keep_id(struct sd_arena *arena, const struct object_id *id)
{
    return sd_string(copy_text(arena, sd_string(id_text(id).digits)));
}

static const struct sd_report_commit *describe(struct sd_arena *arena, const struct commit *commit)
{
    struct sd_report_commit *described = ALLOCATE(arena, struct sd_report_commit, 1);
    seqdiff_bytes *parents = ALLOCATE(arena, seqdiff_bytes, commit->parents.count);
    const struct signature *author = &commit->author;
    for (uint32_t at = 0; at < commit->parents.count; at++)
        parents[at] = keep_id(arena, &commit->parents.items[at]);
    *described = (struct sd_report_commit){.id = keep_id(arena, &commit->id),
                                           .parents = parents,
                                           .parent_count = commit->parents.count,
                                           .author = author->name,
                                           .email = author->email,
                                           .time = author->time,
                                           .zone = author->offset / 100 * 60 + author->offset % 100,
                                           .message = commit->message};
    return described;
}

void add_to_report(struct sd_report *report, struct reported_set *set, const struct commit *commit,
                   const struct sd_review *review)
{
    struct sd_buffer text = {0};
    sd_report_add(&text, report,
                  (struct sd_report_part){&set->shown,
                                          commit ? describe(&set->arena, commit) : NULL, review});
    output_buffer(&text);
}

void end_report(const struct sd_report *report)
{
    struct sd_buffer text = {0};
    sd_report_end(&text, report);
    output_buffer(&text);
}

unsigned report_pairs(struct sd_report *report, const struct pairs *pairs,
                      const struct commit *commit, const struct diff_settings *settings)
{
    struct reported_set set;
    load_reported_set(&set, pairs, settings);
    add_to_report(report, &set, commit, NULL);
    unsigned outcome = set.shown.file_count > 0 ? HAS_CHANGES : 0;
    free_reported_set(&set);
    return outcome;
}
