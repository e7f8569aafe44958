#include "output/file_diff.h"

#include "content/functions.h"
#include "repo/config.h"
#include "repo/short_id.h"
#include "text/encoding.h"

#include <sys/stat.h>

/* From this size on, hashing a file is worth a thread. */
enum { LARGE_FILE = 1 << 20 };

struct job {
    const struct diff_settings *settings;
    struct sd_file *file;
    struct loaded_pair *loaded;
    const struct version *versions;
    enum purpose purpose;
    bool is_printed; /* as a patch */
    struct object_id ids[2];
    bool has_binary_side;
};

static const char *driver_of(const struct job *job, int side)
{
    return diff_driver_of(&job->loaded->attributes[side]);
}

static void load_side(size_t side, void *context)
{
    struct job *job = context;
    struct content *content = &job->loaded->contents[side];
    load_content(content, &job->versions[side], &job->loaded->attributes[side]);
    if (job->is_printed)
        job->ids[side] = id_of_content(content, &job->versions[side]);
}

static bool is_large_file(const struct version *version)
{
    struct stat status;
    return version->place == IN_FILE && stat(version->file, &status) == 0 &&
           status.st_size >= LARGE_FILE;
}

static void load_sides(struct job *job)
{
    if (is_large_file(&job->versions[SD_OLD]) && is_large_file(&job->versions[SD_NEW])) {
        run_parallel(2, load_side, job);
    } else {
        load_side(SD_OLD, job);
        load_side(SD_NEW, job);
    }
    const struct content *contents = job->loaded->contents;
    job->file->same_id = !job->is_printed ? sd_equal(contents[SD_OLD].bytes, contents[SD_NEW].bytes)
                                          : same_id(&job->ids[SD_OLD], &job->ids[SD_NEW]);
}

/* Returns whether the side is binary, which what a textconv program prints never is. */
static bool prepare_side(struct job *job, int side)
{
    const struct version *version = &job->versions[side];
    struct content *content = &job->loaded->contents[side];
    const struct attributes *attributes = &job->loaded->attributes[side];
    const char *driver = driver_of(job, side);
    const char *textconv = driver && job->is_printed && job->settings->comparison.uses_textconv
                               ? config_in("diff", driver, "textconv")
                               : NULL;
    job->file->sizes[side] = content->bytes.size;
    if (!is_regular(version->mode))
        return false;
    bool is_binary = is_binary_content(content->bytes, attributes);
    job->has_binary_side |= is_binary;
    if (textconv)
        apply_textconv(content, version, attributes, textconv);
    return is_binary && !textconv && !(job->settings->comparison.all_text && job->is_printed);
}

/* False unless one side is UTF-16, the other is text too, and no attribute says otherwise. */
static bool decode_sides(seqdiff_bytes texts[2], const struct job *job, struct sd_arena *keep)
{
    bool is_utf16[2] = {sd_is_utf16(texts[SD_OLD]), sd_is_utf16(texts[SD_NEW])};
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (!(is_utf16[SD_OLD] || is_utf16[SD_NEW]) ||
            is_binary_content(is_utf16[side] ? sd_string("") : texts[side],
                              &job->loaded->attributes[side]))
            return false;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (!is_utf16[side])
            continue;
        struct sd_buffer decoded = {0};
        sd_put_decoded_utf16(&decoded, texts[side]);
        texts[side].size = decoded.size;
        texts[side].data = keep_text(keep, &decoded);
    }
    return true;
}

/* A link or a submodule is in no language, whatever its name. */
static const struct sd_language *language_for(const struct job *job, const seqdiff_bytes texts[2])
{
    int side = job->versions[SD_NEW].mode ? SD_NEW : SD_OLD;
    if (!job->is_printed || !is_regular(job->versions[side].mode))
        return NULL;
    return language_of(job->settings->language, &job->loaded->attributes[side],
                       job->versions[side].path, texts[side]);
}

static void compare_lines(const struct job *job, const seqdiff_bytes texts[2],
                          struct sd_arena *keep)
{
    const struct comparison *comparison = &job->settings->comparison;
    const char *drivers[2] = {driver_of(job, SD_OLD), driver_of(job, SD_NEW)};
    struct sd_line_options line_options = {
        .algorithm = (seqdiff_algorithm)algorithm_of_driver(comparison, drivers[SD_OLD]),
        .language = language_for(job, texts),
        .ignore = job->purpose == FOR_CHECKING ? 0 : comparison->ignore,
        .ignore_blank_lines = job->purpose != FOR_CHECKING && comparison->ignores_blank_lines,
        .place_for_reading = comparison->places_for_reading,
        .context = (uint32_t)comparison->context,
        .inter_hunk_context = (uint32_t)comparison->inter_hunk_context,
        .whole_functions = comparison->whole_functions && job->is_printed};
    for (int side = SD_OLD; job->is_printed && side <= SD_NEW; side++)
        if (drivers[side] && job->versions[side].mode &&
            use_function_rule(&line_options, drivers[side]))
            break;
    must(sd_diff_lines(&job->file->diff, (struct sd_memory){keep, worker_scratch()}, texts,
                       &line_options),
         job->file->paths[SD_NEW]);
}

