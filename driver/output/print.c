#include "output/print.h"

#include "output/display.h"
#include "output/file_diff.h"
#include "output/options.h"
#include "repo/binary_patch.h"
#include "system/stdout.h"
#include "view/paint.h"

#include <stdatomic.h>

struct printing {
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

static void put_hunks(struct sd_buffer *out, const struct sd_file *file)
{
    if (options.format == FORMAT_NORMAL) {
        sd_render_normal(out, &style, file);
        return;
    }
    sd_render_labels(out, &style, file);
    if (options.word_diff != WORDS_OFF)
        (options.word_diff == WORDS_PLAIN ? sd_render_words_plain
                                          : sd_render_words_color)(out, &style, file);
    else
        (options.side_by_side ? sd_render_side_by_side : sd_render_unified)(out, &style, file);
}

static void put_patch(struct sd_buffer *out, struct printing *printing, const struct sd_file *file,
                      const struct loaded_pair *loaded)
{
    if (!sd_file_is_shown(file))
        return;
    printing->outcome |= HAS_CHANGES;
    if (file->status == 'U') {
        sd_put_string(out, "* Unmerged path ");
        sd_put_text(out, &style, sd_string(file->paths[SD_NEW]));
        sd_put_char(out, '\n');
        return;
    }
    if (!options.omits_headers)
        sd_render_header(out, &style, file);
    seqdiff_bytes older = loaded->contents[SD_OLD].bytes;
    seqdiff_bytes newer = loaded->contents[SD_NEW].bytes;
    if (file->binary && !sd_equal(older, newer) && options.binary_patches)
        put_binary_patch(out, older, newer);
    else if (file->binary && !sd_equal(older, newer))
        sd_render_binary_note(out, &style, file);
    if (file->diff.hunks.count > 0)
        put_hunks(out, file);
}

static enum purpose purpose_of_patch(void)
{
    return style.colors && !options.binary_patches ? FOR_READING : FOR_PATCH;
}

static void print_patch(struct sd_buffer *out, size_t index, void *context)
{
    struct printing *printing = context;
    if (printing->set) {
        put_patch(out, printing, &printing->set->files[index], &printing->set->loaded[index]);
        return;
    }
    struct sd_file file;
    struct loaded_pair loaded;
    diff_pair(&file, &loaded, &printing->pairs->items[index], purpose_of_patch(), file_arena());
    if (style.colors || options.word_diff || options.side_by_side)
        must(sd_diff_refine(&file.diff, (struct sd_memory){file_arena(), worker_scratch()},
                            (enum sd_grain)display.grain),
             file.paths[SD_NEW]);
    put_patch(out, printing, &file, &loaded);
    finish_file(&loaded);
}

static void print_patches(struct sd_buffer *out, struct printing *printing, struct sd_arena *arena)
{
    struct pairs split = split_type_changes(printing->pairs, arena);
    struct printing own = {.pairs = &split};
    if (style.moved != SD_MOVED_OFF && options.word_diff == WORDS_OFF) {
        own.set = ALLOCATE(arena, struct change_set, 1);
        load_change_set(own.set, &split, purpose_of_patch());
    }
    run_ordered(out, split.count, print_patch, &own);
    if (own.set)
        free_change_set(own.set);
    printing->outcome |= own.outcome;
}

static void check_file(struct sd_buffer *out, size_t index, void *context)
{
    struct printing *printing = context;
    struct sd_file file;
    struct loaded_pair loaded;
    size_t size = out->size;
    diff_pair(&file, &loaded, &printing->pairs->items[index], FOR_CHECKING, file_arena());
    sd_render_check(out, &style, &file, marker_size_of(&loaded.attributes[SD_NEW]));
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
    struct sd_stat *stat = &printing->stats[index];
    const struct version *versions = printing->pairs->items[index].versions;
    struct sd_file file;
    struct loaded_pair loaded;
    diff_pair(&file, &loaded, &printing->pairs->items[index], FOR_COUNTING, file_arena());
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
    struct sd_stat *stats = printing->stats =
        ALLOCATE(arena, struct sd_stat, printing->pairs->count);
    size_t count = 0;
    run_parallel(printing->pairs->count, count_file, printing);
    for (uint32_t at = 0; at < printing->pairs->count; at++)
        if (stats[at].status)
            stats[count++] = stats[at];
    for (size_t at = 0; (options.outputs & OUTPUT_NUMSTAT) && at < count; at++)
        sd_render_numstat(text, &style, &stats[at], options.nul_terminated);
    if (options.outputs & OUTPUT_STAT)
        sd_render_stat(text, &style, stats, count, options.stat_limits);
    if (options.outputs & OUTPUT_SHORTSTAT)
        sd_render_shortstat(text, stats, count);
    if (options.outputs & OUTPUT_PATCH)
        sd_put_char(text, options.nul_terminated ? '\0' : '\n');
}

unsigned print_pairs(struct sd_buffer *out, const struct pairs *pairs)
{
    if (pairs->count == 0)
        return 0;
    /* Files with other ids may still be the same to these options. */
    bool judges_by_lines = options.ignore || options.ignores_blank_lines;
    bool prints_lines = options.outputs & (OUTPUT_PATCH | OUTPUT_CHECK);
    struct printing printing = {.pairs = pairs, .outcome = judges_by_lines ? 0 : HAS_CHANGES};
    struct sd_arena arena = {0};
    struct sd_buffer text = {0};
    for (uint32_t at = 0;
         (options.outputs & (OUTPUT_NAMES | OUTPUT_NAME_STATUS)) && at < pairs->count; at++) {
        struct sd_stat stat = stat_of(&pairs->items[at]);
        sd_render_name(&text, &style, &stat, options.outputs & OUTPUT_NAME_STATUS,
                       options.nul_terminated);
    }
    if ((options.outputs & (OUTPUT_STAT | OUTPUT_NUMSTAT | OUTPUT_SHORTSTAT)) ||
        (judges_by_lines && options.exit_code && !prints_lines))
        put_stats(&text, &printing, &arena);
    emit(out, contents(&text));
    if (options.outputs & OUTPUT_CHECK)
        run_ordered(out, pairs->count, check_file, &printing);
    if (options.outputs & OUTPUT_PATCH)
        print_patches(out, &printing, &arena);
    sd_buffer_free(&text);
    sd_arena_free(&arena);
    return printing.outcome;
}

int exit_code_for(unsigned outcome)
{
    return (int)(options.exit_code ? outcome : outcome & HAS_FAULTS);
}
