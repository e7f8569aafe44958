#include "output/print.h"

#include "output/file_diff.h"
#include "output/ordered.h"
#include "repo/binary_patch.h"
#include "system/stdout.h"
#include "view/paint.h"

#include <stdatomic.h>

struct printing {
    const struct diff_settings *settings;
    const struct pairs *pairs;
    struct change_set *set; /* NULL unless moves are shown */
    struct sd_stat *stats;
    atomic_uint outcome;
};

/* The calling worker's arena for the file that it is at. */
static struct sd_arena *file_arena(void)
{
    static struct sd_arena arenas[MOST_WORKERS];
    return &arenas[worker_number()];
}

static void finish_file(struct loaded_pair *loaded)
{
    release_pair(loaded);
    sd_arena_reset(file_arena());
}

static void put_patch(struct sd_buffer *out, struct printing *printing, const struct sd_file *file,
                      const struct loaded_pair *loaded)
{
    const struct diff_settings *settings = printing->settings;
    const struct sd_style *style = &settings->display.style;
    if (!sd_file_is_shown(file))
        return;
    printing->outcome |= HAS_CHANGES;
    if (file->status == 'U') {
        sd_put_string(out, "* Unmerged path ");
        sd_put_text(out, style, sd_string(file->paths[SD_NEW]));
        sd_put_char(out, '\n');
        return;
    }
    if (!settings->omits_headers)
        sd_render_header(out, style, file);
    seqdiff_bytes older = loaded->contents[SD_OLD].bytes;
    seqdiff_bytes newer = loaded->contents[SD_NEW].bytes;
    if (file->binary && !sd_equal(older, newer) && settings->printout.binary_patches)
        put_binary_patch(out, older, newer);
    else if (file->binary && !sd_equal(older, newer))
        sd_render_binary_note(out, style, file);
    if (file->diff.hunks.count == 0)
        return;
    if (settings->view->has_labels)
        sd_render_labels(out, style, file);
    settings->view->put_hunks(out, style, file);
}

static enum purpose purpose_of_patch(const struct diff_settings *settings)
{
    return settings->display.style.colors && !settings->printout.binary_patches ? FOR_READING
                                                                                : FOR_PATCH;
}

static void print_patch(struct sd_buffer *out, size_t index, void *context)
{
    struct printing *printing = context;
    const struct diff_settings *settings = printing->settings;
    if (printing->set) {
        put_patch(out, printing, &printing->set->files[index], &printing->set->loaded[index]);
        return;
    }
    struct sd_file file;
    struct loaded_pair loaded;
    diff_pair(&file, &loaded, &printing->pairs->items[index], settings, purpose_of_patch(settings),
              file_arena());
    if (settings->display.style.colors || settings->view->needs_marks)
        refine_alone(&file, settings, (struct sd_memory){file_arena(), worker_scratch()});
    put_patch(out, printing, &file, &loaded);
    finish_file(&loaded);
}

static void print_patches(struct sd_buffer *out, struct printing *printing, struct sd_arena *arena)
{
    const struct diff_settings *settings = printing->settings;
    struct pairs split = split_type_changes(printing->pairs, arena);
    struct printing own = {.settings = settings, .pairs = &split};
    if (settings->display.moves_across_files && !settings->view->hides_moves) {
        own.set = ALLOCATE(arena, struct change_set, 1);
        load_change_set(own.set, &split, settings, purpose_of_patch(settings));
    }
    run_ordered(out, split.count, print_patch, &own);
    if (own.set)
        free_change_set(own.set);
    printing->outcome |= own.outcome;
}

static void check_file(struct sd_buffer *out, size_t index, void *context)
{
    struct printing *printing = context;
    const struct diff_settings *settings = printing->settings;
    struct sd_file file;
    struct loaded_pair loaded;
    size_t size = out->size;
    diff_pair(&file, &loaded, &printing->pairs->items[index], settings, FOR_CHECKING, file_arena());
    sd_render_check(out, &settings->display.style, &file,
                    marker_size_of(&loaded.attributes[SD_NEW]));
    printing->outcome |=
        (out->size > size ? HAS_FAULTS : 0) | (sd_file_is_shown(&file) ? HAS_CHANGES : 0);
    finish_file(&loaded);
}

