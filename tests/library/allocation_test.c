/* Fails each allocation in turn in every public function: an error, no leak and no crash. */
#include "support/scripts.h"
#include "support/unit.h"

/* The linker sends every call in the engine to the first of each pair. */
void *counted_malloc(size_t size) __asm__("__wrap_malloc");
void *real_malloc(size_t size) __asm__("__real_malloc");
void *counted_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *counted_realloc(void *memory, size_t size) __asm__("__wrap_realloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void counted_free(void *memory) __asm__("__wrap_free");
void real_free(void *memory) __asm__("__real_free");

static long requests, failing_request, live_blocks;

static void *count_block(void *memory)
{
    live_blocks += memory != NULL;
    return memory;
}

void *counted_malloc(size_t size)
{
    return ++requests == failing_request ? NULL : count_block(real_malloc(size));
}

void *counted_calloc(size_t count, size_t size)
{
    return ++requests == failing_request ? NULL : count_block(real_calloc(count, size));
}

void *counted_realloc(void *memory, size_t size)
{
    if (!memory)
        return counted_malloc(size);
    return ++requests == failing_request ? NULL : real_realloc(memory, size);
}

void counted_free(void *memory)
{
    live_blocks -= memory != NULL;
    real_free(memory);
}

struct input {
    struct sequence_pair pair;
    seqdiff_bytes older, newer, theirs;
    const char *file_name;
    int variant; /* the algorithm, clean-up or conflict style */
};

union result {
    seqdiff_script *script;
    seqdiff_patch *patch;
    seqdiff_merged *merged;
    void *any;
};

typedef seqdiff_status (*call_fn)(union result *out, struct input *input);

static void fail_each_allocation(call_fn call, struct input input)
{
    for (long failing = 1;; failing++) {
        long live_before = live_blocks;
        union result result = {.any = &input};
        requests = 0;
        failing_request = failing;
        seqdiff_status status = call(&result, &input);
        failing_request = 0;
        bool was_failed = requests >= failing;
        assert_int_equal(status, was_failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK);
        if (was_failed)
            assert_null(result.any);
        seqdiff_free(result.any);
        assert_int_equal(live_blocks, live_before);
        if (!was_failed) {
            assert_true(failing > 1);
            return;
        }
    }
}

static void ignore_run(size_t count, size_t a_index, size_t b_index, void *context)
{
    (void)count, (void)a_index, (void)b_index, (void)context;
}

static seqdiff_likeness compare(size_t a_index, size_t b_index, void *pair)
{
    return pair_is_common(a_index, b_index, pair) ? SEQDIFF_EQUAL : SEQDIFF_DIFFERENT;
}

static seqdiff_status call_common_runs(union result *out, struct input *input)
{
    out->any = NULL;
    return seqdiff_common_runs(input->pair.a_length, input->pair.b_length, pair_is_common,
                               ignore_run, &input->pair);
}

static seqdiff_status call_symbols(union result *out, struct input *input)
{
    struct sequence_pair pair = input->pair;
    return seqdiff_symbols(&out->script, pair.a, pair.a_length, pair.b, pair.b_length,
                           input->variant);
}

static seqdiff_status call_greedy(union result *out, struct input *input)
{
    return seqdiff_greedy(&out->script, input->pair.a_length, input->pair.b_length, compare,
                          &input->pair);
}

static seqdiff_status call_heckel(union result *out, struct input *input)
{
    struct sequence_pair pair = input->pair;
    return seqdiff_heckel(&out->script, pair.a, pair.a_length, pair.b, pair.b_length, NULL, NULL);
}

static seqdiff_status call_characters(union result *out, struct input *input)
{
    return seqdiff_characters(&out->script, input->older, input->newer, input->variant);
}

static seqdiff_status call_text(union result *out, struct input *input)
{
    seqdiff_text_options options = SEQDIFF_TEXT_OPTIONS_INIT;
    options.algorithm = input->variant;
    options.file_name = input->file_name;
    return seqdiff_text(&out->patch, input->older, input->newer, &options);
}

static seqdiff_status call_merge(union result *out, struct input *input)
{
    seqdiff_merge_options options = SEQDIFF_MERGE_OPTIONS_INIT;
    options.style = input->variant;
    options.file_name = input->file_name;
    return seqdiff_merge(&out->merged, input->newer, input->older, input->theirs, &options);
}

static void sequences(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (uint32_t alphabet = 3; alphabet <= 300; alphabet *= 10) {
        struct input input = {.pair = random_sequence_pair(&seed, 130, 120, alphabet)};
        fail_each_allocation(call_common_runs, input);
        fail_each_allocation(call_greedy, input);
        fail_each_allocation(call_heckel, input);
        for (; input.variant <= SEQDIFF_PATIENCE; input.variant++)
            fail_each_allocation(call_symbols, input);
        free_sequence_pair(input.pair);
    }
}

static void texts(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int round = 0; round < 3; round++) {
        struct sd_buffer older = {0};
        struct sd_buffer newer = {0};
        put_random_texts(&older, &newer, &seed, 60);
        struct input input = {.older = sd_buffer_bytes(&older), .newer = sd_buffer_bytes(&newer)};
        for (input.variant = SEQDIFF_RAW; input.variant <= SEQDIFF_CLEANED; input.variant++)
            fail_each_allocation(call_characters, input);
        for (input.variant = SEQDIFF_MYERS; input.variant <= SEQDIFF_PATIENCE; input.variant++)
            fail_each_allocation(call_text, input);
        sd_buffer_free(&older);
        sd_buffer_free(&newer);
    }
}