static void name_ids(const struct job *job)
{
    bool whole = job->settings->printout.full_index ||
                 (job->settings->printout.binary_patches && job->has_binary_side);
    for (int side = SD_OLD; side <= SD_NEW; side++)
        memcpy(job->file->ids[side],
               short_id(&job->ids[side], whole ? WHOLE_ID : job->settings->printout.abbrev).digits,
               SD_ID_TEXT_SIZE);
}

/* A file that was only renamed, or only changed its mode, need not be read. */
static bool is_known_to_be_same(const struct version versions[2])
{
    return versions[SD_OLD].place == IN_STORE && versions[SD_NEW].place == IN_STORE &&
           same_id(&versions[SD_OLD].id, &versions[SD_NEW].id) && !versions[SD_OLD].is_dirty &&
           !versions[SD_NEW].is_dirty;
}

void diff_pair(struct sd_file *out, struct loaded_pair *loaded, const struct pair *pair,
               const struct diff_settings *settings, enum purpose purpose, struct sd_arena *keep)
{
    const struct version *versions = pair->versions;
    struct job job = {settings,
                      out,
                      loaded,
                      versions,
                      purpose,
                      purpose >= FOR_PATCH,
                      {versions[SD_OLD].id, versions[SD_NEW].id},
                      false};
    *out =
        (struct sd_file){.status = pair->status, .similarity = pair->similarity, .same_id = true};
    *loaded = (struct loaded_pair){0};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        out->paths[side] = versions[versions[side].mode ? side : !side].label;
        out->modes[side] = versions[side].mode;
        out->diff.lines[side] = (struct sd_lines){"", ALLOCATE(keep, uint32_t, 1), 0};
        if (is_regular(versions[side].mode))
            loaded->attributes[side] = side == SD_NEW &&
                                               versions[SD_OLD].path == versions[SD_NEW].path &&
                                               is_regular(versions[SD_OLD].mode)
                                           ? loaded->attributes[SD_OLD]
                                           : attributes_of(keep, versions[side].path);
    }
    out->space_rule = space_rule_of(&loaded->attributes[SD_NEW]);
    if (!job.is_printed || !is_known_to_be_same(versions)) {
        load_sides(&job);
        out->binary = prepare_side(&job, SD_OLD);
        out->binary |= prepare_side(&job, SD_NEW);
        seqdiff_bytes texts[2] = {loaded->contents[SD_OLD].bytes, loaded->contents[SD_NEW].bytes};
        if (!out->binary || (purpose == FOR_READING && decode_sides(texts, &job, keep)))
            compare_lines(&job, texts, keep);
    }
    if (job.is_printed)
        name_ids(&job);
}

void release_pair(struct loaded_pair *loaded)
{
    release_content(&loaded->contents[SD_OLD]);
    release_content(&loaded->contents[SD_NEW]);
}

static void lex_if_wanted(struct sd_file *file, const struct diff_settings *settings,
                          struct sd_arena *keep)
{
    if (settings->display.wants_syntax || settings->view->needs_syntax || settings->printout.syntax)
        must(sd_diff_lex(&file->diff, keep), file->paths[SD_NEW]);
}

void refine_alone(struct sd_file *file, const struct diff_settings *settings,
                  struct sd_memory memory)
{
    struct sd_moves moves;
    bool wants_moves = settings->display.wants_moves && !settings->view->hides_moves;
    lex_if_wanted(file, settings, memory.keep);
    must(sd_refine_file(&file->diff, wants_moves ? &moves : NULL, memory, settings->display.grain),
         file->paths[SD_NEW]);
}

struct set_job {
    const struct diff_settings *settings;
    struct change_set *set;
    const struct pairs *pairs;
    enum purpose purpose;
};

static struct sd_memory memory_of(struct change_set *set)
{
    return (struct sd_memory){&set->arenas[worker_number()], worker_scratch()};
}

static void diff_member(size_t index, void *context)
{
    const struct set_job *job = context;
    diff_pair(&job->set->files[index], &job->set->loaded[index], &job->pairs->items[index],
              job->settings, job->purpose, memory_of(job->set).keep);
}

static void refine_member(size_t index, void *context)
{
    const struct set_job *job = context;
    struct change_set *set = job->set;
    lex_if_wanted(&set->files[index], job->settings, memory_of(set).keep);
    must(sd_diff_refine(&set->files[index].diff, memory_of(set), job->settings->display.grain),
         set->files[index].paths[SD_NEW]);
}

void load_change_set(struct change_set *out, const struct pairs *pairs,
                     const struct diff_settings *settings, enum purpose purpose)
{
    *out = (struct change_set){.count = pairs->count};
    struct sd_arena *keep = memory_of(out).keep;
    out->files = ALLOCATE(keep, struct sd_file, out->count);
    out->loaded = ALLOCATE(keep, struct loaded_pair, out->count);
    struct set_job job = {settings, out, pairs, purpose};
    run_parallel(out->count, diff_member, &job);
    struct sd_diff **diffs = allocate(keep, out->count, sizeof(void *));
    for (uint32_t at = 0; at < out->count; at++)
        diffs[at] = &out->files[at].diff;
    must(sd_find_moves(&out->moves, diffs, out->count, memory_of(out), settings->display.grain),
         "the search for moved code");
    run_parallel(out->count, refine_member, &job);
}

void free_change_set(struct change_set *set)
{
    for (uint32_t at = 0; at < set->count; at++)
        release_pair(&set->loaded[at]);
    for (size_t worker = 0; worker < MOST_WORKERS; worker++)
        sd_arena_free(&set->arenas[worker]);
}