static struct sd_stat stat_of(const struct pair *pair)
{
    return (struct sd_stat){.paths = {pair->versions[SD_OLD].label, pair->versions[SD_NEW].label},
                            .status = pair->status,
                            .similarity = pair->similarity};
}

/* Leaves the status 0 for a file whose changes are all ignored. */
static void count_file(size_t index, void *context)
{
    struct printing *printing = context;
    const struct diff_settings *settings = printing->settings;
    struct sd_stat *stat = &printing->stats[index];
    const struct version *versions = printing->pairs->items[index].versions;
    struct sd_file file;
    struct loaded_pair loaded;
    diff_pair(&file, &loaded, &printing->pairs->items[index], settings, FOR_COUNTING, file_arena());
    if (sd_file_is_shown(&file)) {
        printing->outcome |= HAS_CHANGES;
        *stat = stat_of(&printing->pairs->items[index]);
        stat->binary = file.binary;
        /* git counts nothing for a submodule that is only dirty. */
        if (file.modes[SD_NEW] != MODE_SUBMODULE ||
            !same_id(&versions[SD_OLD].id, &versions[SD_NEW].id))
            sd_file_count_lines(stat->counts, &file);
        if (file.binary && !file.same_id)
            memcpy(stat->counts, file.sizes, sizeof(stat->counts));
    }
    finish_file(&loaded);
}

static void put_stats(struct sd_buffer *text, struct printing *printing, struct sd_arena *arena)
{
    const struct diff_settings *settings = printing->settings;
    struct sd_stat *stats = printing->stats =
        ALLOCATE(arena, struct sd_stat, printing->pairs->count);
    size_t count = 0;
    run_parallel(printing->pairs->count, count_file, printing);
    for (uint32_t at = 0; at < printing->pairs->count; at++)
        if (stats[at].status)
            stats[count++] = stats[at];
    for (size_t at = 0; (settings->printout.outputs & OUTPUT_NUMSTAT) && at < count; at++)
        sd_render_numstat(text, &settings->display.style, &stats[at],
                          settings->printout.nul_terminated);
    if (settings->printout.outputs & OUTPUT_STAT)
        sd_render_stat(text, &settings->display.style, stats, count,
                       settings->printout.stat_limits);
    if (settings->printout.outputs & OUTPUT_SHORTSTAT)
        sd_render_shortstat(text, stats, count);
    if (settings->printout.outputs & OUTPUT_PATCH)
        sd_put_char(text, settings->printout.nul_terminated ? '\0' : '\n');
}

unsigned print_pairs(struct sd_buffer *out, const struct pairs *pairs,
                     const struct diff_settings *settings)
{
    if (pairs->count == 0)
        return 0;
    /* Files with other ids may still be the same to these options, unless we list them. */
    bool lists_names = settings->printout.outputs & (OUTPUT_NAMES | OUTPUT_NAME_STATUS);
    bool judges_by_lines =
        !lists_names && (settings->comparison.ignore || settings->comparison.ignores_blank_lines);
    bool prints_lines = settings->printout.outputs & (OUTPUT_PATCH | OUTPUT_CHECK);
    struct printing printing = {
        .settings = settings, .pairs = pairs, .outcome = judges_by_lines ? 0 : HAS_CHANGES};
    struct sd_arena arena = {0};
    struct sd_buffer text = {0};
    for (uint32_t at = 0; lists_names && at < pairs->count; at++) {
        struct sd_stat stat = stat_of(&pairs->items[at]);
        sd_render_name(&text, &settings->display.style, &stat,
                       settings->printout.outputs & OUTPUT_NAME_STATUS,
                       settings->printout.nul_terminated);
    }
    if ((settings->printout.outputs & (OUTPUT_STAT | OUTPUT_NUMSTAT | OUTPUT_SHORTSTAT)) ||
        (judges_by_lines && settings->printout.exit_code && !prints_lines))
        put_stats(&text, &printing, &arena);
    emit(out, contents(&text));
    if (settings->printout.outputs & OUTPUT_CHECK)
        run_ordered(out, pairs->count, check_file, &printing);
    if (settings->printout.outputs & OUTPUT_PATCH)
        print_patches(out, &printing, &arena);
    sd_buffer_free(&text);
    sd_arena_free(&arena);
    return printing.outcome;
}

int exit_code_for(unsigned outcome, const struct diff_settings *settings)
{
    return (int)(settings->printout.exit_code ? outcome : outcome & HAS_FAULTS);
}