/* Long texts take other paths: the walk over lines, and anchors once a moved block defeats it. */
static void long_texts(void **state)
{
    (void)state;
    enum { LINES = 34000 };
    for (int moved = 0; moved <= 1000; moved += 1000) {
        struct sd_buffer older = {0};
        struct sd_buffer newer = {0};
        for (int at = 0; at < LINES; at++) {
            sd_put_format(&older, "%d\n", at);
            sd_put_format(&newer, at % (LINES - 1) == 0 ? "%d!\n" : "%d\n", (at + moved) % LINES);
        }
        fail_each_allocation(call_text, (struct input){.older = sd_buffer_bytes(&older),
                                                       .newer = sd_buffer_bytes(&newer)});
        sd_buffer_free(&older);
        sd_buffer_free(&newer);
    }
}

static void merges(void **state)
{
    (void)state;
    struct input input = {
        .older = sd_string("big red box\n1\n2\n3\n4\nmax = 100\nsame\n5\n6\n7\n8\nlost\nf(a, b)"),
        .newer = sd_string("small red box\n1\n2\n3\n4\nmax = 200\nboth\n5\n6\n7\n8\nf(x, b)"),
        .theirs = sd_string("big red bag\n1\n2\n3\n4\nmax = 105\nboth\n5\n6\n7\n8\nf(a, y)")};
    for (; input.variant <= SEQDIFF_STYLE_ZDIFF3; input.variant++)
        fail_each_allocation(call_merge, input);
}

/* A name brings in the lexer and the outline. */
static void named_texts(void **state)
{
    (void)state;
    struct input input = {
        .file_name = "app.py",
        .older = sd_string("import a\nimport z\n\nif a:\n    f(f'{a}')\n    g()\n"),
        .newer = sd_string("import a\nimport c\nimport z\n\nif a:\n    f(f'{a}')\ng()\n"),
        .theirs = sd_string("import a\nimport k\nimport z\n\nif a:\n    f(f'{z}')\n    g()\n")};
    fail_each_allocation(call_text, input);
    fail_each_allocation(call_merge, input);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sequences), cmocka_unit_test(texts),       cmocka_unit_test(long_texts),
        cmocka_unit_test(merges),    cmocka_unit_test(named_texts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
