/* Times the lexer on the files that standard input lists, one path to a line. It prints megabytes
 * a second of processor time for each language: lexed in full, and skimmed as the lines above a
 * hunk are. */
#include "language/lexer.h"
#include "support/support.h"

#include <stdio.h>
#include <time.h>

enum { ROUNDS = 5 };

struct text {
    const struct sd_language *language;
    struct sd_lines lines;
};

struct texts {
    struct text *items;
    uint32_t count, capacity;
};

static double processor_seconds(void)
{
    struct timespec now;
    REQUIRE(clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now) == 0);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static struct texts read_texts(struct sd_arena *arena)
{
    struct texts texts = {0};
    for (char path[4096]; fgets(path, sizeof path, stdin);) {
        path[strcspn(path, "\n")] = '\0';
        struct sd_buffer file = {0};
        read_whole_file(&file, path);
        char *copy = SD_ALLOC(arena, char, file.size);
        REQUIRE(copy);
        seqdiff_bytes bytes =
            sd_bytes(memcpy(copy, sd_buffer_bytes(&file).data, file.size), file.size);
        struct text text = {.language = sd_language_of_file(sd_string(path), bytes)};
        REQUIRE(sd_lines_split(&text.lines, arena, bytes) == SEQDIFF_OK);
        REQUIRE(!text.language || SD_PUSH(arena, texts, text));
        sd_buffer_free(&file);
    }
    return texts;
}

/* The best of a few rounds over the texts of one language, or of all if it is NULL. */
static double seconds_for(size_t *bytes, const struct texts *texts,
                          const struct sd_language *language, bool skims)
{
    struct sd_arena arena = {0};
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double start = processor_seconds();
        *bytes = 0;
        for (const struct text *text = texts->items; text < texts->items + texts->count; text++) {
            uint32_t count = text->lines.count;
            if (count == 0 || (language && text->language != language))
                continue;
            struct sd_syntax syntax;
            struct sd_range wanted = {skims ? count - 1 : 0, count};
            REQUIRE(sd_lex(&syntax, &(struct sd_lexer){&arena, text->language, SD_WITH_WORDS, NULL},
                           &text->lines, wanted) == SEQDIFF_OK);
            *bytes += sd_lines_whole(&text->lines).size;
            sd_arena_reset(&arena);
        }
        double spent = processor_seconds() - start;
        best = round == 0 ? spent : SD_MIN(best, spent);
    }
    sd_arena_free(&arena);
    return best;
}

static void print_speed(const struct texts *texts, const struct sd_language *language)
{
    size_t bytes;
    double lexing = seconds_for(&bytes, texts, language, false);
    double skimming = seconds_for(&bytes, texts, language, true);
    double megabytes = (double)bytes / 1e6;
    if (bytes > 0)
        printf("%-14s %8.2f %8.0f %8.0f\n", language ? language->name : "all", megabytes,
               megabytes / lexing, megabytes / skimming);
}

int main(void)
{
    struct sd_arena arena = {0};
    struct texts texts = read_texts(&arena);
    REQUIRE(texts.count > 0);
    printf("%-14s %8s %8s %8s\n", "language", "MB", "lexed", "skimmed");
    for (size_t at = 0; sd_language_at(at); at++)
        print_speed(&texts, sd_language_at(at));
    print_speed(&texts, NULL);
    sd_arena_free(&arena);
    return 0;
}
