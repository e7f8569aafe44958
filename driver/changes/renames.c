/* Pairs deleted and added files as git does, in three rounds: files with the same content; files
 * with a last name that no other has, and much of their content in common; and last every source
 * against every target, best scores first. */
#include "changes/renames.h"

#include "diff/similarity.h"
#include "system/paths.h"
#include "system/pool.h"

#include <stdlib.h>

enum {
    /* These two are git's, since they decide which files are paired. */
    CANDIDATES_PER_TARGET = 4,
    MOST_EQUAL_SOURCES = 100, /* looked at for one target */
    /* An index of the sources takes about as long to set up as this many pairs take to score. */
    MOST_PAIRS_UNINDEXED = 64,
};

/* A file that may have been renamed, or may be the result. */
struct file {
    struct version *version;
    const char *last_name;
    uint32_t uses;     /* of a source: how many pairs still need it, its own included */
    struct file *from; /* of a target */
    uint32_t score;    /* of a target */
    struct sd_fingerprint fingerprint;
};

struct files {
    struct file **items;
    uint32_t count, capacity;
};

struct candidate {
    struct file *source, *target;
    uint32_t score;
    bool same_name;
    uint32_t place; /* for a stable order */
};

struct search {
    const struct pairing *pairing;
    struct files sources, targets;
    bool finds_copies;
    struct sd_arena *arena;
    struct sd_arena fingerprints[MOST_WORKERS];
    struct sd_chunk_index index; /* of the sources, if there are many */
    struct candidate *candidates;
};

static uint32_t *own_counters(void)
{
    static struct sd_arena arenas[MOST_WORKERS];
    static uint32_t *counters[MOST_WORKERS];
    unsigned worker = worker_number();
    if (!counters[worker] && !(counters[worker] = sd_fingerprint_counters(&arenas[worker])))
        die("out of memory");
    return counters[worker];
}

static void link_files(struct file *source, struct file *target, uint32_t score)
{
    source->uses++;
    target->from = source;
    target->score = score;
}

/* Equal files keep their order, since all are in one array. */
static int compare_ids(const void *one, const void *other)
{
    const struct file *first = *(struct file *const *)one;
    const struct file *second = *(struct file *const *)other;
    int order = memcmp(&first->version->id, &second->version->id, sizeof(struct object_id));
    return order ? order : (first > second) - (first < second);
}

static int compare_last_names(const void *one, const void *other)
{
    return strcmp((*(struct file *const *)one)->last_name,
                  (*(struct file *const *)other)->last_name);
}

static struct file **sorted_copy(struct sd_arena *arena, const struct files *files,
                                 int (*compare)(const void *, const void *))
{
    struct file **copy = allocate(arena, files->count, sizeof(void *));
    memcpy(copy, files->items, files->count * sizeof(void *));
    qsort(copy, files->count, sizeof(void *), compare);
    return copy;
}

