/* The figures of docs/algorithms.md: each algorithm on the jobs that any of them has by default.
 *
 *     git diff -U9999999 --diff-filter=M --no-renames A B | algorithm_bench
 */
#include "diff/diff.h"
#include "sequence/sequence.h"
#include "support/support.h"

#include <stdio.h>
#include <time.h>

enum { ROUNDS = 5, BYTE_VALUES = 256, LARGEST_BLOCK = 4096 };

struct pair {
    seqdiff_bytes texts[2];
};

struct job {
    const char *name;
    bool by_lines;      /* else by bytes */
    bool skips_minimal; /* which would take minutes */
    struct pair *items;
    uint32_t count, capacity;
};

static struct sd_arena inputs, keep, scratch;

static void add_pair(struct job *job, seqdiff_bytes older, seqdiff_bytes newer)
{
    REQUIRE(SD_PUSH(&inputs, *job, (struct pair){{older, newer}}));
}

/* With all of its context, a hunk is the whole of both files. */
static void add_files(struct job *job, seqdiff_bytes patch)
{
    char *ends[2] = {SD_ALLOC(&inputs, char, patch.size), SD_ALLOC(&inputs, char, patch.size)};
    REQUIRE(ends[SD_OLD] && ends[SD_NEW]);
    struct pair *file = NULL;
    for (seqdiff_bytes line; sd_next_field(&line, &patch, '\n');) {
        if (sd_starts_with(line, "@@")) {
            add_pair(job, sd_bytes(ends[SD_OLD], 0), sd_bytes(ends[SD_NEW], 0));
            file = &job->items[job->count - 1];
        } else if (sd_starts_with(line, "diff ")) {
            file = NULL;
        }
        for (int side = SD_OLD; file && line.size > 0 && side <= SD_NEW; side++) {
            if (line.data[0] == ' ' || line.data[0] == "-+"[side]) {
                memcpy(ends[side], line.data + 1, line.size - 1);
                ends[side] += line.size;
                ends[side][-1] = '\n';
                file->texts[side].size += line.size;
            }
        }
    }
}

static void add_blocks(struct job *blocks, const struct job *files)
{
    for (const struct pair *file = files->items; file < files->items + files->count; file++) {
        struct sd_diff diff;
        REQUIRE(sd_diff_lines(&diff, (struct sd_memory){&keep, &scratch}, file->texts,
                              &(struct sd_line_options){0}) == SEQDIFF_OK);
        for (uint32_t at = 0; at < diff.changes.count; at++) {
            seqdiff_bytes older =
                sd_lines_text(&diff.lines[SD_OLD], diff.changes.items[at].lines[SD_OLD]);
            seqdiff_bytes newer =
                sd_lines_text(&diff.lines[SD_NEW], diff.changes.items[at].lines[SD_NEW]);
            if (SD_MIN(older.size, newer.size) > 0 &&
                SD_MAX(older.size, newer.size) <= LARGEST_BLOCK)
                add_pair(blocks, older, newer);
        }
        sd_arena_reset(&keep);
    }
}

/* Random symbols, about one in `edit_every` of which is drawn anew for the second side. */
static void add_random(struct job *job, uint64_t *seed, size_t size, uint32_t alphabet,
                       uint32_t edit_every)
{
    char *older = SD_ALLOC(&inputs, char, size);
    char *newer = SD_ALLOC(&inputs, char, size);
    REQUIRE(older && newer);
    for (size_t at = 0; at < size; at++) {
        newer[at] = older[at] = (char)random_below(seed, alphabet);
        if (random_below(seed, edit_every) == 0)
            newer[at] = (char)random_below(seed, alphabet);
    }
    add_pair(job, sd_bytes(older, size), sd_bytes(newer, size));
}

static seqdiff_status compare_lines(size_t *changed, const struct pair *pair,
                                    seqdiff_algorithm algorithm)
{
    struct sd_diff diff;
    SD_TRY(sd_diff_lines(&diff, (struct sd_memory){&keep, &scratch}, pair->texts,
                         &(struct sd_line_options){.algorithm = algorithm}));
    for (uint32_t at = 0; at < diff.changes.count; at++)
        for (int side = SD_OLD; side <= SD_NEW; side++)
            *changed += sd_range_size(diff.changes.items[at].lines[side]);
    return SEQDIFF_OK;
}