static uint32_t first_with_id(struct file *const *sorted, uint32_t count,
                              const struct object_id *id)
{
    uint32_t low = 0;
    while (low < count) {
        uint32_t middle = low + (count - low) / 2;
        if (memcmp(&sorted[middle]->version->id, id, sizeof(*id)) < 0)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

/* Prefers a source that is not used yet, and one with the target's last name. */
static void link_equal_files(const struct search *search)
{
    uint32_t count = search->sources.count;
    struct file **sorted = sorted_copy(search->arena, &search->sources, compare_ids);
    for (uint32_t at = 0; at < search->targets.count; at++) {
        struct file *target = search->targets.items[at];
        struct file *best = NULL;
        int best_merit = -1;
        int looked_at = 0;
        for (uint32_t next = first_with_id(sorted, count, &target->version->id);
             next < count && same_id(&sorted[next]->version->id, &target->version->id) &&
             best_merit < 2 && looked_at < MOST_EQUAL_SOURCES;
             next++) {
            struct file *source = sorted[next];
            if (!is_same_kind(source->version->mode, target->version->mode) ||
                (source->uses > 0 && !search->finds_copies))
                continue;
            int merit = (source->uses == 0) + same_text(source->last_name, target->last_name);
            best = merit > best_merit ? source : best;
            best_merit = SD_MAX(merit, best_merit);
            looked_at++;
        }
        if (best)
            link_files(best, target, SD_FULL_SCORE);
    }
}

static void drop_linked_files(struct search *search)
{
    struct files *lists[] = {&search->sources, &search->targets};
    for (size_t list = search->finds_copies; list < SD_COUNT(lists); list++) {
        uint32_t kept = 0;
        for (uint32_t at = 0; at < lists[list]->count; at++)
            if (lists[list]->items[at]->uses == 0 && !lists[list]->items[at]->from)
                lists[list]->items[kept++] = lists[list]->items[at];
        lists[list]->count = kept;
    }
}

/* Gives a file its id, and with an arena its fingerprint. A link or submodule resembles nothing. */
static void examine(struct file *file, struct sd_arena *keep)
{
    if (file->fingerprint.chunks || (keep && !is_regular(file->version->mode)))
        return;
    struct sd_arena_mark mark = sd_arena_mark(worker_scratch());
    struct attributes attributes = attributes_of(worker_scratch(), file->version->path);
    struct content content;
    load_content(&content, file->version, &attributes);
    if (!keep)
        file->version->id = id_of_content(&content, file->version);
    else if (content.bytes.size <= SEQDIFF_MAX_LENGTH)
        must(sd_fingerprint(&file->fingerprint, keep, own_counters(), content.bytes,
                            !is_binary_content(content.bytes, &attributes)),
             file->version->label);
    release_content(&content);
    sd_arena_release(worker_scratch(), mark);
}

static void score_namesakes(size_t index, void *context)
{
    struct search *search = context;
    struct candidate *candidate = &search->candidates[index];
    examine(candidate->source, &search->fingerprints[worker_number()]);
    examine(candidate->target, &search->fingerprints[worker_number()]);
    candidate->score =
        sd_score(own_counters(), &candidate->source->fingerprint, &candidate->target->fingerprint);
}

static bool has_own_name(struct file *const *sorted, uint32_t count, uint32_t at)
{
    return (at == 0 || compare_last_names(&sorted[at - 1], &sorted[at]) != 0) &&
           (at + 1 == count || compare_last_names(&sorted[at], &sorted[at + 1]) != 0);
}

/* Links a source and a target that alone have a last name. As in git, their score must be halfway
 * from the usual least one to a full one. */
static void link_namesakes(struct search *search)
{
    struct file **sources = sorted_copy(search->arena, &search->sources, compare_last_names);
    struct file **targets = sorted_copy(search->arena, &search->targets, compare_last_names);
    uint32_t count = 0;
    search->candidates = ALLOCATE(search->arena, struct candidate, search->sources.count);
    for (uint32_t source = 0, target = 0;
         source < search->sources.count && target < search->targets.count;) {
        int order = compare_last_names(&sources[source], &targets[target]);
        if (order == 0 && has_own_name(sources, search->sources.count, source) &&
            has_own_name(targets, search->targets.count, target))
            search->candidates[count++] =
                (struct candidate){.source = sources[source], .target = targets[target]};
        source += order <= 0;
        target += order >= 0;
    }
    run_parallel(count, score_namesakes, search);
    for (struct candidate *candidate = search->candidates; candidate < search->candidates + count;
         candidate++)
        if (candidate->score >= (uint32_t)(search->pairing->rename_score + SD_FULL_SCORE) / 2)
            link_files(candidate->source, candidate->target, candidate->score);
}

static void examine_source(size_t index, void *context)
{
    struct search *search = context;
    examine(search->sources.items[index], &search->fingerprints[worker_number()]);
}

static int compare_merit(const struct candidate *one, const struct candidate *other)
{
    if (!one->source || !other->source)
        return !one->source - !other->source;
    if (one->score != other->score)
        return one->score > other->score ? -1 : 1;
    return other->same_name - one->same_name;
}

static int compare_candidates(const void *one, const void *other)
{
    const struct candidate *first = one;
    const struct candidate *second = other;
    int order = compare_merit(first, second);
    return order ? order : (first->place > second->place) - (first->place < second->place);
}

/* Even a poor candidate takes a place, because places break ties, and those must be git's. */
static void offer(const struct search *search, struct candidate *best, struct file *source,
                  struct file *target, uint32_t score)
{
    struct candidate *worst = best;
    for (struct candidate *slot = best + 1; slot < best + CANDIDATES_PER_TARGET; slot++)
        worst = compare_merit(slot, worst) > 0 ? slot : worst;
    uint64_t smaller = SD_MIN(source->fingerprint.file_size, target->fingerprint.file_size);
    uint64_t larger = SD_MAX(source->fingerprint.file_size, target->fingerprint.file_size);
    if (smaller * SD_FULL_SCORE < larger * (uint64_t)search->pairing->rename_score)
        score = 0;
    if (worst->source && score < worst->score)
        return;
    struct candidate candidate = {source, target, score,
                                  same_text(source->last_name, target->last_name), 0};
    if (compare_merit(&candidate, worst) < 0)
        *worst = candidate;
}

static void score_target(size_t index, void *context)
{
    struct search *search = context;
    struct file *target = search->targets.items[index];
    struct sd_arena arena = {0};
    uint32_t *scores = ALLOCATE(&arena, uint32_t, search->sources.count);
    examine(target, &arena);
    if (search->index.sources)
        sd_score_all(scores, &search->index, &target->fingerprint);
    for (uint32_t at = 0; at < search->sources.count; at++) {
        struct file *source = search->sources.items[at];
        if (!search->index.sources)
            scores[at] = sd_score(own_counters(), &source->fingerprint, &target->fingerprint);
        offer(search, search->candidates + index * CANDIDATES_PER_TARGET, source, target,
              scores[at]);
    }
    sd_arena_free(&arena);
}

static void index_sources(struct search *search)
{
    uint32_t count = search->sources.count;
    struct sd_fingerprint *fingerprints = ALLOCATE(search->arena, struct sd_fingerprint, count);
    for (uint32_t at = 0; at < count; at++)
        fingerprints[at] = search->sources.items[at]->fingerprint;
    must(sd_chunk_index_build(&search->index, search->arena, fingerprints, count),
         "the search for renames");
}

static void link_similar_files(struct search *search)
{
    uint64_t pair_count = (uint64_t)search->sources.count * search->targets.count;
    uint64_t limit = (uint64_t)search->pairing->rename_limit;
    if (limit > 0 && pair_count > limit * limit)
        warn("too many files to look for edited renames; set diff.renameLimit to at least %u",
             SD_MAX(search->sources.count, search->targets.count));
    if (pair_count == 0 || (limit > 0 && pair_count > limit * limit))
        return;
    run_parallel(search->sources.count, examine_source, search);
    if (pair_count > MOST_PAIRS_UNINDEXED)
        index_sources(search);
    size_t count = (size_t)search->targets.count * CANDIDATES_PER_TARGET;
    struct candidate *candidates = search->candidates =
        ALLOCATE(search->arena, struct candidate, count);
    run_parallel(search->targets.count, score_target, search);
    for (size_t at = 0; at < count; at++)
        candidates[at].place = (uint32_t)at;
    qsort(candidates, count, sizeof(*candidates), compare_candidates);
    /* Renames have the first pick, then copies. */
    for (int copies = 0; copies <= search->finds_copies; copies++)
        for (size_t at = 0; at < count && candidates[at].score >=
                                              (uint32_t)SD_MAX(search->pairing->rename_score, 1);
             at++)
            if (!candidates[at].target->from && (copies || candidates[at].source->uses == 0))
                link_files(candidates[at].source, candidates[at].target, candidates[at].score);
}

/* Of the targets of one source, the last is the rename, unless the source is still there. */
static void rewrite_pairs(struct pairs *pairs, struct file *files)
{
    for (uint32_t at = 0; at < pairs->count; at++)
        if (pairs->items[at].status == 'D' && files[at].uses > 0)
            pairs->items[at].status = 0;
    for (uint32_t at = 0; at < pairs->count; at++) {
        struct file *source = files[at].from;
        if (source)
            pairs->items[at] = (struct pair){{*source->version, *files[at].version},
                                             --source->uses > 0 ? 'C' : 'R',
                                             files[at].score * 100 / SD_FULL_SCORE};
    }
    uint32_t kept = 0;
    for (uint32_t at = 0; at < pairs->count; at++)
        if (pairs->items[at].status)
            pairs->items[kept++] = pairs->items[at];
    pairs->count = kept;
}

static void search_files(struct search *search, struct file *files, uint32_t count)
{
    for (uint32_t at = 0; at < count; at++)
        if (files[at].version && files[at].version->place == IN_FILE &&
            is_zero_id(&files[at].version->id))
            examine(&files[at], NULL);
    link_equal_files(search);
    if (search->pairing->rename_score == SD_FULL_SCORE)
        return;
    drop_linked_files(search);
    if (!search->finds_copies) {
        link_namesakes(search);
        drop_linked_files(search);
    }
    link_similar_files(search);
}

void detect_renames(struct pairs *pairs)
{
    struct sd_arena arena = {0};
    struct search search = {.pairing = pairs->pairing,
                            .finds_copies = pairs->pairing->renames == RENAMES_AND_COPIES,
                            .arena = &arena};
    struct file *files = ALLOCATE(&arena, struct file, pairs->count);
    for (uint32_t at = 0; at < pairs->count; at++) {
        struct pair *pair = &pairs->items[at];
        bool stays = pair->status == 'M' || pair->status == 'T';
        if (pair->status == 'A') {
            files[at] = (struct file){.version = &pair->versions[SD_NEW],
                                      .last_name = base_name(pair->versions[SD_NEW].path)};
            PUSH(&arena, search.targets, &files[at]);
        } else if (pair->status == 'D' || (stays && search.finds_copies)) {
            files[at] = (struct file){.version = &pair->versions[SD_OLD],
                                      .last_name = base_name(pair->versions[SD_OLD].path),
                                      .uses = stays};
            PUSH(&arena, search.sources, &files[at]);
        }
    }
    if (search.sources.count > 0 && search.targets.count > 0) {
        search_files(&search, files, pairs->count);
        rewrite_pairs(pairs, files);
    }
    for (size_t worker = 0; worker < MOST_WORKERS; worker++)
        sd_arena_free(&search.fingerprints[worker]);
    sd_arena_free(&arena);
}