/* Calls `trace` and `table` as the highlighter does, without setting any symbol aside. */
static seqdiff_status compare_bytes(size_t *changed, const struct pair *pair,
                                    seqdiff_algorithm algorithm)
{
    uint32_t older = (uint32_t)pair->texts[SD_OLD].size;
    uint32_t newer = (uint32_t)pair->texts[SD_NEW].size;
    uint32_t *symbols = SD_ALLOC(&keep, uint32_t, older + newer);
    uint8_t *flags = SD_ALLOC_ZEROED(&keep, uint8_t, older + newer);
    REQUIRE(symbols && flags);
    for (uint32_t at = 0; at < older + newer; at++)
        symbols[at] = (unsigned char)(at < older ? pair->texts[SD_OLD].data[at]
                                                 : pair->texts[SD_NEW].data[at - older]);
    struct sd_workspace work;
    SD_TRY(sd_workspace_init(&work, &scratch, BYTE_VALUES, older + newer));
    struct sd_problem problem = {symbols, symbols + older, older, newer,
                                 flags,   flags + older,   &work};
    SD_TRY(algorithm == SEQDIFF_TRACE   ? sd_trace(problem)
           : algorithm == SEQDIFF_TABLE ? sd_table(problem)
                                        : sd_solve(problem, algorithm));
    for (uint32_t at = 0; at < older + newer; at++)
        *changed += flags[at];
    return SEQDIFF_OK;
}

static void measure(const struct job *job, seqdiff_algorithm algorithm)
{
    static const char *const names[] = {"myers",  "minimal", "trace",     "table",
                                        "greedy", "heckel",  "histogram", "patience"};
    double fastest = 0;
    size_t changed = 0;
    size_t refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
        clock_t start = clock();
        changed = refused = 0;
        for (uint32_t at = 0; at < job->count; at++) {
            seqdiff_status status = (job->by_lines ? compare_lines : compare_bytes)(
                &changed, &job->items[at], algorithm);
            REQUIRE(status == SEQDIFF_OK || status == SEQDIFF_TOO_DIFFERENT);
            refused += status != SEQDIFF_OK;
            sd_arena_reset(&keep);
            sd_arena_reset(&scratch);
        }
        double milliseconds = 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
        fastest = round == 0 ? milliseconds : SD_MIN(fastest, milliseconds);
    }
    printf("  %-10s %8.1f ms %9zu changed %5zu refused\n", names[algorithm], fastest, changed,
           refused);
}

int main(void)
{
    enum { FILES, BLOCKS, FEW_EDITS, UNRELATED, JOBS };
    struct job jobs[JOBS] = {{"files, by line", .by_lines = true},
                             {"blocks of changed lines, by byte"},
                             {"50,000 symbols, one in 500 edited"},
                             {"a million unrelated bits", .skips_minimal = true}};
    struct sd_buffer patch = {0};
    uint64_t seed = 1;
    read_whole_file(&patch, "/dev/stdin");
    add_files(&jobs[FILES], sd_buffer_bytes(&patch));
    add_blocks(&jobs[BLOCKS], &jobs[FILES]);
    for (int count = 0; count < 100; count++)
        add_random(&jobs[FEW_EDITS], &seed, 50000, 100, 500);
    add_random(&jobs[UNRELATED], &seed, 1000000, 2, 1);

    for (const struct job *job = jobs; job < jobs + JOBS; job++) {
        printf("%s: %u pairs\n", job->name, job->count);
        for (seqdiff_algorithm algorithm = SEQDIFF_MYERS; algorithm <= SEQDIFF_PATIENCE;
             algorithm++)
            if (algorithm != SEQDIFF_MINIMAL || !job->skips_minimal)
                measure(job, algorithm);
    }
    sd_buffer_free(&patch);
    sd_arena_free(&inputs);
    sd_arena_free(&keep);
    sd_arena_free(&scratch);
    return 0;
}
